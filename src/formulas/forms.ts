import { type Area, type Cell, quoted } from "../cells/cells";
import { ADD, added, DIVIDE, MULTIPLY, type Tape } from "./tape";

/** How often a formula counts one decision cell, and how much of that each multiplying cell gives. */
export interface Term {
  multiple: number;
  parts: { cell: Area; amount: number }[];
}

export type Terms = ReadonlyMap<number, Term>;

/** What a cell or a part of a formula comes to: a value, plus a multiple of each decision cell. */
export interface Form {
  value: Cell;
  terms: Terms;
  /** Where it stands, if it is a cell. */
  cell?: Area;
  /** The name that a conditional sum picked its rows by. */
  key?: string;
  /** How far a ROUND that we looked through can move it. */
  rounding?: number;
  /** Where a tape holds its value, if that depends on an input. Such a form has no terms. */
  trace?: { tape: Tape; slot: number };
}

/** A formula that gives no form. `cell` and `term` are filled in by the innermost formula that holds the cause. */
export class FormulaFault extends Error {
  cell?: Area;
  term?: string;
}

/** The formula is no sum of multiples of the decision cells. */
export class NotLinear extends FormulaFault {}

/** The formula may be linear, but we cannot tell. */
export class NotFollowed extends FormulaFault {}

export class UnknownFunction extends NotFollowed {
  constructor(readonly called: string) {
    super(`uses ${called}, which is not known to be linear`);
  }
}

/** The formula gives one of Excel's errors. */
export class ErrorValue extends FormulaFault {}

const NO_TERMS: Terms = new Map();
/** A lane's cost has a rate, a production cost and a handling cost at either end. */
const MOST_PARTS = 4;
/** Rounding to cents or finer changes no model. */
const FINE_ROUNDING = 0.005;

export const constant = (value: Cell): Form => ({ value, terms: NO_TERMS });
export const variable = (index: number, cell: Area): Form => ({
  value: 0,
  terms: new Map([[index, { multiple: 1, parts: [] }]]),
  cell,
});

export function varies({ terms }: Form): boolean {
  for (const { multiple } of terms.values()) if (multiple !== 0) return true;
  return false;
}

/** The value of a form that must not depend on the decision cells. A tape holds only while it stays the same. */
export function fixedValue(form: Form): Cell {
  form.trace?.tape.pinned.add(form.trace.slot);
  if (varies(form)) throw new NotLinear("is not linear in the decision cells");
  return form.value;
}

export function numberIn({ value, cell }: Form): number {
  if (typeof value === "number") return value;
  const number = typeof value === "string" && value.trim() === "" ? NaN : Number(value);
  if (Number.isFinite(number)) return number;
  throw new ErrorValue(`calculates with ${cell ? "a cell that holds " : ""}the text ${quoted(value)}`);
}

export function fixedNumber(form: Form): number {
  fixedValue(form);
  return numberIn(form);
}

export function finite(value: number): number {
  if (Number.isFinite(value)) return value;
  throw new ErrorValue("divides by 0 or has no value");
}

/** An operation on forms of which at least one is on a tape. */
export function recorded(operation: number, ...forms: Form[]): Form {
  const { tape } = forms.find(({ trace }) => trace)!.trace!;
  const [a, b, c] = forms.map((form) => form.trace?.slot ?? tape.constant(numberIn(form)));
  const slot = tape.record(operation, a, b, c);
  // The error lasts only as long as its cause.
  if (!Number.isFinite(tape.values[slot])) (operation === DIVIDE ? forms.slice(1) : forms).forEach(fixedValue);
  return { value: finite(tape.values[slot]), terms: NO_TERMS, trace: { tape, slot } };
}

function joined(a: Term, b: Term): Term {
  const parts = [...a.parts];
  for (const part of b.parts) {
    const at = parts.findIndex(({ cell }) => cell === part.cell);
    if (at >= 0) parts[at] = { cell: part.cell, amount: parts[at].amount + part.amount };
    else if (parts.length < MOST_PARTS) parts.push(part);
  }
  return { multiple: added(a.multiple, b.multiple), parts };
}

export function sumOf(forms: Iterable<Form>): Form {
  let terms: Map<number, Term> | undefined;
  let traced: Form | undefined;
  let keys: Set<string> | undefined;
  let [value, rounding] = [0, 0];
  for (const form of forms) {
    if (form.trace) traced = traced ? recorded(ADD, traced, form) : { ...form, value: numberIn(form) };
    else value = added(value, numberIn(form));
    rounding += form.rounding ?? 0;
    if (form.key !== undefined) (keys ??= new Set()).add(form.key);
    for (const [index, term] of form.terms) {
      const before = (terms ??= new Map()).get(index);
      terms.set(index, before ? joined(before, term) : term);
    }
  }
  if (traced) return value ? recorded(ADD, traced, constant(value)) : traced;
  return { value, terms: terms ?? NO_TERMS, rounding, key: keys?.size === 1 ? [...keys][0] : undefined };
}

/** `cell` is where the factor stands. A factor of 0 from a cell keeps its terms, as they may be free lanes. */
export function scaled(form: Form, factor: number, cell?: Area): Form {
  if (form.trace) return recorded(MULTIPLY, form, constant(factor));
  const value = finite(numberIn(form) * factor);
  if (!form.terms.size || (factor === 0 && !cell)) return constant(value);
  if (Math.abs(factor) > 1 && (form.rounding ?? 0) > FINE_ROUNDING)
    throw new NotLinear("multiplies a rounded amount of the decision cells");
  const terms = new Map<number, Term>();
  for (const [index, { multiple, parts }] of form.terms) {
    terms.set(index, {
      multiple: finite(multiple * factor),
      parts:
        cell && !parts.length
          ? [{ cell, amount: multiple * factor }]
          : parts.map((part) => ({ cell: part.cell, amount: part.amount * factor })),
    });
  }
  return { value, terms, key: form.key, rounding: Math.abs(factor) * (form.rounding ?? 0) };
}

/** Rounding a total or a sum of money is looked through. Rounding loads to whole trucks makes steps. */
export function rounded(form: Form, digits: number): Form {
  const rounding = 0.5 / 10 ** digits;
  if (rounding > FINE_ROUNDING && [...form.terms.values()].every(({ multiple }) => Math.abs(multiple) < 2 * rounding))
    throw new NotLinear("rounds the decision cells to steps");
  return { ...form, cell: undefined, rounding: (form.rounding ?? 0) + rounding };
}

export const differenceOf = (a: Form, b: Form): Form => sumOf([a, scaled(b, -1)]);

export function productOf(a: Form, b: Form): Form {
  if (a.trace || b.trace) return recorded(MULTIPLY, a, b);
  if (varies(a) && varies(b)) throw new NotLinear("multiplies decision cells with each other");
  const [factor, form] = varies(a) || !b.terms.size ? [b, a] : [a, b];
  return scaled(form, numberIn(factor), factor.cell);
}

export function quotientOf(a: Form, b: Form): Form {
  if (b.trace || (a.trace && numberIn(b))) return recorded(DIVIDE, a, b);
  if (varies(b)) throw new NotLinear("divides by decision cells");
  return a.terms.size ? scaled(a, finite(1 / numberIn(b))) : constant(finite(numberIn(a) / numberIn(b)));
}

/** The form at given values of the decision cells, and the size of what was added up for it. */
export function valueUnder(form: Form, values: number[]): { value: number; size: number } {
  let value = numberIn(form);
  let size = Math.abs(value);
  for (const [index, { multiple }] of form.terms) {
    value += multiple * values[index];
    size += Math.abs(multiple * values[index]);
  }
  return { value, size };
}
