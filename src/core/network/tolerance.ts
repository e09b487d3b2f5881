import { Heap } from "../heap";
import { lazy } from "../memo";
import { selected } from "../numbers";
import { exactly, type Tolerance } from "../optimum";
import { closeLoop, isBelow, treeDistance } from "./forest";
import { linkedWeights } from "./linked-weights";
import { stepsOnLoops } from "./loops";
import { stepFrom, stepTo } from "./graph";
import { crossingSteps, FALLS, type Residual } from "./residual";
import { priceLimits, stepsUpTo } from "./shortlists";
import { GAP, Labels, walkRatio, Walks, type Weights } from "./walks";

/** Elementary operations for the exact search: counted in work, not time, so that answers repeat. */
const TOLERANCE_BUDGET = 2e8;

/** A part of the search: its reroutes enter the tree of `top` only below that node, or only elsewhere. */
interface Branch {
  top: number;
  below: boolean;
  within?: Branch;
}

/** The first arc from `arc` on that costs no more than `most` once it has moved by `ratio`, or the number of arcs. */
function nextWithin(most: number, reduced: Float64Array, ratio: number, weight: Float64Array, arc: number): number {
  const weighted = Math.min(weight.length, reduced.length);
  while (arc < weighted && Math.abs(reduced[arc]) - ratio * weight[arc] > most) arc++;
  while (arc >= weighted && arc < reduced.length && Math.abs(reduced[arc]) > most) arc++;
  return arc;
}

/**
 * The least-ratio reroute passes through each tree of used lanes at most once. So it is either one
 * step within a tree (Wendell's formula), or a loop of trees, found by branch and bound on where it enters them.
 */
class ToleranceSearch {
  private readonly weights: Weights;
  private readonly labels: () => Labels;
  private ratio = Infinity;
  private loop?: number[];

  constructor(
    private readonly residual: Residual,
    private readonly weight: Float64Array,
  ) {
    const ofArc = (arc: number): number => (arc >= 0 && arc < weight.length ? weight[arc] : 0);
    this.weights = { ofArc, aboveNode: new Float64Array(residual.forest.parentArc).map(ofArc) };
    this.labels = lazy(() => new Labels(residual.network.nodes));
  }

  /** A good reroute among the cheapest steps rules out most of the others. */
  run(cheapest: Int32Array, budget: number): Tolerance {
    const { network, forest } = this.residual;
    const isDegenerate = forest.roots.length > 1;
    this.searchWithinTrees(cheapest);
    if (isDegenerate && this.ratio > 0)
      this.relax(new Walks(this.residual, this.weights, this.onLoops(this.promising(cheapest)), this.labels()));
    const steps = this.ratio > 0 ? this.promisingOfAll(cheapest) : new Int32Array(0);
    this.searchWithinTrees(steps);
    const bound = isDegenerate ? this.searchAcrossTrees(this.onLoops(steps), budget) : Infinity;
    const found = exactly(this.ratio, this.loop && closeLoop(network, forest, this.loop));
    return bound >= this.ratio * (1 - 2 * GAP) ? found : { ...found, value: bound, exact: false };
  }

  private searchWithinTrees(steps: Int32Array): void {
    const { network, forest, reduced } = this.residual;
    const { tail, head } = network;
    const { tree, parent, order } = forest;
    const { ofArc, aboveNode } = this.weights;
    const toRoot = new Float64Array(network.nodes);
    for (let at = 0; at < order.length; at++) {
      const node = order[at];
      if (parent[node] >= 0) toRoot[node] = toRoot[parent[node]] + aboveNode[node];
    }
    for (let i = 0; i < steps.length; i++) {
      const arc = steps[i] >> 1;
      if (tree[tail.at(arc)] !== tree[head.at(arc)]) continue;
      if (Math.abs(reduced.at(arc)) >= this.ratio * (ofArc(arc) + toRoot[tail.at(arc)] + toRoot[head.at(arc)]))
        continue;
      this.tryLoop([steps[i]]);
    }
  }

  private onLoops(steps: Int32Array): Int32Array {
    return stepsOnLoops(this.residual, crossingSteps(this.residual, steps));
  }

  /** Returns a lower bound for the loops that the budget left unexplored. */
  private searchAcrossTrees(steps: Int32Array, budget: number): number {
    const walks = new Walks(this.residual, this.weights, steps, this.labels());
    const open: { branch?: Branch; top: number }[] = [];
    const queue = new Heap();
    const explore = (branch?: Branch): void => {
      const weakest = this.relax(walks, branch);
      if (weakest) queue.push(weakest.ratio, open.push({ branch, top: this.splitPoint(weakest.walk) }) - 1);
    };
    explore();
    const floor = queue.size ? this.linkedBound(steps) : 0;
    while (Math.max(floor, queue.leastKey) < this.ratio * (1 - GAP) && walks.work < budget) {
      const { branch, top } = open[queue.pop()];
      for (const below of [true, false]) explore({ top, below, within: branch });
    }
    return Math.max(floor, queue.leastKey);
  }

  /** A second lower bound for the loops of `steps`, which holds up where that of the walks is weakest. */
  private linkedBound(steps: Int32Array): number {
    const walks = new Walks(this.residual, linkedWeights(this.residual, this.weights, steps), steps, this.labels());
    return walks.descend(this.ratio, new Uint8Array(this.residual.network.nodes).fill(1), (walk, ratio) => {
      this.tryLoopsOf(walk);
      return ratio;
    });
  }

  /** Drops the steps that cost more than a whole loop could gain at the best ratio so far. */
  private promising(steps: Int32Array): Int32Array {
    const { reduced } = this.residual;
    const most = this.mostGain(steps);
    return most === Infinity
      ? steps
      : selected(steps, (step) => Math.abs(reduced.at(step >> 1)) - this.ratio * this.weights.ofArc(step >> 1) <= most);
  }

  /** The same for all steps, in one pass unless the `likely` ones understate the gain. */
  private promisingOfAll(likely: Int32Array): Int32Array {
    const { moves } = this.residual;
    const reduced = this.residual.reduced.view();
    const { ratio, weight } = this;
    for (let most = this.mostGain(likely); ;) {
      const kept: number[] = [];
      for (let arc = 0; (arc = nextWithin(most, reduced, ratio, weight, arc)) < moves.length; arc++) {
        if (moves[arc]) kept.push(2 * arc + (moves[arc] === FALLS ? 1 : 0));
      }
      const steps = new Int32Array(kept);
      const actual = this.mostGain(steps);
      if (actual <= most) return steps;
      most = actual;
    }
  }

  /** A loop crosses each tree once at most, and leaves it by one step. */
  private mostGain(steps: Int32Array): number {
    const { network, forest, reduced } = this.residual;
    const { ratio } = this;
    if (ratio === Infinity) return Infinity;
    const { ofArc, aboveNode } = this.weights;
    const height = new Float64Array(network.nodes);
    const across = new Float64Array(forest.roots.length);
    for (let at = network.nodes - 1; at >= 0; at--) {
      const node = forest.order[at];
      const above = forest.parent[node];
      if (above < 0) continue;
      across[forest.tree[node]] = Math.max(across[forest.tree[node]], height[above] + height[node] + aboveNode[node]);
      height[above] = Math.max(height[above], height[node] + aboveNode[node]);
    }
    const onLeaving = new Float64Array(forest.roots.length);
    for (let i = 0; i < steps.length; i++) {
      const gain = ratio * ofArc(steps[i] >> 1) - Math.abs(reduced.at(steps[i] >> 1));
      if (gain <= 0) continue;
      const tree = forest.tree[stepFrom(network, steps[i])];
      onLeaving[tree] = Math.max(onLeaving[tree], gain);
    }
    return across.reduce((total, width, tree) => total + ratio * width + onLeaving[tree], 0);
  }

  /** The least-ratio walk of a branch, unless no walk there beats the best reroute. */
  private relax(walks: Walks, branch?: Branch): { ratio: number; walk: number[] } | undefined {
    const { order, position, size, tree, roots } = this.residual.forest;
    const open = new Uint8Array(order.length).fill(1);
    for (let rule = branch; rule; rule = rule.within) {
      const root = roots[tree[rule.top]];
      for (const node of order.subarray(position[root], position[root] + size[root])) {
        if (isBelow(this.residual.forest, node, rule.top) !== rule.below) open[node] = 0;
      }
    }
    let weakest: { ratio: number; walk: number[] } | undefined;
    walks.descend(this.ratio, open, (walk, ratio) => {
      this.tryLoopsOf(walk);
      if (!weakest || ratio < weakest.ratio) weakest = { ratio, walk };
      return Math.min(this.ratio, ratio);
    });
    return weakest && weakest.ratio < this.ratio * (1 - GAP) ? weakest : undefined;
  }

  /** Cuts a walk into reroutes wherever it comes back to a tree. */
  private tryLoopsOf(walk: number[]): void {
    const { network, forest } = this.residual;
    const path: number[] = [];
    const left: number[] = [];
    for (const step of walk) {
      path.push(step);
      left.push(forest.tree[stepFrom(network, step)]);
      const since = left.indexOf(forest.tree[stepTo(network, step)]);
      if (since < 0) continue;
      left.length = since;
      this.tryLoop(path.splice(since));
    }
  }

  private tryLoop(steps: number[]): void {
    const ratio = walkRatio(this.residual, this.weights, steps);
    if (ratio >= this.ratio) return;
    this.ratio = ratio;
    this.loop = steps;
  }

  /** A node that separates the two entries to one tree which overcount the most weight. */
  private splitPoint(walk: number[]): number {
    const { network, forest } = this.residual;
    const entries = walk.map((step) => stepTo(network, step));
    const exits = walk.map((_, i) => stepFrom(network, walk[(i + 1) % walk.length]));
    const between = (i: number, j: number): number =>
      treeDistance(forest, this.weights.aboveNode, entries[i], exits[j]);
    let [a, b, most] = [0, 0, -Infinity];
    for (let i = 0; i < walk.length; i++) {
      for (let j = 0; j < i; j++) {
        if (forest.tree[entries[i]] !== forest.tree[entries[j]]) continue;
        const overcount = between(i, i) + between(j, j) - between(i, j) - between(j, i);
        if (overcount > most) [a, b, most] = [entries[i], entries[j], overcount];
      }
    }
    const [fromA, fromB]: number[][] = [[], []];
    while (a !== b) {
      if (forest.depth[a] >= forest.depth[b]) a = forest.parent[fromA[fromA.push(a) - 1]];
      else b = forest.parent[fromB[fromB.push(b) - 1]];
    }
    const path = [...fromA, ...fromB.reverse()];
    return path[path.length >> 1];
  }
}

export function networkTolerance(residual: Residual, weight: Float64Array, budget = TOLERANCE_BUDGET): Tolerance {
  const cheapest = stepsUpTo(residual, priceLimits(residual, [1.5])[0]);
  return new ToleranceSearch(residual, weight).run(cheapest, budget);
}
