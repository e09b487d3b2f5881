// Finds exports of shipments, and gives their columns roles. Only a sample of the rows is looked at.
import { type Area, type Cell, holds, isBlank } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { sliceHeadedBy } from "../../cells/slices";
import { means } from "../../cells/words";
import { type Sheet, usedArea } from "../../cells/workbook";
import { lazy } from "../../core/memo";
import { hasPer, says } from "../headings";
import type { RoleChoice } from "../reading";
import { regionAt } from "../regions/regions";
import { Casting, chosenBy } from "../roles/casting";
import { countPairs, laneListIn } from "../layouts/lane-list";
import { nameLinesOf } from "../layouts/place-list";
import type { Column, LaneTable } from "../layouts/table";
import { castHistory, type Export, hasAmounts, isDay, isReference } from "./columns";

const HEADING_ROWS = 30;
const SAMPLE_ROWS = 2000;
const MOST_EMPTY_ROWS = 3;
const NO_CELLS: Cell[] = [];

const isFigure = (cell: Cell | undefined): boolean => typeof cell === "number" || /^\D{0,5}\d/.test(String(cell ?? ""));

/** The runs of columns that no empty one parts, and then all of them. */
function spansOf(cells: Sheet["cells"], row: number): [number, number][] {
  const spans: [number, number][] = [];
  cells[row].forEach((_, column) => {
    if (cells.slice(row, row + HEADING_ROWS).every((line) => isBlank(line[column]))) return;
    if (spans.at(-1)?.[1] === column - 1) spans.at(-1)![1] = column;
    else spans.push([column, column]);
  });
  return spans.length > 1 ? [...spans, [spans[0][0], spans.at(-1)![1]]] : spans;
}

/** After a gap, only a row with figures goes on with the table: headings start another. */
function lastRowOf(cells: Sheet["cells"], top: number, [left, right]: [number, number]): number {
  let last = top;
  for (let row = top + 1; row < cells.length && row <= last + MOST_EMPTY_ROWS + 1; row++) {
    const line = cells[row].slice(left, right + 1);
    if (line.every(isBlank)) continue;
    if (row > last + 1 && !line.some(isFigure) && line.some((cell, at) => cell !== cells[top][left + at])) break;
    last = row;
  }
  return last;
}

/** Some rows from all over an area, as a list of lanes whose columns have their whole length. */
function sampleOf(sheets: Sheet[], sheet: Sheet, area: Area, roles: RoleChoice[]): LaneTable | undefined {
  const step = Math.ceil((area.bottom - area.top) / SAMPLE_ROWS);
  // In runs, so that the rows of one lane show as such in a sorted list too.
  const cells = sheet.cells
    .slice(area.top - sheet.top, area.bottom - sheet.top + 1)
    .filter((_, row) => Math.floor(row / 20) % step === 0);
  const sample = { name: sheet.name, top: area.top, left: sheet.left, cells, formulas: {} };
  const names = lazy(() =>
    sheets
      .filter((other) => other !== sheet && other.cells.length > 1 && other.cells.length < 5 * SAMPLE_ROWS)
      .flatMap((other) => nameLinesOf(regionAt(other, usedArea(other))).map((line) => line.names)),
  );
  const chosen = chosenBy(roles);
  const isJoined = ({ label, cells: own }: Column): boolean =>
    means(label, "lane") && /\S *(->|→|>| - ) *\S/.test(String(own[0]));
  const hasEnds =
    cells[0].some((label) => says(label, "source")) && cells[0].some((label) => says(label, "destination"));
  const table = laneListIn(regionAt(sample, { ...area, bottom: area.top + cells.length - 1 }), {
    nameLists: names,
    chosen: (column) =>
      chosen(column) ??
      (isReference(column) || isDay(column) ? "unused" : !hasEnds && isJoined(column) ? "lane" : undefined),
  });
  if (table?.area.top !== area.top) return undefined;
  for (const column of table.columns) column.area.bottom = area.bottom;
  return table;
}

/** Whether lanes come again as shipments do, and not once for each product, period or carrier as rates do. */
function repeatsAsShipments({ columns, ends }: LaneTable): boolean {
  const rows = ends[0].member.length;
  if (countPairs(ends) === rows) return false;
  const days = columns.filter(isDay);
  if (columns.some(isReference) || days.some(({ cells }) => new Set(cells).size > Math.min(rows / 2, 120))) return true;
  const splits = columns.filter(
    (own) => days.includes(own) || sliceHeadedBy(own.heading) || means(own.label, "carrier", "mode"),
  );
  const keyAt = (row: number): string =>
    [...ends.map(({ member }) => member[row]), ...splits.map(({ cells }) => keyOf(cells[row]))].join();
  const isUnexplained = new Set(Array.from(ends[0].member, (_, row) => keyAt(row))).size < 0.9 * rows;
  return isUnexplained && (days.length > 0 || hasAmounts(columns));
}

function exportAt(sheets: Sheet[], sheet: Sheet, area: Area, roles: RoleChoice[]): Export | undefined {
  const table = sampleOf(sheets, sheet, area, roles);
  if (!table) return undefined;
  const casting = new Casting(chosenBy(roles));
  const isLog = repeatsAsShipments(table);
  return castHistory(table, casting, isLog)
    ? { sheet, area, columns: table.columns, casting, isPivot: !isLog }
    : undefined;
}

/** The first export on one of some sheets. */
export function exportOn(sheets: Sheet[], sheet: Sheet, roles: RoleChoice[]): Export | undefined {
  const { name, cells, top, left } = sheet;
  const pointers = roles.filter(({ area, role }) => area.sheet === name && (role === "amount paid" || role === "date"));
  for (let row = 0; row < Math.min(HEADING_ROWS, cells.length - 1); row++) {
    const mayHead = (labels: Cell[], from: number): boolean =>
      labels.some((_, at) => pointers.some(({ area }) => area.top === top + row && holds(area, area.top, from + at))) ||
      (labels.filter((label) => typeof label === "string" && label).length > 2 &&
        labels.some((label) => says(label, "money", "paid")) &&
        labels.some(
          (label) =>
            (says(label, "volume", "moved") || /weight|gewicht/i.test(String(label))) && !hasPer(String(label)),
        ));
    if (!mayHead(cells[row], left)) continue;
    for (const span of spansOf(cells, row)) {
      if (!mayHead(cells[row].slice(span[0], span[1] + 1), left + span[0])) continue;
      const bottom = top + lastRowOf(cells, row, span);
      const area = { sheet: name, top: top + row, bottom, left: left + span[0], right: left + span[1] };
      const found = bottom > area.top && exportAt(sheets, sheet, area, roles);
      if (found) return found;
    }
  }
  return undefined;
}

/** The sheet as if its export were not there. Nothing is kept of an export that has the sheet to itself. */
export function withoutExports(sheet: Sheet, areas: Area[]): Sheet {
  const area = areas.find((own) => own.sheet === sheet.name);
  if (!area) return sheet;
  const [left, right] = [area.left - sheet.left, area.right - sheet.left];
  const isInside = (cell: Cell, at: number): boolean => isBlank(cell) || (at >= left && at <= right);
  const cells = sheet.cells.map((line, row) => {
    if (!holds(area, sheet.top + row, area.left)) return line;
    return line.every(isInside) ? NO_CELLS : line.map((cell, at) => (isInside(cell, at) ? null : cell));
  });
  return { ...sheet, cells: cells.slice(0, cells.findLastIndex(({ length }) => length) + 1) };
}
