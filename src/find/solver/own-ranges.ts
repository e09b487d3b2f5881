import { type Area, areaOfSpot, boundingArea, cellCount, overlap, type Spot } from "../../cells/cells";
import { blockAt, type Workbook } from "../../cells/workbook";
import { attempt } from "../../core/refusal";
import type { Model } from "../../model/model";
import { areasOf, literal, type Setup } from "../../read/setup";
import { tryModel } from "../candidate";
import { wordOptions } from "./copied";
import { cellKey } from "../../formulas/references";
import type { Labels } from "./labels";
import { isSameModel } from "./same-model";
import { hasStages, isDestination, isSource, type Lane, type Network } from "./structure/network";
import { groupBy } from "./group-by";

type Options = Setup["options"];

/** The lanes whose decision cells are in one block, and the range of their costs. */
interface Stage {
  decisions: Area;
  lanes: Lane[];
  costs: Area;
}

/** The range round those of the cells that there are. */
function around(cells: (Area | undefined)[]): Area | undefined {
  const known = cells.filter((cell) => cell !== undefined);
  return known.length && known.every(({ sheet }) => sheet === known[0].sheet) ? boundingArea(known) : undefined;
}

const widened = (area: Area, up: number, left: number): Area => ({
  ...area,
  top: Math.max(0, area.top - up),
  left: Math.max(0, area.left - left),
});

const option = (name: Options[number][0], area: Area | undefined): Options => (area ? [[name, { area }]] : []);

/** A range with the nearest `count` labels before its first cell, to the left of a column or above a row. */
function withNames(area: Area, labels: Labels, count = 1): Area {
  const way = area.left === area.right ? "left" : "up";
  const line = labels.lineOf(area, way);
  return line < 0 ? area : { ...area, [way === "left" ? "left" : "top"]: Math.max(0, line + 1 - count) };
}

/** A range with the labels both before it and above it. */
const labelled = (area: Area, labels: Labels): Area => ({
  ...area,
  top: Math.max(0, labels.lineOf(area, "up")),
  left: Math.max(0, labels.lineOf(area, "left")),
});

/** Ways to give the costs: a table with its names or without them, or a lane list with its headings. */
function costRanges({ costs }: Stage, { modes }: Network, labels: Labels): { area: Area; options: Options }[] {
  if (costs.left < costs.right) {
    const areas = [widened(costs, modes.length ? 2 : 1, 1), widened(costs, 1, 0), widened(costs, 0, 1), costs];
    return areas.map((area) => ({ area, options: [] }));
  }
  const ends = modes.length ? 3 : 2;
  const area = widened(withNames(costs, labels, ends), 1, 0);
  const heading = labels.nearest(costs, "up");
  return [{ area, options: heading && area.right - area.left > ends ? [["column", literal(heading)]] : [] }];
}

/** The ranges of bounds, each laid out like its stage's costs. */
function boundOptions(stages: Stage[]): Options {
  const like = ({ costs, lanes }: Stage, cellOf: (lane: Lane) => Area | undefined): Area | undefined => {
    const lane = lanes.find(cellOf);
    if (!lane) return undefined;
    const [cell, cost] = [cellOf(lane)!, lane.parts[0].cell];
    const [top, left] = [cell.top - cost.top + costs.top, cell.left - cost.left + costs.left];
    const area = { ...cell, top, left, bottom: top + costs.bottom - costs.top, right: left + costs.right - costs.left };
    return top < 0 || left < 0 ? undefined : area;
  };
  return stages.flatMap((stage) => [
    ...option("shipments", stage.decisions),
    ...option(
      "capacity",
      like(stage, ({ ceilingCell }) => ceilingCell),
    ),
    ...option(
      "minimum",
      like(stage, ({ floorCell }) => floorCell),
    ),
    ...option(
      "fixed",
      like(stage, ({ fixed }) => fixed?.cell),
    ),
  ]);
}

function* proposals(network: Network, stages: Stage[], labels: Labels): Generator<Setup> {
  const { places, modes, lanes } = network;
  const sources = places.filter(isSource);
  const depots = places.filter((place) => !isSource(place));
  const [supply, demand, all] = [sources, places.filter(isDestination), places].map((side) =>
    around(side.map(({ limitCell }) => limitCell)),
  );
  const depotCells = around(depots.flatMap(({ capacity, unitCost }) => [capacity?.cell, unitCost?.cell]));
  if (!supply || !demand) return;
  const fixedOptions: Options = [
    ...wordOptions(network),
    ...boundOptions(stages),
    ...stages.slice(1).flatMap(({ costs }) => option("stage", widened(costs, 1, 1))),
    ...option("depots", depotCells && labelled(depotCells, labels)),
    ...(lanes.some(({ isWhole }) => isWhole) ? [["whole", literal(true)] as Options[number]] : []),
  ];
  const isList = stages[0].costs.left === stages[0].costs.right;
  for (const isNamed of isList || hasStages(network) ? [true, false] : [false, true]) {
    const list = (area: Area | undefined): Area | undefined => area && (isNamed ? withNames(area, labels) : area);
    const lists = [
      ...option("modes", list(around(modes.map(({ limitCell }) => limitCell)))),
      ...option("production", list(around(sources.map(({ unitCost }) => unitCost?.cell)))),
      ...option("fixed", list(around(places.map(({ fixed }) => fixed?.cell)))),
    ];
    const isSigned = hasStages(network) && all && (all.left === all.right || all.top === all.bottom);
    const quantities = [[list(supply), list(demand)], ...(isSigned && isNamed ? [[labelled(all, labels)]] : [])];
    for (const [first, second] of quantities) {
      for (const { area, options } of costRanges(stages[0], network, labels))
        yield {
          ranges: [{ area }, { area: first! }, second ? { area: second } : null],
          options: [...fixedOptions, ...options, ...lists],
        };
    }
  }
}

/** Places that have a number for a name. Ranges that miss the sheet's names are worse than a copy that has them. */
const countNumbered = (places: { name: string }[]): number =>
  places.filter(({ name }) => /^([SD]|(Source|Destination|Node) )?\d+$/.test(name)).length;

const keyOfSpot = (spot: Spot | undefined): string => {
  const area = spot && areaOfSpot(spot);
  return area ? cellKey(area) : "";
};

/** The network as ranges of the sheet, if some read as exactly it, with its decision cells as the shipments. */
export function ownRanges(workbook: Workbook, network: Network, decisions: Area[], labels: Labels): Setup | undefined {
  const { lanes, constraints } = network;
  if (constraints.length || lanes.some(({ cell, parts }) => !cell || parts.length !== 1)) return undefined;
  const stages: Stage[] = [];
  for (const [block, own] of groupBy(lanes, ({ cell }) => decisions.find((area) => overlap(area, cell!)))) {
    const costs = around(own.map(({ parts }) => parts[0].cell));
    if (!block || !costs || cellCount(costs) > cellCount(block)) return undefined;
    stages.push({ decisions: block, lanes: own, costs });
  }
  if (stages.length > 1 && !hasStages(network)) return undefined;
  const byCost = new Map(lanes.map((lane) => [cellKey(lane.parts[0].cell), lane]));
  const fits = (model: Model): boolean => {
    const blocks = stages.map((stage) => blockAt(workbook, stage.decisions));
    const flows = attempt(() => model.cellsLike(blocks, "shipments"));
    return (
      typeof flows !== "string" &&
      countNumbered(model.places) <= countNumbered(network.places) &&
      isSameModel(model, network, (choice) => {
        const lane = byCost.get(keyOfSpot(model.objectives[0].spot(choice)));
        return lane && keyOfSpot(flows[0].spot(choice)) === cellKey(lane.cell!) ? lane : undefined;
      })
    );
  };
  for (const setup of proposals(network, stages, labels)) {
    // What a range holds among the decision cells would change its reading after the next run of Solver.
    const ranges = areasOf({ ...setup, options: setup.options.filter(([name]) => name !== "shipments") });
    const hasFlows = (area: Area): boolean =>
      stages[0].costs.left < stages[0].costs.right && decisions.some((own) => overlap(own, area));
    if (ranges.some(hasFlows)) continue;
    const model = tryModel(workbook, setup);
    if (typeof model !== "string" && fits(model)) return setup;
  }
  return undefined;
}
