import { type Block, cellAt } from "../cells/cells";
import { keyOf, Names } from "../cells/names";
import { countOf } from "../cells/phrases";
import { kindOf } from "../cells/survey";
import { isNoLane, type Values } from "../cells/values";
import { placeCostOf } from "../cells/words";
import { indicesUpTo } from "../core/numbers";
import { attempt, Refusal } from "../core/refusal";
import type { ItemCells } from "../model/item-cells";
import { Items } from "../model/items";
import { type Choices, hasDepots, isDepot, type Place } from "../model/parts";
import { readBounds, readFixedChoices } from "./bounds";
import type { Draft, ModelInput } from "./draft";
import type { Entry, Field, Layout } from "./layout";
import { leftoverAt } from "./leftovers";
import type { Options } from "./options";
import { leastOutputs, shipmentsFrom } from "./place-rules";
import { chargeEntries, takeCharges, takeExact } from "./place-lists";
import { readLaneLimits, takeBounds } from "./planning/lane-limits";
import { describeSchedule, dimensionsOf, isSliced, readSchedule } from "./planning/schedule";
import { readSlicedList } from "./planning/sliced-lists";
import { takePositions } from "./positions";
import { readRoutes, type Routes } from "./routes";
import { takeHighQuantities } from "./sides";
import { type LaneCosts, Stages } from "./stages";

/** The upper ends of the costs, from a second table or a second column. */
function takeHighCosts({ stages, places, modes }: Routes, options: Options, values: Values): void {
  const [layout] = stages.layouts;
  const fields = stages.layouts.map(({ highCosts }) => highCosts);
  const tables = options.ranges("high");
  if (!tables.length && !fields.some(Boolean)) return;
  const upper = tables.length ? stages.costsLike(tables, "high") : stages.costsIn(fields, "high");
  if (upper.length > 1)
    throw new Refusal('Intervals cannot be combined with several objectives. Give "high" one cost per lane.');
  const [[costs], [{ low: high, spot }]] = [stages.costs, upper];
  const lane = costs.low.findIndex((cost, at) => cost > high[at]);
  if (lane >= 0)
    throw values.refusal(
      spot(lane),
      () => `The high cost ${stages.describe(lane)}`,
      `That is below the low one, ${costs.low[lane]}. Swap them.`,
    );
  costs.high = high;
  const sides = [places.flatMap(({ supply }) => supply ?? []), places.flatMap(({ demand }) => demand ?? []), modes];
  if (tables.length && !hasDepots({ places })) takeHighQuantities(layout, tables[0], sides, values);
}

/** Fixed costs are for lanes where the range is laid out like the costs, and is no list of places. */
function laneCellsOf(block: Block, stages: Stages, places: Place[]): ItemCells | undefined {
  if (stages.areListedIn(block)) return stages.cellsLike([block], '"fixed"')[0];
  if (block.roles) return undefined;
  const known = new Set(places.map(({ name }) => keyOf(name)));
  const cells = block.cells.flat();
  const names = cells.filter((cell) => kindOf(cell) === "text" && known.has(keyOf(cell))).length;
  const numbers = cells.filter((cell) => ["number", "zero"].includes(kindOf(cell))).length;
  if (numbers === 1 && cells.length === 1) return undefined;
  if (names > 0 && names === numbers && Math.min(block.cells.length, block.cells[0].length) <= 2) return undefined;
  const ends = new Names(places.filter(({ supply, sends }) => !supply && !sends).map(({ name }) => name));
  const isHeaded = cells.some((cell) => placeCostOf(cell, true) === "fixed");
  if (names > 0 && isHeaded && !cells.some((cell) => ends.find(cell) !== undefined)) return undefined;
  const found = attempt(() => stages.cellsLike([block], '"fixed"'));
  return typeof found === "string" ? undefined : found[0];
}

function describeNetwork(places: Place[], stages: number): string[] {
  const depots = places.filter(isDepot).length;
  const tables = stages > 1 ? `${countOf(stages, "stage")} are joined by their names. ` : "";
  return hasDepots({ places }) ? [`${tables}Goods can pass through ${countOf(depots, "place")}.`] : [];
}

/** Reads lanes with their places: a classic or a solid problem, or a network. */
export function draftShipping(input: ModelInput, values: Values): Draft {
  const { options, tuples } = input;
  const warnings: string[] = [];
  const routes = readRoutes(input, values, warnings);
  const { stages, places, modes, byName, columns } = routes;
  const { layouts, ends, count } = stages;
  const [layout] = layouts;
  takeHighCosts(routes, options, values);
  const costs: LaneCosts[] = [...stages.costs, ...stages.costsLike(options.ranges("objective"), "objective")];
  for (const block of options.ranges("exact")) takeExact(block, places);
  const production = options.has("production")
    ? attempt(() => readSlicedList(options.range("production")!, "production"))
    : columns["production cost"];
  const madeBySlice = typeof production !== "string" && isSliced(production, routes.slices) ? production! : [];
  const schedule = readSchedule({ ...routes, splits: stages.splits }, madeBySlice, options, values, warnings);
  const choices: Choices = {
    count,
    dimensions: dimensionsOf(ends, stages.splits, schedule),
    places: { From: byName[0], To: byName[1] },
    fixed: new Map(),
  };
  const hasManyFlows = stages.splits.length > 0 || !!schedule?.isSliced;
  const naming = { items: new Items({ choices, places: [] }), values };
  const cellsOf = (option: "capacity" | "minimum" | "whole"): ItemCells | undefined => {
    if (hasManyFlows && option !== "whole") return undefined;
    const sets = stages.cellsLike(options.ranges(option), option);
    if (sets.length > 1) throw new Refusal(`The option "${option}" is given twice. Keep one.`);
    return sets[0] ?? (option === "whole" ? undefined : stages.own((own) => own[option]));
  };
  Object.assign(choices, readBounds(naming, options, cellsOf, false));
  const laneCharges = options.has("fixed") ? [] : [stages.own((own) => own.fixed) ?? []].flat();
  for (const option of madeBySlice.length ? (["fixed"] as const) : (["production", "fixed"] as const)) {
    const isCharged = ({ spot }: Entry): boolean => !isNoLane(cellAt(spot));
    if (!options.has(option))
      takeCharges(
        columns[`${option} cost`]?.filter((own) => isCharged(own) && cellAt(own.spot) !== 0) ?? [],
        option,
        places,
        values,
      );
    for (const block of options.ranges(option)) {
      const line = leftoverAt(layouts, block)?.entries?.filter(isCharged);
      const cells = option === "fixed" && !line && laneCellsOf(block, stages, places);
      if (cells) laneCharges.push(cells);
      else takeCharges(line ?? chargeEntries(block, option, places), option, places, values);
    }
  }
  for (const cells of laneCharges)
    for (const [lane, charge] of readFixedChoices(naming, cells)) choices.fixed.set(lane, charge);
  const items = new Items({ choices, places, schedule });
  const laneLimits = hasManyFlows ? readLaneLimits(items, stages, options, values) : [];
  const shipments =
    stages.own((own) => own.shipments) ?? shipmentsFrom(items, columns["today's source"] ?? [], warnings);
  const isFuzzy = costs.some((own) => own.isFuzzy);
  const isNetwork = hasDepots({ places });
  const joinedByName = (fieldsOf: (own: Layout) => Field[]): ItemCells[] =>
    [...new Set(layouts.flatMap(fieldsOf).map(({ name }) => keyOf(name)))].map((key) =>
      stages.own((own) => fieldsOf(own).find(({ name }) => keyOf(name) === key))!,
    );
  return {
    choices,
    places,
    modes,
    schedule,
    items,
    costs,
    slots: options.has("constraints")
      ? { count: stages.slots, ofLane: stages.byLane(indicesUpTo(stages.slots)) }
      : undefined,
    reading: {
      kind: isNetwork ? "Network" : modes.length ? "Solid (by transport mode)" : "Classic",
      notes: [
        `${layout.description}.`,
        ...describeNetwork(places, layouts.length),
        ...describeSchedule(choices, places, schedule),
        ...new Set(layouts.flatMap(({ notes }) => notes)),
        ...takePositions(columns, places),
        ...(isFuzzy ? ["Costs in brackets are fuzzy numbers, replaced by their rank."] : []),
      ],
      preface: [...new Set([input, ...layouts].flatMap(({ preface }) => preface ?? []))].join(" ") || undefined,
      isFuzzy,
      isList: !!layout.list,
      grid: layouts.length === 1 ? layout.grid : undefined,
      sharesCells: layouts.some((own) => own.sharesCells),
      cells: stages.slots,
      titles: layout.costs.flatMap(({ name }) => name ?? []),
    },
    warnings: [...warnings, ...layouts.flatMap((own) => own.warnings)],
    shipments,
    rules: [
      ...leastOutputs(items, columns["least output"] ?? [], values),
      ...(schedule?.isSliced ? laneLimits : takeBounds(items, laneLimits)),
    ],
    labels: joinedByName((own) => own.labels),
    attributes: () => joinedByName((own) => [...own.labels, ...(own.attributes ?? [])]),
    singleSource: columns["single source"],
    cellsLike: (blocks, what) => stages.cellsLike(blocks, what),
    costsLike: (blocks, what) =>
      stages.costsLike(blocks, what, costs.length > 1 && !isFuzzy ? "objectives" : tuples, true),
  };
}
