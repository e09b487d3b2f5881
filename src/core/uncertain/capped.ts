import { regretOf } from "../given-plan";
import type { Optimum } from "../optimum";
import { balance, type Problem, snapToBounds } from "../problem";
import { NoPlan } from "../refusal";
import { solverFor } from "../solve";

/** A problem together with its costs, to be minimised. */
export interface Priced {
  problem: Problem;
  cost: Float64Array;
}

/**
 * The best plan under extra lane ceilings, or `undefined` if they leave none. If that plan is also
 * the best without them, the optimum that comes back is free of them, and `capsBind` is false.
 */
export function solveUnderCaps(
  { problem, cost }: Priced,
  caps: Float64Array,
): { optimum: Optimum; capsBind: boolean } | undefined {
  const layout = balance(problem);
  const free = solverFor(layout).solve(cost);
  if (caps.every((cap, lane) => free.flow[lane] <= cap + layout.noise)) return { optimum: free, capsBind: false };
  const capacity = caps.map((cap, lane) => Math.min(cap, problem.capacity?.[lane] ?? Infinity));
  try {
    const capped = solverFor(balance({ ...problem, capacity })).solve(cost);
    const flow = capped.flow.map((amount, column) => snapToBounds(amount, free.ceiling(column), layout.noise));
    return regretOf(free, flow) === 0
      ? { optimum: free.withPlan(flow), capsBind: false }
      : { optimum: capped, capsBind: true };
  } catch (error) {
    if (error instanceof NoPlan) return undefined;
    throw error;
  }
}
