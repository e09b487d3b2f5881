import type { Area } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import type { Workbook } from "../../cells/workbook";
import { formatCount, LIMITS } from "../../core/limits";
import { type Input, literal, type Setup } from "../../read/setup";
import type { SolverModel } from "../../read/solver/imported";
import type { Candidate } from "../candidate";
import { mismatchOf } from "./check";
import { formulaRefusal, refusalOf } from "./faults";
import { Follower, TooMuchWork } from "../../formulas/follower";
import { FormulaFault } from "../../formulas/forms";
import { areasIn, cellOn } from "../../formulas/references";
import { addressOn, Labels } from "./labels";
import { decisionCells, follow, type Followed, type LinearModel, linearModelOf, spanOf } from "./linear-model";
import { readSolverNames, type SavedModel } from "./names";
import { solverModelOf } from "./imported";
import { liveSetup } from "./live";
import { hasStages, type Network } from "./structure/network";
import { Shortage } from "./structure/quantities";
import { networkOf } from "./structure/recognise";

/** The ranges that the objective and the constraints read, directly or through formulas. */
function cellsRead(
  workbook: Workbook,
  { sheet, decisions, objective, constraints }: SavedModel,
  { reach }: Follower,
): Area[] {
  const formulas = [objective, ...constraints.flatMap(({ left, right }) => [left, right])];
  const areas = formulas.flatMap((formula) => areasIn(workbook, formula, cellOn(sheet)));
  for (const area of areas) reach.has(area);
  return [...decisions, ...areas, ...reach.mentioned.values()];
}

/** Whether a table of costs with its supplies and demands says all that the model does. */
const isBareTable = ({ places, choices, rules, constant }: SolverModel): boolean =>
  !(constant || rules.length) &&
  !choices.some((own) => own.floor ?? own.ceiling ?? own.fixed ?? (own.isWhole || own.names[2])) &&
  !places.some((own) => own.fixed ?? own.production ?? own.handling ?? own.isExact);

/** Whether leaving every decision cell at 0 is allowed and best: the sign of a forgotten constraint. */
function isIdle({ variables, rules, isMaximising }: LinearModel): boolean {
  return (
    variables.every(
      ({ floor, ceiling, cost }) => floor === 0 && ceiling >= 0 && (isMaximising ? cost <= 0 : cost >= 0),
    ) && rules.every((rule) => spanOf(rule)[0] <= 0 && spanOf(rule)[1] >= 0)
  );
}

/** Flows that may go below 0 round a loop have no best plan, so nobody means that. */
function raisedNetwork(model: LinearModel, labels: Labels): Network | undefined {
  if (model.variables.some(({ floor, ceiling }) => floor > -Infinity || ceiling < Infinity)) return undefined;
  const network = networkOf({ ...model, variables: model.variables.map((own) => ({ ...own, floor: 0 })) }, labels);
  if (!network || hasStages(network) || network.constraints.length || network.lanes.length < network.places.length)
    return undefined;
  network.notes.push("Solver's model lets shipments go below 0, and so has no best plan. Here they are at least 0.");
  return network;
}

/** The objective's constant as a formula would have it: its cell, or the number if that is typed in. */
function liveConstant({ constant }: LinearModel, { objective, inputs }: Followed): Input | undefined {
  const costs = new Set([...objective.terms.values()].flatMap(({ parts }) => parts.map(({ cell }) => cell)));
  const others = inputs.filter(({ cell }) => !costs.has(cell!));
  if (!others.length) return literal(constant);
  return others.length === 1 && others[0].value === constant ? { area: others[0].cell! } : undefined;
}

function notesOn({ sheet }: LinearModel, { follower }: Followed): string[] {
  const rounded = follower.followed.filter(
    ({ rounding, cell }) => rounding && /ROUND\(/i.test(follower.reach.sourceOf(cell!)!.formula),
  );
  return rounded.length
    ? [`The rounding in ${listOf(rounded.map(({ cell }) => addressOn(sheet, cell!)))} is left out.`]
    : [];
}

function importModel(workbook: Workbook, saved: SavedModel, follower: Follower, followed: Followed): Candidate {
  const { sheet, decisions } = saved;
  const cells = cellsRead(workbook, saved, follower);
  const refuse = (cause: string, fix: string, guarded?: Area[]): never => {
    throw refusalOf(saved, cause, fix, guarded);
  };
  const notes: string[] = [];
  const model = linearModelOf(saved, followed, notes);
  const different = saved.constraints.find(({ kind }) => kind === "all different");
  if (different)
    refuse(`is not linear: it has the constraint ${different.text}`, "Use binary cells in its place.", cells);
  const labels = new Labels(workbook, followed.cells);
  const network = raisedNetwork(model, labels) ?? networkOf(model, labels);
  const solver = solverModelOf(model, network, decisions, labels);
  const guarded = network && !hasStages(network) && isBareTable(solver) ? [] : cells;
  const mismatch = mismatchOf(model, followed);
  if (mismatch)
    refuse(`does not reproduce the sheet: ${mismatch}`, "Recalculate the workbook (Ctrl+Alt+F9) and save it.", guarded);
  if (saved.goal === "target") refuse("aims at a target value", "Choose Min or Max in Solver.", guarded);
  if (isIdle(model))
    refuse(
      "is best with every decision cell at 0, as no constraint asks for anything",
      "Check its signs and its goal.",
    );

  const live = liveSetup(workbook, solver, labels, model.constant ? liveConstant(model, followed) : undefined);
  const options = solver.tables.map((area): Setup["options"][number] => ["shipments", { area }]);
  if (model.isMaximising) options.push(["goal", literal("max")]);
  notes.push(...notesOn(model, followed), ...(network?.notes ?? []));
  const setup = { ranges: [], options, solver: { ...solver, live } };
  return { title: `Solver model on ${sheet}`, sheet, setup, isSolver: true, notes, cells };
}

/** The sheet's Solver model. Throws `Stale` or `Unsupported` rather than import part of one. */
export function solverCandidate(workbook: Workbook, sheet: string): Candidate {
  const saved = readSolverNames(workbook, sheet);
  const follower = new Follower(workbook, saved.decisions, decisionCells(saved));
  let part = "";
  try {
    try {
      return importModel(
        workbook,
        saved,
        follower,
        follow(saved, follower, (own) => (part = own)),
      );
    } catch (error) {
      if (error instanceof Shortage)
        throw refusalOf(saved, `has no plan: ${error.message}`, "Change a quantity or a sign.");
      throw error instanceof FormulaFault
        ? formulaRefusal(saved, error, part, cellsRead(workbook, saved, follower))
        : error;
    }
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
    const cause = `has formulas that take over ${formatCount(LIMITS.formulaSteps)} steps to follow, at ${part}`;
    throw refusalOf(saved, cause, "Sum with SUMIF, over only the cells of the model.", [
      ...follower.reach.mentioned.values(),
    ]);
  }
}
