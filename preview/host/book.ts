import type { Area, Cell, Grid } from "../../src/cells/cells";
import type { Sheet } from "../../src/cells/workbook";

export const DATE_FORMAT = "d-mmm";

/** What a write puts in a cell. */
export interface Content {
  value: Cell;
  formula?: string;
}

/** The cells behind the stand-in host: an embedded spreadsheet in the preview, plain arrays in tests. */
export interface Book {
  sheetNames(): string[];
  activeSheet(): string;
  activate(sheet: string): void;
  addSheet(name: string): void;
  removeSheet(name: string): void;
  renameSheet(from: string, to: string): void;
  usedArea(sheet: string): Area | undefined;
  /** Blank cells are "", as in Excel. `formulas` gives the value where there is no formula. */
  values(area: Area): Grid;
  formulas(area: Area): Grid;
  numberFormats(area: Area): string[][];
  /** The cells as their formats show them. */
  texts(area: Area): string[][];
  /** What the sheet holds beside its cells. */
  structure(sheet: string): Pick<Sheet, "merges" | "tables" | "arrays" | "hiddenRows">;
  write(area: Area, contents: Content[][]): void;
  selection(): Area[];
  select(area: Area): void;
  /** `property` is named as in Excel's protocol, such as "Font.Bold" or "NumberFormat". */
  format(area: Area, property: string, value: unknown): void;
}

/** An error as Excel reports it. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function gridOf<T>({ top, left, bottom, right }: Area, cell: (row: number, column: number) => T): T[][] {
  return Array.from({ length: bottom - top + 1 }, (_, row) =>
    Array.from({ length: right - left + 1 }, (_, column) => cell(top + row, left + column)),
  );
}

/** Excel takes written text as typed: it may become a formula, a number or a date. */
export function asEntered(value: Cell): Content {
  if (typeof value !== "string" || value === "") return { value: value === "" ? null : value };
  if (value.startsWith("'")) return { value: value.slice(1) };
  if (value.trim() !== "" && Number.isFinite(Number(value))) return { value: Number(value) };
  if (/^[=+-]./.test(value)) return { value: null, formula: value.startsWith("=") ? value : `=${value}` };
  if (/^(true|false)$/i.test(value)) return { value: value.toLowerCase() === "true" };
  const date = /^(\d\d?)[-/](\d\d?)$/.exec(value);
  return { value: date ? Date.UTC(2026, Number(date[1]) - 1, Number(date[2])) / 86_400_000 + 25_569 : value };
}
