// Each customer before and after.
import { keyOf } from "../../cells/names";
import { countOf } from "../../cells/phrases";
import { sum, tidy } from "../../core/numbers";
import { placeAt } from "../../model/dimensions";
import { hasDepots, type Place } from "../../model/parts";
import { type Row, toCells } from "../../tables/items";
import type { Listing } from "../answer";
import type { Measure } from "../figures";
import type { Inquiry } from "../inquiry";
import { type Comparison, type Pair, pairOf, provisoOf, savingOn } from "./comparison";
import { costsToServe } from "./cost-to-serve";
import { customerLabelsOf } from "./customer-lists";
import { originOf } from "./shifts";

export interface Customer {
  place: Place;
  /** What it gets from each source. */
  origins: Pair<Map<string, number>>;
  quantity: Pair;
  money: Pair;
  isChanged: boolean;
}

export const CUSTOMERS = "Customers";
const MOST_LABELS = 3;

export const customersOf = (inquiry: Inquiry, comparison: Comparison): Customer[] =>
  inquiry.once("customers", () => {
    const { study, amounts, used } = comparison;
    const { places, choices } = study.model;
    const flows = study.model.flows();
    const costs = pairOf((side) => costsToServe(comparison, side));
    const customers = new Map<Place, Customer>();
    for (const place of places.filter(({ demand }) => demand)) {
      const money = pairOf((side) => tidy(costs[side].get(place) ?? 0));
      customers.set(place, { place, money, origins: pairOf(() => new Map()), quantity: [0, 0], isChanged: false });
    }
    for (const flow of used) {
      const customer = customers.get(placeAt(choices, "To", flows.item.at(flow)));
      if (!customer) continue;
      const [origin, own] = [originOf(flows, flow), pairOf((side) => amounts[side][flows.column.at(flow)])];
      customer.isChanged ||= own[0] !== own[1];
      own.forEach((amount, side) => {
        if (amount) customer.origins[side].set(origin, (customer.origins[side].get(origin) ?? 0) + amount);
        customer.quantity[side] = tidy(customer.quantity[side] + amount);
      });
    }
    return [...customers.values()];
  });

/** "Köln", or "Köln (80), Leeds (40)". */
export function describeOrigins({ show }: Inquiry, origins: Map<string, number>): string {
  const all = [...origins].sort((a, b) => b[1] - a[1]);
  return all.map(([name, amount]) => (all.length > 1 ? `${name} (${show("quantity", amount)})` : name)).join(", ");
}

/** A customer or a group: its own cells, and what it costs. Those that are `isLast` follow all the others. */
export interface Entry {
  cells: Row;
  money: Pair;
  isLast?: boolean;
}

/** The largest saving first. A last row, named `rest`, holds what belongs to no entry, so that the columns add up to the totals. */
export function savingsListing(
  comparison: Comparison,
  { title, note, headings, rest }: { title: string; note: string; headings: string[]; rest: string },
  entries: Entry[],
): Listing {
  const { study, totals, sign } = comparison;
  const [all, { objectives }] = [savingOn(comparison, totals), study.model];
  const ranked = entries.toSorted(
    (a, b) => Number(!!a.isLast) - Number(!!b.isLast) || savingOn(comparison, b.money) - savingOn(comparison, a.money),
  );
  const left = pairOf((side) => totals[side] - sum(entries.map(({ money }) => money[side])));
  if (left.some((own, side) => Math.abs(own) > 1e-8 * sum(entries.map(({ money }) => Math.abs(money[side])))))
    ranked.push({
      cells: headings.map((_, at) => (at ? "" : rest)),
      money: pairOf((at) => tidy(left[at], totals[at])),
    });
  let soFar = 0;
  const rows = ranked.map(({ cells, money }) => {
    const saving = savingOn(comparison, money);
    return [...cells, ...money, saving, all ? tidy((soFar += saving) / all, 1, 9) : ""];
  });
  const [noun, gain] = sign > 0 ? ["Cost", "Saving"] : ["Profit", "Gain"];
  return {
    title,
    note: `${note}${objectives.length > 1 ? ` ${noun} is ${objectives[0].name} alone.` : ""}${provisoOf(comparison)}`,
    table: toCells([[...headings, `${noun} today`, `New ${noun.toLowerCase()}`, gain, "Running share"], ...rows]),
    measures: [...headings.map((): Measure => "quantity"), "money", "money", "money", "share"],
  };
}

/** "79 of 300 customers". */
export function countChanged(customers: Customer[]): string {
  const changed = customers.filter(({ isChanged }) => isChanged).length;
  return `${countOf(changed, "of", "of")} ${countOf(customers.length, "customer")}`;
}

export function customerListing(inquiry: Inquiry, comparison: Comparison): Listing {
  const { model } = comparison.study;
  const customers = customersOf(inquiry, comparison);
  const isKept = customers.every(({ quantity: [today, plan] }) => Math.abs(today - plan) <= 1e-9 * today);
  const own = ["Changes", "Today from", "New from", ...(isKept ? ["Quantity"] : ["Quantity today", "New quantity"])];
  const columns = customerLabelsOf(inquiry)
    .filter(({ name }) => ![...own, "Customer"].some((heading) => keyOf(heading) === keyOf(name)))
    .slice(0, MOST_LABELS);
  const sourcesOf = ({ origins }: Customer): string[] => origins.map((each) => describeOrigins(inquiry, each));
  const note = [
    `${countChanged(customers)} change, and they come first. One that loses makes room for a larger saving elsewhere.`,
    model.items.charged.length > 0 && "The costs of places are included, but for fixed costs.",
    hasDepots(model) && "Goods mix at a depot, so its customers share the cost of getting them there.",
  ];
  const listing = savingsListing(
    comparison,
    {
      title: CUSTOMERS,
      note: note.filter(Boolean).join(" "),
      headings: ["Customer", ...columns.map(({ name }) => name), ...own],
      rest: "Fixed and other costs",
    },
    customers.map((customer) => ({
      cells: [
        ...[customer.place.name, ...columns.map(({ labels }) => labels.get(customer.place) ?? "")],
        ...[customer.isChanged ? "Yes" : "No", ...sourcesOf(customer), ...customer.quantity.slice(Number(isKept))],
      ],
      money: customer.money,
      isLast: !customer.isChanged,
    })),
  );
  const [changes, saving] = [1 + columns.length, listing.measures.length - 2];
  const narrow = listing.table
    .filter((row, at) => !at || row[changes] === "Yes")
    .map((row) => [0, changes + 1, changes + 2, saving].map((column) => row[column]));
  const measures: Measure[] = ["number", "number", "number", "money"];
  return { ...listing, narrow: { title: "Customers that change", table: narrow, measures } };
}
