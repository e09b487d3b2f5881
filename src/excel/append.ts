// Adds a row to a table of criteria in the user's workbook. No cell that holds anything is ever written.
import { type Area, type Cell, type Grid, LAST_COLUMN, LAST_ROW } from "../cells/cells";
import { blockOn } from "../cells/workbook";
import { type NewRow, placeRow, tableOfRow } from "../read/criteria/append";
import type { Headings } from "../read/criteria/table";
import { asTyped } from "../report/book";
import { readMerges } from "./details";
import { readRange, usedAreaOf } from "./read";
import { asOneEdit, rangeAt } from "./run";
import { freeNames } from "./write";

export interface Addition {
  row: NewRow;
  /** Number formats, by heading. */
  formats?: Record<string, string>;
}

/** Values show what spills into a cell, and formulas what gives a blank. */
async function areEmpty(context: Excel.RequestContext, areas: Area[]): Promise<boolean> {
  if (areas.some(({ bottom, right }) => bottom > LAST_ROW || right > LAST_COLUMN)) return false;
  const ranges = areas.map((area) => rangeAt(context, area).load(["values", "formulas"]));
  await context.sync();
  if (ranges.some(({ values, formulas }) => [...values, ...formulas].flat().some((cell) => cell !== ""))) return false;
  for (const area of areas) if ((await readMerges(context, area)).length) return false;
  return true;
}

function put(context: Excel.RequestContext, sheet: string, top: number, left: number, cells: Cell[]): Excel.Range {
  const range = rangeAt(context, { sheet, top, left, bottom: top, right: left + cells.length - 1 });
  range.values = [cells.map(asTyped)];
  return range;
}

function format(
  context: Excel.RequestContext,
  { sheet, bottom, left }: Area,
  table: Grid,
  { row, formats = {} }: Addition,
): void {
  for (const [heading, own] of Object.entries(formats)) {
    const column = left + table.at(-1)!.indexOf(row[heading]);
    rangeAt(context, { sheet, top: bottom, bottom, left: column, right: column }).numberFormat = [[own]];
  }
}

/** Returns the table with its new row, or nothing where other cells are in the way or would then touch it. */
export async function appendRow<Name extends string>(
  given: Area,
  headings: Headings<Name>,
  addition: Addition,
): Promise<Area | undefined> {
  const { sheet, area } = await readRange(given);
  const place = placeRow(blockOn(sheet, area).cells, headings, addition.row);
  if (!place) return undefined;
  const { headingRow, added, row, cells } = place;
  const grown = { ...area, bottom: area.top + row, right: area.right + added.length };
  const below = { ...grown, top: grown.bottom, bottom: grown.bottom + 1 };
  const beside = { ...grown, left: area.right + 1, right: grown.right + 1 };
  return asOneEdit(async (context) => {
    if (!(await areEmpty(context, added.length ? [below, beside] : [below]))) return undefined;
    if (added.length) put(context, area.sheet, area.top + headingRow, area.right + 1, added);
    put(context, area.sheet, grown.bottom, area.left, cells);
    format(context, grown, [cells], addition);
    await context.sync();
    return grown;
  });
}

/** Starts a table with one row: on a new sheet of about that name, or to the right of all that is on `beside`. */
export function startTable(name: string, addition: Addition, beside?: string): Promise<Area> {
  return asOneEdit(async (context) => {
    const [sheet] = beside === undefined ? await freeNames(context, [name]) : [beside];
    if (beside === undefined) context.workbook.worksheets.add(sheet);
    await context.sync();
    const used = await usedAreaOf(context, sheet);
    const table = tableOfRow(addition.row);
    const [top, left] = used ? [used.top + 2, used.right + 3] : [0, 0];
    const area = { sheet, top, left, bottom: top + 1, right: left + table[0].length - 1 };
    put(context, sheet, top, left, table[0]).format.font.bold = true;
    put(context, sheet, top + 1, left, table[1]);
    format(context, area, table, addition);
    rangeAt(context, area).format.autofitColumns();
    await context.sync();
    return area;
  });
}

/** Empties cells of such a table. Nothing moves, so no formula elsewhere loses its reference. */
export async function emptyCells(cells: Area[]): Promise<void> {
  if (!cells.length) return;
  await asOneEdit(async (context) => {
    for (const { sheet, top, left } of cells) put(context, sheet, top, left, [""]);
    await context.sync();
  });
}
