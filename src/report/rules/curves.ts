// The best total against the limit of a rule, or the saving against the number of customers that change.
import { listOf } from "../../cells/phrases";
import { tidy, totalOf } from "../../core/numbers";
import { attempt } from "../../core/refusal";
import type { BusinessRule } from "../../model/business-rules";
import { shippedOf } from "../../study/money/savings";
import type { PlanStudy } from "../../study/plan-study";
import { limitCurve, type LimitPoint } from "../../study/rules/curve";
import { type RulePrice, standingOf } from "../../study/rules/prices";
import type { Listing } from "../answer";
import type { Measure } from "../figures";
import type { Inquiry } from "../inquiry";
import type { LimitPicture } from "../picture";

const MOST_CURVES = 3;

export interface RuleCurve {
  rule: BusinessRule;
  points: LimitPoint[];
}

export const measureOfLimit = ({ kind }: BusinessRule): Measure =>
  kind === "share" ? "share" : kind === "spend" ? "money" : "quantity";

/** Those of the first few rules. One that counts changes from today is asked for its curve, so it comes first. */
export function ruleCurves(inquiry: Inquiry, study: PlanStudy, ranked: RulePrice[]): RuleCurve[] {
  const wanted = ranked.toSorted((a, b) => Number(b.rule.isAgainstToday) - Number(a.rule.isAgainstToday));
  return inquiry.onceForStudy("rule curves", () =>
    wanted
      .slice(0, MOST_CURVES)
      .map((price) => ({ rule: price.rule, points: limitCurve(study, price) }))
      .filter(({ points }) => points.filter(({ total }) => total !== undefined).length > 1),
  );
}

function todaysTotal(study: PlanStudy): number | undefined {
  const today = attempt(() => shippedOf(study) ?? { flow: undefined });
  if (typeof today === "string" || !today.flow) return undefined;
  return study.totalSign * (totalOf(standingOf(study).cost, today.flow) + study.combinedConstant(study.kept().weights));
}

export function limitPicture({ show }: Inquiry, study: PlanStudy, { rule, points: all }: RuleCurve): LimitPicture {
  const today = rule.isAgainstToday ? todaysTotal(study) : undefined;
  const valueOf = (total: number): number =>
    today === undefined ? total : tidy(study.totalSign * (today - total), Math.abs(today), 11);
  const points = all.flatMap(({ limit, total, isExact }) =>
    total === undefined ? [] : { limit, value: valueOf(total), isExact },
  );
  const measure = measureOfLimit(rule);
  const gaps = all.filter(({ total }) => total === undefined).map(({ limit }) => show(measure, limit));
  const what = today === undefined ? "The best total" : `The ${study.totalSign > 0 ? "saving" : "gain"} on today`;
  const each = points.map(
    ({ limit, value, isExact }) => `${show("money", value)}${isExact ? "" : " or better"} at ${show(measure, limit)}`,
  );
  return {
    kind: "limit",
    title: `${what} against the limit of "${rule.name}"`,
    description: `${listOf(each, each.length)}.${gaps.length ? ` No plan exists at ${listOf(gaps, 4, "or")}.` : ""}`,
    axis: rule.measure,
    measure,
    isWhole: rule.kind === "count",
    now: rule.limit,
    points,
  };
}

export function limitListings(curves: RuleCurve[]): Listing[] {
  const rows = curves.flatMap(({ rule, points }) =>
    points.map(({ limit, total = "no plan", isExact }) => [rule.name, limit, total, isExact]),
  );
  const note =
    "Each limit was moved alone, and the plan found again. Where Exact is FALSE, the search ran out, and the best plan is at least as good.";
  const table = [["Rule", "Limit", "Best total", "Exact"], ...rows];
  return rows.length
    ? [{ title: "Total by limit", note, table, measures: ["number", "number", "money", "number"] }]
    : [];
}
