// Joins the pieces of a table that empty rows and columns have parted.
import { type Area, boundingArea, type Cell, cellCount, isBlank, overlap } from "../../cells/cells";
import { hasRepeats, keyOf } from "../../cells/names";
import { type Kind, kindOf } from "../../cells/survey";
import { UNCALCULATED } from "../../cells/values";
import { isQuantityLabel } from "../../cells/words";
import { blockOn, type Sheet, shownAt } from "../../cells/workbook";
import { says } from "../headings";

/** The empty lines that may lie inside a table: rows, columns, and columns before a lone one of quantities. */
const GAP = { rows: 12, columns: 2, loneColumn: 12 };
/** Titles and headings take no more rows than this. */
const HEAD = 8;

export const isNumber = (cell: Cell): boolean => cell === UNCALCULATED || ["number", "zero"].includes(kindOf(cell));
const shapeOf = (cell: Cell): Kind => (isNumber(cell) ? "number" : kindOf(cell));
const isText = (cell: Cell): boolean => kindOf(cell) === "text";
const width = ({ left, right }: Area): number => right - left + 1;
const height = ({ top, bottom }: Area): number => bottom - top + 1;

export const rowIn = (sheet: Sheet, area: Area, row: number): Cell[] =>
  Array.from({ length: width(area) }, (_, at) => shownAt(sheet, row, area.left + at));

/** The rows of a piece before its first with a number, and that one, within the columns of `span`. */
function headOf(sheet: Sheet, piece: Area, span = piece): { head: Cell[][]; first?: Cell[] } {
  const rows = Array.from({ length: Math.min(HEAD, height(piece)) }, (_, at) => rowIn(sheet, span, piece.top + at));
  const at = rows.findIndex((row) => row.some(isNumber));
  return at < 0 ? { head: rows } : { head: rows.slice(0, at), first: rows[at] };
}

const countsUp = (cells: Cell[]): boolean =>
  cells.length > 1 && cells.every((cell, at) => typeof cell === "number" && cell === Number(cells[0]) + at);

function looksAlike(row: Cell[], above: Cell[]): boolean {
  const pairs = row.map((cell, at) => [shapeOf(cell), shapeOf(above[at])].sort().join());
  const [alike, unlike] = ["number,number", "number,text"].map(
    (shapes) => pairs.filter((pair) => pair === shapes).length,
  );
  return alike > 0 && alike >= 2 * unlike;
}

/** Whether the names of a row are those of one in the area, as they are in a second table of the same places. */
function isListed(sheet: Sheet, area: Area, row: Cell[]): boolean {
  const keys = [...row.keys()].filter((at) => isText(row[at])).slice(0, 2);
  for (let other = area.top; other <= area.bottom; other++)
    if (keys.every((at) => keyOf(shownAt(sheet, other, area.left + at)) === keyOf(row[at]))) return true;
  return false;
}

function continuesDown(sheet: Sheet, table: Area, piece: Area): boolean {
  const span = boundingArea([table, piece]);
  const [{ head, first }, own] = [headOf(sheet, piece, span), headOf(sheet, table, span)];
  if (!first || piece.left < table.left - Number(!own.first)) return false;
  const isHeading = (row: Cell[]): boolean => row.some((cell, at) => isText(cell) && isNumber(first[at]));
  const heading = head.findLast(isHeading);
  if (!own.first)
    return !heading && 2 * own.head.at(-1)!.filter(isText).length > Math.max(2, first.filter(isNumber).length);
  // A list may repeat its headings for each plant or region.
  if (heading)
    return own.head.some((row) => row.join() === heading.join()) && first.some(isText) && !isListed(sheet, span, first);
  const isNote = width(piece) <= 2 && width(table) > 2 && piece.right < table.right;
  if (
    isNote ||
    head.flat().some(isQuantityLabel) ||
    (height(piece) > 1 && countsUp(first.slice(1, 4)) && width(piece) > 3)
  )
    return false;
  const last = Array.from({ length: Math.min(4, height(table)) }, (_, at) => rowIn(sheet, span, table.bottom - at));
  return last.some((row) => looksAlike(first, row));
}

/** Each piece joins the nearest one before it, if it `continues` that. What then lies inside is part of it too. */
function joined(
  pieces: Area[],
  nearest: (piece: Area, open: Area[]) => Area | undefined,
  isOver: (area: Area, piece: Area) => boolean,
): Area[] {
  const closed: Area[] = [];
  let open: Area[] = [];
  for (const piece of pieces) {
    closed.push(...open.filter((area) => isOver(area, piece)));
    open = open.filter((area) => !isOver(area, piece));
    const table = open.find((area) => overlap(area, piece)) ?? nearest(piece, open);
    const outline = boundingArea([table ?? piece, piece]);
    const inside = open.filter((area) => overlap(area, outline));
    open = [...open.filter((area) => !inside.includes(area)), boundingArea([outline, ...inside])];
  }
  return [...closed, ...open];
}

export function joinedDown(sheet: Sheet, pieces: Area[]): Area[] {
  const isLabel = (area: Area): boolean => cellCount(area) === 1 && isText(shownAt(sheet, area.top, area.left));
  const nearest = (piece: Area, open: Area[]): Area | undefined => {
    const above = open.filter((area) => overlap(area, { ...piece, top: 0 })).sort((a, b) => b.bottom - a.bottom);
    // The name of a group may stand alone between its rows and those before.
    const table = above.find((area) => !isLabel(area) || isQuantityLabel(shownAt(sheet, area.top, area.left)));
    const isBeside = (area: Area): boolean =>
      area !== table && !isLabel(area) && !!overlap(area, boundingArea([table!, piece]));
    if (!table || open.some(isBeside)) return undefined;
    // A sparse column may be empty in all these rows, and so part them.
    const band = { ...piece, left: table.left, right: table.right };
    const parts = pieces.filter((own) => overlap(own, band) && own.top >= piece.top && own.right <= table.right);
    return continuesDown(sheet, table, boundingArea([piece, ...parts])) ? table : undefined;
  };
  return joined(
    pieces.toSorted((a, b) => a.top - b.top || a.left - b.left),
    nearest,
    (area, piece) => piece.top - area.bottom > GAP.rows + 1,
  );
}

/** More columns of a table have no names of their own, and stand beside its rows. */
function continuesSideways(sheet: Sheet, table: Area, piece: Area): boolean {
  const { head, first } = headOf(sheet, piece);
  const own = headOf(sheet, table);
  const gap = piece.left - table.right - 1;
  if (!first || gap > (width(piece) > 1 ? GAP.columns : GAP.loneColumn) || height(piece) < 2) return false;
  if (
    piece.top < table.top - 3 ||
    piece.bottom > table.bottom + 1 ||
    (piece.bottom < table.bottom - 3 && !rowIn(sheet, table, piece.bottom + 1).every(isBlank))
  )
    return false;
  if (own.first ? piece.top + head.length > table.top + own.head.length + 2 : width(table) > 3) return false;
  const body = blockOn(sheet, { ...piece, top: piece.top + head.length }).cells;
  if (
    own.first &&
    body.length < Math.min(height(table) - own.head.length, Math.max(2, (height(table) - own.head.length) / 4))
  )
    return false;
  const headings = head.at(-1) ?? [];
  const columns = first.map((_, at) => body.map((row) => row[at]).filter((cell) => !isBlank(cell)));
  const filled = body.filter((row) => !row.every(isBlank)).length;
  const isNames = (cells: Cell[], at: number): boolean =>
    (cells.length > 1 && cells.slice(1).every(Number.isInteger) && at === 0 && first.length > 1
      ? countsUp(cells.slice(Number(isText(cells[0])))) ||
        (says(headings[at], "source", "destination") && !/ \p{Lu}|\d/u.test(String(headings[at])))
      : 2 * cells.filter(isText).length > filled) &&
    (!hasRepeats(cells) || says(headings[at], "source", "destination"));
  const repeats = headings.some((cell) => isText(cell) && own.head.at(-1)?.includes(cell));
  const hasTexts = columns.some((cells) => 2 * cells.filter(isText).length > body.length);
  return !columns.some(isNames) && !(hasTexts && (repeats || piece.bottom !== table.bottom));
}

export function joinedSideways(sheet: Sheet, pieces: Area[]): Area[] {
  const nearest = (piece: Area, open: Area[]): Area | undefined => {
    const [table] = open
      .filter((area) => overlap(area, { ...piece, left: 0 }))
      .sort((a, b) => b.right - a.right || height(b) - height(a));
    return table && continuesSideways(sheet, table, piece) ? table : undefined;
  };
  return joined(
    pieces.toSorted((a, b) => a.left - b.left || a.top - b.top),
    nearest,
    (area, piece) => piece.left - area.right > GAP.loneColumn + 1,
  );
}
