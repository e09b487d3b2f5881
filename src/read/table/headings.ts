import { isBlank, textOf } from "../../cells/cells";
import { hasRepeats, keyOf } from "../../cells/names";
import type { Lines } from "../../cells/survey";
import { isQuantityLabel } from "../../cells/words";

/** Where a table's labels are: its heading row, or its column of names. */
export const NONE = -1;

/** "Demand 1" and "Order A" start a series of places, whatever their first word means. */
export const isNumberedName = (label: string): boolean => /^\p{L}+([\s_#-]*0*1|\sA)$/u.test(label);

export const valued = (lines: Lines): number[] => {
  const withNumbers = lines.where((line) => lines.hasNumbers(line));
  return withNumbers.length ? withNumbers : lines.where((line) => lines.zero[line] > 0);
};

/** Labels behind the numbers, as on a right-to-left sheet. A word for supply or demand tells them from notes. */
function labelsAfter(lines: Lines, line: number, count: number): number[] {
  const texts = lines.texts[line] ?? [];
  return count > 1 && texts.length >= count && texts.some((cross) => isQuantityLabel(lines.cell(line, cross)))
    ? [line]
    : [];
}

/** The lines of text that could label the numbers, the nearest first. One line of quantities may stand ahead of them. */
export function textLabelLines(lines: Lines): number[] {
  const crosses = valued(lines.crossing);
  const isValued = new Set(crosses);
  const lastValued = valued(lines).pop() ?? NONE;
  const candidates: number[] = [];
  for (let line = 0, fullLines = 0; line < lastValued && fullLines < 2; line++) {
    const texts = lines.texts[line].filter((cross) => isValued.has(cross)).length;
    const labels = texts + lines.either[line];
    if (texts > 0 && labels > lines.number[line] && 2 * labels >= crosses.length - (crosses.length > 3 ? 1 : 0))
      candidates.push(line);
    else if (2 * (lines.number[line] + lines.either[line]) >= crosses.length) fullLines += candidates.length ? 2 : 1;
  }
  // A line of units under the headings repeats one word. Modes repeat too, but not just one.
  const isUnits = (line: number): boolean => {
    if (candidates.length < 2) return false;
    const labels = lines.texts[line].filter(
      (cross) => isValued.has(cross) && !isQuantityLabel(lines.cell(line, cross)),
    );
    const isNote =
      2 * labels.filter((cross) => /[/(€$£]|\bper\b/.test(textOf(lines.cell(line, cross)))).length > labels.length;
    return labels.length > 1 && isNote && hasRepeats(labels.map((cross) => lines.cell(line, cross)));
  };
  const named = candidates.filter((line) => !isUnits(line));
  if (candidates.length) return named.length ? named.reverse() : candidates.slice(-1);
  return labelsAfter(lines, lastValued + 1, crosses.length);
}

/** The label of a crossing line. Where its cell is empty, a merged label may stand one or two lines earlier. */
export function labelOf(lines: Lines, labels: number, cross: number): string {
  if (labels === NONE) return "";
  const own = lines.cell(labels, cross);
  if (!isBlank(own) && own !== 0) return textOf(own);
  const merged = [labels - 1, labels - 2].find((line) => lines.kind(line, cross) === "text");
  return merged === undefined ? "" : textOf(lines.cell(merged, cross));
}

/** The labels written once per group on the line before `labels`, carried across each group. */
export function groupLabels(lines: Lines, labels: number, crosses: number[]): string[] | undefined {
  const isLabel = (line: number, cross: number): boolean => !["blank", "zero"].includes(lines.kind(line, cross));
  const line = [labels - 1, labels - 2].find((candidate) => crosses.some((cross) => isLabel(candidate, cross)));
  if (line === undefined) return undefined;
  // A label centred over its group still belongs to all of it: a group ends where its first mode comes round again.
  const written = crosses.filter((cross) => isLabel(line, cross));
  const starts = crosses.filter((cross) => keyOf(lines.cell(labels, cross)) === keyOf(lines.cell(labels, crosses[0])));
  const isCentred = written[0] !== crosses[0];
  if (isCentred && starts.length !== written.length) return undefined;
  let group = -1;
  return crosses.map((cross) => {
    if ((isCentred ? starts : written)[group + 1] === cross) group++;
    return textOf(lines.cell(line, written[group]));
  });
}
