// A plan by product and period: its sentence, its picture and its tables.
import { keyOf } from "../../cells/names";
import { sum, tidy } from "../../core/numbers";
import { type Balance, balancesOf } from "../../study/periods";
import type { Listing } from "../answer";
import { plansOf } from "../change/comparison";
import type { Inquiry } from "../inquiry";
import type { PeriodPicture } from "../picture";
import { planListing } from "../questions/plan-listings";

/** One product and one period. Either may be left out, for all. */
export interface Filter {
  product?: string;
  period?: string;
}

const FIELDS = ["demand", "made", "stock", "short"] as const;

const balances = (inquiry: Inquiry): Balance[][] =>
  inquiry.once("balances", () => balancesOf(inquiry.study, plansOf(inquiry)[0]));

function byPeriod(inquiry: Inquiry, product?: string): PeriodPicture["periods"] {
  const { schedule } = inquiry.study.model;
  if (!schedule || schedule.periods.size < 2) return [];
  const chosen = balances(inquiry).filter((_, at) => product === undefined || at === schedule.products.find(product));
  return schedule.periods.list.map((name, period) => {
    const [demand, made, stock, short] = FIELDS.map((field) => tidy(sum(chosen.map((own) => own[period][field]))));
    return { name, demand, made, stock, short };
  });
}

const peakOf = (periods: PeriodPicture["periods"], field: keyof Balance): PeriodPicture["periods"][number] =>
  periods.reduce((most, own) => (own[field] > most[field] ? own : most));

export function describeStock(inquiry: Inquiry): string[] {
  const periods = byPeriod(inquiry);
  if (!periods.length || !inquiry.study.model.schedule!.stores.size) return [];
  const { name, stock } = peakOf(periods, "stock");
  return [stock ? `Stock peaks at ${inquiry.show("quantity", stock)} at the end of ${name}.` : "No stock is held."];
}

export function periodPicture(inquiry: Inquiry, product?: string): PeriodPicture | undefined {
  const periods = byPeriod(inquiry, product);
  if (!periods.length) return undefined;
  const peak = (field: "demand" | "made"): string =>
    `${inquiry.show("quantity", peakOf(periods, field)[field])} in ${peakOf(periods, field).name}`;
  const title = `Production, stock and demand${product ? ` of ${product}` : ""}`;
  return {
    kind: "periods",
    title,
    description: `Demand peaks at ${peak("demand")}, and production at ${peak("made")}.`,
    periods,
  };
}

export function periodListings(inquiry: Inquiry): Listing[] {
  const { schedule } = inquiry.study.model;
  if (!schedule?.isSliced) return [];
  const { products, periods } = schedule;
  const names = (product?: string, period?: string): string[] =>
    [products.size ? product! : [], periods.size ? period! : []].flat();
  const rows = balances(inquiry).flatMap((own, product) =>
    own.map((balance, period) => [
      ...names(products.list[product], periods.list[period]),
      ...FIELDS.map((field) => balance[field]),
    ]),
  );
  const headings = [...names("Product", "Period"), "Demand", "Made", "Stock", "Short"];
  const title = `By ${names("product", "period").join(" and ")}`;
  return [
    {
      title,
      note: "All places together. Stock is at the end of the period.",
      table: [headings, ...rows],
      measures: headings.map(() => "quantity"),
    },
  ];
}

/** The plan's rows for one product and period. */
export function scheduledPlanListing(inquiry: Inquiry, { product, period }: Filter): Listing {
  const { table, title, measures } = inquiry.once("plan listing", () => planListing(inquiry));
  const fits = (row: Listing["table"][number], heading: string, wanted?: string): boolean =>
    wanted === undefined || keyOf(row[table[0].indexOf(heading)]) === keyOf(wanted);
  const rows = table.filter((row, at) => !at || (fits(row, "Product", product) && fits(row, "Period", period)));
  return { title, measures, table: rows };
}
