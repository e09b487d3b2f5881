import { kindOf } from "../cells/survey";
import type { Equations } from "../core/equations";
import { cleanPlan } from "../core/given-plan";
import { oncePer } from "../core/memo";
import { Refusal } from "../core/refusal";
import { columnsOf } from "../core/system";
import { type ItemCells, numbersIn, refuseStrays } from "../model/item-cells";
import type { Model } from "../model/model";
import type { OptionName, Options } from "../read/options";
import { describeFault } from "./failures";
import { scheduledFlows } from "./scheduled-flows";

/** The cells of an option that is laid out like the costs, and is given once. */
export function oneLikeCosts(model: Model, options: Options, name: OptionName): ItemCells | undefined {
  const sets = model.cellsLike(options.ranges(name), name);
  if (sets.length > 1) throw new Refusal(`The option "${name}" is given twice. Keep one.`);
  return sets[0];
}

/** Filling in a schedule takes a solve, and one question asks for it several times. */
const remembered = oncePer((cells: ItemCells) => oncePer((model: Model) => scheduledFlows(model, cells.sums!)));

/** A flow for each column of the system, as written and unchecked. Those that follow from the lanes' are `NaN`. */
export function readFlows(model: Model, cells: ItemCells): Float64Array {
  if (model.schedule) return remembered(cells)(model);
  const flows = numbersIn(model, cells, "flow", 0, NaN).map((flow, item) =>
    item < model.items.choices ? flow || 0 : flow,
  );
  if (columnsOf(model.system) === flows.length) return flows;
  const all = new Float64Array(columnsOf(model.system)).fill(NaN);
  all.set(flows);
  return all;
}

export const refuseStrayFlows = (model: Model, cells: ItemCells): void =>
  refuseStrays(model.values, cells, "flow", (cell) => kindOf(cell) === "number" && !(Math.abs(Number(cell)) < 1e-6));

/** A user's flows, checked against the quantities and freed of Solver's noise. */
export function readPlan(model: Model, equations: Equations, cells: ItemCells): Float64Array {
  refuseStrayFlows(model, cells);
  const plan = cleanPlan(equations, readFlows(model, cells));
  if (plan instanceof Float64Array) return plan;
  throw new Refusal(
    `The plan is infeasible: ${describeFault(plan, model)}. Correct the flows, or leave out "plan" to analyse the best one.`,
    "#N/A",
  );
}
