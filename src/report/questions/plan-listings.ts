import type { Table } from "../../cells/cells";
import { tidy } from "../../core/numbers";
import { isTender, placeAt } from "../../model/dimensions";
import { hasDepots, isDepot } from "../../model/parts";
import type { PlanStudy } from "../../study/plan-study";
import { limitUses } from "../../study/uses";
import { itemTable, toCells } from "../../tables/items";
import { NO_LIMIT } from "../../tables/no-limit";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingFrom, listingOf } from "../listing";
import { scheduledPlanListing } from "../planning/periods";

/** The plan, with the rate and the spend of each thing that it uses. */
export function planListing(inquiry: Inquiry): Listing {
  const { study, show } = inquiry;
  const { model } = study;
  const { objectives, items, high, constant } = model;
  const plans = study.plans();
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
  const table = model.schedule
    ? scheduledPlanListing(inquiry).table
    : itemTable(model, study.usedItems(), [...flows, ...priced.flatMap(({ headings }) => headings)], (item) => {
        const amounts = plans.map((flow) => study.amount(item, flow[item]));
        return [...amounts, ...priced.flatMap(({ cost, end }) => [cost[item], tidy(cost[item] * amounts[end])])];
      });
  const liveNote = `Every ${items.noun} that the plan uses.`;
  const note = `${liveNote}${constant ? ` The total has a constant of ${show("money", constant)} on top.` : ""}`;
  const hasSpend =
    study.kind === "single" &&
    model.choices.places &&
    !items.charged.length &&
    !model.schedule &&
    !isTender(model.choices) &&
    !hasDepots(model);
  return {
    ...listingOf("Plan", toCells(table), note),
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
export function useListing(study: PlanStudy): Listing {
  const { choices, places } = study.model;
  const flow = study.flow();
  const rows: Table = limitUses(study, flow).map(({ limit, quantity, used }) => [
    ...[limit.kind, limit.name, quantity, used, study.tidyFlow(quantity - used)],
    quantity > 0 && quantity < NO_LIMIT ? tidy(used / quantity) : "",
  ]);
  const arrivals = new Map(places.filter((place) => isDepot(place) && !place.capacity).map((place) => [place, 0]));
  for (const lane of arrivals.size ? study.usedItems().filter((item) => item < choices.count) : []) {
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
