// Lists of a formula, which have no roles, with products or periods down a column or across the top.
import { type Block, type Cell, cellAt, isBlank, type Spot, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { isDateHeading, isPeriodName, sliceHeadedBy, sliceIn, type SliceName } from "../../cells/slices";
import { kindOf } from "../../cells/survey";
import { isTotalLabel, meansNothing } from "../../cells/words";
import { attempt } from "../../core/refusal";
import type { Entry } from "../layout";
import { readQuantityList, type Sought } from "../quantity-list";

export const FIELDS = { Product: "product", Period: "period" } as const;
export const SLICE_NAMES = ["Product", "Period"] as const;
const HEADING_ROWS = 10;
/** Columns under such headings are versions of one figure, and must not all be delivered. */
const VERSIONS =
  /budget|base|scenario|option|case|outlook|target|estimate|\b(old|new|best|worst|mid|likely)\b|^\D{0,2}\d+$/i;

export const sliceOf = (entry: Entry, name: SliceName): string | undefined =>
  entry[FIELDS[name]] && sliceIn(cellAt(entry[FIELDS[name]]!), name);

/** A list with a column headed Product or Period, or both. */
function readDown(block: Block, sought: Sought): Entry[] | undefined {
  const { cells } = block;
  const columnsIn = (line: Cell[]): number[] =>
    SLICE_NAMES.map((name) => {
      const at = line.findIndex((cell) => sliceHeadedBy(cell) === name);
      return at < 0 && name === "Period" ? line.findIndex(isDateHeading) : at;
    });
  const row = cells
    .slice(0, HEADING_ROWS)
    .findIndex((line) => line.filter((cell) => !isBlank(cell)).length > 2 && columnsIn(line).some((at) => at >= 0));
  if (row < 0) return undefined;
  const columns = columnsIn(cells[row]);
  const rest = { ...block, cells: cells.map((line) => line.map((cell, at) => (columns.includes(at) ? null : cell))) };
  const entries = attempt(() => readQuantityList(rest, sought));
  if (typeof entries === "string" || entries.some(({ nameSpot, spot }) => nameSpot?.row !== spot.row)) return undefined;
  return entries.map(({ name, nameSpot, spot, high }) => {
    const [product, period] = columns.map((column) => (column < 0 ? undefined : { block, row: spot.row, column }));
    return {
      name,
      nameSpot: { ...nameSpot!, block },
      spot: { ...spot, block },
      high: high && { ...high, block },
      product,
      period,
    };
  });
}

/** Names down the side, and months or products across the top. Any words will do for products only if `mayBeProducts`. */
function readAcross(block: Block, mayBeProducts: boolean): Entry[] | undefined {
  const { cells } = block;
  const isNumber = (cell: Cell): boolean => ["number", "zero"].includes(kindOf(cell));
  const row = cells
    .slice(0, HEADING_ROWS)
    .findIndex(
      (line) =>
        line.filter((cell) => !isBlank(cell) && cell !== 0).length > 1 &&
        line.slice(1).every((cell) => kindOf(cell) !== "number" || isPeriodName(cell)),
    );
  const body = [...cells.keys()].filter(
    (at) => at > row && kindOf(cells[at][0]) !== "blank" && cells[at][0] !== 0 && !isTotalLabel(cells[at][0]),
  );
  if (row < 0 || !body.length || body.some((at) => kindOf(cells[at][0]) === "number")) return undefined;
  const headings = cells[row];
  const columns = [...headings.keys()].filter(
    (at) => at > 0 && (isPeriodName(headings[at]) || body.some((own) => kindOf(cells[own][at]) === "number")),
  );
  const parts = columns.filter((at) => !isTotalLabel(headings[at]));
  const isProduct = (heading: Cell): boolean =>
    typeof heading === "string" && !isBlank(heading) && meansNothing(heading) && !VERSIONS.test(heading);
  const isPeriods = parts.every((at) => isPeriodName(headings[at]));
  if (parts.length < 2 || !(isPeriods || (mayBeProducts && parts.every((at) => isProduct(headings[at])))))
    return undefined;
  const down = headings.findIndex((cell, at) => at > 0 && sliceHeadedBy(cell) === (isPeriods ? "Product" : "Period"));
  return columns.flatMap((column) =>
    body
      .filter((at) => !isBlank(cells[at][column]) && (parts.includes(column) || isNumber(cells[at][column])))
      .map((at) => {
        const slices: (Spot | undefined)[] = [
          { block, row, column },
          down < 0 ? undefined : { block, row: at, column: down },
        ];
        const [product, period] = isPeriods ? slices.reverse() : slices;
        return {
          name: textOf(cells[at][0]),
          nameSpot: { block, row: at, column: 0 },
          spot: { block, row: at, column },
          product,
          period,
        };
      }),
  );
}

/** The entries of a list, with their products and periods where it has any. */
export function readSlicedList(block: Block, sought: Sought): Entry[] {
  if (block.roles) return readQuantityList(block, sought);
  const sliced = readAcross(block, false) ?? readDown(block, sought);
  if (sliced) return sliced;
  const plain = attempt(() => readQuantityList(block, sought));
  return typeof plain === "string" ? (readAcross(block, true) ?? readQuantityList(block, sought)) : plain;
}

/** Whether a list has several entries for one place that differ in product, or in period. */
export function differsIn(entries: Entry[] | undefined, name: SliceName): boolean {
  const first = new Map<string, string>();
  return !!entries?.some((entry) => {
    if (!entry[FIELDS[name]]) return false;
    const [place, own] = [keyOf(entry.name), keyOf(sliceOf(entry, name))];
    return (first.get(place) ?? first.set(place, own).get(place)) !== own;
  });
}

/** One entry for each place, its largest, for the readers that only have to know the places. */
export function onePerPlace(entries: Entry[]): Entry[] {
  const largest = new Map<string, Entry>();
  const size = ({ spot }: Entry): number =>
    kindOf(cellAt(spot)) === "number" ? Math.abs(Number(cellAt(spot))) || 1 : 0;
  for (const entry of entries) {
    const known = largest.get(keyOf(entry.name));
    if (!known || size(entry) > size(known)) largest.set(keyOf(entry.name), entry);
  }
  return [...largest.values()];
}
