// Parts the tables that stand against each other with no empty line between.
import { type Area, type Cell, isBlank, transposed } from "../../cells/cells";
import { hasRepeats, keyOf, Names } from "../../cells/names";
import { kindOf } from "../../cells/survey";
import { isQuantityLabel } from "../../cells/words";
import { blockOn, type Sheet } from "../../cells/workbook";
import { QUANTITY, says } from "../headings";
import { isNumber } from "./gaps";

const isText = (cell: Cell): boolean => kindOf(cell) === "text";
const holdsNumber = (line: Cell[] = []): boolean =>
  line.some((cell) => typeof cell === "number") || line.some(isNumber);

/** The part of an area between two rows and two columns, without its empty edges. */
function partOf(area: Area, cells: Cell[][], [top, bottom]: number[], [left, right]: number[]): Area {
  const rows = cells.slice(top, bottom).map((row) => row.slice(left, right));
  const [down, across] = [rows, transposed(rows)].map((lines) => lines.map((line) => !line.every(isBlank)));
  return {
    sheet: area.sheet,
    top: area.top + top + down.indexOf(true),
    bottom: area.top + top + down.lastIndexOf(true),
    left: area.left + left + across.indexOf(true),
    right: area.left + left + across.lastIndexOf(true),
  };
}

/** A row of headings under numbers starts another table. A row whose rate is a word does not: its names are a list's. */
export function cutAtHeadings(sheet: Sheet, area: Area): Area[] {
  if (area.bottom - area.top < 3) return [area];
  const { cells } = blockOn(sheet, area);
  const starts = [0];
  let last = -1;
  cells.forEach((row, at) => {
    if (holdsNumber(row)) return void (last = at);
    if (last <= starts.at(-1)! || !holdsNumber(cells[at + 1])) return;
    const headings = row.filter((cell, column) => isText(cell) && isNumber(cells[at + 1][column]));
    const isEntry = [cells[last], cells[at + 1]].some((other) => isText(row[0]) && other[0] === row[0]);
    const startsList = (cell: Cell): boolean =>
      isQuantityLabel(cell) ||
      (says(cell, "making") && says(row[0], "source") && !cells[starts.at(-1)!].includes(cell));
    if (!isEntry && (new Set(headings).size > 1 || headings.some(startsList))) starts.push(last + 1);
  });
  if (starts.length === 1) return [area];
  return starts.map((start, at) => partOf(area, cells, [start, starts[at + 1] ?? cells.length], [0, Infinity]));
}

/** A column of names after numbers starts a list of quantities, if those names are elsewhere in the area too, or both lists are headed as such. */
export function cutAtNames(sheet: Sheet, area: Area): Area[] {
  const top = blockOn(sheet, { ...area, bottom: Math.min(area.bottom, area.top + 2) }).cells;
  const isWall = (column: number): boolean =>
    column > 1 &&
    top.some((row) => isNumber(row[column - 1])) &&
    top.filter((row) => isText(row[column])).length > 1 &&
    top.some((row) => [0, 1, 2, 3].some((step) => says(row[column + step], ...QUANTITY)));
  const walls = [...top[0].keys()].filter(isWall);
  if (!walls.length) return [area];
  const { cells } = blockOn(sheet, area);
  const columns = transposed(cells);
  const startsList = (column: number): boolean => {
    const [heading, ...names] = columns[column].filter((cell) => !isBlank(cell));
    if (hasRepeats(names) || !holdsNumber(columns[column + 1]?.slice(0, 4)) || !names.every(isText)) return false;
    // Plant, Supply, Customer, Demand: where a plant is named only once, it is no customer's source.
    const [places, ...before] = columns[column - 2].filter((cell) => !isBlank(cell));
    const isPair =
      column === 2 &&
      [places, heading].every((own) => says(own, "source", "destination")) &&
      [1, 3].every((at) => says(cells[0][at], ...QUANTITY));
    if (isPair && !hasRepeats(before)) return true;
    const isLevel = cells.every(
      (row) =>
        !isText(row[column]) ||
        row[column] === heading ||
        row.some((cell, at) => at !== column && keyOf(cell) === keyOf(row[column])),
    );
    const known = new Names(columns.flatMap((own, at) => (at === column ? [] : own.filter(isText))));
    const met = names.filter((name) => known.find(name) !== undefined).length;
    return isQuantityLabel(heading) || (2 * met > names.length && (!isLevel || says(heading, "source", "destination")));
  };
  const starts = [0, ...walls.filter(startsList)];
  if (starts.length === 1) return [area];
  return starts.map((start, at) => partOf(area, cells, [0, Infinity], [start, starts[at + 1] ?? Infinity]));
}
