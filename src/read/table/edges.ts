import { totalsAgree } from "../../core/equations";
import type { Names } from "../../cells/names";
import { isQuantityLabel, isTotalLabel, means, quantityLeaning } from "../../cells/words";
import { type Clue, cluesOf, WEIGHT, type Weighable } from "../evidence";
import { type Axis, filled, isSum, sortLines, sumsOf, wallAfter } from "./axes";
import { isNumberedName, NONE } from "./headings";

/** A table's axes with one choice of the row and the column that hold its quantities. */
export interface Edges extends Weighable {
  axes: Axis[];
}

/** Sums, notes and other costs may follow the quantities for this many lines. */
const LAST_LINES = 8;
/** Totals of supply and demand that are further apart than this are unlikely to be a pair. */
const FAR_APART = 8;
const ASIDES = /total|\(.*\)/gi;

/** "Order North" and "Stock 7" could name places, as "Total orders (t)" could not. */
const isPhrase = (label: string): boolean => /\d|\p{L}\s+\p{L}/u.test(label.replace(ASIDES, ""));
const cutsOff = ({ quantities, unexplained }: Axis): boolean => unexplained.some((line) => line > quantities!);
const isWorded = ({ quantities, label }: Axis): boolean =>
  quantities !== undefined && isQuantityLabel(label(quantities));
const isLast = ({ quantities, body }: Axis): boolean => quantities! > body[body.length - 1];
const isFirst = ({ quantities, body }: Axis): boolean => quantities! < body[0];

function candidateLines(axis: Axis, other: Axis, wanted: Names, isTableau: boolean): (number | undefined)[] {
  const { body, label, labelsIn, ownLabels } = axis;
  const mayBe = (line: number, at: number): boolean => {
    if ((at >= 2 && at < body.length - LAST_LINES) || wanted.find(label(line)) !== undefined) return false;
    if (isQuantityLabel(label(line))) return true;
    if (means(label(line), "money") || (isTotalLabel(label(line)) && isSum(axis, other, line))) return false;
    if (!isTableau) return at === body.length - 1;
    if (at === 0) return labelsIn !== NONE && (label(line) === "" || line < ownLabels);
    return at === body.length - 1 || labelsIn !== NONE;
  };
  return [undefined, ...(body.length < 2 ? [] : body.filter(mayBe).reverse())];
}

/** Where a row and a column of quantities meet there is a blank, a note, or the total of either. */
function cornerOf(axes: Axis[]): "empty" | "total" | "other" {
  const [rows, columns] = axes;
  const kind = rows.lines.kind(rows.quantities!, columns.quantities!);
  if (kind !== "number") return kind !== "either" || axes.some(isWorded) ? "empty" : "other";
  const corner = sumsOf(rows, rows.quantities!, [columns.quantities!]);
  const isTotal = (axis: Axis, at: number): boolean =>
    sumsOf(axis, axis.quantities!, axes[1 - at].body).some(
      (total, mark) => total > 0 && totalsAgree(total, corner[mark]),
    );
  return axes.some(isTotal) ? "total" : "other";
}

/** How many times the larger total of the quantities is the smaller. */
function imbalanceOf(axes: Axis[]): number {
  const [a, b] = axes.map((axis, at) => sumsOf(axis, axis.quantities!, axes[1 - at].body)[0]);
  return a > 0 && b > 0 ? Math.max(a / b, b / a) : 1;
}

/** Whether a named line passes for quantities only by where it stands, though its numbers are of another size. */
export const isDoubtful = (axes: Axis[], { quantities, label }: Axis): boolean =>
  axes.every((axis) => axis.quantities !== undefined) &&
  label(quantities!) !== "" &&
  !isQuantityLabel(label(quantities!)) &&
  !isTotalLabel(label(quantities!)) &&
  imbalanceOf(axes) > FAR_APART;

/** Whether a line's name goes on from that of a place beside it, as "Order C" does from "Order B". */
function continuesPlaces({ quantities, body, label }: Axis): boolean {
  const stemOf = (line: number): string => label(line).replace(/\d+$|(?<=\s)\p{L}$/u, "");
  const neighbours = [body.findLast((line) => line < quantities!), body.find((line) => line > quantities!)];
  return (
    stemOf(quantities!) !== label(quantities!) &&
    neighbours.some((line) => line !== undefined && stemOf(line) === stemOf(quantities!))
  );
}

function lineClues(axis: Axis, other: Axis): Clue[] {
  const { quantities, lines, label, body } = axis;
  if (quantities === undefined) return [];
  const blanks = other.body.filter((cross) => lines.kind(quantities, cross) === "blank").length;
  const [worded, last] = [isWorded(axis), label(body[body.length - 1])];
  const mayBePlace = worded && isPhrase(label(quantities));
  const isAhead = !isLast(axis) && (!isFirst(axis) || isLast(other) || (isQuantityLabel(last) && !isPhrase(last)));
  const isLikePlaces = mayBePlace && isQuantityLabel(last) && lines.kind(quantities, other.quantities!) === "number";
  return cluesOf(
    ["a word for a quantity heads it", worded, WEIGHT.fair],
    ["that word is supply or demand itself", worded && means(label(quantities), "supply", "demand"), WEIGHT.hint],
    [
      "it follows signs such as <=",
      other.body.slice(0, 2).every((cross) => lines.kind(quantities - 1, cross) === "sign"),
      WEIGHT.fair,
    ],
    ["it follows the costs", isLast(axis), WEIGHT.hint],
    ["it is nearly empty", worded && filled(axis, quantities, other.body) < 0.3 * other.body.length, -WEIGHT.hint],
    [
      "it is one total",
      worded && means(label(quantities), "total") && filled(axis, quantities, other.body) < 2,
      -WEIGHT.hint,
    ],
    ["its name goes on counting the places", continuesPlaces(axis), -WEIGHT.conclusive],
    ["its name starts a series of places", worded && isNumberedName(label(quantities)), -WEIGHT.fair - 2 * WEIGHT.hint],
    ["it could name a place, and costs follow it", mayBePlace && isAhead, -WEIGHT.fair - WEIGHT.hint],
    ["it has gaps", !worded && blanks, -1.5 * WEIGHT.hint - (2 * blanks) / other.body.length],
    ["it leaves numbers unexplained", (!worded || isLikePlaces) && cutsOff(axis), -2 * WEIGHT.hint],
  );
}

function pairClues(axes: Axis[], isTableau: boolean): Clue[] | undefined {
  const corner = cornerOf(axes);
  const headings = axes.map(({ label, quantities }) => label(quantities!));
  const leanings = headings.map((text) => (isPhrase(text) ? 0 : quantityLeaning(text.replace(ASIDES, ""))));
  const areOpposite = leanings[0] * leanings[1] < 0;
  const standsAlone = (axis: Axis): boolean => isWorded(axis) && (isLast(axis) || isFirst(axis));
  if (corner === "other" && !areOpposite && !axes.every(standsAlone)) return undefined;
  if (axes.some((axis) => !isWorded(axis) && !isLast(axis) && !isFirst(axis))) return undefined;
  // Position alone is too little for a line that is empty, or that is of another size and cuts numbers off.
  const isBaseless = (axis: Axis, at: number): boolean =>
    !isWorded(axis) &&
    (!filled(axis, axis.quantities!, axes[1 - at].body) || (isDoubtful(axes, axis) && cutsOff(axis)));
  if (axes.some(isBaseless)) return undefined;
  const [total] = sumsOf(axes[0], axes[0].quantities!, [axes[1].quantities!]);
  const isEasySum = (total < 100 || total % 50 === 0) && axes.every(({ body }) => body.length < 4);
  const imbalance = axes.every(isWorded) ? undefined : imbalanceOf(axes);
  return cluesOf(
    ["the two lines meet in a blank", isTableau && corner === "empty", WEIGHT.strong],
    ["the two lines meet in a total", isTableau && corner === "total", WEIGHT.strong],
    ["one word means supply and the other demand", areOpposite, WEIGHT.hint],
    ["both words are the same", headings[0] === headings[1] && Math.abs(leanings[0]) > 1, -WEIGHT.strong],
    ["their totals are alike", imbalance, Math.max(1.5 - 0.8 * Math.log2(imbalance!), -WEIGHT.fair)],
    [
      "the total may be chance",
      corner === "total" && isEasySum && axes.some((axis) => isDoubtful(axes, axis)),
      -WEIGHT.proof,
    ],
  );
}

/** Every choice of quantities that the table allows, no quantities included. Beside given ones, position marks only the last lines. */
export function edgesOf(all: Axis[], wanted: Names, isTableau: boolean): Edges[] {
  const [rows, columns] = all.map((axis, at) => candidateLines(axis, all[1 - at], wanted, isTableau));
  const isPossible = (pair: (number | undefined)[]): boolean =>
    pair.every((line, at) => {
      const { lines, body, label } = all[at];
      if (line === undefined || isQuantityLabel(label(line))) return true;
      // Without a word, the line is known by being where the crossing one ends.
      const cross = pair[1 - at];
      if (cross === undefined || line === body[0]) return cross !== undefined;
      const wall = wallAfter(all[at], line);
      return body
        .slice(body.indexOf(line) + 1)
        .every((later) => later >= wall || isTotalLabel(label(later)) || lines.kind(later, cross) === "blank");
    });
  const pairs = rows.flatMap((row) => columns.map((column) => [row, column])).filter(isPossible);
  return pairs.flatMap((pair) => {
    const axes = all.map((axis, at) => sortLines(axis, all[1 - at], wanted, [pair[at], pair[1 - at]]));
    const chosen = axes.filter(({ quantities }) => quantities !== undefined);
    if (chosen.length && axes.some(({ body }) => !body.length)) return [];
    if (chosen.length === 1 && !isLast(chosen[0]) && !isFirst(chosen[0])) return [];
    const ofPair = chosen.length === 2 ? pairClues(axes, isTableau) : [];
    return ofPair
      ? [{ axes, evidence: [...ofPair, ...axes.flatMap((axis, at) => lineClues(axis, axes[1 - at]))] }]
      : [];
  });
}
