import { type CellObject, type Range, utils, type WorkSheet } from "@e965/xlsx";
import { LIMITS, refuseAbove } from "../core/limits";
import { remembering } from "../core/memo";
import type { Cell, Rectangle } from "../cells/cells";
import { isDateFormat } from "../cells/dates";
import { UNCALCULATED } from "../cells/values";
import type { Sheet, Workbook } from "../cells/workbook";
import { plainRowsOf } from "./plain-rows";
import { readHiddenRows } from "./read-hidden-rows";
import { bookPath, elements, readTables } from "./read-tables";
import { openWorkbook, partsOf } from "./sheetjs";

const showsDate = remembering(isDateFormat);
const rectangleOf = ({ s, e }: Range): Rectangle => ({ top: s.r, left: s.c, bottom: e.r, right: e.c });

function valueOf(cell: CellObject | undefined): Cell {
  if (cell?.t === "e") return cell.w ?? utils.format_cell({ ...cell }) ?? "#VALUE!";
  if (cell?.v === undefined || cell.t === "z") return cell?.f ? UNCALCULATED : null;
  return cell.v instanceof Date ? cell.v.toISOString() : cell.v;
}

/** Built from the cells that exist, because a sheet's stated range may be wrong or vast. */
function sheetOf(name: string, worksheet: WorkSheet): Sheet {
  const sheet: Sheet = { name, top: 0, left: 0, cells: [], formulas: {} };
  sheet.merges = worksheet["!merges"]?.map(rectangleOf);
  const rows = (worksheet["!data"] ?? []) as (CellObject | undefined)[][];
  let size = 0;
  const add = (row: number, values: Cell[]): void => {
    refuseAbove(
      2 * LIMITS.inputCells,
      (size += values.length),
      `or more cells on the sheet ${name}`,
      "Copy the model to a workbook of its own.",
    );
    if (!values.length) return;
    while (sheet.cells.length < row) sheet.cells.push([]);
    sheet.cells[row] = values;
  };
  plainRowsOf(worksheet)?.forEach(({ values, formats }, row) => {
    formats.forEach((format, column) => {
      if (typeof values[column] === "number" && showsDate(format)) (sheet.dates ??= {})[`${row},${column}`] = true;
    });
    add(row, values);
  });
  rows.forEach((cells, row) => {
    const values: Cell[] = [];
    cells?.forEach((cell, column) => {
      if (cell?.f) sheet.formulas[`${row},${column}`] = cell.f;
      if (cell?.f && cell.F) (sheet.arrays ??= []).push(rectangleOf(utils.decode_range(cell.F)));
      if (cell?.t === "n" && showsDate(String(cell.z ?? ""))) (sheet.dates ??= {})[`${row},${column}`] = true;
      const value = valueOf(cell);
      if (value === null) return;
      while (values.length < column) values.push(null);
      values.push(value);
    });
    add(row, values);
  });
  return sheet;
}

/** Scripts that write workbooks save 0, or nothing, as the result of every formula. */
const hasResults = ({ cells, formulas }: Sheet): boolean =>
  Object.keys(formulas).some((key) => {
    const [row, column] = key.split(",").map(Number);
    return ![0, "", UNCALCULATED].includes((cells[row]?.[column] ?? "") as string);
  });

export interface WorkbookFile extends Workbook {
  /** A cell's number format, and its text under that, in a file that has formats. */
  shownIn?(sheet: string, row: number, column: number): { format?: string; text?: string };
}

/** Reads the bytes of an .xlsx, .xls or .ods file, with its formulas and defined names. */
export function readSpreadsheet(bytes: Uint8Array, largeBytes?: number): WorkbookFile {
  const book = openWorkbook(bytes, largeBytes);
  const parts = partsOf(book);
  const [tables, hidden] = [readTables(parts), readHiddenRows(book)];
  const sheets = book.SheetNames.map((name) => ({
    ...sheetOf(name, book.Sheets[name] ?? {}),
    ...hidden.get(name),
    ...(book.Workbook?.WBProps?.date1904 && { is1904: true }),
    tables: tables.get(name),
  }));
  if (!sheets.some(hasResults)) sheets.forEach((sheet) => (sheet.isUncalculated = true));
  return {
    sheets,
    ...(elements(parts, bookPath(parts), "calcPr")[0]?.calcMode === "manual" && { isManual: true }),
    shownIn(sheet, row, column) {
      const plain = plainRowsOf(book.Sheets[sheet])?.get(row);
      const { z = plain?.formats[column], w } = book.Sheets[sheet]?.["!data"]?.[row]?.[column] ?? {};
      return { format: typeof z === "string" && z !== "General" ? z : undefined, text: w };
    },
    names: (book.Workbook?.Names ?? []).map(({ Name, Sheet, Ref }) => ({
      name: Name,
      sheet: Sheet === undefined ? undefined : book.SheetNames[Sheet],
      formula: String(Ref ?? ""),
    })),
  };
}
