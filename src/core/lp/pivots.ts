import { repeatableRandom } from "../numbers";
import type { Direction, Reroute } from "../optimum";
import { unevenlyScaled } from "../refusal";
import { Basis, TINY } from "./basis";
import { leftOver, type Program } from "./program";

/** Pivots without progress before ties are broken at random, which ends any cycle. */
const PATIENCE = 20;

export function refuseIfStuck(steps: number, program: Program): void {
  if (steps < 10_000 + 1000 * program.rows) return;
  throw unevenlyScaled();
}

/** A point of a program with its basis, and the simplex steps that move them. Unit columns start fixed at 0. */
export class Pivots {
  readonly basis: Basis;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  readonly reduced: Float64Array;
  costNoise = 0;
  valueNoise: number;
  private random = repeatableRandom();

  constructor(readonly program: Program) {
    const size = program.columns + program.rows;
    this.basis = new Basis(program);
    [this.lower, this.upper, this.value, this.reduced] = [0, 1, 2, 3].map(() => new Float64Array(size));
    this.upper.set(program.ceiling);
    this.value.set(program.rhs, program.columns);
    this.valueNoise = program.noise;
  }

  copyFrom(other: Pivots): this {
    this.basis.copyFrom(other.basis);
    for (const part of ["lower", "upper", "value", "reduced"] as const) this[part].set(other[part]);
    this.costNoise = other.costNoise;
    this.valueNoise = other.valueNoise;
    this.random = repeatableRandom();
    return this;
  }

  canMove(j: number, direction: number): boolean {
    return direction > 0 ? this.value[j] < this.upper[j] : this.value[j] > this.lower[j];
  }

  /** Sets a column outside the basis, and lets the basic ones follow. */
  moveTo(j: number, target: number): void {
    const { basic } = this.basis;
    const column = this.basis.column(j);
    const amount = target - this.value[j];
    for (let i = 0; i < column.length; i++) if (column[i] !== 0) this.value[basic[i]] -= amount * column[i];
    this.value[j] = target;
  }

  /** Recomputes the basic values from the equations. */
  settle(): void {
    const { program, value, basis } = this;
    for (const j of basis.basic) value[j] = 0;
    const left = leftOver(program, value);
    basis.basic.forEach(
      (j, i) => (value[j] = basis.inverseRow(i).reduce((total, entry, k) => total + entry * left[k], 0)),
    );
  }

  /** One unit of column j, and what the basic columns do in return. */
  rerouteOf(j: number, direction: Direction): Reroute {
    const reroute: Reroute = { columns: [j], changes: [direction] };
    const column = this.basis.column(j);
    for (let i = 0; i < column.length; i++) {
      if (column[i] === 0) continue;
      reroute.columns.push(this.basis.basic[i]);
      reroute.changes.push(-direction * column[i]);
    }
    return reroute;
  }

  /** The row that first stops column j (-1 for none, or for its own bound), and how far j gets. */
  ratioTest(j: number, direction: Direction, stalls: number): { row: number; step: number; bound: number } {
    const { lower, upper, value, valueNoise } = this;
    const column = this.basis.column(j);
    const best = { row: -1, step: direction > 0 ? upper[j] - value[j] : value[j] - lower[j], bound: 0 };
    let bestMerit = Infinity;
    for (let i = 0; i < column.length; i++) {
      const size = Math.abs(column[i]);
      if (size < TINY) continue;
      const basic = this.basis.basic[i];
      const falls = direction * column[i] > 0;
      const room = falls ? value[basic] - lower[basic] : upper[basic] - value[basic];
      const step = room > valueNoise ? room / size : 0;
      if (step > best.step || step === Infinity) continue;
      const merit = this.merit(size, stalls);
      if (step === best.step && merit <= bestMerit) continue;
      best.row = i;
      best.step = step;
      best.bound = falls ? lower[basic] : upper[basic];
      bestMerit = merit;
    }
    return best;
  }

  /** The primal simplex, from a feasible point. Returns false if the total falls without limit. */
  minimise(cost: Float64Array): boolean {
    const { basis, reduced } = this;
    this.costNoise = basis.price(cost, reduced);
    for (let steps = 0, stalls = 0, isFresh = true; ; steps++) {
      refuseIfStuck(steps, this.program);
      const j = this.mostAttractive();
      if (j < 0 && isFresh) return true;
      isFresh = basis.refresh() || j < 0;
      if (isFresh) {
        this.costNoise = basis.price(cost, reduced);
        continue;
      }
      const direction = reduced[j] < 0 ? 1 : -1;
      const { row, step, bound } = this.ratioTest(j, direction, stalls);
      if (step === Infinity) return false;
      stalls = step > 0 ? 0 : stalls + 1;
      if (step > 0)
        this.moveTo(j, row >= 0 ? this.value[j] + direction * step : direction > 0 ? this.upper[j] : this.lower[j]);
      if (row < 0) continue;
      this.value[basis.basic[row]] = bound;
      this.costNoise = Math.max(this.costNoise, 1e-12 * Math.abs(cost[j] ?? 0));
      basis.pivot(row, j, [reduced]);
    }
  }

  /** The dual simplex, from reduced costs that prove optimality. Returns false if no point is feasible. */
  restoreFeasibility(): boolean {
    const { basis, lower, upper, value } = this;
    for (let steps = 0; ; steps++) {
      refuseIfStuck(steps, this.program);
      basis.refresh();
      let [row, worst] = [-1, 0];
      basis.basic.forEach((j, i) => {
        const miss = Math.max(lower[j] - value[j], value[j] - upper[j]);
        const merit = miss > this.valueNoise ? this.merit(miss, steps) : 0;
        if (merit > worst) [row, worst] = [i, merit];
      });
      if (row < 0) return true;
      const leaving = basis.basic[row];
      const bound = value[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
      const j = this.dualRatioTest(row, Math.sign(value[leaving] - bound), steps);
      if (j < 0) return false;
      this.moveTo(j, value[j] + (value[leaving] - bound) / basis.column(j)[row]);
      value[leaving] = bound;
      basis.pivot(row, j, [this.reduced]);
    }
  }

  /** Replaces fixed basic columns, keeping the proof of optimality. Those that stay mark redundant rows. */
  dropFixedColumns(): void {
    this.basis.basic.forEach((basic, row) => {
      if (this.lower[basic] < this.upper[basic]) return;
      const j = this.dualRatioTest(row, 0, 0);
      this.value[basic] = this.lower[basic];
      if (j >= 0) this.basis.pivot(row, j, [this.reduced]);
    });
  }

  /** The column whose reduced cost reaches 0 first, among those that move the row's value against `sign` (0: any). */
  private dualRatioTest(i: number, sign: number, stalls: number): number {
    const row = this.basis.row(i);
    let [best, least, bestMerit] = [-1, Infinity, 0];
    for (let j = 0; j < row.length; j++) {
      const size = Math.abs(row[j]);
      if (size < TINY || this.basis.rowOf[j] >= 0) continue;
      if (sign === 0 ? this.lower[j] === this.upper[j] : !this.canMove(j, sign * row[j])) continue;
      const ratio = Math.abs(this.reduced[j]) > this.costNoise ? Math.abs(this.reduced[j]) / size : 0;
      if (ratio > least) continue;
      const merit = this.merit(size, stalls);
      if (ratio < least || merit > bestMerit) [best, least, bestMerit] = [j, ratio, merit];
    }
    return best;
  }

  private merit(size: number, stalls: number): number {
    return stalls < PATIENCE ? size : Math.min(size, 1e-3) * this.random();
  }

  private mostAttractive(): number {
    const { reduced, value, lower, upper } = this;
    const { rowOf } = this.basis;
    let best = -1;
    let most = this.costNoise;
    for (let j = 0; j < reduced.length; j++) {
      const gain = Math.abs(reduced[j]);
      if (gain <= most || !(reduced[j] < 0 ? value[j] < upper[j] : value[j] > lower[j]) || rowOf[j] >= 0) continue;
      best = j;
      most = gain;
    }
    return best;
  }
}
