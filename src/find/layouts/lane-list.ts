import { type Cell, isBlank, textOf } from "../../cells/cells";
import { isDateText } from "../../cells/dates";
import { hasRepeats, keyOf, Names } from "../../cells/names";
import { countDistinct } from "../../cells/repeats";
import { kindOf } from "../../cells/survey";
import { means } from "../../cells/words";
import { oncePer } from "../../core/memo";
import { jointOf, SAMPLE_ROWS } from "../../read/list/keys";
import type { Role } from "../../read/roles";
import { QUANTITY, says, saysFigures } from "../headings";
import type { Region } from "../regions/regions";
import { type Column, columnsOf, headingLine, type LaneTable, sharedBy, type Table, titleOf } from "./table";

type End = LaneTable["ends"][number];

/** What is known of a list beside its own cells. */
export interface Surroundings {
  /** The names of each other region that has a line of them. */
  nameLists(region: Region): Names[];
  chosen(column: Column): Role | undefined;
}

/** A column that could hold one end of each lane. */
interface Key extends End {
  column: Column;
  /** Above 0 where its heading means From, and below 0 for To. */
  leaning: number;
  /** Whether another table lists its names. */
  isListed: boolean;
  weight: number;
}

const MOST_PAIRS = 8;
const MOST_COLUMNS = 256;
const MOST_SOURCES = 100;

/** A name that is written once holds for the rows under it. */
export const endOf = oncePer((cells: Cell[]): End => {
  const [names, member] = [new Names(), new Int32Array(cells.length)];
  const add = names.adder();
  for (let at = 0, last = -1; at < cells.length; at++)
    member[at] = cells[at] === null || cells[at] === "" ? last : (last = add(cells[at]));
  return { names, member };
});

export const countPairs = ([a, b]: End[]): number => countDistinct([a.member, b.member]);

function leaningOf(label: string): number {
  const [from, to] = [/\bfrom\b|orig/i, /\bto\b|dest/i].map((word) => Number(word.test(label)));
  const plain = Number(means(label, "source")) - Number(means(label, "destination"));
  return 3 * (from - to) || 2 * plain || Number(says(label, "source")) - Number(says(label, "destination"));
}

function asKey(column: Column, lists: Names[]): Key[] {
  const { label, cells, isNumeric } = column;
  const leaning = leaningOf(label);
  const isOther = says(label, "period", "product") || means(label, "mode");
  if (isNumeric ? says(label, "money", "distance", "volume", ...QUANTITY) : isOther && !leaning) return [];
  if (/valid|date|since|until/i.test(label) || isDateText(String(cells[0]))) return [];
  if (isNumeric && !cells.every((cell) => cell === null || /^\d+$/.test(String(cell)))) return [];
  const end = endOf(cells);
  const { names } = end;
  if (!names.size || names.list.every((name) => means(name, "vehicle") || kindOf(name) === "sign")) return [];
  const fit = Math.max(
    0,
    ...lists.map((list) => sharedBy(list, names) / (isNumeric ? Math.max(list.size, names.size) : names.size)),
  );

  const isDetail = /country|region|city|town|state|post|zip|type|group|manager/i.test(label);
  const weight =
    Math.min(Math.abs(leaning), 2) +
    3 * fit -
    Number(isDetail) -
    Number(isNumeric) / 2 -
    Number(says(label, "fact")) / 4 -
    Number(names.size < 2);
  return [{ ...end, column, leaning, isListed: fit >= 0.5, weight }];
}

/** The two columns that tell the rows apart, From first. */
function keysAmong(columns: Column[], open: Column[], lists: Names[], isForced: boolean): Key[] | undefined {
  const keys = open.flatMap((column) => asKey(column, lists));
  const rows = columns[0].cells.length;
  const hasCosts = columns.some(({ label, isNumeric }) => isNumeric && says(label, "money", "distance", "measure"));
  const pairs = keys
    .flatMap((a, at) => keys.slice(at + 1).map((b) => (a.leaning < b.leaning ? [b, a] : [a, b])))
    .filter((pair) => columns.some((column) => column.isNumeric && pair.every((key) => key.column !== column)))
    .filter(([a, b]) => a.names.size * b.names.size > Math.max(a.names.size, b.names.size) || a.leaning * b.leaning < 0)
    .map(([a, b]) => ({ pair: [a, b], weight: a.weight + b.weight + Math.sign(-a.leaning * b.leaning) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_PAIRS * (rows > SAMPLE_ROWS ? 1 : 10))
    .flatMap(({ pair, weight }) => {
      const [a, b] = pair;
      const distinct = countPairs(pair);
      const repeat = pair.filter(({ names }) => names.size < distinct).length;
      const isHeaded = a.leaning > 0 && b.leaning < 0;
      const isPlain = a.leaning > 2 && b.leaning < -2;
      const isNamed = pair.every(({ column, isListed }) => !column.isNumeric || isListed);
      const isSound = isHeaded
        ? isPlain ||
          repeat === 2 ||
          (hasCosts && (repeat === 1 || distinct < 3) && pair.every(({ isListed }) => isListed))
        : distinct >= 0.9 * rows &&
          isNamed &&
          (repeat === 2 || (hasCosts && pair.every(({ isListed }) => isListed) && repeat === 1));
      return isSound || isForced ? { pair, weight: weight + (3 * distinct) / rows + repeat } : [];
    });
  return pairs.sort((a, b) => b.weight - a.weight)[0]?.pair;
}

/** Both ends in one cell, as in "Leeds -> Alba". */
function joinedEnds(column: Column, mayRepeat = false): End[] | undefined {
  const joint = column.isNumeric ? undefined : jointOf(column.cells.slice(0, SAMPLE_ROWS).map(textOf));
  if (!joint) return undefined;
  const ends = [0, 1].map((side) => endOf(column.cells.map((cell) => textOf(cell).split(joint)[side] ?? null)));
  const isCoded = ends.some(({ names }) => names.size === 1 || names.size > 0.6 * column.cells.length);
  return (!mayRepeat && hasRepeats(column.cells)) ||
    (isCoded && !means(column.label, "lane") && !/>|→/.test(String(column.cells[0])))
    ? undefined
    : ends;
}

/** A region as a list, from its headings to its last entry. */
const listIn = oncePer((region: Region): Table | undefined => {
  const { rows, area } = region;
  const heading = headingLine(rows);
  const isTotal = (row: number): boolean =>
    rows.texts[row].length < 3 && rows.texts[row].some((at) => means(rows.cell(row, at), "total"));
  const isEntry = (row: number): boolean => rows.number[row] + rows.zero[row] + rows.either[row] > 0;
  const numbered = rows.where((row) => row > heading && isEntry(row) && !isTotal(row));
  if (!numbered.length || rows.crossing.count < 2 || rows.crossing.count > MOST_COLUMNS) return undefined;
  const top = area.top + (heading < 0 ? numbered[0] : heading);
  const bottom = area.top + rows.texts.findLastIndex((texts, row) => texts.length > 1 || isEntry(row));
  const columns = columnsOf(region, true, heading, numbered);
  return { region, area: { ...area, top, bottom }, title: titleOf(region, heading), columns };
});

/** A region as a list with a row for each lane. With `isForced`, its likeliest two columns will do as the ends. */
export function laneListIn(region: Region, around: Surroundings, isForced = false): LaneTable | undefined {
  const list = listIn(region);
  if (!list) return undefined;
  const { columns } = list;
  const [from, to, lane] = (["from", "to", "lane"] as const).map((role) =>
    columns.find((own) => around.chosen(own) === role),
  );
  const open = columns.filter((own) => around.chosen(own) === undefined && !own.cells.every(isBlank));
  const lists = around.nameLists(region);
  const found =
    from && to
      ? undefined
      : keysAmong(columns, [...[from ?? to ?? []].flat(), ...open], lists, isForced || !!(from ?? to));
  const others = found?.map(({ column }) => column).filter((own) => own !== from && own !== to) ?? [];
  const pair = from || to ? [from ?? others[0], to ?? others.at(-1)!] : found?.map(({ column }) => column);
  const joined = lane ?? (pair ? undefined : open.slice(0, 4).find((own) => joinedEnds(own)));
  const ends = joined ? joinedEnds(joined, !!lane) : pair?.every(Boolean) && pair.map(({ cells }) => endOf(cells));
  if (!ends) return undefined;
  return {
    ...list,
    keys: joined ? [joined, joined] : pair!,
    ends,
    isGrid: false,
    isDirected: !!(joined ?? from ?? to) || found![0].leaning > found![1].leaning,
    margins: [],
  };
}

/** The rates from one source, on a sheet or under a title that names it. */
export function sourceListIn(region: Region, around: Surroundings): LaneTable | undefined {
  const { rows, area, sheet } = region;
  const heading = headingLine(rows);
  const headings = (rows.texts[heading] ?? []).map((at) => rows.cell(heading, at));
  if (!headings.some((label) => says(label, "money")) || headings.some((label) => says(label, ...QUANTITY)))
    return undefined;
  const [lists, title] = [around.nameLists(region), titleOf(region, heading)];
  const entries = rows.where((row) => row > heading && rows.number[row] + rows.zero[row] + rows.either[row] > 0);
  const columns = columnsOf(region, true, heading, entries);
  const named = columns.filter(({ cells, isNumeric }) => !isNumeric && !hasRepeats(cells));
  const to = named.find(({ cells }) => lists.some((list) => 2 * sharedBy(list, new Names(cells)) > cells.length));
  const isOf = (name: string): boolean =>
    [title, sheet.name].some((text) => ` ${keyOf(text)} `.includes(` ${keyOf(name)} `));
  const sources = lists
    .flatMap(({ list }) => list.slice(1, MOST_SOURCES))
    .filter(
      (name) => kindOf(name) === "text" && !saysFigures(name) && !says(name, "source", "destination") && isOf(name),
    );
  const [source] = sources.sort((a, b) => b.length - a.length);
  if (!to || !source || to.cells.includes(source) || headings.includes(source)) return undefined;
  const from: Column = {
    label: source,
    heading: `= ${source}`,
    area: { ...area, bottom: area.top, right: area.left },
    runs: "both",
    cells: entries.map(() => source),
    isNumeric: false,
  };
  const keys = [from, to];
  return {
    region,
    area: { ...area, top: area.top + heading },
    title,
    columns,
    keys,
    ends: keys.map(({ cells }) => endOf(cells)),
    isGrid: false,
    isDirected: true,
    margins: [],
  };
}

/** The same list, with a column that tells parallel lanes apart. */
export const withKey = (table: LaneTable, column: Column): LaneTable => ({
  ...table,
  keys: [...table.keys, column],
  ends: [...table.ends, endOf(column.cells)],
});
