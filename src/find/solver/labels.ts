import { addressOf, type Area, type Cell, isBlank, localAddress, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { kindOf } from "../../cells/survey";
import { UNCALCULATED } from "../../cells/values";
import { type Sheet, sheetNamed, shownAt, valueAt, type Workbook } from "../../cells/workbook";
import { groupBy } from "./group-by";
import { cellKey } from "../../formulas/references";

export type Way = "left" | "up";

const LONGEST_LABEL = 40;
const MOST_LABELS = 3;
const WIDEST_GAP = 3;

/** A cell's address, with its sheet unless that is `sheet`. */
export const addressOn = (sheet: string, cell: Area): string =>
  cell.sheet === sheet ? localAddress(cell) : addressOf(cell);

const cut = (text: string): string => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text);
export const distinct = (labels: string[]): string[] => [
  ...new Map(labels.filter(Boolean).map((label) => [keyOf(label), label])).values(),
];

interface Found {
  /** The run of labels, the furthest first. */
  labels: string[];
  /** The row or column of the nearest one, or -1. */
  line: number;
}

/** The words that stand beside cells. */
export class Labels {
  private readonly found = { left: new Map<string, Found>(), up: new Map<string, Found>() };
  private readonly decisions: Set<string>;
  private readonly sheets = new Map<string, Sheet>();

  constructor(
    private readonly workbook: Workbook,
    decisions: Area[],
  ) {
    this.decisions = new Set(decisions.map(cellKey));
  }

  /** The nearest labels to the left of a cell or above it, the furthest first: a From and a To, or a heading in two rows. */
  all(cell: Area | undefined, way: Way): string[] {
    return cell ? this.search(cell, way).labels : [];
  }

  nearest(cell: Area | undefined, way: Way): string {
    return this.all(cell, way).at(-1) ?? "";
  }

  /** The column of a cell's nearest label to the left, or the row of that above it. -1 if it has none. */
  lineOf(cell: Area, way: Way): number {
    return this.search(cell, way).line;
  }

  /** What names the table that a cell is in: its corner, a line just above that, and its sheet. */
  titles(cell: Area): string[] {
    const [column, row] = [this.lineOf(cell, "left"), this.lineOf(cell, "up")];
    const sheet = this.sheetOf(cell);
    const texts = [0, 1, 2].flatMap((up) => [0, -1, 1].map((step) => [row - up, column + step]));
    const titles = texts
      .filter(([top, left]) => top < row || left <= column)
      .map(([top, left]) => valueAt(sheet, top, left));
    return [...titles.filter((value) => kindOf(value) === "text").map((value) => cut(textOf(value))), cell.sheet];
  }

  /** What stands some columns to the right of a cell, or to its left. */
  inRow(cell: Area, step: number): string {
    return textOf(valueAt(this.sheetOf(cell), cell.top, cell.left + step));
  }

  isDecision(cell: Area): boolean {
    return this.decisions.has(cellKey(cell));
  }

  holdsNumber(cell: Area): boolean {
    const sheet = this.sheetOf(cell);
    return (
      typeof valueAt(sheet, cell.top, cell.left) === "number" || shownAt(sheet, cell.top, cell.left) === UNCALCULATED
    );
  }

  private sheetOf({ sheet }: Area): Sheet {
    if (!this.sheets.has(sheet)) this.sheets.set(sheet, sheetNamed(this.workbook, sheet));
    return this.sheets.get(sheet)!;
  }

  /** Cells that share a label share one search, which keeps a long list linear. */
  private search(cell: Area, way: Way): Found {
    const [known, sheet] = [this.found[way], this.sheetOf(cell)];
    const at = (line: number): Area => (way === "left" ? { ...cell, left: line } : { ...cell, top: line });
    const passed: string[] = [];
    let found: Found | undefined;
    for (let line = way === "left" ? cell.left : cell.top; !found; line--) {
      passed.push(cellKey(at(line)));
      const isEnd = line === 0 || (way === "up" && this.hasGapAbove(sheet, at(line)));
      found = isEnd ? { labels: [], line: -1 } : known.get(cellKey(at(line)));
      if (found || !this.labelAt(sheet, at(line - 1), way)) continue;
      const run = Array.from({ length: MOST_LABELS }, (_, step) => this.labelAt(sheet, at(line - 1 - step), way));
      found = { labels: run.slice(0, run.includes("") ? run.indexOf("") : undefined).reverse(), line: line - 1 };
    }
    for (const key of passed) known.set(key, found);
    return found;
  }

  /** What stands above several empty rows belongs to another table. */
  private hasGapAbove(sheet: Sheet, cell: Area): boolean {
    for (let top = cell.top - WIDEST_GAP - 1; top < cell.top; top++) {
      if (valueAt(sheet, top, cell.left) !== null || this.isDecision({ ...cell, top })) return false;
      if (sheet.cells[top - sheet.top]?.some((value) => !isBlank(value))) return false;
    }
    return true;
  }

  private labelAt(sheet: Sheet, cell: Area, way: Way): string {
    if (cell.top < 0 || cell.left < 0) return "";
    const value = shownAt(sheet, cell.top, cell.left);
    if (typeof value === "number") return this.countedLabel(sheet, cell, way);
    const isLabel = typeof value === "string" && kindOf(value) !== "sign" && /^[^#]*[\p{L}\d]/u.test(value);
    return isLabel && !/^\s*(x|n\/?a)\s*$/i.test(value) ? cut(textOf(value).replace(/\s*:$/, "")) : "";
  }

  /** Periods and places are often just counted: 1, 2, 3 or 2025, 2026, 2027, after a word such as Month. */
  private countedLabel(sheet: Sheet, cell: Area, way: Way): string {
    if (this.isDecision(cell)) return "";
    const along = (step: number): Cell =>
      way === "up" ? valueAt(sheet, cell.top, cell.left + step) : valueAt(sheet, cell.top + step, cell.left);
    const own = along(0) as number;
    if (!Number.isInteger(own) || (along(1) !== own + 1 && along(-1) !== own - 1)) return "";
    let [start, end] = [0, 0];
    while (along(start - 1) === own + start - 1) start--;
    while (end < 2 && along(end + 1) === own + end + 1) end++;
    const isWholeLine = typeof along(start - 1) !== "number" && (end === 2 || typeof along(end + 1) !== "number");
    const isCount = own + start === 1 || (own + start === 0 && end - start > 1) || Math.abs(own - 2050) < 100;
    if (!isWholeLine || !isCount) return "";
    return kindOf(along(start - 1)) === "text" ? `${cut(textOf(along(start - 1)))} ${own}` : String(own);
  }
}

/** For each cell, the ways in which the next one is among `cells`: a row of cells has its own labels above it. */
export function waysOf(cells: Area[]): (cell: Area) => Way[] {
  const keys = new Set(cells.map(cellKey));
  const has = (cell: Area, down: number, across: number): boolean =>
    [1, -1].some((sign) =>
      keys.has(cellKey({ ...cell, top: cell.top + sign * down, left: cell.left + sign * across })),
    );
  return (cell) => [...(has(cell, 1, 0) ? ["left" as const] : []), ...(has(cell, 0, 1) ? ["up" as const] : [])];
}

/** Names for cells, each with its address: "Make, Jan (C6)". With `isBrief` a column's heading is left out: "Wood (G11)". */
export function namesOf(labels: Labels, sheet: string, cells: Area[], isBrief: boolean): string[] {
  const waysAt = waysOf(cells);
  const words = cells.map((cell) => {
    const [ways, left, up] = [waysAt(cell), labels.all(cell, "left"), labels.nearest(cell, "up")];
    const hasHeading = ways.includes("up") || !left.length || (isBrief ? labels.isDecision(cell) : ways.length > 0);
    return distinct([...left, hasHeading ? up : ""]).join(", ");
  });
  const namesakes = groupBy([...cells.keys()], (at) => words[at]);
  return cells.map((cell, at) => {
    const other = cells[namesakes.get(words[at])!.find((own) => cellKey(cells[own]) !== cellKey(cell)) ?? -1];
    const theirs = other ? labels.titles(other) : labels.titles(cell);
    const title = labels.titles(cell).find((own) => !theirs.includes(own));
    return `${distinct([title ?? "", words[at]]).join(": ") || "Cell"} (${addressOn(sheet, cell)})`;
  });
}
