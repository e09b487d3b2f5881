import { type Equations, equationsOf, snapToBounds, withFloors } from "../equations";
import { regretOf } from "../given-plan";
import { pricedFor } from "../needs-prices";
import type { PricedOptimum } from "../optimum";
import { type Problem, systemOf } from "../problem";
import { ifPossible } from "../refusal";
import { solverFor } from "../solve";
import { type System, withCeilings } from "../system";

/** A problem together with its costs, to be minimised. */
export interface Priced {
  problem: Problem | System;
  cost: Float64Array;
}

/**
 * The best plan under extra ceilings, counted from the floors, or `undefined` if they leave none. If that plan is also
 * the best without them, the optimum that comes back is free of them, and `capsBind` is false.
 */
export function solveUnderCaps(
  { problem, cost }: Priced,
  caps: Float64Array,
): { optimum: PricedOptimum; capsBind: boolean } | undefined {
  const equations = equationsOf(systemOf(problem));
  const solve = (own: Equations): PricedOptimum => pricedFor("intervals", solverFor(own).solve(cost));
  const free = solve(equations);
  if (caps.every((cap, lane) => free.flow[lane] <= cap + equations.noise)) return { optimum: free, capsBind: false };
  const capped = ifPossible(() => solve(equationsOf(withCeilings(equations.system, withFloors(equations, caps)))));
  if (!capped) return undefined;
  const flow = capped.flow.map((amount, column) => snapToBounds(amount, free.ceiling(column), equations.noise));
  return regretOf(free, flow) === 0
    ? { optimum: free.withPlan(flow), capsBind: false }
    : { optimum: capped, capsBind: true };
}
