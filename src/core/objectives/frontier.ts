import { ceilingOf, type Equations } from "../equations";
import { LIMITS } from "../limits";
import { programOf, refuseLargeProgram } from "../lp/program";
import { ProgramSolver } from "../lp/solver";
import { buildNetwork } from "../network/network";
import { efficientFaces, hasMorePlansThan } from "../network/parametric";
import { padded, typicalMagnitude } from "../numbers";
import { isNetwork } from "../solve";
import { BasisWalk } from "./basis-walk";
import { FaceWalk } from "./face-walk";
import { narrowGaps } from "./narrow-gaps";
import { findsMorePlansThan } from "./plan-count";
import { type EfficientPlan, PlanSet, tooMany } from "./plan-set";

/** From this size a frontier may pass the limit, and its plans are counted before they are listed. */
const COUNTED_NODES = 600;

/** As `frontier`, for any linear program. */
export function programFrontier(solver: ProgramSolver, costs: Float64Array[], wholeUnits = false): EfficientPlan[] {
  const { scale, program } = solver.matrix;
  const pivots = solver.pivotsAtBest(costs[0], costs.slice(1));
  // Best in each objective in turn, a basis is best under some positive weights.
  pivots.minimiseInTurn(costs);
  const scales = costs.map((cost) => typicalMagnitude(cost.map((value, j) => value * scale[j])));
  if (findsMorePlansThan(LIMITS.frontierPlans, pivots, costs, scales)) throw tooMany(LIMITS.frontierPlans, "plans");
  const plans = new PlanSet(costs, scales, (column) => program.ceiling[column]);
  new BasisWalk(pivots, costs, scales, plans, wholeUnits).run();
  return plans.sorted();
}

/**
 * One sweep of the network simplex, on costs whose widest gaps are narrowed. That leaves the frontier as it is if
 * no plan on it uses a lane that was made cheaper; otherwise there is no answer from here.
 */
function networkFrontier(
  equations: Equations,
  costs: Float64Array[],
  wholeUnits: boolean,
): EfficientPlan[] | undefined {
  const narrowed = costs.map(narrowGaps);
  if (costs.some((cost, k) => cost.some((value, lane) => value < narrowed[k][lane]))) return undefined;
  const isNarrowed = (lane: number): boolean => costs.some((cost, k) => cost[lane] !== narrowed[k][lane]);
  const scales = narrowed.map(typicalMagnitude);
  const network = buildNetwork(equations);
  const plans = new PlanSet(costs, scales, (column) => ceilingOf(equations, column));
  const walk = new FaceWalk(network, plans, wholeUnits);
  const [first, second] = narrowed.map((cost, k) =>
    padded(
      cost.map((value) => value / scales[k]),
      network.arcs,
    ),
  );
  if (network.nodes > COUNTED_NODES && hasMorePlansThan(LIMITS.frontierPlans, network, first, second))
    throw tooMany(LIMITS.frontierPlans, "plans");
  for (const face of efficientFaces(network, first, second)) {
    if (face.arcs.some(isNarrowed)) return undefined;
    walk.walk(face);
  }
  return plans.sorted();
}

/** Every efficient extreme plan, best first by each objective in turn. `wholeUnits` adds the whole-unit plans along the edges. */
export function frontier(equations: Equations, costs: Float64Array[], wholeUnits = false): EfficientPlan[] {
  refuseLargeProgram(equations.rows, equations.items);
  const swept = isNetwork(equations.system) && costs.length === 2 && networkFrontier(equations, costs, wholeUnits);
  return swept || programFrontier(new ProgramSolver(programOf(equations), equations), costs, wholeUnits);
}
