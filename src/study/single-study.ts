import { formatNumber } from "../cells/phrases";
import { regretOf } from "../core/given-plan";
import { bestFound } from "../core/integer/cut-short";
import { lazy } from "../core/memo";
import { Refusal } from "../core/refusal";
import { IntervalStudy } from "./interval-study";
import { type CostView, PlanStudy, type Weighted, type Wording } from "./plan-study";

/** One objective: the plan is the cheapest, or the most profitable. */
export class SingleStudy extends PlanStudy {
  readonly kind = "single";
  readonly viewHeadings = [];
  readonly totalSign = this.signs[0];
  readonly wording: Wording = {
    best: this.signs[0] > 0 ? "the cheapest" : "the most profitable",
    proviso: "",
    total: "total",
    tie: "another plan has the same total",
  };
  /** The same model, for the methods that take intervals. */
  readonly asIntervals = lazy(() => new IntervalStudy(this.model, this.options));

  views(): CostView[] {
    return [this.plainView(0)];
  }

  describeTotals(flow: Float64Array): string {
    return formatNumber(this.totals(flow)[0]);
  }

  protected findBest(): Weighted {
    return { weights: [1], optimum: bestFound(this.solverOfBest(), this.costs[0]) };
  }

  protected refuseDearer(flow: Float64Array): never {
    const { optimum } = this.best();
    const totals = `its total is ${this.describeTotals(flow)} and the best is ${this.describeTotals(optimum.flow)}`;
    throw new Refusal(
      `The plan is not optimal: ${totals}, so it misses by ${formatNumber(regretOf(optimum, flow))}. Leave out "plan" to analyse the best one.`,
      "#N/A",
    );
  }
}
