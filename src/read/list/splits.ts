// Lanes that have several rates: by product, by period, or a bid from each carrier.
import { type Block, cellAt, isBlank, textOf } from "../../cells/cells";
import { Names } from "../../cells/names";
import { isDateHeading, isPeriodName, sliceHeadedBy, sliceIn } from "../../cells/slices";
import type { Lines } from "../../cells/survey";
import { isNoLane } from "../../cells/values";
import { means, meansNothing } from "../../cells/words";
import { Indices } from "../../core/indices";
import { rankOf } from "../../model/dimensions";
import type { Expectation, Field, Layout, Split } from "../layout";
import type { Columns } from "./columns";
import type { Keys } from "./keys";
import { findRepeat, type Lanes, lanesAmong } from "./lanes";

export interface SplitColumn {
  name: string;
  at: number;
}

/** The lanes again, with one for each row that differs in these columns. */
export function splitLanes(lines: Lines, lanes: Lanes, columns: SplitColumn[]): Lanes {
  if (!columns.length) return lanes;
  const splits = columns
    .toSorted((a, b) => rankOf(a.name) - rankOf(b.name))
    .map((own) => ({ ...own, names: new Names() }));
  const { members, ...rows } = lanesAmong(lanes.laneRows, [
    ...lanes.members.map((own) => lanes.laneOfRow.map((lane) => own[lane])),
    ...splits.map(({ name, at, names }) =>
      Int32Array.from(lanes.laneRows, (row) => {
        const text = sliceIn(lines.cell(row, at), name);
        return text === undefined ? -1 : names.add(text);
      }),
    ),
  ]);
  const sides = lanes.members.length;
  return {
    ...lanes,
    ...rows,
    members: members.slice(0, sides),
    splits: splits.map((own, at) => ({ ...own, members: members[sides + at] })).filter(({ names }) => names.size),
  };
}

/**
 * The columns that tell a lane's rows apart. A list that says the same in all the rows of a lane has none, unless the
 * quantities have products or periods. Notes, codes and dates make no tender.
 */
export function splitColumns(
  block: Block,
  lines: Lines,
  keys: Keys,
  lanes: Lanes,
  columns: Columns,
  { slices = [] }: Expectation,
): SplitColumn[] {
  const heading = (at: number): string => textOf(lines.cell(keys.headingRow, at));
  const others = lines.crossing.where((at) => !keys.columns.includes(at) && heading(at) !== "");
  const headed = (["Product", "Period"] as const).flatMap((name) => {
    const at =
      others.find((own) => sliceHeadedBy(heading(own)) === name) ??
      (name === "Period" && slices.includes(name) ? others.find((own) => isDateHeading(heading(own))) : undefined);
    return at === undefined ? [] : { name, at };
  });
  const values = [...columns.costs, columns.highCost, ...columns.capacity, ...columns.minimum];
  const quantities = [...columns.supply, ...columns.demand].filter(() => headed.length);
  const clashes = (split: Lanes, own = values): boolean => !!findRepeat(block, lines, split, own);
  const chosen: SplitColumn[] = clashes(lanes, [...values, ...quantities])
    ? headed
    : headed.filter(({ name }) => slices.includes(name));
  const isText = (at: number): boolean => lines.crossing.texts[at].length > 1 + lines.crossing.number[at];
  const candidates = others
    .filter(
      (at) =>
        isText(at) &&
        !values.includes(at) &&
        !sliceHeadedBy(heading(at)) &&
        (means(heading(at), "carrier") || !means(heading(at), "ignored", "source", "destination")),
    )
    .sort((a, b) => Number(means(heading(b), "carrier")) - Number(means(heading(a), "carrier")));
  let split = splitLanes(lines, lanes, chosen);
  for (const at of candidates) {
    if (!clashes(split)) break;
    const finer = splitLanes(lines, lanes, [...chosen, { name: heading(at), at }]);
    if (finer.rows.length === split.rows.length) continue;
    chosen.push({ name: heading(at), at });
    split = finer;
  }
  return chosen;
}

export const splitsOf = (block: Block, { splits, rows }: Lanes): Split[] | undefined =>
  splits?.map(({ name, at, names, members }) => ({
    name,
    names,
    member: Indices.of(members),
    spot: (slot) => ({ block, row: rows[slot], column: at }),
  }));

/** What several columns of rates stand for, where they are no objectives: those would have a number for the same lanes. */
export function dimensionAcross(
  lines: Lines,
  { headingRow }: Keys,
  lanes: Lanes,
  costs: number[],
  { given }: Expectation,
): string | undefined {
  const headings = costs.map((at) => lines.cell(headingRow, at));
  if (costs.length < 2 || headings.some(isBlank)) return undefined;
  for (const [name, field] of [
    ["Product", "product"],
    ["Period", "period"],
  ] as const) {
    const known = new Names(given[1]?.flatMap((entry) => (entry[field] && sliceIn(cellAt(entry[field]), name)) ?? []));
    if (headings.every((heading) => known.find(sliceIn(heading, name) ?? null) !== undefined)) return name;
  }
  const isUneven = lanes.rows.some((row) => new Set(costs.map((at) => isNoLane(lines.cell(row, at)))).size > 1);
  if (!isUneven) return undefined;
  if (headings.every(isPeriodName)) return "Period";
  const isName = (heading: (typeof headings)[number]): boolean =>
    (meansNothing(heading) || means(heading, "vehicle", "carrier")) && !/^\p{L}\d+$/u.test(textOf(heading));
  return headings.every(isName) ? "Carrier" : undefined;
}

/** A list with a column of rates for each carrier, product or period, as one with a row for each. */
export function unpivoted(layout: Layout, name: string, headingRow: number): Layout {
  const { costs, slots, list } = layout;
  const [{ block }, width] = [costs[0], costs.length];
  const rowOf = (slot: number): number => Math.floor(slot / width);
  const spread = (member: Indices): Indices => Indices.repeating(member.all(), width);
  const repeated = (field: Field): Field => ({
    ...field,
    row: (slot) => field.row(rowOf(slot)),
    column: (slot) => field.column(rowOf(slot)),
    addends: undefined,
  });
  const optional = (field?: Field): Field | undefined => field && repeated(field);
  const column = (slot: number): number => costs[slot % width].column(rowOf(slot));
  const names = new Names();
  const members = costs.map((own) => names.add(sliceIn(block.cells[headingRow][own.column(0)], name)!));
  const split: Split = {
    name,
    names,
    member: Indices.repeating(members, 1, slots),
    spot: (slot) => ({ block, row: headingRow, column: column(slot) }),
  };
  return {
    ...layout,
    description: `A list with a row per lane and a column for each ${name.toLowerCase()}`,
    slots: slots * width,
    members: layout.members.map(spread),
    splits: [
      ...(layout.splits ?? []).map((own) => ({
        ...own,
        member: spread(own.member),
        spot: (slot: number) => own.spot(rowOf(slot)),
      })),
      split,
    ],
    costs: [{ name: "Cost", block, row: (slot) => list!.rows[rowOf(slot)], column }],
    capacity: optional(layout.capacity),
    minimum: optional(layout.minimum),
    shipments: optional(layout.shipments),
    fixed: optional(layout.fixed),
    labels: [{ name, block, row: () => headingRow, column }, ...layout.labels.map(repeated)],
    attributes: layout.attributes?.map(repeated),
    list: { ...list!, rows: list!.rows.flatMap((row) => costs.map(() => row)) },
    nameSpot: (side, slot) => layout.nameSpot!(side, rowOf(slot)),
    preface: undefined,
  };
}
