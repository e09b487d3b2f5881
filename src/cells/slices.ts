// Products and periods, as cells and headings name them.
import { type Cell, isBlank, textOf } from "./cells";
import { dateText, isDateText } from "./dates";
import { isDateNumber } from "./number-text";
import { isQuantityLabel, means, wordsIn } from "./words";

export type SliceName = "Product" | "Period";

const MONTHS = [
  "jan january januar janv janvier enero ene gennaio gen januari",
  "feb february februar fev fevr fevrier febrero febbraio februari",
  "mar march marz maerz mrz mars marzo maart mrt",
  "apr april avr avril abr abril aprile",
  "may mai mayo mag maggio mei",
  "jun june juni juin junio giu giugno",
  "jul july juli juil juillet julio lug luglio",
  "aug august aout ago agosto augustus",
  "sep sept september septembre septiembre set settembre",
  "oct october okt oktober octobre octubre ott ottobre",
  "nov november novembre noviembre",
  "dec december dez dezember decembre dic diciembre dicembre",
].map((names) => names.split(" "));
const NUMBERED =
  /^(?:(?:\d{4}[-/ ]?)?(?:w|wk|week|kw|q|month|period|monat|woche) ?[-.]?\d{1,2}(?:[-/ ]+\d{2,4})?|\d{4}[-/]\d\d)$/i;

/** From 0 for "Jan", "January 2026" or "Jan-26", and -1 for any other name. */
export function monthOf(name: string): number {
  const words = wordsIn(name);
  return words.length === 1 ? MONTHS.findIndex((names) => names.includes(words[0])) : -1;
}

/** Whether a heading is by itself a month, a week or a day. */
export const isPeriodName = (cell: Cell | undefined): boolean =>
  typeof cell === "number"
    ? isDateNumber(cell)
    : typeof cell === "string" &&
      cell.length < 30 &&
      (monthOf(cell) >= 0 || isDateText(cell) || NUMBERED.test(cell.trim()));

/** Whether a heading stands over products or periods: "SKU" or "Month", but not "Pallets per month". */
export function sliceHeadedBy(heading: Cell | undefined): SliceName | undefined {
  if (typeof heading !== "string" || wordsIn(heading).length > 3 || /\d|\bper\b|\//i.test(heading)) return undefined;
  if (isQuantityLabel(heading) || means(heading, "cost", "plan", "load", "past", "total", "objective"))
    return /^\s*quarter\s*$/i.test(heading) ? "Period" : undefined;
  if (means(heading, "product") || /^\s*items?\s*$/i.test(heading)) return "Product";
  return means(heading, "period") ? "Period" : undefined;
}

/** These head periods only where nothing else tells the rows apart. */
export const isDateHeading = (heading: Cell | undefined): boolean =>
  /^(date|day|year|datum|jahr)$/i.test(textOf(heading));

/** A blank, which may arrive as 0, is for every product or period. A day is written out. */
export function sliceIn(cell: Cell | undefined, name: string): string | undefined {
  if (isBlank(cell) || cell === 0) return undefined;
  return name === "Period" && typeof cell === "number" && isDateNumber(cell) ? dateText(cell) : textOf(cell);
}

/** What a heading says of stock. In a list that is known to be of stock, a bare "Capacity" or "Cost" is enough. */
export function stockRoleOf(
  heading: Cell | undefined,
  isStockList = false,
): "holding cost" | "stock capacity" | "opening stock" | undefined {
  const text = textOf(heading);
  const isOfStock = means(heading, "holding") || /anfangsbestand|lagerkap|warehouse|on.?hand/i.test(text);
  if (means(heading, "low", "shortage") || /safety|target|closing|\bend|%/i.test(text) || !(isOfStock || isStockList))
    return undefined;
  if (means(heading, "money") || /\p{Sc}|lagerkosten|^holding$/iu.test(text))
    return means(heading, "fixed", "handling", "making", "total") ? undefined : "holding cost";
  if (means(heading, "opening") || (isStockList && /^(stock|inventory)$/i.test(text))) return "opening stock";
  return /cap|kap|space|room/i.test(text) || means(heading, "high", "limit") ? "stock capacity" : undefined;
}

/** "Lost sale cost" or "Shortage penalty", but not "Lost sales", which are units. */
export const isShortageLabel = (heading: Cell | undefined): boolean =>
  means(textOf(heading).replace(/penalty/i, ""), "shortage") &&
  (means(heading, "money", "gain") || /penalty|kosten|\p{Sc}|\bper\b/iu.test(textOf(heading)));
