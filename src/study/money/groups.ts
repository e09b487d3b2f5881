import { quoted, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { groupBy } from "../../core/network/graph";
import { indicesUpTo, indicesWhere } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import { GROUP_NOUNS, groupOf } from "../../model/groups";
import type { Model } from "../../model/model";
import type { Group } from "../../model/parts";
import type { Options } from "../../read/options";
import { byLabels, labelCells } from "./labels";

/** Items that move or fail together. */
export interface ItemGroup {
  name: string;
  items: Int32Array;
}

/** The words that "by" takes for this model, in the order in which they are worth offering. */
export function groupingsOf(model: Model): string[] {
  const headings = model.labels.flatMap(({ name }) => (name ? [textOf(name)] : []));
  return [...headings, ...GROUP_NOUNS.filter((noun) => groupOf(model, noun)), model.items.noun];
}

function byWord(model: Model, word: string): Group {
  const key = keyOf(word);
  const noun = GROUP_NOUNS.find((own) => key === own || key === `${own}s`);
  const labels = model.labels.find(({ name }) => keyOf(name) === key);
  const group = (noun && groupOf(model, noun)) ?? (labels && byLabels(model, labels));
  if (group) return group;
  const cause = noun ? `this model has no ${noun}s` : "that is no heading of a text column beside the costs";
  throw new Refusal(
    `"by" is ${quoted(word)}, but ${cause}. Use ${listOf([...groupingsOf(model).map(quoted), "a range of labels like the costs"], 12, "or")}.`,
  );
}

export const groupingWordOf = (options: Options): string | undefined => {
  const [block, ...more] = options.ranges("by");
  if (!block) return "lane";
  return !more.length && block.cells.length === 1 && block.cells[0].length === 1 ? options.text("by") : undefined;
};

export const isByItem = (options: Options): boolean => /^(lane|variable)s?$/.test(keyOf(groupingWordOf(options)));

/** The groups that the option "by" asks for, without the empty ones. With `only`, those that have one of these items. */
export function groupsOf(model: Model, options: Options, only?: Int32Array): ItemGroup[] {
  const { items } = model;
  if (isByItem(options)) {
    const listed = only ?? indicesUpTo(items.count);
    return Array.from(listed, (item, at) => ({ name: items.label(item), items: listed.subarray(at, at + 1) }));
  }
  const word = groupingWordOf(options);
  const { names, member } = word === undefined ? byLabels(model, labelCells(model, options)) : byWord(model, word);
  if (!names.size) throw new Refusal('The labels of "by" are all blank. Give each group of lanes a name.');
  const grouped = groupBy(
    indicesWhere(items.count, (item) => member[item] >= 0),
    names.size,
    (item) => member[item],
  );
  const wanted = new Set(only?.map((item) => member[item]) ?? member);
  return names.list
    .map((name, at) => ({ name, items: grouped.items.subarray(grouped.start[at], grouped.start[at + 1]) }))
    .filter((_, at) => wanted.has(at));
}
