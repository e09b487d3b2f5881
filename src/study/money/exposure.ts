import { carefulSum, padded } from "../../core/numbers";
import { type Exposure, exposures } from "../../core/risk/exposure";
import type { Options } from "../../read/options";
import { readOneShare } from "../../read/shares";
import type { PlanStudy } from "../plan-study";
import { groupsOf, type ItemGroup, laneOfColumn } from "./groups";
import { tidyLoss } from "./regret";

export const EXPOSURE_SHARE = 0.1;

/** The changes are missing for a plan that is not the best, where no loss is accepted. */
export interface GroupExposure extends ItemGroup, Exposure {
  /** The plan's total on the group. */
  spend: number;
}

/** What the plan loses as each group's costs move as one, the largest loss first. */
export function exposuresOf(study: PlanStudy, options: Options): GroupExposure[] {
  const within = readOneShare(study.model.values, options, "within") ?? EXPOSURE_SHARE;
  const stake = study.stake();
  const groups = groupsOf(
    study.model,
    options,
    options.word("rows") === "used" ? study.usedItems([stake.plan]) : undefined,
  );
  const accepted = stake.loss > 0 && !options.has("accept") ? undefined : study.accepted(options);
  // The flows of a product or a period pay their lanes' rates, and move by a share of those.
  const hasFlows = groups.some(({ items }) => items.some((column) => column >= stake.cost.length));
  const rates = hasFlows
    ? Float64Array.from(laneOfColumn(study.model), (lane, column) => stake.cost[lane < 0 ? column : lane] ?? 0)
    : stake.cost;
  const spendOn = (item: number): number => study.totalSign * rates[item] * study.amount(item, stake.plan[item]);
  const largest = ({ lossIfLower, lossIfHigher }: Exposure): number => Math.max(lossIfLower, lossIfHigher);
  const unitMove = carefulSum(study.kept().weights.map((weight, k) => weight * study.signs[k]));
  return exposures(
    hasFlows ? { ...stake, cost: padded(stake.cost, rates.length) } : stake,
    groups.map(({ items }) => items),
    within,
    accepted,
    options.word("scale") === "amount" ? rates.map(() => unitMove) : rates,
  )
    .map(({ lowestChange, highestChange, lossIfLower, lossIfHigher, isExact }, at) => ({
      // Field by field: spread objects take five times the memory, and there is one for each lane.
      name: groups[at].name,
      items: groups[at].items,
      lowestChange,
      highestChange,
      isExact,
      spend: carefulSum(Array.from(groups[at].items, spendOn)),
      lossIfLower: tidyLoss(lossIfLower),
      lossIfHigher: tidyLoss(lossIfHigher),
    }))
    .sort((a, b) => largest(b) - largest(a) || Math.abs(b.spend) - Math.abs(a.spend));
}
