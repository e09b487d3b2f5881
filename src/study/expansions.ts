// What more room is worth where no slope tells: each limit is loosened by a step, and the model solved again.
import type { Spot } from "../cells/cells";
import { equationsOf, withFloors } from "../core/equations";
import { tidy, totalOf } from "../core/numbers";
import { asOneStep, reportProgress } from "../core/progress";
import { attempt } from "../core/refusal";
import { solverFor } from "../core/solve";
import { AT_LEAST, type System } from "../core/system";
import type { PlanStudy } from "./plan-study";
import { amountsUsed, limitUses } from "./uses";

export const EXPANSION_SHARE = 0.1;
export const MOST_EXPANSIONS = 12;

export interface Expansion {
  name: string;
  spot?: Spot;
  /** As much of the step as the new plan uses: below 0 for a least amount that is lowered. */
  units: number;
  /** How much better the total gets. */
  gain: number;
}

/** `beyond` is how far a plan goes past the limit as it is today. */
type Trial = Omit<Expansion, "gain"> & { system(): System; beyond(flow: Float64Array): number };

const stepFor = (quantity: number): number => {
  const step = EXPANSION_SHARE * Math.abs(quantity);
  return Number.isInteger(quantity) ? Math.max(1, Math.round(step)) : tidy(step);
};

/** The fullest first. With fixed costs, even a closed place can be worth enlarging. */
function limitTrials(study: PlanStudy): Trial[] {
  const { model } = study;
  const slack = ({ used, quantity }: { used: number; quantity: number }): number =>
    Math.abs(quantity - used) / (Math.abs(quantity) || 1);
  return limitUses(study, study.flow())
    .filter(({ limit }) => limit.kind !== "Demand")
    .sort((a, b) => slack(a) - slack(b))
    .map(({ limit, row, quantity }) => {
      const units = (model.system.role[row] === AT_LEAST ? -1 : 1) * stepFor(quantity);
      const system = (): System => model.systemWith((own) => own.quantity + (own === limit ? units : 0));
      const beyond = (flow: Float64Array): number => amountsUsed(model.system, flow)[row] - quantity;
      return { name: limit.name, spot: limit.spot, units, system, beyond };
    });
}

/** The lanes that are full, those with the most to gain first where the plan has prices. */
function laneTrials(study: PlanStudy): Trial[] {
  const { choices, items, system, objectives } = study.model;
  const { optimum } = study.chosen();
  const full = study
    .usedItems()
    .filter(
      (item) =>
        item < choices.count &&
        !choices.fixed.has(item) &&
        study.amount(item, optimum.flow[item]) === choices.ceiling?.[item],
    );
  const promise = (item: number): number => (optimum.hasPrices ? -optimum.reduced[item] : 1) * choices.ceiling![item];
  return Array.from(
    full.sort((a, b) => promise(b) - promise(a)),
    (item) => {
      const units = stepFor(choices.ceiling![item]);
      const raised = (): System => ({ ...system, ceiling: system.ceiling!.with(item, system.ceiling![item] + units) });
      const beyond = (flow: Float64Array): number => flow[item] - choices.ceiling![item];
      return { name: items.label(item), spot: objectives[0].spot(item), units, system: raised, beyond };
    },
  );
}

/** The steps that gain, the largest gain first, and how many were left untried. SHADOW serves the limits that have a slope. */
export function expansionsOf(study: PlanStudy): { gains: Expansion[]; untried: number } {
  const { optimum } = study.chosen();
  const cost = optimum.cost.subarray(0, study.model.items.count);
  const today = study.total(cost, optimum.flow);
  const kinds = [study.model.system.whole ? limitTrials(study) : [], laneTrials(study)];
  const trials = kinds.flatMap((own) => own.slice(0, MOST_EXPANSIONS));
  const gains = trials.flatMap(({ system, beyond, ...step }, at): Expansion[] => {
    reportProgress("Trying more capacity", at, trials.length);
    const flow = attempt(() => {
      const equations = equationsOf(system());
      return withFloors(
        equations,
        asOneStep(() => solverFor(equations).solve(cost).flow),
      );
    });
    if (typeof flow === "string") return [];
    const gain = tidy(today - totalOf(cost, flow), Math.abs(today), 11);
    const used = study.tidyFlow(beyond(flow));
    const isPart = used / step.units > 0 && used / step.units < 1;
    return gain > 0 ? [{ ...step, units: isPart ? used : step.units, gain }] : [];
  });
  return { gains: gains.sort((a, b) => b.gain - a.gain), untried: kinds.flat().length - trials.length };
}
