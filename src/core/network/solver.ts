import { type Flows, flowsFrom, flowsIn } from "../flows";
import { lazy } from "../memo";
import { padded } from "../numbers";
import type { Direction, Limit, PricedOptimum, Ranges, Reroute, Solver, Tolerance, Volumes } from "../optimum";
import { centrePrices } from "./centre";
import { completeBasis } from "./complete-basis";
import { closeLoop, forestArcs, type Rooted } from "./forest";
import { stepsOnLoops } from "./loops";
import { ceilingOf, type Network } from "./graph";
import { priceForest } from "./prices";
import { networkQuantityTolerance, networkVolumes } from "./quantities";
import { CostLimits } from "./ranges";
import { crossingSteps, FALLS, type Residual, residualOf, RISES } from "./residual";
import { priceLimits, stepsUpTo } from "./shortlists";
import { type Basis, NetworkSimplex, treesOf } from "./simplex";
import { networkTolerance } from "./tolerance";

/** Nearly all is worked out when first asked for, so the costs must stay as they are until then. */
class NetworkOptimum implements PricedOptimum {
  readonly hasPrices = true;
  private readonly everyCost = lazy(() => padded(this.itemCost, this.network.arcs));
  private readonly wholeBasis = lazy(() => completeBasis(this.residual(), this.solved()));
  readonly isDegenerate = lazy(() => {
    const residual = this.residual();
    const hasLoop = (limit: number): boolean =>
      stepsOnLoops(residual, crossingSteps(residual, stepsUpTo(residual, limit))).length > 0;
    return residual.forest.roots.length > 1 && priceLimits(residual, [3, 30]).some(hasLoop);
  });

  constructor(
    private readonly network: Network,
    private readonly itemCost: Float64Array,
    readonly flows: Flows,
    private readonly solved: () => Rooted,
    readonly residual: () => Residual,
  ) {}

  get cost(): Float64Array {
    return this.everyCost();
  }

  get flow(): Float64Array {
    return this.flows.all();
  }

  get reduced(): Float64Array {
    return this.residual().reduced.all();
  }

  ceiling(column: number): number {
    return ceilingOf(this.network, column);
  }

  withPlan(flow: Float64Array): NetworkOptimum {
    const { network, itemCost } = this;
    const flows = flowsIn(flow);
    const residual = lazy(() => residualOf(network, itemCost, flows, this.residual()));
    return new NetworkOptimum(network, itemCost, flows, this.solved, residual);
  }

  typeOne(lanes: Int32Array): Ranges {
    const ranges = new CostLimits(this.wholeBasis()).ranges(lanes);
    if (!this.residual().exact) return ranges;
    // Among costs this unequal, rounding may join the trees by arcs that are not quite the cheapest.
    const { lowest, highest } = this.typeTwo(lanes);
    return {
      lowest: lowest.map((end, at) => Math.max(end, ranges.lowest[at])),
      highest: highest.map((end, at) => Math.min(end, ranges.highest[at])),
    };
  }

  typeTwo(lanes: Int32Array): Ranges {
    return new CostLimits(this.residual()).ranges(lanes);
  }

  cheapestReroute(lane: number, direction: Direction): Limit | undefined {
    return new CostLimits(this.residual()).cheapestReroute(lane, direction);
  }

  tolerance(weight: Float64Array, budget?: number): Tolerance {
    return networkTolerance(this.residual(), weight, budget);
  }

  basis(): { isBasic: Uint8Array; reduced: Float64Array } {
    const { forest, reduced } = this.wholeBasis();
    const isBasic = new Uint8Array(this.network.arcs);
    for (const arc of forestArcs(forest)) isBasic[arc] = 1;
    return { isBasic, reduced: reduced.all() };
  }

  forEachBasicReroute(visit: (reroute: Reroute, price: number) => void): void {
    const { network } = this;
    // Without a loop of trees, the steps between them lead nowhere and the trees need no joining.
    const { forest, moves, reduced } = this.isDegenerate() ? this.wholeBasis() : this.residual();
    for (let arc = 0; arc < network.arcs; arc++) {
      if (forest.tree[network.tail.at(arc)] !== forest.tree[network.head.at(arc)]) continue;
      if (moves[arc] & RISES) visit(closeLoop(network, forest, [2 * arc]), Math.abs(reduced.at(arc)));
      if (moves[arc] & FALLS) visit(closeLoop(network, forest, [2 * arc + 1]), Math.abs(reduced.at(arc)));
    }
  }

  volume(lanes: Int32Array): Volumes {
    return networkVolumes(this.residual(), lanes);
  }

  quantityTolerance(weight: Float64Array): Tolerance {
    return networkQuantityTolerance(this.residual(), weight);
  }
}

/** Each solve starts from the last one's basis, which only saves time: the answer is the same from any start. */
export class NetworkSolver implements Solver {
  private basis?: Basis;

  /** `earlier` may be a solver of any model. It helps where that is this one with a few other numbers. */
  constructor(
    private readonly network: Network,
    earlier?: Solver,
  ) {
    if (earlier instanceof NetworkSolver) this.basis = earlier.basis;
  }

  solve(cost: Float64Array, tieBreakers?: Float64Array[]): NetworkOptimum {
    const { network } = this;
    const simplex = new NetworkSimplex(network);
    const shortfall = simplex.start(cost, this.basis);
    if (shortfall) throw network.explainShortfall(shortfall);
    const basis = (this.basis = simplex.optimise(cost, tieBreakers));
    const flows = flowsFrom(simplex.used(basis, network.unusable), network.arcs);
    const solved = (): Rooted => treesOf(network, basis);
    const residual = lazy(() => centrePrices(residualOf(network, cost, flows, priceForest(network, cost, solved()))));
    return new NetworkOptimum(network, cost, flows, solved, residual);
  }
}
