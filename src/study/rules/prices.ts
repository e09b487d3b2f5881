import { withFloors } from "../../core/equations";
import { asOneOf, budgeted } from "../../core/integer/budgets";
import { tidy } from "../../core/numbers";
import { reportProgress } from "../../core/progress";
import { Unbounded } from "../../core/refusal";
import type { BusinessRule } from "../../model/business-rules";
import type { PlanStudy } from "../plan-study";
import { type Solved, solveUnder, usedBy, without } from "./solving";

/** What one rule costs. Amounts are as minimised, so never below 0. */
export interface RulePrice {
  rule: BusinessRule;
  used: number;
  /** The total less the best total without the rule, or an upper bound on that. */
  price: number;
  /** Equal to `price`, unless a search was cut short. */
  atLeast: number;
  /** What its measure comes to in the best plan without it. */
  usedWithout?: number;
}

/** The costs by which the plan is chosen, and the best total by them. */
export function standingOf(study: PlanStudy): { cost: Float64Array; total: number } {
  const { optimum } = study.kept();
  const cost = optimum.cost.subarray(0, study.model.items.count);
  return { cost, total: study.total(cost, optimum.flow) };
}

function bestWithout({ model }: PlanStudy, rule: BusinessRule, cost: Float64Array): Solved {
  try {
    // Where the plan is proven to exist with the rule, it does without.
    return solveUnder(model, without(model.businessRules, rule), cost) ?? { total: Infinity, bound: -Infinity };
  } catch (error) {
    if (error instanceof Unbounded) return { total: -Infinity, bound: -Infinity };
    throw error;
  }
}

/** One for each rule, in their order. */
export function pricesOf(study: PlanStudy): RulePrice[] {
  const { model, equations } = study;
  const { cost, total } = standingOf(study);
  const flow = withFloors(equations, study.stake().plan);
  const noise = 10 * study.stake().noise;
  const difference = (other: number): number => Math.max(0, tidy(total - other, Math.abs(total), 12));
  const rules = model.businessRules;
  const priceOf = (rule: BusinessRule, at: number): RulePrice => {
    reportProgress("Pricing the rules", at, rules.length);
    const free = asOneOf(rules.length - at, () => bestWithout(study, rule, cost));
    return {
      rule,
      used: tidy(usedBy(rule, flow, noise), Math.abs(rule.limit), 11),
      price: difference(free.bound),
      atLeast: difference(free.total + study.gap()),
      usedWithout: free.flow && usedBy(rule, free.flow, noise),
    };
  };
  return budgeted("rules", model.system, () => rules.map(priceOf));
}
