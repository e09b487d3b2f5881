import { LIMITS, refuseAbove } from "../limits";
import { ceilingOf, type Equations, isFree, spareSign } from "../equations";
import { indicesWhere } from "../numbers";
import { forEachTerm } from "../system";

/** The plans A·x = rhs with 0 ≤ x ≤ ceiling. Column j's entries are `row` and `value` from `start[j]` to `start[j + 1]`. */
export interface Program {
  rows: number;
  columns: number;
  start: Int32Array;
  row: Int32Array;
  value: Float64Array;
  rhs: Float64Array;
  ceiling: Float64Array;
  /** The columns that may also go below 0. */
  free?: Int32Array;
  /** Values below this are rounding, however they were computed. */
  noise: number;
}

/** Where a library ended: the columns of its basis, and those at their ceilings. Row i's unit column is `columns + i`. */
export interface Guess {
  basic: Int32Array;
  full: Int32Array;
}

/** Stands for no limit where a row needs a number. */
const NO_CEILING = 1e150;

export interface Column {
  rows: number[];
  values: number[];
  ceiling?: number;
}

export function buildProgram(columns: Column[], rhs: ArrayLike<number>, noise: number): Program {
  const start = new Int32Array(columns.length + 1);
  columns.forEach((column, j) => (start[j + 1] = start[j] + column.rows.length));
  const row = new Int32Array(start[columns.length]);
  const value = new Float64Array(row.length);
  columns.forEach((column, j) => {
    row.set(column.rows, start[j]);
    value.set(column.values, start[j]);
  });
  const ceiling = Float64Array.from(columns, (column) => column.ceiling ?? Infinity);
  return { rows: rhs.length, columns: columns.length, start, row, value, rhs: Float64Array.from(rhs), ceiling, noise };
}

export function refuseLargeProgram(rows: number, lanes: number): void {
  const advice =
    "That holds for modes, constraints, lanes or stores that products share, whole units, fixed costs, Pareto plans and joint interval plans. Group small places together, or split the model.";
  refuseAbove(LIMITS.programRows, rows, "sources, destinations and other constraints", advice);
  refuseAbove(LIMITS.programLanes, lanes, "lanes", advice);
}

export function columnsOf(equations: Equations): Column[] {
  refuseLargeProgram(equations.rows, equations.items);
  const placeOfRule = new Int32Array(equations.rows);
  const columns = Array.from({ length: equations.firstSpare }, (_, j): Column => {
    const [rows, values]: number[][] = [[], []];
    forEachTerm(equations.system, j, (rule, value) => {
      if (rows[placeOfRule[rule]] === rule) return void (values[placeOfRule[rule]] += value);
      placeOfRule[rule] = rows.push(rule) - 1;
      values.push(value);
    });
    return {
      rows: rows.filter((__, at) => values[at] !== 0),
      values: values.filter(Boolean),
      ceiling: ceilingOf(equations, j),
    };
  });
  equations.spareOf.forEach((spare, rule) => {
    if (spare >= 0) columns.push({ rows: [rule], values: [spareSign(equations, rule)] });
  });
  return columns;
}

/** Only a model whose coefficients are all 1 or -1 has one size of flow that is too small to count. */
export const programNoise = ({ system, sides, noise }: Equations): number =>
  sides.length && (system.terms?.value.every((value) => Math.abs(value) === 1) ?? true) ? noise : 0;

export function programOf(
  equations: Equations,
  columns = columnsOf(equations),
  rhs: ArrayLike<number> = equations.quantity,
): Program {
  const free = indicesWhere(equations.firstSpare, (j) => isFree(equations, j));
  return { ...buildProgram(columns, rhs, programNoise(equations)), free };
}

/** The program with a row and a spare column in place of the ceiling of each of the system's `capacities`. */
export function programWithCapacityRows(equations: Equations): Program {
  const columns = columnsOf(equations);
  const rhs = [...equations.quantity];
  for (const j of equations.system.capacities ?? []) {
    columns[j] = { rows: [...columns[j].rows, rhs.length], values: [...columns[j].values, 1] };
    columns.push({ rows: [rhs.length], values: [1] });
    rhs.push(Math.min(ceilingOf(equations, j), NO_CEILING));
  }
  return programOf(equations, columns, rhs);
}
