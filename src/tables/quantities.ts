import type { Table } from "../cells/cells";
import { pricedFor } from "../core/needs-prices";
import { tidy } from "../core/numbers";
import type { Tolerance } from "../core/optimum";
import { Refusal } from "../core/refusal";
import { shadows } from "../core/solve";
import type { Options } from "../read/options";
import type { PlanStudy } from "../study/plan-study";
import { limitUses } from "../study/uses";
import { quantityWeights } from "../study/variation";
import { itemTable } from "./items";

/** A row for each of `uses`, which are all the limits unless a caller needs fewer. */
export function shadowTable(study: PlanStudy, uses = limitUses(study, study.flow())): Table {
  const { model, equations } = study;
  const { optimum } = study.chosen();
  const wanted = new Set(uses.map(({ row }) => row));
  const all = shadows(model.system, optimum.cost.subarray(0, model.items.count), (row) => wanted.has(row));
  const price = (slope: number): number | string => (Number.isNaN(slope) ? "infeasible" : study.totalSign * slope);
  const rows = uses.map(({ limit, row, quantity, used }) => {
    const { priceDown, priceUp, roomDown, roomUp } = all[row];
    const least = limit.kind === "Constraint" ? -Infinity : 0;
    const ends = [-roomDown, roomUp].map((room) => {
      if (room === 0) return quantity;
      // Little of what is used survives being taken from a huge quantity and added again.
      if (Math.abs(quantity + room - used) <= 1e-12 * Math.abs(quantity)) return used;
      const size = Math.max(Math.abs(quantity), limit.kind === "Constraint" ? 0 : equations.magnitude);
      return Math.max(least, tidy(quantity + room, size, 12));
    });
    return [limit.kind, limit.name, quantity, used, price(priceDown), price(priceUp), ...ends];
  });
  return [["Kind", "Name", "Quantity", "Used", "Price down", "Price up", "Lowest", "Highest"], ...rows];
}

export function volumeTable(study: PlanStudy, options: Options): Table {
  const { optimum } = study.chosen();
  const lanes = study.listedItems(options, [optimum.flow]);
  const { lowest, highest, unitCost } = pricedFor("volume", optimum).volume(lanes);
  return itemTable(study.model, lanes, ["Flow", "Lowest change", "Highest change", "Unit cost"], (lane, at) => [
    study.amount(lane, optimum.flow[lane]),
    ...[lowest[at], highest[at]].map((flow) => study.tidyFlow(flow)),
    lowest[at] === 0 && highest[at] === 0 ? "n/a" : study.totalSign * unitCost[at],
  ]);
}

export function quantityTolerance(study: PlanStudy, options: Options): Tolerance {
  if (options.has("accept"))
    throw new Refusal('"accept" is about costs that move. Leave it out with "of","quantities".');
  const { optimum } = study.chosen();
  const weights = quantityWeights(study.model, options);
  return pricedFor("quantityTolerance", optimum).quantityTolerance(weights);
}

/** The tolerance of the costs or, with "of","quantities", of the quantities. */
export const toleranceAsked = (study: PlanStudy, options: Options): Tolerance =>
  options.word("of") === "quantities" ? quantityTolerance(study, options) : study.tolerance(options);
