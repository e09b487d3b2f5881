// The best total against the limit of one rule. Every point is a model that was solved.
import { asOneOf, budgeted } from "../../core/integer/budgets";
import { tidy } from "../../core/numbers";
import { reportProgress } from "../../core/progress";
import { Unbounded } from "../../core/refusal";
import { AT_LEAST, EXACTLY } from "../../core/system";
import { roundStep } from "../capacity-curve";
import type { PlanStudy } from "../plan-study";
import { type RulePrice, standingOf } from "./prices";
import { type Solved, solveUnder, withLimit } from "./solving";

export interface LimitPoint {
  limit: number;
  /** As users see it. Missing where no plan exists. */
  total?: number;
  /** Otherwise the search was cut short, and the best plan is at least as good as this. */
  isExact: boolean;
}

/** About so many limits are tried. */
const POINTS = { counted: 8, plain: 12 };
/** How far a limit that does not bind is tightened, as a share of what is used. */
const TIGHTER = 0.4;

/** Round limits from well inside today's to where the rule stops binding. */
function limitsFor({ rule, used, usedWithout = used }: RulePrice, points: number): number[] {
  const { limit, kind, role, tallies } = rule;
  const isCount = kind === "count";
  const most = tallies.reduce((top, own) => Math.max(top, own.kind === "count" ? own.groups.length : 0), 0);
  const reach = Math.abs(usedWithout - used) / 2 || TIGHTER * Math.abs(used) || (kind === "share" ? TIGHTER : 0);
  const tighter = role === AT_LEAST || (role === EXACTLY && usedWithout < used) ? used + reach : used - reach;
  const ends = [usedWithout, tighter, ...(isCount && role !== AT_LEAST ? [rule.isAgainstToday ? 0 : 1] : [])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (!(high > low)) return [limit];
  const step = Math.max(roundStep((high - low) / points), isCount ? 1 : 0);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const limits = Array.from({ length: last - first + 1 }, (_, at) => tidy((first + at) * step));
  const [least, top] = [
    isCount && !rule.isAgainstToday ? 1 : Math.min(0, used, usedWithout),
    isCount ? most : kind === "share" ? 1 : Infinity,
  ];
  const isNear = limit >= low - 2 * (high - low) && limit <= high + 2 * (high - low);
  return [...new Set([...limits.map((own) => Math.min(top, Math.max(least, own))), ...(isNear ? [limit] : [])])].sort(
    (a, b) => a - b,
  );
}

/** In rising order. A limit whose search found neither a plan nor that there is none is left out. */
export function limitCurve(study: PlanStudy, price: RulePrice): LimitPoint[] {
  const { model, totalSign } = study;
  const { rule } = price;
  const { cost, total } = standingOf(study);
  const constant = study.combinedConstant(study.kept().weights);
  const limits = limitsFor(price, model.system.whole ? POINTS.counted : POINTS.plain);
  const solvedAt = (limit: number): Solved | undefined =>
    limit === rule.limit
      ? { total, bound: total - study.gap() }
      : solveUnder(model, withLimit(model.businessRules, rule, limit), cost);
  const pointAt = (limit: number, at: number): LimitPoint | LimitPoint[] => {
    reportProgress("Trying other limits", at, limits.length);
    try {
      const solved = asOneOf(limits.length - at, () => solvedAt(limit));
      if (!solved) return { limit, isExact: true };
      const shown = totalSign * tidy(solved.total + constant, Math.abs(constant));
      return solved.total < Infinity ? { limit, total: shown, isExact: solved.bound === solved.total } : [];
    } catch (error) {
      if (error instanceof Unbounded) return [];
      throw error;
    }
  };
  const points = budgeted("ruleCurves", model.system, () => limits.flatMap(pointAt));
  if (rule.role === EXACTLY) return points;
  // A plan under a tighter limit keeps a looser one too.
  let best = Infinity;
  for (const point of rule.role === AT_LEAST ? points.toReversed() : points) {
    if (point.total === undefined) continue;
    best = Math.min(best, totalSign * point.total);
    if (!point.isExact) point.total = totalSign * best;
  }
  return points;
}
