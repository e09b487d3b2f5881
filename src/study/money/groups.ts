import { quoted, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { sliceHeadedBy } from "../../cells/slices";
import { oncePer } from "../../core/memo";
import { groupBy } from "../../core/network/graph";
import { indicesUpTo, indicesWhere } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import { columnsOf } from "../../core/system";
import { type Dimension, dimensionNamed, isSliceDimension } from "../../model/dimensions";
import { GROUP_NOUNS, groupOf } from "../../model/groups";
import type { Model } from "../../model/model";
import type { Group } from "../../model/parts";
import type { Options } from "../../read/options";
import { byLabels, labelCells } from "./labels";

/** Items that move or fail together. A product or a period has only part of a lane, and lists the columns of those flows. */
export interface ItemGroup {
  name: string;
  items: Int32Array;
}

/** The words that "by" takes for this model, in the order in which they are worth offering. */
export function groupingsOf(model: Model): string[] {
  const slices = model.schedule
    ? model
        .flows()
        .dimensions.filter(isSliceDimension)
        .map(({ name }) => name)
    : [];
  const headings = model.labels.flatMap(({ name }) =>
    name && !slices.includes(sliceHeadedBy(name)!) ? [textOf(name)] : [],
  );
  return [...headings, ...GROUP_NOUNS.filter((noun) => groupOf(model, noun)), ...slices.map(keyOf), model.items.noun];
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

/** The lane whose rate a column pays, where it is a lane or one of its flows. */
export const laneOfColumn = oncePer((model: Model) => {
  const { count, item, column } = model.flows();
  const lanes = new Int32Array(columnsOf(model.system)).fill(-1);
  lanes.set(indicesUpTo(model.items.choices));
  for (let flow = 0; flow < count; flow++) lanes[column.at(flow)] = item.at(flow);
  return lanes;
});

/** The item whose cost an item or a lane's flow pays. */
export const payerOf = (model: Model, column: number): number =>
  column < model.items.count ? column : laneOfColumn(model)[column];

export const isLaneColumn = (model: Model, column: number): boolean =>
  column < model.items.choices || (column >= model.items.count && laneOfColumn(model)[column] >= 0);

function groupsOfFlows(model: Model, { names, member }: Dimension, only?: Int32Array): ItemGroup[] {
  const { count, column, item } = model.flows();
  const { start, items } = groupBy(indicesUpTo(count), names.size, (flow) => member.at(flow));
  const wanted = only && new Set(only);
  return names.list
    .map((name, at) => ({ name, flows: items.subarray(start[at], start[at + 1]) }))
    .filter(({ flows }) => flows.some((flow) => wanted?.has(item.at(flow)) ?? true))
    .map(({ name, flows }) => ({ name, items: flows.map((flow) => column.at(flow)) }));
}

/** The groups that the option "by" asks for, without the empty ones. With `only`, those that have one of these items. */
export function groupsOf(model: Model, options: Options, only?: Int32Array): ItemGroup[] {
  const { items } = model;
  if (isByItem(options)) {
    const listed = only ?? indicesUpTo(items.count);
    return Array.from(listed, (item, at) => ({ name: items.label(item), items: listed.subarray(at, at + 1) }));
  }
  const word = groupingWordOf(options);
  const slice = model.schedule && dimensionNamed(model.flows(), sliceHeadedBy(word) ?? "?");
  if (slice) return groupsOfFlows(model, slice, only);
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
