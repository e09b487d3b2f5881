import { sum } from "../core/numbers";
import { totalsAgree } from "../core/equations";
import { Refusal } from "../core/refusal";
import {
  addressOf,
  areaOfBlock,
  type Block,
  type Cell,
  cellAt,
  isBlank,
  quoted,
  type Spot,
  textOf,
} from "../cells/cells";
import { roughNumber } from "../cells/number-text";
import { QUANTITY_NOUNS } from "../cells/phrases";
import { type Clue, cluesOf, frontRunners, WEIGHT, weightOf } from "./evidence";
import type { Entry } from "./layout";
import { readPlaceColumns } from "./place-columns";
import { hasRepeats, keyOf, type Names } from "../cells/names";
import { isValue, kindOf, type Lines, survey } from "../cells/survey";
import {
  isCoordinateLabel,
  isNetFlowLabel,
  isQuantityLabel,
  isTotalLabel,
  isVolumeLabel,
  means,
  type PlaceCost,
  placeCostOf,
  quantityLeaning,
} from "../cells/words";

const isHeading = (cell: Cell): boolean => isQuantityLabel(cell) || placeCostOf(cell) !== undefined;

/** How well the entries fit running along `lines`: one line each, with the name beside the number. */
function fitness(lines: Lines): number {
  const { crossing } = lines;
  const withNumbers = lines.where((line) => lines.hasNumbers(line));
  const named = crossing
    .where(() => true)
    .map(
      (cross) =>
        crossing.texts[cross].filter(
          (line) => lines.number[line] + lines.zero[line] > 0 && !isHeading(lines.cell(line, cross)),
        ).length,
    );
  const isNumbered = withNumbers.length > 1 && withNumbers.every((line, i) => lines.cell(line, 0) === i + 1);
  const headed = crossing.where(
    (cross) => crossing.hasNumbers(cross) && crossing.texts[cross].some((line) => isHeading(lines.cell(line, cross))),
  ).length;
  const hasOwnHeading = headed > 0 && 2 * headed <= crossing.count + (headed < 3 ? 1 : 0);
  // Two columns of numbers under two headings, of which the first tells the rows apart.
  const first = crossing.where((cross) => crossing.number[cross] > 0);
  const codes = withNumbers.map((line) => lines.cell(line, first[0]));
  const isCoded =
    first.length === 2 &&
    codes.length > 1 &&
    codes.every(Number.isInteger) &&
    !hasRepeats(codes) &&
    first.every((cross) => crossing.texts[cross].length === 1);
  const hasSigns =
    crossing.where((cross) => !crossing.number[cross] && lines.kind(withNumbers.at(-1)!, cross) === "sign").length > 0;
  const most = named.reduce((a, b) => Math.max(a, b), 0);
  return (
    (hasOwnHeading ? 1e9 : 0) +
    (hasSigns ? 1e8 : 0) +
    (isCoded ? 2e6 : most > 1 ? 1e6 : most / 4) +
    (isNumbered ? 0.5 : 0) +
    withNumbers.length
  );
}

/** A side's quantities, or a cost of each place. */
export type Sought = number | PlaceCost | "shortage";

const nounOf = (sought: Sought): string => (typeof sought === "number" ? QUANTITY_NOUNS[sought] : `${sought} cost`);

/** What a heading says for its line being the one sought. */
function headingClues(heading: string, sought: Sought): Clue[] {
  if (typeof sought !== "number")
    return cluesOf(
      [
        "its heading names that cost",
        sought === "shortage" ? means(heading, sought) : placeCostOf(heading, true) === sought,
        WEIGHT.proof,
      ],
      ["its heading names a cost", means(heading, "cost") && !placeCostOf(heading), WEIGHT.fair],
      ["its heading names a quantity", isQuantityLabel(heading), -WEIGHT.fair],
    );
  const leaning = sought > 1 ? 0 : quantityLeaning(heading) * (1 - 2 * sought);
  return cluesOf(
    ["its heading names the quantity", isQuantityLabel(heading) && leaning > -2, WEIGHT.proof],
    ["its heading may name what a plan comes to", isNetFlowLabel(heading), -2 * WEIGHT.hint],
    ["its heading names this side's", leaning > 0, WEIGHT.hint],
    ["its heading names the other side's", leaning <= -2, -WEIGHT.hint],
    [
      "its heading names something else",
      isVolumeLabel(heading) || isCoordinateLabel(heading) || means(heading, "total", "ignored", "cost"),
      -WEIGHT.hint,
    ],
  );
}

/** Among several lines of numbers, the best founded one, or a low and a high one. */
function chooseValues(
  where: string,
  lines: Lines,
  candidates: number[],
  heading: (cross: number) => string,
  sought: Sought,
): number[] {
  if (candidates.length < 2) return candidates;
  const worded = candidates.filter(
    (cross) => weightOf({ evidence: headingClues(heading(cross), sought) }) > WEIGHT.strong,
  );
  const ends = (["low", "high"] as const).map((end) =>
    (worded.length ? worded : candidates).find((cross) => means(heading(cross), end)),
  );
  if (ends[0] !== undefined && ends[1] !== undefined) return ends as number[];
  const followsSign = (cross: number): boolean =>
    lines.where((line) => lines.kind(line, cross - 1) === "sign").length > 0;
  const best = frontRunners(
    candidates.map((cross) => ({
      cross,
      evidence: [
        ...headingClues(heading(cross), sought),
        ...cluesOf(["it follows a sign such as <=", followsSign(cross), WEIGHT.fair]),
      ],
    })),
  );
  if (best.length === 1) return [best[0].cross];
  throw new Refusal(
    `The ${nounOf(sought)} range${where} has ${candidates.length} lines of numbers. Select one, or head the right one ${quoted(sought === 2 ? "Capacity" : nounOf(sought))}.`,
  );
}

/** Reads a row or column of quantities, or names beside them, leaving out headings, gaps and totals. */
export function readQuantityList(block: Block, sought: Sought): Entry[] {
  if (block.roles)
    return Object.values(readPlaceColumns(block))
      .flat()
      .filter(({ spot }) => !isBlank(cellAt(spot)));
  const rows = survey(block.cells);
  const isDown = rows.crossing.count === 1 || (rows.count > 1 && fitness(rows) >= fitness(rows.crossing));
  const lines = isDown ? rows : rows.crossing;
  const { crossing } = lines;
  const spotAt = (line: number, cross: number): Spot =>
    isDown ? { block, row: line, column: cross } : { block, row: cross, column: line };
  const heading = (cross: number): string =>
    crossing.texts[cross]
      .slice(0, 3)
      .map((line) => textOf(lines.cell(line, cross)))
      .join(" ");
  const isNames = (cross: number): boolean =>
    crossing.texts[cross].some((line) => lines.number[line] + lines.zero[line] > 0) &&
    crossing.texts[cross].length + crossing.either[cross] > crossing.number[cross];
  let nameAt =
    crossing.count > 1
      ? crossing
          .where(isNames)
          .sort(
            (a, b) => crossing.texts[b].length + crossing.either[b] - crossing.texts[a].length - crossing.either[a],
          )[0]
      : undefined;
  let candidates = crossing.where((cross) => cross !== nameAt && crossing.hasNumbers(cross));
  if (!candidates.length)
    candidates = crossing
      .where((cross) => cross !== nameAt && (crossing.zero[cross] > 0 || crossing.count === 1))
      .slice(-1);
  const isIdentifier = (cross: number): boolean => !isHeading(heading(cross)) && !means(heading(cross), "low");
  if (nameAt === undefined && candidates.length > 1 && isIdentifier(candidates[0])) nameAt = candidates.shift();
  const area = areaOfBlock(block);
  const [low, high] = chooseValues(area ? ` (${addressOf(area)})` : "", lines, candidates, heading, sought);
  const valued = lines.where((line) => low !== undefined && isValue(lines.kind(line, low)));
  const entries: Entry[] = [];
  // Under its heading, a first entry with a typo is still an entry.
  const headingAt =
    crossing.texts[low]?.findLast((line) => line < valued[0] && isHeading(lines.cell(line, low))) ?? Infinity;
  const isEntry = (line: number): boolean =>
    line >= valued[0] ||
    (line > headingAt &&
      nameAt !== undefined &&
      lines.kind(line, nameAt) === "text" &&
      !means(lines.cell(line, nameAt), "source", "destination", "plan"));
  for (const line of lines.where(isEntry)) {
    const label = nameAt === undefined ? null : lines.cell(line, nameAt);
    const name = isBlank(label) || label === 0 ? undefined : textOf(label);
    const kind = lines.kind(line, low);
    const isBeyond = line > valued[valued.length - 1];
    if (kind === "blank" && (name === undefined || isBeyond || nameAt !== undefined)) continue;
    if (
      nameAt === undefined
        ? isBeyond && isQuantityLabel(lines.cell(line, low))
        : isTotalLabel(name) || (means(name, "total") && isQuantityLabel(name))
    )
      continue;
    // With blanks sent as 0, a title above the heading or an empty row looks like an entry.
    const isAboveHeading =
      crossing.texts[low].some((other) => other > line) &&
      !valued.some((other) => other <= line && lines.kind(other, low) !== "zero");
    if (
      nameAt !== undefined &&
      (name === undefined ? kind === "zero" || line === valued[valued.length - 1] : isAboveHeading)
    )
      continue;
    entries.push({
      name,
      nameSpot: nameAt === undefined ? undefined : spotAt(line, nameAt),
      spot: spotAt(line, low),
      high: high === undefined ? undefined : spotAt(line, high),
    });
  }
  if (!entries.length)
    throw new Refusal(`The ${nounOf(sought)} range holds no numbers. Select them, with or without their names.`);
  return entries;
}

/** Without names, a list that is too long may end in its total, or hold blanks that arrived as 0. */
export function trimToCount(entries: Entry[], count: number): Entry[] {
  const numbers = entries.map(({ spot }) => roughNumber(cellAt(spot)));
  const endsInTotal = (list: Entry[]): boolean =>
    totalsAgree(2 * roughNumber(cellAt(list[list.length - 1].spot)), sum(numbers));
  for (const list of [entries, entries.filter((_, at) => numbers[at] !== 0)]) {
    if (list.length === count) return list;
    if (list.length === count + 1 && count > 1 && endsInTotal(list)) return list.slice(0, -1);
  }
  return entries;
}

/** Two numbers side by side are a place and its quantity, if the only place is named by the first. */
export function nameByNumber(entries: Entry[], places: string[]): Entry[] {
  if (entries.length !== 2 || places.length !== 1 || entries.some(({ name }) => name !== undefined)) return entries;
  const [{ spot: nameSpot }, entry] = entries;
  return keyOf(cellAt(nameSpot)) === keyOf(places[0]) ? [{ ...entry, name: places[0], nameSpot }] : entries;
}

/** The text beside a lone number is its place or its heading. Only under a heading does the number hold for all of `places`. */
export function nameLoneEntry(entries: Entry[], places: Names[]): Entry[] {
  if (entries.length === 2 && places.length === 1) return nameByNumber(entries, places[0].list);
  if (entries.length !== 1 || entries[0].name !== undefined) return entries;
  const label = entries[0].spot.block.cells.flat().findLast((cell) => ["text", "either"].includes(kindOf(cell)));
  if (label === undefined || label === cellAt(entries[0].spot)) return entries;
  const isPlace = places.some((names) => names.find(label) !== undefined);
  const isForAll =
    isHeading(label) || isVolumeLabel(label) || means(label, "cost") || places.every(({ size }) => size < 2);
  return isPlace || !isForAll ? [{ ...entries[0], name: textOf(label) }] : entries;
}
