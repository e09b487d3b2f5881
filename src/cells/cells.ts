/** What a cell holds. Errors are their text, such as "#N/A". */
export type Cell = number | string | boolean | null;
export type Grid = Cell[][];

/** What a function returns: only values that Excel can show. */
export type Table = (number | string | boolean)[][];

/** A rectangle on a sheet, counted from 0, with both ends included. */
export interface Area {
  sheet: string;
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export type Rectangle = Omit<Area, "sheet">;

/** Pairs: a heading or a position such as "column 3", and the role of that line. */
export type Roles = [line: string, role: string][];

/** The cells of a range or a literal. `origin` lets a message name the cell. */
export interface Block {
  cells: Grid;
  origin?: Pick<Area, "sheet" | "top" | "left">;
  /** The merged cells whose number stands in each of their cells here, counted from the block's corner. */
  merges?: Rectangle[];
  /** What its columns are, where that is not left to be guessed. */
  roles?: Roles;
}

/** One cell of a block. */
export interface Spot {
  block: Block;
  row: number;
  column: number;
}

export const LAST_ROW = 1_048_575;
export const LAST_COLUMN = 16_383;

export const cellAt = ({ block, row, column }: Spot): Cell => block.cells[row]?.[column] ?? null;
export const widthOf = (cells: Grid): number => cells.reduce((widest, row) => Math.max(widest, row.length), 0);
export const isBlank = (cell: Cell | undefined): boolean =>
  cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
export const textOf = (cell: Cell | undefined): string =>
  String(cell ?? "")
    .replace(/\s+/g, " ")
    .trim();
export const transposed = (cells: Grid): Grid =>
  Array.from({ length: widthOf(cells) }, (_, column) => cells.map((row) => row[column] ?? null));

/** A cell's content for a message, cut short because Excel shows little. */
export function quoted(cell: Cell | undefined): string {
  const text = textOf(cell);
  return text === "" ? "blank" : `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** Error cells arrive as objects with `code`, and data types as objects with `basicValue`. */
function plainCell(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : value === Infinity ? "∞" : "#NUM!";
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value !== "object" || value === null) return null;
  const { code, basicValue } = value as { code?: unknown; basicValue?: unknown };
  return plainCell(basicValue ?? code ?? "#VALUE!");
}

export function sameRow(a: unknown[], b: unknown[]): boolean {
  if (a === b) return true;
  for (let column = 0; column < a.length; column++) if (!Object.is(a[column], b[column])) return false;
  return a.length === b.length;
}

function plainRow(row: unknown[]): Cell[] {
  const cells = row.slice();
  for (let i = 0; i < cells.length; i++) if (!Number.isFinite(cells[i])) cells[i] = plainCell(cells[i]);
  return cells as Cell[];
}

/** A copy of an argument as plain cells. A single value is a range of one. It shares what it can with an `earlier` copy. */
export function plainGrid(value: unknown, earlier: Grid = []): Grid {
  const rows: unknown[] = Array.isArray(value) ? value : [value];
  const cells = rows.map((row, at) => {
    const given = Array.isArray(row) ? row : [row];
    return at < earlier.length && sameRow(earlier[at], given) ? earlier[at] : plainRow(given);
  });
  return sameRow(cells, earlier) ? earlier : cells;
}

function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** "B2:E4", or "B2" for one cell. */
export function localAddress({ top, left, bottom, right }: Rectangle, anchor = ""): string {
  const corner = (row: number, column: number): string => `${anchor}${columnName(column)}${anchor}${row + 1}`;
  return top === bottom && left === right ? corner(top, left) : `${corner(top, left)}:${corner(bottom, right)}`;
}

/** The address with its sheet, as a formula needs it. Pass "$" to anchor it. */
export function addressOf(area: Area, anchor = ""): string {
  const isPlain = /^[A-Za-z_]+\d*$/.test(area.sheet) && !/^([A-Za-z]{1,3}\d+|[RC]|RC|TRUE|FALSE)$/i.test(area.sheet);
  return `${isPlain ? area.sheet : `'${area.sheet.replaceAll("'", "''")}'`}!${localAddress(area, anchor)}`;
}

/** Reads "B2:E4", "Sheet1!$B$2", "'My rates'!A:F" and the like. `sheet` applies if the text names none. */
export function parseAddress(text: string, sheet = ""): Area | undefined {
  const match =
    /^(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?\$?([A-Z]{1,3})?\$?(\d{1,7})?(:\$?([A-Z]{1,3})?\$?(\d{1,7})?)?$/i.exec(
      text.trim(),
    );
  if (!match) return undefined;
  const [, quotedSheet, plainSheet, firstColumn, firstRow, isRange] = match;
  const [lastColumn, lastRow] = isRange ? match.slice(6) : [firstColumn, firstRow];
  const isWhole = isRange
    ? !firstColumn === !lastColumn && !firstRow === !lastRow && (firstColumn ?? firstRow)
    : firstColumn && firstRow;
  if (!isWhole) return undefined;
  const number = (letters: string): number =>
    [...letters.toUpperCase()].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) - 1;
  const rows = firstRow ? [Number(firstRow) - 1, Number(lastRow) - 1] : [0, LAST_ROW];
  const columns = firstColumn ? [number(firstColumn), number(lastColumn)] : [0, LAST_COLUMN];
  const name = (quotedSheet?.replaceAll("''", "'") ?? plainSheet ?? sheet).replace(/^\[[^\]]*\]/, "");
  const area = {
    sheet: name,
    top: Math.min(...rows),
    bottom: Math.max(...rows),
    left: Math.min(...columns),
    right: Math.max(...columns),
  };
  return area.top >= 0 && area.bottom <= LAST_ROW && area.right <= LAST_COLUMN ? area : undefined;
}

export const areaOfSpot = ({ block, row, column }: Spot): Area | undefined =>
  areaIn(block, { top: row, bottom: row, left: column, right: column });

/** " (Rates!C4)" to follow a description in a message, or nothing where the cell's place is unknown. */
export function whereIs(spot: Spot): string {
  const area = areaOfSpot(spot);
  return area ? ` (${addressOf(area)})` : "";
}

export function areaIn({ origin }: Block, { top, left, bottom, right }: Rectangle): Area | undefined {
  if (!origin) return undefined;
  const [down, across] = [origin.top, origin.left];
  return { sheet: origin.sheet, top: top + down, bottom: bottom + down, left: left + across, right: right + across };
}

export const areaOfBlock = (block: Block): Area | undefined =>
  areaIn(block, { top: 0, left: 0, bottom: block.cells.length - 1, right: widthOf(block.cells) - 1 });

export const holds = ({ top, left, bottom, right }: Rectangle, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

export function overlap(a: Area, b: Area): Area | undefined {
  const [top, left] = [Math.max(a.top, b.top), Math.max(a.left, b.left)];
  const [bottom, right] = [Math.min(a.bottom, b.bottom), Math.min(a.right, b.right)];
  return a.sheet === b.sheet && top <= bottom && left <= right
    ? { sheet: a.sheet, top, left, bottom, right }
    : undefined;
}

export function boundingArea(areas: Area[]): Area {
  return areas.reduce((all, area) => ({
    sheet: all.sheet,
    top: Math.min(all.top, area.top),
    left: Math.min(all.left, area.left),
    bottom: Math.max(all.bottom, area.bottom),
    right: Math.max(all.right, area.right),
  }));
}

export const cellCount = ({ top, left, bottom, right }: Area): number => (bottom - top + 1) * (right - left + 1);
