import { Heap } from "../heap";
import { ceilingOf, type Network } from "../network/graph";
import { carefulSum } from "../numbers";
import type { Detour, Detours, Direction, PricedOptimum } from "../optimum";
import { Exits } from "./exits";
import type { Stake } from "./stake";

const FIRST_SHARED = 32;
/** How many of a node's steps are read before the heap is asked again. */
const STEPS_AT_ONCE = 24;

/**
 * The ways back round one lane of an optimal flow, the cheapest first, each taken in full before the next is sought
 * (successive shortest paths). A search reads only the steps that are cheaper than the path it finds.
 */
class DetourPaths implements Detours {
  private readonly flow: Float64Array;
  private readonly cost: Float64Array;
  private readonly exits: Exits;
  private readonly shared = new Map<number, { detours: Detour[]; isWhole: boolean }>();

  /** By node: the most that any leaf can send to it. */
  private readonly largestLeaf: Float64Array;

  /** The state of one series: the flow moved so far, the steps that this opened, and how far prices have fallen. */
  private readonly moved: Float64Array;
  private readonly opened: (number[] | undefined)[];
  private readonly fall: Float64Array;
  /** A leaf is passed through without a stop until flow has moved at it. */
  private readonly isTouched: Uint8Array;
  private movedArcs: number[] = [];
  private touched: number[] = [];

  /** The state of one search. */
  private readonly heap = new Heap();
  private readonly distance: Float64Array;
  private readonly arrival: Int32Array;
  private readonly cursor: Int32Array;
  /** The step into the leaf that a node's arrival passed through, or -1. */
  private readonly entry: Int32Array;
  private reached: number[] = [];

  constructor(
    private readonly network: Network,
    best: PricedOptimum,
  ) {
    const { nodes, arcs } = network;
    [this.flow, this.cost] = [best.flow, best.cost];
    this.moved = new Float64Array(arcs);
    this.exits = new Exits(network, best.flow, best.reduced);
    const largest = (this.largestLeaf = new Float64Array(nodes));
    for (const exit of this.exits.only.filter((step) => step >= 0)) {
      const to = this.exits.from[exit ^ 1];
      largest[to] = Math.max(largest[to], this.room(exit));
    }
    this.opened = new Array(nodes).fill(undefined);
    this.isTouched = new Uint8Array(nodes);
    this.entry = new Int32Array(nodes);
    this.fall = new Float64Array(nodes);
    this.distance = new Float64Array(nodes).fill(Infinity);
    this.arrival = new Int32Array(nodes);
    this.cursor = new Int32Array(nodes);
  }

  *around(lane: number, direction: Direction): Generator<Detour> {
    this.reset();
    const { from } = this.exits;
    const step = 2 * lane + (direction > 0 ? 0 : 1);
    const [origin, target] = [from[step ^ 1], from[step]];
    const exit = this.exits.only[origin];
    const isShared = exit >= 0 && origin !== target && this.room(step ^ 1) === 0;
    let left = Math.min(this.room(step), isShared ? this.room(exit) : Infinity);
    const detours = isShared ? this.sharedSeries(from[exit ^ 1], target) : this.series(origin, target, lane);
    const toLeave = isShared ? this.costOf(exit) : 0;
    for (const { price, amount } of detours) {
      yield { price: toLeave + price, amount: Math.min(amount, left) };
      if (!((left -= amount) > this.network.noise)) return;
    }
  }

  /** All the lanes from one source to the customers of another have the same ways back. */
  private *sharedSeries(origin: number, target: number): Generator<Detour> {
    const key = origin * this.network.nodes + target;
    let known = this.shared.get(key) ?? { detours: [], isWhole: false };
    for (let at = 0; ; at++) {
      if (at === known.detours.length && !known.isWhole) {
        // A series cannot be resumed after another, so it goes on to what any lane may need of it.
        this.shared.set(key, (known = { detours: [], isWhole: true }));
        let left = this.largestLeaf[origin];
        for (const detour of this.series(origin, target, -1)) {
          const count = known.detours.push(detour);
          known.isWhole = count <= at || ((left -= detour.amount) > 0 && count < Math.max(FIRST_SHARED, 3 * at));
          if (!known.isWhole) break;
        }
      }
      if (at === known.detours.length) return;
      yield known.detours[at];
    }
  }

  private *series(origin: number, target: number, lane: number): Generator<Detour> {
    const { moved } = this;
    this.reset();
    this.touch(origin);
    this.touch(target);
    const exit = this.exits.only[target];
    if (exit >= 0) this.open(exit ^ 1);
    while (this.search(origin, target, lane)) {
      const path = this.pathBetween(origin, target);
      const amount = path.reduce((least, step) => Math.min(least, this.room(step)), Infinity);
      yield { price: carefulSum(path.map((step) => this.costOf(step))), amount };
      if (amount === Infinity) return;
      for (const step of path) {
        moved[step >> 1] += step & 1 ? -amount : amount;
        this.movedArcs.push(step >> 1);
        this.open(step ^ 1);
      }
    }
  }

  /** The steps of the latest search, from the last. The leaves on it become nodes like any other. */
  private pathBetween(origin: number, target: number): number[] {
    const { exits, arrival, entry, fall } = this;
    const path: number[] = [];
    for (let node = target; node !== origin; node = exits.from[path.at(-1)!]) {
      path.push(arrival[node]);
      if (entry[node] < 0) continue;
      path.push(entry[node]);
      const leaf = exits.from[entry[node] ^ 1];
      this.touch(leaf);
      fall[leaf] = fall[node] + exits.priceOf(arrival[node]);
    }
    return path;
  }

  /** Dijkstra's search, which says whether there is a path. Heap items are nodes, and after them each node's place in its sorted steps. */
  private search(origin: number, target: number, lane: number): boolean {
    const { heap, distance, cursor, fall, exits } = this;
    const { nodes } = this.network;
    this.reached = [];
    heap.size = 0;
    this.arrive(origin, 0, -1, -1);
    while (heap.leastKey < distance[target]) {
      const key = heap.leastKey;
      let node = heap.pop();
      if (node >= nodes) node -= nodes;
      else if (key > distance[node]) continue;
      else {
        cursor[node] = exits.firstOf(node);
        const opened = this.opened[node];
        if (opened) for (const step of opened) this.take(node, step, exits.from[step ^ 1], exits.priceOf(step), lane);
      }
      this.readOn(node, target, lane);
    }
    const length = distance[target];
    for (const node of this.reached) {
      if (distance[node] < length) {
        this.touch(node);
        fall[node] += length - distance[node];
      }
      distance[node] = Infinity;
    }
    return length < Infinity;
  }

  /** Takes a node's next few steps, and queues the rest at the least that they can cost. */
  private readOn(node: number, target: number, lane: number): void {
    const { distance, fall, isTouched } = this;
    const { start, step, price, to, priceBeyond, beyond, only } = this.exits;
    const base = distance[node] - fall[node];
    const end = start[node + 1];
    let at = this.cursor[node];
    for (const last = Math.min(end, at + STEPS_AT_ONCE); at < last; at++) {
      if (Math.max(base + price[at], distance[node]) >= distance[target]) return;
      if (beyond[at] < 0 || isTouched[to[at]]) {
        if (base + price[at] + fall[to[at]] < distance[to[at]]) this.take(node, step[at], to[at], price[at], lane);
        continue;
      }
      const through = Math.max(distance[node], base + priceBeyond[at] + fall[beyond[at]]);
      if (through < distance[beyond[at]]) this.arrive(beyond[at], through, only[to[at]], step[at]);
    }
    this.cursor[node] = at;
    if (at < end) this.heap.push(base + price[at], this.network.nodes + node);
  }

  private take(from: number, step: number, to: number, price: number, lane: number): void {
    const { network, distance, fall } = this;
    const through = distance[from] + Math.max(0, price - fall[from] + fall[to]);
    if (through < distance[to] && step >> 1 !== lane && this.room(step) > network.noise)
      this.arrive(to, through, step, -1);
  }

  private arrive(node: number, distance: number, step: number, entry: number): void {
    if (this.distance[node] === Infinity) this.reached.push(node);
    this.distance[node] = distance;
    this.arrival[node] = step;
    this.entry[node] = entry;
    this.heap.push(distance, node);
  }

  private open(step: number): void {
    const from = this.exits.from[step];
    this.touch(from);
    const steps = (this.opened[from] ??= []);
    if (!steps.includes(step)) steps.push(step);
  }

  private touch(node: number): void {
    if (!this.isTouched[node]) this.touched.push(node);
    this.isTouched[node] = 1;
  }

  private reset(): void {
    for (const arc of this.movedArcs) this.moved[arc] = 0;
    for (const node of this.touched) {
      this.fall[node] = this.isTouched[node] = 0;
      this.opened[node] = undefined;
    }
    this.movedArcs.length = this.touched.length = 0;
  }

  private costOf(step: number): number {
    return step & 1 ? -this.cost[step >> 1] : this.cost[step >> 1];
  }

  private room(step: number): number {
    const flow = this.flow[step >> 1] + this.moved[step >> 1];
    return step & 1 ? flow : ceilingOf(this.network, step >> 1) - flow;
  }
}

/** For a network or a plain linear program. */
export function detoursOf({ network, best }: Stake): Detours | undefined {
  return best.hasPrices ? (network ? new DetourPaths(network(), best) : best.detours?.()) : undefined;
}
