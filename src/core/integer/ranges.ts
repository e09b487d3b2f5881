import { indicesUpTo, indicesWhere } from "../numbers";
import { type Direction, emptyRanges, type Ranges } from "../optimum";
import { reportProgress } from "../progress";
import { type End, Ends, type Standing } from "./ends";
import type { Formulation } from "./formulation";
import { TIE } from "./plan";
import { type Proven, safeEnds } from "./safe-ends";
import { Search } from "./search";

/** The end at which a column gets more flow (1), and the one at which it gets less (-1). */
export type Range = Record<Direction, End>;

const DIRECTIONS = [1, -1] as const;

export function asRanges(columns: Int32Array, byColumn: Map<number, Range>): Ranges {
  const ranges = Array.from(columns, (column) => byColumn.get(column)!);
  return {
    lowest: Float64Array.from(ranges, (range) => range[1].cost),
    highest: Float64Array.from(ranges, (range) => range[-1].cost),
    isExact: Uint8Array.from(ranges, (range) => Number(range[1].isProven && range[-1].isProven)),
  };
}

/** The range of each column, within one budget. An end that is not proven is a safe one. */
export function searchRanges(
  formulation: Formulation,
  standing: Standing,
  columns: Int32Array,
  allowance: number,
  proven: () => Proven,
): Range[] {
  if (!columns.length) return [];
  const { cost, flow, rest } = standing;
  const ends = new Ends(new Search(formulation, cost), standing, allowance);
  const { lowest, highest } = rest?.typeTwo(columns) ?? emptyRanges(columns.length);
  // The work goes to the lanes in use first, then to the other lanes of open places.
  const ranks = columns.map((column) =>
    flow[column] !== 0 ? 0 : formulation.gates[column].every((gate) => flow[gate] !== 0) ? 1 : 2,
  );
  const ranges = new Array<Range>(columns.length);
  const order = indicesUpTo(columns.length).sort((a, b) => ranks[a] - ranks[b] || a - b);
  order.forEach((at, done) => {
    reportProgress("Finding the range of each cost", done, columns.length);
    ranges[at] = {
      1: ends.find(columns[at], 1, lowest[at]),
      [-1]: ends.find(columns[at], -1, highest[at]),
    };
  });

  const open = indicesWhere(columns.length, (at) => DIRECTIONS.some((direction) => !ranges[at][direction].isProven));
  if (!open.length) return ranges;
  const openColumns = open.map((at) => columns[at]);
  const safeEnd = safeEnds(formulation, standing, openColumns, proven());
  open.forEach((at, place) => {
    for (const direction of DIRECTIONS) {
      const known = ranges[at][direction];
      if (known.isProven) continue;
      const safe = safeEnd(place, direction);
      const doMeet = safe === known.cost || direction * (safe - known.cost) <= TIE * Math.abs(cost[columns[at]]);
      ranges[at][direction] = doMeet ? { ...known, isProven: true } : { cost: safe, isProven: false };
    }
  });
  return ranges;
}
