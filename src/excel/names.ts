import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { addressOf, type Area, localAddress, parseAddress } from "../cells/cells";
import type { DecimalMark } from "../cells/number-text";
import type { Workbook } from "../cells/workbook";
import { inEnglish } from "./references";

// A name's `formula` may come in the user's language, with their separators, or in R1C1 form. Its range and its
// `value` never do. But asking for those has Excel calculate the name, which has crashed it on a custom function.

const NUMBER = /^=?[-+]?[\d.,]+(E[-+]?\d+)?%?$/i;
const UNION = /^[^("]+![^!("]+[,;][^("]+![^("]+$/;
const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'/g;
const LOST_CELLS = /#[\p{L}¡]+!/u;
/** An add-in's functions have a namespace. The exception is OFFSET in German. */
const CUSTOM_CALL = /(?<!BEREICH)[._][\p{L}\d]+\(/iu;
const RELATIVE_R1C1 = /!R(\[-?\d+\]|\d*)C(\[-?\d+\]|\d*)(?![\w$])/;

/** Where each name points, if that is one block of cells. */
export async function areasOfNames(
  context: Excel.RequestContext,
  items: Excel.NamedItem[],
): Promise<(Area | undefined)[]> {
  const ranges = items.map((item) => item.getRangeOrNullObject().load("address"));
  await context.sync();
  return ranges.map((range) => (range.isNullObject ? undefined : parseAddress(range.address)));
}

const isRelative = (formula: string): boolean =>
  RELATIVE_R1C1.test(formula) || translateFormulaToR1C1(formula, "A1") !== translateFormulaToR1C1(formula, "B2");

/** Excel shows a relative name as seen from the active cell, and a file holds it as seen from A1. */
const seenFromA1 = (formula: string, active: string): string =>
  translateFormulaToA1(RELATIVE_R1C1.test(formula) ? formula : translateFormulaToR1C1(formula, active), "A1");

async function activeCell(context: Excel.RequestContext): Promise<string> {
  const cell = context.workbook.getActiveCell().load("address");
  await context.sync();
  return localAddress(parseAddress(cell.address)!);
}

/** Asking for the range of a name with several areas fails the whole request. */
function mayBeOneBlock(formula: string): boolean {
  const bare = formula.replace(QUOTED, "_");
  return bare.includes("!") && !LOST_CELLS.test(bare) && !CUSTOM_CALL.test(bare) && !UNION.test(bare);
}

/** The defined names as a file would hold them. */
export async function readNames(
  context: Excel.RequestContext,
  sheets: Excel.Worksheet[],
  culture: DecimalMark,
): Promise<Workbook["names"]> {
  const scopes = [
    { sheet: undefined, list: context.workbook.names },
    ...sheets.map((sheet) => ({ sheet: sheet.name, list: sheet.names })),
  ];
  for (const { list } of scopes) list.load("items/name,items/formula");
  await context.sync();
  const all = scopes.flatMap(({ sheet, list }) =>
    list.items.map((item) => ({ sheet, item, formula: inEnglish(String(item.formula), culture) })),
  );
  const numbers = all.filter(({ item }) => NUMBER.test(item.formula));
  for (const { item } of numbers) item.load("value");
  await context.sync();
  for (const own of numbers) own.formula = String(own.item.value);

  const relative = new Set(all.filter(({ formula }) => isRelative(formula)));
  const active = relative.size ? await activeCell(context) : "";
  for (const own of relative) own.formula = seenFromA1(own.formula, active);

  const blocks = all.filter((own) => !relative.has(own) && mayBeOneBlock(own.formula));
  const items = blocks.map(({ item }) => item);
  (await areasOfNames(context, items).catch(() => [])).forEach((area, at) => {
    if (area) blocks[at].formula = addressOf(area, "$");
  });
  return all.map(({ sheet, item, formula }) => ({
    name: item.name,
    sheet,
    formula: LOST_CELLS.test(formula.replace(QUOTED, "")) ? "#REF!" : formula,
  }));
}
