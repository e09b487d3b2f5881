import { type AstExpression, parse, parseStructRef, tokenize } from "@borgar/fx";
import { type Area, LAST_COLUMN, LAST_ROW, parseAddress } from "../cells/cells";
import { keyOf } from "../cells/names";
import type { Workbook } from "../cells/workbook";
import { lazy, remembering } from "../core/memo";
import { ErrorValue, NotFollowed } from "./forms";
import { moved, shapeOf, wrapped } from "./moves";

/** Excel's own limit on a formula. */
const LONGEST_FORMULA = 8192;
const ROAMING = /\b(OFFSET|INDIRECT|ANCHORARRAY)\(|\d#|\):|:[A-Z.]+\(/i;

/** What all copies of a formula share, so that it is parsed once. */
interface Shape {
  text: string;
  tree(): AstExpression;
  /** The ranges, names and table columns that it mentions. */
  references(): string[];
  /** Whether it has ranges that show only when it is worked out. */
  isRoaming: boolean;
}

/** A formula as a copy of a shape, some rows down and columns across. */
export interface Formula {
  shape: Shape;
  down: number;
  across: number;
}

/** Files mark newer functions and their parameters with prefixes that Excel does not show. */
const plainText = (formula: string): string => formula.replace(/^=/, "").replace(/\b_xl(fn|pm|ws)\./gi, "");

function treeOf(text: string): AstExpression {
  if (text.includes("#REF!")) throw new ErrorValue("refers to deleted cells (#REF!)");
  if (text.length > LONGEST_FORMULA) throw new NotFollowed("is longer than Excel allows");
  try {
    return parse(tokenize(text, { withLocation: true }), { looseRefCalls: true });
  } catch {
    throw new NotFollowed("cannot be read");
  }
}

const shapeWith = remembering((formula): Shape => {
  const text = plainText(formula);
  const references = (): string[] =>
    tokenize(text.slice(0, LONGEST_FORMULA))
      .filter(({ type }) => type.startsWith("range") || type === "structured")
      .map(({ value }) => value);
  return { text, tree: lazy(() => treeOf(text)), references: lazy(references), isRoaming: ROAMING.test(text) };
});

/** A formula that stands in no cell, or one that is moved as a relative name is. */
export const parsed = (formula: string, down = 0, across = 0): Formula => ({ shape: shapeWith(formula), down, across });

/** For each shape, the first cell that was seen with it. */
const originals = remembering((): { shape?: Shape; cell?: Area } => ({}));

export function parsedIn(formula: string, cell: Area): Formula {
  const original = originals(shapeOf(formula, cell.top, cell.left));
  const { top, left } = (original.cell ??= cell);
  return { shape: (original.shape ??= shapeWith(formula)), down: cell.top - top, across: cell.left - left };
}

/** A part of a shape's text as it reads in one copy. */
export const textIn = ({ down, across }: Formula, part: string): string => moved(part, down, across);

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
export function definitionAt(workbook: Workbook, text: string, { sheet, top, left }: Area): Formula | undefined {
  const definition = addressIn(text).area ? undefined : definitionOf(workbook, text, sheet);
  return definition === undefined ? undefined : parsed(definition, top, left);
}

/** An address with no sheet if it names none, and for its top, left, bottom and right whether a copy moves them. */
const addressIn = remembering((text): { area?: Area; moves: number[] } => {
  const area = /^'?[^!]*\[[^!]*\][^!]*!/.test(text) ? undefined : parseAddress(text);
  if (!area) return { moves: [] };
  const [start, end = start] = text.slice(text.lastIndexOf("!") + 1).split(":");
  const [a, b] = [start, end].map((corner) => ({
    ...(parseAddress(corner) ?? parseAddress(`${corner}:${corner}`)!),
    down: Number(/(^|[a-z])\d/i.test(corner)),
    across: Number(/^[a-z]/i.test(corner)),
  }));
  const [[top, bottom], [left, right]] = [a.top <= b.top ? [a, b] : [b, a], a.left <= b.left ? [a, b] : [b, a]];
  return { area, moves: [top.down, left.across, bottom.down, right.across] };
});

function movedArea(text: string, sheet: string, down: number, across: number): Area | undefined {
  const { area, moves } = addressIn(text);
  if (!area) return undefined;
  const top = wrapped(area.top + moves[0] * down, LAST_ROW);
  const left = wrapped(area.left + moves[1] * across, LAST_COLUMN);
  const bottom = wrapped(area.bottom + moves[2] * down, LAST_ROW);
  const right = wrapped(area.right + moves[3] * across, LAST_COLUMN);
  return {
    sheet: area.sheet || sheet,
    top: Math.min(top, bottom),
    left: Math.min(left, right),
    bottom: Math.max(top, bottom),
    right: Math.max(left, right),
  };
}

/** Whether every copy of a formula means the same cells by a reference. */
export const isAnchored = (text: string): boolean => !text.includes("[") && !addressIn(text).moves.includes(1);

const structureIn = remembering((text) => ({ reference: parseStructRef(text.includes("[") ? text : `${text}[]`) }));

/** The cells of `Lanes[Cost]`, `[@Flow]` or a bare table name, as a formula in `from` means them. */
function tableArea({ sheets }: Workbook, text: string, from: Area): Area | undefined {
  const { reference } = structureIn(text);
  if (!reference || reference.context?.length) return undefined;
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
export function areasAt(workbook: Workbook, text: string, from: Area, down = 0, across = 0): Area[] {
  const area = movedArea(text, from.sheet, down, across) ?? tableArea(workbook, text, from);
  if (!area) return [];
  const { sheets } = workbook;
  if (sheets.some(({ name }) => name === area.sheet)) return [area];
  const ends = area.sheet
    .split(":")
    .map((end) => sheets.findIndex(({ name }) => name === end || name.toLowerCase() === end.toLowerCase()));
  if (ends.includes(-1)) return [];
  return sheets.slice(Math.min(...ends), Math.max(...ends) + 1).map(({ name }) => ({ ...area, sheet: name }));
}

/** Visits all ranges that a formula mentions, itself or through defined names. Returns whether it may read others too. */
export function forEachArea(
  workbook: Workbook,
  formula: Formula,
  from: Area,
  visit: (area: Area, text: string) => void,
  seen?: Set<string>,
): boolean {
  let { isRoaming } = formula.shape;
  for (const text of formula.shape.references()) {
    const definition = definitionAt(workbook, text, from);
    if (!definition) for (const area of areasAt(workbook, text, from, formula.down, formula.across)) visit(area, text);
    else if (!seen?.has(text))
      isRoaming = forEachArea(workbook, definition, from, visit, (seen ??= new Set()).add(text)) || isRoaming;
  }
  return isRoaming;
}

export function areasIn(workbook: Workbook, formula: string, from: Area): Area[] {
  const areas: Area[] = [];
  forEachArea(workbook, parsed(formula), from, (area) => areas.push(area));
  return areas;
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
