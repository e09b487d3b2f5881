// A sheet laid out for any writer.
import type { Table } from "../cells/cells";
import type { Picture } from "./picture";

/** Rows and columns of a sheet, counted from 0. */
export interface Span {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Style {
  size?: number;
  bold?: boolean;
  italic?: boolean;
  colour?: string;
  fill?: string;
  /** Whether the span is one wrapping paragraph, merged where it has several cells. */
  isParagraph?: boolean;
}

const TEAL = "#0F4C5C";

export const STYLES = {
  title: { size: 16, bold: true, colour: TEAL },
  keyLabel: { size: 10, colour: "#595959", fill: "#E8F1F3" },
  keyFigure: { size: 16, bold: true, colour: TEAL, fill: "#E8F1F3" },
  question: { size: 12, bold: true, colour: "#FFFFFF", fill: TEAL },
  answer: { size: 12, bold: true, isParagraph: true },
  alarm: { size: 12, bold: true, colour: "#C50F1F", isParagraph: true },
  text: { size: 10, isParagraph: true },
  wrapped: { isParagraph: true },
  caption: { size: 10, bold: true, colour: TEAL, isParagraph: true },
  legend: { size: 10, bold: true, colour: TEAL },
  remark: { size: 10, fill: "#FFF2CC", isParagraph: true },
  note: { size: 10, italic: true, colour: "#595959", isParagraph: true },
  heading: { bold: true, colour: "#FFFFFF", fill: TEAL },
} satisfies Record<string, Style>;

export type Look = keyof typeof STYLES;

export const TABLE_STYLE = "TableStyleLight1";
export const PIXELS_PER_CHARACTER = 7;
export const POINTS_PER_PIXEL = 0.75;

/** Every string in `cells` is text, never a formula. The first cell is the title. */
export interface SheetLayout {
  name: string;
  cells: Table;
  /** In characters. */
  widths: number[];
  /** Heights are in points. */
  looks: (Span & { look: Look; height?: number })[];
  numberFormats: (Span & { format: string })[];
  alignments: (Span & { side: "left" | "right" })[];
  formulas: { row: number; column: number; formula: string }[];
  /** The cells, headings included, that become an Excel table. */
  table?: Span;
  /** The rows down to this one stay in view. */
  headingRow?: number;
  /** The cells to print, on one page. */
  page?: Span;
  /** Each with its top left corner at a cell's, and its size in pixels. */
  pictures: { picture: Picture; row: number; column: number; width: number; height: number }[];
}

export const emptySheet = (name: string, widths: number[]): SheetLayout => ({
  name,
  widths,
  ...{ cells: [], looks: [], numberFormats: [], alignments: [], formulas: [], pictures: [] },
});

/** Excel does not fit a row to merged text or to a formula's, so the height is estimated, with room to spare. */
export function heightOf(text: string, look: Look, characters: number): number {
  const { size = 11, bold }: Style = STYLES[look];
  const lines = Math.ceil((text.length * (bold ? 1.05 : 1) * size) / (11 * characters));
  return Math.min(400, Math.max(1, lines) * 1.32 * size + 3);
}

/** Adds a row with one text across its first columns, and returns its height. */
export function addLine(sheet: SheetLayout, text: string, look: Look, columns = 1): number {
  const row = sheet.cells.push([text]) - 1;
  const room = (STYLES[look] as Style).isParagraph ? sheet.widths.slice(0, columns).reduce((a, b) => a + b) : Infinity;
  const height = heightOf(text, look, room);
  sheet.looks.push({ row, column: 0, rows: 1, columns, look, height });
  return height;
}

export function addGap(sheet: SheetLayout, height: number): void {
  sheet.looks.push({
    row: sheet.cells.push([]) - 1,
    column: 0,
    rows: 1,
    columns: 1,
    look: "text",
    height: Math.min(400, height),
  });
}
