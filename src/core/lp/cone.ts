import { lazy } from "../memo";
import type { Direction, Reroute } from "../optimum";
import { TINY } from "./basis";
import { Pivots, refuseIfStuck } from "./pivots";

/**
 * The reroutes that a plan allows, as a program around 0: empty columns may only rise, full ones only
 * fall. A degenerate plan has basic columns among those, and the bases that pivots between them
 * reach are the face of dual solutions. Every question starts from the same proven basis.
 */
export class Cone {
  readonly start: Pivots;
  /** The rows whose basic column is at a bound. */
  readonly blockedRows: number[];
  private readonly scratch = lazy(() => new Pivots(this.start.program));
  private readonly slope: Float64Array;

  /** `solved` proves optimality, and `flow` is any optimal plan. */
  constructor(solved: Pivots, flow: Float64Array) {
    const { columns, ceiling } = solved.program;
    const start = (this.start = new Pivots(solved.program).copyFrom(solved));
    start.value.fill(0);
    start.valueNoise = TINY;
    for (let j = 0; j < columns; j++) {
      start.lower[j] = flow[j] > 0 ? -Infinity : 0;
      start.upper[j] = flow[j] < ceiling[j] ? Infinity : 0;
    }
    // Columns between their bounds have no reduced cost, so bringing them in keeps the proof.
    for (let j = 0; j < columns; j++) {
      if (this.isFree(j) && start.basis.rowOf[j] < 0) start.basis.bringIn(j, (basic) => !this.isFree(basic));
    }
    const { basic } = start.basis;
    this.blockedRows = [...basic.keys()].filter((i) => basic[i] < columns && !this.isFree(basic[i]));
    this.slope = new Float64Array(start.value.length);
  }

  isFree(j: number): boolean {
    return this.start.lower[j] < 0 && this.start.upper[j] > 0;
  }

  /** A copy to pivot in, valid until the next call. */
  copy(): Pivots {
    return this.scratch().copyFrom(this.start);
  }

  /**
   * The cheapest reroute that moves the total flow of `columns` in `direction`. Their cost is moved
   * until a column outside the basis pays; if the plan blocks that column, the basis changes and the cost
   * moves on. With `keepBasis` it stops at the first such column, which is the Type I limit.
   */
  cheapest(columns: number[], direction: Direction, keepBasis = false): Reroute | undefined {
    let at = this.start;
    if (columns.length === 1 && at.basis.rowOf[columns[0]] < 0) {
      if (!at.canMove(columns[0], direction)) return undefined;
      if (keepBasis || at.ratioTest(columns[0], direction, 0).row < 0) return at.rerouteOf(columns[0], direction);
    }
    const slope = this.slope.fill(0);
    for (const j of columns) {
      if (at.basis.rowOf[j] >= 0) {
        const row = at.basis.row(at.basis.rowOf[j]);
        for (let k = 0; k < row.length; k++) slope[k] += direction * row[k];
      }
      slope[j] -= direction;
    }
    for (let steps = 0; ; steps++) {
      refuseIfStuck(steps, at.program);
      const entering = this.firstToPay(at);
      if (entering < 0) return undefined;
      const way = slope[entering] < 0 ? 1 : -1;
      const { row } = at.ratioTest(entering, way, steps);
      if (row < 0 || keepBasis) return at.rerouteOf(entering, way);
      if (at === this.start) at = this.copy();
      at.basis.pivot(row, entering, [at.reduced, slope]);
    }
  }

  private firstToPay({ reduced, lower, upper }: Pivots): number {
    const { slope } = this;
    let first = -1;
    let least = Infinity;
    for (let j = 0; j < slope.length; j++) {
      if (slope[j] < -TINY ? upper[j] === 0 : slope[j] <= TINY || lower[j] === 0) continue;
      const shift = -reduced[j] / slope[j];
      if (shift >= least) continue;
      least = shift;
      first = j;
    }
    return first;
  }
}
