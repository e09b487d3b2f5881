import { LIMITS, refuseAbove } from "../core/limits";
import { tidy, typicalMagnitude } from "../core/numbers";
import { type Cell, cellAt, type Spot } from "../cells/cells";
import { type Field, type Layout, spotOf } from "./layout";
import { warnOfMerges } from "./merges";
import { splitUnit } from "../cells/units";
import { readNumberText } from "../cells/number-text";
import { isNoLane, isTupleOrNegative, type Values } from "../cells/values";
import { nameIn } from "../model/dimensions";
import { sliceName } from "../model/schedule";

export type TupleMeaning = "fuzzy" | "objectives";

/** One objective's costs by slot, with `NaN` for no lane. */
export interface SlotCosts {
  name?: string;
  field: Field;
  low: Float64Array;
  high?: Float64Array;
  /** Whether some slot is no lane. */
  hasGaps: boolean;
  isFuzzy: boolean;
}

const LARGEST_COST = 1e100;
/** What a formula like =0.1+0.2-0.3 leaves behind is below this, and below this share of the other costs. */
const RESIDUE = 1e-11;
const HINT = ", or x if there is no such lane";

/** "from Graz to South", with " by rail" in a solid problem. */
export function describeSlot({ names, members, splits = [] }: Layout, slot: number): string {
  const [from, to, by] = members.map((side, at) => names[at].list[side.at(slot)]);
  return sliceName(
    `from ${from} to ${to}${by === undefined ? "" : ` by ${by}`}`,
    ...splits.map((own) => nameIn(own, slot)),
  );
}

/** Three or four rising numbers are a fuzzy cost. Objectives would seldom rise in nearly every cell. */
function guessMeaning(tuples: { numbers: number[]; degrees?: number[] }[]): TupleMeaning {
  const rising = tuples.filter(({ numbers }) => numbers.every((value, i) => i === 0 || value >= numbers[i - 1]));
  const fits = tuples.every(({ numbers }) => numbers.length === 3 || numbers.length === 4);
  return fits && 4 * rising.length >= 3 * tuples.length ? "fuzzy" : "objectives";
}

/** Sets to 0 the costs that are only rounding. A small number that someone typed has few digits, and stays. */
function dropResidues(costs: Float64Array, tiny: number[]): void {
  const real = costs.filter((cost) => Math.abs(cost) >= RESIDUE);
  const limit = real.length ? RESIDUE * typicalMagnitude(real) : 0;
  for (const slot of tiny) {
    const cost = costs[slot];
    if (Math.abs(cost) < limit && Number(cost.toPrecision(9)) !== Number(cost.toPrecision(14))) costs[slot] = 0;
  }
}

function* spotsOf({ slots }: Layout, field: Field): Generator<Spot> {
  for (let slot = 0; slot < slots; slot++) yield spotOf(field, slot);
}

/** Copies a row's ordinary rates, from the slot `first` on, and leaves its other cells to `take`. */
function copyRow(
  line: Cell[],
  columns: Int32Array,
  low: Float64Array,
  first: number,
  take: (cell: Cell, slot: number) => void,
): void {
  for (let at = 0; at < columns.length; at++) {
    const cell = line[columns[at]];
    if (typeof cell === "number" && cell >= RESIDUE && cell <= LARGEST_COST) low[first + at] = cell;
    else take(cell, first + at);
  }
}

/** A blank part adds nothing, but a lane needs its first. */
function sumOfParts(layout: Layout, field: Field, values: Values): SlotCosts {
  const [costs, ...parts] = [field, ...field.addends!].map(
    (own) => readCosts(layout, { ...own, addends: undefined }, values, "fuzzy")[0],
  );
  const added = (end: "low" | "high"): Float64Array =>
    (costs[end] ?? costs.low).map((cost, slot) =>
      parts.reduce((total, part) => tidy(total + ((part[end] ?? part.low)[slot] || 0), Math.abs(total), 15), cost),
    );
  return {
    ...costs,
    field,
    low: added("low"),
    high: [costs, ...parts].some(({ high }) => high) ? added("high") : undefined,
  };
}

/** Reads a field of costs. Cells like (1, 4) make it several objectives. */
export function readCosts(layout: Layout, field: Field, values: Values, meaning?: TupleMeaning): SlotCosts[] {
  if (field.addends) return [sumOfParts(layout, field, values)];
  const { cells } = field.block;
  const low = new Float64Array(layout.slots);
  const written: number[] = [];
  const tiny: number[] = [];
  let hasGaps = false;
  const take = (cell: Cell | undefined, slot: number): void => {
    if (typeof cell === "number" && Math.abs(cell) <= LARGEST_COST) {
      low[slot] = cell;
      if (Math.abs(cell) < RESIDUE && cell !== 0) tiny.push(slot);
    } else if (isNoLane(cell ?? null)) [low[slot], hasGaps] = [NaN, true];
    else written.push(slot);
  };
  const { grid } = layout;
  if (grid && !grid.isTransposed && field === layout.costs[0] && field.block === layout.costs.at(-1)!.block) {
    // The common case, row by row: a million cells are too many to look up one at a time.
    const columns = new Int32Array(grid.columns);
    grid.rows.forEach((row, at) => copyRow(cells[row], columns, low, at * columns.length, take));
  } else for (let slot = 0; slot < layout.slots; slot++) take(cells[field.row(slot)]?.[field.column(slot)], slot);
  if (tiny.length) dropResidues(low, tiny);
  warnOfMerges(layout, field);
  const costs: SlotCosts = { name: field.name, field, low, hasGaps, isFuzzy: false };
  if (!written.length) return [costs];

  const describe = (slot: number) => (): string => `The cost ${describeSlot(layout, slot)}`;
  const texts = written.map((slot) => String(cellAt(spotOf(field, slot))));
  if (texts.some((text) => splitUnit(text).unit))
    values.requireUnitThroughout(spotsOf(layout, field), (slot) => describe(slot)());
  const lanes = low.filter((cost) => !Number.isNaN(cost)).length;
  const isNegative = (text: string): boolean => /,0\d/.test(text) || !isTupleOrNegative(text);
  const mostAreTuples =
    2 * texts.filter((text) => /^\s*\(.*[,;]/.test(text)).length > lanes &&
    !texts.some((text) => readNumberText(text) && text.includes("(") && isNegative(text));
  const tuples = new Map<number, { numbers: number[]; degrees?: number[] }>();
  written.forEach((slot, at) => {
    const spot = spotOf(field, slot);
    const tuple = mostAreTuples || !readNumberText(texts[at]) ? values.tuple(spot, describe(slot)) : undefined;
    const numbers = tuple?.numbers ?? values.interval(spot, describe(slot), HINT);
    if (numbers.some((value) => Math.abs(value) > LARGEST_COST))
      throw values.refusal(spot, describe(slot), `That is too large to compute with. Type a smaller number${HINT}.`);
    if (tuple) return void tuples.set(slot, tuple);
    low[slot] = numbers[0];
    if (numbers[1] > numbers[0]) (costs.high ??= new Float64Array(layout.slots).fill(NaN))[slot] = numbers[1];
  });
  const all = [...tuples.values()];
  if (all.some(({ degrees }) => degrees) || (all.length && (meaning ?? guessMeaning(all)) === "fuzzy")) {
    for (const [slot, tuple] of tuples) low[slot] = values.rank(tuple, spotOf(field, slot), describe(slot));
    costs.isFuzzy = true;
  } else if (all.length) {
    const count = all[0].numbers.length;
    refuseAbove(LIMITS.objectives, count, "objectives", "Combine some of them.");
    const odd = low.findIndex((cost, slot) => !Number.isNaN(cost) && tuples.get(slot)?.numbers.length !== count);
    if (odd >= 0)
      throw values.refusal(
        spotOf(field, odd),
        describe(odd),
        `Other cells hold ${count} objectives in brackets. Give this one ${count} too.`,
      );
    return Array.from({ length: count }, (_, k) => ({
      field,
      low: low.map((cost, slot) => tuples.get(slot)?.numbers[k] ?? cost),
      hasGaps,
      isFuzzy: false,
    }));
  }
  costs.high = costs.high?.map((high, slot) => (Number.isNaN(high) ? low[slot] : high));
  return [costs];
}

/** Checks that two tables of costs have the same lanes. */
export function requireSameLanes(
  layout: Layout,
  first: Float64Array,
  other: SlotCosts,
  what: string,
  values: Values,
): void {
  const slot = first.findIndex((cost, at) => !Number.isNaN(cost) && Number.isNaN(other.low[at]));
  if (slot < 0) return;
  const advice = "The first costs have that lane. Type a number, or mark it x there too.";
  throw values.refusal(spotOf(other.field, slot), () => `The ${what} ${describeSlot(layout, slot)}`, advice);
}
