import { type Cell, cellAt, type Spot } from "../cells/cells";
import { isNoLane, type Values } from "../cells/values";
import type { Items } from "./items";

/** A cell for each item, from a range that is laid out like the costs. */
export interface ItemCells {
  /** Its heading or title. */
  name?: string;
  /** `undefined` for an item that the range does not cover, as a table of lanes does not cover production. */
  spot(item: number): Spot | undefined;
  /** The cells that stand where the model has no lane. */
  strays(): { spot: Spot; lane: string }[];
  /** For shipments where a lane has several flows: each cell with the flows that add up to it. */
  sums?: { spot: Spot; flows: number[] }[];
}

/** What is needed to read cells and to name them in a message. */
export interface Naming {
  items: Pick<Items, "count" | "describe">;
  values: Values;
}

/** One number for each item: `blank` where its cell has none, and `uncovered` where it has no cell. TRUE is 1. */
export function numbersIn(
  { items, values }: Naming,
  cells: ItemCells,
  what: string,
  blank: number,
  uncovered = blank,
): Float64Array {
  const numbers = new Float64Array(items.count);
  for (let item = 0; item < numbers.length; item++) {
    const spot = cells.spot(item);
    const cell = spot && cellAt(spot);
    if (cell === undefined) numbers[item] = uncovered;
    else if (typeof cell === "number") numbers[item] = cell;
    else if (typeof cell === "boolean" && what.endsWith("mark")) numbers[item] = Number(cell);
    else numbers[item] = isNoLane(cell) ? blank : values.number(spot!, () => `The ${what} ${items.describe(item)}`);
  }
  return numbers;
}

/** Refuses the first item that passes `isWrong`, naming its cell. */
export function refuseWhere(
  { items, values }: Naming,
  cells: ItemCells,
  what: string,
  advice: string,
  isWrong: (item: number, cell: Cell) => boolean,
): void {
  for (let item = 0; item < items.count; item++) {
    const spot = cells.spot(item);
    if (spot && isWrong(item, cellAt(spot)))
      throw values.refusal(spot, () => `The ${what} ${items.describe(item)}`, advice);
  }
}

/** Refuses a range that has something where the model has no lane. */
export function refuseStrays(values: Values, cells: ItemCells, what: string, isStray: (cell: Cell) => boolean): void {
  const stray = cells.strays().find(({ spot }) => isStray(cellAt(spot)));
  if (!stray) return;
  const advice = "The costs have no such lane. Clear it, or give the lane a cost there.";
  throw values.refusal(stray.spot, () => `The ${what} ${stray.lane}`, advice);
}
