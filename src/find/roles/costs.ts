// Which of a lane list's columns is the cost.
import { type Area, overlap, quoted } from "../../cells/cells";
import { isDateNumber } from "../../cells/number-text";
import { listOf } from "../../cells/phrases";
import { means, placeCostOf } from "../../cells/words";
import type { Workbook } from "../../cells/workbook";
import { areasIn, cellOn } from "../../formulas/references";
import { AMOUNTS, hasPer, QUANTITY, says, saysFigures, unitIn } from "../headings";
import { type Column, type LaneTable, numbersOf } from "../layouts/table";
import { answerFor, type Bid, type Casting, EVIDENCE, nameOf, UNKNOWN } from "./casting";
import { asBids } from "./slices";

const SAMPLE = 400;
const MOST_PARTS = 8;
const YEAR = /\b(19|20)\d\d\b|\bFY ?\d\d\b/i;

/** The ranges that a column's formula reads, itself or through other formulas. */
export function rangesReadBy(workbook: Workbook, { area }: Column, depth = 3): Area[] {
  const visit = (cell: Area, left: number): Area[] => {
    const formula = workbook.sheets.find(({ name }) => name === cell.sheet)?.formulas[`${cell.top},${cell.left}`];
    const areas = formula && left ? areasIn(workbook, formula, cell) : [];
    return [...areas, ...areas.flatMap((own) => visit(own, left - 1))];
  };
  const rows = [area.top, area.top + 1, (area.top + area.bottom + 1) >> 1].filter((row) => row <= area.bottom);
  return rows.flatMap((row) => visit(cellOn(area.sheet, row, area.left), depth));
}

const sampleOf = (column: Column): Float64Array => {
  const step = Math.ceil(column.cells.length / SAMPLE);
  return numbersOf({ ...column, cells: column.cells.filter((_, at) => at % step === 0) });
};

const agree = (a: Float64Array, b: (at: number) => number, slack = 0.011): boolean =>
  a.some(Boolean) && a.every((own, at) => Math.abs(own - b(at)) <= slack + 1e-6 * Math.abs(own));

/** The others of which a column is the sum. */
export function addendsOf(column: Column, others: Column[]): Column[] | undefined {
  const own = sampleOf(column);
  const parts = others.filter((other) => other !== column).slice(0, MOST_PARTS);
  const samples = parts.map(sampleOf);
  for (let set = 2 ** parts.length - 1; set > 2; set--) {
    const taken = samples.filter((sample, at) => set & (1 << at) && sample.some(Boolean));
    const total = (at: number): number => taken.reduce((sum, sample) => sum + sample[at], 0);
    if (taken.length > 1 && agree(own, total, 0.0051 * (taken.length + 1)))
      return parts.filter((_, at) => taken.includes(samples[at]));
  }
  return undefined;
}

export const isVolume = ({ label }: Column): boolean =>
  says(label, "volume", "moved") &&
  !says(label, "money", "share", "measure", "distance", "capacity", "least") &&
  !/\d\s*[-–+]|[<>≤≥]\s*\d/.test(label) &&
  !unitIn(label, AMOUNTS, true);

/** A surcharge is a share of the rate, unless its heading has a currency or it differs from lane to lane as an amount does. */
function isAmount(column: Column): boolean {
  const sample = sampleOf(column).filter(Boolean);
  return (
    says(column.label, "money") ||
    (sample.some((own) => own >= 1) && new Set(sample).size > Math.min(12, sample.length / 2))
  );
}

/** Whether a heading rules out a rate for each unit on the lane. */
export const isNoRate = (label: string): boolean =>
  says(label, "share", "fact", "making") ||
  !!unitIn(label, ["per distance"], true) ||
  /\bmin(imum)?\.? (charge|fee)|(diesel|fuel) price|fixed|selling|sales/i.test(label);

function isMoney(column: Column): boolean {
  const { label } = column;
  if (isNoRate(label) || placeCostOf(label) === "fixed") return false;
  return says(label, "surcharge")
    ? isAmount(column)
    : says(label, "money", "extra") ||
        (says(label, "total") && !saysFigures(label.replace(/total|gesamt|all.in/i, "")));
}

/** What is paid on a lane in all: the rate times a volume. */
function isSpend(column: Column, columns: Column[]): boolean {
  const own = sampleOf(column);
  const others = columns.filter((other) => other !== column);
  return others.filter(isVolume).some((volume) => {
    const amounts = sampleOf(volume);
    return others.some(
      (rate) => rate !== volume && ((rates) => agree(own, (at) => rates[at] * amounts[at], 0.51))(sampleOf(rate)),
    );
  });
}

function rateBid(column: Column, rivals: Column[], unit: string | undefined): Bid {
  const { label } = column;
  const per = unitIn(label, AMOUNTS, true);
  const isDated = YEAR.test(label) && rivals.some((other) => !YEAR.test(other.label) && label.includes(other.label));
  const age = says(label, "past") || isDated ? EVIDENCE.past : 0;
  const misfit = (per && unit && per !== unit) || (says(label, "paid") && !hasPer(label)) ? EVIDENCE.doubtful : 0;
  return { column, weight: EVIDENCE.named - age - misfit, reason: "Its heading says so" };
}

/** Where no heading means money: the one column that can be a cost, or else a question. */
function castUnnamed(columns: Column[], casting: Casting): void {
  const isOpen = (column: Column): boolean =>
    !isNoRate(column.label) &&
    !says(column.label, ...QUANTITY, "least", "surcharge") &&
    !isVolume(column) &&
    !sampleOf(column).every((day) => !day || isDateNumber(day));
  const open = columns.filter(isOpen);
  const perKm = columns.find(({ label }) => unitIn(label, ["per distance"], true));
  const areMeasures = open.every(({ label }) => says(label, "measure", "distance"));
  if (perKm && open.length)
    return casting.ask(
      `There is ${nameOf(perKm)}, but no column with each lane's whole rate. Add one, or say which is the cost.`,
      open.map((column) => answerFor(column, "cost")),
    );
  const bids = (areMeasures ? open.slice(0, 1) : open).map((column) => ({
    column,
    weight: EVIDENCE.unknown,
    reason: UNKNOWN,
  }));

  const best = casting.settle(bids, "cost", "cost", [asBids(open)]);
  if (best && columns.length > 1)
    casting.prefaces.push(`No heading names a rate, so the cost is ${nameOf(best.column)}.`);
}

function castRates(
  workbook: Workbook,
  all: Column[],
  money: Column[],
  casting: Casting,
  unit: string | undefined,
): void {
  const reads = new Map(money.map((column) => [column, rangesReadBy(workbook, column)]));
  const addends = new Map(
    money.map((column) => [
      column,
      addendsOf(
        column,
        all.filter((own) => says(own.label, "money", "extra", "surcharge") || !saysFigures(own.label)),
      ),
    ]),
  );
  const feeds = (part: Column, whole: Column): boolean =>
    part !== whole &&
    (!!addends.get(whole)?.includes(part) ||
      reads
        .get(whole)!
        .some((area) => area.left === area.right && area.top === area.bottom && overlap(area, part.area)));
  const finals = money.filter((column) => {
    const whole = money.find(
      (other) =>
        feeds(column, other) &&
        !says(other.label, "past") &&
        (!says(other.label, "extra", "surcharge") || says(other.label, "total")),
    );
    if (whole) casting.give(column, "unused", `It is part of ${quoted(whole.label)}`);
    return !whole;
  });
  const isPart = ({ label }: Column): boolean =>
    says(label, "extra", "surcharge") && !says(label, "total", "past") && !/incl|with/i.test(label);
  const bases = finals.some((column) => !isPart(column))
    ? finals.filter((column) => !isPart(column))
    : finals.slice(0, 1);
  const [low, high] = (["low", "high"] as const).map((end) => bases.find(({ label }) => means(label, end)));
  if (low && high && low !== high && bases.length === 2) {
    casting.give(low, "cost", "It is the low end of an interval");
    return casting.give(high, "high cost", "It is the high end of an interval");
  }

  const cost = casting.settle(
    bases.map((column) => rateBid(column, bases, unit)),
    "cost",
    "cost",
    [asBids(bases)],
  )?.column;
  const parts = finals.filter((column) => !bases.includes(column) && !says(column.label, "past"));
  if (!cost || says(cost.label, "total") || /incl/i.test(cost.label) || addends.get(cost)) return;
  for (const part of parts) {
    const [own, other] = [part, cost].map(({ label }) => unitIn(label, AMOUNTS, true));
    if (own && own !== (other ?? unit ?? (own === "truck" ? undefined : own)))
      casting.ask(`${nameOf(part)} is for each ${own}, and ${nameOf(cost)} may not be. Is it added to the cost?`, [
        answerFor(part, "cost part", "Add it"),
        answerFor(part, "unused", "Leave it out"),
      ]);
    else casting.give(part, "cost part", "Its heading names a part of a cost");
  }
}

/** `unit` is what the demands are counted in, where their heading says so. */
export function castCost(workbook: Workbook, table: LaneTable, casting: Casting, unit: string | undefined): void {
  const all = table.columns.filter(({ isNumeric }) => isNumeric);
  const open = all.filter((column) => casting.isOpen(column));
  const [chosen] = casting.having(all, "cost");
  if (table.isGrid && all.length === 1) return casting.give(all[0], "cost", "It has a number for each lane");
  if (chosen) {
    const parts = open.filter((column) => isMoney(column) && says(column.label, "extra"));
    if (parts.length && !casting.having(all, "cost part").length && !addendsOf(chosen, all))
      casting.prefaces.push(
        `The cost is ${quoted(chosen.label)} alone, without ${listOf(parts.map(({ label }) => quoted(label)))}.`,
      );
    return;
  }
  const money = open.filter((column) => {
    if (!isMoney(column)) return false;
    if (!hasPer(column.label) && isSpend(column, all)) casting.give(column, "unused", "It is a rate times a volume");
    return casting.isOpen(column);
  });
  if (money.some(({ label }) => says(label, "money", "total"))) castRates(workbook, all, money, casting, unit);
  else
    castUnnamed(
      open.filter((column) => casting.isOpen(column) && (!money.includes(column) || money.length === open.length)),
      casting,
    );
}
