import { addressOf } from "../cells/cells";
import { tidy } from "../core/numbers";
import { attempt } from "../core/refusal";
import { describeSetup } from "../report/formula";
import type { Inquiry } from "../report/inquiry";
import { answerTo, briefAnswerTo, questionsFor } from "../report/questions";
import { takeoversFor } from "../report/questions/open-or-close";
import { readShares } from "../read/shares";
import { remarksOf, sectionsOf } from "../report/sections";
import type { Source } from "../report/report";
import { HEADLINE_SHARE, regretAt } from "../study/money/regret";
import { savingsOf } from "../study/money/savings";
import { NO_LIMIT } from "../tables/no-limit";
import { inputsJson } from "./inputs";

function moneyOf(inquiry: Inquiry): object {
  const { priced, options } = inquiry;
  if (!priced) return {};
  const { worst, exact } = regretAt(
    priced,
    options,
    readShares(priced.model.values, options, "within")?.[0] ?? HEADLINE_SHARE,
  );
  const savings = attempt(() => savingsOf(priced));
  return {
    gap: priced.gap() || undefined,
    saving: typeof savings === "string" ? undefined : savings.saving,
    worstLoss: worst,
    worstLossExact: exact,
  };
}

/** What `--json` prints, with no figure rounded. With `isWhole` it has the answers too. */
export const jsonOf = (inquiry: Inquiry, source: Source, isWhole: boolean): string =>
  inquiry.once(`json ${isWhole}`, () => jsonText(inquiry, source, isWhole));

function jsonText(inquiry: Inquiry, { setup, notes, tables = [] }: Source, isWhole: boolean): string {
  const { study, options } = inquiry;
  const totals = study.planTotals();
  const tolerance = study.kind === "interval" ? undefined : study.tolerance(options);
  const takeovers = study.kind === "interval" ? [] : takeoversFor(inquiry, study);
  const json = {
    total: totals.length > 1 ? totals : totals[0],
    tolerance: tolerance ? tidy(tolerance.value, 0, 12) : null,
    exact: tolerance?.exact ?? true,
    ...moneyOf(inquiry),
    ...inputsJson(inquiry),
    headline: (["plan", "safety"] as const).flatMap((question) => briefAnswerTo(question, inquiry).sentences),
    remarks: [...remarksOf(inquiry, ["Warning", "Saved shipments"]), ...notes],
    takeovers: takeovers.length ? takeovers : undefined,
    read: [...describeSetup(setup), ...notes.map((note) => ["Note", note])],
    reading: tables.map(({ title, area, columns }) => ({
      table: title,
      range: addressOf(area),
      columns: columns.map(({ label, area: own, role, reason }) => ({
        heading: label,
        range: addressOf(own),
        role,
        reason,
      })),
    })),
    sections: sectionsOf(inquiry).map(({ title, note, table }) => ({ title, note, table })),
    answers: !isWhole
      ? undefined
      : questionsFor(inquiry).map((question) => {
          const { sentences, rankings, listings } = answerTo(question, inquiry);
          return {
            question,
            sentences,
            rankings,
            // Scripts rely on Changes, which the report itself words as Moves.
            sections: listings
              .flatMap((own) => (own.asFormula && own.asFormula.title !== own.title ? [own.asFormula, own] : own))
              .map(({ title, note, table }) => ({ title, note, table })),
          };
        }),
  };
  return JSON.stringify(json, (_, value) => (value === Infinity ? NO_LIMIT : value));
}
