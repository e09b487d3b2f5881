// The rows of a long .xlsx sheet that hold only plain numbers and text. SheetJS takes several times as long over them.
import type { CellObject, WorkBook } from "@e965/xlsx";

/** SheetJS keeps the first rows, as it alone can tell how a cell is shown. */
const KEPT_ROWS = 200;
const ROW = /<row r="(\d+)"([^<>]*)>/y;
const CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(n|s|inlineStr)")?(?: s="(\d+)")?(?:\/>|>(?:<v>([-\d.Ee+]+)<\/v>|<is><t>([^<&_\r]+)<\/t><\/is>)<\/c>)/y;

/** Until the workbook is read, a shared text and a format are known only by their numbers. */
type Lifted = { t: "n" | "s"; v: number | string; z: number | string };
export type PlainRows = Map<number, Lifted[]>;

const columnOf = (letters: string): number => {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
  return column - 1;
};

/** The cells from `start` to `end`, unless one is of another kind. */
function cellsBetween(xml: string, start: number, end: number): Lifted[] | undefined {
  const cells: Lifted[] = [];
  for (CELL.lastIndex = start; CELL.lastIndex < end;) {
    const match = CELL.exec(xml);
    if (!match) return undefined;
    const [, letters, style, type, laterStyle, number, text] = match;
    const t = type === "s" || text ? "s" : "n";
    if (text ?? number)
      cells[columnOf(letters)] = { t, v: text ?? Number(number), z: Number(style ?? laterStyle ?? 0) };
  }
  return cells.slice();
}

/** Takes those rows out of a sheet's XML. A hidden row leaves its tag. */
export function liftPlainRows(xml: string): { rest: string; rows: PlainRows } {
  const [kept, rows]: [string[], PlainRows] = [[], new Map()];
  let copied = 0;
  for (let at = xml.indexOf("<row"); at >= 0; at = xml.indexOf("<row", at + 1)) {
    if (/^\w/.test(xml[at + 4])) continue;
    ROW.lastIndex = at;
    const [tag, number, attributes] = ROW.exec(xml) ?? [];
    // A row without its number would move up.
    if (!tag) return { rest: xml, rows: new Map() };
    if (Number(number) <= KEPT_ROWS || attributes.endsWith("/")) continue;
    const end = xml.indexOf("</row>", at);
    const cells = end > 0 && cellsBetween(xml, at + tag.length, end);
    if (!cells) continue;
    rows.set(Number(number) - 1, cells);
    if (at > copied) kept.push(xml.slice(copied, at));
    if (attributes.includes("hidden=")) kept.push(`${tag}</row>`);
    copied = end + "</row>".length;
  }
  return { rest: kept.join("") + xml.slice(copied), rows };
}

/** What SheetJS keeps of a file beside its cells. */
interface Shared {
  Strings?: { t: string }[];
  Styles?: { CellXf?: { numFmtId?: number }[] };
  SSF?: Record<number, string>;
}

export function restorePlainRows(book: WorkBook, sheet: string, rows: PlainRows): void {
  const { Strings = [], Styles, SSF = {} } = book as Shared;
  const data = (book.Sheets[sheet]["!data"] ??= []) as CellObject[][];
  for (const [row, cells] of rows) {
    cells.forEach((cell) => {
      if (cell.t === "s" && typeof cell.v === "number") cell.v = Strings[cell.v]?.t ?? "";
      cell.z = SSF[Styles?.CellXf?.[cell.z as number]?.numFmtId ?? 0] ?? "General";
    });
    data[row] = cells;
  }
}
