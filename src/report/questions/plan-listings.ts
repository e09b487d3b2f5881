import type { Table } from "../../cells/cells";
import { tidy } from "../../core/numbers";
import { isTender, placeAt } from "../../model/dimensions";
import { hasDepots, isDepot } from "../../model/parts";
import type { PlanStudy } from "../../study/plan-study";
import { planRowsOf } from "../../study/plan-rows";
import type { Study } from "../../study/study";
import { limitUses } from "../../study/uses";
import { toCells } from "../../tables/items";
import { NO_LIMIT } from "../../tables/no-limit";
import type { Listing } from "../answer";
import { aboveFloors, comparisonOf, plansOf } from "../change/comparison";
import type { Inquiry } from "../inquiry";
import { listingFrom, listingOf } from "../listing";

interface PlanLine {
  names: string[];
  /** The item whose cost it pays, or -1. */
  item: number;
  amounts: number[];
}

/** What some plans use, with its amount in each. With a schedule, there is a row for each product and period. */
function rowsOf(study: Study, plans: Float64Array[]): { headings: string[]; rows: PlanLine[] } {
  const { items, schedule } = study.model;
  if (!schedule) {
    const rows = Array.from(study.usedItems(plans), (item) => ({
      ...{ item, names: items.cells(item) },
      amounts: plans.map((flow) => study.amount(item, flow[item])),
    }));
    return { headings: items.headings, rows };
  }
  const all = plans.map((plan) => planRowsOf(study, plan));
  const merged = new Map<string, PlanLine>();
  all.forEach(({ rows }, side) => {
    for (const { names, item, amount } of rows) {
      const key = JSON.stringify([names, item]);
      if (!merged.has(key)) merged.set(key, { names, item, amounts: plans.map(() => 0) });
      merged.get(key)!.amounts[side] += amount;
    }
  });
  const [{ headings }] = all;
  const rank = ({ names }: PlanLine): number =>
    schedule.periods.find(names[headings.indexOf("Period")] ?? null) ?? schedule.periods.size;
  return { headings, rows: [...merged.values()].sort((a, b) => rank(a) - rank(b)) };
}

/** The plan, or the low and the high one, beside today's flows and with the rate and the spend of each thing that it uses. */
export function planListing(inquiry: Inquiry): Listing {
  const [{ study, show }, plans] = [inquiry, plansOf(inquiry)];
  const { model } = study;
  const { objectives, items, high, constant } = model;
  const comparison = comparisonOf(inquiry);
  const spend = study.signs[0] > 0 ? "Spend" : "Profit";
  const flows = high ? ["Flow low", "Flow high"] : [items.flowHeading];
  const priced = high
    ? [objectives[0].cost, high.cost].map((cost, end) => ({
        cost,
        end,
        headings: ["Rate", spend].map((word) => `${word} ${end ? "high" : "low"}`),
      }))
    : objectives.map(({ cost, name }) => ({
        cost,
        end: 0,
        headings: objectives.length > 1 ? [`${name} each`, `${name} in all`] : ["Rate", spend],
      }));
  const today = comparison ? [aboveFloors(comparison.study, comparison.amounts[0])] : [];
  const { headings, rows } = rowsOf(study, [...plans, ...today]);
  const compared = comparison ? [`${flows[0]} today`, flows[0], `${flows[0]} change`] : flows;
  const table = [
    [...headings, ...compared, ...priced.flatMap((own) => own.headings)],
    ...rows.map(({ names, item, amounts }) => [
      ...names,
      ...(comparison ? [amounts[1], amounts[0], tidy(amounts[0] - amounts[1], Math.abs(amounts[1]))] : amounts),
      ...priced.flatMap(({ cost, end }) => [cost[item] ?? 0, tidy((cost[item] ?? 0) * amounts[end])]),
    ]),
  ];
  const liveNote = `Every ${items.noun} that the plan uses.`;
  const isOfTies = comparison?.study.flow().some((own, column) => own !== plans[0][column]);
  const note = [
    comparison ? `Every ${items.noun} that is used today or in the plan.` : liveNote,
    constant && `The total has a constant of ${show("money", constant)} on top.`,
    isOfTies &&
      "Several plans have this total. This one is the nearest to today's; the ranges, losses, routes and award are for another.",
  ];
  const hasSpend =
    study.kind === "single" &&
    model.choices.places &&
    !items.charged.length &&
    !model.schedule &&
    !isTender(model.choices) &&
    !hasDepots(model);
  return {
    ...listingOf("Plan", toCells(table), note.filter(Boolean).join(" ")),
    asFormula: listingFrom(inquiry, "Plan", "SOLVE", liveNote, [["layout", hasSpend ? "routes" : "list"]]),
  };
}

export function routeListings(inquiry: Inquiry): Listing[] {
  const note =
    "The plan from source to destination. Goods mix at a depot, so other pairings give the same flows. Spend leaves out fixed costs.";
  return inquiry.study.kind === "single" && hasDepots(inquiry.study.model)
    ? [listingFrom(inquiry, "Routes", "SOLVE", note, [["layout", "routes"]])]
    : [];
}

/** How much of each supply, depot, demand and constraint the plan takes. */
export function useListing(study: PlanStudy, flow: Float64Array): Listing {
  const { choices, places } = study.model;
  const rows: Table = limitUses(study, flow).map(({ limit, quantity, used }) => [
    ...[limit.kind, limit.name, quantity, used, study.tidyFlow(quantity - used)],
    quantity > 0 && quantity < NO_LIMIT ? tidy(used / quantity) : "",
  ]);
  const arrivals = new Map(places.filter((place) => isDepot(place) && !place.capacity).map((place) => [place, 0]));
  for (const lane of arrivals.size ? study.usedItems([flow]).filter((item) => item < choices.count) : []) {
    const place = placeAt(choices, "To", lane);
    if (arrivals.has(place)) arrivals.set(place, arrivals.get(place)! + study.amount(lane, flow[lane]));
  }
  arrivals.forEach((used, { name }) => rows.push(["Depot", name, Infinity, study.tidyFlow(used), Infinity, ""]));
  const last = (row: Table[number]): number => Number(row[0] === "Demand");
  return {
    title: "How full",
    note: "How much of each quantity the plan takes. What is left of a demand goes short.",
    table: toCells([["Kind", "Name", "Quantity", "Used", "Left", "Full"], ...rows.sort((a, b) => last(a) - last(b))]),
    measures: ["number", "number", "quantity", "quantity", "quantity", "fullness"],
  };
}
