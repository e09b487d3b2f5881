// An optimum reads its costs when first asked. The core leaves them alone until then, but other programs need not.
import type { Equations } from "./equations";
import type { Optimum, Solver } from "./optimum";
import type { Problem } from "./problem";
import * as core from "./solve";
import type { System } from "./system";

/** The cheapest plan, the same one on every run. Throws `NoPlan` if there is none. */
export const solve = (problem: Problem | System, cost: Float64Array): Optimum => core.solve(problem, cost.slice());

export function solverFor(equations: Equations, earlier?: Solver): Solver {
  const solver = core.solverFor(equations, earlier);
  const solveWithoutCopy = solver.solve.bind(solver);
  solver.solve = (cost, tieBreakers) => solveWithoutCopy(cost.slice(), tieBreakers);
  return solver;
}
