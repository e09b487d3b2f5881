import { largestMagnitude, padded } from "./numbers";
import { type Optimum, priceOf } from "./optimum";
import { type Balance, ceilingOf, fillSpare, snapToBounds, usedQuantities } from "./problem";
import { solverFor } from "./solve";

/** Solver's default precision: a flow may miss by this share of the quantities around it. */
const PLAN_NOISE = 1e-6;

/** What makes a plan infeasible: a lane outside its bounds, or a quantity that it misses. */
export type PlanFault =
  { lane: number; flow: number; bound: number } | { side: number; member: number; used: number; quantity: number };

const allowance = (layout: Balance, quantity: number): number =>
  PLAN_NOISE * Math.max(quantity, Math.min(layout.magnitude, 1)) + layout.noise;

function laneAllowance(layout: Balance, lane: number): number {
  return allowance(layout, Math.min(...layout.sides.map((side) => side.quantity[side.member[lane]])));
}

export function findPlanFault(layout: Balance, plan: Float64Array): PlanFault | undefined {
  for (let lane = 0; lane < layout.lanes; lane++) {
    const bound = Math.min(Math.max(plan[lane], 0), ceilingOf(layout, lane));
    if (bound !== plan[lane] && Math.abs(plan[lane] - bound) > laneAllowance(layout, lane))
      return { lane, flow: plan[lane], bound };
  }
  for (const [at, side] of layout.sides.entries()) {
    const used = usedQuantities(side, plan);
    const member = side.quantity.findIndex((quantity, i) => {
      const miss = at === layout.exactSide ? Math.abs(used[i] - quantity) : used[i] - quantity;
      return miss > allowance(layout, quantity);
    });
    if (member >= 0) return { side: at, member, used: used[member], quantity: side.quantity[member] };
  }
  return undefined;
}

/** A feasible plan without its noise, with the spare quantities added. */
export function cleanPlan(layout: Balance, plan: Float64Array): Float64Array {
  const snapped = plan.map((flow, lane) =>
    flow === 0 ? 0 : snapToBounds(flow, ceilingOf(layout, lane), laneAllowance(layout, lane)),
  );
  const flow = fillSpare(layout, padded(snapped, layout.columns));
  for (const { firstSpare, quantity } of layout.sides.filter((side) => side.firstSpare >= 0)) {
    quantity.forEach((ceiling, member) => {
      if (flow[firstSpare + member] <= allowance(layout, Math.min(ceiling, layout.shipped)))
        flow[firstSpare + member] = 0;
    });
  }
  // A vertex is the only plan with its pattern of empty and full columns, so solving for the pattern gives its exact flows.
  const pattern = flow.map((amount, column) => (amount === 0 ? 1 : amount === ceilingOf(layout, column) ? -1 : 0));
  const exact = solverFor(layout).solve(pattern).flow;
  const isSame =
    largestMagnitude(exact.map((amount, column) => amount - flow[column])) <= 10 * allowance(layout, layout.magnitude);
  return isSame && pattern.every((sign, column) => sign === 0 || exact[column] === flow[column]) ? exact : flow;
}

/** How much more a feasible plan costs than the optimum. Exactly 0 if it is optimal too. */
export function regretOf(optimum: Optimum, flow: Float64Array): number {
  const columns: number[] = [];
  for (let j = 0; j < flow.length; j++) if (flow[j] !== optimum.flow[j]) columns.push(j);
  if (columns.every((j) => optimum.reduced[j] === 0)) return 0;
  const changes = columns.map((j) => flow[j] - optimum.flow[j]);
  return Math.max(priceOf({ columns, changes }, optimum.cost), Number.MIN_VALUE);
}
