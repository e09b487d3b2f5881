// Finds each lane's or variable's cell in a range that the user gives with a Solver model.
import {
  type Area,
  areaOfBlock,
  type Block,
  boundingArea,
  cellAt,
  isBlank,
  overlap,
  type Spot,
  widthOf,
} from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { isNoLane } from "../../cells/values";
import { Indices } from "../../core/indices";
import { attempt, Refusal } from "../../core/refusal";
import type { ItemCells } from "../../model/item-cells";
import { align } from "../aligned";
import { type Layout, spotOf } from "../layout";
import { cellsIn } from "../program";
import { type SolverChoice, type SolverModel, spotAt, tablesOf } from "./imported";

/** Lanes as a list, to which a range with names can be aligned. */
function layoutOf({ places }: SolverModel, lanes: SolverChoice[]): Layout {
  const names = lanes[0].names.map((_, side) => new Names(lanes.map((lane) => lane.names[side])));
  const rows = [...lanes.keys()];
  return {
    ...{ description: "", slots: lanes.length, names, isNamed: [true, true], list: { rows, laneRows: rows } },
    ...{ labels: [], unexplained: [], notes: [], warnings: [] },
    members: names.map((own, side) => Indices.of(Int32Array.from(lanes, (lane) => own.find(lane.names[side])!))),
    costs: [{ block: { cells: lanes.map(({ cost }) => [cost.amount]) }, row: (slot) => slot, column: () => 0 }],
    quantities: (["supply", "demand"] as const).map((side) =>
      places.flatMap(({ name, [side]: figure }) => (figure ? { name, spot: spotAt(figure) } : [])),
    ),
  };
}

function byName(model: SolverModel, choices: SolverChoice[], block: Block, what: string): Spot[] {
  const field = model.places.length ? align(layoutOf(model, choices), block, what) : undefined;
  const line = field ? undefined : cellsIn(block, new Names(choices.map(({ names }) => names[0])), what);
  return choices.map((_, at) => (field ? spotOf(field, at) : line!.spot(at)!));
}

/** The block ends in the shape of their costs or decision cells. Before that it has only labels that agree. */
function byPosition(choices: SolverChoice[], own: "cost" | "saved", block: Block): Spot[] | undefined {
  const cells = choices.map((choice) => choice[own].cell);
  const { top, left, bottom, right } = boundingArea(cells);
  const [down, across] = [block.cells.length - 1 - bottom + top, widthOf(block.cells) - 1 - right + left];
  const spots = cells.map((cell) => ({ block, row: cell.top - top + down, column: cell.left - left + across }));
  const agrees = (spot: Spot, at: number): boolean =>
    [top < bottom && cellAt({ ...spot, column: across - 1 }), left < right && cellAt({ ...spot, row: down - 1 })].every(
      (label) => !label || isBlank(label) || keyOf(choices[at].names.join()).includes(keyOf(label)),
    );
  const isTable = new Set(spots.map(({ row, column }) => `${row} ${column}`)).size === spots.length;
  const hasOnlyLabels = block.cells.every((line, row) =>
    line.every((cell, column) => typeof cell !== "number" || (row >= down && column >= across)),
  );
  return isTable && down >= 0 && across >= 0 && hasOnlyLabels && spots.every(agrees) ? spots : undefined;
}

/** What stands in the rows and columns of `spots`, but is none of them. */
function straysAmong(spots: Spot[]): ReturnType<ItemCells["strays"]> {
  const taken = new Set(spots.map(({ row, column }) => `${row} ${column}`));
  const columns = [...new Set(spots.map(({ column }) => column))];
  return [...new Set(spots.map(({ row }) => row))]
    .flatMap((row) => columns.map((column) => ({ spot: { ...spots[0], row, column }, lane: "of a missing lane" })))
    .filter(({ spot }) => !taken.has(`${spot.row} ${spot.column}`) && !isNoLane(cellAt(spot)));
}

/** Each range covers all choices, or the next of Solver's tables that it fits. `saved` is the plan in its own cells. */
export function cellsLike(model: SolverModel, blocks: Block[], what: string, saved: ItemCells): ItemCells[] {
  const areas = blocks.map(areaOfBlock);
  const isOwn = (table: Area, at: number): boolean =>
    !!areas[at] && JSON.stringify(overlap(table, areas[at])) === JSON.stringify(overlap(table, table));
  if (blocks.length === model.tables.length && model.tables.every(isOwn)) return [saved];
  const orders = /plan|shipments/.test(what) ? (["saved", "cost"] as const) : (["cost", "saved"] as const);
  const sets: { spots: Map<SolverChoice, Spot>; parts: Spot[][] }[] = [];
  for (const block of blocks) {
    const isDone = (choices: SolverChoice[]): number => Number(!!sets.at(-1)?.spots.has(choices[0]));
    const groups = [model.choices, ...tablesOf(model).sort((a, b) => isDone(a) - isDone(b))];
    let fault: string | undefined;
    const isPlaced = groups.some((choices) => {
      const named = attempt(() => byName(model, choices, block, what));
      if (typeof named === "string") fault ??= named;
      const spots =
        typeof named === "string"
          ? (byPosition(choices, orders[0], block) ?? byPosition(choices, orders[1], block))
          : named;
      if (!spots) return false;
      if (!sets.length || choices.some((own) => sets.at(-1)!.spots.has(own)))
        sets.push({ spots: new Map(), parts: [] });
      choices.forEach((choice, at) => sets.at(-1)!.spots.set(choice, spots[at]));
      return sets.at(-1)!.parts.push(spots);
    });
    if (!isPlaced)
      throw new Refusal(
        fault!.replace(/ Lay it out.*/, " Lay it out like a table of the Solver model, or list From, To and a value."),
      );
  }
  return sets.map(({ spots, parts }) => ({
    spot: (item) => spots.get(model.choices[item]),
    strays: () => parts.flatMap(straysAmong),
  }));
}
