// An export's rows, summed by lane.
import { addressOf, type Cell, isBlank, quoted, textOf } from "../../cells/cells";
import { dateText } from "../../cells/dates";
import { keyOf, Names } from "../../cells/names";
import type { DecimalMark } from "../../cells/number-text";
import { isTotalLabel, means } from "../../cells/words";
import { valueAt } from "../../cells/workbook";
import { remembering } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { cellOn } from "../../formulas/references";
import { jointOf, SAMPLE_ROWS } from "../../read/list/keys";
import type { Role } from "../../read/roles";
import type { Derivation } from "../corrections";
import type { Column } from "../layouts/table";
import { type Export, isDay } from "./columns";
import { dayIn, daysIn, decimalMarkOf, figuresIn, type Line } from "./readers";

export const SPLITS = ["product", "period", "carrier"] as const;
export type Split = (typeof SPLITS)[number];

export interface SummedLane {
  /** From, To, and then its name in each split. */
  names: string[];
  /** Counted from the first row under the headings. */
  rows: number[];
  quantity: number;
  paid: number;
}

export interface Sums {
  lanes: SummedLane[];
  splits: Split[];
  /** By row. A day is `NaN` where there is none. */
  quantities: Float64Array;
  amounts: Float64Array;
  days?: Float64Array;
  isDayGuessed: boolean;
  /** The addresses of the cells to blame come from `where`. */
  leftOut: { row: number; reason: string; column: Column }[];
}

const UNNAMED = "(none)";
const CANCELLED = /cancel|storn|void|annul|anulad/i;

export const whereOn = ({ area }: Column, row: number): string =>
  addressOf(cellOn(area.sheet, area.top + 1 + row, area.left));

export const monthText = remembering((day) => dateText(Number(day)).slice(0, 7));

function lineOf({ sheet, area }: Export, column: Column): Line {
  const cells = new Array<Cell>(area.bottom - area.top);
  for (let row = 0; row < cells.length; row++) cells[row] = valueAt(sheet, area.top + 1 + row, column.area.left);
  return { cells, where: (row) => whereOn(column, row) };
}

/** Each row's name in its first spelling, or "" for a blank. */
function namesIn({ cells }: Line, known = new Names()): string[] {
  const spellings = new Map<Cell, string>();
  return cells.map((cell) => {
    if (!spellings.has(cell))
      spellings.set(
        cell,
        isBlank(cell) || /^(#.*[!?A]|\(blank\))$/.test(String(cell)) ? "" : known.list[known.add(cell)],
      );
    return spellings.get(cell)!;
  });
}

/** One end of each cell like "Leeds -> Alba". */
function endsIn({ cells, where }: Line, side: number): Line {
  const joint = jointOf(cells.slice(0, SAMPLE_ROWS).map(textOf).filter(Boolean));
  return { cells: cells.map((cell) => (joint && textOf(cell).split(joint)[side]) ?? null), where };
}

/** The first and the last day that count. A month or a year runs to its end. */
function rangeOf({ since, until }: Derivation): number[] {
  const [first, last] = [since, until].map((given, isEnd) => {
    if (!given) return isEnd ? Infinity : -Infinity;
    const text = /^\d{4}$/.test(given) ? `${given}-${isEnd ? 12 : "01"}` : given;
    const day = /^\d{4}-\d\d(-\d\d)?$/.test(text) ? dayIn(text) : NaN;
    if (Number.isNaN(day)) throw new Refusal(`${quoted(given)} is no date. Write it like 2026-03-31 or 2026-03.`);
    return isEnd && text.length === 7 ? dayIn(monthText(String(day + 31))) - 1 : day;
  });
  if (first > last) throw new Refusal(`The dates run from ${since} back to ${until}. Give the earlier one first.`);
  return [first, last];
}

function requireOneUnit({ cells, where }: Line, lanes: SummedLane[]): void {
  const rows = lanes.flatMap(({ rows: own }) => own).filter((row) => !isBlank(cells[row]));
  const other = rows.find((row) => keyOf(cells[row]) !== keyOf(cells[rows[0]]));
  if (other !== undefined)
    throw new Refusal(
      `Rows in ${quoted(cells[rows[0]])} (${where(rows[0])}) and in ${quoted(cells[other])} (${where(other)}) cannot be added. Convert them to one, or give that column the role "unused" if they are.`,
    );
}

export function sumsOf(source: Export, choices: Derivation, culture?: DecimalMark): Sums {
  const { columns, casting, isPivot, sheet } = source;
  const having = (role: Role): Column[] => casting.having(columns, role);
  const line = (column: Column): Line => lineOf(source, column);
  const [[from], [to], [quantity]] = (["from", "to", "shipments"] as const).map((role) =>
    casting.having(columns, role === "shipments" ? role : "lane", role),
  );
  const isRated = !having("amount paid").length;
  const money = isRated ? having("cost").slice(0, 1) : having("amount paid");
  const figures = [quantity, ...money].map(line);
  const mark = decimalMarkOf(figures, culture);
  const [quantities, ...parts] = figures.map((own) => figuresIn(own, mark));
  // Of several amounts, one that is blank was not charged.
  const amounts = quantities.map((units, row) => {
    const given = parts.filter((_, at) => !isBlank(figures[at + 1].cells[row]));
    return given.length ? given.reduce((total, part) => total + part[row], 0) * (isRated ? units : 1) : NaN;
  });

  const date = having("date")[0] ?? having("period").find(isDay);
  const { days, isGuess = false } = date ? daysIn(line(date), sheet.is1904) : {};
  const [first, last] = rangeOf(choices);
  const hasRange = !!(choices.since || choices.until);
  if (hasRange && !days)
    throw new Refusal(`${addressOf(source.area)} has no column of dates to choose from. Give one the role "date".`);
  const splits = SPLITS.filter((role) => having(role).length);
  const isByMonth = having("period")[0] === date && !!date;
  const places = new Names();
  const keys = [
    ...[from, to].map((column, side) => namesIn(from === to ? endsIn(line(column), side) : line(column), places)),
    ...splits.map((role) =>
      role === "period" && isByMonth
        ? Array.from(days!, (day) => (day ? monthText(String(day)) : ""))
        : namesIn(line(having(role)[0])),
    ),
  ];
  const status = columns.find((own) => /status/i.test(own.label) && casting.isOpen(own));
  const states = status && line(status).cells;

  const faultOf = (row: number): [string, Column] | undefined => {
    const [units, amount] = [quantities[row], amounts[row]];
    if (!keys[0][row]) return ["no source", from];
    if (!keys[1][row]) return ["no destination", to];
    if ((hasRange || isByMonth) && !days![row]) return ["no date", date!];
    if (hasRange && (days![row] < first || days![row] > last)) return ["outside the dates", date!];
    if (states && CANCELLED.test(textOf(states[row]))) return ["cancelled", status];
    if (units < 0 || amount < 0) return ["credit or return", units < 0 ? quantity : money[0]];
    if (!units) return [units === 0 ? "zero quantity" : "no quantity", quantity];
    return amount ? undefined : [amount === 0 ? "nothing paid" : "no amount", money[0]];
  };
  const isTotal = (row: number): boolean =>
    [0, 1].some((side) => !keys[1 - side][row] && (means(keys[side][row], "total") || isTotalLabel(keys[side][row])));
  const [lanes, leftOut] = [new Map<string, SummedLane>(), [] as Sums["leftOut"]];
  const above = ["", ""];
  for (let row = 0; row < quantities.length; row++) {
    if (!keys[0][row] && !keys[1][row] && figures.every(({ cells }) => isBlank(cells[row]))) continue;
    const isSum = isTotal(row);
    // A pivot table writes its outer name once.
    const outer = Number(to.area.left < from.area.left);
    if (isPivot && !isSum && keys[1 - outer][row]) above[outer] = keys[outer][row] ||= above[outer];
    const fault = isSum ? (["total", from] as const) : faultOf(row);
    if (fault) {
      leftOut.push({ row, reason: fault[0], column: fault[1] });
      continue;
    }
    const names = keys.map((own) => own[row] || UNNAMED);
    const key = names.join("\n");
    const lane = lanes.get(key) ?? lanes.set(key, { names, rows: [], quantity: 0, paid: 0 }).get(key)!;
    lane.rows.push(row);
    lane.quantity += quantities[row];
    lane.paid += amounts[row];
  }
  const summed = [...lanes.values()];
  for (const column of having("unit")) requireOneUnit(line(column), summed);
  const period = 2 + splits.indexOf("period");
  if (isByMonth) summed.sort((a, b) => a.names[period].localeCompare(b.names[period]));
  return { lanes: summed, splits, quantities, amounts, days, isDayGuessed: isGuess, leftOut };
}
