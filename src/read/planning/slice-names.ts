import { quoted, type Spot, whereIs } from "../../cells/cells";
import { keyOf, Names, nearest } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { monthOf, type SliceName } from "../../cells/slices";
import { isTotalLabel } from "../../cells/words";
import { Refusal } from "../../core/refusal";
import { distance } from "fastest-levenshtein";
import type { Entry, Split } from "../layout";
import { FIELDS, sliceOf } from "./sliced-lists";

/** The products, or the periods, that one list names. */
interface Mentions {
  noun: string;
  names: Names;
  /** Where each is first named. */
  spots: Spot[];
  /** Whether some row names none, and so holds for all. */
  hasBlank: boolean;
}

const ISO_DATE = /^\d{4}-\d\d(-\d\d)?$/;

function mentionsIn(noun: string, entries: Entry[], name: SliceName): Mentions {
  const mentions: Mentions = { noun, names: new Names(), spots: [], hasBlank: false };
  const [named, blank] = [new Set<string>(), new Set<string>()];
  for (const entry of entries) {
    const text = sliceOf(entry, name);
    (text === undefined ? blank : named).add(keyOf(entry.name));
    if (text !== undefined && !isTotalLabel(text)) mentions.spots[mentions.names.add(text)] ??= entry[FIELDS[name]]!;
  }
  // Beside a plant's products, a blank is only their total.
  mentions.hasBlank = [...blank].some((place) => name === "Period" || !named.has(place));
  return mentions;
}

function mentionsOf(split: Split | undefined): Mentions {
  const mentions: Mentions = { noun: "rate", names: new Names(), spots: [], hasBlank: !split };
  split?.member.all().forEach((member, lane) => {
    if (member < 0) mentions.hasBlank = true;
    else mentions.spots[mentions.names.add(split.names.list[member])] ??= split.spot(lane);
  });
  return mentions;
}

const digitsOf = (name: string): string => name.replace(/\D/g, "");

/** "Jan" and "January" are one month. "Lime" and "Limee" may be one product, but "Grade A" and "Grade B" are not. */
function checkSpellings(all: Names, cite: (name: string) => string, name: SliceName, warnings: string[]): void {
  const words = (text: string): string[] => keyOf(text).split(/[^\p{L}\d]+/u);
  const some = all.list.slice(0, 400);
  some.forEach((later, at) => {
    for (const earlier of some.slice(0, at)) {
      const [a, b] = [earlier, later].map(words);
      const isMonth = name === "Period" && monthOf(earlier) >= 0 && monthOf(later) >= 0;
      const isSame =
        a.join("") === b.join("")
          ? !digitsOf(later) || a.length !== b.length
          : isMonth && monthOf(earlier) === monthOf(later) && digitsOf(earlier).slice(-2) === digitsOf(later).slice(-2);
      if (isSame)
        throw new Refusal(
          `${cite(later)} looks like ${cite(earlier)} spelt another way, and would count as another ${name.toLowerCase()}. Spell them alike.`,
        );
      const odd = a.flatMap((word, own) => (word === b[own] ? [] : [[word, b[own] ?? ""]]));
      const isNear =
        odd.length === 1 && odd[0].every((word) => /^\p{L}{3,}$/u.test(word)) && distance(odd[0][0], odd[0][1]) === 1;
      if (isNear && !isMonth && a.length === b.length)
        warnings.push(
          `${cite(later)} and ${cite(earlier)} count as two ${name.toLowerCase()}s. If they are one, spell them alike.`,
        );
    }
  });
}

/** The order of periods decides what can be stocked for what, so one that no calendar has is worth a word. */
export function orderWarnings({ list }: Names): string[] {
  const numbers = list.map((name) =>
    monthOf(name) >= 0 ? monthOf(name) : /^\D*\d+$/.test(name) ? Number(digitsOf(name)) : NaN,
  );
  const falls = numbers.slice(1).filter((number, at) => number < numbers[at]).length;
  const wraps = falls === 1 && (numbers.at(-1)! < numbers[0] || list.length > 12);
  return !falls || wraps || list.length > 24
    ? []
    : [
        `The periods run in the order in which they first appear: ${listOf(list, 24)}. Stock follows that order. If it is wrong, sort the list.`,
      ];
}

/** The products or the periods of all lists. One that is demanded must have a supply and a rate. */
export function sliceNames(
  name: SliceName,
  split: Split | undefined,
  supply: Entry[],
  demand: Entry[],
  stocked: Entry[],
  warnings: string[],
): Names {
  const [rates, supplies, demands] = [
    mentionsOf(split),
    mentionsIn("supply", supply, name),
    mentionsIn("demand", demand, name),
  ];
  const lists = [rates, supplies, demands].sort((a, b) => b.names.size - a.names.size);
  const all = new Names(lists.flatMap(({ names }) => names.list));
  if (!all.size) return all;
  const noun = name.toLowerCase();
  const cite = (text: string, among = lists): string => {
    const { names, spots } = among.find((own) => own.names.find(text) !== undefined)!;
    return `${quoted(text)}${whereIs(spots[names.find(text)!])}`;
  };
  const lacking = (list: Mentions, among: Names): string[] =>
    list.hasBlank ? [] : among.list.filter((text) => list.names.find(text) === undefined);
  const inStock = mentionsIn("stock", stocked, name).names;
  for (const list of [supplies, rates]) {
    const missing = lacking(list, demands.names).find((text) => list === rates || inStock.find(text) === undefined);
    if (missing !== undefined)
      throw new Refusal(
        `The ${noun} ${cite(missing, [demands])} has a demand but no ${list.noun}. Did you mean ${quoted(nearest(missing, list.names.list))}? If the name is right, give it a ${list.noun}${list === supplies ? ", even of 0" : ""}.`,
      );
  }
  if (name === "Product" && !demands.names.size)
    throw new Refusal(
      `The ${lists[0].noun} list names products, such as ${cite(all.list[0])}, but the demands do not. Add a Product column to the demands.`,
    );
  checkSpellings(all, cite, name, warnings);
  const idle = lacking(demands, all);
  if (idle.length)
    warnings.push(
      `No demand is given for the ${noun} ${listOf(idle.map((text) => cite(text)))}. If there is some, add it or mend the spelling.`,
    );
  if (name === "Product") return new Names([...demands.names.list, ...all.list]);
  return all.list.every((text) => ISO_DATE.test(text)) ? new Names(all.list.toSorted()) : all;
}
