import { treeDistance } from "./forest";
import { groupBy, stepFrom, stepTo } from "./graph";
import type { Residual } from "./residual";

/** Ratios that differ by less than this share count as equal. */
export const GAP = 1e-10;
const PLAIN_TRIES = 12;

/** How far costs move per unit of tolerance: by arc, and for the forest's arc above each node. */
export interface Weights {
  ofArc(arc: number): number;
  aboveNode: Float64Array;
}

/** Price over weight of the walk that takes `steps` in turn and follows the trees between them. */
export function walkRatio({ network, forest, reduced }: Residual, weights: Weights, steps: number[]): number {
  let price = 0;
  let weight = 0;
  steps.forEach((step, i) => {
    const onward = stepFrom(network, steps[(i + 1) % steps.length]);
    price += Math.abs(reduced.at(step >> 1));
    weight += weights.ofArc(step >> 1) + treeDistance(forest, weights.aboveNode, stepTo(network, step), onward);
  });
  return weight > 0 ? price / weight : Infinity;
}

/** What a search keeps by node. Each search starts afresh, so those on one plan can share them. */
export class Labels {
  readonly leaving: Float64Array;
  readonly arriving: Float64Array;
  readonly arrivalStep: Int32Array;
  readonly entry: Int32Array;
  readonly seen: Int32Array;
  /** The nodes whose `leaving` fell in this round. */
  readonly fallen: Int32Array;
  /** For each node, its two best ways in from different neighbours. */
  readonly label: Float64Array;
  readonly labelEntry: Int32Array;
  readonly bestVia: Int32Array;

  constructor(nodes: number) {
    this.leaving = new Float64Array(nodes);
    this.arriving = new Float64Array(nodes);
    this.arrivalStep = new Int32Array(nodes);
    this.entry = new Int32Array(nodes);
    this.seen = new Int32Array(nodes);
    this.fallen = new Int32Array(nodes);
    this.label = new Float64Array(2 * nodes);
    this.labelEntry = new Int32Array(2 * nodes);
    this.bestVia = new Int32Array(nodes);
  }
}

/**
 * Finds closed walks with a low ratio, by Bellman-Ford. A walk may pass through a tree twice and
 * count an arc in both directions, so the least ratio of a walk is a lower bound for that of a reroute.
 */
export class Walks {
  /** Elementary operations so far, as if every round crossed every tree. */
  work = 0;
  /** Grouped by the node that they leave, from that node's `firstStep`. */
  private readonly steps: Int32Array;
  private readonly firstStep: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly price: Float64Array;
  private readonly weight: Float64Array;
  private readonly length: Float64Array;
  /** How many nodes the trees have that the steps touch. */
  private readonly nodes: number;
  /** By tree: whether an arrival fell since it was last crossed. After the first rounds, few have. */
  private readonly isStale: Uint8Array;
  private falls = 0;

  constructor(
    private readonly residual: Residual,
    private readonly weights: Weights,
    given: Int32Array,
    private readonly labels: Labels,
  ) {
    const { network, forest, reduced } = residual;
    const { start, items: steps } = groupBy(given, network.nodes, (step) => stepFrom(network, step));
    [this.steps, this.firstStep] = [steps, start];
    this.from = steps.map((step) => stepFrom(network, step));
    this.to = steps.map((step) => stepTo(network, step));
    this.price = new Float64Array(steps).map((step) => Math.abs(reduced.at(step >> 1)));
    this.weight = new Float64Array(steps).map((step) => weights.ofArc(step >> 1));
    this.length = new Float64Array(steps.length);
    const touched = new Uint8Array(forest.roots.length);
    for (const node of this.to) touched[forest.tree[node]] = 1;
    this.nodes = touched.reduce((count, isTouched, tree) => count + isTouched * forest.size[forest.roots[tree]], 0);
    this.isStale = new Uint8Array(touched.length);
  }

  /**
   * Lowers `level` until no walk lies under it (Dinkelbach), and returns it. `visit` sees each walk that is found, and
   * returns a ratio to go on from. Where that creeps, the search tries halfway down to what it has ruled out.
   */
  descend(level: number, open: Uint8Array, visit: (walk: number[], ratio: number) => number): number {
    for (let tries = 0, floor = 0; level > 0; tries++) {
      const leaps = tries >= PLAIN_TRIES && floor < 0.99 * level;
      const tried = leaps ? (floor + level) / 2 : level * (1 - GAP);
      const found = this.below(tried, open);
      if (!found.length && !leaps) break;
      if (!found.length) floor = tried;
      for (const walk of found) level = Math.min(level, visit(walk, walkRatio(this.residual, this.weights, walk)));
    }
    return level;
  }

  /** Closed walks with a ratio under `level` that enter trees only at `open` nodes; none if there is none. */
  private below(level: number, open: Uint8Array): number[][] {
    const { to, price, weight, length } = this;
    const { leaving, arriving, entry } = this.labels;
    const gain = level === Infinity ? 1 : level;
    for (let i = 0; i < length.length; i++) {
      length[i] = open[to[i]] ? (level === Infinity ? 0 : price[i]) - gain * weight[i] : Infinity;
    }
    leaving.fill(0);
    arriving.fill(Infinity);
    entry.fill(-1);
    this.takeSteps(0, length.length);
    // Labels that still fall after this many rounds without such a walk are circling on rounding.
    for (let round = 0; round <= 2 * this.nodes + 2; round++) {
      this.work += length.length + 8 * this.nodes;
      this.crossStaleTrees(gain);
      if (!this.falls) break;
      const walks = this.closedWalks().filter((walk) => walkRatio(this.residual, this.weights, walk) < level);
      if (walks.length) return walks;
    }
    return [];
  }

  private takeSteps(start: number, end: number): void {
    const { from, to, length, isStale } = this;
    const { tree } = this.residual.forest;
    const { leaving, arriving, arrivalStep } = this.labels;
    for (let i = start; i < end; i++) {
      const through = leaving[from[i]] + length[i];
      if (through >= arriving[to[i]]) continue;
      arriving[to[i]] = through;
      arrivalStep[to[i]] = i;
      isStale[tree[to[i]]] = 1;
    }
  }

  private crossStaleTrees(gain: number): void {
    const { isStale } = this;
    const { roots, position, size } = this.residual.forest;
    this.falls = 0;
    for (let tree = 0; tree < isStale.length; tree++) {
      if (!isStale[tree]) continue;
      isStale[tree] = 0;
      this.crossTree(position[roots[tree]], position[roots[tree]] + size[roots[tree]], gain);
    }
  }

  /** Carries arrivals to every node of the tree at those positions, without turning back, and on along its steps. */
  private crossTree(start: number, end: number, gain: number): void {
    const { arriving, label, labelEntry, bestVia, leaving, entry, fallen } = this.labels;
    const { order, parent } = this.residual.forest;
    const { aboveNode } = this.weights;
    for (let at = start; at < end; at++) {
      const node = order[at];
      label[2 * node] = arriving[node];
      label[2 * node + 1] = Infinity;
      labelEntry[2 * node] = bestVia[node] = node;
    }
    for (let at = end - 1; at > start; at--) {
      const node = order[at];
      this.offer(parent[node], node, 2 * node, gain * aboveNode[node]);
    }
    for (let at = start; at < end; at++) {
      const node = order[at];
      const above = parent[node];
      if (above >= 0) this.offer(node, above, 2 * above + (bestVia[above] === node ? 1 : 0), gain * aboveNode[node]);
      if (label[2 * node] >= leaving[node] * (1 + 1e-14)) continue;
      leaving[node] = label[2 * node];
      entry[node] = labelEntry[2 * node];
      fallen[this.falls++] = node;
      this.takeSteps(this.firstStep[node], this.firstStep[node + 1]);
    }
  }

  private offer(node: number, via: number, slot: number, gain: number): void {
    const { label, labelEntry, bestVia } = this.labels;
    const value = label[slot] - gain;
    let at = 2 * node + 1;
    if (value >= label[at]) return;
    if (value < label[at - 1]) {
      label[at] = label[at - 1];
      labelEntry[at] = labelEntry[--at];
      bestVia[node] = via;
    }
    label[at] = value;
    labelEntry[at] = labelEntry[slot];
  }

  /** The loops among the labels' predecessors. A new one leads through a label that fell. */
  private closedWalks(): number[][] {
    const { from } = this;
    const { seen, fallen, entry, arrivalStep } = this.labels;
    const walks: number[][] = [];
    seen.fill(-1);
    for (let at = 0; at < this.falls; at++) {
      let node = fallen[at];
      for (; seen[node] < 0 && entry[node] >= 0; node = from[arrivalStep[entry[node]]]) seen[node] = at;
      if (seen[node] !== at) continue;
      const walk: number[] = [];
      const first = node;
      do {
        walk.push(this.steps[arrivalStep[entry[node]]]);
        node = from[arrivalStep[entry[node]]];
      } while (node !== first);
      walks.push(walk.reverse());
    }
    return walks;
  }
}
