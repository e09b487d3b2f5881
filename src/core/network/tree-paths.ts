import { Heap } from "../heap";
import { lazy } from "../memo";
import { groupBy, stepFrom, stepTo } from "./network";
import { crossingSteps, type Residual } from "./residual";
import type { Shortlists } from "./shortlists";

/** The cheapest step from each tree to each other one. */
interface TreeGraph {
  start: Int32Array;
  steps: Int32Array;
  far: Int32Array;
  price: Float64Array;
}

function treeGraphOf(residual: Residual, candidates: Int32Array, backward: boolean): TreeGraph {
  const { network, forest, reduced } = residual;
  const trees = forest.roots.length;
  const [near, far] = backward ? [stepTo, stepFrom] : [stepFrom, stepTo];
  const grouped = groupBy(crossingSteps(residual, candidates), trees, (step) => forest.tree[near(network, step)]);
  const { items } = grouped;
  const start = new Int32Array(trees + 1);
  const slot = new Int32Array(trees).fill(-1);
  let kept = 0;
  for (let tree = 0; tree < trees; tree++) {
    for (let at = grouped.start[tree]; at < grouped.start[tree + 1]; at++) {
      const step = items[at];
      const other = forest.tree[far(network, step)];
      if (slot[other] < start[tree]) items[(slot[other] = kept++)] = step;
      else if (Math.abs(reduced[step >> 1]) < Math.abs(reduced[items[slot[other]] >> 1])) items[slot[other]] = step;
    }
    start[tree + 1] = kept;
  }
  const steps = items.slice(0, kept);
  return {
    start,
    steps,
    far: steps.map((step) => forest.tree[far(network, step)]),
    price: new Float64Array(steps).map((step) => Math.abs(reduced[step >> 1])),
  };
}

/** Shortest paths between whole trees, in reduced costs. All lanes that join the same two trees share one. */
export class TreePaths {
  readonly distance: Float64Array;
  private readonly reachedBy: Int32Array;
  private readonly graphs: (() => TreeGraph)[];
  private readonly heap = new Heap();

  /** With `backward`, distances are to the origin instead of from it. */
  constructor(
    private readonly residual: Residual,
    private readonly shortlists: Shortlists,
    backward = false,
  ) {
    this.graphs = shortlists.map((shortlist) => lazy(() => treeGraphOf(residual, shortlist().steps, backward)));
    this.distance = new Float64Array(residual.forest.roots.length);
    this.reachedBy = new Int32Array(this.distance.length);
  }

  searchFrom(origin: number): Float64Array {
    for (const [tier, graph] of this.graphs.entries()) {
      const { limit } = this.shortlists[tier]();
      if (this.search(graph(), origin).every((distance) => distance <= limit)) break;
    }
    return this.distance;
  }

  /** The steps from the origin of the last forward search. */
  stepsTo(tree: number): number[] {
    const { network, forest } = this.residual;
    const path: number[] = [];
    for (let step = this.reachedBy[tree]; step >= 0; step = this.reachedBy[forest.tree[stepFrom(network, step)]])
      path.push(step);
    return path.reverse();
  }

  private search({ start, far, price, steps }: TreeGraph, origin: number): Float64Array {
    const { distance, reachedBy, heap } = this;
    distance.fill(Infinity);
    distance[origin] = 0;
    reachedBy[origin] = -1;
    for (heap.push(0, origin); heap.size;) {
      const reached = heap.leastKey;
      const tree = heap.pop();
      if (reached > distance[tree]) continue;
      for (let at = start[tree], end = start[tree + 1]; at < end; at++) {
        const through = reached + price[at];
        if (through >= distance[far[at]]) continue;
        distance[far[at]] = through;
        reachedBy[far[at]] = steps[at];
        heap.push(through, far[at]);
      }
    }
    return distance;
  }
}
