// Today's plan and its rivals, each kept in every scenario.
import { columnsOf } from "../../core/system";
import { attempt } from "../../core/refusal";
import type { PlanStudy } from "../../study/plan-study";
import { type ScenarioSet, scenarioSetOf, type HedgeName, type Outcome } from "../../study/scenarios/scenario-set";
import { HedgedStudy } from "../../study/scenarios/hedged-study";
import type { Inquiry } from "../inquiry";

/** Beyond this, the safest flows are left until they are asked for. */
const MOST_COLUMNS = 30_000;

export interface Judged {
  flow: Float64Array;
  outcomes: Outcome[];
  /** Where the search for it was cut short. */
  atLeast?: number;
}

export interface Standings {
  comparison: ScenarioSet;
  today: Judged;
  /** Each plan for the scenarios, or why there is none. */
  hedges: Partial<Record<HedgeName, Judged | string>>;
  adopted?: HedgeName;
}

export function standingsOf(inquiry: Inquiry, study: PlanStudy): Standings {
  return inquiry.once("standings", () => {
    const [comparison, adopted] =
      study instanceof HedgedStudy ? [study.comparison(), study.hedge] : [scenarioSetOf(study, inquiry.given)];
    const judged = (name: HedgeName): Judged | string =>
      attempt(() => ({ ...comparison.hedge(name), outcomes: comparison.outcomesOf(comparison.hedge(name).flow) }));
    const isSlow = !adopted && !comparison.sites.length && columnsOf(study.model.system) > MOST_COLUMNS;
    return {
      comparison,
      adopted,
      today: { flow: comparison.todaysPlan(), outcomes: comparison.outcomesOf(comparison.todaysPlan()) },
      hedges: {
        robust: isSlow
          ? 'The safest plan can take minutes for a model this large. Ask for it with "method","robust".'
          : judged("robust"),
        ...(comparison.scenarios.some(({ probability }) => probability) && { expected: judged("expected") }),
      },
    };
  });
}
