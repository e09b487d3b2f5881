import { cellAt, whereIs } from "../../cells/cells";
import { countOf, listOf } from "../../cells/phrases";
import type { SliceName } from "../../cells/slices";
import type { Values } from "../../cells/values";
import { Indices } from "../../core/indices";
import { Refusal } from "../../core/refusal";
import { carrierDimensions, type Dimension, isSliceDimension, rankOf } from "../../model/dimensions";
import type { Choices, Place } from "../../model/parts";
import { Schedule } from "../../model/schedule";
import type { Entry, PlaceColumns, Split } from "../layout";
import type { Options } from "../options";

import { ChargeReader, isWritten, readShortageList, readStockList } from "./charges";
import { takeSlices } from "./quantities";
import { orderWarnings, sliceNames } from "./slice-names";
import { differsIn, FIELDS, SLICE_NAMES, sliceOf } from "./sliced-lists";

/** What a schedule is read from. */
export interface Sliceable {
  places: Place[];
  splits: Split[];
  /** The supplies and the demands, with all their rows. */
  quantities: (Entry[] | undefined)[];
  /** The dimensions that those are known to have. */
  slices: SliceName[];
  columns: PlaceColumns;
}

const namesAny = (entries: Entry[] | undefined, name: SliceName): boolean =>
  !!entries?.some((entry) => sliceOf(entry, name));

/**
 * The dimensions of the quantities. With a role, a column counts. In a formula it counts where it tells a place's rows
 * apart, or where both lists name products: one row for each place has always been read without it.
 */
export const slicesOf = ([supply, demand]: (Entry[] | undefined)[]): SliceName[] =>
  SLICE_NAMES.filter(
    (name) =>
      [supply, demand].some((own) => differsIn(own, name) || (own?.[0]?.spot.block.roles && namesAny(own, name))) ||
      (name === "Product" && namesAny(supply, name) && namesAny(demand, name)),
  );

/** Whether entries have to be read one by one, as they name a product or a period of the model. */
export const isSliced = (entries: Entry[] | undefined, slices: SliceName[]): boolean =>
  slices.some((name) => !!entries?.some((entry) => entry[FIELDS[name]]));

/** The products, periods, stock and shortage costs of a model, if it has any. `production` are costs that differ by them. */
export function readSchedule(
  read: Sliceable,
  production: Entry[],
  options: Options,
  values: Values,
  warnings: string[],
): Schedule | undefined {
  const { places, splits, slices } = read;
  const stock = options.has("stock") ? readStockList(options.range("stock")!, warnings) : read.columns;
  const shortage = options.has("shortage")
    ? readShortageList(options.range("shortage")!)
    : (read.columns["shortage cost"] ?? []);
  const stocked = [stock["holding cost"], stock["stock capacity"], stock["opening stock"], shortage].some((own) =>
    own?.some(isWritten),
  );
  if (!slices.length && !stocked) return undefined;
  const [supply, demand] = read.quantities.map((entries) => (isSliced(entries, slices) ? entries! : []));
  const plain = (side: "supply" | "demand"): Entry[] =>
    places.flatMap((place) => (place[side] ? { name: place.name, spot: place[side].spot! } : []));
  const [products, periods] = SLICE_NAMES.map((name) =>
    slices.includes(name)
      ? sliceNames(
          name,
          splits.find((own) => own.name === name),
          supply.length ? supply : plain("supply"),
          demand.length ? demand : plain("demand"),
          (stock["opening stock"] ?? []).filter(isWritten),
          warnings,
        )
      : sliceNames(name, undefined, [], [], [], warnings),
  );
  const schedule = new Schedule(products, periods);
  takeSlices(schedule, places, "supply", supply, values, warnings);
  takeSlices(schedule, places, "demand", demand, values, warnings);
  for (const role of ["least output", "depot capacity", "handling cost"] as const) {
    const odd = SLICE_NAMES.flatMap((name) =>
      (read.columns[role] ?? []).filter(
        (entry, _, all) =>
          sliceOf(entry, name) && all.some((own) => own.name === entry.name && cellAt(own.spot) !== cellAt(entry.spot)),
      ),
    )[0];
    if (odd)
      throw new Refusal(
        `The ${role} of ${odd.name}${whereIs(odd.spot)} cannot differ by product or period. Give one number for the place.`,
      );
  }
  const reader = new ChargeReader(schedule, places, values);
  reader.takeProduction(production);
  reader.takeStock(stock);
  reader.takeShortages(shortage);
  if (schedule.stores.size) warnings.push(...orderWarnings(periods));
  return schedule;
}

/** The lanes' dimensions in the order of the tables, with products and periods numbered as the schedule has them. */
export function dimensionsOf(ends: Dimension[], splits: Split[], schedule?: Schedule): Dimension[] {
  const own = splits.map(({ name, names, member }): Dimension => {
    if (!schedule || !isSliceDimension({ name })) return { name, names, member };
    const all = name === "Product" ? schedule.products : schedule.periods;
    const positions = names.list.map((text) => all.find(text) ?? -1);
    return { name, names: all, member: Indices.of(member.all().map((at) => positions[at] ?? -1)) };
  });
  return [...ends, ...own].sort((a, b) => rankOf(a.name) - rankOf(b.name));
}

/** What must be said of how products, periods and bids were read. */
export function describeSchedule(choices: Choices, places: Place[], schedule?: Schedule): string[] {
  const bids = carrierDimensions(choices).map(({ name }) => `Rates of one lane that differ in ${name} are rival bids.`);
  if (!schedule) return bids;
  const { products, periods, stores, charges } = schedule;
  const isFixed = choices.fixed.size > 0 || places.some(({ fixed }) => fixed);
  const unpriced = places.filter(
    (place) => place.demand?.high && !charges.some((own) => own.kind === "Short" && (own.place ?? place) === place),
  );
  const isPriced = charges.some(({ kind }) => kind === "Short");
  return [
    products.size &&
      `There ${products.size > 1 ? "are" : "is"} ${countOf(products.size, "product")}: ${listOf(products.list)}. A limit that names none is shared by them.`,
    periods.size &&
      `There ${periods.size > 1 ? "are" : "is"} ${countOf(periods.size, "period")}, from ${periods.list[0]} to ${periods.list.at(-1)}. A rate or a quantity that names none holds in each.`,
    periods.size > 1 && isFixed && "A fixed cost is paid once, for all periods.",
    stores.size && `${countOf(stores.size, "place")} can hold stock, which is charged at the end of each period.`,
    isPriced &&
      `Demand may go unmet at its shortage cost${unpriced.length ? `, but not that of ${listOf(unpriced.map(({ name }) => name))}` : ""}.`,
    ...bids,
  ].filter((note) => typeof note === "string");
}
