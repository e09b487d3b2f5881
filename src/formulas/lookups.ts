import type { Cell } from "../cells/cells";
import { constant, ErrorValue, fixedNumber, fixedValue, type Form, quotientOf, sumOf } from "./forms";
import { cellwise, first, mapped, type Matrix, nth, sizeOf, sliceOf, transposeOf } from "./matrix";

export type SheetFunction = (...args: Matrix[]) => Matrix;

const rankOf = (value: Cell): number => ["number", "string", "boolean"].indexOf(typeof value);
const blankLike = (value: Cell): Cell => (typeof value === "string" ? "" : typeof value === "boolean" ? false : 0);

/** Excel's order: numbers, then texts whatever their case, then truth values. */
function compare(a: Cell, b: Cell): number {
  const [left, right] = [a ?? blankLike(b), b ?? blankLike(a)].map((value) =>
    typeof value === "string" ? value.toLowerCase() : typeof value === "number" ? +value.toPrecision(15) : value,
  );
  return rankOf(left) - rankOf(right) || (left === right ? 0 : left! < right! ? -1 : 1);
}

export const COMPARISONS: Record<string, (a: Cell, b: Cell) => boolean> = {
  "=": (a, b) => compare(a, b) === 0,
  "<>": (a, b) => compare(a, b) !== 0,
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
};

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

const asNumber = (value: Cell): Cell =>
  typeof value === "string" && value.trim() !== "" && Number.isFinite(Number(value)) ? Number(value) : value;
const hasWildcard = (value: Cell): value is string => typeof value === "string" && /[*?~]/.test(value);
const matchKey = (value: Cell): Cell => (typeof value === "string" ? value.toLowerCase() : value);

/** An error among the keys matches nothing. */
function keyAt(range: Matrix, index: number): Cell {
  try {
    return fixedValue(nth(range, index));
  } catch (error) {
    if (error instanceof ErrorValue) return "#N/A";
    throw error;
  }
}

const indexes = new WeakMap<Matrix, Map<Cell, number[]>>();

/** Where each value stands in a range. A sheet asks the same range once for each place. */
function indexOf(range: Matrix): Map<Cell, number[]> {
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

/** The positions that meet a condition of SUMIF: a value, a pattern, or a comparison such as ">0". */
function positionsWhere(range: Matrix, condition: Cell): number[] {
  const [, sign = "=", rest] = typeof condition === "string" ? /^(<>|[<>]=?|=)?([^]*)$/.exec(condition)! : [];
  const wanted = matchKey(rest === undefined ? (condition ?? 0) : asNumber(rest));
  const index = indexOf(range);
  if (sign === "=" && wanted !== "" && !hasWildcard(wanted)) return index.get(wanted) ?? [];
  const isSame = (key: Cell): boolean =>
    hasWildcard(wanted) ? typeof key === "string" && fitsPattern(key, wanted) : (key ?? "") === wanted;
  const meets = (key: Cell): boolean =>
    sign === "=" || sign === "<>"
      ? isSame(key) === (sign === "=")
      : rankOf(key) === rankOf(wanted) && COMPARISONS[sign](key, wanted);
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
export const mean = (forms: Form[]): Form => quotientOf(total(forms), count(numbers(forms)));

/** The position of a value, or with `way` 1 or -1 that of the nearest one below or above it. -1 if there is none. */
function positionOf(wanted: Cell, range: Matrix, way: number): number {
  if (way === 0 && hasWildcard(wanted)) return positionsWhere(range, `=${wanted}`)[0] ?? -1;
  if (way === 0) {
    const alike = indexOf(range).get(matchKey(asNumber(wanted))) ?? [];
    return alike.find((at) => wanted !== null && typeof keyAt(range, at) === typeof wanted) ?? -1;
  }
  let best = -1;
  for (let at = 0; at < sizeOf(range); at++) {
    const key = keyAt(range, at);
    if (rankOf(key) !== rankOf(wanted) || way * compare(key, wanted) > 0) continue;
    if (best < 0 || way * compare(key, keyAt(range, best)) >= 0) best = at;
  }
  return best;
}

function found(wanted: Form, range: Matrix, way: number): number {
  const at = positionOf(fixedValue(wanted), range, way);
  if (at < 0) throw new ErrorValue("finds nothing (#N/A)");
  return at;
}

export const optional = (matrix: Matrix | undefined, otherwise: number): number =>
  matrix ? fixedNumber(first(matrix)) : otherwise;

const keyLines = new WeakMap<Matrix, Matrix[]>();

function lookUp(wanted: Matrix, table: Matrix, line: Matrix, isNear: Matrix | undefined, isAcross: boolean): Matrix {
  const upright = isAcross ? transposeOf(table) : table;
  if (!keyLines.has(table))
    keyLines.set(table, [sliceOf(table, 0, 0, table.rows, 1), sliceOf(table, 0, 0, 1, table.columns)]);
  const keys = keyLines.get(table)![Number(isAcross)];
  return mapped([wanted, line], (value, number) =>
    first(sliceOf(upright, found(value, keys, optional(isNear, 1) ? 1 : 0), Math.trunc(fixedNumber(number)) - 1, 1, 1)),
  );
}

function index(matrix: Matrix, down: number, across: number | undefined): Matrix {
  const [row, column] = (across === undefined && matrix.rows === 1 ? [0, down] : [down, across ?? 0]).map(Math.trunc);
  return sliceOf(matrix, row && row - 1, column && column - 1, row ? 1 : matrix.rows, column ? 1 : matrix.columns);
}

/** XLOOKUP and XMATCH count the other way round from MATCH, and 2 asks for patterns. */
const wayOf = (mode?: Matrix): number => -optional(mode, 0) % 2 || 0;

export const LOOKUPS: Record<string, SheetFunction> = {
  SUMIF: (range, condition, values = range) => where(values, [range, condition], total),
  SUMIFS: (values, ...tests) => where(values, tests, total),
  AVERAGEIF: (range, condition, values = range) => where(values, [range, condition], mean),
  AVERAGEIFS: (values, ...tests) => where(values, tests, mean),
  COUNTIF: (range, condition) => where(range, [range, condition], count),
  COUNTIFS: (...tests) => where(tests[0], tests, count),
  VLOOKUP: (wanted, table, column, ...[isNear]) => lookUp(wanted, table, column, isNear, false),
  HLOOKUP: (wanted, table, row, ...[isNear]) => lookUp(wanted, table, row, isNear, true),
  MATCH: (wanted, range, ...[way]) =>
    mapped([wanted], (value) => constant(found(value, range, Math.sign(optional(way, 1))) + 1)),
  XMATCH: (wanted, range, ...[mode]) => mapped([wanted], (value) => constant(found(value, range, wayOf(mode)) + 1)),
  LOOKUP: (wanted, keys, results) => mapped([wanted], (value) => nth(results, found(value, keys, 1))),
  XLOOKUP: (wanted, keys, results, ...[otherwise, mode]) => {
    const resultOf = (value: Form): Matrix => {
      if (otherwise && positionOf(fixedValue(value), keys, wayOf(mode)) < 0) return otherwise;
      const at = found(value, keys, wayOf(mode)) + 1;
      return keys.columns > 1 ? index(results, 0, at) : index(results, at, 0);
    };
    return sizeOf(wanted) > 1 ? mapped([wanted], (value) => first(resultOf(value))) : resultOf(first(wanted));
  },
  INDEX: (matrix, ...lines) =>
    lines.every((line) => sizeOf(line) === 1)
      ? index(matrix, optional(lines[0], 0), lines[1] && optional(lines[1], 0))
      : cellwise(lines, (row, column) => first(index(matrix, fixedNumber(row()), column && fixedNumber(column())))),
  FILTER: (matrix, keep, ...[otherwise]) => {
    const isAcross = keep.columns > 1;
    const upright = isAcross ? transposeOf(matrix) : matrix;
    const rows = [...Array(upright.rows).keys()].filter((row) => fixedNumber(nth(keep, row)));
    if (!rows.length && !otherwise) throw new ErrorValue("keeps nothing (#CALC!)");
    const kept: Matrix = { rows: rows.length, columns: upright.columns, at: (row, at) => upright.at(rows[row], at) };
    return !rows.length ? otherwise : isAcross ? transposeOf(kept) : kept;
  },
};
