import { withFloors } from "../core/equations";
import { carefulSum } from "../core/numbers";
import { pathsOf } from "../core/paths";
import { dimensionNamed, nameUnder } from "../model/dimensions";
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
  const routes = pathsOf(model.system, withFloors(equations, flow), 10 * equations.noise).map((path): Route => {
    const lanes = path.columns.filter((column) => column < choices.count);
    const last = path.columns[path.columns.length - 1];
    const stops = lanes.length
      ? [nameAt("From", lanes[0]), ...lanes.map((lane) => nameAt("To", lane))]
      : [links[last - items.count].name];
    const modes =
      dimensionNamed(choices, "Mode") && lanes.length
        ? ` (${lanes.map((lane) => nameAt("Mode", lane)).join(", ")})`
        : "";
    const cost = carefulSum(path.columns.map((column) => objectives[0].cost[column] ?? 0));
    return { label: stops.join(" → ") + modes, stops, flow: study.tidyFlow(path.flow), cost };
  });
  return routes.sort((a, b) => b.flow - a.flow);
}
