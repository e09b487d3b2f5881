import { snapToBounds } from "../equations";
import { type Listed, writeFlows } from "../flows";
import { largestMagnitude, tidy } from "../numbers";
import { Unbounded } from "../refusal";
import { buildForest, closeLoop, forestArcs, type Rooted } from "./forest";
import { ceilingOf, type Network, type Shortfall, stepTo } from "./graph";
import { doublesAt, integersAt, loadCosts, sharedKernel } from "./kernel";
import { priceForest } from "./prices";

/** Each node's step to its parent, then some steps outside the tree, among them the way off every full arc. */
export type Basis = Int32Array;

/** Views of the kernel's tree: by node its step to its parent and what it sends there, and the nodes, children first. */
export interface Tree {
  stepUp: Int32Array;
  sentUp: Float64Array;
  upward: Int32Array;
}

/** A longer list of steps slows a warm start more than it helps. */
const MOST_STEPS_PER_NODE = 16;

/** A pivot needs only the sign of a reduced cost, which doubles get right above this share of the largest potential. */
const DOUBTFUL_SIGN = 1e-10;

/** The trees of a basis, without the artificial arcs that join them. */
export function treesOf(network: Network, basis: Basis): Rooted {
  const { nodes, arcs } = network;
  const [parent, parentArc, order] = [0, 1, 2].map(() => new Int32Array(nodes).fill(-1));
  // The path from a node up to one that is placed is stacked from the end of `order`.
  const isMet = new Uint8Array(nodes);
  for (let first = 0, placed = 0, top = nodes; first < nodes; first++) {
    for (let node = first; node >= 0 && !isMet[node]; node = parent[node]) {
      isMet[(order[--top] = node)] = 1;
      if (basis[node] >> 1 >= arcs) continue;
      parentArc[node] = basis[node] >> 1;
      parent[node] = stepTo(network, basis[node]);
    }
    while (top < nodes) order[placed++] = order[top++];
  }
  return { parent, parentArc, order };
}

/** One run of the network simplex in kernel/. It must be done with before the next run on the same kernel begins. */
export class NetworkSimplex {
  /** How much may stay unmet at a node through rounding alone. */
  private readonly slack: number;
  /** Flows that differ by no more than this block a pivot together. */
  private readonly flowNoise: number;

  constructor(
    private readonly network: Network,
    private readonly kernel = sharedKernel(),
  ) {
    const largest = largestMagnitude(network.excess);
    this.slack = Math.max(network.noise, 1e-14 * largest);
    this.flowNoise = Math.min(network.noise / 2, 1e-12 * largest || Infinity);
  }

  /** Finds a first plan, from `earlier` if that basis still fits. Where there is none, returns a largest flow. */
  start(cost: Float64Array, earlier?: Basis): Shortfall | undefined {
    const { kernel, network, slack } = this;
    loadCosts(kernel, network, cost);
    if (earlier && earlier.length >= network.nodes) {
      const steps = kernel.begin(earlier.length, network.spareNode, this.flowNoise);
      integersAt(kernel, steps, earlier.length).set(earlier);
      if (kernel.startFrom(steps, earlier.length, slack)) return undefined;
    }
    const isLevelled = kernel.levelCosts();
    kernel.begin(0, network.spareNode, this.flowNoise);
    const hasPlan = kernel.startAfresh(slack, isLevelled);
    // Levelled costs carry rounding, so they serve only for the start.
    if (isLevelled) loadCosts(kernel, network, cost);
    if (hasPlan) return undefined;
    const flow = this.flows(this.basis());
    const { stepUp, sentUp } = this.tree();
    return {
      flow,
      left: sentUp.map((sent, node) => (stepUp[node] < 0 || stepUp[node] >> 1 >= network.arcs ? sent : 0)),
    };
  }

  /** Minimises the cost of the start, then each tie breaker, and of what still ties takes one fixed choice. */
  optimise(cost: Float64Array, tieBreakers: Float64Array[] = []): Basis {
    this.minimise(cost);
    for (const tieBreaker of tieBreakers) {
      if (!this.kernel.keepTies()) return this.basis();
      loadCosts(this.kernel, this.network, tieBreaker);
      this.minimise(tieBreaker);
    }
    if (this.kernel.keepTies()) this.kernel.breakTies();
    return this.basis();
  }

  /** The arcs with a flow under the basis that the kernel holds, in no order. `extra` is added to their flows. */
  used(basis: Basis, extra = new Map<number, number>()): Listed {
    const { network } = this;
    const { nodes, arcs, ceiling, noise } = network;
    const { sentUp } = this.tree();
    const most = (ceiling ? basis.length : nodes) + extra.size;
    const [columns, amounts] = [new Int32Array(most), new Float64Array(most)];
    let count = 0;
    for (let at = 0; at < most - extra.size; at++) {
      const arc = basis[at] >> 1;
      if (arc < 0 || arc >= arcs || (at >= nodes && !(basis[at] & 1))) continue;
      const full = ceilingOf(network, arc);
      amounts[count] = at < nodes ? snapToBounds(basis[at] & 1 ? -sentUp[at] : sentUp[at], full, noise) : full;
      if (amounts[count] > 0) columns[count++] = arc;
    }
    const places = new Map(extra.size ? Array.from(columns.subarray(0, count), (arc, at) => [arc, at]) : []);
    for (const [arc, amount] of extra) {
      if (places.has(arc)) amounts[places.get(arc)!] += amount;
      else [columns[count], amounts[count++]] = [arc, amount];
    }
    return { columns: columns.subarray(0, count), amounts: amounts.subarray(0, count) };
  }

  flows(basis: Basis): Float64Array {
    return writeFlows(this.used(basis), new Float64Array(this.network.arcs));
  }

  copyTreeFlows({ stepUp, sentUp }: Tree, flow: Float64Array): void {
    const { network } = this;
    for (let node = 0; node < network.nodes; node++) {
      const arc = stepUp[node] >> 1;
      if (arc < 0 || arc >= network.arcs) continue;
      flow[arc] = snapToBounds(stepUp[node] & 1 ? -sentUp[node] : sentUp[node], ceilingOf(network, arc), network.noise);
    }
  }

  tree(): Tree {
    const { kernel } = this;
    const { nodes } = this.network;
    kernel.settle();
    return {
      stepUp: integersAt(kernel, kernel.stepUp.value, nodes),
      sentUp: doublesAt(kernel, kernel.sentUp.value, nodes),
      upward: integersAt(kernel, kernel.upward.value, nodes),
    };
  }

  /** Takes a step as far as it goes. Returns how much moved, and the step that has become possible outside the tree. */
  enter(step: number): { amount: number; freed: number } {
    const amount = this.kernel.enter(step);
    if (amount === Infinity) throw this.endlessLoop(step);
    return { amount, freed: this.kernel.freed.value };
  }

  private basis(): Basis {
    const { kernel } = this;
    const { nodes } = this.network;
    const steps = integersAt(kernel, kernel.listSteps(), nodes + kernel.candidates.value);
    return steps.length > MOST_STEPS_PER_NODE * nodes
      ? steps.filter((step, at) => at < nodes || step & 1)
      : steps.slice();
  }

  /** Where doubles are too coarse, exact reduced costs take the place of the costs until no pivot is left. */
  private minimise(cost: Float64Array): void {
    const { kernel, network } = this;
    for (let isExact = false; ; isExact = true) {
      const before = kernel.pivots.value;
      kernel.minimise();
      if (kernel.endless.value >= 0) throw this.endlessLoop(kernel.endless.value);
      if (isExact ? kernel.pivots.value === before : !kernel.hasDoubtfulTies()) return;
      const trees = treesOf(network, this.basis());
      const { reduced, potential, exact, magnitude } = priceForest(network, cost, trees, DOUBTFUL_SIGN);
      const toRoot = potential.map((own, node) => exact?.rounded(exact.potential[node]) ?? tidy(own, magnitude));
      loadCosts(kernel, network, reduced.all(), toRoot);
    }
  }

  private endlessLoop(step: number): Unbounded {
    const { network } = this;
    const ray = closeLoop(network, buildForest(network, forestArcs(treesOf(network, this.basis()))), [step]);
    return new Unbounded(ray.columns, ray);
  }
}
