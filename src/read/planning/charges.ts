// Stock, and the costs that differ by product or period.
import { type Block, type Cell, cellAt, isBlank, quoted, textOf, whereIs } from "../../cells/cells";
import { Names, nearest } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { sliceHeadedBy, type SliceName, stockRoleOf } from "../../cells/slices";
import { kindOf } from "../../cells/survey";
import { isNoLane, type Values } from "../../cells/values";
import { isTotalLabel } from "../../cells/words";
import { Refusal } from "../../core/refusal";
import type { ChargedItem, Limit, Place } from "../../model/parts";
import { type Schedule, SHARED, sliceName } from "../../model/schedule";
import type { Entry, PlaceColumns } from "../layout";
import { readPlaceColumns } from "../place-columns";
import { readCharge } from "../place-lists";
import type { Role } from "../roles";
import { readSlicedList, sliceOf } from "./sliced-lists";

const STOCK_SHAPE = "Head its columns Place, Holding cost, Capacity and Opening, and perhaps Product.";

/** The option "stock", by its roles or else by its headings. */
export function readStockList(block: Block, warnings: string[]): PlaceColumns {
  if (block.roles) return readPlaceColumns(block);
  const row = block.cells.findIndex((line) => line.filter((cell) => kindOf(cell) === "text").length > 1);
  const headings = block.cells[row] ?? [];
  const holds = (at: number, kind: string): boolean =>
    block.cells.some((line, own) => own > row && kindOf(line[at]) === kind);
  const roles = new Map<Role, Cell>();
  const unused = headings.filter((heading, at) => {
    const slice = sliceHeadedBy(heading)?.toLowerCase() as Role | undefined;
    const role = slice ?? (!roles.has("name") && holds(at, "text") ? "name" : stockRoleOf(heading, true));
    if (!role || roles.has(role) || isBlank(heading)) return holds(at, "number");
    roles.set(role, heading);
    return false;
  });
  if (!roles.has("name") || ![...roles.keys()].some((role) => /stock|holding/.test(role)))
    throw new Refusal(
      `The stock list${whereIs({ block, row: 0, column: 0 })} has no headings that say what its numbers are. ${STOCK_SHAPE}`,
    );
  if (unused.length) warnings.push(`The stock list's ${listOf(unused.map(quoted))} is not used. ${STOCK_SHAPE}`);
  const columns = readPlaceColumns({ ...block, roles: [...roles].map(([role, heading]) => [textOf(heading), role]) });
  const restored = (entry: Entry): Entry => ({ ...entry, spot: { ...entry.spot, block } });
  return Object.fromEntries(Object.entries(columns).map(([role, entries]) => [role, entries.map(restored)]));
}

/** The option "shortage": one number for all, or names beside numbers. */
export function readShortageList(block: Block): Entry[] {
  const entries = readSlicedList(block, "shortage");
  if (entries.length > 1 || block.cells.flat().filter((cell) => kindOf(cell) === "text").length !== 1) return entries;
  const label = block.cells.flat().find((cell) => kindOf(cell) === "text");
  return [{ ...entries[0], label: textOf(label), name: undefined }];
}

/** Reads what lists say of places, products and periods into a schedule. */
export class ChargeReader {
  constructor(
    private readonly schedule: Schedule,
    private readonly places: Place[],
    private readonly values: Values,
  ) {}

  takeStock(columns: PlaceColumns): void {
    const { schedule, values } = this;
    const find = this.finder(this.places, "stock list", "place");
    const fields = { "holding cost": undefined, "stock capacity": "capacity", "opening stock": "opening" } as const;
    for (const [role, field] of Object.entries(fields) as [
      keyof typeof fields,
      (typeof fields)[keyof typeof fields],
    ][]) {
      for (const entry of (columns[role] ?? []).filter(isWritten)) {
        const place = find(entry);
        const product = this.positionOf(entry, "Product");
        if (!schedule.stores.has(place)) schedule.stores.set(place, new Map());
        const stores = schedule.stores.get(place)!;
        const slot = schedule.productCount > 1 ? product : 0;
        if (!stores.has(slot)) stores.set(slot, {});
        if (!field) continue;
        const name = sliceName(place.name, schedule.products.list[product]);
        const describe = (): string => `The ${role} of ${name}`;
        const quantity = values.number(entry.spot, describe, ", or leave it blank");
        const fault =
          (quantity < 0 && "It cannot be negative. Type 0 or more.") ||
          (sliceOf(entry, "Period") && "It cannot differ by period. Give it once, in a row without one.") ||
          (stores.get(slot)![field] && "That is a second one. Keep one row.") ||
          (field === "opening" &&
            slot === SHARED &&
            quantity > 0 &&
            "It names no product. Add a Product column, with a row for each.");
        if (fault) throw values.refusal(entry.spot, describe, fault);
        const limit: Limit = {
          kind: "Stock",
          name,
          quantity,
          high: quantity,
          spot: entry.spot,
          slice: { owner: place.name, product: schedule.products.list[product] },
        };
        stores.get(slot)![field] = limit;
      }
    }
    this.takeCharges("Holding", columns["holding cost"] ?? [], find);
    // A row without a product beside rows with one is only their shared room.
    for (const [place, stores] of schedule.stores)
      if (
        stores.size > 1 &&
        stores.has(SHARED) &&
        !schedule.charges.some((own) => own.place === place && own.kind === "Holding" && !own.product)
      )
        stores.get(SHARED)!.isOnlyRoom = true;
  }

  /** A name is a customer's, or else a product's. */
  takeShortages(written: Entry[]): void {
    const customers = this.places.filter(({ demand }) => demand);
    let entries = written;
    if (entries.length > 1 && entries.some(({ name }) => name === undefined)) {
      if (entries.length !== customers.length || entries.some(({ name }) => name !== undefined))
        throw new Refusal(
          `"shortage"${whereIs(entries[0].spot)} has numbers without names. Give one number for all, or each beside the name of its customer.`,
        );
      entries = entries.map((entry, at) => ({ ...entry, name: customers[at].name }));
    }
    const [known, all] = [customers, this.places].map((own) => new Names(own.map(({ name }) => name)));
    const isProduct = ({ name }: Entry): boolean =>
      known.find(name ?? null) === undefined && this.schedule.products.find(name ?? null) !== undefined;
    const find = this.finder(customers, "shortage cost", "customer");
    this.takeCharges(
      "Short",
      entries
        // A list of all places has a 0 beside those that are no customers.
        .filter(
          ({ name = null, spot }) =>
            cellAt(spot) !== 0 || known.find(name) !== undefined || all.find(name) === undefined,
        )
        .map((entry) =>
          entry.name === undefined && all.find(entry.label ?? null) !== undefined
            ? { ...entry, name: entry.label }
            : entry,
        )
        .map((entry) => (isProduct(entry) ? { ...entry, name: undefined, product: entry.nameSpot } : entry)),
      (entry) => (entry.name === undefined ? undefined : find(entry)),
    );
  }

  takeProduction(entries: Entry[]): void {
    this.takeCharges(
      "Production",
      entries,
      this.finder(
        this.places.filter(({ supply }) => supply),
        "production cost",
        "source",
      ),
    );
  }

  private takeCharges(kind: ChargedItem["kind"], entries: Entry[], find: (entry: Entry) => Place | undefined): void {
    const { schedule, values } = this;
    const known = new Map<string, number>();
    for (const entry of entries.filter(isWritten)) {
      const place = find(entry);
      const [product, period] = [
        schedule.products.list[this.positionOf(entry, "Product")],
        schedule.periods.list[this.positionOf(entry, "Period")],
      ];
      const name = sliceName(place?.name ?? "any customer", product, period);
      const describe = (): string => `The ${kind === "Short" ? "shortage" : kind.toLowerCase()} cost of ${name}`;
      const charge = readCharge(values, entry.spot, describe);
      if (charge.cost < 0 && kind !== "Production")
        throw values.refusal(entry.spot, describe, "It cannot be negative. Type 0 or more.");
      if (known.has(name) && known.get(name) !== charge.cost)
        throw values.refusal(entry.spot, describe, `An earlier row has ${known.get(name)}. Keep one.`);
      if (!known.has(name)) schedule.charges.push({ kind, charge, place, product, period });
      known.set(name, charge.cost);
    }
  }

  private positionOf(entry: Entry, name: SliceName): number {
    const [names, text] = [name === "Product" ? this.schedule.products : this.schedule.periods, sliceOf(entry, name)];
    const position = text === undefined || isTotalLabel(text) ? -1 : names.find(text);
    if (position !== undefined) return position;
    const fix = names.size
      ? `Did you mean ${quoted(nearest(text!, names.list))}?`
      : `Add a ${name} column to the demands, or leave it out here.`;
    throw new Refusal(
      `The ${name.toLowerCase()} ${quoted(text)}${whereIs(entry[name === "Product" ? "product" : "period"]!)} has no supply, demand or rate. ${fix}`,
    );
  }

  private finder(places: Place[], what: string, noun: string): (entry: Entry) => Place {
    const [names, known] = [new Names(), [] as Place[]];
    for (const place of places) known[names.add(place.name)] ??= place;
    return ({ name = "", nameSpot, spot }) => {
      const place = known[names.find(name) ?? -1];
      if (place) return place;
      throw new Refusal(
        `The ${what} names ${quoted(name)}${whereIs(nameSpot ?? spot)}, which is no ${noun} in the costs. Did you mean ${quoted(nearest(name, names.list))}?`,
      );
    };
  }
}

export const isWritten = ({ name, spot }: Entry): boolean => !isNoLane(cellAt(spot)) && !isTotalLabel(name);
