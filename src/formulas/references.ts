import { type AstExpression, parse, parseStructRef, tokenize } from "@borgar/fx";
import { type Area, parseAddress } from "../cells/cells";
import { keyOf } from "../cells/names";
import type { Workbook } from "../cells/workbook";
import { ErrorValue, NotFollowed } from "./forms";
import { moved } from "./moves";

/** Excel's own limit on a formula. */
const LONGEST_FORMULA = 8192;

export interface Formula {
  text: string;
  tree: AstExpression;
}

/** Files mark newer functions and their parameters with prefixes that Excel does not show. */
const plainText = (formula: string): string => formula.replace(/^=/, "").replace(/\b_xl(fn|pm|ws)\./gi, "");

export function parsed(formula: string): Formula {
  const text = plainText(formula);
  if (text.includes("#REF!")) throw new ErrorValue("refers to deleted cells (#REF!)");
  if (text.length > LONGEST_FORMULA) throw new NotFollowed("is longer than Excel allows");
  try {
    return { text, tree: parse(tokenize(text, { withLocation: true }), { looseRefCalls: true }) };
  } catch {
    throw new NotFollowed("cannot be read");
  }
}

/** The ranges, names and table columns that a formula mentions. */
export const referencesIn = (formula: string): string[] =>
  tokenize(plainText(formula).slice(0, LONGEST_FORMULA))
    .filter(({ type }) => type.startsWith("range") || type === "structured")
    .map(({ value }) => value);

type Name = Workbook["names"][number];
const namesByKey = new WeakMap<Name[], Map<string, Name[]>>();

/** What a defined name stands for. One that belongs to the sheet comes before the workbook's. */
export function definitionOf({ names }: Workbook, text: string, sheet: string): string | undefined {
  let index = namesByKey.get(names);
  if (!index) {
    namesByKey.set(names, (index = new Map<string, Name[]>()));
    for (const own of names) index.set(keyOf(own.name), [...(index.get(keyOf(own.name)) ?? []), own]);
  }
  const cut = text.lastIndexOf("!");
  const owner = cut < 0 ? sheet : text.slice(0, cut).replace(/^'|'$/g, "").replaceAll("''", "'");
  const named = index.get(keyOf(text.slice(cut + 1))) ?? [];
  const found = named.find((own) => keyOf(own.sheet) === keyOf(owner)) ?? named.find((own) => own.sheet === undefined);
  return found?.formula.replace(/^=/, "");
}

/** What a defined name means in one cell. A relative one is stored as seen from A1. */
export function definitionAt(workbook: Workbook, text: string, { sheet, top, left }: Area): string | undefined {
  const definition = definitionOf(workbook, text, sheet);
  return definition && moved(definition, top, left);
}

/** The cells of `Lanes[Cost]`, `[@Flow]` or a bare table name, as a formula in `from` means them. */
function tableArea({ sheets }: Workbook, text: string, from: Area): Area | undefined {
  const reference = parseStructRef(text.includes("[") ? text : `${text}[]`);
  if (!reference) return undefined;
  const { table: name, columns = [], sections = [] } = reference;
  for (const sheet of sheets) {
    const table = sheet.tables?.find(({ name: own, top, left, bottom, right }) =>
      name
        ? keyOf(own) === keyOf(name)
        : sheet.name === from.sheet && from.top >= top && from.top <= bottom && from.left >= left && from.left <= right,
    );
    if (!table) continue;
    const spans: Record<string, number[]> = {
      all: [table.top, table.bottom],
      data: [table.top + Number(table.hasHeader), table.bottom - Number(table.hasTotals)],
      headers: table.hasHeader ? [table.top] : [],
      totals: table.hasTotals ? [table.bottom] : [],
      "this row": [from.top],
    };
    const rows = (sections.length ? sections : ["data"]).flatMap((section) => spans[section] ?? []);
    const across = columns.length
      ? columns.map((column) => table.columns.findIndex((own) => keyOf(own) === keyOf(column)))
      : [0, table.right - table.left];
    if (!rows.length || across.includes(-1)) return undefined;
    const [left, right] = [table.left + Math.min(...across), table.left + Math.max(...across)];
    return { sheet: sheet.name, top: Math.min(...rows), bottom: Math.max(...rows), left, right };
  }
  return undefined;
}

/** The ranges of an address or a table's column: one, or one on each sheet of `Jan:Mar!B2`. None if it is neither. */
export function areasAt(workbook: Workbook, text: string, from: Area): Area[] {
  if (/^'?[^!]*\[[^!]*\][^!]*!/.test(text)) return [];
  const area = parseAddress(text, from.sheet) ?? tableArea(workbook, text, from);
  if (!area) return [];
  const { sheets } = workbook;
  const ends = area.sheet
    .split(":")
    .map((end) => sheets.findIndex(({ name }) => name === end || name.toLowerCase() === end.toLowerCase()));
  if (ends.includes(-1)) return [];
  return sheets.slice(Math.min(...ends), Math.max(...ends) + 1).map(({ name }) => ({ ...area, sheet: name }));
}

/** All ranges that a formula mentions, itself or through defined names. */
export function areasIn(workbook: Workbook, formula: string, from: Area, seen = new Set<string>()): Area[] {
  return referencesIn(formula).flatMap((text) => {
    const definition = definitionAt(workbook, text, from);
    if (definition === undefined) return areasAt(workbook, text, from);
    return seen.has(text) ? [] : areasIn(workbook, definition, from, seen.add(text));
  });
}

export const cellOn = (sheet: string, row = 0, column = 0): Area => ({
  sheet,
  top: row,
  bottom: row,
  left: column,
  right: column,
});

export const cellKey = ({ sheet, top, left }: Area): string => `${top},${left},${sheet}`;
export const areaKey = (area: Area): string => `${area.bottom},${area.right},${cellKey(area)}`;

export function cellsIn({ sheet, top, left, bottom, right }: Area): Area[] {
  const cells: Area[] = [];
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) cells.push(cellOn(sheet, row, column));
  return cells;
}
