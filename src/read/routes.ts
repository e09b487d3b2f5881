import { type Block, whereIs } from "../cells/cells";
import { Names } from "../cells/names";
import type { SliceName } from "../cells/slices";
import type { Values } from "../cells/values";
import { Refusal } from "../core/refusal";
import type { Limit } from "../model/parts";
import { readLayout } from "./cost-range";
import type { ModelInput } from "./draft";
import type { Entry, Layout, PlaceColumns } from "./layout";
import { keptApart, namesDepot, readNetwork } from "./network";
import { isEmpty, type Options } from "./options";
import { leftoverAt, leftoverWarnings, setDepotLinesAside } from "./leftovers";
import { fittedTo, holdsNumber, joinColumns, readPlaceColumns } from "./place-columns";
import { throughZones } from "./zones";
import { depotsIn, depotsOn, readDepots, takeDepots } from "./place-lists";
import { isSliced, type Sliceable, slicesOf } from "./planning/schedule";
import { onePerPlace, readSlicedList, SLICE_NAMES } from "./planning/sliced-lists";
import { nameLoneEntry, readQuantityList } from "./quantity-list";
import { type Geography, type Given, readSide, readTwoSides, refuseMissing, settleModes } from "./sides";
import { isSignedList, splitSigned } from "./signed";
import { Stages } from "./stages";
import { missingNumbers } from "./units";

/** The lanes and places of a model, before the options that add to them. */
export interface Routes extends Geography, Pick<Sliceable, "quantities" | "slices"> {
  stages: Stages;
  modes: Limit[];
  columns: PlaceColumns;
}

const QUANTITY_ROLES = ["supply", "demand", "mode capacity"] as const;

/** Each stage is expected to start where an earlier one ends, which tells its rows from its columns. */
function readLayouts(blocks: Block[], given: Given, slices: SliceName[], options: Options): Layout[] {
  const reached: Entry[] = [];
  return blocks.map((block) => {
    const starts = reached.length ? [...(given[0] ?? []).filter(({ name }) => name), ...reached] : given[0];
    const layout = readLayout(block, {
      // A stage is no tableau, so only a word can mark its quantities.
      given: blocks.length > 1 ? [starts ?? [], given[1] ?? [], given[2]] : given,
      costColumn: options.text("column"),
      slices,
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

export function readRoutes({ ranges, options, tuples }: ModelInput, values: Values, warnings: string[]): Routes {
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
    block && !block.roles && !isEmpty(block) ? (side < 2 ? readSlicedList : readQuantityList)(block, side) : undefined,
  );
  const signedAt = [0, 1].findIndex((side) => guessed[side] && !guessed[1 - side] && isSignedList(guessed[side]));
  const expected = QUANTITY_ROLES.map(
    (role, side) =>
      guessed[signedAt < 0 || side > 1 ? side : signedAt] ??
      (lists[role] ?? (side < 2 ? (lists["net flow"] ?? lists.quantity) : undefined))?.filter(holdsNumber),
  );
  const layouts = readLayouts([costs, ...options.ranges("stage")], expected, slicesOf(expected), options);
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
  const listedRows = QUANTITY_ROLES.map((role, side) => {
    const sides = layouts.filter(({ isNamed }) => isNamed[side]).map(({ names }) => names[side]);
    const own = guessed[side];
    return own ? (side < 2 ? nameLoneEntry(own, sides.length ? sides : [layouts[0].names[side]]) : own) : columns[role];
  });
  const rows = [0, 1, 2].map((side) => {
    const inside = layouts.flatMap((layout) => layout.quantities[side] ?? []);
    return listedRows[side] ?? (inside.length ? inside : undefined);
  });
  const slices = SLICE_NAMES.filter(
    (name) => slicesOf(rows).includes(name) || layouts.some(({ splits }) => splits?.some((own) => own.name === name)),
  );
  if (signed && isSliced(signed, slices))
    throw new Refusal("A list of net flows cannot have products or periods. List the supplies and the demands apart.");
  const sliced = { slices, quantities: rows.slice(0, 2) };
  const written = rows.map((entries) => (isSliced(entries, slices) ? onePerPlace(entries!) : entries));
  const given = written.map((entries, side) => (entries === rows[side] ? listedRows[side] : entries));
  const depotColumns = depotsIn(columns);
  const hasDepotList = options.has("depots") || depotColumns.length > 0;
  const isOnePlace = !!signed || options.flag("network");
  if (!isOnePlace && layouts.length === 1 && !hasDepotList && !namesDepot(layouts[0], written.slice(0, 2))) {
    const geography = readTwoSides(layouts[0], costs, given, values, warnings);
    const modes = layouts[0].names[2] ? readSide(layouts[0], 2, written[2]!, values, warnings) : [];
    return { ...geography, ...sliced, modes, columns, stages: new Stages(layouts, values, tuples) };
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
  if (!ends[2]) return { ...geography, ...sliced, stages, columns, modes: [] };
  // As a table's, the modes keep their order.
  const modal = { ...layouts[0], list: undefined, names: ends.map(({ names }) => names) };
  const modes = readSide(modal, 2, written[2]!, values, warnings);
  ends[2].names = modal.names[2];
  return { ...geography, ...sliced, stages, columns, modes };
}
