import type { Equations } from "../equations";
import { noteCut, spend, workLeft } from "../integer/budgets";
import { indicesWhere } from "../numbers";
import { type Direction, type RowTest, type Shadow, UNPRICED } from "../optimum";
import { reportProgress } from "../progress";
import { type Pivots, refuseIfStuck } from "./pivots";
import { programWithCapacityRows } from "./program";
import { tidyPrice } from "./rounding";
import { ProgramSolver, type Start } from "./solver";

/** So many of the matrix's multiplications are one unit of a budget. */
const MULTIPLICATIONS = 10;
/** These many quantities are priced even with no work left. */
const FEWEST_PRICED = 12;

/** Moves the quantities of a solved program, one at a time. A row's unit column stands for its quantity. */
class QuantityWalk {
  private readonly scratch: Pivots;
  private isDirty = false;
  /** The basic columns, each with a way, whose running out is known to change the price at the start. */
  private readonly lastStops = new Set<number>();

  constructor(private readonly solved: Pivots) {
    this.scratch = solved.clone();
  }

  /** Dual pivots before the quantity can move at all find the price. Those after it go on while they keep that price. */
  follow(row: number, direction: Direction): { price: number; room: number } {
    const pivots = this.isDirty ? this.scratch.copyFrom(this.solved) : this.scratch;
    this.isDirty = false;
    const { basis, prices, value, lower, upper, matrix } = pivots;
    const unit = matrix.columns + row;
    const way = -direction as Direction;
    const found = { price: NaN, room: 0 };
    if (basis.slotOf[unit] >= 0) return found;
    for (let steps = 0, stalls = 0; ; steps++) {
      refuseIfStuck(steps, matrix);
      [lower[unit], upper[unit]] = [-Infinity, Infinity];
      const { slot, step } = pivots.ratioTest(unit, way);
      lower[unit] = upper[unit] = value[unit];
      stalls = step > 0 ? 0 : stalls + 1;
      if (step > 0 && found.room === 0)
        found.price = direction * tidyPrice(pivots.rerouteOf(unit, way), prices.cost) + 0;
      found.room += step;
      if (slot < 0) return found;
      const leaving = basis.basic[slot];
      const falls = way * basis.column(unit).value[slot] > 0;
      const stop = falls ? leaving : ~leaving;
      if (steps === 0 && step > 0 && this.lastStops.has(stop)) return found;
      const entering = pivots.firstToTie(basis.row(slot), falls ? -1 : 1, stalls);
      if (entering < 0 || (found.room > 0 && prices.of(entering) !== 0)) {
        if (steps === 0) this.lastStops.add(stop);
        return found;
      }
      this.isDirty = true;
      if (step > 0) pivots.moveTo(unit, value[unit] + way * step);
      lower[unit] = upper[unit] = value[unit];
      value[leaving] = falls ? lower[leaving] : upper[leaving];
      pivots.pivot(slot, entering);
    }
  }
}

/**
 * One entry for each rule, then for each of the system's `capacities`. No change of a quantity gains more than its price
 * in the basis, so under a budget the dearest come first, and the rest stay unpriced.
 */
export function programShadows(equations: Equations, cost: Float64Array, isWanted?: RowTest, start?: Start): Shadow[] {
  const solved = new ProgramSolver(programWithCapacityRows(equations), equations, start).pivotsAtBest(cost);
  const walk = new QuantityWalk(solved);
  const { matrix, prices } = solved;
  const mostGain = (row: number): number => Math.abs(prices.of(matrix.columns + row));
  const wanted = indicesWhere(matrix.rows, (row) => isWanted?.(row) !== false);
  if (workLeft() < Infinity) wanted.sort((a, b) => mostGain(b) - mostGain(a) || a - b);
  const all = new Array<Shadow>(matrix.rows).fill(UNPRICED);
  for (const [done, row] of wanted.entries()) {
    reportProgress("Pricing quantities", done, wanted.length);
    if (done >= FEWEST_PRICED && workLeft() <= 0) {
      if (mostGain(row) > 0) noteCut();
      break;
    }
    const before = matrix.work;
    const [down, up] = ([-1, 1] as const).map((direction) => walk.follow(row, direction));
    all[row] = { priceDown: down.price, roomDown: down.room, priceUp: up.price, roomUp: up.room };
    spend((matrix.work - before + matrix.size) / MULTIPLICATIONS);
  }
  return all;
}
