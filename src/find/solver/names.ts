import { type Area, cellCount } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { formatCount, LIMITS } from "../../core/limits";
import type { Workbook } from "../../cells/workbook";
import { areasIn, cellOn, definitionOf } from "../../formulas/references";

const KINDS = ["<=", "=", ">=", "integer", "binary", "all different"] as const;
const GOALS = ["max", "min", "target"] as const;

/** A line of Solver's list of constraints. Its sides are formulas. */
export interface Constraint {
  left: string;
  kind: (typeof KINDS)[number];
  right: string;
  /** As Solver shows it, for messages. */
  text: string;
}

/** What Solver's dialog holds. */
export interface SavedModel {
  sheet: string;
  decisions: Area[];
  objective: string;
  goal: (typeof GOALS)[number];
  constraints: Constraint[];
  /** Whether decision cells with no lower bound of their own are at least 0. */
  isNonNegative: boolean;
}

/** Solver's names no longer make a model. */
export class Stale extends Error {}

/** A Solver model that we cannot import. A table among `cells` would answer another model, and must not stand in unasked. */
export class Unsupported extends Error {
  constructor(
    message: string,
    readonly cells: Area[] = [],
  ) {
    super(message);
  }
}

export const stale = (sheet: string, cause: string): Stale =>
  new Stale(`The Solver model on ${sheet} is out of date: ${cause}. None of its constraints is applied.`);

/** A name that belongs to the whole workbook is the model of the sheet that it points at. */
export function hasSolverModel(workbook: Workbook, sheet: string): boolean {
  return workbook.names.some(
    (own) =>
      keyOf(own.name) === "solver_adj" &&
      keyOf(own.sheet ?? areasIn(workbook, own.formula, cellOn(sheet))[0]?.sheet ?? sheet) === keyOf(sheet),
  );
}

/** A formula without its anchors and without the name of its own sheet. */
export function shortened(formula: string, sheet: string): string {
  const prefixes = [`'${sheet.replaceAll("'", "''")}'!`, `${sheet}!`];
  return prefixes.reduce((text, prefix) => text.replaceAll(prefix, ""), formula).replaceAll("$", "");
}

/** Reads the hidden names in which Solver saves a sheet's model. Constraints beyond `solver_num` are leftovers. */
export function readSolverNames(workbook: Workbook, sheet: string): SavedModel {
  const named = (name: string): string | undefined => definitionOf(workbook, `solver_${name}`, sheet);
  const required = (name: string, what: string): string => {
    const formula = named(name);
    if (!formula) throw stale(sheet, `${what} is missing`);
    if ((definitionOf(workbook, formula, sheet) ?? formula).includes("#REF!"))
      throw stale(sheet, `${what} was deleted (#REF!)`);
    return formula;
  };
  const decisions = areasIn(workbook, required("adj", "its range of decision cells"), cellOn(sheet));
  if (!decisions.length) throw stale(sheet, "its decision cells no longer exist");
  if (decisions.reduce((count, area) => count + cellCount(area), 0) > LIMITS.solverCells)
    throw new Unsupported(
      `The Solver model on ${sheet} has over ${formatCount(LIMITS.solverCells)} decision cells, so none of its constraints is applied.`,
    );
  const objective = required("opt", "its objective cell");
  const constraints: Constraint[] = [];
  for (let number = 1; number <= Number(named("num")); number++) {
    const part = (name: string): string => required(`${name}${number}`, `constraint ${number}`);
    const [left, kind] = [part("lhs"), KINDS[Number(part("rel")) - 1]];
    if (!kind) throw stale(sheet, `constraint ${number} has no sign`);
    const right = kind.includes("=") ? part("rhs") : "";
    constraints.push({ left, kind, right, text: shortened(`${left} ${kind} ${right}`.trim(), sheet) });
  }
  const goal = GOALS[Number(named("typ") ?? 1) - 1] ?? "target";
  return { sheet, decisions, objective, goal, constraints, isNonNegative: Number(named("neg")) !== 2 };
}
