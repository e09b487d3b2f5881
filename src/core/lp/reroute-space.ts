import { typicalMagnitude } from "../numbers";
import { type Optimum, priceOf, type Reroute, weightOf } from "../optimum";
import { narrowGaps } from "./narrow-gaps";
import { Pivots } from "./pivots";
import { buildProgram, type Column } from "./program";

/** An objective's costs, and how far each moves per unit of tolerance. */
export interface Criterion {
  cost: Float64Array;
  weight: Float64Array;
}

/** A lane whose flow can move either way, with its change in each basic reroute that touches it. */
interface TwoWayLane {
  column: number;
  reroutes: number[];
  changes: number[];
}

/** The sign of a two-way lane that is not settled yet. */
export const OPEN = 2;

/** The least tolerance at which the reroute is no worse in any objective. */
export function ratioOf(reroute: Reroute, criteria: Criterion[]): number {
  const ratios = criteria.map(({ cost, weight }) => {
    const [price, moved] = [priceOf(reroute, cost), weightOf(reroute, weight)];
    if (moved > 0) return price / moved;
    const size = reroute.columns.reduce(
      (total, column, i) => total + Math.abs((cost[column] ?? 0) * reroute.changes[i]),
      0,
    );
    return price > 1e-9 * size ? Infinity : -Infinity;
  });
  return Math.max(...ratios) === -Infinity ? Infinity : Math.max(0, ...ratios);
}

/**
 * Every reroute as a mix of the basic ones, and one small program over the mixes: is any no worse in
 * each objective once costs have moved by `level`? A lane of open sign counts its change in each
 * basic reroute in full, which can only overstate how far costs move it.
 */
export class RerouteSpace {
  readonly criteria: Criterion[];
  readonly twoWay: TwoWayLane[] = [];
  /** The basic reroutes that the plan allows by themselves. */
  readonly allowed: Reroute[] = [];
  /** Typical price over typical weight: the scale of a tolerance. */
  readonly naturalRatio: number;
  private readonly reroutes: Reroute[] = [];
  private readonly prices: Float64Array[];
  private readonly fullWeights: Float64Array[];
  private readonly typical: { price: number; weight: number }[];
  private readonly mixes: Pivots;
  private readonly cost: Float64Array;
  private readonly weights: Float64Array;

  constructor(plan: Optimum, criteria: Criterion[]) {
    this.criteria = criteria.map((criterion) => {
      const [cost, weight] = narrowGaps([criterion.cost, criterion.weight]);
      return { cost, weight };
    });
    const count = criteria.length;
    const boundRow = new Map<number, number>();
    const twoWay = new Map<number, TwoWayLane>();
    const columns: Column[] = [];
    plan.forEachBasicReroute((reroute) => {
      // One row per objective, one that bounds the mix, then one per basic column at a bound.
      const mix = { rows: [...criteria.keys(), count], values: new Array<number>(count + 1).fill(1) };
      reroute.columns.forEach((column, i) => {
        if (plan.flow[column] > 0 && plan.flow[column] < plan.ceiling(column)) {
          if (!criteria.some(({ weight }) => weight[column] > 0)) return;
          if (!twoWay.has(column)) twoWay.set(column, { column, reroutes: [], changes: [] });
          twoWay.get(column)!.reroutes.push(columns.length);
          twoWay.get(column)!.changes.push(reroute.changes[i]);
        } else if (i > 0) {
          if (!boundRow.has(column)) boundRow.set(column, count + 1 + boundRow.size);
          mix.rows.push(boundRow.get(column)!);
          mix.values.push(plan.flow[column] > 0 ? reroute.changes[i] : -reroute.changes[i]);
        }
      });
      if (mix.values.slice(count + 1).every((value) => value < 0)) this.allowed.push(reroute);
      this.reroutes.push(reroute);
      columns.push(mix);
    });
    this.twoWay = [...twoWay.values()];
    this.prices = this.criteria.map(({ cost }) =>
      Float64Array.from(this.reroutes, (reroute) => priceOf(reroute, cost)),
    );
    this.fullWeights = this.criteria.map(({ weight }) =>
      Float64Array.from(this.reroutes, (reroute) => weightOf(reroute, weight)),
    );
    this.oneWayCorrection(plan);
    this.typical = this.criteria.map(({ cost, weight }) => ({
      price: typicalMagnitude(cost),
      weight: typicalMagnitude(weight),
    }));
    this.naturalRatio = Math.max(...this.typical.map(({ price, weight }) => price / weight));
    const rhs = new Float64Array(count + 1 + boundRow.size);
    rhs[count] = 1;
    this.mixes = new Pivots(buildProgram(columns, rhs, 1e-13));
    this.mixes.upper.fill(Infinity);
    this.cost = new Float64Array(columns.length);
    this.weights = new Float64Array(columns.length);
  }

  get work(): number {
    return this.mixes.basis.work;
  }

  /** How much of each basic reroute is in a mix that fails at `level`, given a sign (or 0, or `OPEN`) per two-way lane. */
  failingMix(level: number, signs: Int8Array): Map<number, number> | undefined {
    const { mixes, cost, weights } = this;
    const { start, value, columns, rhs } = mixes.program;
    cost.fill(0);
    this.criteria.forEach(({ weight }, k) => {
      weights.set(this.fullWeights[k]);
      this.twoWay.forEach(({ column, reroutes, changes }, lane) => {
        if (signs[lane] === OPEN) return;
        for (let i = 0; i < reroutes.length; i++)
          weights[reroutes[i]] -= weight[column] * (Math.abs(changes[i]) - signs[lane] * changes[i]);
        mixes.basis.work += reroutes.length;
      });
      const scale = Math.max(level * this.typical[k].weight, (level > 0 ? 1e-3 : 1) * this.typical[k].price);
      for (let j = 0; j < columns; j++)
        cost[j] += value[start[j] + k] = (this.prices[k][j] - level * weights[j]) / scale;
    });
    mixes.basis.reset();
    mixes.value.fill(0).set(rhs, columns);
    mixes.minimise(cost);
    mixes.basis.work += 2000;
    const mix = new Map<number, number>();
    for (const j of mixes.basis.basic) if (j < columns && mixes.value[j] > 1e-13) mix.set(j, mixes.value[j]);
    const gain = -[...mix].reduce((total, [j, share]) => total + share * cost[j], 0);
    return gain > (level > 0 ? 1e-10 : 1e-9) ? mix : undefined;
  }

  /** The reroute that a mix adds up to, and for each column how much of its movement cancels. */
  blend(mix: Map<number, number>): { reroute: Reroute; net: Map<number, number>; cancelled: Map<number, number> } {
    const [net, cancelled] = [new Map<number, number>(), new Map<number, number>()];
    for (const [j, share] of mix) {
      const { columns, changes } = this.reroutes[j];
      columns.forEach((column, i) => {
        net.set(column, (net.get(column) ?? 0) + share * changes[i]);
        cancelled.set(column, (cancelled.get(column) ?? 0) + share * Math.abs(changes[i]));
      });
    }
    for (const [column, gross] of cancelled) {
      const size = Math.abs(net.get(column)!);
      if (size < 1e-9 * gross + 1e-13) net.delete(column);
      cancelled.set(column, gross - size > 1e-9 * gross ? gross - size : 0);
    }
    return { reroute: { columns: [...net.keys()], changes: [...net.values()] }, net, cancelled };
  }

  /** A basic column at a bound can move one way only, so its sign is known from the start. */
  private oneWayCorrection(plan: Optimum): void {
    this.reroutes.forEach(({ columns, changes }, j) => {
      columns.forEach((column, i) => {
        const isBlocked = changes[i] < 0 ? plan.flow[column] === 0 : plan.flow[column] === plan.ceiling(column);
        if (!isBlocked) return;
        this.criteria.forEach(
          ({ weight }, k) => (this.fullWeights[k][j] -= 2 * (weight[column] ?? 0) * Math.abs(changes[i])),
        );
      });
    });
  }
}
