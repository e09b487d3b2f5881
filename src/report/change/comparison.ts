// Today's shipments beside the plan that the moves lead to.
import { fillSpare, withFloors } from "../../core/equations";
import { padded, tidy, totalOf } from "../../core/numbers";
import { attempt } from "../../core/refusal";
import { type Savings, savingsOf } from "../../study/money/savings";
import type { PlanStudy } from "../../study/plan-study";
import type { Inquiry } from "../inquiry";

/** One figure for today, and one for the plan. */
export type Pair<T = number> = [today: T, plan: T];

export const pairOf = <T>(figure: (side: number) => T): Pair<T> => [figure(0), figure(1)];

export interface Comparison {
  study: PlanStudy;
  savings: Savings;
  /** By column of the system, from 0. Both are for the amounts that were shipped. */
  amounts: Pair<Float64Array>;
  /** Of several objectives, these are the first one's, as a combined total is no money. `sign` is -1 for a profit. */
  totals: Pair;
  cost: Float64Array;
  sign: number;
  /** The flows of the model that carry something in either. */
  used: number[];
}

function compare(study: PlanStudy, savings: Savings): Comparison {
  const { today, steps } = savings;
  const plan = today.slice();
  for (const { whole } of steps) whole.columns.forEach((column, at) => (plan[column] += whole.changes[at]));
  const tidied = (amount: number): number => (Math.abs(amount) <= study.equations.noise ? 0 : study.tidyFlow(amount));
  const amounts = pairOf((side) => [today, plan][side].map(tidied));
  const { count, column } = study.model.flows();
  const used: number[] = [];
  for (let flow = 0; flow < count; flow++) if (amounts.some((own) => own[column.at(flow)])) used.push(flow);
  const [{ cost }] = study.model.objectives;
  const totals = pairOf((side) => tidy(totalOf(cost, amounts[side]) + study.model.constant));
  return { study, savings, amounts, used, totals, cost, sign: study.signs[0] };
}

export const savingOn = ({ sign }: Comparison, [today, plan]: Pair): number =>
  tidy(sign * (today - plan), Math.max(Math.abs(today), Math.abs(plan))) + 0;

/** Nothing where there are no shipments, or they cannot be compared. The moves lead only to a best plan. */
export function comparisonOf(inquiry: Inquiry): Comparison | undefined {
  const { priced: study } = inquiry;
  if (!study?.saved() || study.saved()!.status === "empty" || study.kept().dearer) return undefined;
  return inquiry.once("comparison", () => {
    const savings = attempt(() => savingsOf(study));
    return typeof savings === "string" ? undefined : compare(study, savings);
  });
}

/** The plan to carry out, or the low and the high one. Where best plans tie, it is the one that the moves lead to. */
export const plansOf = (inquiry: Inquiry): Float64Array[] =>
  inquiry.once("plans", () => (inquiry.priced ? [flowToCarryOut(inquiry, inquiry.priced)] : inquiry.study.plans()));

function flowToCarryOut(inquiry: Inquiry, study: PlanStudy): Float64Array {
  const [flow, comparison] = [study.flow(), comparisonOf(inquiry)];
  if (!comparison || comparison.savings.miss || study.costs.length > 1 || study.requested()) return flow;
  const { equations } = study;
  const [{ cost, amounts }, best] = [comparison, withFloors(equations, flow)];
  const isSame = amounts[1].every((own, column) => Math.abs(own - best[column]) <= 10 * equations.noise);
  const [near, far] = [amounts[1], best].map((own) => totalOf(cost, own));
  return isSame || Math.abs(near - far) > 1e-9 * Math.abs(far) ? flow : aboveFloors(study, amounts[1]);
}

export function aboveFloors({ equations }: PlanStudy, amounts: Float64Array): Float64Array {
  const above = amounts.map((own, column) => own - (equations.floor?.[column] ?? 0));
  return fillSpare(equations, padded(above, equations.columns));
}

/** What a table of a comparison takes for granted, to end its note. */
export function provisoOf({ study, savings }: Comparison): string {
  return [
    savings.miss && " It is for the amounts really shipped, which differ from the quantities of the plan.",
    savings.breaksRules && " Rules that are broken today may be broken as far.",
    study.model.schedule?.isSliced && " What today's shipments leave unsaid is taken to be as cheap as it can be.",
  ]
    .filter(Boolean)
    .join("");
}
