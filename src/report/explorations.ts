// What the pane draws for a user to explore: one lane at every rate, and the plans that nothing beats.
import type { Table } from "../cells/cells";
import { flowCurve } from "../core/curve";
import { attempt } from "../core/refusal";
import { type ItemKey, itemWithKey } from "../study/item-finder";
import { notWithIntervals } from "../study/kinds";
import { signedRange, toCells } from "../tables/items";
import type { Listing } from "./answer";
import type { Inquiry } from "./inquiry";
import { listingOf } from "./listing";
import { objectiveLimitsOf } from "./sections";

export interface Curve {
  sentence: string;
  /** Today's rate, in the first objective. */
  rate: number;
  /** Lowest, Highest and the flow between them, by rising rate. */
  listing: Listing;
}

export interface FrontierPoint {
  plan: number;
  totals: number[];
  /** How far all rates can move before it is beaten, in words. */
  tolerance: string;
  isPresent: boolean;
}

export function curveOf({ study, show }: Inquiry, key: ItemKey): Curve {
  if (study.kind === "interval") throw notWithIntervals("a cost curve");
  const item = itemWithKey(study.model, key);
  const { optimum } = study.chosen();
  const { items } = study.model;
  const [view] = study.views();
  const rate = view.cost(item);
  const segments = view.isIdle
    ? [[-Infinity, Infinity, study.amount(item, optimum.flow[item])]]
    : flowCurve(study.solver(), optimum, item).map(({ lowest, highest, flow }) => [
        ...signedRange(view.sign, view.limit(item, lowest), view.limit(item, highest)),
        study.amount(item, flow),
      ]);
  segments.sort(([a], [b]) => (a < b ? -1 : 1));
  const amount = study.amount(item, optimum.flow[item]);
  const [lowest, highest] = segments.find(([low, high, flow]) => low <= rate && rate <= high && flow === amount) ?? [
    rate,
    rate,
  ];
  const ends = [
    lowest > -Infinity && `below ${show("lowestRate", lowest)}`,
    highest < Infinity && `above ${show("highestRate", highest)}`,
  ].filter(Boolean);
  const sentence = `At today's ${show("rate", rate)} the plan has ${show("quantity", amount)} here. ${ends.length ? `That changes ${ends.join(" or ")}.` : "No rate changes that."}`;
  const table = toCells([["Lowest", "Highest", items.flowHeading], ...segments]);
  return {
    sentence,
    rate,
    listing: listingOf("Cost curve", table, `${items.label(item)}, with all other rates as they are. ${sentence}`),
  };
}

/** Empty where there is one objective, or too many lanes for a quick answer. */
export function frontierOf(inquiry: Inquiry): FrontierPoint[] {
  const { study, show } = inquiry;
  if (study.costs.length < 2) return [];
  const most = objectiveLimitsOf(study);
  const rowsOf = (name: "PARETO" | "REMTOR", lanes: number): Table => {
    const table = study.model.items.count > lanes ? "" : attempt(() => inquiry.table(name));
    return typeof table === "string" ? [] : table.slice(1);
  };
  const tolerances = new Map(
    rowsOf("REMTOR", most.ranking).map((row) => [
      row[1],
      `${row.at(-1) ? "" : "at least "}±${show("tolerance", row.at(-2) as number)}`,
    ]),
  );
  const present = study.planTotals();
  return (rowsOf("PARETO", most.frontier) as number[][]).map(([plan, ...totals]) => ({
    plan,
    totals,
    tolerance: tolerances.get(plan) ?? "",
    isPresent: totals.every((total, k) => Math.abs(total - present[k]) <= 1e-9 * Math.abs(total)),
  }));
}
