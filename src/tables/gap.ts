// A plan whose search was cut short.
import { formatNumber } from "../cells/phrases";
import { CutShort } from "../core/integer/cut-short";
import type { Options } from "../read/options";
import { readOneShare } from "../read/shares";
import type { AnyStudy } from "../study/kinds";
import type { PlanStudy } from "../study/plan-study";
import type { Row } from "./items";

/** A cell has no room to say that its figure may not be the best, so a formula must ask for such a plan with "gap". */
export function refuseWideGap(study: AnyStudy, options: Options): void {
  const accepted = readOneShare(study.model.values, options, "gap") ?? 0;
  if (study.kind !== "single" || !study.model.system.whole) return;
  const { optimum } = study.best();
  if (!optimum.hasPrices && optimum.gap > accepted * study.sizeOfTotal())
    throw new CutShort(-Infinity, optimum, optimum.gap / study.sizeOfTotal());
}

export function gapRows(study: PlanStudy): Row[] {
  const gap = study.gap();
  if (!gap) return [];
  const reach =
    gap < Infinity ? `a better one may gain up to ${formatNumber(gap * (1 + 1e-3), 4)}` : "a better one may exist";
  return [
    ["Gap", gap],
    ["Search status", `Cut short: this is the best plan found, and ${reach}. Raise "effort" to search longer.`],
  ];
}
