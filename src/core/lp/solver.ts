import type { Equations } from "../equations";
import { padded } from "../numbers";
import type { Reroute, Solver } from "../optimum";
import { Unbounded, unevenlyScaled } from "../refusal";
import { crossedBounds, explainClash } from "./clash";
import { restoreFeasibility } from "./feasibility";
import { startingPoint } from "./libraries";
import { Matrix } from "./matrix";
import { ProgramOptimum } from "./optimum";
import type { Pivots } from "./pivots";
import type { Guess, Program } from "./program";
import { explainShortfall, isPlainTransport } from "./shortfall";
import { verified, verifiedFlows } from "./verify";

/** A better start than the library alone would find. */
export type Start = (matrix: Matrix, cost: Float64Array) => Guess | undefined;

/** How often rounding may push an optimal point out of its bounds before the program is refused. */
const MOST_REPAIRS = 3;

/**
 * Starts from a library's answer, and pivots until the real figures prove a plan optimal, or prove that there is
 * no plan or no limit. Later solves start from the last basis.
 */
export class ProgramSolver implements Solver {
  readonly matrix: Matrix;
  private pivots?: Pivots;

  /** `equations` are those behind the program, if any.  */
  constructor(
    program: Program,
    private readonly equations?: Equations,
    private readonly from?: Start,
  ) {
    this.matrix = new Matrix(program);
  }

  solve(itemCost: Float64Array, tieBreakers: Float64Array[] = []): ProgramOptimum {
    const solved = this.pivotsAtBest(itemCost, tieBreakers);
    return new ProgramOptimum(solved, solved.prices.cost, verifiedFlows(solved), this.equations);
  }

  /** An optimal point with the basis that proves it, for the caller to keep. */
  pivotsAtBest(itemCost: Float64Array, tieBreakers: Float64Array[] = []): Pivots {
    const cost = padded(itemCost, this.matrix.columns);
    const pivots = (this.pivots ??= this.start(cost));
    for (let repairs = 0; ; repairs++) {
      const ray = (tieBreakers.length && pivots.minimiseInTurn([cost, ...tieBreakers])) || pivots.minimise(cost);
      if (ray) throw this.unbounded(verified(this.matrix, ray));
      this.reachVertex(pivots);
      pivots.dropFixedColumns();
      pivots.renew();
      pivots.settle();
      const { value, lower, upper } = pivots;
      if (pivots.basis.basic.every((j) => value[j] >= lower[j] && value[j] <= upper[j])) return pivots.clone();
      if (repairs < MOST_REPAIRS && restoreFeasibility(pivots)) continue;
      this.pivots = undefined;
      throw unevenlyScaled();
    }
  }

  /** A free column outside the basis has no reduced cost, and is moved until something stops it. */
  private reachVertex(pivots: Pivots): void {
    for (const j of this.matrix.program.free ?? []) {
      for (const direction of [1, -1] as const) {
        if (pivots.basis.slotOf[j] >= 0 || !pivots.canMove(j, 1)) break;
        const stop = pivots.ratioTest(j, direction);
        if (stop.step < Infinity) pivots.advance(j, direction, stop);
      }
    }
  }

  private unbounded(ray: Reroute): Unbounded {
    const firstSpare = this.equations?.firstSpare ?? this.matrix.columns;
    return new Unbounded(
      ray.columns.filter((j) => j < firstSpare).sort((a, b) => a - b),
      ray,
    );
  }

  private start(cost: Float64Array): Pivots {
    const { matrix, equations } = this;
    const crossed = crossedBounds(matrix.program);
    if (crossed) throw crossed;
    const pivots = startingPoint(matrix, cost, this.from?.(matrix, cost));
    if (restoreFeasibility(pivots)) return pivots;
    throw equations && isPlainTransport(equations)
      ? explainShortfall(matrix, equations)
      : explainClash(pivots, equations);
  }
}
