import { LAST_ROW, type Table } from "../cells/cells";
import { countOf } from "../cells/phrases";
import { REPORT_TITLE, TABLE_SHEET_PREFIX } from "../cells/workbook";
import { refuseAbove } from "../core/limits";
import { sum } from "../core/numbers";
import type { Setup } from "../read/setup";
import type { Listing } from "./answer";
import { cellValue, type Figures, numberFormat } from "./figures";
import { formulaOf } from "./formula";
import { callOf, hasHeadings, holdsNumbers, measureAt, textAt } from "./listing";
import { addLine, emptySheet, heightOf, type SheetLayout, type Span } from "./sheet";

const WIDTH = { least: 10, most: 60, instruction: 110, note: 90, filterButton: 4 };
const MEASURED_ROWS = 2500;
/** Leaves room for a number after it in Excel's 31 characters. */
const LONGEST_NAME = 28;
/** A formula's column of mixed values. General would show a small share as 2.04082E-02. */
const ANY_NUMBER = "[>=1]General;[<0]-General;0.00######";

export const sheetNameFor = (title: string): string =>
  `${TABLE_SHEET_PREFIX}${title.replace(/[\\/?*:[\]'\p{Cc}]/gu, " ")}`
    .slice(0, LONGEST_NAME)
    .replace(/[\s\p{Cs}]+$/u, "");

function widthsOf(listing: Listing, figures: Figures): number[] {
  const widths = listing.table[0].map((_, column) => {
    let widest = textAt(listing, figures, 0, column).length + WIDTH.filterButton;
    for (let row = 1; row < Math.min(listing.table.length, MEASURED_ROWS); row++)
      widest = Math.max(widest, textAt(listing, figures, row, column).length + 3);
    return Math.min(listing.rowMeasures ? WIDTH.most : WIDTH.instruction, Math.max(WIDTH.least, widest));
  });
  // The note runs on beside a narrow table.
  return sum(widths) < WIDTH.note - WIDTH.least ? [...widths, WIDTH.note - sum(widths)] : widths;
}

/** Excel would rename headings that are blank, alike or too long. */
function suitsTable([headings, first]: Table): boolean {
  const names = headings.map((heading) => String(heading).toLowerCase());
  return (
    !!first &&
    new Set(names).size === names.length &&
    names.every((name) => /^\P{Cc}{1,255}$/u.test(name) && !/_x/.test(name))
  );
}

function formatColumns(sheet: SheetLayout, listing: Listing, figures: Figures, body: Span, isLive: boolean): void {
  listing.measures.forEach((measure, column) => {
    if (!holdsNumbers(listing, column)) return;
    const values = listing.table.map((row) => row[column]).filter((cell) => typeof cell === "number");
    const span = { ...body, column, columns: 1 };
    sheet.numberFormats.push({ ...span, format: numberFormat(figures, measure, values, isLive) });
    const heading = Number(hasHeadings(listing));
    sheet.alignments.push({
      ...span,
      row: body.row - heading,
      rows: heading + (values.length < listing.table.length - heading ? body.rows : 0) || 1,
      side: "right",
    });
  });
}

function formatRows(sheet: SheetLayout, listing: Listing, figures: Figures, body: Span, isLive: boolean): void {
  const values = { ...body, column: 1, columns: 1 };
  sheet.alignments.push({ ...values, side: "left" });
  if (isLive) return void sheet.numberFormats.push({ ...values, format: ANY_NUMBER });
  listing.table.slice(1).forEach(([, value], at) => {
    const cell = { ...values, row: body.row + at, rows: 1 };
    if (typeof value === "number")
      sheet.numberFormats.push({ ...cell, format: numberFormat(figures, measureAt(listing, at + 1, 1), [value]) });
    else if (String(value).length > WIDTH.most)
      sheet.looks.push({ ...cell, look: "wrapped", height: heightOf(String(value), "wrapped", WIDTH.most) });
  });
}

/** One table under its title and note. With `live`, it is left to its formula, where it has one. */
export function listingSheet(given: Listing, figures: Figures, live?: Setup): SheetLayout {
  const call = callOf(given);
  const formula = live && call && formulaOf(live, call);
  const listing = (formula && given.asFormula) || given;
  const { title, table } = listing;
  const note = (formula && listing.liveNote) || listing.note;
  const sheet = emptySheet(sheetNameFor(title), widthsOf(listing, figures));
  const heading = Number(hasHeadings(listing));
  const rows = table.length - heading;
  const state = formula ? "It follows the model." : `${countOf(rows, "row")}.`;
  addLine(sheet, `${REPORT_TITLE}: ${title}`, "title");
  addLine(sheet, note ? `${note} ${state}` : state, "note", Math.min(sheet.widths.length, 12));
  const all = { row: sheet.cells.length, column: 0, rows: table.length, columns: table[0].length };
  refuseAbove(LAST_ROW + 1, all.row + all.rows, "report rows", 'Set "rows" to "used".');
  if (formula) sheet.formulas.push({ row: all.row, column: 0, formula });
  else
    table.forEach((cells, row) =>
      sheet.cells.push(
        cells.map((cell, column) =>
          typeof cell === "number" ? cellValue(figures, measureAt(listing, row, column), cell) : cell,
        ),
      ),
    );
  // A formula's table grows with the model.
  const body = { ...all, row: all.row + heading, rows: formula ? Math.ceil(1.2 * rows) + 100 : rows };
  if (body.rows) (listing.rowMeasures ? formatRows : formatColumns)(sheet, listing, figures, body, !!formula);
  if (!heading) return sheet;
  sheet.looks.push({ ...all, rows: 1, look: "heading" });
  // A formula cannot spill inside an Excel table.
  return { ...sheet, headingRow: all.row, table: !formula && suitsTable(table) ? all : undefined };
}
