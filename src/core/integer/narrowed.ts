import { loadedHighs, tryHighs } from "../lp/highs";
import { typicalMagnitude } from "../numbers";
import { type Milp, type MilpAnswer, runMilp, Scaled, valuesInPlay } from "./milp";

/** Below this many values of whole columns, HiGHS's own start is quick. */
const WORTH_NARROWING = 5_000;
/** The first gap that is tried, in typical reduced costs, and how fast it widens. */
const [FIRST_GAP, WIDENING] = [0.25, 6];
/** Covers the tolerance of HiGHS's reduced costs. */
const MARGIN = 1 + 1e-6;
const WORK = { relaxation: 20_000, byIteration: 0.1, passes: 30 };

interface Relaxed {
  total: number;
  reduced: Float64Array;
}

export function relax(milp: Milp, cost: Float64Array): { relaxed?: Relaxed; work: number } {
  const highs = loadedHighs();
  const scaled = new Scaled(milp, cost);
  const answer = tryHighs(scaled.data, (model) => {
    model.options.set({ output_flag: false, presolve: "off" });
    const isSolved = model.run().modelStatus === highs.constants.modelStatus.optimal;
    const passes = WORK.passes + WORK.byIteration * Number(model.info.get("simplex_iteration_count"));
    const work = WORK.relaxation + passes * scaled.size;
    return isSolved ? { relaxed: { total: scaled.totalOf(model), reduced: scaled.reducedOf(model) }, work } : { work };
  });
  return answer ?? { work: WORK.relaxation };
}

/** The bounds of the plans that cost at most `gap` more than the relaxation. */
function within(milp: Milp, { reduced }: Relaxed, gap: number): Milp {
  const [lower, upper] = [milp.lower.slice(), milp.upper.slice()];
  reduced.forEach((price, column) => {
    if (!milp.whole[column] || price === 0) return;
    const room = Math.floor((MARGIN * gap) / Math.abs(price));
    if (price > 0 && lower[column] > -Infinity) upper[column] = Math.min(upper[column], lower[column] + room);
    if (price < 0 && upper[column] < Infinity) lower[column] = Math.max(lower[column], upper[column] - room);
  });
  return { ...milp, lower, upper };
}

/**
 * As `runMilp`, for thousands of whole flows. HiGHS is slow where each can take hundreds of values, though
 * the best plan is nearly always close to the best one in fractions. So the search starts there, with the bounds that
 * a small gap implies, and widens the gap until it holds a plan.
 */
export function runNarrowed(milp: Milp, cost: Float64Array, allowance: number, cutoff: number): MilpAnswer {
  if (valuesInPlay(milp) < WORTH_NARROWING) return runMilp(milp, cost, allowance, cutoff);
  const first = relax(milp, cost);
  const { relaxed } = first;
  let { work } = first;
  let proven = relaxed?.total ?? -Infinity;
  for (let gap = FIRST_GAP * typicalMagnitude(relaxed?.reduced ?? []); proven < cutoff; gap *= WIDENING) {
    const reach = relaxed ? Math.min(cutoff, relaxed.total + gap) : cutoff;
    const near = relaxed && within(milp, relaxed, reach - relaxed.total);
    const isLast = !near || 2 * valuesInPlay(near) > valuesInPlay(milp);
    const limit = isLast ? cutoff : reach;
    const answer = runMilp(isLast ? milp : near, cost, allowance - work, limit);
    work += answer.work;
    const isEmpty = answer.status === "none" || (answer.status === "optimal" && answer.bound >= limit);
    if (!isEmpty) return { ...answer, bound: Math.max(answer.bound, proven), work };
    proven = limit;
  }
  return { status: "none", bound: cutoff, work };
}
