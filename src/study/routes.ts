import { withFloors } from "../core/equations";
import { carefulSum } from "../core/numbers";
import { pathsOf } from "../core/paths";
import { dimensionNamed, nameUnder } from "../model/dimensions";
import { isLaneColumn, laneOfColumn } from "./money/groups";
import type { Study } from "./study";

/** Goods that travel together from a source to a destination, or round a loop. */
export interface Route {
  /** "Leeds → Basel → Cork". */
  label: string;
  stops: string[];
  flow: number;
  /** The first objective's cost for one unit all the way, production and handling included. */
  cost: number;
}

/** A plan as routes, the largest first. A place that supplies itself is a route of one stop. */
export function routesOf(study: Study, flow: Float64Array): Route[] {
  const { model, equations } = study;
  const { choices, items, links, objectives } = model;
  const nameAt = (heading: string, lane: number): string => nameUnder(choices, heading, lane);
  const laneOf = laneOfColumn(model);
  const payers = new Map(model.placeFlows.map(({ column, item }) => [column, item]));
  const routes = pathsOf(model.system, withFloors(equations, flow), 10 * equations.noise).map((path): Route => {
    const lanes = path.columns.filter((column) => isLaneColumn(model, column)).map((column) => laneOf[column]);
    const last = path.columns[path.columns.length - 1];
    const stops = lanes.length
      ? [nameAt("From", lanes[0]), ...lanes.map((lane) => nameAt("To", lane))]
      : [(links[last - items.count] ?? items.chargedAt(last)!.place).name];
    const modes =
      dimensionNamed(choices, "Mode") && lanes.length
        ? ` (${lanes.map((lane) => nameAt("Mode", lane)).join(", ")})`
        : "";
    const cost = carefulSum(
      path.columns.map(
        (column) => objectives[0].cost[payers.get(column) ?? laneOf[column]] ?? objectives[0].cost[column] ?? 0,
      ),
    );
    return { label: stops.join(" → ") + modes, stops, flow: study.tidyFlow(path.flow), cost };
  });
  // The same way at the same cost is one route, in whichever product and period.
  const joined = new Map<string, Route>();
  for (const route of model.schedule ? routes : []) {
    const key = `${route.label} ${route.cost}`;
    joined.set(key, { ...route, flow: study.tidyFlow(route.flow + (joined.get(key)?.flow ?? 0)) });
  }
  return (model.schedule ? [...joined.values()] : routes).sort((a, b) => b.flow - a.flow);
}
