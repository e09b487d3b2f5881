import type { Equations } from "../equations";
import { regretOf } from "../given-plan";
import { lazy } from "../memo";
import { buildNetwork } from "../network/network";
import type { Optimum } from "../optimum";
import { rationed } from "../pooled/rationed";
import { hasPrices, isNetwork, solverFor, solvesAsNetwork } from "../solve";
import { reachOf } from "../reach";
import { hasPools } from "../system";
import type { Stake } from "./stake";

/** What any solve takes, however small the model. */
const LEAST_WORK = 500;
/** How many times dearer a solve is than a pass over the columns, for a linear program and for whole units. */
const PROGRAM_WORK = 10;
const WHOLE_WORK = 100;
const TABLE_WORK = 6e7;
const FEWEST_SOLVES = 10;

/** `plan` is any feasible plan with its spare columns, and `best` an optimum of the same equations. */
export function stakeOf(equations: Equations, best: Optimum, plan = best.flow): Stake {
  const { system, items, columns, rows, magnitude } = equations;
  const isGraph = isNetwork(system);
  const loss = plan === best.flow ? 0 : regretOf(best, plan);
  const passes = solvesAsNetwork(system) ? 1 : hasPrices(system) ? PROGRAM_WORK : WHOLE_WORK;
  const solveWork = LEAST_WORK + passes * (columns + 10 * rows);
  const optimum = loss === 0 && plan !== best.flow ? best.withPlan(plan) : best;
  return {
    equations,
    cost: best.cost.subarray(0, items),
    plan,
    best: optimum,
    loss,
    hasPrices: hasPrices(system),
    solveWork,
    mostSolves: hasPools(system) && hasPrices(system) ? Math.max(FEWEST_SOLVES, TABLE_WORK / solveWork) : undefined,
    noise: Math.max(equations.noise, isGraph ? 0 : 1e-11 * magnitude),
    network: isGraph ? lazy(() => buildNetwork(equations)) : undefined,
    searchRanges: optimum.hasPrices
      ? undefined
      : (own, accepted) =>
          accepted > 0 ? optimum.rangesWithin(own, plan, { accepted, today: loss }) : optimum.typeTwo(own),
    reach: lazy(() => reachOf(equations)),
    solver() {
      const solver = solverFor(equations);
      solver.startAt?.(optimum.flow, optimum.cost);
      return rationed(equations, solver, { equations, best: optimum });
    },
  };
}
