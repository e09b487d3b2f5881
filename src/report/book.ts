// Sheets to write, and their packing for the trip from the worker to Excel.
import { widthOf } from "../cells/cells";
import type { Setup } from "../read/setup";
import { type Answer, type Listing, picturesOf } from "./answer";
import type { Figures } from "./figures";
import { frontSheet, LIVE_CORNER, liveFrontSheet } from "./front-sheet";
import type { Inquiry } from "./inquiry";
import { callOf } from "./listing";
import { listingSheet, sheetNameFor } from "./listing-sheet";
import { liveHeadlineOf } from "./live-headline";
import { mapSheet } from "./map/sheet";
import type { SheetLayout } from "./sheet";
import { mapsIn, partialReport, type Report, reportOf, type Source, titlesIn, without } from "./report";

/** Well under Excel's 5 MB a request, and small enough that sending it does not block the page. */
const CHUNK_CHARACTERS = 150_000;

export interface BookRequest extends Source {
  /** Whether to write formulas that follow the model, wherever there is one. */
  isLive: boolean;
  /** The titles of the sheets to leave out. */
  omitted?: string[];
}

/** A sheet that a report may have after its first page. `names` are its own, and that of its formula. */
export interface SheetChoice {
  title: string;
  names: string[];
  isOfPlan: boolean;
}

export interface Book<Sheet = SheetLayout> {
  sheets: Sheet[];
  figures: Figures;
}

/** A sheet whose cells are JSON in request-sized pieces, so that the pane never handles them all at once. */
export interface PackedSheet extends Omit<SheetLayout, "cells"> {
  title: string;
  chunks: { row: number; rows: number; columns: number; json: string }[];
}

export type PackedBook = Book<PackedSheet>;

function listingSheets(listings: Listing[], figures: Figures, live?: Setup): SheetLayout[] {
  const names = new Set<string>();
  return listings.map((listing, at) => {
    const sheet = listingSheet(listing, figures, live);
    // Titles that differ may be cut to one name.
    const name = names.has(sheet.name.toLowerCase()) ? `${sheet.name.slice(0, -3)}~${at}` : sheet.name;
    names.add(name.toLowerCase());
    return { ...sheet, name };
  });
}

/** The page of answers, if there are any, and then each table. */
export function bookOf(report: Report): Book {
  const { answers, listings, figures } = report;
  const front = answers.length ? [frontSheet(report)] : [];
  const maps = mapsIn(report);
  // The first page has a map in the place of the first answer's own picture.
  const drawn = maps.length ? [mapSheet([...maps, ...picturesOf(answers[0])], figures)] : [];
  return { figures, sheets: [...front, ...drawn, ...listingSheets(listings, figures)] };
}

export function sheetChoicesOf(inquiry: Inquiry): SheetChoice[] {
  const report = reportOf(inquiry, { setup: { ranges: [], options: [] }, notes: [] });
  return titlesIn(report).map((title) => {
    const listing = report.listings.find((own) => own.title === title);
    const names = [title, listing?.asFormula?.title ?? title].map(sheetNameFor);
    return { title, names, isOfPlan: !listing || report.answers[0].listings.includes(listing) };
  });
}

export const listingBook = (listings: Listing[], figures: Figures, { setup, isLive }: BookRequest): Book => ({
  figures,
  sheets: listingSheets(listings, figures, isLive ? setup : undefined),
});

export const answerBook = (answer: Answer, source: Source): Book =>
  bookOf(partialReport([answer], answer.listings, answer.figures, source));

/** A live report leaves out whatever no formula gives, as that would go stale beside the rest. */
export function reportBook(inquiry: Inquiry, request: BookRequest): Book {
  const report = without(reportOf(inquiry, request), request.omitted);
  const headline = request.isLive && liveHeadlineOf(inquiry, request.setup, LIVE_CORNER);
  if (!headline) return bookOf(report);
  const { figures, listings } = report;
  const tables = listingSheets(listings.filter(callOf), figures, request.setup);
  return { figures, sheets: [liveFrontSheet(report, headline, request.notes), ...tables] };
}

/** Excel reads written text as if it were typed. A leading apostrophe keeps =SUM(1), +44, 007 and 1-2 as they are. */
export const asTyped = <Value>(cell: Value): Value | string =>
  typeof cell === "string" && cell !== "" ? `'${cell}` : (cell ?? "");

/** The title is set apart, because a writer puts it in last, when the sheet is whole. */
function packSheet({ cells, ...layout }: SheetLayout): PackedSheet {
  const columns = Math.max(1, widthOf(cells));
  const chunks: PackedSheet["chunks"] = [];
  for (let row = 1; row < cells.length;) {
    const lines: string[] = [];
    for (
      let size = 0;
      size < CHUNK_CHARACTERS && row + lines.length < cells.length;
      size += lines[lines.length - 1].length
    ) {
      const own = cells[row + lines.length];
      lines.push(JSON.stringify(Array.from({ length: columns }, (_, column) => asTyped(own[column]))));
    }
    chunks.push({ row, rows: lines.length, columns, json: `[${lines.join()}]` });
    row += lines.length;
  }
  return { ...layout, title: String(cells[0][0]), chunks };
}

/** The cells as they were before packing, but that blanks are empty texts. */
export function unpackSheet({ title, chunks, ...layout }: PackedSheet): SheetLayout {
  const rows = chunks.flatMap(({ json }) => JSON.parse(json) as SheetLayout["cells"]);
  return {
    ...layout,
    cells: [[title], ...rows.map((row) => row.map((cell) => (typeof cell === "string" ? cell.slice(1) : cell)))],
  };
}

export const packBook = ({ sheets, figures }: Book): PackedBook => ({ sheets: sheets.map(packSheet), figures });
