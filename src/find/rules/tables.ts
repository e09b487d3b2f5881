// Tables that are known by their fixed headings, as the rules are.
import { type Area, type Cell, holds, isBlank } from "../../cells/cells";
import type { Sheet } from "../../cells/workbook";
import { columnsIn, type Headings } from "../../read/criteria/table";
import type { Candidate } from "../candidate";

/** So many empty rows do not end a table. */
const MOST_EMPTY_ROWS = 2;
const LONGEST_HEADING = 12;

function tableAt({ name, cells }: Sheet, top: number, fixed: number[]): Area {
  let [left, right, bottom] = [Math.min(...fixed), Math.max(...fixed), top];
  while (!isBlank(cells[top][left - 1])) left--;
  while (!isBlank(cells[top][right + 1])) right++;
  for (let row = top + 1; row < cells.length && row <= bottom + MOST_EMPTY_ROWS + 1; row++) {
    const filled = fixed.filter((column) => !isBlank(cells[row]?.[column])).length;
    // A remark under the table is no row of it, and after a gap only a whole row is.
    if (filled >= (row === bottom + 1 ? 2 : fixed.length)) bottom = row;
  }
  return { sheet: name, top, left, bottom, right };
}

/** Each with its row of headings. */
export function tablesHeaded<Name extends string>(sheet: Sheet, headings: Headings<Name>): Area[] {
  const needed = Object.keys(headings).length;
  const isShort = (cell: Cell): boolean => typeof cell === "string" && cell.length <= LONGEST_HEADING;
  const areas: Area[] = [];
  sheet.cells.forEach((row, top) => {
    const fixed = row.length >= needed && columnsIn(row, headings);
    if (!fixed || row.filter(isShort).length < needed) return;
    const last = areas.at(-1);
    if (last) last.bottom = Math.min(last.bottom, top - 1);
    areas.push(tableAt(sheet, top, Object.values(fixed)));
  });
  return areas;
}

/** The sheet with those tables blanked, as their From, To and Limit would pass for lanes. */
export function withoutTables(sheet: Sheet, tables: Area[]): Sheet {
  const own = tables.filter((area) => area.sheet === sheet.name);
  const blanked = (row: Cell[], top: number): Cell[] =>
    own.some((area) => top >= area.top && top <= area.bottom)
      ? row.map((cell, left) => (own.some((area) => holds(area, top, left)) ? null : cell))
      : row;
  return own.length ? { ...sheet, cells: sheet.cells.map(blanked) } : sheet;
}

/** A table of rules or scenarios holds for every model, unless it stands on the sheet of another. */
export const tablesFor = (candidate: Candidate, tables: Area[], all: Candidate[]): Area[] =>
  tables.filter(({ sheet }) => sheet === candidate.sheet || all.every((other) => other.sheet !== sheet));
