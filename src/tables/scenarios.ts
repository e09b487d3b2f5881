import type { Table } from "../cells/cells";
import { formatNumber } from "../cells/phrases";
import { sum, tidy } from "../core/numbers";
import type { Options } from "../read/options";
import type { PlanStudy } from "../study/plan-study";
import type { Outcome } from "../study/scenarios/scenario-set";
import { comparedPlan } from "../study/scenarios/hedged-study";
import type { Row } from "./items";

const NONE = "n/a";

export const shortIn = ({ shortages }: Outcome): number => tidy(sum(shortages.map(({ amount }) => amount)));

/** A scenario with no plan, or a search that was cut short, adds a column that says so. */
export function scenarioRows(outcomes: Outcome[], atLeast?: number): Table {
  const rows = outcomes.map((outcome): Row => {
    const { scenario, fault, bestTotal, change, kept } = outcome;
    const best = fault ? [NONE, NONE, NONE] : [bestTotal, change, shortIn(outcome)];
    return [scenario.name, ...best, kept?.total ?? NONE, kept?.loss ?? NONE];
  });
  const notes = outcomes.map(
    ({ fault, isBound }) =>
      fault ?? (isBound ? "Cut short: the totals are of plans found, and Loss is an upper bound." : ""),
  );
  if (atLeast !== undefined)
    notes[0] =
      `The search for this plan was cut short: another may lose as little as ${formatNumber(atLeast, 6)}. ${notes[0]}`.trim();
  const headings = ["Scenario", "Best total", "Change", "Short", "Plan total", "Loss"];
  return notes.some(Boolean)
    ? [[...headings, "Note"], ...rows.map((row, at) => [...row, notes[at]])]
    : [headings, ...rows];
}

export function scenariosTable(study: PlanStudy, options: Options): Table {
  const { comparison, plan, atLeast } = comparedPlan(study, options);
  return scenarioRows(comparison.outcomesOf(plan), atLeast);
}
