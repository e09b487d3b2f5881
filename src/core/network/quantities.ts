import { tidy } from "../numbers";
import { emptyRanges, priceOf, roomFor, type Shadow, type Tolerance, type Volumes } from "../optimum";
import { ceilingOf } from "../problem";
import { addTreePath } from "./forest";
import { MaxFlow } from "./max-flow";
import { stepFrom, stepTo } from "./network";
import { allSteps, crossingSteps, forestArcs, type Residual } from "./residual";
import { COST_NOISE } from "./simplex";
import { TreePaths } from "./tree-paths";

/** The cost of the cheapest path from the spare node to each node (or back), and the steps on such paths. */
function cheapestPaths(residual: Residual, crossing: Int32Array, backward: boolean): [number[], number[]] {
  const { network, forest, exact, potential, reduced, magnitude, moves } = residual;
  const { spareNode } = network;
  const [near, far] = backward ? [stepTo, stepFrom] : [stepFrom, stepTo];
  if (exact) {
    const steps = allSteps(residual);
    const distance = exact.distances(steps, spareNode, backward);
    const costs = distance.map((reached, node) => {
      const rise = exact.potential[node] - exact.potential[spareNode];
      return reached === undefined ? NaN : tidy(exact.toNumber(reached + (backward ? -rise : rise)));
    });
    const isTight = (step: number): boolean => {
      const before = distance[near(network, step)];
      return before !== undefined && before + exact.price(step) === distance[far(network, step)];
    };
    return [costs, [...new Set(steps.filter(isTight).map((step) => step >> 1))]];
  }
  const distance = new TreePaths(residual, crossing, backward).searchFrom(forest.tree[spareNode]);
  const costs = Array.from(forest.tree, (tree, node) => {
    const rise = potential[node] - potential[spareNode];
    return distance[tree] === Infinity ? NaN : tidy(distance[tree] + (backward ? -rise : rise), magnitude);
  });
  const tight = forestArcs(forest);
  for (let arc = 0; arc < network.arcs; arc++) {
    const [before, after] = [distance[forest.tree[network.tail[arc]]], distance[forest.tree[network.head[arc]]]];
    const slack = reduced[arc] + (backward ? after - before : before - after);
    if (moves[arc] && Math.abs(slack) <= 4 * COST_NOISE * (magnitude + Math.min(before, after))) tight.push(arc);
  }
  return [costs, tight];
}

/**
 * A changed quantity is a unit sent to or from the spare node. Its price is a shortest path, and it
 * holds for as much as the shortest paths can carry. The network must have a spare node.
 */
export function networkShadows(residual: Residual): Shadow[] {
  const { network } = residual;
  const crossing = crossingSteps(residual);
  const [outward, inward] = [false, true].map((backward) => {
    const [costs, tight] = cheapestPaths(residual, crossing, backward);
    const flow = new MaxFlow(residual, tight, !backward);
    return (node: number): [number, number] => [
      costs[node],
      Number.isNaN(costs[node]) ? 0 : flow.between(node, network.spareNode),
    ];
  });
  return Array.from({ length: network.balance.rows }, (_, node) => {
    const isSource = node < network.balance.problem.supply.length;
    const [priceUp, roomUp] = (isSource ? inward : outward)(node);
    const [costDown, roomDown] = (isSource ? outward : inward)(node);
    return { priceUp, roomUp, priceDown: 0 - costDown, roomDown };
  });
}

export function networkVolumes(residual: Residual, lanes: Int32Array): Volumes {
  const { network, forest, flow, cost, chords, potential, magnitude, exact } = residual;
  const plan = { flow, ceiling: (arc: number): number => ceilingOf(network.balance, arc) };
  const volumes = { ...emptyRanges(lanes.length), unitCost: new Float64Array(lanes.length) };
  const overLoops = chords.length ? new MaxFlow(residual, [...forestArcs(forest), ...chords]) : undefined;
  lanes.forEach((lane, at) => {
    const [from, to] = [network.tail[lane], network.head[lane]];
    if (forest.tree[from] !== forest.tree[to]) {
      volumes.lowest[at] = volumes.highest[at] = 0;
      return;
    }
    const path = addTreePath(network, forest, from, to, { columns: [], changes: [] });
    const back = { columns: path.columns, changes: path.changes.map((change) => -change) };
    volumes.highest[at] = overLoops?.between(from, to) ?? roomFor(path, plan);
    volumes.lowest[at] = -(overLoops?.between(to, from) ?? roomFor(back, plan));
    volumes.unitCost[at] = exact ? priceOf(path, cost) : tidy(potential[to] - potential[from], magnitude);
  });
  return volumes;
}

/** An arc of the forest must absorb whatever the quantities on one side of it gain or lose. */
export function networkQuantityTolerance({ network, forest, flow, chords }: Residual, weight: Float64Array): Tolerance {
  const { parent, parentArc, order, roots, tree } = forest;
  const below = new Float64Array(network.nodes);
  below.set(weight);
  for (const node of order.slice().reverse()) if (parent[node] >= 0) below[parent[node]] += below[node];
  // A tree cannot settle its own imbalance. Only the spare node can, or the rule that equal totals stay equal.
  const moving = roots.filter((root) => below[root] > 0 && root !== network.spareNode);
  if (moving.length > (network.spareNode < 0 ? 1 : 0)) return { value: 0, atMost: 0, exact: true };
  let value = Infinity;
  for (const node of order) {
    const arc = parentArc[node];
    if (arc < 0) continue;
    const above = network.spareNode < 0 ? tidy(below[roots[tree[node]]] - below[node], below[node]) : Infinity;
    const room = Math.min(flow[arc], ceilingOf(network.balance, arc) - flow[arc]);
    value = Math.min(value, room / Math.min(below[node], above));
  }
  return { value, atMost: chords.length ? Infinity : value, exact: !chords.length };
}
