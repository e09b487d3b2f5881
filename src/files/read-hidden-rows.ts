// SheetJS gives the hidden rows of an .xlsx file only with all its styles, and none of an .ods file.
import type { WorkBook } from "@e965/xlsx";
import type { Sheet } from "../cells/workbook";
import { attributesOf, type Parts, sheetParts, xmlOf } from "./read-tables";
import { partsOf } from "./sheetjs";

type Hidden = Required<Pick<Sheet, "hiddenRows">> & Pick<Sheet, "isFiltered">;

function inXlsx(parts: Parts): [string, Hidden][] {
  return sheetParts(parts).map(({ name, path, tables }) => {
    const xml = xmlOf(parts, path);
    const hiddenRows: number[] = [];
    if (!/hidden=["'](1|true)/.test(xml)) return [name, { hiddenRows }];
    let row = -1;
    for (const [tag] of xml.matchAll(/<(?:\w+:)?row(?:\s[^<>]*)?>/g)) {
      const { r, hidden } = attributesOf(tag);
      row = r ? Number(r) - 1 : row + 1;
      if (hidden === "1" || hidden === "true") hiddenRows.push(row);
    }
    const texts = [xml, ...tables.map((table) => xmlOf(parts, table))];
    const isFiltered = texts.some((text) =>
      /filterMode=["'](1|true)|<(\w+:)?(customF|dynamicF|colorF|f)ilters?\b|<(\w+:)?top10\b/.test(text),
    );
    return [name, { hiddenRows, isFiltered }];
  });
}

function inOds(book: WorkBook): [string, Hidden][] {
  const sheets: [string, Hidden][] = [];
  let row = 0;
  for (const [tag, isRow] of xmlOf(partsOf(book), "content.xml").matchAll(/<table:table(-row)?(?:\s[^<>]*)?>/g)) {
    const { name = "", visibility = "visible", "number-rows-repeated": repeated = 1 } = attributesOf(tag);
    if (!isRow) sheets.push([name, { hiddenRows: [], isFiltered: false }]);
    const [start, [sheet, own] = []] = [isRow ? row : 0, sheets.at(-1)];
    row = isRow ? row + Number(repeated) : 0;
    if (!own || visibility === "visible") continue;
    own.isFiltered ||= visibility === "filter";
    const end = Math.min(row, book.Sheets[sheet!]?.["!data"]?.length ?? 0);
    for (let at = start; at < end; at++) own.hiddenRows.push(at);
  }
  return sheets;
}

/** These formats show that a sheet has a filter, but not whether it is in use. */
function inOthers({ SheetNames, Sheets, Workbook }: WorkBook): [string, Hidden][] {
  return SheetNames.map((name, at) => {
    const hiddenRows = (Sheets[name]?.["!rows"] ?? []).flatMap((row, index) => (row?.hidden ? index : []));
    const hasFilter = Workbook?.Names?.some((own) => /_FilterDatabase$/i.test(own.Name) && (own.Sheet ?? at) === at);
    return [name, hasFilter ? { hiddenRows } : { hiddenRows, isFiltered: false }];
  });
}

/** The sheets that have hidden rows, by name. */
export function readHiddenRows(book: WorkBook): Map<string, Hidden> {
  const type = book.bookType ?? "";
  const all = /^xls[xm]$/.test(type) ? inXlsx(partsOf(book)) : type === "ods" ? inOds(book) : inOthers(book);
  return new Map(all.filter(([, { hiddenRows }]) => hiddenRows.length));
}
