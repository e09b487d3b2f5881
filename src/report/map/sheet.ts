import { REPORT_TITLE } from "../../cells/workbook";
import { chartOf, PAPER } from "../charts";
import type { Figures } from "../figures";
import { sheetNameFor } from "../listing-sheet";
import type { Picture } from "../picture";
import { MAP } from "../report";
import { addGap, addLine, emptySheet, PIXELS_PER_CHARACTER, POINTS_PER_PIXEL, type SheetLayout } from "../sheet";

const CHARACTERS = 78;

/** Pictures in rows of two, each under its caption. */
export function mapSheet(pictures: Picture[], figures: Figures): SheetLayout {
  const sheet = emptySheet(sheetNameFor(MAP), [CHARACTERS, 2, CHARACTERS]);
  const width = CHARACTERS * PIXELS_PER_CHARACTER;
  addLine(sheet, `${REPORT_TITLE}: ${MAP}`, "title");
  for (let first = 0; first < pictures.length; first += 2) {
    const pair = pictures.slice(first, first + 2);
    const row = sheet.cells.push(pair.flatMap(({ title }) => ["", title]).slice(1));
    sheet.looks.push({ row: row - 1, column: 0, rows: 1, columns: 3, look: "legend" });
    const heights = pair.map((picture) => chartOf(picture, { width, palette: PAPER, figures }).height);
    pair.forEach((picture, at) => sheet.pictures.push({ picture, row, column: 2 * at, width, height: heights[at] }));
    addGap(sheet, Math.max(...heights) * POINTS_PER_PIXEL + 8);
  }
  return { ...sheet, page: { row: 0, column: 0, rows: sheet.cells.length, columns: 3 } };
}
