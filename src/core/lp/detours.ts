import { spend } from "../integer/budgets";
import { lazy } from "../memo";
import { type Detour, type Detours, type Direction, priceOf } from "../optimum";
import { Entering } from "./entering";
import { type Pivots, refuseIfStuck } from "./pivots";
import { verified } from "./verify";

/** Multiplications in one unit of the budgets. */
const WORK_UNIT = 5;

/** The parametric simplex along one cost: each pivot that moves the plan is one detour. */
export class PivotDetours implements Detours {
  private readonly scratch = lazy(() => this.start.clone());
  private readonly entering: Entering;

  /** `start` stands at an optimal plan, with a basis that proves it. */
  constructor(
    private readonly start: Pivots,
    private readonly cost: Float64Array,
  ) {
    this.entering = new Entering(start);
  }

  *around(lane: number, direction: Direction): Generator<Detour> {
    const { start, cost } = this;
    const { matrix } = start;
    let paid = matrix.work;
    for (let at = start, steps = 0; at.canMove(lane, direction); steps++) {
      refuseIfStuck(steps, matrix);
      const next = this.entering.first(at, [lane], direction);
      if (!next) return;
      const { entering, way } = next;
      const stop = at.ratioTest(entering, way);
      if (stop.step > 0) {
        const reroute = verified(matrix, at.rerouteOf(entering, way));
        const moved = Math.abs(reroute.changes[reroute.columns.indexOf(lane)]);
        spend((matrix.work - paid) / WORK_UNIT);
        yield { price: priceOf(reroute, cost, lane) / moved, amount: moved * stop.step, reroute };
        if (stop.step === Infinity) return;
        paid = matrix.work;
      }
      if (at === start) {
        at = this.scratch().copyFrom(start);
        matrix.work += matrix.size;
      }
      at.advance(entering, way, stop);
    }
  }
}
