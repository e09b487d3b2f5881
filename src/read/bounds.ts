import { cellAt } from "../cells/cells";
import { formatNumber } from "../cells/phrases";
import { isNoLane } from "../cells/values";
import { Refusal } from "../core/refusal";
import { type ItemCells, type Naming, numbersIn, refuseStrays, refuseWhere } from "../model/item-cells";
import type { Charge, Choices } from "../model/parts";
import type { Options } from "./options";
import { readCharge } from "./place-lists";

/** As in Solver's reports, a bound this large is none. */
export const NO_BOUND = 1e30;

/** The cells that an option or the costs' own range gives for each lane or variable. */
export type CellsOf = (option: "capacity" | "minimum" | "whole") => ItemCells | undefined;

function readCeilings(naming: Naming, cells: ItemCells, mayBeNegative: boolean): Float64Array {
  const ceiling = numbersIn(naming, cells, "capacity", Infinity).map((most) => (most >= NO_BOUND ? Infinity : most));
  const advice = "It cannot be negative. Type 0 or more, or leave it blank for no ceiling.";
  if (!mayBeNegative) refuseWhere(naming, cells, "capacity", advice, (item) => ceiling[item] < 0);
  refuseWhere(
    naming,
    cells,
    "capacity",
    "Type 0 to close the lane, or leave it blank for no ceiling.",
    (_, cell) => typeof cell === "string" && /^\s*[x×]\s*$/i.test(cell),
  );
  return ceiling;
}

function readWhole(naming: Naming, options: Options, cellsOf: CellsOf): Uint8Array | undefined {
  if (!options.has("whole")) return undefined;
  const { cells: given } = options.range("whole")!;
  if (given.length === 1 && given[0].length === 1)
    return options.flag("whole") ? new Uint8Array(naming.items.count).fill(1) : undefined;
  const cells = cellsOf("whole")!;
  const marks = numbersIn(naming, cells, '"whole" mark', 0);
  refuseWhere(
    naming,
    cells,
    '"whole" mark',
    "Type 1 for whole units, or 0 for any amount.",
    (item) => marks[item] !== 0 && marks[item] !== 1,
  );
  return marks.includes(1) ? Uint8Array.from(marks) : undefined;
}

/** The least and the most of each lane or variable, and whether it is whole. Only a variable may go below 0. */
export function readBounds(
  naming: Naming,
  options: Options,
  cellsOf: CellsOf,
  mayBeNegative: boolean,
): Pick<Choices, "floor" | "ceiling" | "whole"> {
  const [ceilings, floors] = [cellsOf("capacity"), cellsOf("minimum")];
  const ceiling = ceilings && readCeilings(naming, ceilings, mayBeNegative);
  const floor =
    floors && numbersIn(naming, floors, "minimum", 0).map((least) => (least <= -NO_BOUND ? -Infinity : least));
  if (floors && floor) {
    refuseStrays(naming.values, floors, "minimum", (cell) => cell !== 0);
    if (!mayBeNegative)
      refuseWhere(naming, floors, "minimum", "It cannot be negative. Type 0 or more.", (item) => floor[item] < 0);
  }
  const clash = ceiling?.findIndex((most, item) => most < (floor?.[item] ?? 0)) ?? -1;
  if (clash >= 0) {
    const advice = `That is below its minimum of ${formatNumber(floor?.[clash] ?? 0)}. Raise it, or lower the minimum.`;
    throw naming.values.refusal(ceilings!.spot(clash)!, () => `The capacity ${naming.items.describe(clash)}`, advice);
  }
  return { ceiling, floor: floor?.some(Boolean) ? floor : undefined, whole: readWhole(naming, options, cellsOf) };
}

/** The fixed costs of lanes or variables. A blank or 0 is none. */
export function readFixedChoices(
  { items, values }: Naming,
  cells: ItemCells,
  floor?: Float64Array,
): Map<number, Charge> {
  refuseStrays(values, cells, "fixed cost", (cell) => cell !== 0);
  const fixed = new Map<number, Charge>();
  for (let item = 0; item < items.count; item++) {
    const spot = cells.spot(item);
    if (!spot || isNoLane(cellAt(spot))) continue;
    const charge = readCharge(values, spot, () => `The fixed cost ${items.describe(item)}`);
    if (charge.cost === 0) continue;
    if (floor && floor[item] < 0)
      throw new Refusal(
        `There is a fixed cost ${items.describe(item)}, which may go below 0. Raise its minimum to 0, or clear that cost.`,
      );
    fixed.set(item, charge);
  }
  return fixed;
}
