import { type Flows, flowsIn } from "./flows";
import { carefulSum } from "./numbers";
import { reportProgress } from "./progress";

/** A change of flows that keeps every quantity: `changes[i]` more on column `columns[i]`. */
export interface Reroute {
  columns: number[];
  changes: number[];
  /** How often it can be taken, where the bounds do not say: the way to another whole-unit plan is taken once. */
  room?: number;
}

/** One entry for each lane that was asked about. No limit is `±Infinity`. */
export interface Ranges {
  lowest: Float64Array;
  highest: Float64Array;
  /** Only where ranges take a search. 0 for a range that is safe, but may be narrower than the true one. */
  isExact?: Uint8Array;
}

/** The cost at which a lane's flow starts to move, and the reroute that moves it. */
export interface Limit {
  cost: number;
  reroute: Reroute;
}

export interface Tolerance {
  /** The tolerance, or a proven lower bound if the search ran out of its budget. */
  value: number;
  /** A proven upper bound, set by `reroute`. Equal to `value` when exact. */
  atMost: number;
  exact: boolean;
  reroute?: Reroute;
}

export interface Volumes extends Ranges {
  unitCost: Float64Array;
}

/** The slopes of the least total on each side of a quantity (`NaN` where no plan exists), and how far each holds. */
export interface Shadow {
  priceDown: number;
  priceUp: number;
  roomDown: number;
  roomUp: number;
}

/** Whether a quantity is asked about. The others are `UNPRICED`. */
export type RowTest = (row: number) => boolean;
export const UNPRICED: Shadow = { priceDown: NaN, priceUp: NaN, roomDown: 0, roomUp: 0 };

/** More flow (1) or less (-1). */
export type Direction = 1 | -1;

/** One way back round a lane: what a unit of the lane costs on the other columns, and how many units fit. */
export interface Detour {
  price: number;
  amount: number;
  /** In a linear program. */
  reroute?: Reroute;
}

/** The detours that let a lane's flow rise or fall as far as it can, the cheapest first. One series is open at a time. */
export interface Detours {
  around(lane: number, direction: Direction): Iterable<Detour>;
}

/** A plan that minimises `cost`, and the questions that every engine answers about it. */
interface BestPlan {
  readonly cost: Float64Array;
  /** The lanes' flows, then the spare quantities. */
  readonly flow: Float64Array;
  /** The same, from an engine that can list the used columns without writing out the others. */
  readonly flows?: Flows;
  /** Above 0 where the search was cut short: no plan is better by more than this. */
  readonly gap?: number;
  ceiling(column: number): number;
  /** Whether the column may go below 0. */
  isFree?(column: number): boolean;
  typeTwo(lanes: Int32Array): Ranges;
  cheapestReroute(lane: number, direction: Direction): Limit | undefined;
  /**
   * The least cost / weight of any reroute, where `weight` is how far each lane's cost moves per unit of
   * tolerance. `budget` limits the search on a degenerate plan, in elementary operations.
   */
  tolerance(weight: Float64Array, budget?: number): Tolerance;
}

/** The best plan of a network or a linear program. Prices prove it, so it has a basis and slopes. */
export interface PricedOptimum extends BestPlan {
  readonly hasPrices: true;
  /** The proof: at least 0 on empty columns, at most 0 on full ones, and 0 on the rest. */
  readonly reduced: Float64Array;
  /** The same problem at another optimal plan, which need not be a vertex. */
  withPlan(flow: Float64Array): PricedOptimum;
  /** Whether some reroute of the basis is blocked at once, so that the basis alone would understate ranges. */
  isDegenerate(): boolean;
  typeOne(lanes: Int32Array): Ranges;
  basis(): { isBasic: Uint8Array; reduced: Float64Array };
  /** Visits one reroute for each way to move a column outside the basis. That column comes first. */
  forEachBasicReroute(visit: (reroute: Reroute, price: number) => void): void;
  /** For an engine that finds them by pivots. A network's are paths. */
  detours?(): Detours;
  volume(lanes: Int32Array): Volumes;
  /** As `tolerance`, with a weight per quantity. */
  quantityTolerance(weight: Float64Array): Tolerance;
}

/** What a kept plan loses at today's costs, and the most that it may lose. */
export interface Losses {
  today: number;
  accepted: number;
}

/** The best plan in whole units. Only a search of the other plans proves it. */
export interface SearchedOptimum extends BestPlan {
  readonly hasPrices: false;
  readonly gap: number;
  withPlan(flow: Float64Array): SearchedOptimum;
  /** Whether another feasible plan is optimal too. */
  isTiedWith(flow: Float64Array): boolean;
  /** By column, where it is above 0: no plan moves that column by less. */
  steps(): Float64Array;
  /** The costs at which `kept`, which may be any plan, loses at most what is accepted. */
  rangesWithin(lanes: Int32Array, kept: Float64Array, losses: Losses): Ranges;
}

export type Optimum = PricedOptimum | SearchedOptimum;

/** Solves one problem for a series of costs, each from the previous answer. */
export interface Solver<Best extends Optimum = Optimum> {
  /** Minimises `cost`; among tied plans, each tie breaker in turn. */
  solve(cost: Float64Array, tieBreakers?: Float64Array[]): Best;
  /** For an engine that searches: a plan of this model or a like one to beat, and the costs that a series will stay near. */
  startAt?(flow: Float64Array, cost?: Float64Array): void;
  /**
   * For an engine that has a search of its own: the plan y with the most `cost·(plan - y) + move·|plan - y|`,
   * and a proven upper bound on that.
   */
  worstRival?(plan: Float64Array, cost: Float64Array, move: Float64Array): { flow: Float64Array; atMost: number };
}

export const flowsOf = (optimum: Optimum): Flows => optimum.flows ?? flowsIn(optimum.flow);

export const emptyRanges = (count: number): Ranges => ({
  lowest: new Float64Array(count).fill(-Infinity),
  highest: new Float64Array(count).fill(Infinity),
});

/** Ranges that hold the present costs. `limit` is the cost at which a lane's flow starts to move that way, if it ever does. */
export function rangesFrom(
  cost: Float64Array,
  lanes: Int32Array,
  limit: (lane: number, direction: Direction, at: number) => number | undefined,
): Ranges {
  const ranges = emptyRanges(lanes.length);
  lanes.forEach((lane, at) => {
    reportProgress("Finding ranges", at, lanes.length);
    ranges.lowest[at] = Math.min(limit(lane, 1, at) ?? -Infinity, cost[lane]);
    ranges.highest[at] = Math.max(limit(lane, -1, at) ?? Infinity, cost[lane]);
  });
  return ranges;
}

export const exactly = (value: number, reroute?: Reroute): Tolerance => ({
  value,
  atMost: value,
  exact: true,
  reroute,
});

/** What one unit of the reroute adds to the total, leaving out the column `except`. */
export function priceOf({ columns, changes }: Reroute, cost: Float64Array, except = -1): number {
  const terms = changes.slice();
  for (let i = 0; i < columns.length; i++)
    terms[i] = columns[i] === except || columns[i] >= cost.length ? 0 : cost[columns[i]] * changes[i];
  return carefulSum(terms);
}

export function weightOf({ columns, changes }: Reroute, weight: Float64Array): number {
  let total = 0;
  for (let i = 0; i < columns.length; i++)
    if (columns[i] < weight.length) total += weight[columns[i]] * Math.abs(changes[i]);
  return total;
}

/** How many units of the reroute fit before a column is empty or full. */
export function roomFor(reroute: Reroute, plan: Pick<Optimum, "flow" | "ceiling" | "isFree">): number {
  const { columns, changes } = reroute;
  if (reroute.room !== undefined) return reroute.room;
  return columns.reduce((room, column, i) => {
    if (changes[i] < 0 && plan.isFree?.(column)) return room;
    const left = changes[i] > 0 ? plan.ceiling(column) - plan.flow[column] : plan.flow[column];
    return Math.min(room, left / Math.abs(changes[i]));
  }, Infinity);
}

/** The flows after taking the reroute as far as it goes. */
export function takeReroute(reroute: Reroute, plan: Pick<Optimum, "flow" | "ceiling" | "isFree">): Float64Array {
  const room = roomFor(reroute, plan);
  const flow = plan.flow.slice();
  reroute.columns.forEach((column, i) => {
    const moved = room * reroute.changes[i];
    const noise = 1e-10 * Math.abs(moved);
    flow[column] += moved;
    if (plan.isFree?.(column) ? Math.abs(flow[column]) <= noise : flow[column] <= noise) flow[column] = 0;
    else if (flow[column] >= plan.ceiling(column) - noise) flow[column] = plan.ceiling(column);
  });
  return flow;
}
