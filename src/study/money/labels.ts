import { type Block, type Cell, cellAt, isBlank, type Spot, widthOf } from "../../cells/cells";
import { Names } from "../../cells/names";
import { attempt, Refusal } from "../../core/refusal";
import { type ItemCells, refuseWhere } from "../../model/item-cells";
import type { Model } from "../../model/model";
import type { Group } from "../../model/parts";
import type { Options } from "../../read/options";
import { oneLikeCosts } from "../plans";

const isError = (cell: Cell): boolean => /^#[A-Z/0]+[!?]$|^#N\/A$/.test(String(cell));

export function byLabels(model: Model, cells: ItemCells): Group {
  const { items } = model;
  refuseWhere(model, cells, "label", "Mend that cell's formula, or type a name.", (_, cell) => isError(cell));
  const names = new Names();
  const member = new Int32Array(items.count);
  for (let item = 0; item < items.count; item++) {
    const spot = cells.spot(item);
    // A lane's fixed cost goes with the lane.
    const lane = items.chargedAt(item)?.choice;
    member[item] = lane !== undefined ? member[lane] : spot && !isBlank(cellAt(spot)) ? names.add(cellAt(spot)) : -1;
  }
  return { names, member };
}

/** Two columns, perhaps under headings: destinations or sources beside their regions. */
function besidePlaces({ choices }: Model, block: Block): ItemCells | undefined {
  const rows = [...block.cells.keys()].filter((row) => !isBlank(block.cells[row][0]));
  const fitting = choices.dimensions.filter(
    ({ names }) => rows.length > 1 && rows.slice(1).every((row) => names.find(block.cells[row][0]) !== undefined),
  );
  if (fitting.length !== 1) return undefined;
  const [{ names, member }] = fitting;
  const spots = new Map(
    rows.map((row): [unknown, Spot] => [names.find(block.cells[row][0]), { block, row, column: 1 }]),
  );
  if (spots.size < rows.length) return undefined;
  return { spot: (item) => (item < choices.count ? spots.get(member.at(item)) : undefined), strays: () => [] };
}

/** A list of From, To and a label. Lists are known by their numbers, so one stands in for each label. */
function besideLanes(model: Model, block: Block): ItemCells | undefined {
  const hasHeading = block.cells[0].every((cell) =>
    model.choices.dimensions.every(({ names }) => names.find(cell) === undefined),
  );
  const cells = block.cells.map((row, at) =>
    row.with(-1, hasHeading && at === 0 ? "Cost" : row.every(isBlank) ? null : 1),
  );
  const found = attempt(() => model.cellsLike([{ ...block, cells }], "by")[0]);
  if (typeof found === "string") return undefined;
  return { spot: (item) => found.spot(item) && { ...found.spot(item)!, block }, strays: () => [] };
}

/** The label of each item, from the ranges of "by". */
export function labelCells(model: Model, options: Options): ItemCells {
  const [block, ...more] = options.ranges("by");
  const width = more.length ? 0 : widthOf(block.cells);
  const cells = (width === 2 && besidePlaces(model, block)) || attempt(() => oneLikeCosts(model, options, "by")!);
  if (typeof cells !== "string") return cells;
  const listed = width === model.choices.dimensions.length + 1 && besideLanes(model, block);
  if (!listed) throw new Refusal(cells);
  return listed;
}
