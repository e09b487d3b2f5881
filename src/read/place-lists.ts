import { type Block, cellAt, isBlank, quoted, type Spot, textOf, transposed, whereIs } from "../cells/cells";
import { Names, nearest } from "../cells/names";
import { countOf } from "../cells/phrases";
import { kindOf } from "../cells/survey";
import { isNoLane, type Values } from "../cells/values";
import { isTotalLabel, means } from "../cells/words";
import { Refusal } from "../core/refusal";
import { type Charge, isDepot, type Place } from "../model/parts";
import type { Entry, PlaceColumns } from "./layout";
import { readPlaceColumns } from "./place-columns";
import { nameLoneEntry, readQuantityList } from "./quantity-list";

/** A row of the option "depots". */
export interface DepotRow {
  name: string;
  nameSpot: Spot;
  capacity?: Spot;
  cost?: Spot;
}

const LARGEST = 1e100;

/** A number, an interval or a fuzzy number. */
export function readCharge(values: Values, spot: Spot, describe: () => string): Charge {
  const tuple = values.tuple(spot, describe);
  const [cost, high] =
    tuple && tuple.numbers.length > 2
      ? new Array<number>(2).fill(values.rank(tuple, spot, describe))
      : values.interval(spot, describe, ", or 0 for none");
  if (Math.max(-cost, high) > LARGEST)
    throw values.refusal(spot, describe, "That is too large to compute with. Type a smaller number.");
  return { cost, high, spot };
}

/** Finds places by name among those that an option can apply to. */
function finder(places: Place[], option: string, what: string): (name: string, spot: Spot) => Place {
  const names = new Names();
  const known: Place[] = [];
  for (const place of places) known[names.add(place.name)] ??= place;
  return (name, spot) => {
    const place = known[names.find(name) ?? -1];
    if (place) return place;
    const guess = names.size ? `Did you mean ${quoted(nearest(name, names.list))}?` : `Leave out "${option}".`;
    throw new Refusal(`"${option}" names ${quoted(name)}${whereIs(spot)}, which is no ${what} in the costs. ${guess}`);
  };
}

/** Names beside numbers, or a number for each source in turn, or one for them all. */
export function chargeEntries(
  block: Block,
  option: "production" | "fixed",
  places: Place[],
): (Entry & { name: string })[] {
  const sources = places.filter(({ supply }) => supply);
  const entries = nameLoneEntry(readQuantityList(block, option), [new Names(places.map(({ name }) => name))]);
  if (entries.every(({ name }) => name !== undefined)) return entries as (Entry & { name: string })[];
  if (entries.length === sources.length || entries.length === 1)
    return sources.map(({ name }, at) => ({ ...(entries[at] ?? entries[0]), name }));
  throw new Refusal(
    `"${option}" has ${countOf(entries.length, "number")} for ${countOf(sources.length, "source")}. Give each number the name of its place.`,
  );
}

/** Sets the cost of supplying a unit, or that of using a source or a depot at all. A line beside all places may be blank for some. */
export function takeCharges(entries: Entry[], option: "production" | "fixed", places: Place[], values: Values): void {
  if (!entries.length) return;
  const sources = places.filter(({ supply }) => supply);
  const find =
    option === "production"
      ? finder(sources, option, "source")
      : finder([...sources, ...places.filter(isDepot)], option, "source or depot");
  for (const { name, spot } of entries) {
    const place = find(name!, spot);
    if (isNoLane(cellAt(spot))) continue;
    const charge = readCharge(values, spot, () => `The ${option} cost of ${name}`);
    if (place[option] && place[option].cost !== charge.cost)
      throw new Refusal(
        `${name} has two ${option} costs: ${place[option].cost} and ${charge.cost}${whereIs(spot)}. Keep one.`,
      );
    place[option] = charge;
  }
}

/** Marks the sources and destinations that must ship or receive all of their quantity. */
export function takeExact(block: Block, places: Place[]): void {
  const find = finder(
    places.filter(({ supply, demand }) => supply ?? demand),
    "exact",
    "source or destination",
  );
  block.cells.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (isBlank(cell) || cell === 0) return;
      const { name } = find(textOf(cell), { block, row, column });
      for (const { supply, demand } of places.filter((place) => place.name === name))
        for (const limit of [supply, demand]) if (limit) limit.isExact = true;
    }),
  );
}

/** Reads names, perhaps beside columns headed Capacity and Cost. The list may run down or across. */
export function readDepots(block: Block, places: Names): DepotRow[] {
  if (block.roles) return depotsIn(readPlaceColumns(block));
  const known = (cells: Block["cells"]): number[] =>
    transposed(cells).map((line) => line.filter((cell) => places.find(cell) !== undefined).length);
  const isAcross = Math.max(...known(transposed(block.cells))) > Math.max(...known(block.cells));
  const cells = isAcross ? transposed(block.cells) : block.cells;
  const spotAt = (row: number, column: number): Spot =>
    isAcross ? { block, row: column, column: row } : { block, row, column };
  const counts = known(cells);
  const nameAt = counts.indexOf(Math.max(...counts));
  const hasValues = (line: (typeof cells)[number]): boolean =>
    line.some((cell, at) => at !== nameAt && kindOf(cell) === "number");
  const first = cells.findIndex((line) => places.find(line[nameAt]) !== undefined || hasValues(line));
  const headings = transposed(cells.slice(0, Math.max(first, 0))).map((line) => line.map(textOf).join(" "));
  const filled = transposed(cells.slice(Math.max(first, 0))).flatMap((line, at) =>
    at !== nameAt && line.some((cell) => ["number", "zero"].includes(kindOf(cell))) ? [at] : [],
  );
  const costAt = filled.find(
    (at) => (means(headings[at], "cost") || /handl/i.test(headings[at] ?? "")) && !/fix|open/i.test(headings[at]),
  );
  const capacityAt = filled.find(
    (at) => at !== costAt && (means(headings[at], "stock", "limit", "high") || /through/i.test(headings[at] ?? "")),
  );
  if (filled.length && costAt === undefined && capacityAt === undefined) {
    const spot = spotAt(first, filled[0]);
    throw new Refusal(
      `The number beside the first depot${whereIs(spot)} could be a ceiling or a cost. Head it "Capacity" or "Cost".`,
    );
  }
  return cells.flatMap((line, row) => {
    const name = line[nameAt];
    if (row < first || isBlank(name) || name === 0 || isTotalLabel(name)) return [];
    const [capacity, cost] = [capacityAt, costAt].map((at) =>
      at === undefined || isNoLane(line[at] ?? null) ? undefined : spotAt(row, at),
    );
    return [{ name: textOf(name), nameSpot: spotAt(row, nameAt), capacity, cost }];
  });
}

/** The depots beside which a line of capacities or of costs runs. */
export function depotsOn(entries: Entry[], field: "capacity" | "cost"): DepotRow[] {
  return entries.map(({ name, nameSpot, spot }) => ({
    name: name!,
    nameSpot: nameSpot ?? spot,
    [field]: isNoLane(cellAt(spot)) ? undefined : spot,
  }));
}

export const depotsIn = (columns: PlaceColumns): DepotRow[] => [
  ...depotsOn(columns["depot capacity"] ?? [], "capacity"),
  ...depotsOn(columns["handling cost"] ?? [], "cost"),
];

export function takeDepots(rows: DepotRow[], places: Place[], values: Values): void {
  if (!rows.length) return;
  const find = finder([...places.filter(({ receives }) => receives), ...places], "depots", "place");
  for (const { name, nameSpot, capacity, cost } of rows) {
    const place = find(name, nameSpot);
    const isRepeat = (own?: Spot, known?: { spot?: Spot }): boolean =>
      !!own && !!known?.spot && (own.column !== known.spot.column || cellAt(own) !== cellAt(known.spot));
    if (isRepeat(capacity, place.capacity) || isRepeat(cost, place.handling))
      throw new Refusal(`The depot ${name} is listed twice${whereIs(nameSpot)}. Keep one row.`);
    if (cost) place.handling = readCharge(values, cost, () => `The handling cost of ${name}`);
    if (!capacity) continue;
    const describe = (): string => `The capacity of ${name}`;
    const quantity = values.number(capacity, describe, ", or leave it blank for no ceiling");
    if (quantity < 0) throw values.refusal(capacity, describe, "It cannot be negative. Type 0 or more.");
    place.capacity = { kind: "Depot", name: place.name, quantity, high: quantity, spot: capacity };
  }
}
