import { type Area, type Block, cellCount, overlap, textOf } from "../../cells/cells";
import { kindOf, type Lines, survey } from "../../cells/survey";
import { UNCALCULATED } from "../../cells/values";
import { blockOn, type Sheet, shownAt, valueAt } from "../../cells/workbook";
import { joinedDown, joinedSideways } from "./gaps";
import { piecesOf } from "./pieces";
import { cutAtHeadings, cutAtNames } from "./touching";

/** A block of cells that belong together, with a number among them. It has no meaning yet. */
export interface Region {
  sheet: Sheet;
  area: Area;
  block: Block;
  rows: Lines;
  /** The words that stand apart just above it. */
  title: string;
}

/** For the first heading of a result of ours, the others of which it has one. */
const RESULT_HEADINGS: Record<string, string[]> = {
  Measure: ["Value"],
  From: ["Lowest", "Flow change", "Lowest change", "Flow low", "Best flow"],
  Kind: ["Lowest", "Flow change", "Lowest change", "Flow low", "Best flow"],
  Within: ["Worst loss"],
  Group: ["Lowest change"],
  Closed: ["Who goes short"],
  Step: ["Step saves"],
};

/** The spill of a TP formula has lanes and costs too, but is no model. */
function isOwnResult(sheet: Sheet, { top, left, right }: Area): boolean {
  const headings = Array.from({ length: Math.min(right - left + 1, 20) }, (_, at) => valueAt(sheet, top, left + at));
  const isOurs = ([first, others]: [string, string[]]): boolean =>
    headings[0] === first && others.some((own) => headings.includes(own));
  return (
    /^(?:_xl\w+?[._])*TP[._](?!FUZZYRANK)[A-Z]/i.test(sheet.formulas[`${top},${left}`] ?? "") ||
    Object.entries(RESULT_HEADINGS).some(isOurs)
  );
}

export function regionAt(sheet: Sheet, area: Area, title = ""): Region {
  const block = blockOn(sheet, area);
  // A formula that was never calculated stands where a number will.
  const cells = sheet.isUncalculated
    ? block.cells.map((row) => row.map((cell) => (cell === UNCALCULATED ? 1 : cell)))
    : block.cells;
  return { sheet, area, block, rows: survey(cells), title };
}

function titleAbove(sheet: Sheet, area: Area, labels: Area[]): string {
  const above = { ...area, top: area.top - 3, bottom: area.top - 1 };
  const piece = labels.findLast((own) => overlap(own, above));
  const cells = piece ? blockOn(sheet, piece).cells.flat() : [];
  return textOf(cells.find((cell) => kindOf(cell) === "text"));
}

export const hasNumbers = ({ rows }: Region): boolean => rows.number.some(Boolean) || rows.zero.some(Boolean);

/** The regions of a sheet in reading order, those without a number too. Empty rows and columns inside a table do not end it. */
export function regionsOf(sheet: Sheet): Region[] {
  const pieces = piecesOf(sheet)
    .filter((area) => !isOwnResult(sheet, area))
    .flatMap((area) => cutAtHeadings(sheet, area));
  const areas = joinedDown(sheet, joinedSideways(sheet, joinedDown(sheet, pieces))).flatMap((area) =>
    cutAtNames(sheet, area),
  );
  const labels = areas.filter(
    (area) =>
      cellCount(area) <= 6 && area.left === area.right && kindOf(shownAt(sheet, area.top, area.left)) === "text",
  );
  return areas
    .sort((a, b) => a.top - b.top || a.left - b.left)
    .map((area) => regionAt(sheet, area, titleAbove(sheet, area, labels)));
}
