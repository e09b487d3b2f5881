import { quoted } from "../cells/cells";
import { keyOf } from "../cells/names";
import { Refusal } from "../core/refusal";
import { type Report, titlesIn, without } from "../report/report";

/** The report with the tables that --only names. */
export function withOnly(report: Report, only: string | undefined): Report {
  if (only === undefined) return report;
  const titles = titlesIn(report);
  const wanted = keyOf(only) === "none" ? [] : only.split(",");
  const unknown = wanted.find((own) => !titles.map(keyOf).includes(keyOf(own)));
  if (unknown !== undefined)
    throw new Refusal(
      `This report has no table ${quoted(unknown)}. --only takes none, or any of: ${titles.join(", ")}.`,
    );
  return without(
    report,
    titles.filter((title) => !wanted.map(keyOf).includes(keyOf(title))),
  );
}
