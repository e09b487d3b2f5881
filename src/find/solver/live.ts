// A formula takes ranges, so a report can be live only where some ranges of the sheet read as exactly Solver's model.
import { addressOf, type Area, areaOfSpot, boundingArea, overlap, type Spot } from "../../cells/cells";
import { blockAt, type Workbook } from "../../cells/workbook";
import { attempt } from "../../core/refusal";
import { dimensionNamed, placeAt } from "../../model/dimensions";
import type { Model } from "../../model/model";
import type { Place } from "../../model/parts";
import { areasOf, type Input, literal, type Setup } from "../../read/setup";
import { type Figure, type SolverModel, tablesOf } from "../../read/solver/imported";
import { tryModel } from "../candidate";
import type { Labels, Way } from "./labels";

type Options = Setup["options"];

/** The range round the cells of some figures. */
function around<Key extends string>(owners: { [key in Key]?: Figure }[], ...keys: Key[]): Area | undefined {
  const cells = owners.flatMap((owner) => keys.flatMap((key) => owner[key]?.cell ?? []));
  return cells.length ? boundingArea(cells) : undefined;
}

const option = (name: Options[number][0], area: Area | undefined): Options => (area ? [[name, { area }]] : []);

const widened = (area: Area, up: number, left: number): Area => ({
  ...area,
  top: Math.max(0, area.top - up),
  left: Math.max(0, area.left - left),
});

function* proposals(model: SolverModel, labels: Labels): Generator<Setup> {
  const { places, choices } = model;
  const modes = model.modes.map((mode) => ({ mode }));
  const named = (area: Area | undefined, ...ways: Way[]): Area | undefined => {
    const lines = ways.map((way) => [way === "up" ? "top" : way, area && Math.max(0, labels.lineOf(area, way))]);
    return area && { ...area, ...(Object.fromEntries(lines) as Partial<Area>) };
  };
  const stages = tablesOf(model);
  const [costs, ...later] = stages.map((lanes) => around(lanes, "cost")!);
  const senders = new Set(choices.map(({ ends }) => ends![0]));
  const exact = places.filter(({ isExact }) => isExact).map(({ name }) => [name]);
  const options: Options = [
    ...stages.flatMap((lanes) => [
      ...option("capacity", around(lanes, "ceiling")),
      ...option("minimum", around(lanes, "floor")),
      ...option("fixed", around(lanes, "fixed")),
    ]),
    ...later.flatMap((area) => option("stage", widened(area, 1, 1))),
    ...option("depots", named(around(places, "capacity", "handling"), "up", "left")),
  ];
  if (choices.some(({ ends }) => senders.has(ends![1]))) options.push(["network", literal(true)]);
  if (choices.some(({ isWhole }) => isWhole)) options.push(["whole", literal(true)]);
  if (exact.length) options.push(["exact", { cells: exact }]);
  const isList = costs.left === costs.right;
  const ends = choices[0].names.length;
  const tables = isList ? [widened(named(costs, "left")!, 1, ends - 1)] : [widened(costs, ends - 1, 1), costs];
  if (isList && model.title && tables[0].right - tables[0].left > ends) options.push(["column", literal(model.title)]);
  for (const isNamed of isList || later.length ? [true, false] : [false, true]) {
    const list = (area: Area | undefined): Area | undefined =>
      area && isNamed ? named(area, area.left === area.right ? "left" : "up") : area;
    const lists = [
      ...option("modes", list(around(modes, "mode"))),
      ...option("production", list(around(places, "production"))),
      ...option("fixed", list(around(places, "fixed"))),
    ];
    const netFlows = [named(around(places, "supply", "demand"), "up", "left")];
    for (const sides of [[list(around(places, "supply")), list(around(places, "demand"))], netFlows])
      for (const area of sides.every(Boolean) ? tables : [])
        yield { ranges: [area, ...sides].map((own) => ({ area: own! })), options: [...options, ...lists] };
  }
}

/** All that a model says, with the cell of each figure, whatever the order of its lanes. */
function signatureOf(model: Model, flows: (lane: number) => Spot | undefined): string {
  const { choices, objectives, modes } = model;
  const cellOf = (spot?: Spot): string => [spot && areaOfSpot(spot)].map((area) => area && addressOf(area)).join();
  const placeOf = ({ name, supply, demand, capacity, production, handling, fixed }: Place): unknown[] => [
    name.replace(/^([SD]|(Source|Destination|Node) )(?=\d+$)/, ""),
    [supply, demand, capacity].map((own) => own && [own.quantity, cellOf(own.spot), !!own.isExact]),
    [production, handling, fixed].map((own) => own && [own.cost, cellOf(own.spot)]),
  ];
  // The import drops the last digit's noise from what it multiplies out.
  const textOf = (all: unknown): string =>
    JSON.stringify(all, (_, own: unknown) => (typeof own === "number" ? own.toPrecision(13) : own));
  const places = new Map(model.places.map((place) => [place, textOf(placeOf(place))]));
  const lanes = Array.from({ length: choices.count }, (_, lane) => {
    const by = dimensionNamed(choices, "Mode")?.member.at(lane) ?? -1;
    return textOf([
      [objectives[0].cost[lane], cellOf(objectives[0].spot(lane)), cellOf(flows(lane)), choices.fixed.get(lane)?.cost],
      [choices.floor?.[lane] ?? 0, choices.ceiling?.[lane] ?? Infinity, !!choices.whole?.[lane]],
      [places.get(placeAt(choices, "From", lane)), places.get(placeAt(choices, "To", lane))],
      [modes[by]?.name, modes[by]?.quantity, cellOf(modes[by]?.spot)],
    ]);
  });
  return textOf([lanes.sort(), places.size, modes.length, objectives.length, model.constant, !!model.high]);
}

/** `constant` is the objective's, as a formula would have it. */
export function liveSetup(book: Workbook, solver: SolverModel, labels: Labels, constant?: Input): Setup | undefined {
  if (!solver.places.length || solver.rules.length) return undefined;
  const blocks = solver.tables.map((area) => blockAt(book, area));
  const read = (setup: Setup): string | undefined => {
    const model = tryModel(book, setup);
    const flows = typeof model === "string" ? model : attempt(() => model.cellsLike(blocks, "shipments"));
    return typeof flows === "string" ? undefined : signatureOf(model as Model, (lane) => flows[0].spot(lane));
  };
  const wanted = read({ ranges: [], options: [], solver });
  // Among the decision cells of a table, a range could read otherwise after the next run of Solver.
  const hasFlows = (area: Area): boolean => solver.tables.some((own) => own.left < own.right && overlap(own, area));
  for (const setup of wanted ? proposals(solver, labels) : []) {
    if (constant) setup.options.push(["constant", constant]);
    if (!areasOf(setup).some(hasFlows) && read(setup) === wanted) return setup;
  }
  return undefined;
}
