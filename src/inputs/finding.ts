// Which typed numbers stand behind a model, and which one a user means by a name.
import { addressOf, type Area, cellCount, holds, overlap, parseAddress, quoted } from "../cells/cells";
import { keyOf } from "../cells/names";
import { listOf } from "../cells/phrases";
import { sheetNamed, shownAt } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import type { Precedent, Precedents } from "../formulas/precedents";
import { Reach } from "../formulas/reach";
import { areasIn, cellKey, cellOn, cellsIn } from "../formulas/references";
import { MOST_INPUTS } from "../formulas/tape";
import { labelOf, namesOfCells } from "./labels";
import type { Origin } from "./origin";

/** With no more typed numbers than this behind a model, each is worth a look. */
const FEW = 12;
/** A number that reaches far fewer cells than the widest one is a lane's or a customer's own figure. */
const LEAST_SHARE = 0.02;
/** Finding a label walks up the number's column, so a long list of distances is not labelled to its end. */
const MOST_LABELLED = 3000;
/** Places do not move. */
const COORDINATE = /\b(lat|latitude|lon|lng|longitude|earth)\b/i;

interface Typed {
  cell: Area;
  /** About how many of the model's cells it reaches. */
  weight: number;
  isAnchored?: boolean;
}

/** The cells with a formula in the model's ranges. */
export function formulasIn({ areas }: Origin, precedents: Precedents): Precedent[] {
  const cells = areas.flatMap((area) => {
    if (!Object.keys(precedents.sheetOf(area).sheet.formulas).length) return [];
    const own = precedents.of(area);
    return cellCount(area) > 1 ? own.uses : own.formula ? own : [];
  });
  return [...new Set(cells)];
}

/** Each of the model's cells passes a weight of 1 to all that it uses. The numbers of a range share theirs. */
function typedBehind(precedents: Precedents, roots: Precedent[]): Typed[] {
  const weights = new Float64Array(precedents.all.length);
  for (const { index } of roots) weights[index] = 1;
  const typed = new Map<string, Typed>();
  const isNumber = (cell: Area): boolean =>
    typeof shownAt(precedents.sheetOf(cell).sheet, cell.top, cell.left) === "number";
  for (const { area, uses, index, formula, isAnchored } of precedents.all.toReversed()) {
    const weight = Math.min(weights[index], roots.length);
    if (!weight) continue;
    for (const used of new Set(uses)) weights[used.index] += weight;
    const isRange = cellCount(area) > 1;
    const filled = formula || (isRange && weight < 2) ? undefined : overlap(area, precedents.sheetOf(area).used);
    const numbers = filled ? cellsIn(filled).filter(isNumber) : [];
    if (isRange && weight < numbers.length) continue;
    for (const cell of numbers) {
      if (precedents.sourceOf(cell)) continue;
      const own = typed.get(cellKey(cell)) ?? { cell, weight: 0 };
      own.weight += weight / numbers.length;
      own.isAnchored ||= isAnchored && !isRange;
      typed.set(cellKey(cell), own);
    }
  }
  return [...typed.values()].sort(
    (a, b) => b.weight - a.weight || Number(!!b.isAnchored) - Number(!!a.isAnchored) || a.cell.top - b.cell.top,
  );
}

/** The labelled numbers that reach many of the model's cells, the widest first. `isFigure` tells a cost or a quantity. */
export function offeredInputs(
  { workbook, decisions = [] }: Origin,
  precedents: Precedents,
  roots: Precedent[],
  isFigure: (cell: Area) => boolean,
): Area[] {
  const isDecision = ({ sheet, top, left }: Area): boolean =>
    decisions.some((area) => area.sheet === sheet && holds(area, top, left));
  const typed = typedBehind(precedents, roots).filter(({ cell }) => !isFigure(cell) && !isDecision(cell));
  const names = namesOfCells(workbook);
  const labelled: Typed[] = [];
  for (const own of typed.slice(0, MOST_LABELLED)) {
    if (labelled.length === MOST_INPUTS) break;
    if (own.weight < 2 && !own.isAnchored && typed.length > FEW) continue;
    const label = labelOf(workbook, own.cell, names);
    if (label === undefined ? own.isAnchored : !COORDINATE.test(label)) labelled.push(own);
  }
  const reach = new Reach(
    precedents,
    labelled.map(({ cell }) => [cell]),
  );
  const counts = labelled.map(({ weight }, at) =>
    Math.min(weight, roots.filter((root) => reach.groupsAt(root) & (1 << at)).length),
  );
  const least = typed.length > FEW ? Math.max(2, LEAST_SHARE * Math.max(...counts)) : 0;
  return [...labelled.keys()]
    .filter((at) => labelled[at].isAnchored || counts[at] >= least)
    .sort((a, b) => Number(!!labelled[b].isAnchored) - Number(!!labelled[a].isAnchored) || counts[b] - counts[a])
    .map((at) => labelled[at].cell);
}

export interface Labelled {
  cell: Area;
  label: string;
}

/** The typed numbers that can be asked for by their labels, the widest first. */
export function labelledBehind({ workbook }: Origin, precedents: Precedents, roots: Precedent[]): Labelled[] {
  const names = namesOfCells(workbook);
  return typedBehind(precedents, roots)
    .slice(0, MOST_LABELLED)
    .flatMap(({ cell }) => {
      const label = labelOf(workbook, cell, names);
      return label ? { cell, label } : [];
    });
}

/** The cell that an address, a defined name or a label means. It must hold a number. */
export function cellNamed(
  { workbook, areas }: Origin,
  precedents: Precedents,
  labelled: () => Labelled[],
  text: string,
): Area {
  const address = parseAddress(text);
  if (address?.sheet) sheetNamed(workbook, address.sheet);
  let cells = address && !address.sheet ? [] : areasIn(workbook, text, cellOn(areas[0].sheet));
  if (cells.length !== 1 || (!address && !/^[^\s,()]+$/.test(text))) {
    const [typed, labels] = [labelled().map(({ cell }) => cell), labelled().map(({ label }) => label)];
    const startsWith = (label: string): boolean => keyOf(label.split(/\s*[,([]/)[0]) === keyOf(text);
    cells = typed.filter((_, at) => keyOf(labels[at]) === keyOf(text));
    if (!cells.length) cells = typed.filter((_, at) => startsWith(labels[at]));
    if (!cells.length && address && workbook.sheets.length === 1) cells = [{ ...address, sheet: areas[0].sheet }];
    const known = listOf([...new Set(labels)].map(quoted), 6);
    if (!cells.length)
      throw new Refusal(
        `No input is called ${quoted(text)}. Give its cell with the sheet, like Assumptions!B2${known && `, or one of ${known}`}.`,
      );
  }
  const [cell] = cells;
  if (cells.length > 1)
    throw new Refusal(
      `${quoted(text)} could be ${listOf(
        cells.map((own) => addressOf(own)),
        4,
        "or",
      )}. Give the cell.`,
    );
  if (cellCount(cell) > 1) throw new Refusal(`${addressOf(cell)} is a range, and an input is one cell.`);
  const value = shownAt(precedents.sheetOf(cell).sheet, cell.top, cell.left);
  if (typeof value !== "number")
    throw new Refusal(`${addressOf(cell)} is ${quoted(value)}, and an input must be a number. Choose another cell.`);
  return cell;
}
