import { lazy } from "../memo";
import { indicesWhere } from "../numbers";
import type { Direction, Reroute } from "../optimum";
import { Entering } from "./entering";
import type { Matrix } from "./matrix";
import { Pivots, refuseIfStuck } from "./pivots";

/**
 * The reroutes that a plan allows, as a program around 0: empty columns may only rise, full ones only
 * fall. A degenerate plan has basic columns among those, and the bases that pivots between them
 * reach are the face of dual solutions. Every question starts from the same basis.
 */
export class Cone {
  readonly start: Pivots;
  private readonly scratch = lazy(() => this.start.clone());
  private entering = lazy(() => new Entering(this.start));

  /** `solved` proves that `flow` is optimal. Without it the cone has no costs until `prove` gives it some. */
  constructor(
    readonly matrix: Matrix,
    flow: Float64Array,
    solved?: Pivots,
  ) {
    const { columns, ceiling, free } = matrix.program;
    const lower = flow.slice(0, columns).map((amount) => (amount > 0 ? -Infinity : 0));
    const upper = ceiling.map((most, j) => (flow[j] < most ? Infinity : 0));
    free?.forEach((j) => (lower[j] = -Infinity));
    const twoWay = indicesWhere(columns, (j) => lower[j] < 0 && upper[j] > 0);
    const start = (this.start = new Pivots(matrix, solved?.basis ?? twoWay));
    start.lower.set(lower);
    start.upper.set(upper);
    if (!solved) return;
    start.prices.copyFrom(solved.prices);
    // Columns between their bounds have no reduced cost, so bringing them in keeps the proof.
    for (const j of twoWay) if (start.basis.slotOf[j] < 0) this.bringIn(j);
    start.renew();
  }

  /** Pivots to a basis that shows the plan to be optimal for `cost`. Returns whether it is. */
  prove(cost: Float64Array): boolean {
    const isOptimal = !this.start.minimise(cost);
    if (!isOptimal) this.start.prices.setCost(new Float64Array(0));
    this.start.dropFixedColumns();
    this.start.renew();
    this.entering = lazy(() => new Entering(this.start));
    return isOptimal;
  }

  isTwoWay(j: number): boolean {
    return this.start.lower[j] < 0 && this.start.upper[j] > 0;
  }

  /** Whether a basic column sits at a bound, and so may block the reroutes of the basis. */
  readonly isDegenerate = lazy(() => this.start.basis.basic.some((j) => j < this.matrix.columns && !this.isTwoWay(j)));

  /** The columns between their bounds that the basis has no room for. A vertex has none. */
  readonly loose = lazy(() =>
    indicesWhere(this.matrix.columns, (j) => this.isTwoWay(j) && this.start.basis.slotOf[j] < 0),
  );

  /**
   * The cheapest reroute that moves the total flow of `columns` in `direction`. Their cost is moved
   * until a column outside the basis pays; if the plan blocks that column, the basis changes and the cost
   * moves on. With `keepBasis` it stops at the first such column, which is the Type I limit.
   */
  cheapest(columns: number[], direction: Direction, keepBasis = false): Reroute | undefined {
    return this.search(columns, direction, keepBasis)?.reroute;
  }

  /**
   * As `cheapest` for one column, whatever its own cost is. A cost at a breakpoint is rounded, and where it is huge
   * that is enough to spoil the proof that `cheapest` starts from.
   */
  cheapestAtAnyCost(column: number, direction: Direction): Reroute | undefined {
    const found = this.search([column], direction, false);
    if (!found) return undefined;
    const { at, reroute } = found;
    const pivots = at.clone();
    const { value, lower, upper, prices } = pivots;
    const moved = Math.abs(reroute.changes[reroute.columns.indexOf(column)]);
    pivots.moveTo(reroute.columns[0], reroute.changes[0] / moved);
    lower[column] = upper[column] = value[column];
    const [entering] = reroute.columns;
    if (entering !== column) pivots.pivot(pivots.basis.slotOf[column], entering);
    if (pivots.minimise(prices.cost)) return reroute;
    pivots.settle();
    const columns = [...indicesWhere(this.matrix.columns, (j) => value[j] !== 0)];
    return { columns, changes: columns.map((j) => value[j]) };
  }

  private search(
    columns: number[],
    direction: Direction,
    keepBasis: boolean,
  ): { at: Pivots; reroute: Reroute } | undefined {
    if (!columns.some((j) => this.start.canMove(j, direction))) return undefined;
    for (let at = this.start, steps = 0; ; steps++) {
      refuseIfStuck(steps, this.matrix);
      const next = this.entering().first(at, columns, direction);
      if (!next) return undefined;
      const { entering, way } = next;
      const stop = at.ratioTest(entering, way);
      if (stop.slot < 0 || keepBasis) return { at, reroute: at.rerouteOf(entering, way) };
      if (at === this.start) at = this.scratch().copyBasisFrom(at);
      at.advance(entering, way, stop);
    }
  }

  /** Makes column j basic in place of the one at a bound that gives the steadiest pivot, if any does. */
  private bringIn(j: number): void {
    const { basis } = this.start;
    let [best, largest] = [-1, 0];
    basis.column(j).forEach((entry, slot) => {
      const size = Math.abs(entry) / this.matrix.scale[basis.basic[slot]];
      if (size > largest && !this.isTwoWay(basis.basic[slot])) [best, largest] = [slot, size];
    });
    if (best >= 0) this.start.pivot(best, j);
  }
}
