import { withFloors } from "../../core/equations";
import { totalOn } from "../../core/flows";
import { asOneOf, budgeted, watchingCuts } from "../../core/integer/budgets";
import { CutShort, gapOf, unlessCutShort } from "../../core/integer/cut-short";
import { sum, tidy, totalOf } from "../../core/numbers";
import { asOneStep, reportProgress } from "../../core/progress";
import { outageSolver } from "../../core/risk/outage";
import { rerouting } from "../../core/risk/rerouting";
import { DEMAND } from "../../core/system";
import type { Options } from "../../read/options";
import type { PlanStudy } from "../plan-study";
import { delivered, type Shortage, shortagesOf, shortColumnsOf } from "../shortages";
import { groupsOf, isLaneColumn, type ItemGroup } from "./groups";

/** The best that is left after an outage. */
export interface Aftermath {
  /** How much less is shipped than today. */
  short: number;
  /** The part of it that has no shortage cost, and so is missing from the total. */
  unpriced: number;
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

/** Closes each group that the plan uses. The largest shortage without a price comes first, and then the dearest change. */
export function outagesOf(study: PlanStudy, options: Options): GroupOutage[] {
  const { model, equations, totalSign } = study;
  const { weights, optimum } = study.kept();
  const isChoice = (column: number): boolean => isLaneColumn(model, column);
  const isPriced = shortColumnsOf(model).size > 0;
  const groups = groupsOf(model, options, study.usedItems().filter(isChoice));
  const cost = optimum.cost.subarray(0, model.items.count);
  const today = withFloors(equations, study.flow());
  const [received, todaysTotal] = [delivered(model, model.system, today), totalOf(cost, today)];
  const without = outageSolver(model.system, cost, { equations, best: optimum });
  const rerouted = isPriced ? undefined : rerouting(study.stake());

  const aftermath = (total: number, short: number, losers: Shortage[], unpriced = short): Aftermath => ({
    unpriced: study.tidyFlow(unpriced),
    short: study.tidyFlow(short),
    total: totalSign * tidy(total + study.combinedConstant(weights), Math.abs(total)),
    change: totalSign * tidy(total - todaysTotal, Math.max(Math.abs(total), Math.abs(todaysTotal)), 12),
    losers,
  });

  function aftermathOf(closed: Int32Array): Aftermath | undefined {
    const { extra, cutOff } = asOneStep(() => rerouted?.(closed)) ?? {};
    // A total far below today's would be mostly the rounding of the two parts.
    if (extra !== undefined && 2 * Math.abs(todaysTotal + extra) >= Math.abs(todaysTotal))
      return cutOff === undefined
        ? aftermath(todaysTotal + extra, 0, [])
        : aftermath(todaysTotal + extra, received[cutOff], shortagesOf(study, received, received.with(cutOff, 0)));
    const outage = asOneStep(() => without(closed));
    if (!outage) return undefined;
    const after = delivered(model, model.system, outage.flows);
    const short = isPriced
      ? sum(received.map((own, rule) => (model.system.role[rule] === DEMAND ? own - after[rule] : 0)))
      : outage.short;
    return aftermath(
      totalOn(cost, outage.flows),
      short > 10 * equations.noise || !isPriced ? short : 0,
      shortagesOf(study, received, after),
      outage.short,
    );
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
  // What has no plan comes first, and what is not known last.
  const rank = ({ after, isBound }: GroupOutage): number => (after ? 0 : isBound ? 1 : -1);
  const byHarm = (a?: Aftermath, b?: Aftermath): number =>
    a && b ? b.unpriced - a.unpriced || totalSign * (b.change - a.change) : 0;
  return outages.sort((a, b) => rank(a) - rank(b) || byHarm(a.after, b.after));
}
