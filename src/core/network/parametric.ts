import { indicesWhere, largestMagnitude, sampledQuantiles, selected } from "../numbers";
import { ceilingOf, type Network, stepTo } from "./graph";
import { newKernel } from "./kernel";
import { COST_NOISE } from "./prices";
import { NetworkSimplex, type Tree } from "./simplex";

const WATCHED_PER_NODE = 6;

/** The plans that are optimal together: one of them, and the arcs on which the others may differ from it. */
export interface Face {
  /** What a unit of the second cost is worth in the first, from 0 to `Infinity`. */
  rate: number;
  /** The arcs that are tied or have a flow, in order, with that flow and whether they are tied. */
  arcs: Int32Array;
  flows: Float64Array;
  isTied: Uint8Array;
}

/** One cost, priced by the simplex's present tree. */
class Pricing {
  readonly potential: Float64Array;
  noise = 0;

  constructor(
    private readonly network: Network,
    readonly cost: Float64Array,
  ) {
    this.potential = new Float64Array(network.nodes);
  }

  refresh({ stepUp, upward }: Tree): void {
    const { network, cost, potential } = this;
    for (let at = upward.length - 1; at >= 0; at--) {
      const step = stepUp[upward[at]];
      const arc = step >> 1;
      potential[upward[at]] =
        arc < network.arcs ? potential[stepTo(network, step)] + (step & 1 ? cost[arc] : -cost[arc]) : 0;
    }
    this.noise = 10 * COST_NOISE * largestMagnitude(potential);
  }

  reduced(arc: number, tail: number, head: number): number {
    return this.cost[arc] + this.potential[tail] - this.potential[head];
  }
}

/** The arc that pays first as the rate rises, or -1 and `Infinity`. */
interface Break {
  entering: number;
  rate: number;
}

/** Some arcs with their ends and costs side by side, as every pivot reads them all. */
interface Packed {
  arcs: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  firstCost: Float64Array;
  secondCost: Float64Array;
}

/** The arcs that are nearest to a tie at one rate. Until the prices drift by `margin`, no other can tie. */
interface Watchlist {
  packed: Packed;
  rate: number;
  potential: Float64Array;
  margin: number;
}

/** The parametric simplex for `first + rate * second`, as the rate rises from 0 without limit. */
class Sweep {
  private readonly simplex: NetworkSimplex;
  private readonly first: Pricing;
  private readonly second: Pricing;
  private readonly every: Packed;
  private readonly tail: Int32Array;
  private readonly head: Int32Array;
  /** By arc: the way that it may enter, 1 from empty and -1 from full, or 0 if it is in the tree. */
  private readonly way: Int8Array;
  private readonly flow: Float64Array;
  /** The least and the largest second cost, with 0 among them. */
  private readonly secondRange: number[];
  private watched?: Watchlist;

  constructor(
    private readonly network: Network,
    first: Float64Array,
    second: Float64Array,
  ) {
    // A kernel of its own, as others may solve between two faces.
    const simplex = (this.simplex = new NetworkSimplex(network, newKernel()));
    const shortfall = simplex.start(first);
    if (shortfall) throw network.explainShortfall(shortfall);
    const basis = simplex.optimise(first, [second]);
    [this.tail, this.head] = [network.tail.all(), network.head.all()];
    this.way = new Int8Array(network.arcs).fill(1);
    basis.forEach((step, at) => (this.way[step >> 1] = at < network.nodes ? 0 : step & 1 ? -1 : 1));
    [this.first, this.second] = [first, second].map((cost) => new Pricing(network, cost));
    this.every = this.pack(indicesWhere(network.arcs, (arc) => ceilingOf(network, arc) > 0));
    this.secondRange = [Math.min, Math.max].map((end) => second.reduce((a, b) => end(a, b), 0));
    this.flow = simplex.flows(basis);
    this.readTree();
  }

  *faces(): Generator<Face> {
    let tied: Set<number> | undefined;
    for (let isPastFace = false; ;) {
      const { entering, rate } = this.nextBreak();
      if (!tied && rate > 0) yield this.face(0, (tied = this.tiedAt(0)));
      if (entering < 0) return yield this.face(Infinity, this.tiedAt(Infinity));
      isPastFace ||= !!tied && !tied.has(entering);
      // A pivot keeps the ties at its own rate. One that moves no flow has no face beyond those of its neighbours.
      if (this.pivot(entering) === 0 || !isPastFace) continue;
      yield this.face(rate, (tied = this.tiedAt(rate).add(entering)));
      isPastFace = false;
    }
  }

  /** Every pivot that moves flow reaches another efficient plan. Ties may hold more. */
  passesMorePlansThan(most: number): boolean {
    for (let plans = 1; plans <= most;) {
      const { entering } = this.nextBreak();
      if (entering < 0) return false;
      if (this.pivot(entering) > 0) plans++;
    }
    return true;
  }

  /** Returns how much flow moved. */
  private pivot(entering: number): number {
    const { network, way, flow } = this;
    const { amount, freed } = this.simplex.enter(2 * entering + (way[entering] < 0 ? 1 : 0));
    way[entering] = 0;
    if (freed >> 1 < network.arcs) {
      way[freed >> 1] = freed & 1 ? -1 : 1;
      flow[freed >> 1] = freed & 1 ? ceilingOf(network, freed >> 1) : 0;
    }
    this.readTree();
    return amount;
  }

  private readTree(): void {
    const tree = this.simplex.tree();
    this.simplex.copyTreeFlows(tree, this.flow);
    this.first.refresh(tree);
    this.second.refresh(tree);
  }

  private nextBreak(): Break {
    const near = this.watched && this.firstBreakAmong(this.watched.packed);
    if (near && near.entering >= 0 && this.drift(this.watched!, near.rate) < this.watched!.margin) return near;
    const next = this.firstBreakAmong(this.every);
    this.watched = next.entering < 0 ? undefined : this.watchAt(next.rate);
    return next;
  }

  private watchAt(rate: number): Watchlist {
    const { first, second, flow, tail, head } = this;
    const everyArc = this.every.arcs;
    const price = (at: number): number =>
      first.reduced(at, tail[at], head[at]) + rate * second.reduced(at, tail[at], head[at]);
    const share = (WATCHED_PER_NODE * first.potential.length) / everyArc.length;
    const [margin] =
      share < 1 ? sampledQuantiles(everyArc.length, (i) => Math.max(0, price(everyArc[i])), [share]) : [Infinity];
    // A little beyond the margin, to leave room for what counts as a tie.
    const limit = 1.01 * margin + 100 * (first.noise + rate * second.noise);
    const packed = this.pack(selected(everyArc, (at) => price(at) <= limit || flow[at] > 0));
    return { packed, rate, margin, potential: first.potential.map((own, node) => own + rate * second.potential[node]) };
  }

  /** The most by which any arc's price at `rate` can be below its price when the list was made. */
  private drift(since: Watchlist, rate: number): number {
    let least = 0;
    let most = 0;
    for (let node = 0; node < since.potential.length; node++) {
      const change = this.first.potential[node] + rate * this.second.potential[node] - since.potential[node];
      if (change < least) least = change;
      if (change > most) most = change;
    }
    return most - least + (since.rate - rate) * this.secondRange[Number(rate < since.rate)];
  }

  private pack(arcs: Int32Array): Packed {
    const costsOf = ({ cost }: Pricing): Float64Array => new Float64Array(arcs).map((arc) => cost[arc]);
    const [tail, head] = [this.tail, this.head].map((ends) => arcs.map((arc) => ends[arc]));
    return { arcs, tail, head, firstCost: costsOf(this.first), secondCost: costsOf(this.second) };
  }

  private firstBreakAmong({ arcs, tail, head, firstCost, secondCost }: Packed): Break {
    const { first, second, way } = this;
    const firstPotential = first.potential;
    const secondPotential = second.potential;
    let entering = -1;
    let rate = Infinity;
    for (let i = 0; i < arcs.length; i++) {
      const own = way[arcs[i]];
      const from = tail[i];
      const to = head[i];
      const loss = own * (firstCost[i] + firstPotential[from] - firstPotential[to]);
      const gain = -own * (secondCost[i] + secondPotential[from] - secondPotential[to]);
      if (loss >= rate * gain || gain <= second.noise) continue;
      entering = arcs[i];
      rate = loss > first.noise ? loss / gain : 0;
      if (rate === 0) break;
    }
    return { entering, rate };
  }

  /** At the two ends, a tie in one cost is settled by the other. */
  private tiedAt(rate: number): Set<number> {
    const { tail, head } = this;
    const { first, second } = this;
    const isEnd = rate === 0 || rate === Infinity;
    const worth = isEnd ? 1 : rate;
    const noise = first.noise + worth * second.noise;
    const tied = new Set<number>();
    for (const at of (isEnd ? this.every : this.watched!.packed).arcs) {
      const inFirst = first.reduced(at, tail[at], head[at]);
      const inSecond = second.reduced(at, tail[at], head[at]);
      if (Math.abs(inFirst + worth * inSecond) > noise + 1e-11 * Math.abs(inFirst)) continue;
      const isLevel = Math.abs(inFirst) <= first.noise;
      if (isLevel === Math.abs(inSecond) <= second.noise && (isLevel || !isEnd)) tied.add(at);
    }
    return tied;
  }

  private face(rate: number, tied: Set<number>): Face {
    const { flow } = this;
    const kept = [...tied];
    for (const at of (this.watched?.packed ?? this.every).arcs) if (flow[at] > 0 && !tied.has(at)) kept.push(at);
    const arcs = Int32Array.from(kept).sort();
    return {
      rate,
      arcs,
      flows: new Float64Array(arcs).map((arc) => flow[arc]),
      isTied: new Uint8Array(arcs.length).map((_, i) => Number(tied.has(arcs[i]))),
    };
  }
}

/** The faces that together hold every efficient plan of two costs, from the first's best to the second's. */
export function efficientFaces(network: Network, first: Float64Array, second: Float64Array): Generator<Face> {
  return new Sweep(network, first, second).faces();
}

/** Whether the sweep alone shows that two costs have more than `most` efficient plans. That is far quicker than listing them. */
export function hasMorePlansThan(most: number, network: Network, first: Float64Array, second: Float64Array): boolean {
  return new Sweep(network, first, second).passesMorePlansThan(most);
}
