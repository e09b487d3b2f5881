import { totalsAgree } from "../../core/equations";
import type { Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { isValue, type Lines } from "../../cells/survey";
import {
  isCoordinateLabel,
  isPlanLabel,
  isQuantityLabel,
  isTotalLabel,
  means,
  meansNothing,
  placeCostOf,
} from "../../cells/words";
import type { Frame } from "./frames";
import { labelOf, NONE } from "./headings";

/** The rows of a cost table, or its columns. */
export interface Axis {
  lines: Lines;
  /** The crossing line that holds these lines' labels, and the one of these lines that holds the other axis's. */
  labelsIn: number;
  ownLabels: number;
  label(line: number): string;
  /** Whether a line has numbers all along and a name with no word that we know. Such a line is a place. */
  isPlain(line: number): boolean;
  /** The lines with costs. */
  body: number[];
  /** The line with the other axis's quantities. */
  quantities?: number;
  /** Lines of sums, shipments or codes, which a model does without. */
  explained: number[];
  /** Lines with other numbers that are neither costs nor quantities. */
  unexplained: number[];
}

export const filled = ({ lines }: Axis, line: number, crosses: number[]): number =>
  crosses.filter((cross) => lines.kind(line, cross) === "number").length;

const isAllZero = ({ lines }: Axis, line: number, crosses: number[]): boolean =>
  crosses.every((cross) => ["zero", "blank", "sign"].includes(lines.kind(line, cross)));

/** The sums that a line could have, with either decimal mark. */
export const sumsOf = ({ lines }: Axis, line: number, crosses: number[]): number[] =>
  ([".", ","] as const).map((mark) =>
    crosses.reduce((total, cross) => total + roughNumber(lines.cell(line, cross), mark), 0),
  );

/** Whether a line adds up the lines of the body before it. */
export function isSum(axis: Axis, other: Axis, line: number): boolean {
  const above = axis.body.filter((earlier) => earlier < line);
  const crosses = other.body.slice(0, -1);
  return (
    above.length > 1 &&
    sumsOf(axis, line, crosses)[0] !== 0 &&
    crosses.every((cross) => totalsAgree(sumsOf(other, cross, above)[0], sumsOf(other, cross, [line])[0]))
  );
}

function axisOf(lines: Lines, ownLabels: number, labelsIn: number): Axis {
  const labels: string[] = [];
  const label = (line: number): string => (labels[line] ??= labelOf(lines.crossing, labelsIn, line));
  const withValues = lines.where(
    (line) => line !== ownLabels && lines.number[line] + lines.zero[line] + lines.either[line] > 0,
  );
  const plain: boolean[] = [];
  const isPlain = (line: number): boolean =>
    (plain[line] ??=
      lines.number[line] >= lines.crossing.count - 1 &&
      lines.kind(line, labelsIn) === "text" &&
      meansNothing(label(line)) &&
      !isQuantityLabel(label(line)));
  const axis: Axis = { lines, ownLabels, labelsIn, label, isPlain, body: withValues, explained: [], unexplained: [] };
  if (withValues[0] > ownLabels || !withValues.some((line) => line > ownLabels)) return axis;
  // Ahead of the labels stand titles, codes, and perhaps the quantities.
  const isWorded = lines.where((line) => line !== ownLabels && isQuantityLabel(label(line))).length > 0;
  const mayBeQuantities = (line: number): boolean =>
    isWorded
      ? isQuantityLabel(label(line))
      : line === ownLabels - 1 && lines.number[line] > 1 && !means(label(line), "ignored");
  const ahead = withValues.filter((line) => line < ownLabels && !mayBeQuantities(line));
  axis.body = withValues.filter((line) => !ahead.includes(line));
  for (const line of ahead.filter((at) => lines.number[at] > 1 && label(at) !== ""))
    (means(label(line), "ignored", "source", "destination") ? axis.explained : axis.unexplained).push(line);
  return axis;
}

/** Leaves out the lines that are empty, or whose zeros are blanks in disguise. */
function dropEmptyLines(axis: Axis, other: Axis, wanted: Names, isTableau: boolean): void {
  const { lines, label, labelsIn, ownLabels } = axis;
  const blanksAreZeros =
    lines.where((line) => lines.cell(line, labelsIn) === 0).length > 0 ||
    (ownLabels > 0 && lines.zero[ownLabels - 1] > 0);
  const body = axis.body.filter((line) => {
    if (wanted.find(label(line)) !== undefined) return true;
    if (!other.body.some((cross) => isValue(lines.kind(line, cross)))) return false;
    if (labelsIn === NONE) return true;
    if (label(line) === "" && lines.number[line] === 0) return false;
    return !(blanksAreZeros && isTableau && isAllZero(axis, line, other.body) && !isQuantityLabel(label(line)));
  });
  while (isTableau && labelsIn === NONE && body.length > 2 && isAllZero(axis, body[body.length - 1], other.body))
    body.pop();
  axis.body = body;
}

/** The rows and the columns that hold values, before it is known which of them are the quantities. */
export function axesIn(rows: Lines, { labels }: Frame, wanted: Names, isTableau: boolean): Axis[] {
  const axes = [rows, rows.crossing].map((lines, at) => axisOf(lines, labels[at], labels[1 - at]));
  axes.forEach((axis, at) => dropEmptyLines(axis, axes[1 - at], wanted, isTableau));
  return axes;
}

/** The first line after `line` that holds only names. Another table may start there. */
export function wallAfter({ lines }: Axis, line: number): number {
  for (let at = line + 1; at < lines.count; at++) if (lines.texts[at].length > 2 && !lines.number[at]) return at;
  return Infinity;
}

/** Sorts an axis's lines into costs and the rest, given the line of `quantities` on it and the one that crosses it. */
export function sortLines(
  axis: Axis,
  other: Axis,
  wanted: Names,
  [quantities, crossQuantities]: (number | undefined)[],
): Axis {
  const { lines, label } = axis;
  const isPast = (line: number): boolean =>
    quantities !== undefined && line > quantities && quantities !== axis.body[0];
  const wall = quantities === undefined || quantities === axis.body[0] ? Infinity : wallAfter(axis, quantities);
  const roleOf = (line: number): "body" | "explained" | "unexplained" => {
    const text = label(line);
    if (wanted.find(text) !== undefined) return "body";
    const own = crossQuantities === undefined ? undefined : lines.kind(line, crossQuantities);
    // A line with a quantity of its own is kept, so that it is refused rather than lost.
    const isPlace = (): boolean => own === "number" && filled(axis, line, other.body) > 1;
    if (isTotalLabel(text)) {
      const isOther =
        /total|sum/i.test(text) &&
        !means(text, "plan", "cost") &&
        filled(axis, line, other.body) > 1 &&
        !isSum(axis, other, line);
      return !isOther ? "explained" : isPlace() && line < (quantities ?? 0) ? "body" : "unexplained";
    }
    if ((own !== "number" && placeCostOf(text)) || (own === "blank" && text.length > 1 && isCoordinateLabel(text)))
      return "unexplained";
    if (quantities === undefined) return "body";
    if (isPlanLabel(text) && (own !== "number" || isQuantityLabel(label(quantities)))) return "explained";
    if (own === "blank" && isQuantityLabel(text) && !/\d/.test(text)) return "unexplained";
    if (
      own === "blank" &&
      text !== "" &&
      line >= axis.body.at(-3)! &&
      other.body.length > 3 &&
      isSum(axis, other, line)
    )
      return "explained";
    return !isPast(line) || (isPlace() && line < wall) ? "body" : "unexplained";
  };
  const sorted: Axis = {
    ...axis,
    quantities,
    body: [],
    explained: [...axis.explained],
    unexplained: [...axis.unexplained],
  };
  for (const line of axis.body) {
    const role = line === quantities ? undefined : axis.isPlain(line) && !isPast(line) ? "body" : roleOf(line);
    if (role && (role === "body" || lines.number[line] > 0)) sorted[role].push(line);
  }
  return sorted;
}

/** With the quantities given, their number settles whether an empty or all-zero line is a place without lanes or a gap. */
export function fitToQuantities(axis: Axis, other: Axis, expected: number[], wanted: Names): void {
  const { lines, label, labelsIn, ownLabels, body } = axis;
  const inBody = new Set(body);
  const named = lines.where((line) => line > ownLabels && (inBody.has(line) || wanted.find(label(line)) !== undefined));
  const unfilled = lines.where(
    (line) =>
      line > ownLabels &&
      line !== axis.quantities &&
      ![...axis.explained, ...axis.unexplained].includes(line) &&
      (labelsIn === NONE || label(line) !== ""),
  );
  const options = [named, body.filter((line) => !isAllZero(axis, line, other.body)), unfilled];
  axis.body =
    options.find((option) => option.length === expected[0]) ??
    options.find((option) => option.length === expected[1]) ??
    named;
}
