import { areaIn, type Cell, isBlank } from "../../cells/cells";
import { hasRepeats, Names } from "../../cells/names";
import { sliceHeadedBy } from "../../cells/slices";
import type { Lines } from "../../cells/survey";
import { isQuantityLabel, isTotalLabel } from "../../cells/words";
import { oncePer } from "../../core/memo";
import { says } from "../headings";
import type { Region } from "../regions/regions";
import { type Column, columnsOf, headingLine, type PlaceTable, sharedBy, titleOf } from "./table";

/** A line of a region that may hold names. */
interface NameLine {
  isDown: boolean;
  at: number;
  names: Names;
  /** Whether each name stands in it about once. */
  isDistinct: boolean;
  isNumbered: boolean;
}

/** Names stand within so many columns of a list, and within so many rows of one that runs across. */
const REACH = { down: 60, across: 12 };
const DISTINCT = 0.8;

/** A line is read only as far as it is asked for, and a long one soon shows that its names repeat. */
function nameLineAt(lines: Lines, at: number, isDown: boolean): NameLine | undefined {
  const { count } = lines.crossing;
  const isNumbered =
    lines.texts[at].length + lines.either[at] < lines.number[at] ||
    (lines.texts[at].length < 2 && lines.number[at] > 0);
  for (let entry = 0; isNumbered && entry < count; entry++) {
    const cell = lines.cell(at, entry);
    if (typeof cell === "number" && !Number.isInteger(cell)) return undefined;
  }
  const names = new Names();
  const add = names.adder();
  let [read, filled] = [0, 0];
  const readOn = (mostRepeats: number): Names => {
    for (; read < count && filled - names.size <= mostRepeats; read++) {
      const cell = lines.cell(at, read);
      if (isBlank(cell)) continue;
      add(cell);
      filled++;
    }
    return names;
  };
  if (!readOn(1 + (1 - DISTINCT) * count).size) return undefined;
  return {
    isDown,
    at,
    isNumbered,
    isDistinct: names.size >= DISTINCT * filled,
    get names() {
      return readOn(Infinity);
    },
  };
}

export const nameLinesOf = oncePer(({ rows }: Region): NameLine[] =>
  [true, false].flatMap((isDown) => {
    const lines = isDown ? rows.crossing : rows;
    return lines
      .where((at) => at < (isDown ? REACH.down : REACH.across))
      .flatMap((at) => nameLineAt(lines, at, isDown) ?? []);
  }),
);

/** The entries from the first to the last known name, and any that go on from those with no empty line between. */
function entriesAround(
  lines: Lines,
  at: number,
  isKnown: (cell: Cell) => boolean,
  isEdge: boolean,
): { heading: number; entries: number[] } {
  const known = lines.where((line) => isKnown(lines.cell(line, at)));
  const hasValues = (line: number): boolean =>
    lines.number[line] + lines.zero[line] > Number(lines.kind(line, at) === "number");
  const top = headingLine(lines);
  const isStranger = (line: number): boolean =>
    !isEdge &&
    line !== top &&
    !(line === 0 && [1, 2].every((step) => isKnown(lines.cell(line, at + step)))) &&
    hasValues(line) &&
    !isBlank(lines.cell(line, at)) &&
    !isQuantityLabel(lines.cell(line, at)) &&
    !isTotalLabel(lines.cell(line, at));
  // A heading such as "Node" or "Plant 1" may be a name too.
  let [first, last] = [known[0] === top && !hasValues(top) ? (known[1] ?? top) : known[0], known.at(-1)!];
  while (isStranger(first - 1)) first--;
  while (isStranger(last + 1)) last++;
  const above = lines.where((line) => line < first && lines.texts[line].some((cross) => cross !== at)).pop();
  const isNumbered = lines.number[first - 1] > 0 && lines.kind(first - 1, at) === "text" && !isEdge;
  const heading = top >= 0 && top < first && (isEdge || !isNumbered) ? top : isNumbered ? first - 1 : (above ?? -1);
  return {
    heading,
    entries: lines.where(
      (line) =>
        line >= first &&
        line <= last &&
        !isBlank(lines.cell(line, at)) &&
        (isKnown(lines.cell(line, at)) || !isTotalLabel(lines.cell(line, at))),
    ),
  };
}

function tableAlong(region: Region, line: NameLine, isKnown: (cell: Cell) => boolean): PlaceTable | undefined {
  const { isDown, at } = line;
  const lines = isDown ? region.rows : region.rows.crossing;
  // Beside a grid's own names, what follows is its other margin.
  const isEdge = nameLinesOf(region).some(
    (other) =>
      other.isDown !== isDown && !other.isNumbered && other.isDistinct && other.names.list.filter(isKnown).length > 1,
  );
  const { heading, entries } = entriesAround(lines, at, isKnown, isEdge);
  const all = columnsOf(region, isDown, heading, entries);
  const headed = new Set(all.filter((column) => column.isNumeric && isKnown(column.heading)));
  const isLanes = (column: Column): boolean =>
    headed.has(column) && (headed.size > 1 || typeof column.heading === "string");
  const columns = all.filter((column) => column === all[at] || (!isLanes(column) && !column.cells.every(isBlank)));
  if (!columns.some((column) => column !== all[at])) return undefined;
  const [start, end] = [heading < 0 ? entries[0] : heading, entries.at(-1)!];
  const [from, to] = [all.indexOf(columns[0]), all.indexOf(columns.at(-1)!)];
  const span = isDown
    ? { top: start, bottom: end, left: from, right: to }
    : { top: from, bottom: to, left: start, right: end };
  const title = titleOf(region, isDown ? (heading < 0 ? entries[0] : heading) : Math.min(at, from));
  return { region, area: areaIn(region.block, span)!, title, columns, names: all[at], links: all[at] };
}

/**
 * The ways in which a region is a list of some of these `groups` of places. A line in which they come again says
 * something of another line's names: the zone that each is in, or its plant today.
 */
export function placeListsIn(
  region: Region,
  groups: Names[],
  chosen: (column: Column) => string | undefined,
): PlaceTable[] {
  const isKnown = (cell: Cell): boolean =>
    cell !== null && groups.some((names) => (names.find(cell) ?? names.find(`Zone ${cell}`)) !== undefined);
  const fitOf = ({ names, isNumbered }: NameLine, group: Names): number => {
    const shared =
      sharedBy(names, group) ||
      sharedBy(new Names(names.size > 2 * group.size ? [] : names.list.map((name) => `Zone ${name}`)), group);
    const isEnough =
      2 * shared >= (isNumbered ? Math.max(names.size - 1, group.size) : Math.min(names.size - 1, group.size));
    return shared > 0 && isEnough && (shared > 1 || group.size < 3 || names.size < 3) ? shared / group.size : 0;
  };
  const lines = nameLinesOf(region);
  const best = groups.flatMap((group) => {
    const shares = lines.map((line) => fitOf(line, group));
    // One name says little beside a line that has several.
    const least = Math.max(...shares) > 1 / group.size ? 1 / group.size : 0;
    const fits = shares
      .map((share) => (share > least ? share : 0))
      .map((fit, at) => fit && fit + Number(lines[at].isDistinct) - Number(lines[at].isNumbered) / 2);
    const most = Math.max(...fits);
    // A square table has the same names along both of its edges.
    return [true, false].flatMap(
      (isDown) => lines.find((line, at) => line.isDown === isDown && most > 0 && fits[at] === most) ?? [],
    );
  });
  const distinct = best.filter(({ isDistinct }) => isDistinct);
  return [...new Set(distinct.length ? distinct : best)].flatMap((line) => {
    const table = tableAlong(region, line, isKnown);
    if (!table) return [];
    const named = table.columns.find((column) => chosen(column) === "name");
    if (line.isDistinct && !hasRepeats(table.names.cells))
      return named ? { ...table, names: named, links: named } : table;
    const own = table.columns
      .filter(({ cells, isNumeric }) => !isNumeric && !cells.some(isBlank) && !hasRepeats(cells))
      .sort(
        (a, b) =>
          Number(says(a.label, "fact")) - Number(says(b.label, "fact")) ||
          Number(says(b.label, "destination")) - Number(says(a.label, "destination")),
      );
    const isSplit =
      table.columns.some(
        ({ label, isNumeric }) => (!isNumeric && says(label, "period", "product")) || sliceHeadedBy(label),
      ) && !/zon|stref|region|area/i.test(table.links.label);
    const names = named ?? (isSplit || line.isDistinct ? undefined : own[0]);
    return names ? { ...table, names } : table;
  });
}
