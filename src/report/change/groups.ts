// The comparison by source, by each column of text in the lane list, and by each in the list of customers.
import { cellAt, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { isWrittenPlan } from "../../cells/workbook";
import { tidy } from "../../core/numbers";
import { nameIn, placeAt } from "../../model/dimensions";
import type { Place } from "../../model/parts";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import { isFigure } from "../questions/groupings";
import { type Comparison, type Pair, pairOf } from "./comparison";
import { placeCosts } from "./cost-to-serve";
import { customerLabelsOf } from "./customer-lists";
import { customersOf, savingsListing } from "./customers";

/** A column with more labels than this names its rows, and no groups. */
const MOST_GROUPS = 200;
const BLANK = "(blank)";

/** What is known of each group so far, by its name. */
class Tally {
  readonly groups = new Map<string, { name: string; served: Pair<Set<Place>>; quantity: Pair; money: Pair }>();

  add(name: string, side: number, money: number, quantity = 0, place?: Place): void {
    const key = keyOf(name);
    if (!this.groups.has(key))
      this.groups.set(key, { name: name || BLANK, served: pairOf(() => new Set()), quantity: [0, 0], money: [0, 0] });
    const group = this.groups.get(key)!;
    group.money[side] += money;
    group.quantity[side] += quantity;
    if (quantity && place?.demand) group.served[side].add(place);
  }

  listing(comparison: Comparison, heading: string, note: string, rest: string): Listing {
    const headings = [heading, "Customers today", "Customers in the plan", "Quantity today", "New quantity"];
    const entries = Array.from(this.groups.values(), ({ name, served, quantity, money }) => ({
      cells: [name, ...served.map(({ size }) => size), ...quantity.map((own) => tidy(own))],
      money: pairOf((side) => tidy(money[side])),
    }));
    return savingsListing(comparison, { title: `Saving by ${heading}`, note, headings, rest }, entries);
  }
}

function tallyLanes({ study, amounts, cost, used }: Comparison, nameOf: (flow: number) => string): Tally {
  const [tally, flows] = [new Tally(), study.model.flows()];
  for (const flow of used)
    amounts.forEach((own, side) => {
      const [lane, amount] = [flows.item.at(flow), own[flows.column.at(flow)]];
      tally.add(nameOf(flow), side, amount * cost[lane], amount, placeAt(study.model.choices, "To", lane));
    });
  return tally;
}

function bySource(comparison: Comparison): Listing {
  const { study, amounts, cost } = comparison;
  const { choices, items } = study.model;
  const flows = study.model.flows();
  const tally = tallyLanes(comparison, (flow) => placeAt(choices, "From", flows.item.at(flow)).name);
  amounts.forEach((own, side) => {
    for (const { place, money } of placeCosts(comparison, side)) if (place.sends) tally.add(place.name, side, money);
    items.charged.forEach(({ kind, place, choice }, at) => {
      const money = kind === "Fixed" ? cost[items.choices + at] * own[items.choices + at] : 0;
      if (money) tally.add((place ?? placeAt(choices, "From", choice!)).name, side, money);
    });
  });
  const note = `What leaves each source or depot, with the cost of its lanes${items.charged.length ? " and its own" : ""}. One that takes on more costs more.`;
  return { ...tally.listing(comparison, "Source", note, "Other costs"), title: "Saving by source" };
}

const isGrouping = ({ groups }: Tally, members: number): boolean =>
  groups.size > 1 &&
  groups.size <= MOST_GROUPS &&
  (groups.size < members || members <= 10) &&
  ![...groups.values()].some(({ name }) => isFigure(name));

/** Each heading once, with the lanes' columns before the customers'. */
export function groupListings(inquiry: Inquiry, comparison: Comparison): Listing[] {
  const { model } = comparison.study;
  const flows = model.flows();
  const dimensions = flows.dimensions.filter(({ name }) => name !== "From" && name !== "To");
  const ofLanes = [
    ...dimensions.map((own) => ({ name: own.name, tally: tallyLanes(comparison, (flow) => nameIn(own, flow)) })),
    ...model.labels.map(({ name, spot }) => ({
      name: textOf(name),
      tally: tallyLanes(comparison, (flow) => [spot(flows.item.at(flow))].map((own) => textOf(own && cellAt(own)))[0]),
    })),
  ].filter(({ tally }) => isGrouping(tally, comparison.used.length));
  const customers = customersOf(inquiry, comparison);
  const ofCustomers = customerLabelsOf(inquiry).flatMap(({ name, labels }) => {
    const tally = new Tally();
    for (const { place, money, quantity } of customers)
      money.forEach((own, side) => tally.add(labels.get(place) ?? "", side, own, quantity[side], place));
    return isGrouping(tally, customers.length) ? { name, tally } : [];
  });
  const contents = ({ groups }: Tally): string => JSON.stringify([...groups].map(([key, own]) => [key, own.quantity]));
  const seen = new Set(["source", ""]);
  const listings = [...ofLanes, ...ofCustomers].flatMap((own) => {
    // A list's own heading for a dimension, such as Month for Period, gives the same groups.
    const keys = [keyOf(own.name), contents(own.tally)];
    if (keys.some((key) => seen.has(key)) || isWrittenPlan(own.name)) return [];
    keys.forEach((key) => seen.add(key));
    return ofLanes.includes(own)
      ? own.tally.listing(comparison, own.name, "What the lanes of each carry and cost.", "Costs of places")
      : own.tally.listing(comparison, own.name, "What the customers of each get and cost.", "Fixed and other costs");
  });
  return [bySource(comparison), ...listings];
}
