// The same model under other rules.
import { equationsOf, withFloors } from "../../core/equations";
import { bestFound, CutShort, gapOf, unlessCutShort } from "../../core/integer/cut-short";
import { padded, totalOf } from "../../core/numbers";
import { asOneStep } from "../../core/progress";
import { ifPossible } from "../../core/refusal";
import { solverFor } from "../../core/solve";
import { AT_LEAST, AT_MOST } from "../../core/system";
import { type BusinessRule, measureOf } from "../../model/business-rules";
import type { Model } from "../../model/model";

/** How a search ended. Without `flow` it found no plan. Totals are as minimised, and without the model's constant. */
export interface Solved {
  /** As people count them. */
  flow?: Float64Array;
  total: number;
  /** No plan totals less. */
  bound: number;
}

/** Nothing where it is proven that no plan exists. */
export function solveUnder(model: Model, rules: BusinessRule[], cost: Float64Array): Solved | undefined {
  const equations = equationsOf(model.under(rules).system);
  const found = unlessCutShort(() => ifPossible(() => asOneStep(() => bestFound(solverFor(equations), cost))));
  if (!found) return undefined;
  const floors = equations.floor ? totalOf(cost, padded(equations.floor, cost.length)) : 0;
  if (found instanceof CutShort) return { total: Infinity, bound: found.bound + floors };
  const flow = withFloors(equations, found.flow);
  const total = totalOf(cost, flow);
  return { flow, total, bound: total - gapOf(found) };
}

export const without = (rules: BusinessRule[], rule: BusinessRule): BusinessRule[] =>
  rules.filter((own) => own !== rule);

export const withLimit = (rules: BusinessRule[], rule: BusinessRule, limit: number): BusinessRule[] =>
  rules.map((own) => (own === rule ? { ...own, limit } : own));

/** Of a rule's tallies under some flows, the one that is nearest its limit, or farthest beyond it. */
export function usedBy({ tallies, role, limit }: BusinessRule, flow: Float64Array, noise: number): number {
  const excess = (used: number): number =>
    role === AT_MOST ? used : role === AT_LEAST ? -used : Math.abs(used - limit);
  const all = tallies.flatMap((tally) => measureOf(tally, flow, noise) ?? []);
  return all.reduce((worst, used) => (excess(used) > excess(worst) ? used : worst), all[0] ?? 0);
}
