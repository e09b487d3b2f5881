import { type Cell, isBlank, textOf } from "../../cells/cells";
import { hasRepeats, keyOf, Names } from "../../cells/names";
import type { Lines } from "../../cells/survey";
import { isQuantityLabel, type Meaning, means } from "../../cells/words";
import { type Clue, cluesOf, WEIGHT, type Weighable } from "../evidence";
import { type Expectation, matches, namesOf } from "../layout";
import { NONE } from "../table/headings";

/** The columns that say which lane a row is. */
export interface Keys extends Weighable {
  headingRow: number;
  /** From, To and perhaps Mode. Where one cell holds both ends, its column stands for both. */
  columns: number[];
  /** What separates the two ends in such a cell. */
  joint?: RegExp;
}

const HEADING_ROWS = 30;
export const SAMPLE_ROWS = 2000;

const ARROW = /\s*(?:[-–—=]+>|[→⇒➔➜⟶])\s*/;
const JOINTS = [ARROW, /\s*>\s*/, /\s+(?:to|nach|vers|naar)\s+/i, /\s+[-–—]\s+/, /\s*\/\s*/, /[-–—]/, /_/];

const textsBelow = (rows: Lines, column: number, heading: number): string[] =>
  (rows.crossing.texts[column] ?? [])
    .filter((row) => row > heading)
    .slice(0, SAMPLE_ROWS)
    .map((row) => textOf(rows.cell(row, column)));

const valuesIn = (rows: Lines, row: number): number => rows.number[row] + rows.zero[row] + rows.either[row];

/** Among a row's texts, the column of modes. */
function modeColumn(rows: Lines, heading: number, columns: number[], { given }: Expectation): number | undefined {
  const modes = new Names(namesOf(given[2]));
  return columns.find((column) => {
    const label = rows.cell(heading, column);
    if (isQuantityLabel(label)) return false;
    const cells = modes.size ? textsBelow(rows, column, heading) : [];
    return means(label, "mode") || (cells.length > 0 && cells.every((cell) => modes.find(cell) !== undefined));
  });
}

/** Columns that are headed From and To, in any words that we know. */
export function headedKeys(rows: Lines, expectation: Expectation): Keys[] {
  for (const row of rows.where((at) => at < HEADING_ROWS && rows.texts[at].length > 2)) {
    const next = rows.texts.findIndex((texts, at) => at > row && rows.number[at] + texts.length + rows.either[at] > 1);
    if (next < 0) continue;
    const heading = (column: number): string => textOf(rows.cell(row, column));
    const headed = (meaning: Meaning, opposite: Meaning): number[] =>
      rows.texts[row].filter(
        (column) =>
          means(heading(column), meaning) &&
          !means(heading(column), opposite, "cost") &&
          !isQuantityLabel(heading(column)),
      );
    const ends = [headed("source", "destination"), headed("destination", "source")];
    const isText = (column: number): boolean => (rows.crossing.texts[column]?.at(-1) ?? NONE) > row;
    const [source, destination] = ends.map((found, side) => {
      // "From" rather than "Origin country"; and of a node's number and its name beside it, the name.
      const column = found.sort((a, b) => heading(a).length - heading(b).length).find(isText) ?? found[0];
      const isNumberOf = !isText(column) && !rows.texts[row].includes(column + 1) && isText(column + 1);
      return isNumberOf && !matches(new Names([rows.cell(next, column)]), expectation.given[side])
        ? column + 1
        : column;
    });
    if (source === undefined || destination === undefined) continue;
    // Under "From" and "To" as group headings of a table comes a row of names, with nothing under "From".
    if (valuesIn(rows, next) === 0 && rows.kind(next, source) === "blank") continue;
    // "Plant", "Store 1", "Store 2" heads a table, not a list.
    const isPlaceName = ends[1].length > 1 || /\d|\s\p{L}$/u.test(heading(destination));
    if (
      !isText(destination) &&
      (isPlaceName || !rows.texts[row].some((column) => means(heading(column), "cost", "plan")))
    )
      continue;
    const others = rows.texts[row].filter((column) => column !== source && column !== destination);
    const mode = modeColumn(rows, row, others, expectation);
    const columns = mode === undefined ? [source, destination] : [source, destination, mode];
    // "Customer", "Plant", "Leeds", "Graz" is a table that notes today's plant, if the quantities bear those names.
    const headsPlaces = expectation.given.some((list) => matches(new Names(others.map(heading)), list) > 1);
    return [
      {
        headingRow: row,
        columns,
        evidence: cluesOf(["its headings mean From and To", !headsPlaces, WEIGHT.conclusive]),
      },
    ];
  }
  return [];
}

/** What the pairs of ends in a list's rows say for it, whatever the headings. */
function pairClues(ends: Cell[][], values: number, headings: Cell[], { given }: Expectation): Clue[] {
  const names = ends.map((cells) => new Names(cells.filter((cell) => !isBlank(cell))));
  const known = names.map((own) => matches(own, given[0]) + matches(own, given[1]));
  const [firstRepeats, secondRepeats] = names.map(({ size }, side) => size < ends[side].length);
  const counts = given.slice(0, 2).map((list) => list?.length);
  const headsPlaces = given.some((list) => matches(new Names(headings), list) > 0);
  return cluesOf(
    ["no headings mean From and To", true, -2 * WEIGHT.hint],
    ["the quantities bear the names of its headings", headsPlaces && !known.every(Boolean), -WEIGHT.conclusive],
    [
      "the quantities bear the names of both ends",
      !headsPlaces && known.every(Boolean),
      WEIGHT.conclusive + WEIGHT.fair,
    ],
    ["there is a quantity for each end", names.every(({ size }, side) => size === counts[side]), WEIGHT.proof],
    ["both ends come round again", firstRepeats && secondRepeats, WEIGHT.strong],
    ["the second end comes round again beside one number", secondRepeats && values === 1, WEIGHT.strong],
    ["a heading means cost", firstRepeats && headings.some((heading) => means(heading, "cost")), WEIGHT.hint],
    ["the second ends are vehicles", names[1].list.every((name) => means(name, "vehicle")), -WEIGHT.proof],
  );
}

function bodyRows(rows: Lines, first: number): number[] {
  const sample = Array.from({ length: Math.min(rows.count - first, SAMPLE_ROWS) }, (_, at) => first + at);
  return sample.filter((row) => rows.number[row] + rows.either[row] > 0);
}

/** The first two columns of text, under headings that we have no words for, or under none. */
export function textKeys(rows: Lines, expectation: Expectation): Keys[] {
  const first = rows.texts.findIndex((texts, row) => texts.length > 1 && rows.number[row] + rows.either[row] > 0);
  if (first < 0) return [];
  const headingRow = rows.texts.findLastIndex((texts, row) => row < first && texts.length > 2);
  const texts = rows.texts[first].filter((column) => !means(rows.cell(headingRow, column), "ignored"));
  const mode = modeColumn(rows, headingRow, texts, expectation);
  const body = bodyRows(rows, first);
  const cellsOf = (column: number): Cell[] => body.map((row) => rows.cell(row, column));
  const named = texts.filter((column) => column !== mode);
  // A column that is different in every row numbers the lanes.
  const isSerial =
    named.length > 2 && body.length > 2 && !cellsOf(named[0]).some(isBlank) && !hasRepeats(cellsOf(named[0]));
  const [source, destination, third] = named.slice(
    isSerial && named.slice(1, 3).every((at) => hasRepeats(cellsOf(at))) ? 1 : 0,
  );
  // The heading row of a table has texts too, but numbers stand under them.
  const isNames = (column: number): boolean => {
    const kinds = body.slice(1).map((row) => rows.kind(row, column));
    return (
      kinds.filter((kind) => kind === "number" || kind === "zero").length <=
      kinds.filter((kind) => kind === "text").length
    );
  };
  if (destination === undefined || !isNames(source) || !isNames(destination)) return [];
  if (!rows.number[first] && body.slice(1).every((row) => rows.kind(row, destination) !== "text")) return [];
  const last = mode ?? (expectation.given[2] && third);
  const headings = (rows.texts[headingRow] ?? []).map((column) => rows.cell(headingRow, column));
  const evidence = [
    ...pairClues([cellsOf(source), cellsOf(destination)], rows.number[first], headings, expectation),
    ...cluesOf([
      "no numbers follow the names",
      rows.crossing.number.findLastIndex((count) => count > 1) < destination,
      -WEIGHT.strong,
    ]),
  ];
  return [{ headingRow, columns: last === undefined ? [source, destination] : [source, destination, last], evidence }];
}

/** Two leading columns of whole numbers, of which no pair comes twice: numbered places. */
export function numberedKeys(rows: Lines, expectation: Expectation): Keys[] {
  const first = rows.number.findIndex((count) => count > 1);
  const headingRow = rows.texts.findLastIndex((texts, row) => row < first && texts.length > 2);
  if (headingRow === NONE) return [];
  const columns = rows.texts[headingRow].slice(0, 2);
  const { number, texts } = rows.crossing;
  if (number.some((count, column) => column < columns[0] && count + texts[column].length > 1)) return [];
  const body = bodyRows(rows, first);
  const ends = columns.map((column) => body.map((row) => rows.cell(row, column)));
  const isName = (cell: Cell): boolean =>
    /^\d+$/.test(keyOf(cell)) || (typeof cell === "string" && /\p{L}/u.test(cell));
  const isNumbered = ends.some((cells) => cells.every((cell) => /^\d+$/.test(keyOf(cell))));
  if (!isNumbered || !ends.flat().every(isName) || hasRepeats(body.map((_, at) => `${ends[0][at]}\n${ends[1][at]}`)))
    return [];
  // Costs repeat too, but not in runs, and they never pair off each with each.
  const sizes = ends.map((cells) => new Names(cells).size);
  const isGrouped = ends.some(
    (cells, side) => cells.filter((cell, at) => cell !== cells[at - 1]).length === sizes[side],
  );
  const isComplete = body.length >= 0.75 * sizes[0] * sizes[1];
  if (sizes.some((size) => size < 2 || size === body.length) || !(isGrouped || isComplete)) return [];
  const headings = rows.texts[headingRow].map((column) => rows.cell(headingRow, column));
  const evidence = [
    ...pairClues(ends, rows.texts[headingRow].length - 2, headings, expectation),
    ...cluesOf(["numbers are seldom names", true, isGrouped && isComplete ? -WEIGHT.hint / 2 : -2 * WEIGHT.hint]),
  ];
  return [{ headingRow, columns, evidence }];
}

const pairsIn = (cells: string[], joint: RegExp): string[][] =>
  cells.map((cell) => cell.split(joint)).filter((ends) => ends.length === 2 && ends.every(Boolean));

/** What separates the two ends in most of these cells. */
export const jointOf = (cells: string[]): RegExp | undefined =>
  JOINTS.find((own) => (own.test(cells[0]) || own.test(cells[1])) && pairsIn(cells, own).length > 0.7 * cells.length);

/** One column with both ends in each cell, as in "Leeds -> Alba". */
export function joinedKeys(rows: Lines, expectation: Expectation): Keys[] {
  const first = rows.texts.findIndex((texts, row) => texts.length > 0 && rows.number[row] + rows.either[row] > 0);
  if (first < 0) return [];
  const headingRow = rows.texts.findLastIndex((texts, row) => row < first && texts.length > 1);
  const body = bodyRows(rows, first);
  return rows.texts[first].slice(0, 4).flatMap((column) => {
    const cells = body.map((row) => textOf(rows.cell(row, column))).filter((cell) => cell && !means(cell, "total"));
    const joint = jointOf(cells);
    if (!joint) return [];
    const pairs = pairsIn(cells, joint);
    const headings = (rows.texts[headingRow] ?? []).map((at) => rows.cell(headingRow, at));
    const mode = modeColumn(
      rows,
      headingRow,
      rows.texts[first].filter((at) => at !== column),
      expectation,
    );
    const ends = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const evidence = [
      ...pairClues(ends, rows.number[first], headings, expectation),
      ...cluesOf(
        ["an arrow joins the ends", joint === ARROW, WEIGHT.proof + WEIGHT.strong],
        ["its heading means lane", means(rows.cell(headingRow, column), "lane"), WEIGHT.strong],
        ["names may have such a mark in them", joint !== ARROW, -3.5 * WEIGHT.hint],
      ),
    ];
    return [{ headingRow, columns: mode === undefined ? [column, column] : [column, column, mode], joint, evidence }];
  });
}
