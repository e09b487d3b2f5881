// What a cell's value alone does not show.
import { type Area, type Grid, overlap, parseAddress, type Rectangle } from "../cells/cells";
import { isDateFormat, mayBeTypedDate } from "../cells/dates";
import { type Sheet, usedArea, valueAt } from "../cells/workbook";
import { remembering } from "../core/memo";
import { readGrid } from "./grids";
import { rangeAt } from "./run";

/** Excel lists no more merged areas than this at once. */
const MOST_MERGES = 512;
const SPILLS_PER_REQUEST = 500;
const ROWS_PER_REQUEST = 20_000;

const showsDate = remembering(isDateFormat);

function rectangleOf({ address }: { address: string }): Rectangle {
  const { top, left, bottom, right } = parseAddress(address)!;
  return { top, left, bottom, right };
}

export const showsMerges = (): boolean => Office.context.requirements.isSetSupported("ExcelApi", "1.13");

/** Excel lists only the merged cells whose first cell is in the area. */
async function mergesStartingIn(context: Excel.RequestContext, area: Area): Promise<Rectangle[]> {
  try {
    const merged = rangeAt(context, area).getMergedAreasOrNullObject().load("address,areaCount");
    await context.sync();
    if (merged.isNullObject) return [];
    const addresses = merged.address.replace(/'(?:[^']|'')*'!/g, "").split(/[,;]/);
    if (addresses.length !== merged.areaCount) throw new Error("the list of merged cells is cut short");
    return addresses.map((address) => rectangleOf({ address }));
  } catch (error) {
    const [rows, columns] = [area.bottom - area.top + 1, area.right - area.left + 1];
    if (rows * columns <= MOST_MERGES) throw error;
    const [row, column] = [area.top + (rows >> 1), area.left + (columns >> 1)];
    const [first, second] =
      rows > columns ? [{ bottom: row - 1 }, { top: row }] : [{ right: column - 1 }, { left: column }];
    const both = [
      ...(await mergesStartingIn(context, { ...area, ...first })),
      ...(await mergesStartingIn(context, { ...area, ...second })),
    ];
    return [...new Map(both.map((merge) => [`${merge.top},${merge.left}`, merge])).values()];
  }
}

/** The merged cells that touch an area, or none where Excel is too old to tell. */
export async function readMerges(context: Excel.RequestContext, area: Area): Promise<Rectangle[]> {
  if (!showsMerges()) return [];
  const merges = await mergesStartingIn(context, { ...area, top: 0, left: 0 });
  return merges.filter((merge) => overlap({ ...merge, sheet: area.sheet }, area));
}

/** The rows of an area that are hidden or filtered out. Where there is none, that takes one request. */
export async function readHiddenRows(context: Excel.RequestContext, area: Area): Promise<Sheet["hiddenRows"]> {
  const whole = rangeAt(context, area).load("rowHidden");
  await context.sync();
  // It is null where only some are.
  if (whole.rowHidden === false) return undefined;
  const hidden: number[] = [];
  for (let top = area.top; top <= area.bottom; top += ROWS_PER_REQUEST) {
    const band = { ...area, top, bottom: Math.min(area.bottom, top + ROWS_PER_REQUEST - 1), right: area.left };
    const rows = rangeAt(context, band).getRowProperties({ rowHidden: true });
    await context.sync();
    rows.value.forEach(({ rowHidden }, at) => rowHidden && hidden.push(top + at));
  }
  return hidden;
}

/** The cells of an area that show as dates. Formats are read only around the numbers that could be one. */
export async function readDates(
  context: Excel.RequestContext,
  area: Area,
  cells: Grid,
  signal?: AbortSignal,
): Promise<Sheet["dates"]> {
  const around = { sheet: area.sheet, top: Infinity, left: Infinity, bottom: -1, right: -1 };
  cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (typeof cell !== "number" || !mayBeTypedDate(cell)) return;
      around.top = Math.min(around.top, area.top + row);
      around.left = Math.min(around.left, area.left + column);
      around.bottom = area.top + row;
      around.right = Math.max(around.right, area.left + column);
    }),
  );
  if (around.bottom < 0) return undefined;
  let dates: Sheet["dates"];
  (await readGrid(context, around, "numberFormat", signal)).forEach((line, row) =>
    line.forEach((format, column) => {
      if (showsDate(String(format))) (dates ??= {})[`${around.top + row},${around.left + column}`] = true;
    }),
  );
  return dates;
}

async function readTables(context: Excel.RequestContext, sheet: string): Promise<Sheet["tables"]> {
  const { tables } = context.workbook.worksheets.getItem(sheet);
  tables.load("items/name,items/showHeaders,items/showTotals");
  await context.sync();
  const parts = tables.items.map((table) => ({
    table,
    range: table.getRange().load("address"),
    columns: table.columns.load("items/name"),
  }));
  await context.sync();
  return parts.map(({ table, range, columns }) => ({
    ...rectangleOf(range),
    name: table.name,
    columns: columns.items.map(({ name }) => name),
    hasHeader: table.showHeaders,
    hasTotals: table.showTotals,
  }));
}

/** Only a formula with a value but no formula next to it can have spilled. */
async function readSpills(context: Excel.RequestContext, sheet: Sheet): Promise<Rectangle[]> {
  const isBare = (row: number, column: number): boolean =>
    (valueAt(sheet, row, column) ?? "") !== "" && !(`${row},${column}` in sheet.formulas);
  const suspects = Object.keys(sheet.formulas)
    .map((key) => key.split(",").map(Number))
    .filter(([row, column]) => isBare(row + 1, column) || isBare(row, column + 1));
  if (!suspects.length) return [];
  const whole = rangeAt(context, usedArea(sheet)).load("hasSpill");
  await context.sync();
  // It is null where only some cells have spilled.
  if (whole.hasSpill === false) return [];
  const spills: Rectangle[] = [];
  for (let at = 0; at < suspects.length; at += SPILLS_PER_REQUEST) {
    const ranges = suspects
      .slice(at, at + SPILLS_PER_REQUEST)
      .map(([top, left]) =>
        rangeAt(context, { sheet: sheet.name, top, left, bottom: top, right: left })
          .getSpillingToRangeOrNullObject()
          .load("address"),
      );
    await context.sync();
    spills.push(...ranges.filter((range) => !range.isNullObject).map(rectangleOf));
  }
  return spills;
}

/** What it takes to follow a sheet's formulas. */
export async function readFormulas(
  context: Excel.RequestContext,
  sheet: Sheet,
  signal?: AbortSignal,
): Promise<Pick<Sheet, "formulas" | "tables" | "arrays">> {
  const formulas: Sheet["formulas"] = {};
  (await readGrid(context, usedArea(sheet), "formulas", signal)).forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (typeof cell === "string" && cell.startsWith("=") && cell !== sheet.cells[row][column])
        formulas[`${sheet.top + row},${sheet.left + column}`] = cell.slice(1);
    }),
  );
  return {
    formulas,
    tables: await readTables(context, sheet.name),
    arrays: await readSpills(context, { ...sheet, formulas }),
  };
}
