import { formatNumber } from "../../cells/phrases";
import { type Flows, flowsIn } from "../../core/flows";
import { cleanPlan } from "../../core/given-plan";
import { lazy, oncePer } from "../../core/memo";
import { exactly, type Optimum, type Tolerance } from "../../core/optimum";
import { lazyOrRefused, Refusal, unevenlyScaled } from "../../core/refusal";
import type { Options } from "../../read/options";
import type { AnyStudy } from "../kinds";
import type { PlanStudy, Weighted } from "../plan-study";
import { SingleStudy } from "../single-study";
import { type ScenarioSet, scenarioSetOf, type HedgeName, HEDGES } from "./scenario-set";

export const HEDGE_TITLES: Record<HedgeName, string> = {
  robust: "The safest plan",
  expected: "The plan with the best expected total",
};

/** The plan under analysis is the one that does best across the scenarios. It is seldom the best today. */
export class HedgedStudy extends SingleStudy {
  readonly comparison = lazyOrRefused(() => scenarioSetOf(this.plain, this.options));

  override readonly requested = lazy((): Float64Array => {
    const plan = cleanPlan(this.equations, this.comparison().hedge(this.hedge).flow);
    if (plan instanceof Float64Array) return plan;
    throw unevenlyScaled();
  });

  /** `plain` is the same model with its best plan. */
  constructor(
    readonly plain: SingleStudy,
    options: Options,
    readonly hedge: HedgeName,
  ) {
    super(plain.model, options);
  }

  override flows(): Flows {
    return flowsIn(this.requested());
  }

  override reroutes(): Optimum {
    return this.kept().optimum;
  }

  /** Rates need not move at all for another plan to be better. */
  protected override findTolerance(options: Options): Tolerance {
    return this.kept().dearer ? exactly(0) : super.findTolerance(options);
  }

  protected override findBest(): Weighted {
    const best = this.plain.best();
    this.start = this.plain.start;
    return best;
  }

  protected override refuseDearer(): never {
    throw new Refusal(
      `${HEDGE_TITLES[this.hedge]} loses ${formatNumber(this.stake().loss, 6)} against the best one today, and this answer is only for a best plan. Leave out "method", or where ranges are asked for, "accept" a larger loss.`,
      "#N/A",
    );
  }
}

const known = oncePer<SingleStudy, { key?: string; study?: HedgedStudy }>(() => ({}));

/** The study itself, unless "method" chooses a plan for the scenarios. */
export function hedged(study: AnyStudy, options: Options): AnyStudy {
  const [hedge, second] = HEDGES.filter((name) => options.words("method").includes(name));
  if (!hedge) return study;
  if (second || options.has("plan") || options.has("pick"))
    throw new Refusal(`"method","${hedge}" chooses the plan, and so does another option. Keep one of them.`);
  if (study.kind !== "single")
    throw new Refusal(`"method","${hedge}" takes one objective and plain numbers. Leave it out, or the others.`);
  const [last, key] = [known(study), JSON.stringify([hedge, options.ranges("scenarios")])];
  if (last.key !== key || last.study!.options.withInputs !== options.withInputs)
    Object.assign(last, { key, study: new HedgedStudy(study, options, hedge) });
  return last.study!;
}

/** The scenarios, and the plan under analysis in them. */
export function comparedPlan(
  study: PlanStudy,
  options: Options,
): { comparison: ScenarioSet; plan: Float64Array; atLeast?: number } {
  if (study instanceof HedgedStudy) {
    const { flow, atLeast } = study.comparison().hedge(study.hedge);
    return { comparison: study.comparison(), plan: flow, atLeast };
  }
  const comparison = scenarioSetOf(study, options);
  return { comparison, plan: comparison.todaysPlan() };
}
