import { type Block, cellAt, type Spot, whereIs } from "../../cells/cells";
import { isNoLane } from "../../cells/values";
import { attempt, Refusal } from "../../core/refusal";
import { isTender } from "../../model/dimensions";
import { laneFlowsOf } from "../../model/flows";
import type { ItemCells } from "../../model/item-cells";
import type { Items } from "../../model/items";
import { isItemList, readItemList } from "../item-list";
import { type LaneRow, listedRows, matcherOf, rowsByCell } from "./lane-rows";

/** Shipments, each as the flows that it adds up. They may be by product and period, or totals of a lane. */
function shipmentsIn(items: Items, rows: LaneRow[], what: string): ItemCells {
  const flows = laneFlowsOf(items);
  const match = matcherOf(flows);
  const carriers = flows.dimensions.filter(({ name }) => !["From", "To", "Product", "Period"].includes(name));
  const taken = new Set<number>();
  const sums = rows.flatMap((row) => {
    const { spot } = row;
    if (isNoLane(cellAt(spot)) || cellAt(spot) === 0) return [];
    const own = match(row);
    const open = carriers.find(({ member }) => own.some((flow) => member.at(flow) !== member.at(own[0])));
    const fault = !own.length
      ? "is for a lane that has no rate, supply or demand. Add that, or remove the row"
      : open
        ? `does not say whose bid it took. Add a column ${open.name}`
        : own.some((flow) => taken.size === taken.add(flow).size) && "repeats an earlier one. Add them up in one row";
    if (fault)
      throw new Refusal(`The flow from ${row.names.From} to ${row.names.To}${whereIs(spot)} in the ${what} ${fault}.`);
    return { spot, flows: own };
  });
  const ofLane = new Map(sums.map(({ spot, flows: [flow] }) => [flows.item.at(flow), spot]));
  const blank = rows[0] && { ...rows[0].spot, row: -1 };
  return { spot: (item) => ofLane.get(item) ?? (item < items.choices ? blank : undefined), strays: () => [], sums };
}

const isOfFlows = (what: string): boolean => what === "plan" || what === "shipments";
/** Whether From and To alone do not name a flow. */
const isKeyed = ({ parts }: Items): boolean => !!parts.schedule || isTender(parts.choices);

/** The same for shipments that are laid out like the rates. Other cells stay as they are. */
export function withSums(items: Items, cells: ItemCells, what: string): ItemCells {
  if (cells.sums || !isKeyed(items) || !isOfFlows(what)) return cells;
  return {
    ...cells,
    sums: shipmentsIn(
      items,
      rowsByCell(items.parts.choices, cells.spot, () => true),
      what,
    ).sums,
  };
}

/** Shipments beside the rates were not asked for, so a fault in them only gets a warning. */
export function usableShipments(items: Items, cells: ItemCells, warnings: string[]): ItemCells | undefined {
  const usable = attempt(() => withSums(items, cells, "shipments"));
  if (typeof usable !== "string") return usable;
  warnings.push(`Today's shipments are not used. ${usable}`);
  return undefined;
}

/** A list under headings such as From, To and Product. Any other range gets nothing. */
function keyedCells(block: Block, items: Items, what: string): ItemCells | undefined {
  const rows = listedRows(block, laneFlowsOf(items), what);
  if (!rows) return undefined;
  if (isOfFlows(what)) return shipmentsIn(items, rows, what);
  const match = matcherOf(items.parts.choices);
  const spots = new Map<number, Spot>();
  for (const row of rows) {
    const lanes = match(row);
    const fault = lanes.length
      ? lanes.some((lane) => spots.has(lane)) && "a second time. A rate that is typed once takes one row"
      : "though it has no such rate. Remove the row";
    if (fault)
      throw new Refusal(
        `The ${what} range lists the lane from ${row.names.From} to ${row.names.To}${whereIs(row.spot)} ${fault}.`,
      );
    for (const lane of lanes) spots.set(lane, row.spot);
  }
  const blank = { block, row: -1, column: 0 };
  return { spot: (item) => spots.get(item) ?? (item < items.choices ? blank : undefined), strays: () => [] };
}

/** Ranges that name their lanes or items in ways that a table of costs could not. Others get nothing. */
export function listedCells(blocks: Block[], items: Items, what: string): ItemCells[] | undefined {
  const namesItems = blocks.some((block) => isItemList(block, items));
  const namesFlows = isKeyed(items) && (!namesItems || (isOfFlows(what) && !!items.parts.schedule));
  const keyed = blocks.flatMap((block) => (namesFlows && keyedCells(block, items, what)) || []);
  if (keyed.length && keyed.length === blocks.length) return keyed;
  return namesItems ? blocks.map((block) => readItemList(block, items, what)) : undefined;
}
