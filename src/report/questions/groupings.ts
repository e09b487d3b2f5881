import { type Area, areaOfSpot, boundingArea, cellCount } from "../../cells/cells";
import { attempt } from "../../core/refusal";
import { keyOf } from "../../cells/names";
import { capitalised } from "../../cells/phrases";
import type { Model } from "../../model/model";
import { Options } from "../../read/options";
import { groupingsOf, groupsOf, isByItem } from "../../study/money/groups";
import type { Call } from "../answer";
import type { Inquiry } from "../inquiry";

/** Lanes whose rates move, or that fail, together. */
export interface Grouping {
  /** "source", or the heading of a column such as "Carrier". */
  noun: string;
  options: Call["options"];
  /** "All from Leeds": a group's name where groups of several kinds stand together. */
  label(name: string): string;
  /** "Leeds" or "Carrier Nord": the thing that fails. */
  subject(name: string): string;
  /** "the rates into Linz". */
  rates(name: string): string;
}

/** A column with more labels than this names lanes, and no groups. */
const MOST_GROUPS = 100;
const MOST_COLUMNS = 2;
const PREPOSITIONS = new Map(Object.entries({ source: "from", destination: "to", depot: "into", mode: "by" }));

export const eachAlone = (noun: string, options: Call["options"] = []): Grouping => ({
  noun,
  options: [["by", noun], ...options],
  label: (name) => name,
  subject: (name) => name,
  rates: (name) => name,
});

function groupingBy(noun: string, options: Call["options"]): Grouping {
  const preposition = PREPOSITIONS.get(keyOf(noun).replace(/s$/, ""));
  const subject = (name: string): string => (preposition ? name : `${capitalised(noun)} ${name}`);
  const rates = (name: string): string => `the rates ${preposition ?? "of"} ${subject(name)}`;
  return {
    noun,
    options,
    subject,
    rates,
    label: (name) => (preposition ? `All ${preposition} ${name}` : subject(name)),
  };
}

/** A fraction or a percentage is a figure, such as a surcharge. A whole number may be a code. */
export const isFigure = (name: string): boolean => /^[-+]?(\d*[.,]\d+(e[-+]?\d+)?\s*%?|\d+\s*%)$/i.test(name);

/** The words for "by" that are worth offering, each once and with the names of its groups. */
export function namedGroupings(model: Model): { by: string; names: string[] }[] {
  const stem = (word: string): string => keyOf(word).replace(/s$/, "");
  const words = groupingsOf(model).filter(
    (word, at, all) => stem(word) !== model.items.noun && all.findLastIndex((own) => stem(own) === stem(word)) === at,
  );
  return words.flatMap((by) => {
    const names = attempt(() => groupsOf(model, new Options([]).with("by", by)).map(({ name }) => name));
    return typeof names === "string" || (!PREPOSITIONS.has(by) && names.some(isFigure)) ? [] : { by, names };
  });
}

/** The groups that "by" asks for, or else a list's text columns, then the sources, depots and modes. */
export function groupingsFor(inquiry: Inquiry): Grouping[] {
  const { options, study } = inquiry;
  const { model } = study;
  if (options.has("by") && !isByItem(options)) {
    const [word, ...more] = options.ranges("by").flatMap(({ cells }) => cells.flat());
    return [groupingBy(more.length ? "group" : String(word), [])];
  }
  const all = namedGroupings(model)
    .filter(({ by }) => !["destination", "product", "period"].includes(by))
    .filter(({ names: { length } }) => length > 1 && length <= MOST_GROUPS && length < model.items.choices)
    .map(({ by }) => groupingBy(by, [["by", by]]));
  return all.filter(({ noun }, at) => PREPOSITIONS.has(noun) || at < MOST_COLUMNS);
}

/** The cells of some costs, where they make one row or column. Otherwise the first of them. */
export function cellsOf({ objectives, items }: Model, group: Int32Array): Area | undefined {
  // The flows of a product or a period have no cells of their own.
  if (group.some((column) => column >= items.count)) return undefined;
  const lanes = group.filter((item) => item < items.choices);
  const [first, last] = [group[0], lanes.at(-1) ?? group[0]].map((item) => areaOfSpot(objectives[0].spot(item)));
  const isLine = first && last && first.sheet === last.sheet && (first.top === last.top || first.left === last.left);
  if (!isLine) return first;
  const line = boundingArea([first, last]);
  return cellCount(line) <= 2 * lanes.length ? line : first;
}
