import { lazy } from "../memo";
import { largestMagnitude, tidy } from "../numbers";
import { type RowTest, type Shadow, UNPRICED } from "../optimum";
import { forestArcs } from "./forest";
import { ceilingOf, stepFrom, stepTo } from "./graph";
import { roomAlong } from "./max-flow";
import { COST_NOISE } from "./prices";
import { allSteps, type Residual } from "./residual";
import { stepsUpTo } from "./shortlists";
import { treeDistances } from "./tree-paths";

/** The cheapest paths between one node and all the others. */
interface Paths {
  /** What a unit costs on such a path, or `NaN` where there is none. */
  cost(node: number): number;
  /** The arcs that lie on them. */
  tight(): number[];
}

function exactPaths(residual: Residual, origin: number, backward: boolean): Paths {
  const { network } = residual;
  const exact = residual.exact!;
  const [near, far] = backward ? [stepTo, stepFrom] : [stepFrom, stepTo];
  const steps = allSteps(residual);
  const distance = exact.distances(steps, origin, backward);
  const isTight = (step: number): boolean => {
    const before = distance[near(network, step)];
    return before !== undefined && before + exact.price(step) === distance[far(network, step)];
  };
  return {
    cost(node) {
      const rise = exact.potential[node] - exact.potential[origin];
      return distance[node] === undefined ? NaN : tidy(exact.toNumber(distance[node] + (backward ? -rise : rise)));
    },
    tight: () => [...new Set(steps.filter(isTight).map((step) => step >> 1))],
  };
}

function treePaths(residual: Residual, origin: number, backward: boolean): Paths {
  const { network, forest, potential, reduced, magnitude } = residual;
  const distance = treeDistances(residual, forest.tree[origin], backward);
  const farthest = largestMagnitude(distance.filter(Number.isFinite));
  const near = (): Int32Array => stepsUpTo(residual, farthest + 8 * COST_NOISE * (magnitude + farthest));
  const isTight = (arc: number): boolean => {
    const before = distance[forest.tree[network.tail.at(arc)]];
    const after = distance[forest.tree[network.head.at(arc)]];
    const slack = reduced.at(arc) + (backward ? after - before : before - after);
    return Math.abs(slack) <= 4 * COST_NOISE * (magnitude + Math.min(before, after));
  };
  return {
    cost(node) {
      const [reached, rise] = [distance[forest.tree[node]], potential[node] - potential[origin]];
      return reached === Infinity ? NaN : tidy(reached + (backward ? -rise : rise), magnitude);
    },
    tight: () => [
      ...forestArcs(forest),
      ...new Set(
        near()
          .filter((step) => isTight(step >> 1))
          .map((step) => step >> 1),
      ),
    ],
  };
}

/** Extra flow between a node and any other: its cost for each unit, and how many units that holds for. */
interface Sending {
  cost(node: number): number;
  room(node: number): number;
}

/** From the origin, or to it if `backward`. */
function sending(residual: Residual, origin: number, backward: boolean): Sending {
  const { cost, tight } = (residual.exact ? exactPaths : treePaths)(residual, origin, backward);
  const room = lazy(() => roomAlong(residual, tight(), !backward));
  return { cost, room: (node) => (Number.isNaN(cost(node)) ? 0 : room()(node, origin)) };
}

/** More room on an arc pays if a unit can come back from its head at a gain. With less, a unit must go round it. */
function ceilingShadow(residual: Residual, arc: number): Shadow {
  const { network, cost, magnitude } = residual;
  const flow = residual.flows.all();
  const [tail, head, ceiling, own] = [
    network.tail.at(arc),
    network.head.at(arc),
    ceilingOf(network, arc),
    cost[arc] ?? 0,
  ];
  const shadow = { priceDown: ceiling > 0 ? 0 : NaN, roomDown: Math.max(0, ceiling), priceUp: 0, roomUp: Infinity };
  const size = Math.max(magnitude, Math.abs(own));
  if (flow[arc] >= ceiling) {
    const back = sending(residual, head, false);
    const price = tidy(own + back.cost(tail), size);
    if (price < 0) Object.assign(shadow, { priceUp: price, roomUp: back.room(tail) });
  }
  if (flow[arc] > 0) {
    // The arc's own room is among the cheapest paths, so the slack that it has is counted too.
    const round = sending(residual, tail, false);
    shadow.priceDown = flow[arc] < ceiling ? 0 : tidy(own - round.cost(head), size);
    shadow.roomDown = Math.min(ceiling, round.room(head));
  }
  return shadow;
}

/**
 * A changed quantity is a unit sent to or from the spare node. Its price is a shortest path, and it
 * holds for as much as the shortest paths can carry. The network must have a spare node.
 */
export function networkShadows(residual: Residual, isWanted?: RowTest): Shadow[] {
  const { sign, spareNode, capacities } = residual.network;
  const [outward, inward] = [false, true].map((backward) => sending(residual, spareNode, backward));
  const ofRules = Array.from(sign, (own, node) => {
    if (isWanted?.(node) === false) return UNPRICED;
    const [up, down] = own > 0 ? [inward, outward] : [outward, inward];
    return { priceUp: up.cost(node), roomUp: up.room(node), priceDown: 0 - down.cost(node), roomDown: down.room(node) };
  });
  return [
    ...ofRules,
    ...Array.from(capacities, (arc, at) =>
      isWanted?.(sign.length + at) === false ? UNPRICED : ceilingShadow(residual, arc),
    ),
  ];
}
