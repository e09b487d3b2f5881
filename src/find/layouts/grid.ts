import { type Area, areaIn, boundingArea, type Cell, textOf } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { totalsAgree } from "../../core/equations";
import { sum } from "../../core/numbers";
import type { Lines } from "../../cells/survey";
import { isQuantityLabel, isTotalLabel, means } from "../../cells/words";
import { ranked } from "../../read/evidence";
import { framesOf } from "../../read/table/frames";
import { labelOf } from "../../read/table/headings";
import { withoutCommonWords } from "../../read/table/names-across";
import { QUANTITY, says, saysFigures } from "../headings";
import type { Region } from "../regions/regions";
import type { Surroundings } from "./lane-list";
import { type Column, columnsOf, headingLine, type LaneTable, sharedBy, titleOf } from "./table";

/** The column with a name of its own in each row: one that another table lists, or else the nearest before the numbers. */
function nameColumn(region: Region, heading: number, around: Surroundings): number {
  const { rows } = region;
  const entries = rows.where((row) => row > heading && rows.number[row] + rows.zero[row] > 0);
  if (!entries.length) return -1;
  const lists = around.nameLists(region);
  const columns = columnsOf(region, true, heading, entries);
  const firstNumbers = columns.findIndex(({ isNumeric, label }) => isNumeric && !saysFigures(label));
  const weights = columns.map((column, at) => {
    const isWorded = says(column.label, "source", "destination");
    if (column.isNumeric && !(isWorded && lists.length)) return 0;
    const cells = column.cells.filter((cell) => cell !== null && !isTotalLabel(cell));
    const [names, written] = [new Names(cells), cells.length];
    if (2 * written < entries.length || names.size < 0.9 * written || rows.kind(entries[0], at) === "sign") return 0;
    const isListed = lists.some(
      (list) => 2 * sharedBy(list, names) > (column.isNumeric ? Math.max(list.size, names.size) : names.size),
    );
    if (column.isNumeric && !isListed) return 0;
    return (
      1 +
      4 * Number(isListed) +
      Number(isWorded) -
      Number(says(column.label, "fact")) +
      (at < firstNumbers ? 0.5 : 0) +
      at / 1e5
    );
  });
  const most = Math.max(...weights);
  return most > 0 ? weights.indexOf(most) : -1;
}

const MANY_NAMES = 30;
const MOST_WANTED = 200;

const stemOf = (label: string): string => label.replace(/(?<!\d)\d{1,3}$|(?<=\s)\p{L}$/u, "");

/** The lines of one direction that have values, but for that of the names. */
function valuedLines(lines: Lines, own: number): number[] {
  const isLast = own > 0 && own === lines.count - 1;
  const hasValues = (line: number): boolean => {
    const [numbers, marks, texts] = [
      lines.number[line] + lines.zero[line],
      lines.either[line],
      lines.texts[line].length,
    ];
    return numbers ? numbers + marks + 1 >= texts / 2 : marks > 1 && texts < 2;
  };
  return lines.where((line) => line !== own && (line > own || isLast) && hasValues(line));
}

/**
 * Which of some lines are places. The others have a heading that tells of figures, as "Demand" and "Lat" do. A name
 * may have such a word too, but then it is one of a series, another table lists it, or it `hasQuantity` of its own.
 */
function arePlaces(labels: string[], lists: Names[], hasQuantity: (at: number) => boolean): boolean[] {
  const stems = labels.map(stemOf);
  const stemCounts = new Map<string, number>();
  for (const stem of stems) stemCounts.set(stem, (stemCounts.get(stem) ?? 0) + 1);
  const plain = labels.find((label) => label && !saysFigures(label));
  const rates = labels.filter((label) => says(label, "money"));
  const nameRates = rates.length > 1 && lists.some((list) => withoutCommonWords(rates, list) !== rates);
  const isPlace = labels.map((label, at) => {
    if (!label || isTotalLabel(label)) return false;
    const isTotal = means(label.split(" ").pop(), "total");
    if (!isTotal && (!saysFigures(label) || (nameRates && says(label, "money")))) return true;
    if (!isTotal && stems[at] !== label && stemCounts.get(stems[at])! > 1 && !says(label, "month")) return true;
    if (!says(label, "moved") && hasQuantity(at)) return true;
    const isListed =
      label.includes(" ") &&
      lists.some((list) => list.find(label) !== undefined && list.find(plain ?? null) !== undefined);
    return isListed && !says(label, "moved", "total");
  });
  const [first, last] = [isPlace.indexOf(true), isPlace.lastIndexOf(true)];
  const isAmongMany = (at: number): boolean => labels.length > MANY_NAMES && at > first && at < last;
  return labels.map((label, at) => isPlace[at] || (isAmongMany(at) && label !== "" && !means(label, "total")));
}

/** The rows and the columns that are places. `labels` holds, for each direction, its own line of names and the crossing one. */
function placeLines(both: Lines[], labels: number[][], lists: Names[]): number[][] {
  const valued = both.map((lines, at) => valuedLines(lines, labels[at][0]));
  const names = both.map((lines, at) => valued[at].map((line) => labelOf(lines.crossing, labels[at][1], line)));
  const plain = names.map((own) => arePlaces(own, lists, () => false));
  return both.map((lines, at) => {
    const quantities = valued[1 - at].filter((_, own) => !plain[1 - at][own] && isQuantityLabel(names[1 - at][own]));
    const places = valued[at].filter((_, own) => plain[at][own]);
    // Where two margins meet there may be a total, which is no quantity of a place.
    const hasQuantity = (own: number): boolean =>
      quantities.some((cross) => {
        const [quantity, ...others] = [valued[at][own], ...places].map((line) => roughNumber(lines.cell(line, cross)));
        const ownSum = sum(
          valued[1 - at]
            .filter((_, other) => plain[1 - at][other])
            .map((other) => roughNumber(lines.cell(valued[at][own], other))),
        );
        const most = says(names[at][own], ...QUANTITY, "volume") ? 0.5 * sum(others) : Infinity;
        return quantity > 0 && quantity < most && ![sum(others), ownSum].some((total) => totalsAgree(total, quantity));
      });
    const isPlace = arePlaces(names[at], lists, hasQuantity);
    return valued[at].filter((_, own) => isPlace[own]);
  });
}

/** Grids may stand side by side beside one column of names, as rates and distances to the same plants do. */
function bodiesOf(lines: number[], label: (line: number) => string): number[][] {
  const starts = [...lines.keys()].filter((at) => keyOf(label(lines[at])) === keyOf(label(lines[0])));
  const bodies = starts.map((start, at) => lines.slice(start, starts[at + 1]));
  const named = bodies.map((body) => body.map(label));
  return bodies.length > 1 ? bodies.map((body, at) => (at ? body.slice(0, named[0].length) : body)) : bodies;
}

function endsOf(labels: Cell[][]): LaneTable["ends"] {
  const [down, across] = labels.map(({ length }) => length);
  return labels.map((own, side) => {
    const names = new Names();
    const positions = own.map((label) => names.add(label));
    const member = new Int32Array(down * across).map(
      (_, at) => positions[side ? at % across : Math.floor(at / across)],
    );
    return { names, member };
  });
}

/** A region as a grid with names above and beside it. `isLeftOut` says which named lines hold no lanes after all. */
export function gridIn(
  region: Region,
  around: Surroundings,
  isLeftOut?: (line: Column) => boolean,
): LaneTable | undefined {
  const { rows, block } = region;
  if (rows.count < 2 || rows.crossing.count < 2) return undefined;
  const wanted = new Names(around.nameLists(region).flatMap(({ list }) => list.slice(0, MOST_WANTED)));
  const [frame] = ranked(framesOf(rows, new Names(), true, wanted));
  const isNumbered = rows.number[frame.labels[0]] > 1 || headingLine(rows) < 0;
  const heading = isNumbered
    ? frame.labels[0] < 0 &&
      rows.kind(0, 0) !== "number" &&
      region.block.cells[0].slice(1).every((cell) => wanted.find(cell) !== undefined)
      ? 0
      : frame.labels[0]
    : headingLine(rows);
  const named = heading < 0 ? -1 : nameColumn(region, heading, around);
  const names = named < 0 ? Math.max(frame.labels[1], isNumbered && frame.labels[0] < 0 ? 0 : -1) : named;
  if (heading < 0 || names < 0) return undefined;
  const both = [rows, rows.crossing];
  const labels = [
    [heading, names],
    [names, heading],
  ];
  const placed = placeLines(both, labels, around.nameLists(region));
  if (!placed.every(({ length }) => length)) return undefined;
  const crossing = [false, true].map((isDown, at) => columnsOf(region, isDown, labels[at][1], placed[1 - at]));
  const [down, across] = placed.map((lines, at) =>
    lines.filter((line) => around.chosen(crossing[at][line]) === undefined && !isLeftOut?.(crossing[at][line])),
  );
  if (!down.length || !across.length) return undefined;
  const label = (at: number, line: number): string => labelOf(both[at].crossing, labels[at][1], line);
  const isShared = (line: number): boolean =>
    line > across[0] && line < across.at(-1)! && !label(1, line) && rows.kind(heading + 1, line) === "text";
  const valued = valuedLines(both[1], names);
  const isGrouped = valued.some(isShared);
  const bodies = isGrouped
    ? valued
        .filter((line) => line >= across[0] && line < across[1])
        .map((first) => across.map((line) => line + first - across[0]))
    : bodiesOf(across, (line) => label(1, line));
  const over = bodies.map(([line]) => textOf(rows.cell(heading + (isGrouped ? 1 : -1), line)));
  // Several columns under each name are modes, unless their headings tell of figures.
  const isAlike = (body: number[], at: number): boolean =>
    saysFigures(over[at]) && body.every((line) => rows.cell(heading + 1, line) === over[at]);
  if (isGrouped ? !bodies.every(isAlike) : bodies.length > 1 && !over.some(saysFigures)) return undefined;
  const [title, corner] = [titleOf(region, heading), textOf(rows.cell(heading, names)).replace(/:$/, "")];
  const areaOf = (top: number, left: number, bottom: number, right: number): Area =>
    areaIn(block, { top, left, bottom, right })!;
  const width = bodies[0].length;
  const sides = [
    down.map((row) => label(0, row)),
    withoutCommonWords(
      bodies[0].map((line) => label(1, line)),
      wanted,
    ),
  ];
  const columns = bodies.map((body, at): Column => {
    const titles = [
      over[at],
      sides[1][0] === label(1, body[0]) ? "" : label(1, body[0]).replace(sides[1][0], "").trim(),
      bodies.length > 1 ? "" : corner,
      title,
      region.title,
      region.sheet.name,
    ];
    return {
      label:
        titles.find((text) => saysFigures(text) && !(text === corner && isQuantityLabel(text))) ?? (title || corner),
      heading: null,
      area: areaOf(down[0], body[0], down.at(-1)!, body.at(-1)!),
      runs: "both",
      lines: body.map((line) => region.area.left + line),
      cells: new Array<Cell>(down.length * width)
        .fill(null)
        .map((_, lane) => rows.cell(down[Math.floor(lane / width)], body[lane % width])),
      isNumeric: true,
    };
  });
  const keys = [crossing[1][names], crossing[0][heading]].map((key, side) => ({
    ...key,
    heading: null,
    label: side ? "Names across" : "Names down",
    cells: sides[side],
  }));
  const isBody = [new Set(down), new Set(bodies.flat())];
  const outline = boundingArea([areaOf(0, names, heading, names), ...columns.map(({ area }) => area)]);
  return {
    region,
    area: outline,
    title: title || corner,
    columns,
    keys,
    ends: endsOf(sides),
    isGrid: true,
    isDirected: false,
    margins: crossing.flatMap((lines, at) =>
      lines.filter(
        (line, own) => own !== labels[at][0] && !isBody[at].has(own) && (line.isNumeric || placed[at].includes(own)),
      ),
    ),
  };
}
