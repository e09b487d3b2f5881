import { unevenlyScaled } from "../refusal";
import { withoutMultiples } from "./all-or-nothing";
import { runInCores } from "./cores";
import type { Milp } from "./milp";
import { runNarrowed } from "./narrowed";
import { type Found, type Plan, sizeOf } from "./plan";

export interface Question {
  milp: Milp;
  cost: Float64Array;
  /** The exact plan with the whole values of an answer, and its total. Nothing if there is none. */
  polish(x: Float64Array): Plan | undefined;
  /** Only totals below this are of interest. */
  cutoff: number;
  allowance: number;
}

/** How much an exact plan may cost beyond HiGHS's answer, as a share of its terms: with a leak to blame, and without. */
const AGREEMENT = { withLeak: 1e-9, without: 1e-6 };
const MOST_LEAKS = 60;

/** The whole column whose distance from a whole number lets the most through, or -1. */
function widestLeak({ rows, whole, lower, upper }: Milp, x: Float64Array): number {
  let [leak, widest] = [-1, 0];
  for (const { columns, values } of rows) {
    columns.forEach((column, at) => {
      const isInside = whole[column] && x[column] > lower[column] && x[column] < upper[column];
      const width = isInside ? Math.abs((x[column] - Math.round(x[column])) * values[at]) : 0;
      if (width > widest) [leak, widest] = [column, width];
    });
  }
  return leak;
}

/**
 * Minimises with HiGHS, and trusts none of its flows. HiGHS takes 0.0000001 for 0, which lets a unit through a closed
 * place of ten million. So each answer is solved again with its whole values fixed. If that costs more, the search is
 * split at the value to blame. The total must have a limit.
 */
export function minimise(question: Question, spend: (work: number) => void): Found {
  const { cost, polish } = question;
  let { cutoff, allowance } = question;
  let best: Plan | undefined;
  let unproven = Infinity;
  const open = [question.milp];
  for (let leaks = 0; open.length;) {
    const milp = open.pop()!;
    const { status, x, bound, work } = milp.multiples
      ? withoutMultiples(milp, cost, (own, costs) => runInCores(own, costs, allowance, cutoff))
      : runNarrowed(milp, cost, allowance, cutoff);
    spend(work);
    allowance -= work;
    const plan = x && polish(x);
    const sought = cutoff;
    if (plan && plan.total < cutoff) [best, cutoff] = [plan, plan.total];
    if (status === "failed" && question.cutoff === Infinity) throw unevenlyScaled();
    if (status === "stopped" || status === "failed") unproven = Math.min(unproven, bound);
    if (status !== "optimal" || !x || bound >= sought) continue;

    const leak = widestLeak(milp, x);
    const agreement = leak < 0 ? AGREEMENT.without : AGREEMENT.withLeak;
    if (plan && plan.total - bound <= agreement * sizeOf(x, cost)) continue;
    if (leak < 0 || ++leaks > MOST_LEAKS) {
      if (!best && question.cutoff === Infinity) throw unevenlyScaled();
      unproven = Math.min(unproven, bound);
    } else {
      open.push(
        { ...milp, lower: milp.lower.with(leak, Math.ceil(x[leak])) },
        { ...milp, upper: milp.upper.with(leak, Math.floor(x[leak])) },
      );
    }
  }
  return { plan: best, bound: Math.min(unproven, cutoff), isProven: unproven >= cutoff };
}
