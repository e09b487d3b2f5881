import { lazy } from "../memo";
import { indicesWhere } from "../numbers";
import type { Direction } from "../optimum";
import type { Pivots } from "./pivots";
import { jitter } from "./rounding";
import type { SparseVector } from "./sparse-vector";

export interface Entry {
  entering: number;
  way: Direction;
}

/** The columns that can move, by how far the rows' prices must shift before each can break even. */
interface Shortlist {
  columns: Int32Array;
  distance: Float64Array;
  /** The rows' prices that this is measured from, negated. */
  origin: Float64Array;
}

/** The shares of all columns that are read first, and at most: past that, a pass by rows is quicker. */
const SHARES = { first: 1 / 32, most: 1 / 3 };
/** Sorting the columns takes as long as this many passes. */
const PASSES_TO_SORT = 20;
const SAFETY = 1 + 1e-6;

function shortlistOf({ matrix, prices, lower, upper }: Pivots): Shortlist {
  const columns = indicesWhere(matrix.columns, (j) => lower[j] < upper[j]);
  const byColumn = new Float64Array(matrix.columns);
  for (const j of columns) {
    let size = 0;
    matrix.forEachEntry(j, (row, value) => (size += Math.abs(value) * matrix.rowScale[row]));
    byColumn[j] = size && Math.abs(prices.of(j)) / size;
  }
  columns.sort((a, b) => byColumn[a] - byColumn[b]);
  const origin = new Float64Array(matrix.rows);
  prices.addDuals(origin, -1);
  return { columns, distance: Float64Array.from(columns, (j) => byColumn[j]), origin };
}

/** How many of some sorted values are at most `limit`. */
function countUpTo(values: Float64Array, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Finds the column that first pays as some costs move, in series of pivots that all begin at `start`. Those shift the
 * rows' prices only a little, so the columns that are far from paying at the start are seldom read.
 */
export class Entering {
  private readonly shortlist = lazy(() => shortlistOf(this.start));
  private readonly shift: Float64Array;
  private passes = 0;
  /** The columns that have entered in this series. They may have moved, and so are read wherever they are listed. */
  private entered: number[] = [];

  constructor(private readonly start: Pivots) {
    this.shift = new Float64Array(start.matrix.rows);
  }

  /** The cost of `columns` moves so that their total flow goes in `direction`. */
  first(at: Pivots, columns: number[], direction: Direction): Entry | undefined {
    const { basis, matrix } = at;
    if (at === this.start) this.entered = [];
    const multipliers = basis.multipliers((add) => {
      for (const j of columns) if (basis.slotOf[j] >= 0) add(basis.slotOf[j], 1);
    });
    /** `slope` is by how much one unit of each column outside the basis lowers that total. */
    const firstBy = (slope: SparseVector): (Entry & { move: number }) | undefined => {
      for (const j of columns) if (basis.slotOf[j] < 0) slope.add(j, -1, jitter(j));
      const entering = at.firstToTie(slope.gather(), -direction);
      if (entering < 0) return undefined;
      const way = slope.value[entering] * direction < 0 ? 1 : -1;
      return { entering, way, move: (way * at.prices.of(entering)) / Math.abs(slope.value[entering]) };
    };
    const most = Math.min(SHARES.most * matrix.columns, basis.entriesIn(multipliers) / 2);
    const fewest = Math.ceil(SHARES.first * matrix.columns);
    const isListed = fewest < most && !at.prices.isLayered && !this.start.prices.isLayered;
    for (let count = isListed && ++this.passes > PASSES_TO_SORT ? fewest : most; count < most;) {
      const { columns: listed, distance } = this.shortlist();
      const found = firstBy(basis.combineOn(multipliers, [...this.entered, ...columns], listed.subarray(0, count)));
      const needed = found ? countUpTo(distance, this.shiftAt(at, multipliers, -direction * found.move)) : 4 * count;
      if (needed <= count) return this.noted(found);
      count = needed;
    }
    return this.noted(firstBy(basis.combine(multipliers)));
  }

  private noted(found?: Entry): Entry | undefined {
    if (found) this.entered.push(found.entering);
    return found;
  }

  /** The largest shift of a row's price since the start, once the costs have moved by `move`. */
  private shiftAt({ basis, prices, matrix }: Pivots, multipliers: SparseVector, move: number): number {
    const { shift } = this;
    shift.set(this.shortlist().origin);
    prices.addDuals(shift, 1);
    multipliers.forEach((times, k) => (shift[basis.rowAt(k)] += move * times));
    let largest = 0;
    for (let row = 0; row < shift.length; row++)
      largest = Math.max(largest, Math.abs(shift[row]) / matrix.rowScale[row]);
    matrix.work += 3 * shift.length;
    return SAFETY * largest;
  }
}
