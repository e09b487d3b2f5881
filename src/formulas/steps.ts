// What bends or jumps: comparisons, choices, limits and rounding. Each is put on the tape where an input reaches it.
import { constant, finite, fixedNumber, type Form, FormulaFault, numberIn, recorded, scaled, varies } from "./forms";
import { type Curve, EITHER, LARGER } from "./tape";

/** A choice among more than this is not recorded, and is made again where it changes. */
const MOST_CHOICES = 40;

export function curved(curve: Curve, form: Form): Form {
  const { trace } = form;
  const value = trace ? curve.at(numberIn(form)) : NaN;
  if (!trace || !Number.isFinite(value)) return constant(finite(curve.at(fixedNumber(form))));
  return { ...constant(value), trace: { tape: trace.tape, slot: trace.tape.recordCurve(curve, trace.slot) } };
}

const SIGNS: Record<string, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};
export const COMPARISONS = Object.keys(SIGNS);
export const holds = (sign: string, order: number): boolean => SIGNS[sign](order);

export const asTruth = (form: Form): Form => ({ ...form, value: !!form.value });

/** Whether a number stands to an edge as the sign says. */
export function compared(form: Form, sign: string, edge = 0): Form {
  const at = (value: number): number => Number(holds(sign, value - edge));
  return asTruth(curved({ name: sign + edge, at, edgeNear: () => edge, span: 1 }, form));
}

export const truthOf = (form: Form): Form => (typeof form.value === "boolean" ? form : compared(form, "<>"));

export const larger = (a: Form, b: Form): Form =>
  a.trace || b.trace ? recorded(LARGER, a, b) : constant(Math.max(fixedNumber(a), fixedNumber(b)));

export const smaller = (a: Form, b: Form): Form =>
  a.trace || b.trace
    ? scaled(larger(scaled(a, -1), scaled(b, -1)), -1)
    : constant(Math.min(fixedNumber(a), fixedNumber(b)));

/** Rounds to a whole number, after the last digits of the arithmetic are cleared as Excel clears them. */
function whole(round: (value: number) => number, value: number): number {
  const isClear = round(value * (1 - 1e-14)) === round(value * (1 + 1e-14));
  return round(isClear ? value : Number(value.toPrecision(15)));
}

export const ROUNDINGS = {
  nearest: (value: number): number => Math.sign(value) * Math.round(Math.abs(value)),
  outward: (value: number): number => Math.sign(value) * Math.ceil(Math.abs(value)),
  inward: Math.trunc,
  up: Math.ceil,
  down: Math.floor,
};

/** Rounds to multiples of `unit / per`. Cents are 1 per 100, as 0.01 is no exact number. */
export function rounding(way: keyof typeof ROUNDINGS, unit: number, per = 1): Curve {
  const offset = way === "nearest" ? 0.5 : 0;
  return {
    name: `${way} ${unit}/${per}`,
    at: (value) => (unit ? (whole(ROUNDINGS[way], (value * per) / unit) * unit) / per + 0 : 0),
    edgeNear: (value) => (unit ? ((Math.round((value * per) / unit - offset) + offset) * unit) / per : 0),
    stray: (way.endsWith("ward") ? 2 : 1) * Math.abs(unit / per),
  };
}

/**
 * The choice that `number` counts to from 1, where an input reaches that number and all choices are numbers.
 * Otherwise nothing: the caller then takes the one choice, which pins the number.
 */
export function recordedChoice(number: Form, count: number, choiceAt: (index: number) => Form): Form | undefined {
  const value = number.trace ? numberIn(number) : 0;
  if (count > MOST_CHOICES || value < 1 || value >= count + 1) return undefined;
  let choices: Form[];
  try {
    choices = Array.from({ length: count }, (_, index) => choiceAt(index));
  } catch (error) {
    if (error instanceof FormulaFault) return undefined;
    throw error;
  }
  // A table's heading, or the blanks under it, are no choices that can be recorded.
  const isNumber = (form: Form): boolean => typeof form.value === "number" && !varies(form);
  let [start, end] = [Math.trunc(value) - 1, Math.trunc(value)];
  if (!isNumber(choices[start])) return undefined;
  while (start > 0 && isNumber(choices[start - 1])) start--;
  while (end < count && isNumber(choices[end])) end++;
  fixedNumber(compared(number, ">=", start + 1));
  fixedNumber(compared(number, "<", end + 1));
  let chosen = choices[end - 1];
  for (let index = end - 2; index >= start; index--)
    chosen = recorded(EITHER, compared(number, "<", index + 2), choices[index], chosen);
  return chosen;
}
