import { ceilingOf, type Equations } from "../equations";
import { type Flows, flowsIn } from "../flows";
import { formatCount, LIMITS } from "../limits";
import { type Guess, programOf } from "../lp/program";
import { ProgramSolver } from "../lp/solver";
import { lazy, oncePer } from "../memo";
import { padded } from "../numbers";
import {
  type Direction,
  flowsOf,
  type Limit,
  type PricedOptimum,
  priceOf,
  type Ranges,
  type Reroute,
  type RowTest,
  type Shadow,
  type Solver,
  type Tolerance,
  UNPRICED,
  type Volumes,
  weightOf,
} from "../optimum";
import { Refusal } from "../refusal";
import { type Pools, poolsOf } from "./pools";
import { guessFrom } from "./start";

const isTooLarge = ({ rows }: Equations): boolean => rows > LIMITS.programRows;

/** A sum needs no floor of its own, and without one it blocks no reroute. */
const programWithFreeSums = oncePer(({ equations, items }: Pools) => {
  const program = programOf(equations);
  return { ...program, free: Int32Array.from([...program.free!, ...items]) };
});

/**
 * The plan and its prices are those of the plain engine. A cost that many arcs share is no question about one arc, so
 * ranges and tolerances go to the LP engine, which takes over the basis and has nothing left to solve.
 */
class PooledOptimum implements PricedOptimum {
  readonly hasPrices = true;
  private readonly everyCost = lazy(() => padded(this.itemCost, this.pools.equations.columns));
  private readonly asProgram = lazy(() => this.proven().withPlan(this.flow));

  constructor(
    private readonly pools: Pools,
    private readonly itemCost: Float64Array,
    private readonly plain: PricedOptimum,
    readonly flows: Flows,
    private readonly proven: () => PricedOptimum,
  ) {}

  get cost(): Float64Array {
    return this.everyCost();
  }

  get flow(): Float64Array {
    return this.flows.all();
  }

  get reduced(): Float64Array {
    return this.plain.reduced;
  }

  ceiling(column: number): number {
    return ceilingOf(this.pools.equations, column);
  }

  withPlan(flow: Float64Array): PooledOptimum {
    const { pools } = this;
    return new PooledOptimum(
      pools,
      this.itemCost,
      this.plain.withPlan(pools.emptied(flow)),
      flowsIn(flow),
      this.proven,
    );
  }

  isDegenerate(): boolean {
    return this.plain.isDegenerate();
  }

  typeOne(items: Int32Array): Ranges {
    return this.asProgram().typeOne(items);
  }

  typeTwo(items: Int32Array): Ranges {
    return this.asProgram().typeTwo(items);
  }

  cheapestReroute(item: number, direction: Direction): Limit | undefined {
    return this.asProgram().cheapestReroute(item, direction);
  }

  tolerance(weight: Float64Array, budget?: number): Tolerance {
    const { pools } = this;
    if (!isTooLarge(pools.equations)) return this.asProgram().tolerance(weight, budget);
    // Copies that may each move their own way can only do more harm, which leaves a lower bound.
    const { value, reroute: apart } = this.plain.tolerance(pools.spread(weight), budget);
    const reroute = apart && pools.withItems(apart);
    const moved = reroute ? weightOf(reroute, weight) : 0;
    const atMost = moved > 0 ? Math.max(value, priceOf(reroute!, this.itemCost) / moved) : Infinity;
    return { value, atMost, exact: atMost === value, reroute: moved > 0 ? reroute : undefined };
  }

  basis(): { isBasic: Uint8Array; reduced: Float64Array } {
    return this.asProgram().basis();
  }

  forEachBasicReroute(visit: (reroute: Reroute, price: number) => void): void {
    this.asProgram().forEachBasicReroute(visit);
  }

  volume(): Volumes {
    throw new Refusal(
      "VOLUME moves one lane's supply and demand, and here a rate serves several products or periods. Use SHADOW, which prices each of them.",
    );
  }

  quantityTolerance(weight: Float64Array): Tolerance {
    const { kept, equations } = this.pools;
    return this.plain.quantityTolerance(
      Float64Array.from([...Array.from(kept, (rule) => weight[rule]), ...weight.subarray(equations.rows)]),
    );
  }
}

/** Solves equations with pools by the engine that suits them without. */
export class PooledSolver implements Solver<PricedOptimum> {
  readonly plain: Solver<PricedOptimum>;
  private readonly pools: Pools;

  constructor(equations: Equations, solverOf: (plain: Equations) => Solver<PricedOptimum>) {
    this.pools = poolsOf(equations);
    this.plain = solverOf(this.pools.plain);
  }

  solve(cost: Float64Array, tieBreakers?: Float64Array[]): PricedOptimum {
    const { pools } = this;
    let plain: PricedOptimum;
    try {
      plain = this.plain.solve(
        pools.spread(cost),
        tieBreakers?.map((own) => pools.spread(own)),
      );
    } catch (error) {
      throw pools.explained(error);
    }
    const proven = lazy(() => {
      if (isTooLarge(pools.equations))
        throw new Refusal(
          `Ranges are found for up to ${formatCount(LIMITS.programRows)} rates and quantities, each counted for every product and period, and this model has ${formatCount(pools.equations.rows)}. Group small customers, or plan by quarter.`,
          "#N/A",
        );
      const { basic, full } = guessFrom(plain);
      const start = (): Guess => ({ basic: Int32Array.from([...pools.items, ...basic]), full });
      return new ProgramSolver(programWithFreeSums(pools), pools.equations, start).solve(cost);
    });
    return new PooledOptimum(pools, cost, plain, pools.gathered(flowsOf(plain)), proven);
  }
}

/** A pool has no quantity of its own, and so no price. */
export function pooledShadows(
  equations: Equations,
  cost: Float64Array,
  isWanted: RowTest | undefined,
  shadowsOf: (plain: Equations, cost: Float64Array, isWanted?: RowTest) => Shadow[],
): Shadow[] {
  const pools = poolsOf(equations);
  const rowOf = (own: number): number => pools.kept[own] ?? own + equations.rows - pools.kept.length;
  const plain = shadowsOf(pools.plain, pools.spread(cost), isWanted && ((own) => isWanted(rowOf(own))));
  const all = new Array<Shadow>(equations.rows).fill(UNPRICED);
  pools.kept.forEach((rule, at) => (all[rule] = plain[at]));
  return all.concat(plain.slice(pools.kept.length));
}
