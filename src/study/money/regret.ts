import { budgetKey, watchingCuts } from "../../core/integer/budgets";
import { lazy } from "../../core/memo";
import { tidy } from "../../core/numbers";
import { typicalLoss } from "../../core/risk/typical-loss";
import { worstCosts, worstLoss, type WorstLoss } from "../../core/risk/worst-loss";
import type { Options } from "../../read/options";
import type { PlanStudy } from "../plan-study";
import { variationKey } from "../variation";

export const DEFAULT_SHARES = [0.01, 0.02, 0.05, 0.1, 0.2];
/** The share behind a single figure for the worst loss, where none is given. */
export const HEADLINE_SHARE = 0.05;
const MOST_REMEMBERED = 32;

/** What keeping the plan can lose when every cost moves by up to `within`. */
export interface Regret {
  within: number;
  /** A proven upper bound, which is the worst loss itself where `exact`. */
  worst: number;
  /** `worst` over the size of today's best total. */
  share: number;
  /** The loss at real costs that were found. */
  atLeast: number;
  exact: boolean;
}

/** An item whose flow is another in the worst case. */
export interface WorstChange {
  item: number;
  flow: number;
  bestFlow: number;
  cost: number;
  worstCost: number;
}

interface Losses {
  worst(): WorstLoss;
  typical(): [loss: number, isBound: boolean];
}

const remembered = new WeakMap<PlanStudy, Map<string, Losses>>();

function lossesAt(study: PlanStudy, options: Options, within: number): Losses {
  const known = remembered.get(study) ?? new Map<string, Losses>();
  remembered.set(study, known);
  const key = `${within} ${variationKey(options)} ${budgetKey(study.model.system)}`;
  if (!known.has(key)) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    const worst = lazy(() => worstLoss(study.stake(), study.combinedWeight(options), within));
    const typical = lazy((): [number, boolean] => {
      const { atMost } = worst();
      if (within === 0 || atMost === 0) return [atMost, false];
      const [loss, isCut] = watchingCuts(() => typicalLoss(study.stake(), study.combinedWeight(options), within));
      return [isCut ? Math.min(loss, atMost) : loss, isCut];
    });
    known.set(key, { worst, typical });
  }
  return known.get(key)!;
}

export const tidyLoss = (loss: number): number => tidy(loss, 0, 11);

export function regretAt(study: PlanStudy, options: Options, within: number): Regret {
  const { atMost, atLeast, exact } = lossesAt(study, options, within).worst();
  const share = atMost && tidyLoss(atMost / study.sizeOfTotal());
  return { within, worst: tidyLoss(atMost), share, atLeast: tidyLoss(atLeast), exact };
}

/** The mean loss over seeded, uniform draws. It takes longer than the worst loss. */
export const typicalLossAt = (study: PlanStudy, options: Options, within: number): number =>
  tidyLoss(lossesAt(study, options, within).typical()[0]);

/** Whether searches were cut short, so that the typical loss is overstated. */
export const isTypicalBound = (study: PlanStudy, options: Options, within: number): boolean =>
  lossesAt(study, options, within).typical()[1];

/** The costs at which the plan loses `atLeast`, and the plan that beats it there. */
export function worstCaseAt(study: PlanStudy, options: Options, within: number): WorstChange[] {
  const stake = study.stake();
  const { rival } = lossesAt(study, options, within).worst();
  const costs = worstCosts(stake, study.combinedWeight(options), within, rival);
  return rival.columns.map((item, at) => ({
    item,
    flow: study.amount(item, stake.plan[item]),
    bestFlow: rival.isEndless
      ? rival.changes[at] * Infinity
      : study.amountAfter(item, stake.plan[item], rival.changes[at]),
    cost: tidy(study.totalSign * stake.cost[item]),
    worstCost: tidy(study.totalSign * costs[at], Math.abs(stake.cost[item])),
  }));
}
