import type { Reroute } from "../optimum";

/** Flows of the system's columns that keep every rule, with their total at the costs at hand. */
export interface Plan {
  flow: Float64Array;
  total: number;
}

/** The end of a search. It is proven where `bound` reaches the best total: that of `plan`, or else the one to beat. */
export interface Found {
  plan?: Plan;
  /** No plan has a lower total. */
  bound: number;
  isProven: boolean;
}

/** Totals closer than this share of their terms are tied. */
export const TIE = 1e-11;

export function planAt(flow: Float64Array, cost: Float64Array): Plan {
  let total = 0;
  for (let column = 0; column < cost.length; column++) if (flow[column] !== 0) total += cost[column] * flow[column];
  return { flow, total };
}

/** The sum of the terms of a total, without their signs. */
export function sizeOf(flow: Float64Array, cost: Float64Array): number {
  let size = 0;
  for (let column = 0; column < cost.length; column++) size += Math.abs(cost[column] * flow[column]);
  return size;
}

/** The total below which a plan is better than these flows, and not only by rounding. */
export function totalToBeat(flow: Float64Array, cost: Float64Array): number {
  let total = 0;
  let size = 0;
  for (let column = 0; column < cost.length; column++) {
    if (flow[column] === 0) continue;
    total += cost[column] * flow[column];
    size += Math.abs(cost[column] * flow[column]);
  }
  return total - TIE * size;
}

/** The way from one plan to another. Changes within `noise` are rounding. */
export function rerouteBetween(from: Float64Array, to: Float64Array, noise: number): Reroute {
  const reroute: Reroute = { columns: [], changes: [], room: 1 };
  for (let column = 0; column < to.length; column++) {
    const change = to[column] - from[column];
    if (Math.abs(change) <= noise) continue;
    reroute.columns.push(column);
    reroute.changes.push(change);
  }
  return reroute;
}
