import { keyOf } from "../../../cells/names";
import { lazy } from "../../../core/memo";
import type { Labels } from "../labels";
import type { LinearModel, Variable } from "../linear-model";
import { directionOf, type Slot, slotsOf, textIn } from "./direction";
import type { Lane, Network, Place } from "./network";
import { namesOfNodes } from "./place-names";
import { flipped, type Row } from "./rows";

export type Loose = { index: number } & Partial<Pick<Lane, "from" | "to">>;

/**
 * Makes a place of each row and a lane of each variable. An end that no row checks is a place only if the sheet
 * names it. Returns the variables that are no lanes, each with the ends that it has.
 */
export function layOut(
  network: Network,
  parts: Row[][],
  variables: Variable[],
  used: number[],
  labels: Labels,
): Loose[] {
  const ends = [new Map<number, Place>(), new Map<number, Place>()];
  const fromLabels = lazy(() => namesOfNodes(parts.flat(), variables, labels));
  const addPlace = (own: Omit<Place, "leaving" | "arriving">): Place =>
    network.places[network.places.push({ leaving: [], arriving: [], ...own }) - 1];
  let slots: Slot[] | undefined;
  for (const part of parts) {
    const { slots: own, names: written } = slotsOf(part, variables, labels) ?? {};
    const names = (parts.length === 1 && written) || fromLabels();
    const isTurned = directionOf(part, own, variables, labels) < 0;
    slots ??= isTurned ? own?.toReversed() : own;
    for (const row of part) {
      const { low, high, rules, terms } = isTurned ? flipped(row) : row;
      const amount = Math.abs(high > 0 && high < Infinity ? high : low);
      const { limitCell } = rules.find(({ limit }) => Math.abs(limit) === amount) ?? rules[0];
      const place = addPlace({ name: names.get(row)!, low, high, rules, limitCell });
      for (const [index, sign] of terms) ends[sign > 0 ? 0 : 1].set(index, place);
    }
  }
  const outside = [new Map<string, Place>(), new Map<string, Place>()];
  return used.flatMap((index) => {
    const variable = variables[index];
    const written = slots?.map((slot) => textIn(slot, variable.cell, labels));
    const isNamed = written !== undefined && !written.includes("") && written[0] !== written[1];
    const [from, to] = ends.map((own, end) => {
      if (own.has(index) || !isNamed) return own.get(index);
      const span = end === 0 ? { low: 0, high: Infinity } : { low: -Infinity, high: 0 };
      const key = keyOf(written[end]);
      if (!outside[end].has(key)) outside[end].set(key, addPlace({ name: written[end], rules: [], ...span }));
      return outside[end].get(key);
    });
    if (!from || !to) return { index, from, to };
    const lane = { ...variable, index, from, to };
    for (const lanes of [network.lanes, from.leaving, to.arriving]) lanes.push(lane);
    return [];
  });
}

/** A decision cell for what a plant makes, all of which it sends, gives that plant its supply and its production cost. */
export function takeOutput({ index, from, to }: Loose, { variables, isMaximising }: LinearModel): boolean {
  const { floor, ceiling, ceilingCell, cost, parts, isWhole } = variables[index];
  if (from || !to?.leaving.length || to.arriving.length || to.low || to.high || to.unitCost || isWhole) return false;
  const unitCost = { amount: (isMaximising ? -cost : cost) + 0, cell: parts[0]?.cell };
  Object.assign(to, { low: floor, high: ceiling, limitCell: ceilingCell, unitCost });
  return true;
}
