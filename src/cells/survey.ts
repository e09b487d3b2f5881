import { LIMITS } from "../core/limits";
import { oncePer, remembering } from "../core/memo";
import { type Cell, type Grid, isBlank, widthOf } from "./cells";
import { intervalParts, readDecimal, readNumberText, tupleParts } from "./number-text";
import { OPENS_AS_NAME } from "./units";
import { isNoLaneMark, NO_LANE_MARKS } from "./values";

/** `either` could be a value or a name, like x, 007 or 1-2. A `zero` may be a blank in disguise. */
export type Kind = "blank" | "zero" | "number" | "either" | "text" | "sign";

const PLAIN_NAME = new RegExp(`^(?!(?:${NO_LANE_MARKS})\\s*$)${OPENS_AS_NAME.source}`, "i");

const kindOfText = remembering((spelling): Kind => {
  const text = spelling.trim();
  if (text === "") return "blank";
  if (/^(<=|>=|=|≤|≥|<|>|=<|=>)$/.test(text)) return "sign";
  if (isNoLaneMark(text) || /^(#[A-Z/0]+[!?]|0\d+|\+\d+|\d+-\d+)$/.test(text)) return "either";
  const isNumber =
    !OPENS_AS_NAME.test(text) &&
    /[\d０-９]/.test(text) &&
    (readNumberText(text) ?? intervalParts(text) ?? tupleParts(text));
  return isNumber ? "number" : "text";
});

export function kindOf(cell: Cell | undefined): Kind {
  if (typeof cell === "number") return cell === 0 ? "zero" : "number";
  if (typeof cell === "boolean") return "either";
  if (!cell) return "blank";
  if (cell.length > LIMITS.cellText) return isBlank(cell) ? "blank" : "text";
  // Names and rates are told sooner than they are looked up.
  if (readDecimal(cell)) return "number";
  return PLAIN_NAME.test(cell) ? "text" : kindOfText(cell);
}

export const isValue = (kind: Kind): boolean => kind === "number" || kind === "zero" || kind === "either";

/** The rows of a grid, or its columns. Layout rules are written once, for a line and the lines that cross it. */
export class Lines {
  readonly number: Int32Array;
  readonly zero: Int32Array;
  readonly either: Int32Array;
  /** For each line, where its texts are. */
  readonly texts: number[][];
  crossing: Lines = this;

  constructor(
    readonly count: number,
    readonly cell: (line: number, cross: number) => Cell,
  ) {
    [this.number, this.zero, this.either] = [0, 1, 2].map(() => new Int32Array(count));
    this.texts = new Array<number[]>(count).fill([]);
  }

  kind(line: number, cross: number): Kind {
    return kindOf(this.cell(line, cross));
  }

  where(test: (line: number) => boolean): number[] {
    const found: number[] = [];
    for (let line = 0; line < this.count; line++) if (test(line)) found.push(line);
    return found;
  }

  hasNumbers(line: number): boolean {
    return this.number[line] > 0 || this.either[line] > this.texts[line].length;
  }
}

/** Counts a row's numbers in their columns, up to its next other cell. Returns where that is. */
function countNumbers(line: Cell[], column: number, inColumn: Int32Array): number {
  for (; column < line.length && typeof line[column] === "number" && line[column] !== 0; column++) inColumn[column]++;
  return column;
}

/** Lists each column's texts from those of the rows. Growing the lists would copy a long one many times. */
function listTexts({ texts, crossing }: Lines, counts: Int32Array): void {
  counts.forEach((count, column) => (crossing.texts[column] = new Array<number>(count)));
  for (let row = texts.length - 1; row >= 0; row--)
    for (let at = 0; at < texts[row].length; at++) crossing.texts[texts[row][at]][--counts[texts[row][at]]] = row;
}

/** Counts what each row and column holds. Returns the rows; their `crossing` lines are the columns. */
export const survey = oncePer((cells: Grid): Lines => {
  const rows = new Lines(cells.length, (row, column) => cells[row]?.[column] ?? null);
  const columns = new Lines(widthOf(cells), (column, row) => cells[row]?.[column] ?? null);
  [rows.crossing, columns.crossing] = [columns, rows];
  const [texts, textCounts] = [0, 1].map(() => new Int32Array(columns.count));
  const [lastCells, lastKinds] = [
    new Array<Cell>(columns.count).fill(null),
    new Array<Kind>(columns.count).fill("blank"),
  ];
  let above: number[] = [];
  cells.forEach((line, row) => {
    let others = 0;
    let count = 0;
    for (let column = 0; (column = countNumbers(line, column, columns.number)) < line.length; column++) {
      // A long list repeats most names from the row above.
      const kind =
        line[column] === lastCells[column]
          ? lastKinds[column]
          : (lastKinds[column] = kindOf((lastCells[column] = line[column])));
      if (kind === "number") columns.number[column]++;
      else others++;
      if (kind === "text") {
        texts[count++] = column;
        textCounts[column]++;
      } else if (kind === "zero" || kind === "either") {
        rows[kind][row]++;
        columns[kind][column]++;
      }
    }
    rows.number[row] = line.length - others;
    // The rows of a long list are nearly all alike, and share one array.
    let isAlike = above.length === count;
    for (let at = 0; isAlike && at < count; at++) isAlike = above[at] === texts[at];
    rows.texts[row] = isAlike ? above : (above = Array.from(texts.subarray(0, count)));
  });
  listTexts(rows, textCounts);
  return rows;
});
