import { lazy } from "../memo";
import { unevenlyScaled } from "../refusal";
import { Factors } from "./factors";
import type { Matrix } from "./matrix";
import { jitter } from "./rounding";
import { SparseVector } from "./sparse-vector";

const MOST_UPDATES = 100;
/** A pivot this much smaller than its drift or than the rest of its column would spread rounding to later ones. */
const SHAKY = 1e5;

/** One pivot since the factors were made: the column that entered at `slot`, in terms of the basis before it. */
interface Update {
  slot: number;
  pivot: number;
  pivotDrift: number;
  slots: number[];
  values: number[];
  drifts: number[];
}

/** One column for each row of a matrix, as sparse factors and the pivots since. Copies share both. */
export class Basis {
  /** The column in each slot. A pivot may renew the factors, which gives every column a new slot. */
  readonly basic: Int32Array;
  /** For each column its slot, or -1 outside the basis. */
  readonly slotOf: Int32Array;
  private factors: Factors;
  private updates: Update[] = [];
  /** The work that the updates have added to solves. */
  private drag = 0;
  private columnInHand = -1;
  private rowInHand = -1;
  private readonly columnBuffer = lazy(() => new SparseVector(this.matrix.rows));
  private readonly multiplierBuffer = lazy(() => new SparseVector(this.matrix.rows));
  private readonly rowBuffer = lazy(() => new SparseVector(this.matrix.size));

  /** A copy of `from`, or as many of those columns as are independent, filled up with unit columns. */
  constructor(
    readonly matrix: Matrix,
    from: Basis | ArrayLike<number>,
  ) {
    this.factors = from instanceof Basis ? from.factors : new Factors(matrix, from);
    this.basic = new Int32Array(matrix.rows);
    this.slotOf = new Int32Array(matrix.size).fill(-1);
    if (from instanceof Basis) this.copyFrom(from);
    else this.seat(this.factors.basic);
  }

  copyFrom(other: Basis): void {
    this.seat(other.basic);
    this.factors = other.factors;
    this.updates = other.updates.slice();
    this.drag = 0;
  }

  /** Column j in terms of the basis, by slot. The next call overwrites it. */
  column(j: number): SparseVector {
    if (j === this.columnInHand) return this.columnBuffer();
    const column = this.solve((add) => this.matrix.forEachEntry(j, add));
    this.columnInHand = j;
    return column;
  }

  /** The amounts of the basic columns, by slot, that add up to some terms by row. It shares `column`'s memory. */
  solve(list: (add: (row: number, term: number) => void) => void): SparseVector {
    const vector = this.columnBuffer().clear();
    const { slotOfRow } = this.factors;
    let seed = 0;
    list((row, term) => vector.add(slotOfRow[row], term, term * jitter(7 * row + seed++)));
    this.columnInHand = -1;
    let work = this.updates.length;
    this.matrix.work += this.factors.solve(vector) + 50;
    for (const { slot, pivot, pivotDrift, slots, values, drifts } of this.updates) {
      if (!vector.keeps(slot)) continue;
      const own = (vector.value[slot] /= pivot);
      const drift = (vector.drift[slot] = (vector.drift[slot] - own * pivotDrift) / pivot);
      for (let at = 0; at < slots.length; at++)
        vector.add(slots[at], -values[at] * own, -values[at] * drift - drifts[at] * own);
      work += 2 * slots.length;
    }
    this.charge(work);
    return vector.gather();
  }

  /** The multiples of the rows that give each basic column some amount, as exact as numbers of `size` are. Entry k is for `rowAt(k)`. */
  multipliers(list: (add: (slot: number, amount: number, size?: number) => void) => void): SparseVector {
    const vector = this.multiplierBuffer().clear();
    list((slot, amount, size = amount) => vector.add(slot, amount, size * jitter(~slot)));
    const { value, drift } = vector;
    let work = 0;
    for (let last = this.updates.length - 1; last >= 0; last--) {
      const { slot, pivot, pivotDrift, slots, values, drifts } = this.updates[last];
      for (let at = 0; at < slots.length; at++) {
        const own = value[slots[at]];
        if (own !== 0) vector.add(slot, -values[at] * own, -values[at] * drift[slots[at]] - drifts[at] * own);
      }
      work += 1 + slots.length;
      if (!vector.keeps(slot)) continue;
      value[slot] /= pivot;
      drift[slot] = (drift[slot] - value[slot] * pivotDrift) / pivot;
    }
    this.charge(work);
    this.matrix.work += this.factors.solveTransposed(vector) + 50;
    return vector.gather();
  }

  inverseRow(slot: number): SparseVector {
    return this.multipliers((add) => add(slot, 1));
  }

  rowAt(k: number): number {
    return this.factors.rowAt[k];
  }

  /** A row of the tableau, over the columns outside the basis. The next call overwrites it. */
  row(slot: number): SparseVector {
    if (slot !== this.rowInHand) this.combine(this.inverseRow(slot)).gather();
    this.rowInHand = slot;
    return this.rowBuffer();
  }

  /** Those multiples of the rows, over the columns outside the basis. It has yet to be gathered. */
  combine(multipliers: SparseVector): SparseVector {
    const { start, column, value } = this.matrix.byRow;
    const { slotOf } = this;
    const combined = this.rowBuffer().clear();
    this.rowInHand = -1;
    let work = combined.marks.length;
    for (let n = 0; n < multipliers.count; n++) {
      const k = multipliers.index[n];
      const i = this.factors.rowAt[k];
      const times = multipliers.value[k];
      const drift = multipliers.drift[k];
      for (let at = start[i], end = start[i + 1]; at < end; at++)
        if (slotOf[column[at]] < 0) combined.add(column[at], times * value[at], drift * value[at]);
      work += 3 * (start[i + 1] - start[i]);
    }
    this.matrix.work += work;
    return combined;
  }

  /** As `combine`, over only the columns in some lists. */
  combineOn({ value: times, drift }: SparseVector, ...lists: ArrayLike<number>[]): SparseVector {
    const { start, row, value } = this.matrix;
    const { slotOfRow } = this.factors;
    const combined = this.rowBuffer().clear();
    this.rowInHand = -1;
    let work = combined.marks.length;
    for (const columns of lists) {
      for (let n = 0; n < columns.length; n++) {
        const j = columns[n];
        if (this.slotOf[j] >= 0 || combined.has(j)) continue;
        for (let at = start[j], end = start[j + 1]; at < end; at++) {
          const k = slotOfRow[row[at]];
          if (times[k] !== 0) combined.add(j, times[k] * value[at], drift[k] * value[at]);
        }
        work += 3 * (start[j + 1] - start[j]);
      }
    }
    this.matrix.work += work;
    return combined;
  }

  /** How many entries `combine` reads. */
  entriesIn({ index, count }: SparseVector): number {
    const { start } = this.matrix.byRow;
    let entries = 0;
    for (let n = 0; n < count; n++) entries += start[this.rowAt(index[n]) + 1] - start[this.rowAt(index[n])];
    return entries;
  }

  /** Makes column j basic in `slot`. Returns whether the factors were renewed. */
  pivot(slot: number, j: number): boolean {
    const { scale } = this.matrix;
    const { value, drift, index, count } = this.column(j);
    const pivot = value[slot];
    if (pivot === 0) throw unevenlyScaled();
    const update: Update = { slot, pivot, pivotDrift: drift[slot], slots: [], values: [], drifts: [] };
    let largest = Math.abs(drift[slot]) / scale[this.basic[slot]];
    for (let at = 0; at < count; at++) {
      const other = index[at];
      if (other === slot) continue;
      update.slots.push(other);
      update.values.push(value[other]);
      update.drifts.push(drift[other] + value[other] * jitter(j + other));
      largest = Math.max(largest, Math.abs(value[other]) / scale[this.basic[other]]);
    }
    const isShaky = (SHAKY * Math.abs(pivot)) / scale[this.basic[slot]] < largest;
    this.updates.push(update);
    this.slotOf[this.basic[slot]] = this.columnInHand = this.rowInHand = -1;
    this.slotOf[(this.basic[slot] = j)] = slot;
    return (isShaky || this.updates.length >= MOST_UPDATES || this.drag > 2 * this.factors.work) && this.renew();
  }

  /** Factorises afresh, unless no pivot was made since the last time. Returns whether it did. */
  renew(): boolean {
    if (!this.updates.length) return false;
    const factors = new Factors(this.matrix, this.basic);
    // Columns that only rounding kept apart are no basis, and nothing computed from them can be trusted.
    if (factors.basic.some((j) => this.slotOf[j] < 0)) throw unevenlyScaled();
    this.factors = factors;
    this.updates = [];
    this.drag = 0;
    this.seat(factors.basic);
    return true;
  }

  private charge(work: number): void {
    this.drag += work;
    this.matrix.work += work;
  }

  private seat(columns: Int32Array): void {
    const { basic, slotOf } = this;
    for (let slot = 0; slot < basic.length; slot++) slotOf[basic[slot]] = -1;
    basic.set(columns);
    for (let slot = 0; slot < basic.length; slot++) slotOf[basic[slot]] = slot;
    this.columnInHand = this.rowInHand = -1;
  }
}
