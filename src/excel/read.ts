import { LIMITS } from "../core/limits";
import type { ProgressListener } from "../core/progress";
import { Refusal } from "../core/refusal";
import { type Area, type Block, boundingArea, cellCount, LAST_COLUMN, LAST_ROW, parseAddress } from "../cells/cells";
import type { DecimalMark } from "../cells/number-text";
import { blockOn, type Sheet, trimmed, type Workbook, TABLE_SHEET_PREFIX } from "../cells/workbook";
import { readDates, readFormulas, readHiddenRows, readMerges } from "./details";
import { readGrid } from "./grids";
import { readNames } from "./names";
import { codeOf, inExcel, rangeAt } from "./run";

/** Beside the active sheet, a search for models reads this many cells in all. */
const OTHER_SHEETS_CELLS = 1_000_000;

export const isReportSheet = (name: string): boolean =>
  /^TP report( \(unfinished\))?( \d+)?$/.test(name) || name.startsWith(TABLE_SHEET_PREFIX);

export async function usedAreaOf(context: Excel.RequestContext, sheet: string): Promise<Area | undefined> {
  const used = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true).load("address");
  await context.sync();
  return used.isNullObject ? undefined : { ...parseAddress(used.address)!, sheet };
}

/** An area's cells, with what their values do not show. The result also holds any merged cell that reaches into it. */
async function readSheet(
  context: Excel.RequestContext,
  wanted: Area,
  signal?: AbortSignal,
  listen?: ProgressListener,
): Promise<Sheet> {
  const merges = await readMerges(context, wanted);
  const area = boundingArea([wanted, ...merges.map(({ top, left }) => ({ ...wanted, top, left }))]);
  const cells = await readGrid(context, area, "values", signal, (share) =>
    listen?.({ task: `Reading ${area.sheet}`, share }),
  );
  const dates = await readDates(context, area, cells, signal);
  return { name: area.sheet, top: area.top, left: area.left, cells, formulas: {}, merges, dates };
}

/** Reads a range, which is cut to the used range if it is whole columns or rows. */
export function readRange(given: Area, signal?: AbortSignal): Promise<{ sheet: Sheet; area: Area }> {
  return inExcel(async (context) => {
    const isOpen = given.bottom === LAST_ROW || given.right === LAST_COLUMN;
    const area = trimmed(
      given,
      (isOpen && (await usedAreaOf(context, given.sheet))) || { ...given, bottom: given.top, right: given.left },
    );
    return { sheet: await readSheet(context, area, signal), area };
  });
}

/** Reads ranges in turn, as a person sees them. */
export async function readBlocks(areas: Area[], signal?: AbortSignal): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const given of areas) {
    const { sheet, area } = await readRange(given, signal);
    blocks.push(blockOn(sheet, area));
  }
  return blocks;
}

export function readCulture(): Promise<DecimalMark> {
  return inExcel(async (context) => {
    const { application } = context.workbook;
    application.load("decimalSeparator");
    await context.sync();
    return application.decimalSeparator === "," ? "," : ".";
  });
}

/** Whether Excel calculates only when it is told to. */
export function readIsManual(): Promise<boolean> {
  return inExcel(async (context) => {
    const application = context.workbook.application.load("calculationMode");
    await context.sync();
    return application.calculationMode === "Manual";
  });
}

export function readSelection(): Promise<Area> {
  return inExcel(async (context) => {
    const { areas } = context.workbook.getSelectedRanges();
    areas.load("items/address");
    await context.sync().catch((error) => {
      if (codeOf(error) !== "InvalidSelection") throw error;
      // Excel gives one code for both.
      throw new Refusal(
        "Another workbook is in front, or a chart or a shape is selected. Select cells in this workbook, then try again.",
      );
    });
    if (areas.items.length > 1)
      throw new Refusal("Several areas are selected. Select one block of cells, then try again.");
    return parseAddress(areas.items[0].address)!;
  });
}

export function selectArea(area: Area): Promise<void> {
  return inExcel(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeAt(context, area).select();
    await context.sync();
  });
}

export interface WorkbookCopy {
  workbook: Workbook;
  /** The sheets that were too large to read, and those that were read, by their ids. */
  skipped: string[];
  byId: Map<string, Sheet>;
}

/** The workbook as plain data, without our own reports. Sheets that are `known` by their ids are not read again. */
export function readWorkbook(
  signal?: AbortSignal,
  known = new Map<string, Sheet>(),
  listen?: ProgressListener,
): Promise<WorkbookCopy> {
  return inExcel(async (context) => {
    const { worksheets } = context.workbook;
    const active = worksheets.getActiveWorksheet().load("name");
    worksheets.load("items/name,items/id");
    await context.sync();
    const culture = await readCulture();
    const names = await readNames(context, worksheets.items, culture);
    const [sheets, skipped]: [Sheet[], string[]] = [[], []];
    let budget = OTHER_SHEETS_CELLS;
    const byId = new Map<string, Sheet>();
    // A sheet's new name changes the formulas of the others.
    const isKnown = [...known].every(([id, sheet]) =>
      worksheets.items.some((own) => own.id === id && own.name === sheet.name),
    );
    for (const { name, id } of worksheets.items.filter((sheet) => !isReportSheet(sheet.name))) {
      if (isKnown && known.has(id)) {
        sheets.push(known.get(id)!);
        byId.set(id, known.get(id)!);
        continue;
      }
      const used = await usedAreaOf(context, name);
      const size = used ? cellCount(used) : 0;
      const fits = size <= (name === active.name ? LIMITS.inputCells : budget);
      if (!fits) skipped.push(name);
      if (!used || !fits) {
        sheets.push({ name, top: 0, left: 0, cells: [], formulas: {} });
        continue;
      }
      if (name !== active.name) budget -= size;
      const sheet = await readSheet(context, used, signal, listen);
      const hiddenRows = await readHiddenRows(context, used);
      sheets.push({ ...sheet, ...(await readFormulas(context, sheet, signal)), hiddenRows });
      byId.set(id, sheets.at(-1)!);
    }
    return { workbook: { sheets, names, culture, isManual: await readIsManual() }, skipped, byId };
  });
}
