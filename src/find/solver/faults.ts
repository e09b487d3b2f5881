import { type Area, cellCount } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import { addressOn } from "./labels";
import { ErrorValue, type FormulaFault, NotLinear } from "../../formulas/forms";
import { type SavedModel, Unsupported } from "./names";

/** Fewer decision cells than this are no table of shipments. */
const SMALLEST_TABLE = 4;
const LONGEST_TERM = 80;

/**
 * Says why a model is not imported, and what any other reading of the sheet leaves out. `cells` are those that it
 * reads, where a table among them would be another model.
 */
export function refusalOf(saved: SavedModel, cause: string, fix: string, cells: Area[] = []): Unsupported {
  const { sheet, constraints, decisions } = saved;
  const dropped = constraints.length
    ? ` and its constraint${constraints.length > 1 ? "s" : ""} ${listOf(
        constraints.map(({ text }) => text),
        6,
      )}`
    : "";
  const isTable = decisions.reduce((count, area) => count + cellCount(area), 0) >= SMALLEST_TABLE;
  return new Unsupported(
    `The Solver model on ${sheet} ${cause}. ${fix} Without the import, its objective${dropped} ${dropped ? "are" : "is"} left out.`,
    isTable ? cells : [],
  );
}

/** `part` is the objective or the constraint that was being followed. */
export function formulaRefusal(saved: SavedModel, fault: FormulaFault, part: string, cells: Area[]): Unsupported {
  const { cell, term = "", message } = fault;
  const short = term.replaceAll("$", "").replace(new RegExp(`(?<=^.{${LONGEST_TERM}}).{4,}`), "...");
  const where = cell && addressOn(saved.sheet, cell);
  const cause = short ? `${where ? `in ${where}, ` : ""}${short} ${message}` : `${where ?? "it"} ${message}`;
  const needs = where && part.endsWith(` ${where}`) ? "" : `, and ${part} depends on it`;
  if (fault instanceof ErrorValue) return refusalOf(saved, `has an error: ${cause}${needs}`, "Mend that cell.");
  return fault instanceof NotLinear
    ? refusalOf(
        saved,
        `is not linear: ${cause}${needs}`,
        "Only sums of decision cells times numbers can be analysed.",
        cells,
      )
    : refusalOf(
        saved,
        `cannot be followed: ${cause}${needs}`,
        "If that part needs no decision cell, give it a cell of its own.",
        cells,
      );
}
