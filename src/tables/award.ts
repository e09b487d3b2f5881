import type { Table } from "../cells/cells";
import { sum, tidy } from "../core/numbers";
import type { Options } from "../read/options";
import { awardOf, lostBidsOf } from "../study/award";
import type { PlanStudy } from "../study/plan-study";
import { itemTable } from "./items";

function lostBidTable(study: PlanStudy): Table {
  const bids = lostBidsOf(study);
  const isSearched = !!study.model.system.whole;
  const headings = ["Cost", "Wins at", "Change needed", ...(isSearched ? ["Exact"] : [])];
  return itemTable(
    study.model,
    Int32Array.from(bids, ({ item }) => item),
    headings,
    (_, at) => {
      const { rate, winsAt, isExact } = bids[at];
      const change = winsAt === undefined || !rate ? "n/a" : tidy((winsAt - rate) / Math.abs(rate), 1, 11);
      return [rate, winsAt ?? "never", change, ...(isSearched ? [isExact] : [])];
    },
  );
}

export function awardTable(study: PlanStudy, options: Options): Table {
  if (options.word("layout") === "list") return lostBidTable(study);
  const { heading, awards } = awardOf(study);
  const total = sum(awards.map(({ flow }) => flow));
  return [
    [heading, "Lanes offered", "Lanes won", "Flow", "Spend", "Share"],
    ...awards.map(({ name, offered, lanes, flow, spend }) => [
      name,
      offered,
      lanes,
      flow,
      spend,
      flow && tidy(flow / total),
    ]),
  ];
}
