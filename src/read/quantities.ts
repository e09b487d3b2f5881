import { Refusal } from "../core/refusal";
import { cellAt, quoted, whereIs } from "../cells/cells";
import { countOf, formatNumber, QUANTITY_NOUNS, SIDE_NOUNS } from "../cells/phrases";
import type { Entry, Layout } from "./layout";
import { Names, nearest } from "../cells/names";
import { refuseSharedCell } from "./merges";
import { trimToCount } from "./quantity-list";
import type { Values } from "../cells/values";
import { isQuantityLabel } from "../cells/words";

const PLURALS = ["supplies", "demands", "mode capacities"];

/** Gives each entry the name of its member: by its own name where both have one, otherwise by position. */
function nameEntries(layout: Layout, side: number, entries: Entry[]): (Entry & { name: string })[] {
  const named = entries.filter((entry): entry is Entry & { name: string } => entry.name !== undefined);
  if (layout.isNamed[side] && named.length) {
    const nameless = entries.find((entry) => entry.name === undefined);
    if (nameless)
      throw new Refusal(
        `The ${QUANTITY_NOUNS[side]} ${quoted(cellAt(nameless.spot))}${whereIs(nameless.spot)} has no name beside it. Name it, or leave it out.`,
      );
    return named;
  }
  const { size } = layout.names[side];
  const fitted = trimToCount(entries, size);
  if (fitted.length !== size) {
    const noun = QUANTITY_NOUNS[side];
    throw new Refusal(
      `The ${noun} range has ${countOf(fitted.length, "number")}, but the costs have ${countOf(size, SIDE_NOUNS[side])}. Give one ${noun} for each.`,
    );
  }
  const own = new Names(fitted.flatMap(({ name }) => name ?? []));
  // S1, S2, ... in another order are still matched by name.
  if (own.size === size && own.list.every((name) => layout.names[side].find(name) !== undefined))
    return fitted as typeof named;
  if (own.size === size) layout.names[side] = own;
  return fitted.map((entry, member) => ({ ...entry, name: layout.names[side].list[member] }));
}

/** A lane list meets its places in any order, so they take that of their quantities. */
function followOrder(layout: Layout, side: number, order: Names): Names {
  const before = layout.names[side];
  const positions = Int32Array.from(before.list, (name) => order.find(name)!);
  layout.members[side] = layout.members[side].lookedUpIn(positions);
  return (layout.names[side] = new Names(order.list.map((name) => before.list[before.find(name)!])));
}

/** One side's quantities, as low and high ends. A place that a lane list never mentions joins it without lanes. */
export function readQuantities(
  layout: Layout,
  side: number,
  written: Entry[],
  values: Values,
  warn: (text: string) => void,
): Float64Array[] {
  // A stranger with a quantity of 0 is often a title whose blank arrived as 0. In a lane list it may be a place without lanes.
  const isTitle = ({ name, spot }: Entry): boolean =>
    cellAt(spot) === 0 &&
    layout.names[side].find(name!) === undefined &&
    (!layout.list || isQuantityLabel(name) || layout.names.some((names) => names.find(name!) !== undefined));
  const entries = nameEntries(layout, side, written).filter((entry) => !isTitle(entry));
  let names = layout.names[side];
  const [noun, member] = [QUANTITY_NOUNS[side], SIDE_NOUNS[side]];
  const given = new Names(entries.map(({ name }) => name));
  const missing = names.list.filter((name) => given.find(name) === undefined);
  const strangers = entries.filter(({ name }) => names.find(name) === undefined);
  if (strangers.length && (missing.length || (!layout.list && side < 2))) {
    const [{ name, nameSpot, spot }] = strangers;
    const guess = nearest(name, missing.length ? missing : names.list);
    throw new Refusal(
      `The ${PLURALS[side]} name ${quoted(name)}${whereIs(nameSpot ?? spot)}, which is no ${member} in the costs. Did you mean ${quoted(guess)}?`,
    );
  }
  if (missing.length) {
    const guess = given.size ? ` The nearest name that has one is ${quoted(nearest(missing[0], given.list))}.` : "";
    const slot = layout.members[side].all().indexOf(names.find(missing[0])!);
    const where = layout.nameSpot && layout.isNamed[side] && side < 2 ? whereIs(layout.nameSpot(side, slot)) : "";
    throw new Refusal(
      `The ${member} ${quoted(missing[0])}${where} has no ${noun}. Add it, or mend the spelling.${guess}`,
    );
  }
  for (const { name, nameSpot, spot } of strangers) {
    if (names.find(name) === undefined)
      warn(`The ${member} ${name}${whereIs(nameSpot ?? spot)} has a ${noun} but no lane.`);
    names.add(name);
  }
  if (layout.list) names = followOrder(layout, side, given);
  refuseSharedCell(entries, noun);
  values.requireUnitThroughout(
    entries.map(({ spot }) => spot),
    (at) => `The ${noun} of ${entries[at].name}`,
  );
  const [low, high] = [0, 1].map(() => new Float64Array(names.size).fill(NaN));
  for (const { name, spot, high: highSpot } of entries) {
    const describe = (): string => `The ${noun} of ${name}`;
    const [least, most] = highSpot
      ? [values.number(spot, describe), values.number(highSpot, describe)]
      : values.interval(spot, describe, ", or 0 for none");
    if (least < 0) throw values.refusal(spot, describe, "It cannot be negative. Type 0 or more.");
    if (most > 1e100) throw values.refusal(spot, describe, "That is too large to compute with. Type a smaller number.");
    if (least > most) throw values.refusal(spot, describe, `That is above its high end, ${most}. Swap them.`);
    const at = names.find(name)!;
    if (!Number.isNaN(low[at]) && (low[at] !== least || high[at] !== most)) {
      throw new Refusal(
        `${name} has two ${PLURALS[side]}: ${formatNumber(low[at])} and ${formatNumber(least)}${whereIs(spot)}. Keep one.`,
      );
    }
    [low[at], high[at]] = [least, most];
  }
  return [low, high];
}
