import { type Equations, equationsFor, flowsWithFloors, withFloors } from "../core/equations";
import { type AnyFlows, flowsIn, totalOn } from "../core/flows";
import { indicesUpTo, nonZeros, tidy } from "../core/numbers";
import type { Solver } from "../core/optimum";
import type { Model } from "../model/model";
import type { Options } from "../read/options";

export type StudyKind = "single" | "compromise" | "efficient" | "interval";

/**
 * One model with the options that choose its plan. Each step is computed once, when first asked for. Its flows are
 * the core's, which count from each floor: `amount` and `total` give them as people see them.
 */
export abstract class Study {
  abstract readonly kind: StudyKind;
  /** 1 for each objective that is minimised, and -1 for each that is maximised. */
  readonly signs: number[];
  /** Each objective's costs as minimised. */
  readonly costs: Float64Array[];
  readonly equations: Equations;
  /** The solver of the best plan: this study's or, until it has one, that of the model as it was before an edit. */
  start?: Solver;

  constructor(
    readonly model: Model,
    readonly options: Options,
  ) {
    this.signs = options.signs(model.objectives.length);
    this.costs = model.objectives.map(({ cost }, k) => (this.signs[k] > 0 ? cost : cost.map((value) => 0 - value)));
    this.equations = equationsFor(model.system);
  }

  /** The plan under analysis, or the low and the high one. */
  abstract plans(): Float64Array[];

  /** One total for each objective, or the low and the high total. */
  abstract planTotals(): number[];

  tidyFlow(flow: number): number {
    return tidy(flow, Math.min(this.equations.magnitude, 1e4 * Math.abs(flow)));
  }

  /** What an item carries, given what it carries above its floor. */
  amount(item: number, aboveFloor: number): number {
    return this.tidyFlow(aboveFloor + (this.equations.floor?.[item] ?? 0));
  }

  /** The same after a change, without the rounding that the two leave where they cancel. */
  amountAfter(item: number, aboveFloor: number, change: number): number {
    return this.amount(item, tidy(aboveFloor + change, Math.abs(change)));
  }

  /** What some flows come to under some costs, with the floors and a constant. */
  total(cost: Float64Array, flow: AnyFlows, constant = 0): number {
    const total = totalOn(cost, flowsWithFloors(this.equations, flowsIn(flow)));
    return constant ? tidy(total + constant, Math.abs(constant)) : total;
  }

  /** The objectives' totals under some flows, in their own signs. */
  totals(flow: AnyFlows): number[] {
    return this.model.objectives.map(({ cost }, k) => this.total(cost, flow, k ? 0 : this.model.constant));
  }

  usedItems(flows = this.plans()): Int32Array {
    const used = flows.map((flow) => nonZeros(withFloors(this.equations, flow), this.model.items.count));
    return used.length === 1 ? used[0] : Int32Array.from(new Set(used.flatMap((items) => [...items]))).sort();
  }

  /** The items that the option "rows" asks for. */
  listedItems(options: Options, flows = this.plans()): Int32Array {
    return options.word("rows") === "used" ? this.usedItems(flows) : indicesUpTo(this.model.items.count);
  }
}
