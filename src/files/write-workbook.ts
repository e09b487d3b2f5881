import { type Cell, Workbook, type Worksheet } from "exceljs";
import { localAddress, type Table } from "../cells/cells";
import type { Book } from "../report/book";
import type { Figures } from "../report/figures";
import { type SheetLayout, type Span, type Style, STYLES, TABLE_STYLE } from "../report/sheet";

const MOST_CHARACTERS = 32_767;

/**
 * ExcelJS writes text as it is given. It would drop control characters, let through others that no XML may hold, leave
 * _x000D_ to be read as an escape, and make a cell that is not blank of "".
 */
function asStored(cell: Table[number][number]): typeof cell | null {
  if (typeof cell !== "string") return cell;
  const escape = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`;
  return cell.slice(0, MOST_CHARACTERS).replace(/_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\uFFFE\uFFFF]/giu, escape) || null;
}

const argb = (colour: string): { argb: string } => ({ argb: `FF${colour.slice(1)}` });

const addressOf = ({ row, column, rows, columns }: Span): string =>
  localAddress({ top: row, left: column, bottom: row + rows - 1, right: column + columns - 1 });

function format(sheet: Worksheet, { numberFormats, looks, alignments }: SheetLayout): void {
  const eachCell = ({ row, column, rows, columns }: Span, change: (cell: Cell) => void): void => {
    for (let r = 1; r <= rows; r++) for (let c = 1; c <= columns; c++) change(sheet.getCell(row + r, column + c));
  };
  for (const span of numberFormats) eachCell(span, (cell) => (cell.numFmt = span.format));
  for (const span of looks) {
    const { size = 11, bold, italic, colour = "#000000", fill, isParagraph }: Style = STYLES[span.look];
    if (isParagraph && span.columns > 1) sheet.mergeCells(addressOf(span));
    if (span.height) sheet.getRow(span.row + 1).height = span.height;
    eachCell(span, (cell) => {
      cell.font = { name: "Calibri", size, bold, italic, color: argb(colour) };
      if (fill) cell.fill = { type: "pattern", pattern: "solid", fgColor: argb(fill) };
      if (isParagraph) cell.alignment = { wrapText: true, vertical: "top" };
    });
  }
  for (const span of alignments)
    eachCell(span, (cell) => (cell.alignment = { ...cell.alignment, horizontal: span.side, vertical: "top" }));
}

/** Draws a picture as PNG, in Base64. */
export type Painter = (placed: SheetLayout["pictures"][number], figures: Figures) => Promise<string>;

async function addPictures(
  sheet: Worksheet,
  { pictures }: SheetLayout,
  figures: Figures,
  paint: Painter,
): Promise<void> {
  for (const placed of pictures) {
    const { row, column, width, height } = placed;
    const image = sheet.workbook.addImage({ base64: await paint(placed, figures), extension: "png" });
    sheet.addImage(image, { tl: { col: column, row }, ext: { width, height }, editAs: "oneCell" });
  }
}

export async function xlsxOf({ sheets, figures }: Book, paint: Painter): Promise<ArrayBuffer> {
  const workbook = new Workbook();
  for (const [at, layout] of sheets.entries()) {
    const { name, cells, widths, table, headingRow, page } = layout;
    const frozen = headingRow === undefined ? undefined : headingRow + 1;
    const sheet = workbook.addWorksheet(name, {
      views: [{ showGridLines: false, ...(frozen && { state: "frozen", ySplit: frozen }) }],
      pageSetup: {
        fitToPage: true,
        fitToHeight: page ? 1 : 0,
        margins: { left: 0.4, right: 0.4, top: 0.4, bottom: 0.4, header: 0.2, footer: 0.2 },
        printTitlesRow: frozen ? `${frozen}:${frozen}` : undefined,
      },
    });
    sheet.columns = widths.map((width) => ({ width }));
    cells
      .slice(0, table ? table.row : undefined)
      .forEach((line, row) => (sheet.getRow(row + 1).values = line.map(asStored)));
    if (table)
      sheet.addTable({
        name: `Table${at + 1}`,
        ref: addressOf({ ...table, rows: 1, columns: 1 }),
        style: { theme: TABLE_STYLE, showRowStripes: true },
        columns: cells[table.row].map((heading) => ({ name: String(heading), filterButton: true })),
        rows: cells.slice(table.row + 1).map((line) => line.map(asStored)),
      });
    format(sheet, layout);
    await addPictures(sheet, layout, figures, paint);
  }
  return workbook.xlsx.writeBuffer();
}
