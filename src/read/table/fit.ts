import { cellAt } from "../../cells/cells";
import type { Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { isQuantityLabel, means } from "../../cells/words";
import { type Clue, cluesOf, WEIGHT } from "../evidence";
import type { Entry } from "../layout";
import { nameByNumber } from "../quantity-list";
import type { Axis } from "./axes";
import { isNumberedName } from "./headings";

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
export function fitClues(axes: Axis[], given: Entry[][], wanted: Names): Clue[] | undefined {
  const lone = axes.filter(({ body }) => body.length === 1).map(({ body, label }) => [label(body[0])]);
  const lists = given.map((list) => lone.reduce(nameByNumber, list));
  const [sizes, counts] = [axes.map(({ body }) => body.length), lists.map(({ length }) => length)];
  const lines = axes.filter(({ quantities }) => quantities !== undefined);
  const headings = lines.map(({ quantities, label }) => label(quantities!));
  const fitsBoth = counts.length === 2 && sizes.toSorted().join() === counts.toSorted().join();
  const areRepeated = axes.every((axis, at) => repeatsList(axis, axes[1 - at], lists));
  const areLast = lines.every(({ quantities, body }) => quantities! > body[0]);
  const mayFit = counts.every((count) => count === 1 || sizes.includes(count));
  const areBacked = areRepeated || (areLast && mayFit && headings.some(isQuantityLabel));
  if (lists.length && !headings.every(isQuantityLabel) && !areBacked) return undefined;
  const isPlain = areLast && means(headings[0], "supply", "demand", "net") && !isNumberedName(headings[0]);
  return [
    ...cluesOf(
      ["it has as many rows and columns as there are quantities", fitsBoth, WEIGHT.proof + WEIGHT.fair],
      ["it has a line for each quantity", counts.length === 1 && sizes.includes(counts[0]), WEIGHT.fair],
      ["its own quantities are the given ones", areRepeated, WEIGHT.proof],
      [
        "it has one line of quantities, though both are given",
        counts.every(Boolean) && counts.length === 2 && lines.length === 1 && !isPlain,
        -WEIGHT.strong - WEIGHT.fair,
      ],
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
