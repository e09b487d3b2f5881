import type { Cell } from "../cells/cells";
import { constant, ErrorValue, fixedValue, type Form, quotientOf, sumOf } from "./forms";
import { mapped, type Matrix, nth, type SheetFunction, sizeOf } from "./matrix";
import { holds, larger, smaller } from "./steps";

export const rankOf = (value: Cell): number => ["number", "string", "boolean"].indexOf(typeof value);
const blankLike = (value: Cell): Cell => (typeof value === "string" ? "" : typeof value === "boolean" ? false : 0);

/** Excel's order: numbers, then texts whatever their case, then truth values. */
export function compare(a: Cell, b: Cell): number {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) > 1e-13 * Math.abs(a)) return a < b ? -1 : 1;
  const [left, right] = [a ?? blankLike(b), b ?? blankLike(a)].map((value) =>
    typeof value === "string" ? value.toLowerCase() : typeof value === "number" ? +value.toPrecision(15) : value,
  );
  return rankOf(left) - rankOf(right) || (left === right ? 0 : left! < right! ? -1 : 1);
}

/** Whether a text fits a pattern with * and ?. A regular expression could take for ever over many stars. */
function fitsPattern(text: string, pattern: string): boolean {
  let reached = [0];
  for (const [piece] of pattern.matchAll(/~[*?~]|[^]/g)) {
    if (!reached.length) return false;
    const [start] = reached;
    reached =
      piece === "*"
        ? Array.from({ length: text.length + 1 - start }, (_, step) => start + step)
        : reached.filter((at) => at < text.length && (piece === "?" || text[at] === piece.at(-1))).map((at) => at + 1);
  }
  return reached.includes(text.length);
}

export const asNumber = (value: Cell): Cell =>
  typeof value === "string" && value.trim() !== "" && Number.isFinite(Number(value)) ? Number(value) : value;
export const hasWildcard = (value: Cell): value is string => typeof value === "string" && /[*?~]/.test(value);
export const matchKey = (value: Cell): Cell => (typeof value === "string" ? value.toLowerCase() : value);

/** An error among the keys matches nothing. */
export function keyAt(range: Matrix, index: number): Cell {
  try {
    return fixedValue(nth(range, index));
  } catch (error) {
    if (error instanceof ErrorValue) return "#N/A";
    throw error;
  }
}

const indexes = new WeakMap<Matrix, Map<Cell, number[]>>();

/** Where each value stands in a range. A sheet asks the same range once for each place. */
export function indexOf(range: Matrix): Map<Cell, number[]> {
  let index = indexes.get(range);
  if (index) return index;
  index = new Map();
  for (let at = 0; at < sizeOf(range); at++) {
    const key = matchKey(asNumber(keyAt(range, at)));
    if (!index.get(key)?.push(at)) index.set(key, [at]);
  }
  indexes.set(range, index);
  return index;
}

function partsOf(condition: Cell): { sign: string; wanted: Cell } {
  const [, sign = "=", rest] = typeof condition === "string" ? /^(<>|[<>]=?|=)?([^]*)$/.exec(condition)! : [];
  return { sign, wanted: matchKey(rest === undefined ? (condition ?? 0) : asNumber(rest)) };
}

/** A condition of SUMIF as a test of keys in lower case: a value, a pattern, or a comparison such as ">0". */
export function conditionOf(condition: Cell): (key: Cell) => boolean {
  const { sign, wanted } = partsOf(condition);
  const isSame = (key: Cell): boolean =>
    hasWildcard(wanted) ? typeof key === "string" && fitsPattern(key, wanted) : (key ?? "") === wanted;
  return (key) =>
    sign === "=" || sign === "<>"
      ? isSame(key) === (sign === "=")
      : rankOf(key) === rankOf(wanted) && holds(sign, compare(key, wanted));
}

/** The positions that meet a condition. */
export function positionsWhere(range: Matrix, condition: Cell): number[] {
  const [{ sign, wanted }, index] = [partsOf(condition), indexOf(range)];
  if (sign === "=" && wanted !== "" && !hasWildcard(wanted)) return index.get(wanted) ?? [];
  const meets = conditionOf(condition);
  return [...index].flatMap(([key, positions]) => (meets(key) ? positions : [])).sort((a, b) => a - b);
}

/** `tests` alternate between a range and its condition. */
function where(values: Matrix, tests: Matrix[], gather: (forms: Form[]) => Form): Matrix {
  const [ranges, conditions] = [0, 1].map((odd) => tests.filter((_, at) => at % 2 === odd));
  if (!ranges.length || ranges.length !== conditions.length) throw new ErrorValue("lacks a condition");
  const { rows, columns } = ranges[0];
  // Excel stretches a range of values to the shape of the first one.
  if (!values.area && (values.rows < rows || values.columns < columns))
    throw new ErrorValue("combines ranges of different sizes");
  return mapped(conditions, (...forms) => {
    const [found, ...others] = forms.map((form, at) => positionsWhere(ranges[at], fixedValue(form)));
    const sets = others.map((positions) => new Set(positions));
    const picked = found.filter((at) => sets.every((set) => set.has(at)));
    const key = forms.map(({ value }) => value).filter((value) => !/^[<>=]|[*?]/.test(String(value)));
    const gathered = gather(picked.map((at) => values.at(Math.floor(at / columns), at % columns)));
    return { ...gathered, key: key.join(", ") || undefined };
  });
}

const numbers = (forms: Form[]): Form[] => forms.filter(({ value }) => typeof value === "number");
const total = (forms: Form[]): Form => sumOf(numbers(forms));
const count = (forms: Form[]): Form => constant(forms.length);
export const extreme = (pick: typeof larger, forms: Form[]): Form =>
  numbers(forms).reduce((a, b) => pick(a, b), forms.find(({ value }) => typeof value === "number") ?? constant(0));
export const mean = (forms: Form[]): Form => quotientOf(total(forms), count(numbers(forms)));

export const CONDITIONAL: Record<string, SheetFunction> = {
  SUMIF: (range, condition, values = range) => where(values, [range, condition], total),
  SUMIFS: (values, ...tests) => where(values, tests, total),
  AVERAGEIF: (range, condition, values = range) => where(values, [range, condition], mean),
  AVERAGEIFS: (values, ...tests) => where(values, tests, mean),
  COUNTIF: (range, condition) => where(range, [range, condition], count),
  COUNTIFS: (...tests) => where(tests[0], tests, count),
  MINIFS: (values, ...tests) => where(values, tests, (forms) => extreme(smaller, forms)),
  MAXIFS: (values, ...tests) => where(values, tests, (forms) => extreme(larger, forms)),
};
