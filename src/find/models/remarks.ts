// What stands in or beside a model and has no part in it.
import {
  addressOf,
  type Area,
  boundingArea,
  type Cell,
  holds,
  isBlank,
  overlap,
  quoted,
  textOf,
} from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { countOf, listOf } from "../../cells/phrases";
import { countDistinct } from "../../cells/repeats";
import { kindOf } from "../../cells/survey";
import { isCoordinateLabel, isPlanLabel, means } from "../../cells/words";
import { areasBehind } from "../../formulas/precedents";
import { grown } from "../regions/pieces";
import type { Region } from "../regions/regions";
import { type Casting, nameOf } from "../roles/casting";
import { describeSplit } from "../roles/lanes";
import type { Column, LaneTable, PlaceTable, Table } from "../layouts/table";
import { SPLIT_ROLES } from "../roles/slices";
import type { Tables } from "./compose";
import type { Search } from "./search";
import type { Places } from "./stages";

/** Numbers this many cells from a model stand beside it. */
const BESIDE = 3;
const MOST_NAMED = 12;

const explains = (label: Cell): boolean =>
  means(label, "total", "ignored") || isPlanLabel(label) || isCoordinateLabel(label);

/** Asks about the first two rows that have one key and differ in another column. Rows that are alike count once. */
export function doubtRepeats(table: LaneTable | PlaceTable, casting: Casting): void {
  const { columns, area } = table;
  if ("ends" in table && countDistinct(table.ends.map(({ member }) => member)) === columns[0].cells.length) return;
  const keyAt = (at: number): string =>
    "ends" in table
      ? table.ends.map(({ names, member }) => names.list[member[at]]).join(" → ")
      : textOf(table.names.cells[at]);
  const idAt = (at: number): string | number =>
    "ends" in table
      ? table.ends.reduce((id, { names, member }) => id * (names.size + 1) + member[at], 0)
      : keyOf(table.names.cells[at]);
  const splits = casting.having(columns, ...SPLIT_ROLES);
  const rowId = (at: number): string | number =>
    splits.length ? [idAt(at), ...splits.map(({ cells }) => keyOf(cells[at]))].join("\n") : idAt(at);
  const keys = [...("ends" in table ? table.keys : [table.names]), ...splits];
  const used = columns.filter((column) => !keys.includes(column) && (casting.roleOf(column) ?? "unused") !== "unused");
  const seen = new Map<string | number, number>();
  for (let at = 0; at < columns[0].cells.length; at++) {
    const first = seen.get(rowId(at));
    if (first === undefined) seen.set(rowId(at), at);
    if (
      first === undefined ||
      (used.length && used.every(({ cells }) => isBlank(cells[at]) || isBlank(cells[first]))) ||
      means(keyAt(at), "total")
    )
      continue;
    const differing = columns.filter(
      (column) => !keys.includes(column) && keyOf(column.cells[at]) !== keyOf(column.cells[first]),
    );
    const split = differing.length > 0 && describeSplit(differing, "ends" in table);
    if (split) return casting.ask(`${keyAt(at)} has several rows in ${addressOf(area)}. ${split.text}`, split.answers);
  }
}

export function hiddenRowNotes(tables: Table[]): string[] {
  const counts = [...new Map(tables.map((table) => [addressOf(table.area), table])).values()].flatMap(
    ({ region, area }) => {
      const rows = (region.sheet.hiddenRows ?? []).filter((row) => row >= area.top && row <= area.bottom);
      return rows.length ? `${countOf(rows.length, "row")} of ${addressOf(area)}` : [];
    },
  );
  return counts.length
    ? [
        `Hidden or filtered rows count like any other: ${listOf(counts)}. To leave one out, delete it or clear its rate.`,
      ]
    : [];
}

export function negativeRateNotes(costs: Column[]): string[] {
  return costs.flatMap((column) => {
    const below = column.cells.filter((cell) => roughNumber(cell) < 0);
    return below.length && 2 * below.length < column.cells.length
      ? `${nameOf(column)} has ${countOf(below.length, "negative rate")}, such as ${quoted(below[0])}: shipping there earns money. Check the sign.`
      : [];
  });
}

/** The typed numbers of a region that are not in `used`, and that no label shows to be sums, codes or coordinates. */
function unusedIn({ sheet, area: outline, rows }: Region, used: Area[]): string[] {
  const headings: Cell[] = [];
  const found: Area[] = [];
  let label: Cell = null;
  for (let row = 0; row < rows.count && found.length < 1000; row++) {
    let name: Cell = null;
    const top = outline.top + row;
    for (let column = 0; column < rows.crossing.count; column++) {
      const [cell, left] = [rows.cell(row, column), outline.left + column];
      if (kindOf(cell) === "text" || isCoordinateLabel(cell)) headings[column] = name = cell;
      if (kindOf(cell) !== "number" || used.some((area) => holds(area, top, left))) continue;
      if (explains(name) || explains(headings[column]) || `${top},${left}` in sheet.formulas) continue;
      if (!found.length) label = used.length || rows.count === 1 ? (name ?? headings[column]) : rows.cell(0, 0);
      found.push({ sheet: outline.sheet, top, bottom: top, left, right: left });
    }
  }
  const area = found.length && addressOf(boundingArea(found));
  return area ? [kindOf(label) === "text" ? `${quoted(label)} (${area})` : area] : [];
}

/** Names the numbers that the model does not use: in its tables, beside them, or under its places' names. `claimed` are other models'. */
export function unusedNotes(
  search: Search,
  { stages, others, lists }: Tables,
  places: Places,
  casting: Casting,
  claimed: Area[],
): string[] {
  const tables: (LaneTable | PlaceTable)[] = [...stages, ...lists, ...others];
  const keys = new Set(tables.flatMap((table) => ("ends" in table ? table.keys : [table.names, table.links])));
  const columns = tables
    .flatMap((table) => table.columns)
    .filter(
      (column) =>
        column.isNumeric &&
        !keys.has(column) &&
        (casting.roleOf(column) ?? "unused") === "unused" &&
        !search.isInRules(column) &&
        !casting.chosen(column),
    )
    .filter(
      ({ label, cells }) =>
        !isCoordinateLabel(label) && !/^(total|sum|sent|received|shipped)$/i.test(label) && cells.some(Boolean),
    );
  const used = [...tables.flatMap(({ area, columns: own }) => [area, ...own.map((column) => column.area)]), ...claimed];
  // What the model's figures are calculated from is part of it.
  const figures = tables.flatMap((table) => table.columns).filter((column) => !columns.includes(column));
  const behind = areasBehind(
    search.workbook,
    figures.map(({ area }) => area),
  );
  const feeds = ({ area }: Column | Region): boolean => behind.some((own) => overlap(own, area));
  const near = tables.map(({ area }) => grown(area, BESIDE));
  const bearsNames = ({ rows }: Region): boolean =>
    rows.where((row) => row < 12 && rows.texts[row].some((at) => places.all.find(rows.cell(row, at)) !== undefined))
      .length > 0;
  const isCovered = ({ area }: Region): boolean =>
    used.some((own) => addressOf(overlap(own, area) ?? own) === addressOf(area));
  const apart = search.regions
    .filter((region) => !isCovered(region) && (near.some((area) => overlap(area, region.area)) || bearsNames(region)))
    .filter((region) => !feeds(region) || used.some((area) => overlap(area, region.area)))
    .flatMap((region) =>
      unusedIn(
        region,
        used.filter((area) => overlap(area, region.area)),
      ),
    );
  const named = [...columns.filter((column) => !feeds(column)).map(nameOf), ...apart];
  return named.length ? [`These numbers are not part of the model: ${listOf(named, MOST_NAMED)}.`] : [];
}
