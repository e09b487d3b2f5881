import { FALLS, type Residual, RISES } from "./residual";

const FIRST_SORTED = 8;

/** Steps by node or by tree. A search reads only the cheapest few of a list, so each is sorted on demand. */
export class StepLists {
  readonly start: Int32Array;
  readonly steps: Int32Array;
  /** For each list, the position up to which it is sorted. */
  readonly sortedTo: Int32Array;
  private prices = new Float64Array(0);

  /** Lists the steps that leave each node, or that arrive if `backward`. `byTree` keeps only those between trees. */
  constructor(
    private readonly residual: Residual,
    backward: boolean,
    byTree: boolean,
  ) {
    const { network, forest, moves } = residual;
    const listOf = byTree ? forest.tree : forest.tree.map((_, node) => node);
    const [near, far] = backward ? [network.head, network.tail] : [network.tail, network.head];
    const start = new Int32Array((byTree ? forest.roots.length : network.nodes) + 1);
    for (let arc = 0; arc < moves.length; arc++) {
      const a = listOf[near[arc]];
      const b = listOf[far[arc]];
      if (a === b) continue;
      if (moves[arc] & RISES) start[a + 1]++;
      if (moves[arc] & FALLS) start[b + 1]++;
    }
    for (let list = 1; list < start.length; list++) start[list] += start[list - 1];
    const next = start.slice();
    const steps = new Int32Array(start[start.length - 1]);
    for (let arc = 0; arc < moves.length; arc++) {
      const a = listOf[near[arc]];
      const b = listOf[far[arc]];
      if (a === b) continue;
      if (moves[arc] & RISES) steps[next[a]++] = 2 * arc;
      if (moves[arc] & FALLS) steps[next[b]++] = 2 * arc + 1;
    }
    this.start = start;
    this.steps = steps;
    this.sortedTo = start.slice();
  }

  /** Sorts some more of a list: a few at first, then three times as many as before. */
  sortMore(list: number): void {
    const from = this.sortedTo[list];
    const steps = this.steps.subarray(from, this.start[list + 1]);
    const wanted = Math.min(steps.length, Math.max(FIRST_SORTED, 3 * (from - this.start[list])));
    if (this.prices.length < wanted) this.prices = new Float64Array(2 * wanted);
    const { prices } = this;
    const { reduced } = this.residual;
    // The front of the list is a heap of the cheapest so far, dearest on top.
    const sink = (at: number, size: number, step: number, price: number): void => {
      for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
        if (child + 1 < size && prices[child + 1] > prices[child]) child++;
        if (prices[child] <= price) break;
        prices[at] = prices[child];
        steps[at] = steps[child];
        at = child;
      }
      prices[at] = price;
      steps[at] = step;
    };
    for (let at = wanted - 1; at >= 0; at--) sink(at, wanted, steps[at], Math.abs(reduced[steps[at] >> 1]));
    for (let at = wanted; at < steps.length; at++) {
      const step = steps[at];
      const price = Math.abs(reduced[step >> 1]);
      if (price >= prices[0]) continue;
      steps[at] = steps[0];
      sink(0, wanted, step, price);
    }
    for (let size = wanted - 1; size > 0; size--) {
      const step = steps[size];
      steps[size] = steps[0];
      sink(0, size, step, prices[size]);
    }
    this.sortedTo[list] = from + wanted;
  }
}
