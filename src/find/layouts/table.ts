import { type Area, areaIn, type Cell, holds, isBlank, textOf } from "../../cells/cells";
import { keyOf, type Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import type { Lines } from "../../cells/survey";
import { means } from "../../cells/words";
import { shownAt } from "../../cells/workbook";
import { lazy } from "../../core/memo";
import { positionName } from "../../read/roles";
import { saysFigures } from "../headings";
import type { Region } from "../regions/regions";

/** One cell for each key of a table: a column, a row of a list that runs across, or the body of a grid. */
export interface Column {
  /** Its heading, with any that stands over or under that. */
  label: string;
  /** The heading's own cell. */
  heading: Cell;
  /** With its heading. A grid's body has none. */
  area: Area;
  runs: "down" | "across" | "both";
  /** The sheet's columns that a grid's body takes. */
  lines?: number[];
  cells: Cell[];
  isNumeric: boolean;
}

/** A region as keys and columns. From here on, nothing depends on how it was laid out. */
export interface Table {
  region: Region;
  area: Area;
  /** The words over it. */
  title: string;
  columns: Column[];
}

/** A table with a key for each lane. */
export interface LaneTable extends Table {
  /** The columns of From and To, and of the mode where lanes have one. Joined ends have one column for both. */
  keys: Column[];
  /** For each key, its names, and the one of each lane. */
  ends: { names: Names; member: Int32Array }[];
  isGrid: boolean;
  /** Whether headings say which end is the source. */
  isDirected: boolean;
  /** A grid's lines that hold no lanes, or may not. */
  margins: Column[];
  /** For a table that is left to the reader of formulas: the sides whose quantities that finds in it. */
  ownSides?: boolean[];
}

/** A table with a key for each place. `links` are the lanes' names: those of `names`, or the zones that they are in. */
export interface PlaceTable extends Table {
  names: Column;
  links: Column;
}

const HEADING_LINES = 12;

const namesBothEnds = (cells: Cell[]): boolean =>
  (["source", "destination"] as const).every((end) =>
    cells.some((cell) => /^\p{L}+$/u.test(String(cell)) && means(cell, end)),
  );

/** The line with most headings over numbers, or -1. A line of units under the headings repeats itself, and so has fewer. */
export function headingLine(lines: Lines): number {
  const { crossing } = lines;
  let [best, most] = [-1, 0];
  for (let line = 0; line < Math.min(HEADING_LINES, lines.count - 1); line++) {
    // Beside From and To, even "1-99 pallets" and 2026 are headings.
    if (
      best < 0 &&
      lines.number[line] + lines.either[line] &&
      namesBothEnds(lines.texts[line].map((cross) => lines.cell(line, cross)))
    )
      return line;
    const over = lines.texts[line].filter((cross) => crossing.number[cross] + crossing.zero[cross] > 0);
    const count = new Set(over.map((cross) => keyOf(lines.cell(line, cross)))).size;
    const isData = lines.number[line] + lines.zero[line] > count;
    const score = count + lines.texts[line].length / 4;
    // A first entry with a word for its number looks like a second line of headings.
    const isLater =
      (score === most && over.some((cross) => saysFigures(lines.cell(line, cross)))) || (score === most && count > 1);
    if (count && !isData && (score > most || isLater)) [best, most] = [line, score];
    if (isData && best >= 0) break;
  }
  return best;
}

/** A heading with the one over it, which may be merged over several, and with a unit under it. */
function labelAt(
  { sheet, area }: Region,
  lines: Lines,
  isDown: boolean,
  heading: number,
  at: number,
  first: number,
): string {
  if (heading < 0) return "";
  const [row, column] = [area.top + heading - 1, area.left + at];
  const merge = isDown && heading > 0 ? sheet.merges?.find((own) => holds(own, row, column)) : undefined;
  const isGrouped = isDown && (lines.texts[heading - 1]?.length ?? 0) > 1;
  const isOver = merge
    ? merge.left > area.left || isGrouped
    : isGrouped || isBlank(lines.cell(heading, at)) || !lines.texts[heading].includes(at);
  const over = merge
    ? shownAt(sheet, merge.top, merge.left)
    : lines.kind(heading - 1, at) === "text"
      ? lines.cell(heading - 1, at)
      : null;
  const under = first > heading + 1 && lines.texts[heading + 1].length > 1 ? lines.cell(heading + 1, at) : null;
  return [isOver ? over : null, lines.cell(heading, at), under].map(textOf).filter(Boolean).join(" ").replace(/:$/, "");
}

/** The lines that cross a region's `entries`, which are its rows if `isDown`. */
export function columnsOf(region: Region, isDown: boolean, heading: number, entries: number[]): Column[] {
  const lines = isDown ? region.rows : region.rows.crossing;
  const [first, last] = [
    Math.min(heading < 0 ? Infinity : heading, entries[0]),
    Math.max(heading, entries[entries.length - 1]),
  ];
  return lines.crossing
    .where(() => true)
    .map((at): Column => {
      // Most columns of a large grid are never looked at.
      const cells = lazy(() => entries.map((entry) => lines.cell(entry, at)));
      const isNumeric = lazy(() => {
        if (!lines.crossing.number[at] && !lines.crossing.zero[at]) return false;
        let [numbers, texts] = [0, 0];
        for (const entry of entries) {
          const kind = typeof lines.cell(entry, at) === "number" ? "number" : lines.kind(entry, at);
          if (kind === "text") texts++;
          else if ((kind === "number" || kind === "zero") && ++numbers > lines.crossing.texts[at].length) break;
        }
        return numbers > 0 && numbers >= texts;
      });
      const span = isDown
        ? { top: first, bottom: last, left: at, right: at }
        : { top: at, bottom: at, left: first, right: last };
      return {
        label: labelAt(region, lines, isDown, heading, at, entries[0]),
        heading: heading < 0 ? null : lines.cell(heading, at),
        area: areaIn(region.block, span)!,
        runs: isDown ? "down" : "across",
        get cells() {
          return cells();
        },
        get isNumeric() {
          return isNumeric();
        },
      };
    });
}

/** The words in a region before its headings, after those that stand apart from it. */
export function titleOf({ rows, title }: Region, heading: number): string {
  const lines = rows.where((row) => row < heading && rows.texts[row].length === 1 && !rows.number[row]);
  return textOf(lines.length ? rows.cell(lines[0], rows.texts[lines[0]][0]) : title).replace(/:$/, "");
}

export const numbersOf = ({ cells }: Column): Float64Array =>
  new Float64Array(cells.length).map((_, at) => roughNumber(cells[at]));

export const isFilled = ({ cells }: Column): boolean => !cells.every(isBlank);

/** How a range's roles name one of its lines: by its heading if no other has that, and otherwise by its position. */
export function lineName({ area }: Table, column: Column, all: Column[]): string {
  const heading = textOf(column.heading);
  const isOwn = all.every((other) => other === column || keyOf(other.heading) !== keyOf(heading));
  if (heading && isOwn && heading.length < 200 && !/^(column|row) \d+$/i.test(heading)) return heading;
  return column.runs === "down"
    ? positionName(true, column.area.left - area.left)
    : positionName(false, column.area.top - area.top);
}

/** How many of the names are among the others. */
export const sharedBy = (a: Names, b: Names): number =>
  a.size > b.size ? sharedBy(b, a) : a.list.filter((name) => b.find(name) !== undefined).length;

/** Whether most of the fewer names are among the others. */
export const areAlike = (a: Names, b: Names): boolean => 2 * sharedBy(a, b) >= Math.max(1, Math.min(a.size, b.size));
