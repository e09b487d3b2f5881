import type { Direction, Reroute } from "../optimum";
import { unevenlyScaled } from "../refusal";
import { Basis } from "./basis";
import type { Matrix } from "./matrix";
import { Prices } from "./prices";
import { jitter, NOISE } from "./rounding";
import type { SparseVector } from "./sparse-vector";

/** Pivots without progress before ties among entering columns are broken at random, which ends any cycle. */
const PATIENCE = 20;
/** The search for an entering column stops after this share of them, or this many, once it has found one. */
const [PRICED_SHARE, LEAST_PRICED] = [0.02, 200];

export function refuseIfStuck(steps: number, { rows, columns }: Matrix): void {
  if (steps > 10_000 + 1000 * rows + 10 * columns) throw unevenlyScaled();
}

/** How far an entering column gets, and the slot that stops it: -1 for none, or for its own bound. */
export interface Stop {
  slot: number;
  step: number;
}

/** A point of a program with its basis, and the simplex steps that move them. Unit columns start fixed at 0. */
export class Pivots {
  readonly basis: Basis;
  readonly prices: Prices;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  /** By basic column: the rounding in its value. */
  readonly noise: Float64Array;
  /** Infinitely small distances of basic columns from the bounds that they sit on. They keep a stall from cycling. */
  private readonly nudge = new Map<number, number>();
  private cursor = 0;

  /** `from` is the basis, as for `Basis`. `rhs` is left out for a program of changes, whose quantities are all 0. */
  constructor(
    readonly matrix: Matrix,
    from: Basis | ArrayLike<number>,
    private readonly rhs?: Float64Array,
    priceNoise?: number,
  ) {
    const { ceiling, free } = matrix.program;
    this.basis = new Basis(matrix, from);
    this.prices = new Prices(this.basis, priceNoise);
    [this.lower, this.upper, this.value, this.noise] = [0, 1, 2, 3].map(() => new Float64Array(matrix.size));
    this.upper.set(ceiling);
    free?.forEach((j) => (this.lower[j] = -Infinity));
  }

  clone(priceNoise?: number): Pivots {
    return new Pivots(this.matrix, this.basis, this.rhs, priceNoise).copyFrom(this);
  }

  copyFrom(other: Pivots): this {
    for (const part of ["lower", "upper", "value", "noise"] as const) this[part].set(other[part]);
    return this.copyBasisFrom(other);
  }

  /** Enough to return to `other` after pivots that moved no value. */
  copyBasisFrom(other: Pivots): this {
    this.basis.copyFrom(other.basis);
    this.prices.copyFrom(other.prices);
    this.nudge.clear();
    this.cursor = 0;
    return this;
  }

  canMove(j: number, direction: number): boolean {
    return direction > 0 ? this.value[j] < this.upper[j] : this.value[j] > this.lower[j];
  }

  /** Sets a column outside the basis, and lets the basic ones follow. */
  moveTo(j: number, target: number): void {
    const { value, noise, lower, upper } = this;
    const column = this.basis.column(j);
    const amount = target - value[j];
    for (let at = 0; at < column.count; at++) {
      const slot = column.index[at];
      const basic = this.basis.basic[slot];
      const size = Math.abs(amount) * Math.max(Math.abs(column.value[slot]), Math.abs(column.drift[slot]));
      noise[basic] = Math.max(noise[basic], NOISE * size);
      value[basic] -= amount * column.value[slot];
      if (value[basic] <= lower[basic] + noise[basic]) value[basic] = lower[basic];
      else if (value[basic] >= upper[basic] - noise[basic]) value[basic] = upper[basic];
    }
    noise[j] = NOISE * Math.max(Math.abs(amount), Math.abs(target));
    value[j] = target;
  }

  /** Recomputes the basic values from the equations. They may then lie outside their bounds. */
  settle(): void {
    const { matrix, value, noise, lower, upper, basis } = this;
    const { start, row, size } = matrix;
    const solved = basis.solve((add) => {
      this.rhs?.forEach((quantity, i) => quantity !== 0 && add(i, quantity));
      for (let j = 0; j < size; j++) {
        if (value[j] === 0 || basis.slotOf[j] >= 0) continue;
        for (let at = start[j]; at < start[j + 1]; at++) add(row[at], -matrix.value[at] * value[j]);
      }
    });
    basis.basic.forEach((j, slot) => {
      value[j] = solved.value[slot];
      noise[j] = Math.max(matrix.program.noise, NOISE * Math.abs(value[j]), NOISE * Math.abs(solved.drift[slot]));
      if (Math.abs(value[j] - lower[j]) <= noise[j]) value[j] = lower[j];
      else if (Math.abs(value[j] - upper[j]) <= noise[j]) value[j] = upper[j];
    });
  }

  /** One unit of column j, and what the basic columns do in return. */
  rerouteOf(j: number, direction: Direction): Reroute {
    const reroute: Reroute = { columns: [j], changes: [direction] };
    this.basis.column(j).forEach((entry, slot) => {
      reroute.columns.push(this.basis.basic[slot]);
      reroute.changes.push(-direction * entry);
    });
    return reroute;
  }

  ratioTest(j: number, direction: Direction): Stop {
    const { lower, upper, value } = this;
    const column = this.basis.column(j);
    const stop = { slot: -1, step: direction > 0 ? upper[j] - value[j] : value[j] - lower[j] };
    let tieBreak = 0;
    for (let at = 0; at < column.count; at++) {
      const slot = column.index[at];
      const basic = this.basis.basic[slot];
      const size = Math.abs(column.value[slot]);
      const room = direction * column.value[slot] > 0 ? value[basic] - lower[basic] : upper[basic] - value[basic];
      const step = room > 0 ? room / size : 0;
      if (step === Infinity || step > stop.step * (1 + NOISE)) continue;
      // Either way the steadier pivot tends to win.
      const own = (step === 0 ? this.nudgeOf(basic) : this.matrix.scale[basic]) / size;
      if (step >= stop.step * (1 - NOISE) && own >= tieBreak) continue;
      stop.slot = slot;
      stop.step = step;
      tieBreak = own;
    }
    return stop;
  }

  /** Moves column j as far as the ratio test allows, and pivots on the slot that stopped it. */
  advance(j: number, direction: Direction, { slot, step }: Stop): void {
    const { basis, value, lower, upper } = this;
    if (step > 0) {
      if (this.nudge.size) this.nudge.clear();
      this.moveTo(j, slot >= 0 ? value[j] + direction * step : direction > 0 ? upper[j] : lower[j]);
    } else if (slot >= 0) this.moveNudges(j, direction, slot);
    if (slot < 0) return;
    const leaving = basis.basic[slot];
    value[leaving] = direction * basis.column(j).value[slot] > 0 ? lower[leaving] : upper[leaving];
    this.pivot(slot, j);
  }

  pivot(slot: number, j: number): void {
    this.prices.anticipate(slot, j);
    if (this.basis.pivot(slot, j)) this.prices.refresh();
  }

  /** The primal simplex, from a feasible point. If the total falls without limit, returns a reroute along which it does. */
  minimise(cost: Float64Array): Reroute | undefined {
    this.prices.setCost(cost);
    return this.descend();
  }

  /** As `minimise`, for the costs that the prices have. */
  descend(): Reroute | undefined {
    const { prices } = this;
    this.nudge.clear();
    for (let steps = 0, isFresh = true; ; steps++) {
      refuseIfStuck(steps, this.matrix);
      const j = this.attractiveColumn();
      const direction = j >= 0 && prices.of(j) < 0 ? 1 : -1;
      const stop = j < 0 ? undefined : this.ratioTest(j, direction);
      if (stop && stop.step < Infinity) this.advance(j, direction, stop);
      else if (isFresh) return stop && this.rerouteOf(j, direction);
      // Prices that were carried through pivots do not get the last word.
      else prices.refresh();
      isFresh = !stop || stop.step === Infinity;
    }
  }

  /** Minimises each cost among the plans that are best in those before it. */
  minimiseInTurn(costs: Float64Array[]): Reroute | undefined {
    const { lower, upper, value, basis, prices } = this;
    const bounds = [lower.slice(), upper.slice()];
    let ray: Reroute | undefined;
    for (const cost of costs) {
      if ((ray = this.minimise(cost))) break;
      for (let j = 0; j < this.matrix.columns; j++)
        if (basis.slotOf[j] < 0 && prices.of(j) !== 0) lower[j] = upper[j] = value[j];
    }
    lower.set(bounds[0]);
    upper.set(bounds[1]);
    return ray;
  }

  /**
   * The column that a dual pivot on a tableau row brings in, among those that can move with the sign of their entry
   * times `sign` (0: any that is not fixed). `stalls` counts such pivots without progress.
   */
  firstToTie(row: SparseVector, sign: number, stalls = 0): number {
    const { scale } = this.matrix;
    const wayOf = (j: number, entry: number): number => {
      if (sign === 0) return this.canMove(j, 1) ? 1 : this.canMove(j, -1) ? -1 : 0;
      return this.canMove(j, sign * entry) ? Math.sign(sign * entry) : 0;
    };
    return this.prices.firstToTie(
      row,
      wayOf,
      (j, entry) => Math.abs(entry) * scale[j] * (stalls < PATIENCE ? 1 : Math.abs(jitter(j + 7919 * stalls)) ** 8),
    );
  }

  /** Replaces fixed basic columns, keeping the proof of optimality. Those that stay mark redundant rows. */
  dropFixedColumns(): void {
    const { basis, lower, upper } = this;
    for (const fixed of basis.basic.filter((j) => lower[j] === upper[j])) {
      const j = this.firstToTie(basis.row(basis.slotOf[fixed]), 0);
      this.value[fixed] = lower[fixed];
      if (j >= 0) this.pivot(basis.slotOf[fixed], j);
    }
  }

  /** Renews the factors, and the prices with them. */
  renew(): void {
    if (this.basis.renew()) this.prices.refresh();
  }

  private nudgeOf(j: number): number {
    if (this.lower[j] === this.upper[j]) return 0;
    const nudge = this.nudge.get(j) ?? 0;
    return nudge > 0 ? nudge : this.matrix.scale[j] * Math.abs(jitter(j));
  }

  private moveNudges(entering: number, direction: Direction, slot: number): void {
    const { basis, value, lower, upper } = this;
    const column = basis.column(entering);
    const step = this.nudgeOf(basis.basic[slot]) / Math.abs(column.value[slot]);
    column.forEach((entry, other) => {
      const j = basis.basic[other];
      const away = value[j] <= lower[j] ? 1 : value[j] >= upper[j] ? -1 : 0;
      if (away !== 0) this.nudge.set(j, this.nudgeOf(j) - away * direction * entry * step);
    });
    this.nudge.set(entering, step);
  }

  private attractiveColumn(): number {
    const { value, lower, upper, prices, matrix } = this;
    const { size, scale } = matrix;
    const { slotOf } = this.basis;
    const enough = Math.max(LEAST_PRICED, PRICED_SHARE * size);
    let best = -1;
    let most = 0;
    let j = this.cursor;
    let seen = 0;
    for (; seen < size && (best < 0 || seen < enough); seen++, j = j + 1 === size ? 0 : j + 1) {
      if (slotOf[j] >= 0 || lower[j] === upper[j]) continue;
      const price = prices.of(j);
      const gain = Math.abs(price) * scale[j];
      if (gain <= most || !(price < 0 ? value[j] < upper[j] : value[j] > lower[j])) continue;
      best = j;
      most = gain;
    }
    this.cursor = j;
    matrix.work += seen * (3 + matrix.row.length / size);
    return best;
  }
}
