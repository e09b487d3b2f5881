import type { Cell } from "../cells/cells";
import { oncePer } from "../core/memo";
import { asNumber, compare, hasWildcard, indexOf, keyAt, matchKey, positionsWhere, rankOf } from "./conditions";
import { constant, ErrorValue, fixedNumber, fixedValue, type Form, NotFollowed } from "./forms";
import {
  cellwise,
  first,
  mapped,
  type Matrix,
  nth,
  type SheetFunction,
  single,
  sizeOf,
  sliceOf,
  transposeOf,
} from "./matrix";
import { compared, curved, recordedChoice } from "./steps";

/** How a key is looked for. With `way` 1 or -1, the nearest key below or above it will do. */
interface Search {
  way: number;
  /** Whether the last of equal keys is taken. */
  isLast: boolean;
  /** Whether Excel halves the range, which gives an answer that can be foreseen only if the keys are in order. */
  needsOrder: boolean;
  hasPatterns: boolean;
}

const classic = (way: number): Search => ({ way, isLast: way !== 0, needsOrder: way !== 0, hasPatterns: true });

export const optional = (matrix: Matrix | undefined, otherwise: number): number =>
  matrix ? fixedNumber(first(matrix)) : otherwise;

/** XLOOKUP and XMATCH count the other way round from MATCH, and 2 asks for patterns. */
function modern(match?: Matrix, order?: Matrix): Search {
  const mode = optional(match, 0);
  return { way: -mode % 2 || 0, isLast: optional(order, 1) === -1, needsOrder: false, hasPatterns: mode === 2 };
}

/** The keys of one kind in rising order, each with the places where it stands. */
interface Bands {
  name: string;
  keys: Cell[];
  places: number[][];
  isRising: boolean;
  isFalling: boolean;
}

let bandsMade = 0;

function sortedBands(range: Matrix, rank: number): Bands {
  const own: { key: Cell; at: number }[] = [];
  for (let at = 0; at < sizeOf(range); at++) {
    const key = keyAt(range, at);
    if (rank >= 0 && rankOf(key) === rank) own.push({ key, at });
  }
  const runs = (way: number): boolean => own.every(({ key }, at) => !at || way * compare(own[at - 1].key, key) <= 0);
  const bands: Bands = { name: `bands ${bandsMade++}`, keys: [], places: [], isRising: runs(1), isFalling: runs(-1) };
  for (const { key, at } of own.sort((a, b) => compare(a.key, b.key))) {
    if (bands.keys.length && !compare(key, bands.keys.at(-1)!)) bands.places.at(-1)!.push(at);
    else bands.places[bands.keys.push(key) - 1] = [at];
  }
  return bands;
}

const knownBands = oncePer<Matrix, Bands[]>(() => []);

/** How many keys are no larger than a value. */
function countUpTo(keys: Cell[], value: Cell): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(keys[middle], value) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function bandOf(wanted: Form, range: Matrix, { way, isLast, needsOrder }: Search): Form {
  const rank = rankOf(wanted.value);
  const { name, keys, places, isRising, isFalling } = (knownBands(range)[rank + 1] ??= sortedBands(range, rank));
  if (needsOrder && typeof wanted.value === "number" && !(way > 0 ? isRising : isFalling))
    throw new NotFollowed("looks for the nearest key among keys that are not in order");
  const at = (value: Cell): number => {
    const below = countUpTo(keys, value) - 1;
    const band = way > 0 || (below >= 0 && !compare(keys[below], value)) ? below : below + 1;
    return (places[band]?.at(isLast ? -1 : 0) ?? -1) + 1;
  };
  if (!wanted.trace || typeof wanted.value !== "number") return constant(at(fixedValue(wanted)));
  const edgeNear = (value: number): number => {
    const next = countUpTo(keys, value);
    const [below = -Infinity, above = Infinity] = [keys[next - 1], keys[next]] as number[];
    return value - below < above - value ? below : above;
  };
  return curved({ name: `${name} ${way} ${isLast}`, at, edgeNear, span: sizeOf(range) }, wanted);
}

/** The position of a value from 1, or 0 if there is none. */
function positionOf(form: Form, range: Matrix, search: Search): Form {
  if (search.way) return bandOf(form, range, search);
  const wanted = fixedValue(form);
  const places =
    search.hasPatterns && hasWildcard(wanted)
      ? positionsWhere(range, `=${wanted}`)
      : (indexOf(range).get(matchKey(asNumber(wanted))) ?? []);
  const isAlike = (at: number): boolean => wanted !== null && typeof keyAt(range, at) === typeof wanted;
  return constant(((search.isLast ? places.findLast(isAlike) : places.find(isAlike)) ?? -1) + 1);
}

const isFound = (position: Form): boolean => !!fixedValue(compared(position, ">", 0.5));

function found(wanted: Form, range: Matrix, search: Search): Form {
  const position = positionOf(wanted, range, search);
  if (position.trace ? !isFound(position) : !position.value) throw new ErrorValue("finds nothing (#N/A)");
  return position;
}

/** The cell of a row or a column at a position from 1. */
const cellOf = (line: Matrix, position: Form): Form =>
  recordedChoice(position, sizeOf(line), (at) => nth(line, at)) ?? first(index(line, fixedNumber(position), undefined));

const keyLines = oncePer((table: Matrix) => [
  sliceOf(table, 0, 0, table.rows, 1),
  sliceOf(table, 0, 0, 1, table.columns),
]);

function lookUp(wanted: Matrix, table: Matrix, line: Matrix, isNear: Matrix | undefined, isAcross: boolean): Matrix {
  const upright = isAcross ? transposeOf(table) : table;
  return mapped([wanted, line], (value, number) => {
    const position = found(value, keyLines(table)[Number(isAcross)], classic(optional(isNear, 1) ? 1 : 0));
    return cellOf(sliceOf(upright, 0, Math.trunc(fixedNumber(number)) - 1, upright.rows, 1), position);
  });
}

function index(matrix: Matrix, down: number, across: number | undefined): Matrix {
  const [row, column] = (across === undefined && matrix.rows === 1 ? [0, down] : [down, across ?? 0]).map(Math.trunc);
  return sliceOf(matrix, row && row - 1, column && column - 1, row ? 1 : matrix.rows, column ? 1 : matrix.columns);
}

/** As `index`, for positions that an input may reach. */
function indexAt(matrix: Matrix, down: Form, across?: Form): Matrix {
  const isOne = (form: Form | undefined, size: number): boolean => size === 1 || !!form?.value;
  if (down.trace && down.value && (across ? isOne(across, matrix.columns) : matrix.rows === 1 || matrix.columns === 1))
    return single(() => cellOf(across ? index(matrix, 0, fixedNumber(across)) : matrix, down));
  if (across?.trace && across.value && isOne(down, matrix.rows))
    return single(() => cellOf(index(matrix, fixedNumber(down), 0), across));
  return index(matrix, fixedNumber(down), across && fixedNumber(across));
}

export const LOOKUPS: Record<string, SheetFunction> = {
  VLOOKUP: (wanted, table, column, ...[isNear]) => lookUp(wanted, table, column, isNear, false),
  HLOOKUP: (wanted, table, row, ...[isNear]) => lookUp(wanted, table, row, isNear, true),
  MATCH: (wanted, range, ...[way]) =>
    mapped([wanted], (value) => found(value, range, classic(Math.sign(optional(way, 1))))),
  XMATCH: (wanted, range, ...[match, order]) => mapped([wanted], (value) => found(value, range, modern(match, order))),
  LOOKUP: (wanted, keys, ...[results]) => {
    if (results) return mapped([wanted], (value) => cellOf(results, found(value, keys, classic(1))));
    const last = single(() => constant(Math.min(keys.rows, keys.columns)));
    return lookUp(wanted, keys, last, undefined, keys.columns > keys.rows);
  },
  XLOOKUP: (wanted, keys, results, ...[otherwise, match, order]) => {
    const resultOf = (value: Form): Matrix => {
      if (otherwise && !isFound(positionOf(value, keys, modern(match, order)))) return otherwise;
      const position = found(value, keys, modern(match, order));
      return keys.columns > 1 ? indexAt(results, constant(0), position) : indexAt(results, position, constant(0));
    };
    return sizeOf(wanted) > 1 ? mapped([wanted], (value) => first(resultOf(value))) : resultOf(first(wanted));
  },
  INDEX: (matrix, ...lines) =>
    lines.every((line) => sizeOf(line) === 1)
      ? indexAt(matrix, lines[0] ? first(lines[0]) : constant(0), lines[1] && first(lines[1]))
      : cellwise(lines, (row, column) => first(indexAt(matrix, row(), column?.()))),
  FILTER: (matrix, keep, ...[otherwise]) => {
    const isAcross = keep.columns > 1;
    const upright = isAcross ? transposeOf(matrix) : matrix;
    const rows = [...Array(upright.rows).keys()].filter((row) => fixedNumber(nth(keep, row)));
    if (!rows.length && !otherwise) throw new ErrorValue("keeps nothing (#CALC!)");
    const kept: Matrix = { rows: rows.length, columns: upright.columns, at: (row, at) => upright.at(rows[row], at) };
    return !rows.length ? otherwise : isAcross ? transposeOf(kept) : kept;
  },
};
