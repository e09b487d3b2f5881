import { cellAt, quoted, whereIs } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { formatNumber, listOf } from "../../cells/phrases";
import type { SliceName } from "../../cells/slices";
import type { Values } from "../../cells/values";
import { isTotalLabel } from "../../cells/words";
import { totalsAgree } from "../../core/equations";
import { sum, tidy } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import type { Limit, Place } from "../../model/parts";
import { type Schedule, SHARED, sliceName } from "../../model/schedule";
import type { Entry } from "../layout";
import { sliceOf } from "./sliced-lists";

type Side = "supply" | "demand";

/** A typed quantity. Its product and period are -1 where it names none, and `TOTAL` where it adds up the others. */
interface Row {
  entry: Entry;
  product: number;
  period: number;
  quantity: number;
}

const TOTAL = -2;

/** Rounded cells may add up to a little more or less than their total. */
const addsUp = (total: number, parts: number[]): boolean =>
  totalsAgree(total, sum(parts)) || Math.abs(total - sum(parts)) <= 1e-6 * total;

class PlaceQuantities {
  private readonly rows = new Map<string, Row>();

  constructor(
    private readonly schedule: Schedule,
    private readonly place: Place,
    private readonly side: Side,
    private readonly values: Values,
  ) {}

  add(entry: Entry): void {
    const { schedule, side, values } = this;
    const [product, period] = [this.positionOf(entry, "Product"), this.positionOf(entry, "Period")];
    const describe = (): string => `The ${side} of ${this.nameOf(entry)}`;
    if (entry.high)
      throw values.refusal(
        entry.high,
        describe,
        "Intervals cannot be combined with products or periods. Give one number.",
      );
    const quantity = values.number(entry.spot, describe, ", or 0 for none");
    if (quantity < 0 || quantity > 1e100)
      throw values.refusal(
        entry.spot,
        describe,
        quantity < 0
          ? "It cannot be negative. Type 0 or more."
          : "That is too large to compute with. Type a smaller number.",
      );
    if (side === "demand" && product === SHARED && schedule.products.size) {
      if (quantity === 0) return;
      throw new Refusal(
        `${describe()}${whereIs(entry.spot)} names no product. Add one, such as ${quoted(schedule.products.list[0])}.`,
      );
    }
    const known = this.rows.get(`${product} ${period}`);
    // A lane list, which has no cell for the name of its own, repeats a place's quantity on each of its lanes.
    if (known && (entry.nameSpot || known.quantity !== quantity))
      throw new Refusal(
        `${describe()} is given twice: ${formatNumber(known.quantity)}${whereIs(known.entry.spot)} and ${formatNumber(quantity)}${whereIs(entry.spot)}. Keep one row, with their sum if both count.`,
      );
    this.rows.set(`${product} ${period}`, known ?? { entry, product, period, quantity });
  }

  /** A total must agree with its parts, and is then left out. That of a plant's products may be less, and then caps them. */
  checkTotals(): void {
    const all = [...this.rows.values()];
    for (const { entry, product, period, quantity } of all.filter(
      (row) => row.product === TOTAL || row.period === TOTAL,
    )) {
      this.rows.delete(`${product} ${period}`);
      const fits = (total: number, own: number): boolean => own !== TOTAL && (total === TOTAL || total === own);
      const parts = all
        .filter((row) => fits(product, row.product) && fits(period, row.period))
        .map((row) => row.quantity);
      if (addsUp(quantity, parts)) continue;
      if (this.side === "supply" && period !== TOTAL && !this.rows.has(`${SHARED} ${period}`))
        this.rows.set(`${SHARED} ${period}`, { entry, product: SHARED, period, quantity });
      else
        throw new Refusal(
          `The total ${this.side} of ${this.place.name}${whereIs(entry.spot)} is ${formatNumber(quantity)}, but its parts add up to ${formatNumber(tidy(sum(parts)))}. Mend one of them, or leave the total out.`,
        );
    }
  }

  /** Gives each period its own row, or else the one that names no period. Returns the periods that have neither. */
  spread(): string[] {
    const { schedule, place, side, rows } = this;
    const total = place[side]!;
    const slices = side === "supply" ? schedule.supplies : schedule.demands;
    const products = new Set([...rows.values()].map(({ product }) => product));
    const missing = new Set<string>();
    const amounts = Array.from({ length: schedule.periodCount }, (_, period) => {
      let [shared, added] = [Infinity, 0];
      for (const product of products) {
        const row = rows.get(`${product} ${period}`) ?? rows.get(`${product} -1`);
        if (!row && product !== SHARED)
          missing.add(sliceName(schedule.periods.list[period], schedule.products.list[product]));
        else if (!row && products.size === 1) missing.add(schedule.periods.list[period]);
        // A plant's product that has no row for a period is not made then, whatever the plant's total.
        if (!row && (side === "demand" || product === SHARED || !products.has(SHARED))) continue;
        const quantity = row?.quantity ?? 0;
        const isExact = total.isExact && (product === SHARED || !products.has(SHARED));
        const limit: Limit = { ...total, quantity, high: quantity, spot: row?.entry.spot, isExact };
        slices.set(place, schedule.products.size ? product : 0, period, schedule.sliced(limit, product, period));
        if (product === SHARED) shared = quantity;
        else added += quantity;
      }
      return products.size === 1 && shared < Infinity ? shared : Math.min(shared, added);
    });
    total.quantity = total.high = tidy(sum(amounts));
    return [...missing];
  }

  private nameOf(entry: Entry): string {
    return sliceName(this.place.name, sliceOf(entry, "Product"), sliceOf(entry, "Period"));
  }

  private positionOf(entry: Entry, name: SliceName): number {
    const { products, periods } = this.schedule;
    const [names, text] = [name === "Product" ? products : periods, sliceOf(entry, name)];
    return text === undefined || !names.size ? -1 : isTotalLabel(text) ? TOTAL : names.find(text)!;
  }
}

/** Gives each place its supplies, or its demands, by product and period. `entries` are those of a list that has either. */
export function takeSlices(
  schedule: Schedule,
  places: Place[],
  side: Side,
  entries: Entry[],
  values: Values,
  warnings: string[],
): void {
  const listed = new Map<string, Entry[]>();
  for (const entry of entries) {
    if (!listed.has(keyOf(entry.name))) listed.set(keyOf(entry.name), []);
    listed.get(keyOf(entry.name))!.push(entry);
  }
  values.requireUnitThroughout(
    entries.map(({ spot }) => spot),
    (at) => `The ${side} of ${entries[at].name}`,
  );
  const gaps: string[] = [];
  for (const place of places) {
    const total = place[side];
    if (!total) continue;
    const own = listed.get(keyOf(place.name));
    if (total.high > total.quantity)
      throw new Refusal(
        `The ${side} of ${place.name} is an interval, which cannot be combined with products, periods, stock or a shortage cost. Give one number.`,
      );
    const quantities = new PlaceQuantities(schedule, place, side, values);
    // A list of net flows has its sign, which the place's own quantity is rid of.
    const plain =
      total.spot && cellAt(total.spot) === total.quantity
        ? total.spot
        : { block: { cells: [[total.quantity]] }, row: 0, column: 0 };
    for (const entry of own ?? [{ name: place.name, spot: plain }]) quantities.add(entry);
    quantities.checkTotals();
    const missing = quantities.spread();
    if (missing.length)
      gaps.push(`${place.name}${own?.[0].nameSpot ? whereIs(own[0].nameSpot) : ""} in ${listOf(missing, 3)}`);
  }
  if (gaps.length && side === "supply")
    warnings.push(
      `No supply is given for ${gaps.slice(0, 3).join("; ")}${gaps.length > 3 ? ` and ${gaps.length - 3} more` : ""}. It counts as 0.`,
    );
}
