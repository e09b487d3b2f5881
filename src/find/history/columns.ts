// The roles of an export's columns.
import { type Area, quoted } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import { sliceHeadedBy } from "../../cells/slices";
import { means } from "../../cells/words";
import type { Sheet } from "../../cells/workbook";
import type { Role } from "../../read/roles";
import { AMOUNTS, hasPer, says, unitIn } from "../headings";
import type { TableReading } from "../reading";
import { answerFor, type Bid, type Casting, EVIDENCE, nameOf } from "../roles/casting";
import { isNoRate } from "../roles/costs";
import { growsWith } from "../roles/lanes";
import { AXES, namesAxis } from "../roles/positions";
import { type Column, isFilled, type LaneTable } from "../layouts/table";

/** A table with a row for each shipment, or with the amount paid on each lane. */
export interface Export {
  sheet: Sheet;
  /** With its row of headings. */
  area: Area;
  /** Their cells are those of the sample. */
  columns: Column[];
  casting: Casting;
  /** Whether its rows are sums already, so that a blank name stands for the one above. */
  isPivot: boolean;
}

const DOCUMENT = "shipment|order|invoice|delivery|load|consignment|sendung|lieferschein|auftrag|rechnung|beleg";
const REFERENCE = new RegExp(
  `^(?:${DOCUMENT})s?[ _-]*(?:id|no|nr|num\\w*|ref\\w*|#)?\\.?$|^(?:bol|waybill|cmr)\\b`,
  "i",
);
const GOODS = /sales|revenue|turnover|umsatz|goods|order value|invoice value|net value|selling|margin|profit/i;
const UNIT = /^(\w+ )?(currency|ccy|curr\.?|w(ä|ae)hrung|devise|uom)$|^(unit( of measure)?|einheit)$/i;
const FREIGHT = /freight|frt|fracht|transport|haul|shipping|carriage|flete/i;

/** A column that numbers shipments. Small numbers under "Shipment" or "Orders" are quantities. */
export const isReference = ({ label, cells, isNumeric }: Column): boolean =>
  REFERENCE.test(label) &&
  (!isNumeric || /(id|no|nr|number|#)\.?$/i.test(label) || cells.every((cell) => Number(cell) > 9999));

export const isDay = ({ label }: Column): boolean =>
  /date|datum|fecha|^(day|data|shipped on|delivered on)$/i.test(label) && !/valid|update|effective|expir/i.test(label);

const isRate = ({ label }: Column): boolean =>
  hasPer(label) || /\brates?\b|tarif|\bunit\b|satz|\bav(era)?ge?\b|stawka/i.test(label);

const isSum = ({ label }: Column): boolean => says(label, "paid", "total");

const isExtra = ({ label }: Column): boolean => says(label, "extra", "surcharge") && !FREIGHT.test(label);

function quantityBids(columns: Column[]): Bid[] {
  return columns.flatMap((column) => {
    const { label } = column;
    const isWeight = /weight|gewicht|poids/i.test(label);
    if (!isWeight && (!says(label, "volume", "moved") || says(label, "fact", "source", "destination"))) return [];
    if (hasPer(label) || says(label, "money", "share", "distance", "capacity", "least", "demand", "supply")) return [];
    const isCount = says(label, "vehicle") || /count|number of|^shipments$/i.test(label);
    const weight = EVIDENCE.named - Number(isWeight) - 2 * Number(isCount) - 3 * Number(/plan|order/i.test(label));
    return { column, weight, reason: "Its heading names a quantity" };
  });
}

function moneyBid(column: Column): Bid {
  const { label } = column;
  const signs = [
    FREIGHT.test(label),
    says(label, "money"),
    isSum(column),
    says(label, "total"),
    says(label, "present"),
  ];
  const doubts = 3 * Number(/plan|budget|quot|estimat|accru/i.test(label));
  return { column, weight: signs.filter(Boolean).length - doubts, reason: "Its heading names money" };
}

/** An amount's heading need not say whether it is for the shipment or for each unit. */
function castMoney(money: Column[], quantity: Column | undefined, casting: Casting): void {
  const amounts = money.filter((own) => !isRate(own) && !isExtra(own));
  if (!amounts.length) return void casting.settle(money.filter(isRate).map(moneyBid), "cost");
  const paid = casting.settle(amounts.map(moneyBid), "amount paid")?.column;
  if (!paid) return;
  if (!says(paid.label, "money") && !/paid|spen[dt]|billed/i.test(paid.label))
    casting.ask(`Is ${nameOf(paid)} the freight that was paid?`, [answerFor(paid, "amount paid", "It is the freight")]);
  else if (quantity && !isSum(paid) && !growsWith(paid, quantity))
    casting.ask(`Is ${nameOf(paid)} for the whole shipment, or for each unit of ${quoted(quantity.label)}?`, [
      answerFor(paid, "amount paid", "For the shipment"),
      answerFor(paid, "cost", "For each unit"),
    ]);
  if (says(paid.label, "total")) return;
  for (const extra of money.filter((own) => isExtra(own) && !isRate(own)))
    casting.offers.push({
      label: `Add ${extra.label}`,
      choices: [paid, extra].map(({ area }) => ({ area, role: "amount paid" })),
    });
}

/** Whether some column of money grows with some quantity, as amounts paid do. */
export const hasAmounts = (columns: Column[]): boolean =>
  quantityBids(columns.filter(({ isNumeric }) => isNumeric)).some(({ column }) =>
    columns.some((own) => own.isNumeric && says(own.label, "money") && !isRate(own) && growsWith(own, column)),
  );

/** Casts a list's columns as a history's, and returns whether it is one. With `isLog` its lanes come again and again. */
export function castHistory({ columns, keys }: LaneTable, casting: Casting, isLog: boolean): boolean {
  const has = (...roles: Role[]): boolean => casting.having(columns, ...roles).length > 0;
  const isDeclared = has("amount paid", "date");
  if (has("cost") && !isLog && !isDeclared) return false;
  keys.forEach((key, side) =>
    casting.give(key, keys[0] === keys[1] ? "lane" : side ? "to" : "from", "It holds the names"),
  );
  const numbers = columns.filter((own) => own.isNumeric && casting.isOpen(own) && !isReference(own) && !isDay(own));
  const money = numbers.filter(
    ({ label }) =>
      (says(label, "money") || (says(label, "paid") && !says(label, "volume", "distance") && !/weight/i.test(label))) &&
      !isNoRate(label) &&
      !GOODS.test(label),
  );
  const bids = quantityBids(numbers.filter((own) => !money.includes(own)));
  const isPaidByLane =
    money.some((own) => /paid|spen[dt]|invoiced|billed|sum of|summe von/i.test(own.label) && !isExtra(own)) &&
    money.every((own) => !isRate(own) && (isSum(own) || isExtra(own)));
  const hasBoth = (bids.length > 0 || has("shipments")) && (money.some((own) => !isExtra(own)) || has("cost"));
  if (!isDeclared && !(hasBoth && (isLog || isPaidByLane))) return false;

  if (!has("shipments")) casting.settle(bids, "shipments", "quantity shipped");
  const [quantity] = casting.having(columns, "shipments");
  if (!has("amount paid", "cost")) castMoney(money, quantity, casting);
  for (const column of columns.filter(({ label }) => says(label, "source", "destination")))
    for (const axis of AXES) if (namesAxis(column.label, axis)) casting.give(column, axis, "Its heading says so");
  const open = columns.filter((own) => casting.isOpen(own));
  const days = open.filter(isDay);
  const day = days.find(({ label }) => /ship|dispatch|versand|load/i.test(label)) ?? days[0];
  if (day && !has("date") && !casting.having(columns, "period").some(isDay))
    casting.give(day, "date", "Its heading names a date");
  for (const [role, what] of [
    [quantity, "the quantity shipped"],
    [casting.having(columns, "amount paid", "cost")[0], "the amount paid"],
  ] as const)
    if (!role) casting.ask(`No column beside ${nameOf(keys[0])} is known to be ${what}. Give one that role.`, []);
  const [rate] = casting.having(columns, "cost");
  const [per, unit] = [rate && unitIn(rate.label, AMOUNTS, true), quantity && unitIn(quantity.label, AMOUNTS)];
  if (per && unit && per !== unit && !has("amount paid"))
    casting.ask(
      `${nameOf(rate)} is for each ${per}, but ${nameOf(quantity)} counts ${unit}s. Add the amount paid.`,
      [],
    );
  for (const column of open.filter(({ label }) => UNIT.test(label))) casting.give(column, "unit", "It names a unit");
  offerSplits(columns, casting);
  return true;
}

function offerSplits(columns: Column[], casting: Casting): void {
  for (const column of columns) {
    const slice = casting.roleOf(column) === "date" ? "Period" : sliceHeadedBy(column.heading);
    const role = slice ? (slice === "Period" ? "period" : "product") : means(column.label, "carrier") && "carrier";
    const isFree = casting.isOpen(column) || casting.roleOf(column) === "date";
    if (role && isFree && !casting.having(columns, role).length && new Set(column.cells).size > 1)
      casting.offers.push(answerFor(column, role, `Sum by ${isDay(column) ? "month" : column.label}`));
  }
}

const TEXT_ROLES: Role[] = ["from", "to", "lane", "date", "period", "product", "carrier", "unit", "unused"];

export function readingOf({ area, columns, casting }: Export): TableReading {
  return {
    title: "Shipments",
    area,
    columns: columns.filter(isFilled).map((column) => ({
      label: column.label,
      area: column.area,
      isNumeric: column.isNumeric,
      role: casting.roleOf(column) ?? "unused",
      reason: casting.reasonFor(column) ?? "The sums do not need it",
      offers: column.isNumeric ? ["shipments", "amount paid", "cost", ...AXES, ...TEXT_ROLES] : TEXT_ROLES,
    })),
  };
}

/** The columns of money that the sums leave out. */
export function unusedMoney({ columns, casting }: Export): string[] {
  const unused = columns.filter((own) => own.isNumeric && casting.isOpen(own) && isExtra(own));
  const isAll = casting.having(columns, "amount paid").some(({ label }) => says(label, "total"));
  return unused.length && !isAll ? [`The amount paid is without ${listOf(unused.map(nameOf))}.`] : [];
}
