// The typed core as other programs know it: with one type of optimum, and with costs that they are free to change.
import type { Equations } from "./equations";
import { refuseWithoutPrices } from "./needs-prices";
import type { Optimum as AnyOptimum, PricedOptimum, Solver as AnySolver } from "./optimum";
import type { Problem } from "./problem";
import type { Stake as AnyStake } from "./risk/stake";
import { stakeOf as anyStakeOf } from "./risk/stake-of";
import * as core from "./solve";
import type { System } from "./system";

export type Optimum = PricedOptimum;
export type Solver = AnySolver<Optimum>;

export interface Stake extends AnyStake {
  best: Optimum;
  solver(): Solver;
}

const NEED_PRICES = ["typeOne", "basis", "forEachBasicReroute", "volume", "quantityTolerance"] as const;

/** A `Problem` always has prices. A caller who builds a system with whole columns is refused what needs them. */
function published(optimum: AnyOptimum): Optimum {
  if (optimum.hasPrices) return optimum;
  return Object.create(optimum, {
    ...Object.fromEntries(NEED_PRICES.map((question) => [question, { value: () => refuseWithoutPrices(question) }])),
    reduced: { get: () => refuseWithoutPrices("reduced") },
    isDegenerate: { value: () => false },
    withPlan: { value: (flow: Float64Array) => published(optimum.withPlan(flow)) },
  });
}

/** The cheapest plan, the same one on every run. Throws `NoPlan` if there is none. */
export const solve = (problem: Problem | System, cost: Float64Array): Optimum =>
  published(core.solve(problem, cost.slice()));

export function solverFor(equations: Equations, earlier?: Solver): Solver {
  const solver = core.solverFor(equations, earlier);
  const solveWithoutCopy = solver.solve.bind(solver);
  // An optimum reads its costs when first asked. The core leaves them alone until then, but other programs need not.
  return Object.assign(solver as Omit<AnySolver, "solve">, {
    solve: (cost: Float64Array, tieBreakers?: Float64Array[]) => published(solveWithoutCopy(cost.slice(), tieBreakers)),
  });
}

/** `plan` is any feasible plan with its spare columns, and `best` an optimum of the same equations. */
export function stakeOf(equations: Equations, best: Optimum, plan?: Float64Array): Stake {
  const stake = anyStakeOf(equations, best, plan);
  return { ...stake, best: published(stake.best), solver: () => solverFor(equations) };
}
