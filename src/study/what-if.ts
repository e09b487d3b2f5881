import type { Table } from "../cells/cells";
import { countOf } from "../cells/phrases";
import { equationsOf, withFloors } from "../core/equations";
import { regretOf } from "../core/given-plan";
import { indicesWhere, tidy, totalOf } from "../core/numbers";
import { weightedSum } from "../core/objectives/compromise";
import { ifPossible, Refusal } from "../core/refusal";
import { outageSolver } from "../core/risk/outage";
import { solverFor } from "../core/solve";
import { type System, withCeilings, withClosed } from "../core/system";
import { solveInterval } from "../core/uncertain/interval";
import type { Model } from "../model/model";
import type { Options } from "../read/options";
import { applyChanges, type Change, type Changed } from "./changes";
import type { IntervalStudy } from "./interval-study";
import type { AnyStudy } from "./kinds";
import type { PlanStudy } from "./plan-study";
import { delivered, type Shortage, shortagesOf } from "./shortages";
import type { Study } from "./study";

/** With several objectives, the totals are the combined ones. */
export interface Outcome {
  /** With intervals: which end this is. */
  bound?: "low" | "high";
  /** With new quantities: whether the plan's lanes are still the best ones to use. */
  stillOptimal: boolean;
  /** Before the changes. */
  presentTotal: number;
  /** Missing where the plan's lanes cannot carry what must now be shipped. */
  planTotal?: number;
  regret?: number;
  bestTotal: number;
  /** The demand that the best plan leaves unmet, the largest first. */
  shortages: Shortage[];
  /** The flow changes that lead to the best plan. */
  changes: Table;
  /** The item of each of its rows. */
  movedItems: Int32Array;
}

/** What changes act on: the study's model, or the same lanes as they read with other inputs. */
export interface Start {
  model: Model;
  movesQuantities: boolean;
}

/** Flows as people count them, before and after a change. `kept` is the plan on its own lanes, where they still serve. */
interface Plans {
  present: Float64Array;
  kept?: Float64Array;
  best: Float64Array;
  regret?: number;
}

/** `totals` gives a plan's total under the new costs. */
function outcomeOf(
  study: Study,
  system: System,
  plans: Plans,
  presentTotal: number,
  totals: (flow: Float64Array) => number,
): Outcome {
  const { items } = study.model;
  const { present, kept, regret } = plans;
  const best = regret === 0 ? kept! : plans.best;
  const noise = 10 * study.equations.noise;
  const moved = indicesWhere(items.count, (item) => Math.abs(best[item] - present[item]) > noise);
  return {
    stillOptimal: regret === 0,
    presentTotal,
    planTotal: kept && totals(kept),
    regret,
    bestTotal: totals(best),
    shortages: shortagesOf(study, system.quantity, delivered(study.model, system, best)),
    movedItems: moved,
    changes: [
      [...items.headings, items.flowHeading, `New ${items.flowHeading.toLowerCase()}`, `${items.flowHeading} change`],
      ...Array.from(moved, (item) => [
        ...items.cells(item),
        ...[present[item], best[item], best[item] - present[item]].map((flow) => study.tidyFlow(flow)),
      ]),
    ],
  };
}

const isUpset = ({ closed, movesQuantities }: Changed, present: Float64Array): boolean =>
  movesQuantities || [...closed].some((item) => present[item] !== 0);

/** Where not all can be shipped any more, the best plan ships as much as it can. */
function plansUnder(study: PlanStudy, changed: Changed, cost: Float64Array): Plans {
  const { system } = changed;
  const flow = study.flow();
  const present = withFloors(study.equations, flow);
  const unused = cost.slice(0, study.model.items.count).map((_, item) => (present[item] !== 0 ? 0 : 1));
  const equations = equationsOf(system);
  const optimum = ifPossible(() => solverFor(equations).solve(cost, [unused]));
  if (!optimum) return { present, best: outageSolver(system, cost)(new Int32Array(0))!.flow };
  const onOwnLanes = (): System =>
    withCeilings(
      system,
      unused.map((isUnused) => (isUnused ? 0 : Infinity)),
    );
  const kept = isUpset(changed, present)
    ? ifPossible(() => solverFor(equationsOf(onOwnLanes())).solve(cost).flow)
    : flow;
  return {
    present,
    kept: kept && withFloors(equations, kept),
    best: withFloors(equations, optimum.flow),
    regret: kept && tidy(regretOf(optimum, kept), 0, 11),
  };
}

function compare(study: PlanStudy, changed: Changed, model = study.model): Outcome {
  const { weights, optimum } = study.kept();
  const cost = weightedSum(
    changed.costs,
    weights.map((weight, k) => weight * study.signs[k]),
  );
  const plans = plansUnder(study, changed, cost);
  const totals = (flow: Float64Array, own = cost, given = model.constant): number => {
    const constant = weights[0] * study.signs[0] * given;
    return study.totalSign * tidy(totalOf(own, flow) + constant, Math.abs(constant));
  };
  const presentTotal = totals(plans.present, optimum.cost.subarray(0, cost.length), study.model.constant);
  return outcomeOf(study, changed.system, plans, presentTotal, totals);
}

function compareEnds(study: IntervalStudy, changes: Change[]): Outcome[] {
  const { model, signs } = study;
  const ends = (["quantity", "high"] as const).map((end) => applyChanges(model, changes, end));
  const [low, high] = ends.map(({ system, costs }) => ({
    problem: system,
    cost: costs[0].map((cost) => signs[0] * cost + 0),
  }));
  const plan = solveInterval(low, high);
  return (["low", "high"] as const).map((bound, at) => {
    const { system, costs } = ends[at];
    const totals = (flow: Float64Array): number =>
      tidy(totalOf(costs[0], flow) + model.constant, Math.abs(model.constant));
    const present = withFloors(study.equations, study.plans()[at]);
    const best = withFloors(equationsOf(system), plan[bound].flow);
    const kept = isUpset(ends[at], present) ? undefined : present;
    const regret = kept && Math.max(0, tidy(signs[0] * (totals(kept) - totals(best)), Math.abs(totals(best)), 11));
    return { bound, ...outcomeOf(study, system, { present, kept, best, regret }, study.planTotals()[at], totals) };
  });
}

/** The plan against the costs of the option "new". A lane that is marked as missing there is closed. */
export function tryNewCosts(study: PlanStudy, options: Options): Outcome {
  const { model } = study;
  const flow = withFloors(study.equations, study.flow());
  const costs = model.costsLike(options.ranges("new"), '"new"');
  if (!costs.length) throw new Refusal('WHATIF needs the new costs. Add "new" and a range laid out like the costs.');
  if (costs.length !== study.costs.length) {
    throw new Refusal(
      `"new" has ${countOf(costs.length, "cost table")} for ${countOf(study.costs.length, "objective")}. Give "new" once for each objective, in their order.`,
    );
  }
  const closed = indicesWhere(model.items.count, (item) => costs.some((cost) => Number.isNaN(cost[item])));
  const lost = closed.find((item) => flow[item] !== 0);
  if (lost !== undefined)
    throw new Refusal(
      `The new costs have no lane ${model.items.describe(lost)}, which the plan uses. Give it a cost, or use SOLVE on the new costs.`,
      "#N/A",
    );
  return compare(study, {
    costs: costs.map((cost) => cost.map((value) => value || 0)),
    system: withClosed(model.system, closed),
    closed: new Set(closed),
    movesQuantities: false,
  });
}

/** One outcome, or with intervals the low and the high one. */
export function tryChanges(study: AnyStudy, changes: Change[], start?: Start): Outcome[] {
  if (study.kind === "interval") return compareEnds(study, changes);
  const { model = study.model, movesQuantities = false } = start ?? {};
  const changed = applyChanges(model, changes);
  return [compare(study, { ...changed, movesQuantities: changed.movesQuantities || movesQuantities }, model)];
}
