import { cellAt } from "../cells/cells";
import type { Names } from "../cells/names";
import { roughNumber } from "../cells/number-text";
import { isPlanLabel, isVolumeLabel, means } from "../cells/words";
import { type Clue, cluesOf, WEIGHT, weightOf } from "./evidence";
import type { Entry, Field, Layout } from "./layout";

/** Real shipments miss the quantities by up to this share of their total. */
const NEAR = 0.15;
const EXACT = 1e-5;
const GLANCE = 200;

/** Roughly each member's quantity, by name or else by position. */
export function roughQuantities(names: Names, entries: Entry[] | undefined): Float64Array | undefined {
  if (!entries?.length) return undefined;
  const quantities = new Float64Array(names.size);
  const isNamed = entries.some(({ name }) => name !== undefined && names.find(name) !== undefined);
  entries.forEach(({ name, spot }, at) => {
    const member = isNamed ? names.find(name ?? null) : at;
    if (member !== undefined) quantities[member] = Math.abs(roughNumber(cellAt(spot)));
  });
  return quantities;
}

/** What the numbers themselves say for being flows, not costs: they add up to the quantities, and most lanes have none. */
export function flowClues(
  numbers: Float64Array,
  members: ArrayLike<number>[],
  quantities: (Float64Array | undefined)[],
): Clue[] {
  if (numbers.some((number) => number < -1e-6)) return [];
  const misses = quantities.slice(0, 2).map((own, side) => {
    if (!own) return Infinity;
    const sums = new Float64Array(own.length);
    numbers.forEach((number, lane) => (sums[members[side][lane]] += number));
    // A depot has no quantity to be compared with.
    const miss = own.reduce((total, quantity, member) => total + (quantity && Math.abs(sums[member] - quantity)), 0);
    return miss / own.reduce((total, quantity) => total + quantity, 0) || (own.some(Boolean) ? 0 : Infinity);
  });
  const miss = Math.min(...misses);
  // A list of shipments may leave out the lanes that have none.
  const lanes = Math.max(numbers.length, (quantities[0]?.length ?? 0) * (quantities[1]?.length ?? 0));
  const used = numbers.reduce((count, number) => count + (number ? 1 : 0), 0);
  return cluesOf(
    ["they add up to the quantities", miss < EXACT, WEIGHT.proof],
    [
      "they nearly add up to the quantities",
      miss >= EXACT && miss < NEAR,
      lanes > 9 || miss < NEAR / 3 ? WEIGHT.strong : WEIGHT.fair,
    ],
    ["many lanes have none", 4 * used <= 3 * lanes, 2 * WEIGHT.hint],
  );
}

export function roughNumbers({ slots }: Layout, field: Field): Float64Array {
  const { cells } = field.block;
  const numbers = new Float64Array(slots);
  for (let slot = 0; slot < slots; slot++) numbers[slot] = roughNumber(cells[field.row(slot)]?.[field.column(slot)]);
  return numbers;
}

type Given = (Entry[] | undefined)[];

/** The evidence that a field holds flows, from its title and from the quantities, which are the layout's own unless `given`. */
export function shipmentClues(layout: Layout, field: Field, given: Given): Clue[] {
  const { name: title } = field;
  if (means(title, "cost", "length", "gain")) return [];
  const known = layout.names.map((names, side) =>
    roughQuantities(names, given[side]?.length ? given[side] : layout.quantities[side]),
  );
  return [
    ...flowClues(
      roughNumbers(layout, field),
      layout.members.map((own) => own.all()),
      known,
    ),
    ...cluesOf(["its title means volumes", isVolumeLabel(title), isPlanLabel(title) ? WEIGHT.proof : WEIGHT.strong]),
  ];
}

/** Whether the numbers that pass for a layout's costs are flows. */
export function holdsShipments(layout: Layout, given: Given = []): boolean {
  const { costs, slots, grid } = layout;
  const [field] = costs;
  if (costs.length !== 1 || means(field.name, "cost")) return false;
  let zeros = 0;
  for (let slot = 0; slot < slots; slot++) if (field.block.cells[field.row(slot)]?.[field.column(slot)] === 0) zeros++;
  const isBare = grid && field.name === undefined && 2 * zeros >= slots;
  const evidence = [
    ...shipmentClues(layout, field, given),
    ...cluesOf(["it is all zeros, or untitled and half so", zeros === slots || isBare, WEIGHT.proof]),
  ];
  return weightOf({ evidence }) > WEIGHT.strong;
}

/** The same by the numbers alone. Most lanes of a plan are empty, so a glance at a few settles it for real costs. */
export function addsUpAsFlows(layout: Layout, given: Given): boolean {
  const [field] = layout.costs;
  if (!field || roughNumbers({ ...layout, slots: Math.min(layout.slots, GLANCE) }, field).every(Boolean)) return false;
  return (
    weightOf({ evidence: shipmentClues(layout, { ...field, name: undefined }, given) }) > WEIGHT.proof &&
    !means(field.name, "cost")
  );
}
