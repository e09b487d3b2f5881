// The rows of a long .xlsx sheet that hold only plain numbers and text. SheetJS takes several times as long over them.
import type { WorkBook, WorkSheet } from "@e965/xlsx";
import type { Cell } from "../cells/cells";
import { oncePer } from "../core/memo";

/** SheetJS keeps the first rows, as it alone can tell how a cell is shown. */
const KEPT_ROWS = 200;
const ROW = /<row r="(\d+)"([^<>]*)>/y;
const CELL =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(n|s|inlineStr)")?(?: s="(\d+)")?(?:\/>|>(?:<v>([-\d.Ee+]+)<\/v>|<is><t>([^<&_\r]+)<\/t><\/is>)<\/c>)/y;

/** A row's cells, and their number formats, which rows that are alike share. */
export interface PlainRow {
  values: Cell[];
  formats: string[];
}

/** Until the workbook is read, a shared text is its number, and a format is its style's number, after an "s" for such a text. */
export type PlainRows = Map<number, PlainRow>;

const columnOf = (letters: string): number => {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
  return column - 1;
};

/** The cells from `start` to `end`, unless one is of another kind. `known` has the formats of earlier rows. */
function rowBetween(xml: string, start: number, end: number, known: Map<string, string[]>): PlainRow | undefined {
  const [values, styles]: [Cell[], string[]] = [[], []];
  for (CELL.lastIndex = start; CELL.lastIndex < end;) {
    const match = CELL.exec(xml);
    if (!match) return undefined;
    const [, letters, style, type, laterStyle, number, text] = match;
    if (!text && !number) continue;
    const column = columnOf(letters);
    while (values.length < column) values.push(null);
    values[column] = text ?? Number(number);
    styles[column] = `${type === "s" ? "s" : ""}${style ?? laterStyle ?? 0}`;
  }
  const key = styles.join();
  return { values: values.slice(), formats: known.get(key) ?? known.set(key, styles).get(key)! };
}

/** Takes those rows out of a sheet's XML. A hidden row leaves its tag. */
export function liftPlainRows(xml: string): { rest: string; rows: PlainRows } {
  const [kept, rows]: [string[], PlainRows] = [[], new Map()];
  const known = new Map<string, string[]>();
  let copied = 0;
  for (let at = xml.indexOf("<row"); at >= 0; at = xml.indexOf("<row", at + 1)) {
    if (/^\w/.test(xml[at + 4])) continue;
    ROW.lastIndex = at;
    const [tag, number, attributes] = ROW.exec(xml) ?? [];
    // A row without its number would move up.
    if (!tag) return { rest: xml, rows: new Map() };
    if (Number(number) <= KEPT_ROWS || attributes.endsWith("/")) continue;
    const end = xml.indexOf("</row>", at);
    const cells = end > 0 && rowBetween(xml, at + tag.length, end, known);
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

/** Puts in the texts and the formats that the numbers stood for. */
export function resolvePlainRows(book: WorkBook, rows: PlainRows): PlainRows {
  const { Strings = [], Styles, SSF = {} } = book as Shared;
  const formatsOf = oncePer((styles: string[]) =>
    styles.map((style) => SSF[Styles?.CellXf?.[Number(style.replace("s", ""))]?.numFmtId ?? 0] ?? "General"),
  );
  for (const row of rows.values()) {
    const { values, formats } = row;
    formats.forEach((style, at) => style[0] === "s" && (values[at] = Strings[values[at] as number]?.t ?? ""));
    row.formats = formatsOf(formats);
  }
  return rows;
}

export const plainRowsOf = (sheet?: WorkSheet): PlainRows | undefined => sheet?.["!plain"] as PlainRows | undefined;
