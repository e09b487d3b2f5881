import type { Table } from "../cells/cells";
import { Refusal } from "../core/refusal";
import type { PlanStudy } from "../study/plan-study";
import { pricesOf, type RulePrice } from "../study/rules/prices";
import type { Row } from "./items";

/** A search that was cut short adds a column. */
export function ruleRows({ totalSign }: PlanStudy, prices: RulePrice[]): Table {
  const headings = ["Rule", "Used", "Limit", "Price"];
  const rows = prices.map(({ rule, used, price }): Row => [rule.name, used, rule.limit, totalSign * price]);
  if (prices.every(({ price, atLeast }) => price === atLeast)) return [headings, ...rows];
  return [[...headings, "Exact"], ...rows.map((row, at) => [...row, prices[at].price === prices[at].atLeast])];
}

export function rulesTable(study: PlanStudy): Table {
  if (study.model.businessRules.length) return ruleRows(study, pricesOf(study));
  throw new Refusal('There are no rules. Add "rules" and a table headed Rule, Measure, Sign and Limit.');
}
