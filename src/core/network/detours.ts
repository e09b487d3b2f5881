import { Heap } from "../heap";
import { lazy } from "../memo";
import type { Direction } from "../optimum";
import { isBelow } from "./forest";
import { groupBy, type Network, stepFrom, stepTo } from "./network";
import type { Residual } from "./residual";
import { mayHaveMore, type Shortlist, type Shortlists } from "./shortlists";

/** The steps outside the forest that complete a reroute, and the sum of their reduced costs. */
export interface Detour {
  price: number;
  steps: number[];
}

/** The steps from each place, cheapest first. Places are the nodes, then the whole trees. */
interface StepLists {
  start: Int32Array;
  steps: Int32Array;
  price: Float64Array;
  far: Int32Array;
}

/** Sorts the prices natively and looks each step's place up, which beats a sort with a comparator. */
function sortedByPrice(steps: Int32Array, reduced: Float64Array): Int32Array {
  const prices = new Float64Array(steps.length);
  for (let i = 0; i < steps.length; i++) prices[i] = Math.abs(reduced[steps[i] >> 1]);
  const ascending = prices.slice().sort();
  const [sorted, equals] = [new Int32Array(steps.length), new Int32Array(steps.length)];
  for (let i = 0; i < steps.length; i++) {
    let low = 0;
    for (let high = steps.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ascending[middle] < prices[i]) low = middle + 1;
      else high = middle;
    }
    sorted[low + equals[low]++] = steps[i];
  }
  return sorted;
}

function stepListsOf({ network, forest, reduced }: Residual, sorted: Int32Array, backward: boolean): StepLists {
  const [near, far] = backward ? [stepTo, stepFrom] : [stepFrom, stepTo];
  const treeOf = (end: (own: Network, step: number) => number, step: number): number => forest.tree[end(network, step)];
  // Entries are steps; those of a tree's list are written as their complement.
  const entries = new Int32Array(2 * sorted.length);
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    entries[count++] = sorted[i];
    if (treeOf(near, sorted[i]) !== treeOf(far, sorted[i])) entries[count++] = ~sorted[i];
  }
  const placeOf = (entry: number): number => (entry < 0 ? network.nodes + treeOf(near, ~entry) : near(network, entry));
  const { start, items } = groupBy(entries.subarray(0, count), network.nodes + forest.roots.length, placeOf);
  const lists = { start, steps: items, price: new Float64Array(count), far: new Int32Array(count) };
  for (let at = 0; at < count; at++) {
    const step = (items[at] = items[at] < 0 ? ~items[at] : items[at]);
    lists.price[at] = Math.abs(reduced[step >> 1]);
    lists.far[at] = far(network, step);
  }
  return lists;
}

/**
 * The cheapest reroute through an arc of the forest. The arc splits its tree in two, and the flow must
 * get back from one part to the other. The search starts from the smaller part and takes steps
 * one at a time, cheapest first, so it seldom reads more than the front of each list.
 */
export class Detours {
  private readonly tiers: { shortlist: () => Shortlist; lists: (() => StepLists)[] }[];
  private readonly heap = new Heap();
  private readonly distance: Float64Array;
  private readonly cursor: Int32Array;
  /** By tree: the step that reached it, and in which search. */
  private readonly reachedBy: Int32Array;
  private readonly reachedIn: Int32Array;
  private search = 0;
  private home = 0;
  private child = 0;
  private startsBelow = false;
  private bestPrice = Infinity;
  private bestStep = -1;

  constructor(
    private readonly residual: Residual,
    shortlists: Shortlists,
  ) {
    this.tiers = shortlists.map((shortlist) => {
      const sorted = lazy(() => sortedByPrice(shortlist().steps, residual.reduced));
      return {
        shortlist,
        lists: [false, true].map((backward) => lazy(() => stepListsOf(residual, sorted(), backward))),
      };
    });
    const trees = residual.forest.roots.length;
    this.distance = new Float64Array(residual.network.nodes + trees);
    this.cursor = new Int32Array(this.distance.length);
    this.reachedBy = new Int32Array(trees);
    this.reachedIn = new Int32Array(trees);
  }

  around(arc: number, direction: Direction): Detour | undefined {
    const { network, forest } = this.residual;
    const { size, tree, roots } = forest;
    const child = (this.child = forest.parentArc[network.head[arc]] === arc ? network.head[arc] : network.tail[arc]);
    const root = roots[(this.home = tree[child])];
    this.startsBelow = 2 * size[child] <= size[root];
    const backward = this.startsBelow !== ((child === network.head[arc]) === direction > 0);
    const lone = this.startsBelow ? size[child] === 1 && child : size[root] - size[child] === 1 && root;
    for (const { shortlist, lists } of this.tiers) {
      const own = lists[backward ? 1 : 0]();
      const isDeadEnd =
        lone !== false && own.start[lone] === own.start[lone + 1] && !mayHaveMore(this.residual, lone, backward);
      if (isDeadEnd) break;
      this.searchFrom(root, own);
      if (this.bestPrice <= shortlist().limit)
        return this.bestPrice < Infinity ? { price: this.bestPrice, steps: this.traceBack(backward) } : undefined;
    }
    return undefined;
  }

  private searchFrom(root: number, lists: StepLists): void {
    const { network, forest } = this.residual;
    const { order, position, size, tree } = forest;
    const { heap, child, cursor, reachedIn } = this;
    const search = ++this.search;
    reachedIn[this.home] = search;
    heap.size = 0;
    this.bestPrice = Infinity;
    const [first, last] = [position[child], position[child] + size[child]];
    const parts = this.startsBelow ? [first, last] : [position[root], first, last, position[root] + size[root]];
    for (let part = 0; part < parts.length; part += 2) {
      for (let at = parts[part]; at < parts[part + 1]; at++)
        this.queueNext(lists, order[at], 0, lists.start[order[at]]);
    }
    while (heap.leastKey < this.bestPrice) {
      const distance = heap.leastKey;
      const place = heap.pop();
      const reached = tree[lists.far[cursor[place]]];
      if (reachedIn[reached] !== search) {
        reachedIn[reached] = search;
        this.reachedBy[reached] = lists.steps[cursor[place]];
        this.queueNext(lists, network.nodes + reached, distance, lists.start[network.nodes + reached]);
      }
      this.queueNext(lists, place, this.distance[place], cursor[place] + 1);
    }
  }

  /** Queues the next step from a place that leads somewhere new, unless one that closes the loop comes first. */
  private queueNext({ start, steps, price, far }: StepLists, place: number, distance: number, at: number): void {
    const { forest } = this.residual;
    for (const end = start[place + 1]; at < end && distance + price[at] < this.bestPrice; at++) {
      const tree = forest.tree[far[at]];
      if (this.reachedIn[tree] !== this.search) {
        this.cursor[place] = at;
        this.distance[place] = distance;
        return this.heap.push(distance + price[at], place);
      }
      if (tree !== this.home || isBelow(forest, far[at], this.child) === this.startsBelow) continue;
      this.bestPrice = distance + price[at];
      this.bestStep = steps[at];
    }
  }

  private traceBack(backward: boolean): number[] {
    const { network, forest } = this.residual;
    const steps = [this.bestStep];
    for (;;) {
      const tree = forest.tree[(backward ? stepTo : stepFrom)(network, steps[steps.length - 1])];
      if (tree === this.home) return backward ? steps : steps.reverse();
      steps.push(this.reachedBy[tree]);
    }
  }
}
