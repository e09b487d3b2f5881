import { networkIn } from "../aside";
import { type Equations, equationsOf, flowsWithFloors } from "../equations";
import { type Flows, flowsIn } from "../flows";
import { asOneOf } from "../integer/budgets";
import { bestFound, gapOf } from "../integer/cut-short";
import { lazy } from "../memo";
import { largestMagnitude, padded, sum } from "../numbers";
import { flowsOf, type Optimum, type Solver } from "../optimum";
import { rationed, type Today } from "../pooled/rationed";
import { ifPossible } from "../refusal";
import { hasPrices, solverFor, solvesAsNetwork } from "../solve";
import { columnsOf, DEMAND, freedOf, hasPools, inFractions, type System, withClosed } from "../system";
import { withBypasses } from "./bypasses";

/** The best that can be done without some columns. */
export interface Outage {
  /** By column of the system, counted from 0 and not from its floor. */
  flow: Float64Array;
  /** The same, with the used columns listed. */
  flows: Flows;
  /** How much less is shipped than today. */
  short: number;
}

function outageOf(equations: Equations, aboveFloors: Flows, short: number): Outage {
  const flows = flowsWithFloors(equations, aboveFloors);
  return {
    flows,
    short,
    get flow(): Float64Array {
      return flows.all();
    },
  };
}

/** A path has at most two columns that leave any one rule, and two that arrive at one. */
function longestPath({ tail, head, quantity }: System): number {
  return Math.min(quantity.length, 2 * new Set(tail).size, 2 * new Set(head).size);
}

/** A model in which every quantity is a ceiling, and what the exact side leaves spare goes short. */
class Ceilings {
  private readonly equations: Equations;
  private readonly solver: Solver;
  private readonly shortColumns: Int32Array;
  /** The costs with a penalty on going short. On a network it is dearer than any path, and so always enough. */
  private readonly penalised: Float64Array;
  private readonly penalty: number;
  private readonly leastShort: LeastShort;

  constructor(
    system: System,
    private readonly cost: Float64Array,
    today?: Today,
  ) {
    const { sides, exactSide, spareOf, columns } = (this.equations = equationsOf(system, "everyRule"));
    const { firstRow, quantity } = sides[exactSide] ?? { firstRow: 0, quantity: [] };
    const solver = solverFor(this.equations);
    this.solver = today ? rationed(this.equations, solver, today) : solver;
    this.shortColumns = spareOf.subarray(firstRow, firstRow + quantity.length);
    this.penalty = (longestPath(system) + 2) * largestMagnitude(cost) || 1;
    this.leastShort = leastShortOf(system);
    this.penalised = padded(cost, columns).slice();
    for (const column of this.shortColumns) this.penalised[column] = this.penalty;
  }

  without(closed: Int32Array): Outage | undefined {
    const { equations, solver, shortColumns } = this;
    const cheapest = this.cheapestWithout(closed);
    let flows = flowsOf(cheapest);
    const carried = (columns: Int32Array): number => {
      const [used, wanted] = [flows.used(), new Set(columns)];
      return sum(used.amounts.filter((_, at) => wanted.has(used.columns[at])));
    };
    const isAvoidable = (short: number): boolean =>
      short > 0 && !(cheapest.hasPrices && short <= (this.leastShort(closed) ?? 0) + equations.noise);
    if (
      !solvesAsNetwork(equations.system) &&
      (carried(closed) > 0 || (!gapOf(cheapest) && isAvoidable(carried(shortColumns))))
    )
      flows = flowsOf(solver.solve(this.marks(closed), [this.marks(shortColumns), this.cost]));
    return carried(closed) > 0 ? undefined : outageOf(equations, flows, carried(shortColumns));
  }

  /** The costs are changed in place and put back, as a copy of them can take longer than the solve. */
  private cheapestWithout(closed: Int32Array): Optimum {
    const { penalised, cost } = this;
    try {
      for (const column of closed) penalised[column] = 3 * this.penalty;
      return bestFound(this.solver, penalised);
    } finally {
      for (const column of closed) penalised[column] = cost[column] ?? 0;
    }
  }

  private marks(columns: Int32Array): Float64Array {
    const marks = new Float64Array(this.equations.columns);
    for (const column of columns) marks[column] = 1;
    return marks;
  }
}

/** How much goes short in a relaxation, which no plan does better than. Nothing where even that has no plan. */
type LeastShort = (closed: Int32Array) => number | undefined;

function leastShortOf(system: System): LeastShort {
  const relaxed = lazy(() => {
    const relaxation = system.isCounting && system.whole ? inFractions(system) : networkIn(system);
    return relaxation && new Ceilings(relaxation, new Float64Array(system.items));
  });
  return (closed) => (relaxed() ? ifPossible(() => relaxed()!.without(closed))?.short : 0);
}

/** Leaves a fifth of the work for the search with shortages. */
const SHARE_IN_FULL = 1.25;

/** The best plan that goes short by just `short`, if there is one. */
function shortBy(short: number, system: System, cost: Float64Array, closed: Int32Array): Outage | undefined {
  const equations = withBypasses(withClosed(system, closed), short);
  const best = ifPossible(() => asOneOf(SHARE_IN_FULL, () => bestFound(solverFor(equations), cost)));
  return best && outageOf(equations, flowsIn(best.flow.slice(0, columnsOf(system))), short);
}

/**
 * The best plan that ships as much as a relaxation does, where there is one. A search of whole-unit plans is far quicker
 * without a penalty on shortages, and near today's costs: so with no shortage, the columns are only made dear.
 */
function asRelaxed(
  system: System,
  cost: Float64Array,
  today?: Float64Array,
): (closed: Int32Array) => Outage | undefined {
  const equations = equationsOf(system);
  const solver = solverFor(equations);
  const dear = 4 * largestMagnitude(cost);
  if (today) solver.startAt!(today, cost);
  else if (!ifPossible(() => solver.solve(cost))) return () => undefined;
  const leastShort = leastShortOf(system);
  // Counts seldom allow a relaxation's shortage, and no rule with arcs may follow the pools.
  const mayBypass = equations.exactSide === DEMAND && !system.isCounting && !hasPools(system);
  return (closed) => {
    const short = leastShort(closed);
    if (short !== 0) return short && mayBypass ? shortBy(short, system, cost, closed) : undefined;
    const changed = cost.slice();
    for (const column of closed) changed[column] = dear;
    const { flow } = asOneOf(SHARE_IN_FULL, () => bestFound(solver, changed));
    return closed.every((column) => flow[column] === 0) ? outageOf(equations, flowsIn(flow), 0) : undefined;
  };
}

/**
 * Closes columns, ships as much as is still possible, and does that at the least cost. Each answer starts from the one
 * before. There is none where the least flows of other columns, or the constraints, cannot be kept. A search that is cut
 * short gives the best plan found. `today` is the best plan, if it is known.
 */
export function outageSolver(
  system: System,
  cost: Float64Array,
  today?: Today,
): (closed: Int32Array) => Outage | undefined {
  const warm = lazy(() => new Ceilings(system, cost, today));
  const quick =
    hasPrices(system) || system.isExact?.includes(1) ? undefined : asRelaxed(system, cost, today?.best.flow);
  return (closed) => {
    const freed = freedOf(system, closed);
    if (freed === system) return quick?.(closed) ?? warm().without(closed);
    return ifPossible(() => new Ceilings(freed, cost).without(closed));
  };
}
