import { withFloors } from "../../core/equations";
import { totalOn } from "../../core/flows";
import { asOneOf, budgeted, watchingCuts } from "../../core/integer/budgets";
import { CutShort, gapOf, unlessCutShort } from "../../core/integer/cut-short";
import { sum, tidy, totalOf } from "../../core/numbers";
import { asOneStep, reportProgress } from "../../core/progress";
import { outageSolver, reroutingCost } from "../../core/risk/outage";
import { usage } from "../../core/system";
import type { Options } from "../../read/options";
import type { PlanStudy } from "../plan-study";
import { type Shortage, shortagesOf } from "../shortages";
import { groupsOf, type ItemGroup } from "./groups";

/** The best that is left after an outage. */
export interface Aftermath {
  /** How much less is shipped than today. */
  short: number;
  total: number;
  /** Against today's total. */
  change: number;
  /** The destinations that get less than today, the largest amount first. */
  losers: Shortage[];
}

export interface GroupOutage extends ItemGroup {
  /** What the closed lanes carry today. */
  flow: number;
  /** Missing where the other lanes' least flows, or the constraints, can no longer be kept. */
  after?: Aftermath;
  /** Whether the search was cut short. `after` is then a plan that was found, and the best one does no more harm. */
  isBound: boolean;
}

/** Closes each group that the plan uses. The largest shortage comes first, and then the dearest change. */
export function outagesOf(study: PlanStudy, options: Options): GroupOutage[] {
  const { model, equations, totalSign } = study;
  const { weights, optimum } = study.chosen();
  const isChoice = (item: number): boolean => item < model.items.choices;
  const groups = groupsOf(model, options, study.usedItems().filter(isChoice));
  const cost = optimum.cost.subarray(0, model.items.count);
  const today = withFloors(equations, optimum.flow);
  const [received, todaysTotal] = [usage(model.system, today), totalOf(cost, today)];
  const without = outageSolver(model.system, cost, optimum.flow);
  const rerouting = reroutingCost(study.stake());

  const aftermath = (total: number, short: number, losers: Shortage[]): Aftermath => ({
    short: study.tidyFlow(short),
    total: totalSign * tidy(total + study.combinedConstant(weights), Math.abs(total)),
    change: totalSign * tidy(total - todaysTotal, Math.max(Math.abs(total), Math.abs(todaysTotal)), 12),
    losers,
  });

  function aftermathOf(closed: Int32Array): Aftermath | undefined {
    const extra = closed.length === 1 ? rerouting(closed[0]) : undefined;
    // A total far below today's would be mostly the rounding of the two parts.
    if (extra !== undefined && 2 * Math.abs(todaysTotal + extra) >= Math.abs(todaysTotal))
      return aftermath(todaysTotal + extra, 0, []);
    const outage = asOneStep(() => without(closed));
    if (!outage) return undefined;
    const losers = shortagesOf(study, received, usage(model.system, outage.flows));
    return aftermath(totalOn(cost, outage.flows), outage.short, losers);
  }

  const outageOf = ({ name, items: all }: ItemGroup, at: number): GroupOutage => {
    reportProgress("Trying outages", at, groups.length);
    const items = all.filter(isChoice);
    const parts = groups.length - at;
    const [after, isCut] = watchingCuts(() => asOneOf(parts, () => unlessCutShort(() => aftermathOf(items))));
    return {
      name,
      items,
      flow: study.tidyFlow(sum(Float64Array.from(items, (item) => today[item]))),
      after: after instanceof CutShort ? undefined : after,
      isBound: isCut || gapOf(optimum) > 0,
    };
  };
  const outages = budgeted("outages", model.system, () => groups.map(outageOf));
  return outages.sort(({ after: a }, { after: b }) =>
    a && b ? b.short - a.short || totalSign * (b.change - a.change) : Number(!b) - Number(!a),
  );
}
