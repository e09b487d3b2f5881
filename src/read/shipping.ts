import { type Block, cellAt, whereIs } from "../cells/cells";
import { keyOf, Names } from "../cells/names";
import { countOf } from "../cells/phrases";
import { kindOf } from "../cells/survey";
import { isNoLane, type Values } from "../cells/values";
import { placeCostOf } from "../cells/words";
import { indicesUpTo } from "../core/numbers";
import { attempt, Refusal } from "../core/refusal";
import type { ItemCells } from "../model/item-cells";
import { Items } from "../model/items";
import { type Choices, hasDepots, isDepot, type Limit, type Place } from "../model/parts";
import { readBounds, readFixedChoices } from "./bounds";
import { readLayout } from "./cost-range";
import type { Draft, ModelInput } from "./draft";
import type { Entry, Field, Layout, PlaceColumns } from "./layout";
import { keptApart, namesDepot, readNetwork } from "./network";
import { isEmpty, type Options } from "./options";
import { leftoverAt, leftoverWarnings, setDepotLinesAside } from "./leftovers";
import { fittedTo, holdsNumber, joinColumns, readPlaceColumns } from "./place-columns";
import { leastOutputs, shipmentsFrom } from "./place-rules";
import { throughZones } from "./zones";
import { chargeEntries, depotsIn, depotsOn, readDepots, takeCharges, takeDepots, takeExact } from "./place-lists";
import { nameLoneEntry, readQuantityList } from "./quantity-list";
import {
  type Geography,
  type Given,
  readSide,
  readTwoSides,
  refuseMissing,
  settleModes,
  takeHighQuantities,
} from "./sides";
import { isSignedList, splitSigned } from "./signed";
import { type LaneCosts, Stages } from "./stages";
import { missingNumbers } from "./units";

/** The lanes and places of a model, before the options that add to them. */
interface Routes extends Geography {
  stages: Stages;
  modes: Limit[];
  columns: PlaceColumns;
}

const QUANTITY_ROLES = ["supply", "demand", "mode capacity"] as const;

/** Each stage is expected to start where an earlier one ends, which tells its rows from its columns. */
function readLayouts(blocks: Block[], given: Given, options: Options): Layout[] {
  const reached: Entry[] = [];
  return blocks.map((block) => {
    const starts = reached.length ? [...(given[0] ?? []).filter(({ name }) => name), ...reached] : given[0];
    const layout = readLayout(block, {
      // A stage is no tableau, so only a word can mark its quantities.
      given: blocks.length > 1 ? [starts ?? [], given[1] ?? [], given[2]] : given,
      costColumn: options.text("column"),
    });
    if (!layout.costs.length)
      throw missingNumbers(block, "The lane list has no column of costs. Include one, with a number for each lane.");
    if (blocks.length > 1 && !(layout.isNamed[0] && layout.isNamed[1]))
      throw new Refusal("Stages are joined by their names. Include the names above and beside each table of costs.");
    settleModes(layout, given[2]);
    if (blocks.length > 1)
      for (const name of layout.names[1].list) reached.push({ name, spot: { block, row: -1, column: 0 } });
    return layout;
  });
}

function readRoutes({ ranges, options, tuples }: ModelInput, values: Values, warnings: string[]): Routes {
  const [costs, supply, demand] = ranges as [Block, Block?, Block?];
  const blocks = [supply, demand, options.range("modes")];
  const lists = joinColumns(
    [...blocks, ...options.ranges("places")].flatMap((block) => (block?.roles ? readPlaceColumns(block) : [])),
  );
  const bare = options.ranges("places").find(({ roles }) => !roles);
  if (bare)
    throw new Refusal(
      `"places"${whereIs({ block: bare, row: 0, column: 0 })} needs "roles", to say what its columns are.`,
    );
  const guessed = blocks.map((block, side) =>
    block && !block.roles && !isEmpty(block) ? readQuantityList(block, side) : undefined,
  );
  const signedAt = [0, 1].findIndex((side) => guessed[side] && !guessed[1 - side] && isSignedList(guessed[side]));
  const expected = QUANTITY_ROLES.map(
    (role, side) =>
      guessed[signedAt < 0 || side > 1 ? side : signedAt] ??
      (lists[role] ?? (side < 2 ? (lists["net flow"] ?? lists.quantity) : undefined))?.filter(holdsNumber),
  );
  const layouts = readLayouts([costs, ...options.ranges("stage")], expected, options);
  const placed = joinColumns([lists, ...layouts.map((layout) => layout.placed ?? {})]);
  if (placed.zone) layouts.push(throughZones(layouts.pop()!, placed.zone, placed.demand ?? []));
  const columns = fittedTo(layouts, placed);
  if (layouts.length > 1) setDepotLinesAside(layouts.filter((layout) => !layout.placed));
  warnings.push(
    ...leftoverWarnings(
      layouts,
      blocks.filter((block) => !block?.roles),
      options,
    ),
  );
  const signed = guessed[signedAt] ?? columns["net flow"];
  const given = QUANTITY_ROLES.map((role, side) => {
    const sides = layouts.filter(({ isNamed }) => isNamed[side]).map(({ names }) => names[side]);
    const own = guessed[side];
    return own ? (side < 2 ? nameLoneEntry(own, sides.length ? sides : [layouts[0].names[side]]) : own) : columns[role];
  });
  const written = [0, 1, 2].map((side) => {
    const inside = layouts.flatMap((layout) => layout.quantities[side] ?? []);
    return given[side] ?? (inside.length ? inside : undefined);
  });
  const depotColumns = depotsIn(columns);
  const hasDepotList = options.has("depots") || depotColumns.length > 0;
  const isOnePlace = !!signed || options.flag("network");
  if (!isOnePlace && layouts.length === 1 && !hasDepotList && !namesDepot(layouts[0], written.slice(0, 2))) {
    const geography = readTwoSides(layouts[0], costs, given, values, warnings);
    const modes = layouts[0].names[2] ? readSide(layouts[0], 2, written[2]!, values, warnings) : [];
    return { ...geography, modes, columns, stages: new Stages(layouts, values, tuples) };
  }

  const isApart = isOnePlace ? (): boolean => false : keptApart(written.slice(0, 2));
  const stages = new Stages(layouts, values, tuples, (name) => !isApart(name));
  const { ends } = stages;
  const depots = options.ranges("depots").flatMap((block) => {
    const line = leftoverAt(layouts, block);
    return line
      ? depotsOn(line.entries!, line.kind === "capacity" ? "capacity" : "cost")
      : readDepots(block, new Names(ends.slice(0, 2).flatMap(({ names }) => names.list)));
  });
  if (!depots.length) depots.push(...depotColumns);
  const quantities = signed
    ? splitSigned(signed, blocks[signedAt] ?? { cells: [[signed[0].label ?? null]] }, ends, values)
    : [0, 1].map((side) => written[side] ?? refuseMissing(side, costs, !!written[1 - side] || !layouts[0].grid));
  const listed = new Names([...depots, ...(signed ?? [])].map(({ name }) => name ?? null));
  const geography = readNetwork(
    { ends, quantities, isOnePlace, isSigned: !!signed, listed, spotOf: stages.costs[0].spot },
    values,
    warnings,
  );
  takeDepots(depots, geography.places, values);
  if (signed)
    layouts[0].notes.push(
      `In the list of net flows, supplies are ${Number(values.number(quantities[0][0].spot, String)) > 0 ? "above" : "below"} 0.`,
    );
  if (!ends[2]) return { ...geography, stages, columns, modes: [] };
  // As a table's, the modes keep their order.
  const modal = { ...layouts[0], list: undefined, names: ends.map(({ names }) => names) };
  const modes = readSide(modal, 2, written[2]!, values, warnings);
  ends[2].names = modal.names[2];
  return { ...geography, stages, columns, modes };
}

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
  const choices: Choices = { count, dimensions: ends, places: { From: byName[0], To: byName[1] }, fixed: new Map() };
  const naming = { items: new Items({ choices, places: [] }), values };
  const cellsOf = (option: "capacity" | "minimum" | "whole"): ItemCells | undefined => {
    const sets = stages.cellsLike(options.ranges(option), option);
    if (sets.length > 1) throw new Refusal(`The option "${option}" is given twice. Keep one.`);
    return sets[0] ?? (option === "whole" ? undefined : stages.own((own) => own[option]));
  };
  Object.assign(choices, readBounds(naming, options, cellsOf, false));
  for (const block of options.ranges("exact")) takeExact(block, places);
  const laneCharges = options.has("fixed") ? [] : [stages.own((own) => own.fixed) ?? []].flat();
  for (const option of ["production", "fixed"] as const) {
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
  const shipments =
    stages.own((own) => own.shipments) ?? shipmentsFrom({ choices, places }, columns["today's source"] ?? [], warnings);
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
    costs,
    slots: options.has("constraints")
      ? { count: stages.slots, ofLane: stages.byLane(indicesUpTo(stages.slots)) }
      : undefined,
    reading: {
      kind: isNetwork ? "Network" : modes.length ? "Solid (by transport mode)" : "Classic",
      notes: [
        `${layout.description}.`,
        ...describeNetwork(places, layouts.length),
        ...new Set(layouts.flatMap(({ notes }) => notes)),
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
    rules: leastOutputs({ choices, places }, columns["least output"] ?? [], values),
    labels: joinedByName((own) => own.labels),
    attributes: () => joinedByName((own) => [...own.labels, ...(own.attributes ?? [])]),
    singleSource: columns["single source"],
    cellsLike: (blocks, what) => stages.cellsLike(blocks, what),
    costsLike: (blocks, what) =>
      stages.costsLike(blocks, what, costs.length > 1 && !isFuzzy ? "objectives" : tuples, true),
  };
}
