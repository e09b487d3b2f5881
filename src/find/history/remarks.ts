// What the user is told of a history's rows.
import { addressOf, quoted } from "../../cells/cells";
import { dateText } from "../../cells/dates";
import { countOf, formatNumber, laneLabel, listOf } from "../../cells/phrases";
import { CURRENCY } from "../../cells/units";
import type { Role } from "../../read/roles";
import type { Column } from "../layouts/table";
import { sum, tidy } from "../../core/numbers";
import type { List } from "../reading";
import { type Export, unusedMoney } from "./columns";
import type { OddRate } from "./rates";
import { type Sums, whereOn } from "./sums";

const MOST_NAMED = 3;

/** The first and the last day of the rows that were summed. */
export function datesOf({ lanes, days }: Sums): [string, string] | undefined {
  let [first, last] = [Infinity, 0];
  for (const { rows } of days ? lanes : [])
    for (const row of rows) if (days![row]) [first, last] = [Math.min(first, days![row]), Math.max(last, days![row])];
  return last ? [dateText(first), dateText(last)] : undefined;
}

function byReason({ leftOut }: Sums): [string, Sums["leftOut"]][] {
  const reasons = [...new Set(leftOut.map(({ reason }) => reason))];
  return reasons.map((reason) => [reason, leftOut.filter((own) => own.reason === reason)]);
}

export function describeLeftOut(sums: Sums): string[] {
  const counts = byReason(sums).map(([reason, rows]) => `${reason} (${formatNumber(rows.length)})`);
  return counts.length
    ? [`${countOf(sums.leftOut.length, "row was", "rows were")} left out: ${listOf(counts, 12)}.`]
    : [];
}

export function describeSums(source: Export, sums: Sums): string[] {
  const { area, columns, casting } = source;
  const headings = (role: Role): string =>
    casting
      .having(columns, role)
      .map(({ label }) => quoted(label))
      .join(" plus ");
  const rows = countOf(sum(sums.lanes.map((lane) => lane.rows.length)), "row");
  const lanes = countOf(new Set(sums.lanes.map(({ names }) => laneLabel(names.slice(0, 2)))).size, "lane");
  const [dates, by] = [datesOf(sums), sums.splits.length ? `, by ${listOf(sums.splits)}` : ""];
  const rate = headings("amount paid")
    ? `${headings("amount paid")} over ${headings("shipments")}`
    : `the average of ${headings("cost")}, weighted by ${headings("shipments")}`;
  return [
    `Summed ${rows} of ${addressOf(area)}${dates ? `, from ${dates[0]} to ${dates[1]},` : ""} into ${lanes}${by}.`,
    ...describeLeftOut(sums),
    `A lane's rate is ${rate}.`,
    ...unusedMoney(source),
  ];
}

export const moneyOf = ({ columns, casting }: Export): Column =>
  casting.having(columns, "amount paid")[0] ?? casting.having(columns, "cost")[0];

export function rowNotes(source: Export, sums: Sums, odd: OddRate[]): string[] {
  const { area, sheet } = source;
  const hidden = (sheet.hiddenRows ?? []).filter((row) => row > area.top && row <= area.bottom).length;
  const describeOdd = ({ lane, row, rate, usual }: OddRate): string =>
    `${whereOn(moneyOf(source), row)} (${laneLabel(lane.names)}, ${formatNumber(rate, 3)} against ${formatNumber(usual, 3)})`;
  const some = <T>(items: T[], describe: (item: T) => string): string =>
    listOf(
      items.map((item, at) => (at < MOST_NAMED ? describe(item) : "")),
      MOST_NAMED,
    );
  return [
    ...byReason(sums)
      .filter(([reason]) => reason !== "outside the dates")
      .map(([reason, rows]) => `Left out, ${reason}: ${some(rows, ({ column, row }) => whereOn(column, row))}.`),
    odd.length &&
      `${countOf(odd.length, "row has", "rows have")} a rate far from the lane's usual one, and still counted: ${some(odd, describeOdd)}.`,
    hidden && `The sums include ${countOf(hidden, "hidden or filtered row")}.`,
    sums.isDayGuessed && "No date shows whether its day or its month comes first, so the day was taken to.",
  ].filter((note) => typeof note === "string");
}

/** The same rows in full. */
export function rowLists(source: Export, { leftOut }: Sums, odd: OddRate[]): List[] {
  const faulty = leftOut.filter(({ reason }) => reason !== "outside the dates");
  return [
    {
      title: "Rows left out",
      note: "Rows outside the chosen dates are not listed.",
      table: [["Cell", "Reason"], ...faulty.map(({ column, row, reason }) => [whereOn(column, row), reason])],
    },
    {
      title: "Odd rates",
      note: "These rows are in the sums.",
      table: [
        ["Cell", "Lane", "Rate", "Usual rate"],
        ...odd.map(({ lane, row, rate, usual }) => [
          whereOn(moneyOf(source), row),
          laneLabel(lane.names),
          tidy(rate),
          tidy(usual),
        ]),
      ],
    },
  ].filter(({ table }) => table.length > 1);
}

export function currencyOf(source: Export): string | undefined {
  const { label, cells } = moneyOf(source);
  const units = source.casting.having(source.columns, "unit").map((column) => column.cells[0]);
  return [label, cells[0], ...units].join(" ").match(CURRENCY)?.[0];
}
