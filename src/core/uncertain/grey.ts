import { pricedFor } from "../needs-prices";
import { tidy } from "../numbers";
import type { PricedOptimum } from "../optimum";
import { systemOf } from "../problem";
import { NoPlan, Refusal } from "../refusal";
import { solve } from "../solve";
import { type Priced, solveUnderCaps } from "./capped";

export interface GreyPlan {
  centre: PricedOptimum;
  /** Flows are centre ∓ width. */
  width: PricedOptimum;
  /** Whether the widths had to be held under the centre plan to keep every flow from going negative. */
  capped: boolean;
}

/** The problem of centres (sign 1) or of half-widths (sign -1). */
function combine(low: Priced, high: Priced, sign: number): Priced {
  const half = (lows: Float64Array, highs: Float64Array): Float64Array =>
    highs.map((top, i) => tidy((top + sign * lows[i]) / 2, Math.abs(top), 15));
  const system = systemOf(high.problem);
  const bounds = sign > 0 ? {} : { floor: undefined, ceiling: undefined, capacities: undefined };
  const problem = { ...system, ...bounds, quantity: half(systemOf(low.problem).quantity, system.quantity) };
  return { problem, cost: half(low.cost, high.cost) };
}

/** The centre and width problems of Pourofoghi and Darvishi Salokolaei. */
export function solveGrey(low: Priced, high: Priced): GreyPlan {
  const centres = combine(low, high, 1);
  const centre = pricedFor("intervals", solve(centres.problem, centres.cost));
  const own = centre.flow.subarray(0, systemOf(centres.problem).tail.length);
  const caps = own.map((flow, column) => Math.min(flow, centre.ceiling(column) - flow));
  try {
    const under = solveUnderCaps(combine(low, high, -1), caps);
    if (under) return { centre, width: under.optimum, capped: under.capsBind };
  } catch (error) {
    if (!(error instanceof NoPlan)) throw error;
  }
  throw new Refusal(
    "The grey method has no plan here: its widths would make a flow negative or overfill a lane. Use INTERVAL instead.",
    "#N/A",
  );
}
