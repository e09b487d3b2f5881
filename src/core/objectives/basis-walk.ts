import { type Fingerprint, fingerprintToggle } from "../fingerprint";
import { LIMITS } from "../limits";
import { TINY } from "../lp/basis";
import type { Pivots } from "../lp/pivots";
import { indicesWhere, repeatableRandom } from "../numbers";
import type { Direction } from "../optimum";
import { type PlanSet, tooMany } from "./plan-set";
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
  private readonly reduced: Float64Array[];
  private readonly toggle: ReturnType<typeof fingerprintToggle>;
  private readonly mayGain: Uint8Array;

  constructor(
    private readonly pivots: Pivots,
    private readonly costs: Float64Array[],
    private readonly plans: PlanSet,
    private readonly wholeUnits: boolean,
  ) {
    const { value, upper, basis, valueNoise } = pivots;
    const random = repeatableRandom(7);
    this.toggle = fingerprintToggle(2 * value.length);
    this.reduced = costs.map(() => new Float64Array(value.length));
    this.mayGain = new Uint8Array(pivots.program.columns);
    this.nudge = new Float64Array(value.length);
    for (const j of basis.basic) this.nudge[j] = (1 + random()) * (value[j] >= upper[j] - valueNoise ? -1 : 1);
  }

  run(): void {
    const visited = new Set([0]);
    const path: { key: Fingerprint; edges: Edge[]; arrival?: Edge }[] = [{ key: 0, edges: this.visit() }];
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
      path.push({ key, edges: this.visit(), arrival: edge });
    }
  }

  /** Records the present plan, and returns the efficient edges that leave its basis. */
  private visit(): Edge[] {
    const { pivots, reduced } = this;
    const { basis, value, upper } = pivots;
    basis.refresh();
    const noise = this.costs.map((cost, k) => 10 * basis.price(cost, reduced[k]));
    const region = new WeightRegion(noise);
    const prices = noise.slice();
    const priceOf = (j: number): number[] => {
      for (let k = 0; k < prices.length; k++)
        prices[k] = Math.abs(reduced[k][j]) <= noise[k] ? 0 : value[j] > 0 ? -reduced[k][j] : reduced[k][j];
      return prices;
    };
    // Only a column that gains or ties in some objective can limit the weights.
    const mayGain = this.mayGain.fill(0);
    reduced.forEach((own, k) => {
      const limit = noise[k];
      for (let j = 0; j < mayGain.length; j++) mayGain[j] |= Number(own[j] <= limit);
    });
    const candidates: number[] = [];
    for (let j = 0; j < mayGain.length; j++) {
      if ((mayGain[j] === 0 && value[j] === 0) || basis.rowOf[j] >= 0 || upper[j] === 0) continue;
      if (region.cut(priceOf(j), j)) candidates.push(j);
    }
    const edges: Edge[] = [];
    for (const j of candidates) {
      const weights = region.middle(priceOf(j));
      const edge = weights && this.edgeAlong(j, weights);
      if (edge && edge.step < Infinity) edges.push(edge);
    }
    const used = indicesWhere(mayGain.length, (j) => value[j] > 0);
    this.plans.add(value, used, region.middle() ?? this.costs.map(() => 1 / this.costs.length));
    for (const { entering, direction, step, weights } of this.wholeUnits ? edges : []) {
      const reroute = pivots.rerouteOf(entering, direction);
      const columns = Int32Array.from(new Set([...used, ...reroute.columns]))
        .filter((j) => j < mayGain.length)
        .sort();
      this.plans.addWholeAlong(value, columns, reroute, step, weights);
    }
    return edges;
  }

  private edgeAlong(entering: number, weights: number[]): Edge {
    const { basis, value, upper, valueNoise } = this.pivots;
    const direction = value[entering] > 0 ? -1 : 1;
    const bound = direction > 0 ? upper[entering] : 0;
    const edge: Edge = { entering, direction, leaving: entering, bound, step: upper[entering], nudgeStep: 0, weights };
    basis.column(entering).forEach((entry, row) => {
      const [j, size, falls] = [basis.basic[row], Math.abs(entry), direction * entry > 0];
      if (size < TINY || (!falls && upper[j] === Infinity)) return;
      const room = falls ? value[j] : upper[j] - value[j];
      const [step, nudgeStep] = [room > valueNoise ? room / size : 0, (falls ? this.nudge[j] : -this.nudge[j]) / size];
      const isTie = Math.abs(step - edge.step) <= valueNoise;
      if (isTie ? nudgeStep < edge.nudgeStep : step < edge.step)
        Object.assign(edge, { leaving: j, bound: falls ? 0 : upper[j], step, nudgeStep });
    });
    return edge;
  }

  private advance({ entering, direction, leaving, bound, step, nudgeStep }: Edge): void {
    this.exchange(entering, direction * step, direction * nudgeStep, leaving, bound);
  }

  private retreat({ entering, direction, leaving, step, nudgeStep }: Edge): void {
    const { basis, upper } = this.pivots;
    // Going back, the column that left moves by what it had moved forward, reversed.
    const rate = leaving === entering ? 1 : -1 / basis.column(leaving)[basis.rowOf[entering]];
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
    basis.column(entering).forEach((entry, row) => (nudge[basis.basic[row]] -= nudgeAmount * entry));
    nudge[entering] += nudgeAmount;
    value[leaving] = bound;
    nudge[leaving] = 0;
    if (leaving !== entering) basis.pivot(basis.rowOf[leaving], entering);
  }

  /** A basis is known by which columns are in it and which are full. */
  private keyAcross(key: Fingerprint, { entering, direction, leaving, bound }: Edge): Fingerprint {
    const changed = [2 * entering, 2 * leaving];
    if (bound > 0) changed.push(2 * leaving + 1);
    if (direction < 0) changed.push(2 * entering + 1);
    return changed.reduce(this.toggle, key);
  }
}
