import { LIMITS, refuseAbove } from "../core/limits";
import { oncePer } from "../core/memo";
import { Refusal } from "../core/refusal";
import {
  addressOf,
  type Area,
  type Block,
  type Cell,
  cellCount,
  type Grid,
  isBlank,
  LAST_COLUMN,
  LAST_ROW,
  quoted,
  type Rectangle,
  widthOf,
} from "./cells";
import { dateText, mayBeTypedDate } from "./dates";
import { keyOf, nearest } from "./names";
import { type DecimalMark, readNumberText } from "./number-text";
import { UNCALCULATED } from "./values";

/**
 * The used range of a sheet. `formulas` is by "row,column" on the sheet, without the leading "=". An edit makes a new
 * sheet, as what was found on this one is remembered.
 */
export interface Sheet {
  name: string;
  top: number;
  left: number;
  cells: Grid;
  formulas: Record<string, string>;
  merges?: Rectangle[];
  /** The numbers that have a date's format, by "row,column" on the sheet. */
  dates?: Record<string, true>;
  /** The rows that are hidden or filtered out, in rising order. */
  hiddenRows?: number[];
  /** Whether a filter hides rows, where that is known. */
  isFiltered?: boolean;
  /** Whether day 0 is 1 January 1904, as in old workbooks from a Mac. */
  is1904?: boolean;
  /** Whether the file was saved before its formulas were calculated, so that their zeros mean nothing. */
  isUncalculated?: boolean;
  /** Excel's tables, each with its whole range, for formulas that name their columns. */
  tables?: (Rectangle & { name: string; columns: string[]; hasHeader: boolean; hasTotals: boolean })[];
  /** The range of each array or spilled formula. Its formula is in the first cell. */
  arrays?: Rectangle[];
}

/** A workbook as plain data, whether it came from a file or from Excel. */
export interface Workbook {
  sheets: Sheet[];
  /** Defined names, with the sheet that a local one belongs to. */
  names: { name: string; sheet?: string; formula: string }[];
  culture?: DecimalMark;
  /** Whether calculation is manual, so that the values of formulas may be stale. */
  isManual?: boolean;
}

/** The first cell of a sheet that we wrote. No model is looked for on it. */
export const REPORT_TITLE = "TP Tolerance report";
export const REPORT_SHEET = "TP report";
/** Starts the name of a sheet with one of our examples. */
export const EXAMPLE_SHEET = "Example - ";
/** Starts the names of a report's other sheets. Nobody would type it, so no sheet of a user's is passed over. */
export const TABLE_SHEET_PREFIX = "TP › ";

/** The headings of the columns that we write beside a user's lists. They are never read as a part of a model. */
export const WRITTEN_PLAN = { lanes: "TP best plan", customers: "TP best source" } as const;

export const isWrittenPlan = (heading: unknown): boolean =>
  heading === WRITTEN_PLAN.lanes || heading === WRITTEN_PLAN.customers;

export function sheetNamed({ sheets }: Workbook, name: string): Sheet {
  const sheet = sheets.find((own) => keyOf(own.name) === keyOf(name));
  if (sheet) return sheet;
  throw new Refusal(
    `There is no sheet ${quoted(name)}. Did you mean ${quoted(
      nearest(
        name,
        sheets.map((own) => own.name),
      ),
    )}?`,
  );
}

export function usedArea({ name, top, left, cells }: Sheet): Area {
  return { sheet: name, top, left, bottom: top + cells.length - 1, right: left + widthOf(cells) - 1 };
}

export const valueAt = (sheet: Sheet, row: number, column: number): Cell =>
  sheet.cells[row - sheet.top]?.[column - sheet.left] ?? null;

/** Whole columns and rows end where the used range does. Any other range keeps its blanks, which may mean no lane. */
export function trimmed(area: Area, used: Area): Area {
  const bottom = area.bottom === LAST_ROW ? Math.max(used.bottom, area.top) : area.bottom;
  const result = { ...area, bottom, right: area.right === LAST_COLUMN ? Math.max(used.right, area.left) : area.right };
  refuseAbove(LIMITS.inputCells, cellCount(result), `cells in ${addressOf(result)}`, "Select only the model.");
  return result;
}

/** A cell as a person sees it: a date is no number, and neither is a formula that was never calculated. */
export function shownAt(sheet: Sheet, row: number, column: number): Cell {
  const value = valueAt(sheet, row, column);
  if (typeof value !== "number") return value;
  if (value === 0 && sheet.isUncalculated && `${row},${column}` in sheet.formulas) return UNCALCULATED;
  const isDate = sheet.dates && mayBeTypedDate(value) && sheet.dates[`${row},${column}`];
  return isDate ? dateText(sheet.is1904 ? value + 1462 : value) : value;
}

/** Writes a merged number into each of its cells, but for rows and columns that hold nothing of their own and only give it room. */
function spreadMerges(cells: Grid, sheet: Sheet, { top, left, bottom, right }: Area): Rectangle[] {
  const merges = (sheet.merges ?? []).filter((merge) => {
    if (merge.top > bottom || merge.bottom < top || merge.left > right || merge.right < left) return false;
    const value = shownAt(sheet, merge.top, merge.left);
    return typeof value === "number" || (typeof value === "string" && readNumberText(value));
  });
  if (!merges.length) return [];
  const ownRows = cells.map((row) => !row.every(isBlank));
  const ownColumns = cells[0].map((_, column) => cells.some((row) => !isBlank(row[column])));
  return merges.flatMap((merge) => {
    const own = {
      top: merge.top - top,
      left: merge.left - left,
      bottom: merge.bottom - top,
      right: merge.right - left,
    };
    let isSpread = false;
    for (let row = Math.max(own.top, 0); row <= Math.min(own.bottom, bottom - top); row++) {
      for (let column = Math.max(own.left, 0); column <= Math.min(own.right, right - left); column++) {
        if (!ownRows[row] || !ownColumns[column] || (row === own.top && column === own.left)) continue;
        cells[row][column] = shownAt(sheet, merge.top, merge.left);
        isSpread = true;
      }
    }
    return isSpread ? [own] : [];
  });
}

function copyOf(sheet: Sheet, area: Area): Block {
  const { top, left, bottom, right } = area;
  const cells: Grid = [];
  for (let row = top; row <= bottom; row++) {
    const line = new Array<Cell>(right - left + 1);
    for (let column = left; column <= right; column++) line[column - left] = shownAt(sheet, row, column);
    cells.push(line);
  }
  const merges = spreadMerges(cells, sheet, area);
  return { cells, origin: { sheet: sheet.name, top, left }, ...(merges.length ? { merges } : {}) };
}

const blocksOf = oncePer<Sheet, Map<string, Block>>(() => new Map());

/**
 * The cells of an area as a person sees them. The sheet need hold no more than that area. Finding and reading ask for
 * the same list several times, and share its cells.
 */
export function blockOn(sheet: Sheet, area: Area): Block {
  const [known, key] = [blocksOf(sheet), [area.top, area.left, area.bottom, area.right].join()];
  return { ...(known.get(key) ?? known.set(key, copyOf(sheet, area)).get(key)!) };
}

export function blockAt(workbook: Workbook, area: Area): Block {
  const sheet = sheetNamed(workbook, area.sheet);
  return blockOn(sheet, trimmed(area, usedArea(sheet)));
}
