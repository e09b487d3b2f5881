import type { Area } from "../../../cells/cells";
import { keyOf } from "../../../cells/names";
import { kindOf } from "../../../cells/survey";
import { means, quantityLeaning } from "../../../cells/words";
import { sum } from "../../../core/numbers";
import { type Labels, waysOf } from "../labels";
import type { Rule, Variable } from "../linear-model";
import { isMixed, type Row } from "./rows";

/** Where a decision cell may have the name of one of its ends: some columns along its row, or as its nearest label. */
export type Slot = number | "left" | "up";
const SLOTS: Slot[] = [-1, -2, -3, -4, -5, -6, -7, -8, 1, 2, 3, 4, 5, 6, "left", "up"];

export const textIn = (slot: Slot, cell: Area, labels: Labels): string =>
  typeof slot === "number" ? labels.inRow(cell, slot) : labels.nearest(cell, slot);

/**
 * Where the sheet names the two ends of its lanes: the slot for the rows in which a variable counts 1, then that for -1.
 * They must give each row one name of its own.
 */
export function slotsOf(
  rows: Row[],
  variables: Variable[],
  labels: Labels,
): { slots: Slot[]; names: Map<Row, string> } | undefined {
  const namesBy = (slot: Slot, sign: number): Map<Row, string> | undefined => {
    const names = new Map<Row, string>();
    for (const row of rows) {
      for (const [index, own] of row.terms) {
        if (own !== sign) continue;
        const text = textIn(slot, variables[index].cell, labels);
        if (!text || keyOf(names.get(row) ?? text) !== keyOf(text)) return undefined;
        names.set(row, text);
      }
    }
    return names.size && new Set([...names.values()].map(keyOf)).size === names.size ? names : undefined;
  };
  const isWords = (names: Map<Row, string>): number =>
    Number([...names.values()].some((name) => kindOf(name) === "text"));
  const [first, second] = [1, -1].map((sign) =>
    SLOTS.map((slot) => ({ slot, names: namesBy(slot, sign)! }))
      .filter(({ names }) => names)
      .sort((a, b) => isWords(b.names) - isWords(a.names)),
  );
  for (const a of first) {
    const agrees = (names: Map<Row, string>): boolean =>
      [...names].every(([row, name]) => keyOf(a.names.get(row) ?? name) === keyOf(name));
    const b = second.find(({ slot, names }) => slot !== a.slot && agrees(names));
    if (b && (rows.some(isMixed) || (isWords(a.names) && isWords(b.names))))
      return { slots: [a.slot, b.slot], names: new Map([...a.names, ...b.names]) };
  }
  return undefined;
}

/** For a row, the words over its column of limits, or before its row of them. */
export function headingsOf(rules: Rule[], labels: Labels): (row: Row) => string {
  const waysAt = waysOf(rules.flatMap(({ limitCell }) => limitCell ?? []));
  return ({ rules: [{ limitCell }] }) => {
    const along = limitCell ? waysAt(limitCell) : [];
    const ways = (["up", "left"] as const).filter((way) => !along.includes(way));
    return ways.map((way) => labels.nearest(limitCell, way)).join(" ");
  };
}

const mean = (values: number[]): number => sum(values) / (values.length || 1);

/**
 * Above 0 if a variable leaves the row in which it counts 1, and below 0 if it arrives there. Either reading is the
 * same model. From and To weigh most, then the signs of the limits, the words beside them, and the order on the sheet.
 * Only the words of both sides together outweigh "=" against "<=", which is how too little supply is written.
 */
export function directionOf(rows: Row[], slots: Slot[] | undefined, variables: Variable[], labels: Labels): number {
  const headingAt = headingsOf(
    rows.flatMap(({ rules }) => rules),
    labels,
  );
  const asSource = (row: Row, sign: number): number => {
    const [least, most] = sign > 0 ? [row.low, row.high] : [-row.high, -row.low];
    const written = Math.sign(Number(row.rules[0].sides[1].value)) || 1;
    const words = isMixed(row) ? 0 : written * quantityLeaning(headingAt(row));
    return 4 * Math.sign(words) + (least <= 0 ? 6 : most === Infinity ? -6 : 0);
  };
  const ends = [1, -1].map((sign) => rows.filter((row) => !isMixed(row) && [...row.terms.values()][0] === sign));
  const [plus, minus] = ends.map((own, at) => mean(own.map((row) => asSource(row, at ? -1 : 1))));
  const cellOf = (index: number): Area => variables[index].cell;
  if (slots?.every((slot) => typeof slot === "number")) {
    const cell = cellOf([...rows[0].terms.keys()][0]);
    const [first, second] = slots.map((slot) => {
      const column = { ...cell, left: cell.left + slot };
      const heading = labels.inRow({ ...column, top: labels.lineOf(cell, "up") }, 0);
      return Number(means(heading, "source")) - Number(means(heading, "destination"));
    });
    return 20 * (first - second) + (slots[0] < slots[1] ? 5 : -5) + plus - minus;
  }
  const isAcross = (own: Row[]): number =>
    mean(own.map(({ terms }) => Number(new Set([...terms.keys()].map((index) => cellOf(index).top)).size === 1)));
  if (!rows.some(isMixed)) return plus - minus + isAcross(ends[0]) - isAcross(ends[1]);
  if (slots) return plus - minus + (slots[1] === "up" ? 3 : -3);
  // What has no other end is more often made than sold.
  const loose = sum(rows.flatMap(({ terms }) => [...terms.values()]));
  return plus - minus - 7 * Math.sign(loose) + (isAcross(ends[0]) - isAcross(ends[1])) / 2;
}
