// The one door to SheetJS. It mends the places where that library would give other cells than the file holds.
import { type CellObject, CFB, read, utils, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { parseAddress } from "../cells/cells";
import { Refusal } from "../core/refusal";
import { moved } from "../formulas/moves";
import { liftPlainRows, type PlainRows, resolvePlainRows } from "./plain-rows";
import { elements, type Parts, sheetParts, xmlOf } from "./read-tables";
import { cellOf, decode } from "./read-text";

const LARGE_BYTES = 1_000_000;

/** `raw`, as SheetJS would read the text of an HTML table by American rules, and make 15 of 1,5. */
const parse = (data: Uint8Array | string): WorkBook =>
  read(data, {
    type: typeof data === "string" ? "string" : "array",
    dense: true,
    raw: true,
    cellFormula: true,
    cellHTML: false,
    cellNF: true,
    sheetStubs: true,
    bookFiles: true,
  });

function* cellsIn({ Sheets }: WorkBook): Generator<CellObject> {
  for (const sheet of Object.values<WorkSheet>(Sheets))
    for (const row of Object.values((sheet["!data"] ?? []) as CellObject[][]))
      for (const cell of row ?? []) if (cell) yield cell;
}

function has(book: WorkBook, test: (cell: CellObject) => boolean): boolean {
  for (const cell of cellsIn(book)) if (test(cell)) return true;
  return false;
}

const bytesOf = (data: ArrayLike<number>): Uint8Array => (data instanceof Uint8Array ? data : Uint8Array.from(data));

/** Reads the archive again, with a change to the XML of the parts that `path` matches. */
function parsePatched(bytes: Uint8Array, path: RegExp, patch: (xml: string, path: string) => string): WorkBook {
  const archive = CFB.read(bytes, { type: "array" });
  (archive.FileIndex as { content: Uint8Array; size: number }[]).forEach((part, at) => {
    if (!path.test(archive.FullPaths[at])) return;
    part.content = new TextEncoder().encode(
      patch(new TextDecoder().decode(bytesOf(part.content)), archive.FullPaths[at]),
    );
    part.size = part.content.length;
  });
  return parse(bytesOf(CFB.write(archive, { fileType: "zip", type: "array" })));
}

export const partsOf = (book: WorkBook): Parts => (book as { files?: Parts }).files ?? {};

/** In a formula that was filled, SheetJS moves whatever looks like a cell, such as the sheet Q1, and no whole column or row. */
function fillShared(cells: CellObject[][], xml: string): void {
  if (!/t=["']shared/.test(xml)) return;
  const firsts = new Map<string, { formula: string; row: number; column: number }>();
  let [row, column] = [-1, -1];
  for (const [, name, attributes] of xml.matchAll(/<(?:\w+:)?(row|c|f)((?:\s[^<>]*)?)\/?>/g)) {
    const place = /\sr=["'](\w+)/.exec(attributes)?.[1];
    if (name === "row") [row, column] = [place ? Number(place) - 1 : row + 1, -1];
    if (name === "c") column = place ? utils.decode_cell(place).c : column + 1;
    const [group, cell] = [name === "f" && /\ssi=["'](\d+)/.exec(attributes)?.[1], cells[row]?.[column]];
    if (!group || !cell?.f) continue;
    const first = firsts.get(group);
    if (!first || /\sref=/.test(attributes)) firsts.set(group, { formula: cell.f, row, column });
    else cell.f = moved(first.formula, row - first.row, column - first.column);
  }
}

function mendXlsx(book: WorkBook): WorkBook {
  // A sheet that SheetJS fails on is left out without a word.
  const lost = book.SheetNames.find((name) => !book.Sheets[name]);
  if (lost) throw new Refusal(`The sheet ${lost} is damaged. Open the file in Excel and save it again.`);
  for (const { name, path } of sheetParts(partsOf(book)))
    fillShared(book.Sheets[name]?.["!data"] ?? [], xmlOf(partsOf(book), path));
  return book;
}

const inExcelForm = (formula: string): string =>
  formula.replace(
    /\[\$?('(?:[^']|'')+'|[^.[\]]*)\.([$A-Z\d]+)(?::\.([$A-Z\d]+))?\]/g,
    (_, sheet: string, first: string, last?: string) => `${sheet && `${sheet}!`}${first}${last ? `:${last}` : ""}`,
  );

/** SheetJS gives an error that LibreOffice saved as a blank, and leaves some references in OpenDocument's form. */
function mendOds(book: WorkBook, bytes: Uint8Array): WorkBook {
  const mended = has(book, ({ f, v }) => !!f && !v)
    ? parsePatched(bytes, /content\.xml$/, (xml) =>
        xml.replace(/<table:table-cell[^<>]*value-type="error"[^<>]*>/g, (tag) =>
          tag.replace(' office:string-value=""', ""),
        ),
      )
    : book;
  for (const cell of cellsIn(mended)) cell.f &&= inExcelForm(cell.f);
  const files = { "content.xml": CFB.find(CFB.read(bytes, { type: "array" }), "/content.xml") };
  const ranges = mended.Workbook?.Names?.length ? elements(files, "content.xml", "named-range") : [];
  for (const name of mended.Workbook?.Names ?? []) {
    const at = ranges.findIndex((own) => own.name === name.Name);
    if (at < 0) continue;
    // SheetJS drops anchors here. A relative name is stored as seen from a cell of its own, and Excel's from A1.
    const [{ "cell-range-address": range = "", "base-cell-address": base = "" }] = ranges.splice(at, 1);
    const { top = 0, left = 0 } = parseAddress(base.slice(base.lastIndexOf(".") + 1)) ?? {};
    name.Ref = moved(inExcelForm(`[${range.replace(/:.*\./, ":.")}]`), -top, -left);
  }
  return Object.assign(mended, { files });
}

/** A web page's table is text, and is read as a CSV file is. */
function parseHtml(bytes: Uint8Array): WorkBook {
  const book = parse(decode(bytes).text);
  for (const cell of cellsIn(book)) {
    const value = cell.t === "s" ? cellOf(cell.v as string) : undefined;
    if (typeof value === "number") Object.assign(cell, { t: "n", v: value });
  }
  return book;
}

function parseLarge(bytes: Uint8Array): WorkBook {
  const lifted = new Map<string, PlainRows>();
  const book = parsePatched(bytes, /\/xl\/worksheets\/[^/]+\.xml$/, (xml, path) => {
    const { rest, rows } = liftPlainRows(xml);
    lifted.set(path.slice(path.indexOf("/") + 1), rows);
    return rest;
  });
  for (const { name, path } of lifted.size ? sheetParts(partsOf(book)) : [])
    if (book.Sheets[name] && lifted.has(path)) book.Sheets[name]["!plain"] = resolvePlainRows(book, lifted.get(path)!);
  return book;
}

/** In an .xlsx file of more than `largeBytes`, most rows are not in the data of a sheet, but among its plain rows. */
export function openWorkbook(bytes: Uint8Array, largeBytes = LARGE_BYTES): WorkBook {
  const isArchive = bytes[0] === 0x50 && bytes[1] === 0x4b;
  const first = isArchive && bytes.length > largeBytes ? parseLarge(bytes) : parse(bytes);
  if (first.bookType === "html") return parseHtml(bytes);
  const mend = isArchive ? { xlsx: mendXlsx, xlsm: mendXlsx, ods: mendOds }[first.bookType as string] : undefined;
  return mend?.(first, bytes) ?? first;
}
