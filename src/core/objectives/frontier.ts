import { formatCount, LIMITS } from "../limits";
import { TINY } from "../lp/basis";
import { narrowGaps } from "../lp/narrow-gaps";
import type { Pivots } from "../lp/pivots";
import type { Program } from "../lp/program";
import { pivotsAt } from "../lp/solver";
import { carefulSum, repeatableRandom, typicalMagnitude } from "../numbers";
import type { Direction, Solver } from "../optimum";
import { snapToBounds } from "../problem";
import { Refusal } from "../refusal";
import { weightedSum } from "./compromise";
import { WeightRegion } from "./weight-region";

/** A plan that no other beats in every objective. */
export interface EfficientPlan {
  /** The columns with a flow, in order, and those flows. */
  columns: Int32Array;
  flows: Float64Array;
  totals: number[];
  /** Positive weights under which the plan is optimal. */
  weights: number[];
}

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

/** Two sums of random codes, one per column that is basic or full. Equal sums mean the same basis. */
type BasisKey = [number, number];

export function flowOf({ columns, flows }: EfficientPlan, length: number): Float64Array {
  const flow = new Float64Array(length);
  columns.forEach((column, i) => (flow[column] = flows[i]));
  return flow;
}

function tooMany(limit: number, what: string): Refusal {
  const advice = 'Use fewer objectives or a smaller model, or explore the trade-off with PAYOFF and "weights".';
  return new Refusal(`The frontier has more than the limit of ${formatCount(limit)} ${what}. ${advice}`, "#N/A");
}

/**
 * Walks depth first over the bases that are optimal for some positive weights. The quantities carry an
 * infinitely small random nudge, so no basis is degenerate and ties never multiply the walk needlessly.
 */
class FrontierWalk {
  private readonly plans = new Map<string, EfficientPlan>();
  private readonly nudge: Float64Array;
  private readonly reduced: Float64Array[];

  private readonly codes: Float64Array;
  private readonly mayGain: Uint8Array;

  constructor(
    private readonly pivots: Pivots,
    private readonly costs: Float64Array[],
    private readonly scaled: Float64Array[],
    private readonly scales: number[],
    private readonly wholeUnits: boolean,
  ) {
    const { value, upper, basis, valueNoise } = pivots;
    const random = repeatableRandom(7);
    this.codes = new Float64Array(4 * value.length).map(() => Math.floor(random() * 2 ** 31));
    this.reduced = costs.map(() => new Float64Array(value.length));
    this.mayGain = new Uint8Array(pivots.program.columns);
    this.nudge = new Float64Array(value.length);
    for (const j of basis.basic) this.nudge[j] = (1 + random()) * (value[j] >= upper[j] - valueNoise ? -1 : 1);
  }

  run(): EfficientPlan[] {
    const visited = new Set(["0,0"]);
    const path: { key: BasisKey; edges: Edge[]; arrival?: Edge }[] = [{ key: [0, 0], edges: this.visit() }];
    while (path.length) {
      const { edges, arrival } = path[path.length - 1];
      const edge = edges.pop();
      if (!edge) {
        path.pop();
        if (arrival) this.retreat(arrival);
        continue;
      }
      const key = this.keyAcross(path[path.length - 1].key, edge);
      if (visited.has(key.join())) continue;
      if (visited.add(key.join()).size > LIMITS.frontierBases)
        throw tooMany(LIMITS.frontierBases, "tied ways to form its plans");
      this.advance(edge);
      path.push({ key, edges: this.visit(), arrival: edge });
    }
    return [...this.plans.values()];
  }

  /** Records the present plan, and returns the efficient edges that leave its basis. */
  private visit(): Edge[] {
    const { pivots, reduced } = this;
    const { basis, value, upper } = pivots;
    basis.refresh();
    const noise = this.scaled.map((cost, k) => 10 * basis.price(cost, reduced[k]));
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
    this.record(value, region.middle() ?? this.scales.map(() => 1));
    if (this.wholeUnits) for (const edge of edges) this.recordWholePlans(edge);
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

  private keyAcross(key: BasisKey, { entering, direction, leaving, bound }: Edge): BasisKey {
    return key.map((sum, half) => {
      const [ifBasic, ifFull] = [0, 2].map((state) => (column: number) => this.codes[4 * column + state + half]);
      return (
        sum +
        ifBasic(entering) -
        ifBasic(leaving) +
        (bound > 0 ? ifFull(leaving) : 0) -
        (direction < 0 ? ifFull(entering) : 0)
      );
    }) as BasisKey;
  }

  private record(value: Float64Array, scaledWeights: number[], isOnEdge = false): void {
    const { program, valueNoise } = this.pivots;
    const columns: number[] = [];
    for (let j = 0; j < program.columns; j++) if (value[j] > valueNoise) columns.push(j);
    const flows = columns.map((j) => snapToBounds(value[j], program.ceiling[j], valueNoise));
    // A vertex is known by its pattern of used and full columns; a plan along an edge also needs its flows.
    const key =
      columns.map((j, i) => (flows[i] === program.ceiling[j] ? -1 - j : j)).join() +
      (isOnEdge ? `:${flows.map(Math.round).join()}` : "");
    if (this.plans.has(key)) return;
    if (this.plans.size === LIMITS.frontierPlans) throw tooMany(LIMITS.frontierPlans, "plans");
    const totals = this.costs.map((cost) => carefulSum(columns.map((j, i) => (cost[j] ?? 0) * flows[i])));
    const weights = scaledWeights.map((weight, k) => weight / this.scales[k]);
    this.plans.set(key, { columns: Int32Array.from(columns), flows: Float64Array.from(flows), totals, weights });
  }

  private recordWholePlans({ entering, direction, step, weights }: Edge): void {
    const { value, valueNoise, basis } = this.pivots;
    const lanes = this.costs[0].length;
    const { columns, changes } = this.pivots.rerouteOf(entering, direction);
    const isWhole = (flow: number): boolean => Math.abs(flow - Math.round(flow)) <= valueNoise;
    const lead = columns.findIndex((column) => column < lanes);
    if (step === 0 || lead < 0 || basis.basic.some((j) => j < lanes && !columns.includes(j) && !isWhole(value[j])))
      return;
    const [from, to] = [0, step].map((along) => value[columns[lead]] + along * changes[lead]).sort((a, b) => a - b);
    const point = value.slice();
    for (let whole = Math.floor(from + valueNoise) + 1, tried = 0; whole < to - valueNoise; whole++) {
      if (++tried > 100 * LIMITS.frontierPlans) throw tooMany(LIMITS.frontierPlans, "plans");
      const along = (whole - value[columns[lead]]) / changes[lead];
      columns.forEach((column, i) => (point[column] = value[column] + along * changes[i]));
      if (point.subarray(0, lanes).every(isWhole)) this.record(point, weights, true);
    }
  }
}

/** Every efficient extreme plan, best first by each objective in turn. `wholeUnits` adds the whole-unit plans along the edges. */
export function frontier(program: Program, solver: Solver, costs: Float64Array[], wholeUnits = false): EfficientPlan[] {
  const narrowed = costs.map((cost) => narrowGaps([cost])[0]);
  const scales = narrowed.map(typicalMagnitude);
  const scaled = narrowed.map((cost, k) => cost.map((value) => value / scales[k]));
  const even = weightedSum(
    scaled,
    costs.map(() => 1),
  );
  const pivots = pivotsAt(program, solver.solve(even).flow.slice(0, program.columns));
  pivots.minimise(even);
  pivots.dropFixedColumns();
  return new FrontierWalk(pivots, costs, scaled, scales, wholeUnits).run().sort((a, b) => {
    const k = a.totals.findIndex((total, i) => Math.abs(total - b.totals[i]) > 1e-12 * Math.abs(total));
    return k < 0 ? 0 : a.totals[k] - b.totals[k];
  });
}
