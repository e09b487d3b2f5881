import { type Fingerprint, fingerprintToggle } from "../fingerprint";
import { LIMITS } from "../limits";
import type { Pivots } from "../lp/pivots";
import { Prices } from "../lp/prices";
import { NOISE, type Parts } from "../lp/rounding";
import { indicesWhere, repeatableRandom, selected } from "../numbers";
import type { Direction } from "../optimum";
import { unevenlyScaled } from "../refusal";
import { type PlanSet, refuseIfTooLong, tooMany } from "./plan-set";
import { Watchlist } from "./watchlist";
import { WeightRegion } from "./weight-region";

/** A pivot or a change of bound. `leaving` is the entering column itself when it runs to its other bound. */
interface Edge {
  entering: number;
  direction: Direction;
  leaving: number;
  bound: number;
  step: number;
  nudgeStep: number;
  weights: number[];
}

/**
 * Walks depth first over the bases that are optimal for some positive weights. The quantities carry an
 * infinitely small random nudge, so no basis is degenerate and ties never multiply the walk needlessly.
 */
export class BasisWalk {
  private readonly nudge: Float64Array;
  private readonly prices: Prices[];
  /** The columns that may have a flow outside the basis. */
  private readonly bounded: Int32Array;
  private readonly watchlist: Watchlist;
  private readonly toggle: ReturnType<typeof fingerprintToggle>;

  /** Weights are for the costs divided by `scales`. */
  constructor(
    private readonly pivots: Pivots,
    costs: Float64Array[],
    private readonly scales: number[],
    private readonly plans: PlanSet,
    private readonly wholeUnits: boolean,
  ) {
    const { value, lower, upper, basis, matrix } = pivots;
    const random = repeatableRandom(7);
    this.toggle = fingerprintToggle(2 * value.length);
    this.prices = costs.map((cost) => new Prices(basis).setCost(cost));
    this.watchlist = new Watchlist(pivots, this.prices, scales);
    this.bounded = indicesWhere(matrix.columns, (j) => upper[j] < Infinity || lower[j] < 0);
    this.nudge = new Float64Array(value.length);
    pivots.settle();
    for (const j of basis.basic) this.nudge[j] = (1 + random()) * matrix.scale[j] * (value[j] >= upper[j] ? -1 : 1);
  }

  run(): void {
    const visited = new Set([0]);
    const path: { key: Fingerprint; edges: Edge[]; arrival?: Edge }[] = [{ key: 0, edges: this.visit(true) }];
    while (path.length) {
      const { edges, arrival } = path[path.length - 1];
      const edge = edges.pop();
      if (!edge) {
        path.pop();
        if (arrival) this.retreat(arrival);
        continue;
      }
      const key = this.keyAcross(path[path.length - 1].key, edge);
      if (visited.has(key)) continue;
      if (visited.add(key).size > LIMITS.frontierBases)
        throw tooMany(LIMITS.frontierBases, "tied ways to form its plans");
      this.advance(edge);
      path.push({ key, edges: this.visit(edge.step > 0), arrival: edge });
    }
  }

  /** The weights under which the basis is optimal, and the columns that may tie under some of them. */
  private regionOfBasis(): { region: WeightRegion; candidates: [column: number, prices: number[]][] } {
    const { pivots, prices, scales, watchlist } = this;
    const { basis, lower, upper, matrix } = pivots;
    const inParts = (j: number): Parts[] =>
      prices.map((own, k) => own.partsOf(j).map((part) => (this.wayOf(j) * part) / scales[k]));
    const region = new WeightRegion(prices.length, prices.some((own) => own.isTiered) ? inParts : undefined);
    const candidates: [number, number[]][] = [];
    const own = scales.slice();
    const { columns, isCapped } = watchlist.watched;
    const reduced = watchlist.price();
    for (let at = 0; at < columns.length; at++) {
      const j = columns[at];
      // Only a column that gains or ties in some objective can limit the weights.
      const way = isCapped[at] ? this.wayOf(j) : 1;
      let mayGain = false;
      for (let k = 0; k < own.length; k++) if (way * reduced[k][at] <= 0) mayGain = true;
      if (!mayGain || basis.slotOf[j] >= 0 || (isCapped[at] && lower[j] === upper[j])) continue;
      for (let k = 0; k < own.length; k++) own[k] = (way * reduced[k][at]) / scales[k];
      if (!region.cut(own, j)) continue;
      candidates.push([j, own.slice()]);
      refuseIfTooLong(matrix.work + region.work);
    }
    const { work } = matrix;
    const { width, isShort } = watchlist;
    const holds = watchlist.holdsAt(region.cornerWeights);
    // Work is counted as if there were no short list, so that the list brings a refusal sooner.
    if (isShort && !holds) matrix.work = work;
    else matrix.work += region.work + 20 * own.length * width + 5000;
    return holds ? { region, candidates } : this.regionOfBasis();
  }

  /** Records the present plan if the last step may have changed it, and returns the efficient edges that leave its basis. */
  private visit(hasMoved: boolean): Edge[] {
    const { pivots } = this;
    const { value, matrix } = pivots;
    if (hasMoved) pivots.settle();
    for (const own of this.prices) own.refresh();
    const { region, candidates } = this.regionOfBasis();
    // The real costs must bear out that the plan is the best under some positive weights.
    const middle = region.middle();
    if (!middle) throw unevenlyScaled();
    this.watchlist.narrowAt(middle);
    const edges: Edge[] = [];
    for (const [j, own] of candidates) {
      const weights = region.middle(own, j);
      const edge = weights && this.edgeAlong(j, weights);
      if (edge && edge.step < Infinity) edges.push(edge);
    }
    if (!hasMoved && !this.wholeUnits) return edges;
    const used = this.usedColumns();
    matrix.work += 2 * matrix.columns + 100 * used.length;
    this.plans.add(value, used, middle);
    for (const { entering, direction, step, weights } of this.wholeUnits ? edges : []) {
      const reroute = pivots.rerouteOf(entering, direction);
      const touched = Int32Array.from(new Set([...used, ...reroute.columns])).sort();
      this.plans.addWholeAlong(value, touched, reroute, step, weights);
    }
    return edges;
  }

  private usedColumns(): Int32Array {
    const { value, basis, matrix } = this.pivots;
    const inBasis = basis.basic.filter((j) => j < matrix.columns && value[j] !== 0);
    const outside = selected(this.bounded, (j) => value[j] !== 0 && basis.slotOf[j] < 0);
    return Int32Array.from([...inBasis, ...outside]).sort();
  }

  /** The way in which a column outside the basis can move. */
  private wayOf(j: number): Direction {
    return this.pivots.value[j] < this.pivots.upper[j] ? 1 : -1;
  }

  private edgeAlong(entering: number, weights: number[]): Edge {
    const { basis, value, lower, upper, noise } = this.pivots;
    const direction = this.wayOf(entering);
    const bound = direction > 0 ? upper[entering] : lower[entering];
    const step = Math.abs(bound - value[entering]);
    const edge: Edge = { entering, direction, leaving: entering, bound, step, nudgeStep: 0, weights };
    let stepNoise = 0;
    basis.column(entering).forEach((entry, slot) => {
      const [j, size, falls] = [basis.basic[slot], Math.abs(entry), direction * entry > 0];
      const bound = falls ? lower[j] : upper[j];
      if (!Number.isFinite(bound)) return;
      const [step, nudgeStep] = [Math.abs(value[j] - bound) / size, (falls ? this.nudge[j] : -this.nudge[j]) / size];
      const ownNoise = step === 0 ? 0 : noise[j] / size + NOISE * step;
      const isTie = Math.abs(step - edge.step) <= ownNoise + stepNoise;
      if (isTie ? nudgeStep >= edge.nudgeStep : step > edge.step) return;
      Object.assign(edge, { leaving: j, bound, step, nudgeStep });
      stepNoise = ownNoise;
    });
    return edge;
  }

  private advance({ entering, direction, leaving, bound, step, nudgeStep }: Edge): void {
    this.exchange(entering, direction * step, direction * nudgeStep, leaving, bound);
  }

  private retreat({ entering, direction, leaving, step, nudgeStep }: Edge): void {
    const { basis, upper } = this.pivots;
    // Going back, the column that left moves by what it had moved forward, reversed.
    const rate = leaving === entering ? 1 : -1 / basis.column(leaving).value[basis.slotOf[entering]];
    this.exchange(
      leaving,
      -direction * step * rate,
      -direction * nudgeStep * rate,
      entering,
      direction > 0 ? 0 : upper[entering],
    );
  }

  private exchange(entering: number, amount: number, nudgeAmount: number, leaving: number, bound: number): void {
    const { pivots, nudge } = this;
    const { basis, value } = pivots;
    pivots.moveTo(entering, value[entering] + amount);
    basis.column(entering).forEach((entry, slot) => (nudge[basis.basic[slot]] -= nudgeAmount * entry));
    nudge[entering] += nudgeAmount;
    value[leaving] = bound;
    nudge[leaving] = 0;
    if (leaving !== entering && basis.pivot(basis.slotOf[leaving], entering)) pivots.settle();
  }

  /** A basis is known by which columns are in it and which are full. */
  private keyAcross(key: Fingerprint, { entering, direction, leaving, bound }: Edge): Fingerprint {
    const changed = [2 * entering, 2 * leaving];
    if (bound === this.pivots.upper[leaving]) changed.push(2 * leaving + 1);
    if (direction < 0) changed.push(2 * entering + 1);
    return changed.reduce(this.toggle, key);
  }
}
