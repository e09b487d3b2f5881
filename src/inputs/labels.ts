import { addressOf, type Area, type Cell, cellCount, isBlank, textOf } from "../cells/cells";
import { sheetNamed, valueAt, type Workbook } from "../cells/workbook";
import { areasIn, cellKey, cellOn } from "../formulas/references";

const FARTHEST = 12;
const LONGEST = 60;
const PLAIN_HEADING = /^(values?|amounts?|inputs?|assumptions?|base|today|now|current|wert|valeur|valor)$/i;

const isText = (cell: Cell): boolean => typeof cell === "string" && /\p{L}/u.test(cell);
const tidied = (cell: Cell): string =>
  textOf(cell)
    .replace(/\s*[:=]$/, "")
    .slice(0, LONGEST);

/** The defined names of single cells, by cell. */
export function namesOfCells(workbook: Workbook): Map<string, string> {
  return new Map(
    workbook.names.flatMap(({ name, sheet, formula }) => {
      if (/^(solver_|_xl)/i.test(name) || !/^=?[^(+*/]+!\$[A-Z]+\$\d+$/i.test(formula)) return [];
      const [area] = areasIn(workbook, formula, cellOn(sheet ?? workbook.sheets[0].name));
      return area && cellCount(area) === 1 ? [[cellKey(area), name] as const] : [];
    }),
  );
}

/** What the sheet calls a number: the text beside it, or in a table its column's heading and its row's name. */
export function labelOf(workbook: Workbook, cell: Area, names: Map<string, string>): string | undefined {
  const sheet = sheetNamed(workbook, cell.sheet);
  const { top, left } = cell;
  let beside = left - 1;
  // One empty column may stand between a label and its number.
  if (isBlank(valueAt(sheet, top, beside)) && isBlank(valueAt(sheet, top, beside - 2))) beside--;
  while (typeof valueAt(sheet, top, beside) === "number" && left - beside < FARTHEST) beside--;
  // A unit or a second name may stand between the label and the number.
  const texts: string[] = [];
  for (; isText(valueAt(sheet, top, beside)) && texts.length < 2; beside--)
    texts.unshift(tidied(valueAt(sheet, top, beside)));
  let above = top - 1;
  while (typeof valueAt(sheet, above, left) === "number") above--;
  const heading = isText(valueAt(sheet, above, left)) ? tidied(valueAt(sheet, above, left)) : "";
  if (texts.length) {
    const isTable = heading && !PLAIN_HEADING.test(heading);
    return isTable ? `${heading}, ${texts.join(" ")}` : texts.join(", ");
  }
  const isAlone = above === top - 1 && typeof valueAt(sheet, top + 1, left) !== "number";
  return names.get(cellKey(cell))?.replaceAll("_", " ") ?? (isAlone && heading ? heading : undefined);
}

/** Two inputs with one label are told apart by their cells. */
export function distinctLabels(workbook: Workbook, cells: Area[]): string[] {
  const names = namesOfCells(workbook);
  const labels = cells.map((cell) => labelOf(workbook, cell, names));
  return labels.map((label, at) => {
    if (label === undefined) return addressOf(cells[at]);
    return labels.filter((other) => other === label).length > 1 ? `${label} (${addressOf(cells[at])})` : label;
  });
}
