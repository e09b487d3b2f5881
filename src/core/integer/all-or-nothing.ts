// Where a demand must come from one of several groups of lanes, the chosen group brings all of it.
import type { Milp, MilpAnswer, Multiple, Row } from "./milp";

/** What the rules that allow only one switch to be on imply. */
export interface AllOrNothing {
  /** By switch and demand: its lanes carry the demand times the switch. */
  rows: Row[];
  /** The same where that is a single lane. */
  multiples: Multiple[];
  /** The rules that say nothing beside these. */
  implied: Set<number>;
}

const ROUNDING = 1e-11;

const isPlainSum = ({ values }: Row): boolean => values.every((value) => value === 1);

/** `switchAt` is the place of its switch in each row, or -1. */
export function allOrNothingIn({ rows, lower }: Milp, switchAt: number[]): AllOrNothing {
  const found: AllOrNothing = { rows: [], multiples: [], implied: new Set() };
  const gateOf = new Map<number, number>();
  const demandsOf = new Map<number, number[]>();
  rows.forEach((row, rule) => {
    if (switchAt[rule] >= 0 && row.high === 0) gateOf.set(row.columns[switchAt[rule]], rule);
    if (row.low !== row.high || row.high <= 0 || !isPlainSum(row) || row.columns.some((own) => lower[own] < 0)) return;
    for (const column of row.columns) if (!demandsOf.get(column)?.push(rule)) demandsOf.set(column, [rule]);
  });
  const lanesOf = (gate: number): number[] => rows[gateOf.get(gate)!].columns.filter((column) => column !== gate);
  const hasMultiple = new Set<number>();
  rows.forEach((count, rule) => {
    if (count.high !== 1 || !isPlainSum(count) || !count.columns.every((column) => gateOf.has(column))) return;
    const owners = new Map(count.columns.flatMap((gate) => lanesOf(gate).map((lane) => [lane, gate])));
    if (owners.size < count.columns.flatMap(lanesOf).length) return;
    const demands = [...new Set([...owners.keys()].flatMap((lane) => demandsOf.get(lane) ?? []))].filter((demand) =>
      rows[demand].columns.every((lane) => owners.has(lane)),
    );
    const settled = new Set(demands.flatMap((demand) => rows[demand].columns));
    for (const { columns, high } of demands.map((demand) => rows[demand])) {
      for (const gate of count.columns) {
        const lanes = columns.filter((lane) => owners.get(lane) === gate);
        if (lanes.length === 1 && !hasMultiple.has(lanes[0]) && !gateOf.has(lanes[0])) {
          hasMultiple.add(lanes[0]);
          found.multiples.push({ column: lanes[0], of: gate, times: high });
        }
        found.rows.push({ columns: [...lanes, gate], values: [...lanes.map(() => 1), -high], low: 0, high: 0 });
      }
    }
    if (demands.length) found.implied.add(rule);
    for (const gate of count.columns) {
      const { columns, values } = rows[gateOf.get(gate)!];
      const passing = demands.filter((demand) => rows[demand].columns.some((lane) => owners.get(lane) === gate));
      const needed = passing.reduce((total, demand) => total + rows[demand].high, 0);
      const hasRoom = columns.every((own, at) =>
        own === gate ? -values[at] >= needed * (1 - ROUNDING) : values[at] === 1,
      );
      if (hasRoom && lanesOf(gate).every((lane) => settled.has(lane))) found.implied.add(gateOf.get(gate)!);
    }
  });
  return found;
}

interface Condensed {
  rows: Row[];
  /** By column: the one that stands for it, and how many of its units that one's unit is. */
  owner: Int32Array;
  times: Float64Array;
  kept: number[];
}

const condensedRows = new WeakMap<Row[], Condensed>();

function condense({ rows, lower, multiples = [] }: Milp): Condensed {
  const isMultiple = new Set(multiples.map(({ column }) => column));
  const kept = [...lower.keys()].filter((column) => !isMultiple.has(column));
  const [owner, times] = [new Int32Array(lower.length), new Float64Array(lower.length).fill(1)];
  kept.forEach((column, at) => (owner[column] = at));
  for (const own of multiples) [owner[own.column], times[own.column]] = [owner[own.of], own.times];
  const merged = rows.flatMap(({ columns, values, low, high }): Row[] => {
    const terms = new Map<number, number>();
    columns.forEach((own, at) => {
      const [term, before] = [values[at] * times[own], terms.get(owner[own]) ?? 0];
      // What rounding leaves of terms that cancel would be scaled up, and forbid the column.
      terms.set(owner[own], Math.abs(before + term) > ROUNDING * Math.abs(term) ? before + term : 0);
    });
    for (const [column, value] of terms) if (value === 0) terms.delete(column);
    const isIdle = !terms.size && low <= 0 && high >= 0;
    return isIdle ? [] : [{ columns: [...terms.keys()], values: [...terms.values()], low, high }];
  });
  return { rows: merged, owner, times, kept };
}

/** Runs a program without the columns that are multiples of others. HiGHS would find them anew in every run. */
export function withoutMultiples(
  milp: Milp,
  cost: Float64Array,
  run: (milp: Milp, cost: Float64Array) => MilpAnswer,
): MilpAnswer {
  if (!condensedRows.has(milp.rows)) condensedRows.set(milp.rows, condense(milp));
  const { rows, owner, times, kept } = condensedRows.get(milp.rows)!;
  const [lower, upper] = [milp.lower, milp.upper].map((bounds) => Float64Array.from(kept, (column) => bounds[column]));
  for (const { column, times: size } of milp.multiples ?? []) {
    if (milp.upper[column] < size * (1 - ROUNDING)) upper[owner[column]] = 0;
    if (milp.lower[column] > 0) lower[owner[column]] = 1;
  }
  const own = new Float64Array(kept.length);
  cost.forEach((value, column) => (own[owner[column]] += value * times[column]));
  const whole = Uint8Array.from(kept, (column) => milp.whole[column]);
  const answer = run({ rows, lower, upper, whole, unit: milp.unit }, own);
  const { x } = answer;
  return { ...answer, x: x && times.map((size, column) => size * x[owner[column]]) };
}
