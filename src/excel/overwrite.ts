// Writes columns of values on the user's own sheets, and puts back what was there.
import { addressOf, type Cell, LAST_COLUMN } from "../cells/cells";
import { Refusal } from "../core/refusal";
import { asTyped } from "../report/book";
import type { Strip } from "../report/change/written-plan";
import { readMerges } from "./details";
import { asOneEdit, inExcel, rangeAt } from "./run";

const CELLS_PER_REQUEST = 20_000;
const STRIPS_PER_REQUEST = 100;

/** A strip as it would be typed, with "" for an empty cell. */
export const typed = ({ area, cells }: Strip): Strip => ({ area, cells: cells.map(asTyped) });

export const isEmpty = ({ cells }: Strip): boolean => cells.every((cell) => cell === "");

/** The strips in pieces, and those in requests of a safe size. */
function requestsOf(strips: Strip[]): (Strip & { of: number })[][] {
  const requests: (Strip & { of: number })[][] = [];
  let size = Infinity;
  strips.forEach(({ area, cells }, of) => {
    for (let first = 0; first < cells.length; first += CELLS_PER_REQUEST) {
      const own = cells.slice(first, first + CELLS_PER_REQUEST);
      if (size + own.length > CELLS_PER_REQUEST || requests.at(-1)!.length >= STRIPS_PER_REQUEST) size = 0;
      if (!size) requests.push([]);
      const top = area.top + first;
      requests.at(-1)!.push({ area: { ...area, top, bottom: top + own.length - 1 }, cells: own, of });
      size += own.length;
    }
  });
  return requests;
}

/** What the cells of some strips hold now, as it would be typed. */
export function readTyped(strips: Strip[]): Promise<Strip[]> {
  return inExcel(async (context) => {
    const found = strips.map(({ area }): Strip => ({ area, cells: [] }));
    for (const pieces of requestsOf(strips)) {
      const ranges = pieces.map(({ area }) => rangeAt(context, area).load(["values", "formulas"]));
      await context.sync();
      ranges.forEach(({ values, formulas }, at) =>
        values.forEach(([value]: Cell[], row) => {
          const [formula] = formulas[row] as Cell[];
          const isFormula = typeof formula === "string" && formula.startsWith("=") && formula !== value;
          found[pieces[at].of].cells.push(isFormula ? formula : asTyped(value));
        }),
      );
    }
    return found;
  });
}

/** Refuses cells that Excel would not write one for one. */
export function requireWritable(strips: Strip[]): Promise<void> {
  return inExcel(async (context) => {
    const past = strips.find(({ area }) => area.right >= LAST_COLUMN);
    if (past) throw new Refusal(`The sheet ${past.area.sheet} has no column left. Delete some, then try again.`);
    const ranges = strips.map(({ area }) => rangeAt(context, area).load("rowHidden"));
    await context.sync();
    const hidden = strips.find((_, at) => ranges[at].rowHidden !== false);
    if (hidden)
      throw new Refusal(
        `Some rows of ${addressOf(hidden.area)} are hidden. Clear the filter or unhide them, then try again.`,
      );
    // Solver takes no merged cells, and only its plans come in many strips.
    for (const { area } of strips.length > STRIPS_PER_REQUEST ? [] : strips)
      if ((await readMerges(context, area)).length)
        throw new Refusal(`${addressOf(area)} has merged cells. Unmerge them, then try again.`);
  });
}

export function writeTyped(strips: Strip[]): Promise<void> {
  return asOneEdit(async (context) => {
    for (const pieces of requestsOf(strips)) {
      for (const { area, cells } of pieces) rangeAt(context, area).formulas = cells.map((cell) => [cell]);
      await context.sync();
    }
  });
}
