import { CellValueType, type FUniver, type ICellData } from "@univerjs/presets";
import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import type { Area, Cell, Grid, Rectangle } from "../src/cells/cells";
import { type Book, type Content, gridOf } from "./host/book";

const PIXELS_PER_POINT = 4 / 3;
const PIXELS_PER_CHARACTER = 7.5;

export function cellDataOf({ value, formula }: Content): ICellData {
  if (formula) return { f: formula };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  return value === null
    ? { v: null }
    : { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.STRING };
}

const rectangleOf = (range: FRange): Rectangle => ({
  top: range.getRow(),
  left: range.getColumn(),
  bottom: range.getLastRow(),
  right: range.getLastColumn(),
});

const FORMATS: Record<string, (range: FRange, value: never, sheet: FWorksheet) => unknown> = {
  NumberFormat: (range, format: string) => range.setNumberFormat(format),
  Merge: (range) => range.merge(),
  WrapText: (range, wraps: boolean) => range.setWrap(wraps),
  HorizontalAlignment: (range, side: string) => range.setHorizontalAlignment(side === "Left" ? "left" : "normal"),
  VerticalAlignment: (range) => range.setVerticalAlignment("top"),
  "Font.Bold": (range) => range.setFontWeight("bold"),
  "Font.Italic": (range) => range.setFontStyle("italic"),
  "Font.Size": (range, size: number) => range.setFontSize(size),
  "Font.Color": (range, colour: string) => range.setFontColor(colour),
  "Fill.Color": (range, colour: string) => range.setBackground(colour),
  ColumnWidth: (range, points: number, sheet) => sheet.setColumnWidth(range.getColumn(), points * PIXELS_PER_POINT),
  RowHeight: (range, points: number, sheet) =>
    sheet.setRowHeightsForced(range.getRow(), 1, points * PIXELS_PER_POINT + 4),
  Gridlines: (_, isShown: boolean, sheet) => sheet.setHiddenGridlines(!isShown),
  FrozenRows: (_, rows: number, sheet) => sheet.setFrozenRows(rows),
  Autofit: (range, _, sheet) =>
    range.getValues()[0].forEach((_, column) => {
      const longest = Math.max(...range.getValues().map((row) => String(row[column] ?? "").length));
      sheet.setColumnWidth(range.getColumn() + column, (Math.max(8, longest) + 2) * PIXELS_PER_CHARACTER);
    }),
};

/** The embedded spreadsheet as the host's book. */
export class UniverBook implements Book {
  constructor(private readonly api: FUniver) {}

  sheetNames(): string[] {
    return this.workbook.getSheets().map((sheet) => sheet.getSheetName());
  }

  activeSheet(): string {
    return this.workbook.getActiveSheet().getSheetName();
  }

  activate(sheet: string): void {
    this.workbook.setActiveSheet(this.sheet(sheet));
  }

  addSheet(name: string): void {
    const active = this.activeSheet();
    this.workbook.insertSheet(name);
    this.activate(active);
  }

  removeSheet(name: string): void {
    this.workbook.deleteSheet(this.sheet(name));
  }

  renameSheet(from: string, to: string): void {
    this.sheet(from).setName(to);
  }

  usedArea(name: string): Area | undefined {
    const sheet = this.sheet(name);
    const area = { sheet: name, top: 0, left: 0, bottom: sheet.getLastRow(), right: sheet.getLastColumn() };
    return area.bottom < 0 || area.right < 0 ? undefined : area;
  }

  values(area: Area): Grid {
    const sheet = this.sheet(area.sheet).getSheet();
    return gridOf(area, (row, column): Cell => {
      // The raw cell has no number format applied. Only the displayed one holds what a formula spilled.
      const raw = sheet.getCellRaw(row, column);
      const cell =
        raw?.v === undefined || raw.v === null
          ? raw?.p
            ? { v: raw.p.body?.dataStream.trim() }
            : sheet.getCell(row, column)
          : raw;
      return cell?.t === CellValueType.BOOLEAN ? !!cell.v : (cell?.v ?? "");
    });
  }

  formulas(area: Area): Grid {
    const sheet = this.sheet(area.sheet).getSheet();
    const values = this.values(area);
    return gridOf(area, (row, column) => {
      const cell = sheet.getCellRaw(row, column);
      return (
        (cell?.si ? this.sheet(area.sheet).getRange(row, column).getFormula() : cell?.f) ||
        values[row - area.top][column - area.left]
      );
    });
  }

  numberFormats(area: Area): string[][] {
    return this.range(area)
      .getNumberFormats()
      .map((row) => row.map((format) => format || "General"));
  }

  texts(area: Area): string[][] {
    return this.range(area).getDisplayValues();
  }

  structure(sheet: string): ReturnType<Book["structure"]> {
    const own = this.sheet(sheet);
    const rows = Array.from({ length: own.getLastRow() + 1 }, (_, row) => row);
    return {
      merges: own.getMergedRanges().map(rectangleOf),
      hiddenRows: rows.filter((row) => !own.getSheet().getRowVisible(row)),
    };
  }

  write(area: Area, contents: Content[][]): void {
    this.range(area).setValues(contents.map((row) => row.map(cellDataOf)));
  }

  selection(): Area[] {
    const sheet = this.activeSheet();
    const ranges = this.sheet(sheet).getSelection()?.getActiveRangeList() ?? [];
    const areas = ranges.map((range) => ({ sheet, ...rectangleOf(range) }));
    return areas.length ? areas : [{ sheet, top: 0, left: 0, bottom: 0, right: 0 }];
  }

  select(area: Area): void {
    this.activate(area.sheet);
    this.range(area).activate();
  }

  format(area: Area, property: string, value: unknown): void {
    FORMATS[property](this.range(area), value as never, this.sheet(area.sheet));
  }

  private get workbook(): FWorkbook {
    return this.api.getActiveWorkbook()!;
  }

  private sheet(name: string): FWorksheet {
    return this.workbook.getSheetByName(name)!;
  }

  /** Univer's sheets start small, so they grow to fit. */
  private range({ sheet: name, top, left, bottom, right }: Area): FRange {
    const sheet = this.sheet(name);
    if (bottom >= sheet.getMaxRows()) sheet.setRowCount(bottom + 100);
    if (right >= sheet.getMaxColumns()) sheet.setColumnCount(right + 10);
    return sheet.getRange(top, left, bottom - top + 1, right - left + 1);
  }
}
