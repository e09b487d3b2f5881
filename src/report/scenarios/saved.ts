// What the pane can do with the scenarios.
import { attempt } from "../../core/refusal";
import type { Change } from "../../study/changes";
import type { HedgeName } from "../../study/scenarios/scenario-set";
import { changesOf, scenariosOf } from "../../study/scenarios/scenarios";
import type { Inquiry } from "../inquiry";
import { describeChange } from "../what-if";
import { standingsOf } from "./judged";
import { otherPlansOf } from "./reply";

export interface WordedChange {
  change: Change;
  words: string;
}

export interface ScenarioChoices {
  /** Those that are rows of a table, and so can be opened and removed. */
  saved: { name: string; changes: WordedChange[] }[];
  /** The plans that could be analysed in place of today's. */
  hedges: HedgeName[];
}

export function scenarioChoices(inquiry: Inquiry): ScenarioChoices {
  const { study, given, priced } = inquiry;
  const worded = (change: Change): WordedChange => {
    const own = attempt(() => ({ change, words: describeChange(inquiry, change) }));
    return typeof own === "string" ? { change, words: own } : own;
  };
  const all = attempt(() => scenariosOf(study.model, given).slice(1));
  const standings = study.kind === "single" ? attempt(() => standingsOf(inquiry, priced!)) : "";
  const isLeft = typeof standings !== "string" && typeof standings.hedges.robust === "string";
  return {
    saved: (typeof all === "string" ? [] : all)
      .filter(({ read }) => !read)
      .map((own) => ({ name: own.name, changes: changesOf(own).map(worded) })),
    hedges: [
      ...(isLeft ? (["robust"] as const) : []),
      ...(typeof standings === "string" ? [] : otherPlansOf(standings).map(([name]) => name)),
    ],
  };
}
