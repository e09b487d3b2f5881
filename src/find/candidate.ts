import { addressOf, type Area, sameRow } from "../cells/cells";
import { blockAt, type Sheet, type Workbook } from "../cells/workbook";
import { attempt } from "../core/refusal";
import type { Model } from "../model/model";
import { readModel } from "../read/model";
import { splitArguments } from "../read/options";
import { areasOf, type Inputs, inputsOf, type Setup } from "../read/setup";
import type { Answer, Derived, RoleChoice, TableReading } from "./reading";

/** A model found in a workbook. */
export interface Candidate {
  title: string;
  sheet: string;
  /** Its first table of rates. Solver's model has none, and is known by its sheet. */
  area?: Area;
  setup: Setup;
  /** Whether it comes from the sheet's Solver model. */
  isSolver: boolean;
  /** What the user must know beside the answer: what was counted, and numbers that were not used. */
  notes: string[];
  /** The areas behind it that its setup does not name, such as those that Solver's objective and rules read. */
  cells?: Area[];
  /** Whether it is a table without the rules that Solver has on it. Such a model is never chosen unasked. */
  isPartial?: boolean;
  /** Its tables, with the role of each column. */
  tables?: TableReading[];
  derived?: Derived;
  /** The tables of rules that were found for it. */
  ruleTables?: Area[];
  /** The other sheets that hold the same model, and could be its scenarios. */
  copies?: string[];
  /** Why it cannot be analysed as it stands, or what the user must settle first. */
  fault?: string;
  /** Whether the fault lies in the roles, so that no range or option can mend it. */
  isInDoubt?: boolean;
  /** The ways to settle that. With no fault, other readings that the user may want. */
  answers?: Answer[];
  /** Where the costs that were picked are its whole table: the roles that say the same. */
  pickedRoles?: RoleChoice[];
}

const lastAsked = new WeakMap<Sheet, { sheets: Sheet[]; solver: Setup["solver"]; key: string; inputs: Inputs }>();

/** A setup's cells. The latest are remembered with their model, as the one that is found is read again to be solved. */
export function inputsIn(workbook: Workbook, setup: Setup): Inputs {
  const [{ sheets, culture }, { solver, ranges, options, preface, copies }] = [workbook, setup];
  const [key, last] = [JSON.stringify([culture, ranges, options, preface, copies]), lastAsked.get(sheets[0])];
  if (last?.key === key && last.solver === solver && sameRow(last.sheets, sheets)) return last.inputs;
  const inputs = inputsOf(setup, (area) => blockAt(workbook, area), culture);
  if (sheets.length) lastAsked.set(sheets[0], { sheets, solver, key, inputs });
  return inputs;
}

/** The model that a setup reads as, or why it does not. */
export function tryModel(workbook: Workbook, setup: Setup): Model | string {
  const inputs = inputsIn(workbook, setup);
  const { ranges, options, ...rest } = inputs;
  return attempt(() => (inputs.model ??= readModel({ ...rest, ...splitArguments(ranges, options) })));
}

/** Why a setup does not read, always with a place in the workbook. */
export function faultIn(workbook: Workbook, setup: Setup): string | undefined {
  const [read, [area]] = [tryModel(workbook, setup), areasOf(setup)];
  if (typeof read !== "string") return undefined;
  return !area || /\S![A-Z]+\d/.test(read) ? read : `${addressOf(area)}: ${read}`;
}
