import type { Rooted } from "./forest";
import { groupBy, type Network, stepFrom, stepTo } from "./graph";

/** Costs and potentials as big integers, for models whose costs span more digits than a double holds. */
export class ExactCosts {
  readonly potential: bigint[];
  private readonly exponent: number;
  private readonly known = new Map<number, bigint>();

  constructor(
    private readonly network: Network,
    private readonly cost: Float64Array,
    { order, parent, parentArc }: Rooted,
    private readonly smallest: number,
  ) {
    this.exponent = Math.floor(Math.log10(smallest)) - 15;
    this.potential = new Array<bigint>(network.nodes).fill(0n);
    for (const node of order) {
      if (parent[node] < 0) continue;
      const step = this.costOf(parentArc[node]);
      this.potential[node] = this.potential[parent[node]] + (network.head.at(parentArc[node]) === node ? step : -step);
    }
  }

  /** Read as the decimal that was typed, so that 1e32 is exactly four times 2.5e31. */
  costOf(arc: number): bigint {
    const cost = this.cost[arc] ?? 0;
    let exact = this.known.get(cost);
    if (exact === undefined) {
      const [digits, power] = cost.toExponential(14).split("e");
      exact = BigInt(digits.replace(".", "")) * 10n ** BigInt(Math.max(0, Number(power) - 14 - this.exponent));
      this.known.set(cost, exact);
    }
    return exact;
  }

  reduced(arc: number): bigint {
    return this.costOf(arc) + this.potential[this.network.tail.at(arc)] - this.potential[this.network.head.at(arc)];
  }

  /** The reduced cost of a step that an optimal plan allows, which only rounding can make negative. */
  price(step: number): bigint {
    const price = step & 1 ? -this.reduced(step >> 1) : this.reduced(step >> 1);
    return price > 0n ? price : 0n;
  }

  toNumber(exact: bigint): number {
    return Number(`${exact}e${this.exponent}`);
  }

  /** As a number, or 0 where only the digits beyond those that were typed keep it from that. */
  rounded(exact: bigint): number {
    const value = this.toNumber(exact);
    return Math.abs(value) > 1e-12 * this.smallest ? value : 0;
  }

  /** Shortest paths from `origin` (or to it) in reduced costs; `undefined` where there is none. */
  distances(steps: Int32Array, origin: number, backward: boolean): (bigint | undefined)[] {
    const { network } = this;
    const [near, far] = backward ? [stepTo, stepFrom] : [stepFrom, stepTo];
    const { start, items } = groupBy(steps, network.nodes, (step) => near(network, step));
    const distance = new Array<bigint | undefined>(network.nodes).fill(undefined);
    distance[origin] = 0n;
    for (const open = new Set([origin]); open.size;) {
      const node = [...open].reduce((a, b) => (distance[b]! < distance[a]! ? b : a));
      open.delete(node);
      for (const step of items.subarray(start[node], start[node + 1])) {
        const reached = far(network, step);
        const through = distance[node]! + this.price(step);
        if (distance[reached] !== undefined && distance[reached] <= through) continue;
        distance[reached] = through;
        open.add(reached);
      }
    }
    return distance;
  }
}
