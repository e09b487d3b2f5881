import { Heap } from "../heap";
import { groupBy, stepFrom, stepTo } from "./network";
import type { Residual } from "./residual";

/** Shortest paths between whole trees, in reduced costs. All lanes that join the same two trees share one. */
export class TreePaths {
  readonly distance: Float64Array;
  private readonly reachedBy: Int32Array;
  private readonly start: Int32Array;
  private readonly steps: Int32Array;
  private readonly far: Int32Array;
  private readonly price: Float64Array;
  private readonly heap = new Heap();

  /** With `backward`, distances are to the origin instead of from it. */
  constructor(
    private readonly residual: Residual,
    crossing: Int32Array,
    backward = false,
  ) {
    const { network, forest, reduced } = residual;
    const trees = forest.roots.length;
    const [near, far] = backward ? [stepTo, stepFrom] : [stepFrom, stepTo];
    const { start, items } = groupBy(crossing, trees, (step) => forest.tree[near(network, step)]);
    this.start = new Int32Array(trees + 1);
    const slot = new Int32Array(trees).fill(-1);
    let kept = 0;
    // Only the cheapest step between two trees matters.
    for (let tree = 0; tree < trees; tree++) {
      for (let at = start[tree]; at < start[tree + 1]; at++) {
        const step = items[at];
        const other = forest.tree[far(network, step)];
        if (slot[other] < this.start[tree]) items[(slot[other] = kept++)] = step;
        else if (Math.abs(reduced[step >> 1]) < Math.abs(reduced[items[slot[other]] >> 1])) items[slot[other]] = step;
      }
      this.start[tree + 1] = kept;
    }
    this.steps = items.slice(0, kept);
    this.far = new Int32Array(kept);
    this.price = new Float64Array(kept);
    for (let at = 0; at < kept; at++) {
      this.far[at] = forest.tree[far(network, items[at])];
      this.price[at] = Math.abs(reduced[items[at] >> 1]);
    }
    this.distance = new Float64Array(trees);
    this.reachedBy = new Int32Array(trees);
  }

  searchFrom(origin: number): Float64Array {
    const { distance, reachedBy, start, far, price, steps, heap } = this;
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

  /** The steps from the origin of the last forward search. */
  stepsTo(tree: number): number[] {
    const { network, forest } = this.residual;
    const path: number[] = [];
    for (let step = this.reachedBy[tree]; step >= 0; step = this.reachedBy[forest.tree[stepFrom(network, step)]])
      path.push(step);
    return path.reverse();
  }
}
