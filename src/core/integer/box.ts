import { sizeOf, TIE } from "./plan";

/** A plan that is kept, while each cost moves by up to `move`. All have one entry for each column of the system. */
export interface Box {
  plan: Float64Array;
  cost: Float64Array;
  move: Float64Array;
}

export interface WorstRival {
  flow: Float64Array;
  /** What `flow` gains over the plan, at the costs that suit it best. */
  gain: number;
  /** No rival gains more. Equal to `gain` where the search was complete. */
  atMost: number;
}

/** Gains that differ by no more than this are rounding. */
export const tieIn = ({ plan, cost, move }: Box): number => TIE * (sizeOf(plan, cost) + sizeOf(plan, move));

export function gainOf({ plan, cost, move }: Box, flow: Float64Array): number {
  let gain = 0;
  for (let column = 0; column < flow.length; column++) {
    const change = flow[column] - plan[column];
    if (change !== 0) gain += move[column] * Math.abs(change) - cost[column] * change;
  }
  return gain;
}

/** At a share of 1, rounding must not leave a trace of the cost, as HiGHS's costs are scaled up. */
export function movedCost({ cost, move }: Box, column: number, sign: number): number {
  const moved = cost[column] + sign * move[column];
  return Math.abs(moved) > TIE * move[column] ? moved : 0;
}
