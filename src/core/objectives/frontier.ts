import { narrowGaps } from "../lp/narrow-gaps";
import { type Program, programOf, refuseLargeProgram } from "../lp/program";
import { pivotsAt } from "../lp/solver";
import { buildNetwork } from "../network/network";
import { efficientFaces } from "../network/parametric";
import { padded, typicalMagnitude } from "../numbers";
import type { Solver } from "../optimum";
import { type Balance, ceilingOf } from "../problem";
import { solverFor } from "../solve";
import { BasisWalk } from "./basis-walk";
import { weightedSum } from "./compromise";
import { FaceWalk } from "./face-walk";
import { type EfficientPlan, PlanSet } from "./plan-set";

/** Brings every objective to a typical cost of 1, so that one notion of rounding fits them all. */
function levelled(costs: Float64Array[]): { scaled: Float64Array[]; scales: number[] } {
  const narrowed = costs.map((cost) => narrowGaps([cost])[0]);
  const scales = narrowed.map(typicalMagnitude);
  return { scaled: narrowed.map((cost, k) => cost.map((value) => value / scales[k])), scales };
}

/** As `frontier`, for any linear program. */
export function programFrontier(
  program: Program,
  solver: Solver,
  costs: Float64Array[],
  wholeUnits = false,
): EfficientPlan[] {
  const { scaled, scales } = levelled(costs);
  const even = weightedSum(
    scaled,
    costs.map(() => 1),
  );
  const pivots = pivotsAt(program, solver.solve(even).flow.slice(0, program.columns));
  pivots.minimise(even);
  pivots.dropFixedColumns();
  const plans = new PlanSet(costs, scales, (column) => program.ceiling[column], pivots.valueNoise);
  new BasisWalk(pivots, scaled, plans, wholeUnits).run();
  return plans.sorted();
}

/** Every efficient extreme plan, best first by each objective in turn. `wholeUnits` adds the whole-unit plans along the edges. */
export function frontier(layout: Balance, costs: Float64Array[], wholeUnits = false): EfficientPlan[] {
  if (layout.problem.modes || costs.length !== 2)
    return programFrontier(programOf(layout), solverFor(layout), costs, wholeUnits);
  refuseLargeProgram(layout.rows, layout.lanes);
  const { scaled, scales } = levelled(costs);
  const network = buildNetwork(layout);
  const plans = new PlanSet(costs, scales, (column) => ceilingOf(layout, column), layout.noise);
  const walk = new FaceWalk(network, plans, wholeUnits);
  const [first, second] = scaled.map((cost) => padded(cost, network.arcs));
  for (const face of efficientFaces(network, first, second)) walk.walk(face);
  return plans.sorted();
}
