import type { Equations } from "../equations";
import { lazy } from "../memo";
import { tidy } from "../numbers";
import {
  type Detours,
  type Direction,
  type Limit,
  type PricedOptimum,
  type Ranges,
  rangesFrom,
  type Reroute,
  type Tolerance,
  type Volumes,
} from "../optimum";
import { Refusal } from "../refusal";
import { Cone } from "./cone";
import { PivotDetours } from "./detours";
import type { Pivots } from "./pivots";
import { programQuantityTolerance } from "./quantity-tolerance";
import { measuredSum } from "./rounding";
import { leastRatio } from "./sign-search";
import { verified } from "./verify";
import { programVolumes } from "./volumes";

/** A limit within this share of the numbers behind it from the present cost is a tie. */
const TIE = 2e-11;

export class ProgramOptimum implements PricedOptimum {
  readonly hasPrices = true;
  readonly cone = lazy(() => new Cone(this.solved.matrix, this.flow, this.solved));
  private readonly allReduced = lazy(() => {
    const { prices, basis } = this.solved;
    return this.cost.map((_, j) => (basis.slotOf[j] < 0 ? prices.of(j) : 0));
  });
  private readonly freeColumns = lazy(() => new Set(this.solved.matrix.program.free));

  /** `solved` has a basis that proves `flow` optimal, and `equations` are those behind its program. */
  constructor(
    private readonly solved: Pivots,
    readonly cost: Float64Array,
    readonly flow: Float64Array,
    private readonly equations?: Equations,
  ) {}

  get reduced(): Float64Array {
    return this.allReduced();
  }

  ceiling(column: number): number {
    return this.solved.matrix.program.ceiling[column];
  }

  isFree(column: number): boolean {
    return this.freeColumns().has(column);
  }

  isDegenerate(): boolean {
    return this.cone().isDegenerate();
  }

  withPlan(flow: Float64Array): ProgramOptimum {
    return new ProgramOptimum(this.solved, this.cost, flow, this.equations);
  }

  typeOne(lanes: Int32Array): Ranges {
    return rangesFrom(this.cost, lanes, (lane, direction) => this.limitOf([lane], direction, true)?.cost);
  }

  typeTwo(lanes: Int32Array): Ranges {
    const { start } = this.cone();
    const canShare = !start.prices.isLayered;
    // Lanes that press on the blocked rows alike need the same detour, so each detour is priced once.
    const detours = new Map<string, number>();
    return rangesFrom(this.cost, lanes, (lane, direction) => {
      if (!start.canMove(lane, direction)) return undefined;
      const pressure = canShare && start.basis.slotOf[lane] < 0 ? this.pressureOf(lane, direction) : "";
      if (!pressure) return this.limitOf([lane], direction)?.cost;
      if (!detours.has(pressure)) detours.set(pressure, this.detourOf(lane, direction));
      const detour = detours.get(pressure)!;
      if (detour === Infinity) return undefined;
      return this.breakEven([lane], start.rerouteOf(lane, direction), detour);
    });
  }

  cheapestReroute(lane: number, direction: Direction): Limit | undefined {
    return this.limitAlong([lane], this.cone().cheapestAtAnyCost(lane, direction));
  }

  /** The limit for the cost of `columns[0]`, when the costs of all `columns` move together. */
  limitOf(columns: number[], direction: Direction, keepBasis = false): Limit | undefined {
    return this.limitAlong(columns, this.cone().cheapest(columns, direction, keepBasis));
  }

  tolerance(weight: Float64Array, budget?: number): Tolerance {
    return leastRatio(this.cone(), [{ cost: this.cost, weight }], budget);
  }

  basis(): { isBasic: Uint8Array; reduced: Float64Array } {
    const { basis, prices } = this.cone().start;
    const isBasic = Uint8Array.from(basis.slotOf, (slot) => (slot >= 0 ? 1 : 0));
    return { isBasic, reduced: this.cost.map((_, j) => (isBasic[j] ? 0 : prices.of(j))) };
  }

  forEachBasicReroute(visit: (reroute: Reroute, price: number) => void): void {
    const { start, matrix } = this.cone();
    for (let j = 0; j < matrix.columns; j++) {
      for (const direction of [1, -1] as const) {
        if (start.basis.slotOf[j] < 0 && start.canMove(j, direction))
          visit(start.rerouteOf(j, direction), Math.max(0, direction * start.prices.of(j)));
      }
    }
  }

  detours(): Detours {
    const start = this.solved.clone().copyBasisFrom(this.cone().start);
    start.value.set(this.flow);
    return new PivotDetours(start, this.cost);
  }

  volume(lanes: Int32Array): Volumes {
    return programVolumes(this, this.cone(), this.withQuantities(), lanes);
  }

  quantityTolerance(weight: Float64Array): Tolerance {
    return programQuantityTolerance(this.withQuantities(), this.flow, weight);
  }

  private withQuantities(): Equations {
    if (!this.equations) throw new Refusal("This program has no quantities to vary.");
    return this.equations;
  }

  private limitAlong(columns: number[], reroute: Reroute | undefined): Limit | undefined {
    return reroute && { cost: this.breakEven(columns, verified(this.solved.matrix, reroute)), reroute };
  }

  /** The cost of `columns[0]` at which the reroute pays, if it costs `extra` more. Its own cost may be huge, and is left out. */
  private breakEven(columns: number[], reroute: Reroute, extra = 0): number {
    const own = this.cost[columns[0]];
    let moved = 0;
    const terms = reroute.columns.map((column, i) => {
      const isOwn = columns.includes(column);
      if (isOwn) moved += reroute.changes[i];
      return ((this.cost[column] ?? 0) - (isOwn ? own : 0)) * reroute.changes[i];
    });
    terms.push(extra);
    const { sum, size } = measuredSum(terms);
    const [limit, magnitude] = [-sum / moved, size / Math.abs(moved)];
    return Math.abs(limit - own) <= TIE * magnitude ? own : tidy(limit, magnitude, 12);
  }

  /** What one unit of a lane outside the basis asks of the basic columns at a bound. Empty if none is touched. */
  private pressureOf(lane: number, direction: Direction): string {
    const cone = this.cone();
    const { basis } = cone.start;
    let pressure = "";
    basis.column(lane).forEach((entry, slot) => {
      if (cone.isTwoWay(basis.basic[slot])) return;
      pressure += `${slot} ${Number.isInteger(entry) ? direction * entry : (direction * entry).toPrecision(13)} `;
    });
    return pressure;
  }

  /** What the cheapest reroute costs beyond the lane's own basic one, for each unit of the lane. */
  private detourOf(lane: number, direction: Direction): number {
    const { start, matrix } = this.cone();
    const reroute = this.cone().cheapest([lane], direction);
    if (!reroute) return Infinity;
    const { columns, changes } = verified(matrix, reroute);
    const price = columns.reduce(
      (total, j, i) => (j === lane || start.basis.slotOf[j] >= 0 ? total : total + start.prices.of(j) * changes[i]),
      0,
    );
    return price / Math.abs(changes[columns.indexOf(lane)]);
  }
}
