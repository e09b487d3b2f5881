import type { BandMethod, Shares } from "../core/bands";
import { type Flows, flowsIn } from "../core/flows";
import { leastRatio } from "../core/lp/sign-search";
import { lazy } from "../core/memo";
import { reroutesAt } from "../core/objectives/efficient";
import { efficientRanges } from "../core/objectives/efficient-ranges";
import type { Optimum, Ranges, Tolerance } from "../core/optimum";
import { Refusal } from "../core/refusal";
import type { Options } from "../read/options";
import { CompromiseStudy } from "./compromise-study";
import type { CostView, Wording } from "./plan-study";

export const notWithEfficient = (what: string): Refusal =>
  new Refusal(
    `${what} is not defined with "keep","efficient". Leave that out, or use TYPE2, TOLERANCE or symmetric BANDS.`,
  );

/** Several objectives, where the plan need only stay one that no other beats in all of them. */
export class EfficientStudy extends CompromiseStudy {
  override readonly kind = "efficient";
  override readonly wording: Wording = {
    best: "unbeaten in its objectives",
    proviso: "",
    total: "combined total",
    tie: "",
  };

  /** A given plan need not be the best under any stated weights. */
  private readonly efficientFlow = lazy((): Float64Array => {
    if (!this.options.has("plan")) return this.chosen().optimum.flow;
    this.refuseDominated(this.requested()!);
    return this.requested()!;
  });
  private readonly atPlan = lazy(() => reroutesAt(this.equations, this.flow()));

  override flows(): Flows {
    return flowsIn(this.efficientFlow());
  }

  override reroutes(): Optimum {
    return this.atPlan();
  }

  override views(): CostView[] {
    return this.costs.map((_, k) => this.plainView(k));
  }

  override ranges(items: Int32Array): Ranges[] {
    return this.costs.map((_, k) => efficientRanges(this.equations, this.flow(), this.costs, k, items));
  }

  override bands(options: Options, method: BandMethod): Shares {
    if (method !== "symmetric") throw notWithEfficient(`The method "${method}"`);
    return super.bands(options, method);
  }

  override accepted(options: Options): number {
    if (options.has("accept")) throw notWithEfficient('"accept"');
    return 0;
  }

  /** A tie takes nothing from a plan that need only stay unbeaten. */
  override hasTie(): boolean {
    return false;
  }

  protected override findTolerance(options: Options): Tolerance {
    return leastRatio(this.atPlan().cone(), this.criteria(options));
  }
}
