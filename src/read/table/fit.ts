import { totalsAgree } from "../../core/equations";
import { sum } from "../../core/numbers";
import { cellAt } from "../../cells/cells";
import type { Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { isQuantityLabel, means, quantityLeaning } from "../../cells/words";
import { type Clue, cluesOf, WEIGHT } from "../evidence";
import type { Entry } from "../layout";
import { nameByNumber, trimToCount } from "../quantity-list";
import { type Axis, sumsOf } from "./axes";
import { isNumberedName } from "./headings";

const withoutTotal = (list: Entry[]): Entry[] => (list[0]?.name ? list : trimToCount(list, list.length - 1));

/** The `given` quantities without the totals that end them, if only then they are as many as a table's lines. */
export function listsFor(axes: Axis[], given: Entry[][]): Entry[][] {
  const fits = (lists: Entry[][]): boolean =>
    [axes, axes.toReversed()].some((sides) => lists.every(({ length }, at) => length === sides[at].body.length));
  return [given, given.map(withoutTotal)].find(fits) ?? given;
}

/** Whether a line that no word heads is the last place's costs: the list is far larger, or covers that place too. */
function isLastPlace(axis: Axis, other: Axis, list: Entry[]): boolean {
  const [line, cross] = [axis.quantities!, other.quantities!];
  if (isQuantityLabel(axis.label(line)) || axis.lines.kind(line, cross) !== "number") return false;
  if (list.length !== other.body.length || withoutTotal(list) !== list) return false;
  const total = sum(list.map(({ spot }) => roughNumber(cellAt(spot))));
  const [[own], [whole]] = [sumsOf(axis, line, other.body), sumsOf(other, cross, [...axis.body, line])];
  return total > 3 * own || totalsAgree(total, whole);
}

/** Whether an axis's line of quantities holds the numbers of one of the lists, in their order. */
function repeatsList({ lines, quantities }: Axis, { body }: Axis, lists: Entry[][]): boolean {
  const repeats = (list: Entry[]): boolean =>
    (list.length === body.length || list.length === 1) &&
    body.every(
      (cross, at) => roughNumber(lines.cell(quantities!, cross)) === roughNumber(cellAt((list[at] ?? list[0]).spot)),
    );
  return quantities !== undefined && lists.some(repeats);
}

/**
 * How well a table's rows and columns match the `given` quantities, which stand apart from it. Nothing where it has
 * lines of quantities too, and neither a word nor those lists say so.
 */
export function fitClues(axes: Axis[], given: Entry[][], wanted: Names, isTrimmed: boolean): Clue[] | undefined {
  const lone = axes.filter(({ body }) => body.length === 1).map(({ body, label }) => [label(body[0])]);
  const lists = given.map((list) => lone.reduce(nameByNumber, list));
  const [sizes, counts] = [axes.map(({ body }) => body.length), lists.map(({ length }) => length)];
  const lines = axes.filter(({ quantities }) => quantities !== undefined);
  const headings = lines.map(({ quantities, label }) => label(quantities!));
  const fitsBoth = counts.length === 2 && sizes.toSorted().join() === counts.toSorted().join();
  const repeated = axes.filter((axis, at) => repeatsList(axis, axes[1 - at], lists)).length;
  const areLast = lines.every(({ quantities, body }) => quantities! > body[0]);
  const mayFit = counts.every((count) => count === 1 || sizes.includes(count));
  const areBacked = repeated === 2 || (areLast && mayFit && headings.some(isQuantityLabel));
  if (lists.length && !headings.every(isQuantityLabel) && !areBacked) return undefined;
  const isAsLong = counts[quantityLeaning(headings[0]) > 0 ? 0 : 1] === sizes[1 - axes.indexOf(lines[0])];
  const isPlain = isAsLong && means(headings[0], "supply", "demand", "net") && !isNumberedName(headings[0]);
  const isLone =
    counts.every(Boolean) && counts.length === 2 && lines.length === 1 && !(areLast && (isPlain || repeated));
  const mayBeChance = lines.length === 2 && lists.length === 1 && !repeated;
  const isChance = mayBeChance && axes.some((axis, at) => isLastPlace(axis, axes[1 - at], lists[0]));
  return [
    ...cluesOf(
      ["it has as many rows and columns as there are quantities", fitsBoth, WEIGHT.proof + WEIGHT.fair],
      ["it has a line for each quantity", counts.length === 1 && sizes.includes(counts[0]), WEIGHT.fair],
      ["its own quantities are the given ones", repeated === 2, WEIGHT.proof],
      ["it has one line of quantities, though both are given", isLone, -WEIGHT.proof],
      ["that line is not as long as the list that it names", isLone && !isAsLong, -WEIGHT.hint],
      ["the totals that it drops may be chance", isTrimmed && fitsBoth && repeated < lines.length, -5.5 * WEIGHT.hint],
      ["its corner is a total by chance", isChance, -WEIGHT.fair],
    ),
    ...axes.flatMap(({ body, label }) =>
      cluesOf([
        "the quantities bear its names",
        wanted.size && 2 * body.filter((line) => wanted.find(label(line)) !== undefined).length > body.length,
        WEIGHT.strong,
      ]),
    ),
  ];
}
