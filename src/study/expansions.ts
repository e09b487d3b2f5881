// What more room is worth where no slope tells: each limit is loosened by a step, and the model solved again.
import type { Spot } from "../cells/cells";
import { equationsOf, withFloors } from "../core/equations";
import { asOneOf, budgeted, watchingCuts, workLeft } from "../core/integer/budgets";
import { bestFound } from "../core/integer/cut-short";
import { sum, tidy, totalOf } from "../core/numbers";
import { rationed } from "../core/pooled/rationed";
import { asOneStep, reportProgress } from "../core/progress";
import { attempt } from "../core/refusal";
import { solverFor } from "../core/solve";
import { AT_LEAST, AT_MOST, type System } from "../core/system";
import type { Choices, Constraint, Limit } from "../model/parts";
import { NO_BOUND } from "../read/bounds";
import type { PlanStudy } from "./plan-study";
import { amountsUsed, type LimitUse, limitUses } from "./uses";

export const EXPANSION_SHARE = 0.1;
export const MOST_EXPANSIONS = 12;

/** One limit or lane capacity that can be loosened. */
export interface Lever {
  name: string;
  spot?: Spot;
  /** How large it is today. */
  size: number;
  system(units: number): System;
  /** How far a plan goes past the limit as it is today. */
  beyond(flow: Float64Array): number;
}

export interface Gain {
  /** As much of the step as the new plan uses: below 0 for a least amount that is lowered. */
  units: number;
  /** How much better the total gets. */
  gain: number;
}

export type Expansion = Gain & { lever: Lever };

type Trial = { lever: Lever; units: number };

export const leverOf = ({ model }: PlanStudy, { limit, row, quantity }: LimitUse): Lever => ({
  name: limit.name,
  spot: limit.spot,
  size: Math.abs(quantity),
  system: (units) => model.systemWith((own) => own.quantity + (own === limit ? units : 0)),
  beyond: (flow) => amountsUsed(model, model.system, flow)[row] - quantity,
});

/** Whether a choice is only taken or not. Its ceiling of 1 is no capacity. */
export const isYesNo = ({ yesNo, whole, ceiling }: Choices, item: number): boolean =>
  !!yesNo?.[item] || (!!whole?.[item] && ceiling?.[item] === 1);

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
    .filter(({ limit }) => limit.kind !== "Demand" && !limit.isOfRule && limit.quantity < NO_BOUND)
    .sort((a, b) => slack(a) - slack(b))
    .map((use) => ({
      lever: leverOf(study, use),
      units: (model.system.role[use.row] === AT_LEAST ? -1 : 1) * stepFor(use.quantity),
    }));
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
        !isYesNo(choices, item) &&
        study.amount(item, optimum.flow[item]) === choices.ceiling?.[item],
    );
  const promise = (item: number): number => (optimum.hasPrices ? -optimum.reduced[item] : 1) * choices.ceiling![item];
  return Array.from(
    full.sort((a, b) => promise(b) - promise(a)),
    (item) => {
      const size = choices.ceiling![item];
      const lever: Lever = {
        name: items.label(item),
        spot: objectives[0].spot(item),
        size,
        system: (units) => ({ ...system, ceiling: system.ceiling!.with(item, system.ceiling![item] + units) }),
        beyond: (flow) => flow[item] - size,
      };
      return { lever, units: stepFor(size) };
    },
  );
}

/** With products or periods, a lane's capacity is raised in all the periods that it holds for. The fullest come first. */
function laneLimitTrials(study: PlanStudy): Trial[] {
  const { model } = study;
  if (!model.schedule?.isSliced) return [];
  const loads = new Map<Limit, Constraint[]>();
  for (const own of model.constraints)
    if (own.isOfLane && own.role === AT_MOST && own.limit.spot)
      loads.set(own.limit, [...(loads.get(own.limit) ?? []), own]);
  const carried = ({ items }: Constraint, flow: Float64Array): number => sum(items.map((column) => flow[column]));
  const today = withFloors(study.equations, study.flow());
  return Array.from(loads, ([limit, own]) => {
    const lever: Lever = {
      name: limit.name.replace("the capacity of ", ""),
      spot: limit.spot,
      size: limit.quantity,
      system: (units) => model.systemWith((other) => other.quantity + (other === limit ? units : 0)),
      beyond: (flow) => Math.max(...own.map((one) => carried(one, flow))) - limit.quantity,
    };
    return {
      lever,
      units: stepFor(limit.quantity),
      full: own.filter((one) => carried(one, today) >= limit.quantity * (1 - 1e-9)).length * limit.quantity,
    };
  })
    .filter(({ full }) => full > 0)
    .sort((a, b) => b.full - a.full);
}

/** What one step gains and how much is then shipped, or nothing where that leaves no best plan. A search that is cut short understates it. */
export function gainOf(study: PlanStudy, lever: Lever, units: number): (Gain & { shipped: number }) | undefined {
  const { optimum } = study.chosen();
  const cost = optimum.cost.subarray(0, study.model.items.count);
  const today = study.total(cost, optimum.flow);
  const solved = attempt(() => {
    const equations = equationsOf(lever.system(units));
    const solver = solverFor(equations);
    solver.startAt?.(optimum.flow);
    const { flow } = asOneStep(() =>
      bestFound(units > 0 ? rationed(equations, solver, { equations: study.equations, best: optimum }) : solver, cost),
    );
    return { flow: withFloors(equations, flow), shipped: equations.shipped };
  });
  if (typeof solved === "string") return undefined;
  const gain = tidy(today - totalOf(cost, solved.flow), Math.abs(today), 11);
  const used = study.tidyFlow(lever.beyond(solved.flow));
  const isPart = used / units > 0 && used / units < 1 - 1e-9;
  return { units: isPart ? used : units, gain, shipped: solved.shipped };
}

/** The steps that gain, the largest gain first, and how many were left untried. SHADOW serves the limits that have a slope. */
export function expansionsOf(study: PlanStudy): { gains: Expansion[]; untried: number; isBound: boolean } {
  const kinds = [study.model.system.whole ? limitTrials(study) : [], laneTrials(study), laneLimitTrials(study)];
  const trials = kinds.flatMap((own) => own.slice(0, MOST_EXPANSIONS));
  let untried = kinds.flat().length;
  const tryOne = ({ lever, units }: Trial, at: number): Expansion[] => {
    reportProgress("Trying more capacity", at, trials.length);
    // A search of whole units still has its relaxation when no work is left.
    if (workLeft() <= 0 && !study.model.system.whole) return [];
    untried--;
    const found = asOneOf(trials.length - at, () => gainOf(study, lever, units));
    return found && found.gain > 0 ? [{ lever, units: found.units, gain: found.gain }] : [];
  };
  const [gains, isBound] = watchingCuts(() => budgeted("capacity", study.model.system, () => trials.flatMap(tryOne)));
  return { gains: gains.sort((a, b) => b.gain - a.gain), untried, isBound };
}
