import type { Program } from "./program";

/** Tableau entries below this are rounding. */
export const TINY = 1e-9;

/**
 * A basis of a program with its dense inverse. Each row also has a unit column of its own,
 * numbered after the program's, and those are the first basis.
 */
export class Basis {
  /** The column that is basic in each row. */
  readonly basic: Int32Array;
  /** For each column its row, or -1 outside the basis. */
  readonly rowOf: Int32Array;
  /** Multiplications so far. */
  work = 0;
  private readonly inverse: Float64Array;
  private readonly columnBuffer: Float64Array;
  private readonly rowBuffer: Float64Array;
  private readonly nonzero: Int32Array;
  private pivots = 0;

  constructor(readonly program: Program) {
    const { rows, columns } = program;
    this.basic = new Int32Array(rows);
    this.rowOf = new Int32Array(columns + rows);
    this.inverse = new Float64Array(rows * rows);
    this.columnBuffer = new Float64Array(rows);
    this.rowBuffer = new Float64Array(columns + rows);
    this.nonzero = new Int32Array(rows);
    this.reset();
  }

  reset(): void {
    const { rows, columns } = this.program;
    this.inverse.fill(0);
    this.rowOf.fill(-1);
    for (let i = 0; i < rows; i++) {
      this.inverse[i * rows + i] = 1;
      this.rowOf[(this.basic[i] = columns + i)] = i;
    }
    this.pivots = 0;
  }

  copyFrom(other: Basis): void {
    this.basic.set(other.basic);
    this.rowOf.set(other.rowOf);
    this.inverse.set(other.inverse);
    this.pivots = other.pivots;
  }

  inverseRow(i: number): Float64Array {
    const { rows } = this.program;
    return this.inverse.subarray(i * rows, (i + 1) * rows);
  }

  /** Column j in terms of the basis. The next call overwrites it. */
  column(j: number): Float64Array {
    const { rows, columns, start, row, value } = this.program;
    const { inverse, columnBuffer } = this;
    for (let i = 0; i < rows; i++) {
      let entry = j < columns ? 0 : inverse[i * rows + j - columns];
      if (j < columns)
        for (let at = start[j]; at < start[j + 1]; at++) entry += inverse[i * rows + row[at]] * value[at];
      columnBuffer[i] = Math.abs(entry) < 1e-2 * TINY ? 0 : entry;
    }
    return columnBuffer;
  }

  /** Row i of the tableau. The next call overwrites it. */
  row(i: number): Float64Array {
    return this.combine(this.inverseRow(i), this.rowBuffer);
  }

  /** Writes the reduced costs of `cost`, which may leave out trailing zeros. Returns the size of their rounding. */
  price(cost: Float64Array, reduced: Float64Array): number {
    const { rows } = this.program;
    const { inverse, basic } = this;
    const dual = new Float64Array(rows);
    let magnitude = 0;
    for (let i = 0; i < rows; i++) {
      const basicCost = basic[i] < cost.length ? cost[basic[i]] : 0;
      if (basicCost === 0) continue;
      for (let k = 0; k < rows; k++) dual[k] -= basicCost * inverse[i * rows + k];
      magnitude = Math.max(magnitude, Math.abs(basicCost));
    }
    this.combine(dual, reduced);
    for (let j = 0; j < cost.length; j++) reduced[j] += cost[j];
    for (let i = 0; i < rows; i++) {
      reduced[basic[i]] = 0;
      magnitude = Math.max(magnitude, Math.abs(dual[i]));
    }
    return 1e-12 * magnitude;
  }

  /** Makes column j basic in row i, and brings the given reduced costs along. */
  pivot(i: number, j: number, reducedCosts: Float64Array[] = []): void {
    if (reducedCosts.length) {
      const row = this.row(i);
      for (const reduced of reducedCosts) {
        const factor = reduced[j] / row[j];
        if (factor !== 0) for (let k = 0; k < row.length; k++) reduced[k] -= factor * row[k];
        reduced[j] = 0;
      }
    }
    const { rows } = this.program;
    const { inverse, nonzero } = this;
    const column = this.column(j);
    let count = 0;
    for (let k = 0; k < rows; k++) {
      const entry = inverse[i * rows + k];
      inverse[i * rows + k] = Math.abs(entry) < 1e-14 ? 0 : entry / column[i];
      if (inverse[i * rows + k] !== 0) nonzero[count++] = k;
    }
    for (let other = 0; other < rows; other++) {
      if (other === i || column[other] === 0) continue;
      for (let at = 0; at < count; at++)
        inverse[other * rows + nonzero[at]] -= column[other] * inverse[i * rows + nonzero[at]];
      this.work += count;
    }
    this.rowOf[this.basic[i]] = -1;
    this.rowOf[(this.basic[i] = j)] = i;
    this.pivots++;
  }

  /** Brings column j in, in place of the basic column with the steadiest pivot among those that may leave. */
  bringIn(j: number, mayLeave: (column: number) => boolean): boolean {
    const column = this.column(j);
    let best = -1;
    for (let i = 0; i < column.length; i++) {
      if (Math.abs(column[i]) > (best < 0 ? TINY : Math.abs(column[best])) && mayLeave(this.basic[i])) best = i;
    }
    if (best >= 0) this.pivot(best, j);
    return best >= 0;
  }

  /** Rebuilds the inverse once rounding may have built up. Rows may change places. Returns whether it did. */
  refresh(): boolean {
    const { rows, columns } = this.program;
    if (this.pivots < 100 + 2 * rows) return false;
    const wanted = new Set(this.basic);
    this.reset();
    for (const j of wanted) if (j < columns) this.bringIn(j, (column) => !wanted.has(column));
    return true;
  }

  private combine(multipliers: Float64Array, into: Float64Array): Float64Array {
    const { columns, start, row, value } = this.program;
    for (let j = 0, at = 0; j < columns; j++) {
      let entry = 0;
      for (const end = start[j + 1]; at < end; at++) entry += multipliers[row[at]] * value[at];
      into[j] = entry;
    }
    into.set(multipliers, columns);
    this.work += row.length + 3 * columns;
    return into;
  }
}
