import { type Block, cellAt, quoted, textOf, whereIs } from "../cells/cells";
import { Names } from "../cells/names";
import { readNumberText } from "../cells/number-text";
import type { Values } from "../cells/values";
import { quantityLeaning } from "../cells/words";
import { Refusal } from "../core/refusal";
import type { Dimension } from "../model/dimensions";
import type { Entry } from "./layout";

function signOf({ spot }: Entry): number {
  const cell = cellAt(spot);
  return Math.sign(typeof cell === "number" ? cell : (Object.values(readNumberText(String(cell)) ?? {})[0] ?? 0));
}

/** Whether one list holds supplies and demands together. */
export const isSignedList = (entries: Entry[]): boolean =>
  [1, -1].every((sign) => entries.some((own) => signOf(own) === sign));

/** 1 where the heading says that supplies are positive, -1 where it says that demands are, and otherwise 0. */
function headingSign(block: Block, names: Names): number {
  const texts = block.cells.flat().filter((cell) => typeof cell === "string" && names.find(cell) === undefined);
  const heading = texts.map(textOf).join(" ");
  for (const [, word, sign] of heading.matchAll(/(\p{L}+)\s*[(=:]?\s*([+−–-])\s*(?:\)|$|[,;/])/gu)) {
    if (quantityLeaning(word)) return Math.sign(quantityLeaning(word)) * (sign === "+" ? 1 : -1);
  }
  const [out, into] = [/\bout(flows?)?\b/i, /\bin(flows?)?\b/i].map((word) => heading.search(word));
  if (out >= 0 && into >= 0) return out < into ? 1 : -1;
  if (/\bout(flows?)?\b|\b(inflows?|flow in|net in)\b/i.test(heading)) return out >= 0 ? 1 : -1;
  return Math.sign(quantityLeaning(heading));
}

/** How many of `from` reach one of `to`, and how many of `to` are reached. */
function connected(ends: Dimension[], from: Entry[], to: Entry[]): number {
  const names = new Names();
  const [tail, head] = ends.slice(0, 2).map(({ names: own, member }) => {
    const positions = own.list.map((name) => names.add(name));
    return member.all().map((at) => positions[at]);
  });
  const reach = (starts: Entry[], goals: Entry[], near: Int32Array, far: Int32Array): number => {
    const next = names.list.map((): number[] => []);
    near.forEach((place, lane) => next[place].push(far[lane]));
    const seen = new Set(starts.flatMap(({ name }) => names.find(name!) ?? []));
    for (const place of seen) for (const other of next[place]) seen.add(other);
    return goals.filter(({ name }) => seen.has(names.find(name!)!)).length;
  };
  return reach(from, to, tail, head) + reach(to, from, head, tail);
}

/**
 * The supplies and the demands in one signed list. Books differ on the sign, so the way that goods can flow
 * decides, and then the heading.
 */
export function splitSigned(written: Entry[], block: Block, ends: Dimension[], values: Values): Entry[][] {
  const places =
    ends[0].names.size === written.length && ends[1].names.size === written.length ? ends[0].names.list : [];
  const entries = written.map((entry, at) => ({ ...entry, name: entry.name ?? places[at] }));
  for (const { name, spot } of entries) {
    if (name === undefined)
      throw new Refusal(
        `The net flow ${quoted(cellAt(spot))}${whereIs(spot)} has no name beside it. Give each the name of its place.`,
      );
    values.number(spot, () => `The net flow of ${name}`, ", or 0 for a depot");
  }
  const [positive, negative] = [1, -1].map((sign) => entries.filter((entry) => signOf(entry) === sign));
  const sign =
    Math.sign(connected(ends, positive, negative) - connected(ends, negative, positive)) ||
    headingSign(block, new Names(entries.map(({ name }) => name)));
  if (sign) return sign > 0 ? [positive, negative] : [negative, positive];
  const [{ name, spot }] = positive;
  throw new Refusal(
    `Goods can flow either way here, so it is unclear whether ${name}${whereIs(spot)} supplies or needs ${textOf(cellAt(spot))}. Head the list "Net supply" if it supplies, or "Net demand" if it needs.`,
  );
}
