import { type Block, quoted, type Spot, widthOf } from "../cells/cells";
import { Names } from "../cells/names";
import { countOf, QUANTITY_NOUNS } from "../cells/phrases";
import type { Values } from "../cells/values";
import { Indices } from "../core/indices";
import { Refusal } from "../core/refusal";
import type { Limit, Place } from "../model/parts";
import { readLayout } from "./cost-range";
import type { Entry, Layout } from "./layout";
import { readQuantities } from "./quantities";
import { missingNumbers } from "./units";

/** For each side, the quantities that were given outside the costs. */
export type Given = (Entry[] | undefined)[];

/** A model's places, and the one behind each name under From and under To. */
export interface Geography {
  places: Place[];
  byName: [from: Place[], to: Place[]];
}

export const LIMIT_KINDS = ["Supply", "Demand", "Mode"] as const;

const NO_QUANTITIES =
  "No supplies and demands were found. Add supply as a last column and demand as a last row, as plain numbers and with the corner blank or a total, or give them as ranges of their own.";

/** One number without a name, which holds for every place. */
export const isSingle = (entries: Entry[]): boolean => entries.length === 1 && entries[0].name === undefined;

/** Adds the one mode that the costs do not name, or drops modes that change nothing. */
export function settleModes(layout: Layout, modes?: Entry[]): void {
  if (modes && layout.names.length < 3) {
    if (modes.length > 1)
      throw new Refusal(
        `There are ${countOf(modes.length, "mode")}, but the costs name none. Add a Mode column to the lane list, or a heading row of modes to the table.`,
      );
    layout.names.push(new Names([modes[0].name ?? "M1"]));
    layout.members.push(Indices.repeating([0], layout.slots));
  }
  if (!layout.names[2] || modes || layout.quantities[2]) return;
  const [sources, destinations] = layout.members.map((own) => own.all());
  const pairs = new Set<unknown>(
    Array.from(sources, (from, slot) => {
      const pair = from * layout.names[1].size + destinations[slot];
      return layout.splits ? `${pair} ${layout.splits.map(({ member }) => member.at(slot)).join()}` : pair;
    }),
  );
  if (!layout.list || pairs.size < layout.slots)
    throw new Refusal(
      `The costs name modes (${layout.names[2].list.slice(0, 3).join(", ")}), but their capacities are missing. Give them with the option "modes".`,
    );
  layout.names.length = layout.members.length = 2;
  layout.notes.push('The modes are left out, as no capacities are given for them with "modes".');
}

/** One side's limits, in the order of the layout's names, which a lane list takes from its quantities. */
export function readSide(layout: Layout, side: number, written: Entry[], values: Values, warnings: string[]): Limit[] {
  const entries = side < 2 && isSingle(written) ? layout.names[side].list.map(() => written[0]) : written;
  const [low, high] = readQuantities(layout, side, entries, values, (text) => warnings.push(text));
  const names = layout.names[side];
  const spots: (Spot | undefined)[] = [];
  entries.forEach(({ name, spot }, at) => {
    const member = name === undefined ? (entries.length === names.size ? at : undefined) : names.find(name);
    if (member !== undefined) spots[member] ??= spot;
  });
  return names.list.map((name, at) => ({
    kind: LIMIT_KINDS[side],
    name,
    quantity: low[at],
    high: high[at],
    spot: spots[at],
  }));
}

export function refuseMissing(side: number, costs: Block, hasOther: boolean): never {
  throw missingNumbers(
    costs,
    hasOther
      ? `The ${QUANTITY_NOUNS[side]} is missing. Give it as a range of its own, with names beside the numbers, or include it with the costs.`
      : NO_QUANTITIES,
  );
}

/** The places of a model without depots: every From is a source and every To a destination, whatever their names. */
export function readTwoSides(
  layout: Layout,
  costs: Block,
  given: Given,
  values: Values,
  warnings: string[],
): Geography {
  const lists = [0, 1].map((side) => given[side] ?? layout.quantities[side]);
  const [sources, destinations] = lists.map((entries, side) =>
    readSide(layout, side, entries ?? refuseMissing(side, costs, !!lists[1 - side] || !layout.grid), values, warnings),
  );
  const idle = sources.find(
    ({ name, high }) => high === 0 && destinations[layout.names[1].find(name) ?? -1]?.high === 0,
  );
  if (idle && layout.list)
    warnings.push(
      `${quoted(idle.name)} has a supply and a demand of 0, so nothing passes it. If it is a depot, add "network",TRUE.`,
    );
  const from = sources.map((supply): Place => ({ name: supply.name, sends: true, receives: false, supply }));
  const to = destinations.map((demand): Place => ({ name: demand.name, sends: false, receives: true, demand }));
  return { places: [...from, ...to], byName: [from, to] };
}

/** Where a table of upper costs has quantities of its own, they become the upper ends of `sides`. */
export function takeHighQuantities(layout: Layout, table: Block, sides: Limit[][], values: Values): void {
  const width = widthOf(table.cells);
  if (width === 1 || table.cells.length * width <= layout.slots) return;
  const own = readLayout(table, { given: [] });
  own.quantities.forEach((entries, side) => {
    if (!entries || own.slots !== layout.slots) return;
    const written = own.isNamed[side] ? entries : entries.map(({ spot }) => ({ spot }));
    const [, most] = readQuantities(layout, side, written, values, () => undefined);
    for (const limit of sides[side]) {
      limit.high = most[layout.names[side].find(limit.name)!];
      if (limit.high < limit.quantity)
        throw new Refusal(
          `The high ${QUANTITY_NOUNS[side]} of ${limit.name}, ${limit.high}, is below the low one, ${limit.quantity}. Swap them.`,
        );
    }
  });
}
