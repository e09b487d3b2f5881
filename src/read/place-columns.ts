import { type Block, cellAt, isBlank, type Spot, textOf, whereIs, widthOf } from "../cells/cells";
import { keyOf, Names } from "../cells/names";
import type { SliceName } from "../cells/slices";
import { kindOf } from "../cells/survey";
import { means } from "../cells/words";
import { Refusal } from "../core/refusal";
import type { Entry, Layout, PlaceColumns } from "./layout";
import { ACROSS, type CastLine, castOf, isPlaceRole, linesAs, type Role } from "./roles";

/** Reads a list of places by its roles. */
export function readPlaceColumns(block: Block): PlaceColumns {
  const cast = castOf(block);
  const [names] = linesAs(cast, "name");
  if (!names)
    throw new Refusal(`The list${whereIs({ block, row: 0, column: 0 })} needs a column with the role "name".`);
  const spotAt = (entry: number, at: number): Spot =>
    names.isColumn ? { block, row: entry, column: at } : { block, row: at, column: entry };
  const heading = keyOf(cellAt(spotAt(cast.heading, names.at)));
  const named = [...Array(names.isColumn ? block.cells.length : widthOf(block.cells)).keys()].filter((entry) => {
    const name = cellAt(spotAt(entry, names.at));
    return entry > cast.heading && !isBlank(name) && name !== 0 && keyOf(name) !== heading;
  });
  const columns: PlaceColumns = {};
  const [products, periods] = (["product", "period"] as const).map((role) => linesAs(cast, role)[0]);
  for (const { role: given, at, label } of cast.lines) {
    const [role, across] = (ACROSS as Partial<Record<Role, readonly [Role, string]>>)[given] ?? [given];
    if (!isPlaceRole(role) || role === "name") continue;
    const sliceOf = (name: SliceName, line: CastLine | undefined, entry: number): Spot | undefined =>
      across === name ? spotAt(Math.max(cast.heading, 0), at) : line && spotAt(entry, line.at);
    const entries = named.map((entry) => {
      const nameSpot = spotAt(entry, names.at);
      return {
        name: textOf(cellAt(nameSpot)),
        nameSpot,
        spot: spotAt(entry, at),
        label,
        product: sliceOf("Product", products, entry),
        period: sliceOf("Period", periods, entry),
      };
    });
    columns[role] = (columns[role] ?? []).concat(entries);
  }
  return columns;
}

export function joinColumns(all: PlaceColumns[]): PlaceColumns {
  const joined: PlaceColumns = {};
  for (const [role, entries] of all.flatMap(Object.entries) as [keyof PlaceColumns, Entry[]][])
    joined[role] = (joined[role] ?? []).concat(entries);
  return joined;
}

export const holdsNumber = ({ spot }: Entry): boolean => ["number", "zero"].includes(kindOf(cellAt(spot)));

/**
 * Keeps of each column what concerns these lanes. A list may hold places of every kind, subtotals and remarks, so a
 * blank or a 0 counts only beside a place that needs a quantity.
 */
export function fittedTo(layouts: Layout[], columns: PlaceColumns): PlaceColumns {
  const isOn = (side: number, { name }: Entry): boolean =>
    layouts.some(({ names }) => names[side]?.find(name!) !== undefined);
  const isKnown = (entry: Entry): boolean => [0, 1, 2].some((side) => isOn(side, entry));
  const isDepot = (entry: Entry): boolean => isOn(0, entry) && isOn(1, entry);
  const isFilled = (entry: Entry): boolean =>
    isKnown(entry) ? !isBlank(cellAt(entry.spot)) : holdsNumber(entry) && !means(entry.name, "total");
  const shared = columns.quantity ?? [];
  const all = joinColumns([
    columns,
    shared.length
      ? {
          supply: shared.filter((entry) => isOn(0, entry) && !isDepot(entry)),
          demand: shared.filter((entry) => !isOn(0, entry)),
          "depot capacity": shared.filter(isDepot),
        }
      : {},
  ]);
  const quantities = (side: number, entries: Entry[] = [], highs: Entry[] = []): Entry[] | undefined => {
    const filled = new Names(entries.filter(isFilled).map(({ name }) => name!));
    const highOf = new Map(highs.map(({ name, spot }) => [keyOf(name), spot]));
    const kept = entries.filter((entry) =>
      isOn(side, entry)
        ? isFilled(entry) || (!isDepot(entry) && filled.find(entry.name!) === undefined)
        : isFilled(entry) && holdsNumber(entry) && cellAt(entry.spot) !== 0,
    );
    return kept.length
      ? kept.map((entry) => ({ ...entry, high: entry.high ?? highOf.get(keyOf(entry.name)) }))
      : undefined;
  };
  // A stranger in a list of its own for stock or shortage is kept, to be refused by name.
  const listed = new Set([...(all.supply ?? []), ...(all.demand ?? [])].map(({ spot }) => spot.block));
  const isMisspelt = (role: string, { spot }: Entry): boolean =>
    /stock|holding|shortage/.test(role) && !listed.has(spot.block);
  const others = Object.entries(all).map(([role, entries]) => [
    role,
    entries.filter((entry) => isFilled(entry) && (role === "net flow" || isKnown(entry) || isMisspelt(role, entry))),
  ]);
  return {
    ...Object.fromEntries(others),
    supply: quantities(0, all.supply, all["high supply"]),
    demand: quantities(1, all.demand, all["high demand"]),
    "mode capacity": quantities(2, all["mode capacity"]),
  };
}
