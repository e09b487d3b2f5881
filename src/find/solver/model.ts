import type { Area } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import type { Workbook } from "../../cells/workbook";
import { formatCount, LIMITS } from "../../core/limits";
import { type Input, literal, type Setup } from "../../read/setup";
import { type Candidate, tryModel } from "../candidate";
import { mismatchOf } from "./check";
import { copiedNetwork, copiedProgram } from "./copied";
import { formulaRefusal, refusalOf } from "./faults";
import { Follower, TooMuchWork } from "../../formulas/follower";
import { type Form, FormulaFault } from "../../formulas/forms";
import { areasIn, cellOn } from "../../formulas/references";
import { addressOn, Labels } from "./labels";
import { decisionCells, follow, type Followed, type LinearModel, linearModelOf, spanOf } from "./linear-model";
import { readSolverNames, type SavedModel } from "./names";
import { ownRanges } from "./own-ranges";
import { isSameModel } from "./same-model";
import { exactPlaces, hasStages, type Network } from "./structure/network";
import { Shortage } from "./structure/quantities";
import { networkOf } from "./structure/recognise";
import { withStocks } from "./structure/stocks";

/** A model with the network that it is, if it is one. */
interface Recognised {
  model: LinearModel;
  network?: Network;
}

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
function isBareTable({ model, network }: Recognised): boolean {
  if (!network || model.constant || hasStages(network)) return false;
  const { lanes, places, modes, constraints } = network;
  return (
    modes.length + constraints.length + exactPlaces(network).length === 0 &&
    lanes.every(({ floor, ceiling, fixed, isWhole }) => !floor && ceiling === Infinity && !fixed && !isWhole) &&
    places.every(({ fixed, unitCost }) => !fixed && !unitCost)
  );
}

/** Whether leaving every decision cell at 0 is allowed and best: the sign of a forgotten constraint. */
function isIdle({ variables, rules, isMaximising }: LinearModel): boolean {
  return (
    variables.every(
      ({ floor, ceiling, cost }) => floor === 0 && ceiling >= 0 && (isMaximising ? cost <= 0 : cost >= 0),
    ) && rules.every((rule) => spanOf(rule)[0] <= 0 && spanOf(rule)[1] >= 0)
  );
}

function recognise(
  workbook: Workbook,
  saved: SavedModel,
  followed: Followed,
  model: LinearModel,
  labels: Labels,
): Recognised {
  if (model.variables.every(({ floor, ceiling }) => floor === -Infinity && ceiling === Infinity)) {
    const raised = { ...model, variables: model.variables.map((own) => ({ ...own, floor: 0 })) };
    const network = networkOf(raised, labels);
    // Flows that may go below 0 round a loop have no best plan, so nobody means that.
    if (
      network &&
      !hasStages(network) &&
      !network.constraints.length &&
      network.lanes.length >= network.places.length
    ) {
      network.notes.push(
        "Solver's model lets shipments go below 0, and so has no best plan. Here they are at least 0.",
      );
      return { model: raised, network };
    }
  }
  const network = networkOf(model, labels);
  if (network && !network.constraints.length) return { model, network };
  const objectiveWith = (cells: Area[]): Form | undefined => {
    try {
      const follower = new Follower(workbook, [...saved.decisions, ...cells], [...followed.cells, ...cells]);
      return follower.formsOf(saved.objective, saved.sheet).forms[0];
    } catch (error) {
      if (error instanceof FormulaFault) return undefined;
      throw error;
    }
  };
  const stocked = withStocks(model, { followed: followed.follower.followed, objectiveWith });
  const other = stocked && networkOf(stocked, labels);
  const isBetter = other && other.constraints.length < (network?.constraints.length ?? Infinity);
  return isBetter ? { model: stocked, network: other } : { model, network };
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

function importModel(
  workbook: Workbook,
  saved: SavedModel,
  follower: Follower,
  onPart: (part: string) => void,
): Candidate {
  const { sheet, decisions } = saved;
  const followed = follow(saved, follower, onPart);
  const cells = cellsRead(workbook, saved, follower);
  const notes: string[] = [];
  const plain = linearModelOf(saved, followed, notes);
  notes.push(...notesOn(plain, followed));
  const different = saved.constraints.find(({ kind }) => kind === "all different");
  if (different)
    throw refusalOf(
      saved,
      `is not linear: it has the constraint ${different.text}`,
      "Use binary cells in its place.",
      cells,
    );
  const labels = new Labels(workbook, followed.cells);
  const found = recognise(workbook, saved, followed, plain, labels);
  const guarded = isBareTable(found) ? [] : cells;
  const mismatch = mismatchOf(plain, followed);
  if (mismatch)
    throw refusalOf(
      saved,
      `does not reproduce the sheet: ${mismatch}`,
      "Recalculate the workbook (Ctrl+Alt+F9) and save it.",
      guarded,
    );
  if (saved.goal === "target")
    throw refusalOf(saved, "aims at a target value", "Choose Min or Max in Solver.", guarded);
  if (isIdle(plain))
    throw refusalOf(
      saved,
      "is best with every decision cell at 0, as no constraint asks for anything",
      "Check its signs and its goal.",
    );

  const complete = (setup: Setup, constant: Input | undefined, more: string[] = []): Candidate => {
    if (constant) setup.options.push(["constant", constant]);
    if (plain.isMaximising) setup.options.push(["goal", literal("max")]);
    return { title: `Solver model on ${sheet}`, sheet, setup, isSolver: true, notes: [...notes, ...more], cells };
  };
  const constantOf = ({ constant }: LinearModel): Input | undefined => (constant ? literal(constant) : undefined);
  const { model, network } = found;
  const sizeOf = (rules: number, columns: number): number => rules * (columns + 3);
  if (network && sizeOf(network.constraints.length, network.lanes.length) <= LIMITS.inputCells) {
    const constant = model.constant ? liveConstant(model, followed) : undefined;
    const live = constant || !model.constant ? ownRanges(workbook, network, decisions, labels) : undefined;
    if (live) return complete(live, constant, network.notes);
    const copy = copiedNetwork(network, sheet, labels);
    const read = tryModel(workbook, copy);
    if (typeof read !== "string" && isSameModel(read, network, (choice) => network.lanes[choice]))
      return complete(copy, constantOf(model), network.notes);
  }
  if (sizeOf(plain.rules.length, plain.variables.length) > LIMITS.inputCells) {
    const size = `${formatCount(plain.rules.length)} rules by ${formatCount(plain.variables.length)} decision cells`;
    throw refusalOf(
      saved,
      `is no network, and its ${size} are over the limit of ${formatCount(LIMITS.inputCells)} coefficients`,
      "Split the model.",
      cells,
    );
  }
  return complete(copiedProgram(plain, labels), constantOf(plain));
}

/** The sheet's Solver model. Throws `Stale` or `Unsupported` rather than import part of one. */
export function solverCandidate(workbook: Workbook, sheet: string): Candidate {
  const saved = readSolverNames(workbook, sheet);
  const follower = new Follower(workbook, saved.decisions, decisionCells(saved));
  let part = "";
  try {
    try {
      return importModel(workbook, saved, follower, (own) => (part = own));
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
