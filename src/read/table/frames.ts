import { type Cell, isBlank, textOf } from "../../cells/cells";
import { hasRepeats, type Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import type { Lines } from "../../cells/survey";
import { isQuantityLabel, isTotalLabel, means } from "../../cells/words";
import { cluesOf, WEIGHT, type Weighable } from "../evidence";
import { NONE, textLabelLines, valued } from "./headings";

/** Where a table's labels could be: its heading row, and its column of names. */
export interface Frame extends Weighable {
  labels: number[];
}

interface LabelLine extends Weighable {
  line: number;
}

const MOST_TEXT_LINES = 3;
/** Codes are this many times the numbers beside them, as postcodes are beside rates. */
const CODE_SCALE = 30;

const isWhole = (cell: Cell): boolean => /^\d+$/.test(textOf(cell));
const countsFromOne = (cells: Cell[]): boolean =>
  cells.length > 1 && cells.every((cell, i) => Number(cell) === i + 1 || (i === cells.length - 1 && !cell));

/** Whether whole numbers look like names: they count up, or are far from the size of the `others` beside them. */
function areCodes(numbers: number[], others: number[]): boolean {
  const rises = (by?: number): boolean =>
    numbers.slice(1).every((number, i) => (by ? number - numbers[i] === by : number > numbers[i]));
  if (numbers.length < 2) return false;
  if ((rises(1) && (numbers.length > 2 || numbers[0] === 1)) || (rises() && numbers.length > 5)) return true;
  const largest = others.reduce((most, other) => Math.max(most, other), 0);
  return largest > 0 && numbers.every((number) => number >= 1000 && number > CODE_SCALE * largest);
}

/** A first line of numbered names, such as 1, 2, 3. Numbers count as names only on evidence. */
function numberedLine(lines: Lines, crossLabels: number, isCounted: boolean, wanted: Names): LabelLine[] {
  const all = valued(lines);
  const crosses = valued(lines.crossing).filter((cross) => cross !== crossLabels);
  const isCross = new Set(crosses);
  const worded = all
    .slice(0, 2)
    .find((line) => lines.texts[line].some((cross) => isCross.has(cross) && isQuantityLabel(lines.cell(line, cross))));
  if (worded !== undefined)
    return [{ line: worded, evidence: cluesOf(["a word for a quantity is among them", true, WEIGHT.conclusive]) }];
  const [line, next] = all;
  if (next === undefined) return [];
  const cells = crosses.map((cross) => lines.cell(line, cross));
  const numbered = crosses.filter((cross) => lines.kind(line, cross) === "number");
  const isBare = crossLabels === NONE;
  const cornerAt = isBare ? crosses[0] : crossLabels;
  const [corner, cornerKind] = [lines.cell(line, cornerAt), lines.kind(line, cornerAt)];
  const areWanted = cells.length > 1 && cells.every((cell) => wanted.find(cell) !== undefined);
  if (
    (cornerKind === "number" && !areWanted) ||
    hasRepeats(cells) ||
    !numbered.every((cross) => isWhole(lines.cell(line, cross)))
  )
    return [];

  const namesNothing =
    isBlank(corner) ||
    corner === 0 ||
    /[\\/]/.test(textOf(corner)) ||
    (means(corner, "source", "destination", "cost", "ignored") && !/\d|\s\p{L}$/u.test(textOf(corner)));
  const [own, beside] = [line, next].map((at) => numbered.map((cross) => roughNumber(lines.cell(at, cross))));
  const isCoded = areCodes(own, beside);
  const lastKind = lines.kind(line, crosses[crosses.length - 1]);
  const crossEndsInText = lines.kind(all[all.length - 1], cornerAt) === "text";
  const edge = (cross: number): Cell[] => all.slice(1).map((other) => lines.cell(other, cross));
  const areCodesBothWays = (): boolean =>
    isCoded &&
    edge(cornerAt).every(isWhole) &&
    areCodes(
      edge(cornerAt).map(Number),
      edge(crosses[1]).map((cell) => roughNumber(cell)),
    );
  const isNumberedBothWays =
    isBare &&
    all.length + crosses.length > 6 &&
    ((countsFromOne(cells.slice(1)) && countsFromOne(edge(cornerAt))) || (isBlank(corner) && areCodesBothWays()));
  const leavesRoom = !isCounted && (lastKind === "blank" || lastKind === "zero");
  const startsSeries = own.length === 1 && own[0] === 1 && !isBlank(corner);
  const evidence = cluesOf(
    ["numbers are seldom names", true, -WEIGHT.fair],
    ["the corner is text, and no names follow it", isBare && cornerKind === "text", WEIGHT.strong],
    ["the corner names nothing", namesNothing && !isBare && (leavesRoom || isCoded || startsSeries), WEIGHT.strong],
    [
      "they count from 1 after a word for a quantity",
      !isBare && isQuantityLabel(corner) && countsFromOne(own),
      WEIGHT.proof,
    ],
    ["both edges count up or are codes", namesNothing && isNumberedBothWays, WEIGHT.strong],
    [
      "a word follows the numbers",
      lastKind === "text" && (isCoded || (isBare ? crossEndsInText : namesNothing)),
      WEIGHT.strong,
    ],
  );
  return [{ line, evidence }];
}

/** The nearest line of text holds the names, unless it repeats itself as a region does and an earlier one does not. */
function textLines(lines: Lines, candidates: number[], modes: Names): LabelLine[] {
  const [nearest] = candidates;
  const crosses = valued(lines.crossing).filter((cross) => lines.kind(nearest, cross) === "text");
  const labelsOf = (line: number): Cell[] => crosses.map((cross) => lines.cell(line, cross));
  const places = labelsOf(nearest).filter((label) => !isQuantityLabel(label) && !isTotalLabel(label));
  const isAttribute = hasRepeats(places) && !places.every((label) => modes.find(label) !== undefined);
  const namesEach = (line: number): boolean =>
    !hasRepeats(labelsOf(line)) &&
    labelsOf(line).filter((label) => !isBlank(label) && label !== 0).length >= places.length;
  const isCodeLine = (line: number): boolean =>
    line >= 0 && !candidates.includes(line) && isAttribute && labelsOf(line).slice(1, -1).every(isWhole);
  const earlier = [...candidates.slice(1, MOST_TEXT_LINES), ...[nearest - 1].filter(isCodeLine)];
  return [
    { line: nearest, evidence: [] },
    ...earlier.filter(namesEach).map((line, at) => ({
      line,
      evidence: cluesOf(
        ["other text stands nearer the numbers", true, -(at + 1) * WEIGHT.hint],
        ["it names each line once, and the nearer text repeats", isAttribute, WEIGHT.strong],
      ),
    })),
  ];
}

/** Every way in which the table could be labelled. `isCounted` says that quantities are given apart from it, with the names `wanted`. */
export function framesOf(rows: Lines, modes: Names, isCounted: boolean, wanted: Names): Frame[] {
  const both = [rows, rows.crossing];
  const texts = both.map(textLabelLines);
  const [headings, names] = both.map((lines, at): LabelLine[] =>
    texts[at].length
      ? textLines(lines, texts[at], modes)
      : [{ line: NONE, evidence: [] }, ...numberedLine(lines, texts[1 - at][0] ?? NONE, isCounted, wanted)],
  );
  return headings.flatMap((heading) =>
    names.map((name) => ({ labels: [heading.line, name.line], evidence: [...heading.evidence, ...name.evidence] })),
  );
}
