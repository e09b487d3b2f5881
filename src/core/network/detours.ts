import { Heap } from "../heap";
import { lazy } from "../numbers";
import type { Direction } from "../optimum";
import { isBelow } from "./forest";
import type { Residual } from "./residual";
import { StepLists } from "./step-lists";

/** The steps outside the forest that complete a reroute, and the sum of their reduced costs. */
export interface Detour {
  price: number;
  steps: number[];
}

/**
 * The cheapest reroute through an arc of the forest. The arc splits its tree in two, and the flow must
 * get back from one part to the other. The search starts from the smaller part and takes steps
 * one at a time, cheapest first, so it seldom reads more than the front of each list.
 */
export class Detours {
  private readonly heap = new Heap();
  private readonly lists: (() => StepLists)[][];
  /** Places are the nodes of the starting part, then whole trees. */
  private readonly distance: Float64Array;
  private readonly cursor: Int32Array;
  private readonly reachedBy: Int32Array;
  private readonly reachedIn: Int32Array;
  private search = 0;
  private backward = false;
  private home = 0;
  private child = 0;
  private startsBelow = false;
  private bestPrice = Infinity;
  private bestStep = -1;

  constructor(private readonly residual: Residual) {
    const places = residual.network.nodes + residual.forest.roots.length;
    this.lists = [false, true].map((backward) =>
      [false, true].map((byTree) => lazy(() => new StepLists(residual, backward, byTree))),
    );
    this.distance = new Float64Array(places);
    this.cursor = new Int32Array(places);
    this.reachedBy = new Int32Array(places);
    this.reachedIn = new Int32Array(places);
  }

  around(arc: number, direction: Direction): Detour | undefined {
    const { network, forest } = this.residual;
    const { order, position, size, tree, roots } = forest;
    const child = (this.child = forest.parentArc[network.head[arc]] === arc ? network.head[arc] : network.tail[arc]);
    const root = roots[(this.home = tree[child])];
    const flowArrivesBelow = (child === network.head[arc]) === direction > 0;
    this.startsBelow = 2 * size[child] <= size[root];
    this.backward = this.startsBelow !== flowArrivesBelow;
    this.search++;
    this.heap.size = 0;
    this.bestPrice = Infinity;

    const leave = (from: number, to: number): void => {
      for (let at = from; at < to && this.bestPrice > 0; at++) this.queueNext(order[at], 0, -1);
    };
    if (this.startsBelow) leave(position[child], position[child] + size[child]);
    else {
      leave(position[root], position[child]);
      leave(position[child] + size[child], position[root] + size[root]);
    }
    while (this.heap.leastKey < this.bestPrice) this.takeNext();
    return this.bestPrice < Infinity ? { price: this.bestPrice, steps: this.traceBack() } : undefined;
  }

  private listsOf(place: number): StepLists {
    return this.lists[this.backward ? 1 : 0][place < this.residual.network.nodes ? 0 : 1]();
  }

  private farEnd(step: number): number {
    const { tail, head } = this.residual.network;
    return ((step & 1) === 1) === this.backward ? head[step >> 1] : tail[step >> 1];
  }

  private takeNext(): void {
    const { network, forest } = this.residual;
    const distance = this.heap.leastKey;
    const place = this.heap.pop();
    const step = this.listsOf(place).steps[this.cursor[place]];
    const reached = network.nodes + forest.tree[this.farEnd(step)];
    if (reached !== network.nodes + this.home && this.reachedIn[reached] !== this.search) {
      this.reachedIn[reached] = this.search;
      this.reachedBy[reached] = step;
      this.queueNext(reached, distance, -1);
    }
    this.queueNext(place, this.distance[place], this.cursor[place] + 1);
  }

  /** Queues the next step from a place that leads somewhere new, reading its list from `at` (-1: the start). */
  private queueNext(place: number, distance: number, at: number): void {
    const { network, forest, reduced } = this.residual;
    const lists = this.listsOf(place);
    const list = place < network.nodes ? place : place - network.nodes;
    for (at = at < 0 ? lists.start[list] : at; at < lists.start[list + 1]; at++) {
      if (at === lists.sortedTo[list]) lists.sortMore(list);
      const step = lists.steps[at];
      const price = distance + Math.abs(reduced[step >> 1]);
      if (price >= this.bestPrice) return;
      const far = this.farEnd(step);
      const isHome = forest.tree[far] === this.home;
      if (isHome && isBelow(forest, far, this.child) !== this.startsBelow) {
        this.bestPrice = price;
        this.bestStep = step;
        return;
      }
      // The last sorted step is queued even if it leads nowhere new, which puts off sorting more.
      if (at + 1 < lists.sortedTo[list] && (isHome || this.reachedIn[network.nodes + forest.tree[far]] === this.search))
        continue;
      this.cursor[place] = at;
      this.distance[place] = distance;
      return this.heap.push(price, place);
    }
  }

  private traceBack(): number[] {
    const { network, forest } = this.residual;
    const steps = [this.bestStep];
    for (;;) {
      const tree = forest.tree[this.farEnd(steps[steps.length - 1] ^ 1)];
      if (tree === this.home) return this.backward ? steps : steps.reverse();
      steps.push(this.reachedBy[network.nodes + tree]);
    }
  }
}
