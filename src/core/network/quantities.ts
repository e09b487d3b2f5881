import { tidy } from "../numbers";
import { emptyRanges, exactly, priceOf, type Tolerance, type Volumes } from "../optimum";
import { addTreePath, forestArcs } from "./forest";
import { ceilingOf } from "./graph";
import { roomAlong } from "./max-flow";
import type { Residual } from "./residual";

export function networkVolumes(residual: Residual, lanes: Int32Array): Volumes {
  const { network, forest, cost, chords, potential, magnitude, exact } = residual;
  const volumes = { ...emptyRanges(lanes.length), unitCost: new Float64Array(lanes.length) };
  const room = roomAlong(residual, [...forestArcs(forest), ...chords]);
  lanes.forEach((lane, at) => {
    const [from, to] = network.quantityEnds(lane);
    if (forest.tree[from] !== forest.tree[to]) {
      volumes.lowest[at] = volumes.highest[at] = 0;
      return;
    }
    volumes.highest[at] = room(from, to);
    volumes.lowest[at] = -room(to, from);
    volumes.unitCost[at] = exact
      ? priceOf(addTreePath(network, forest, from, to, { columns: [], changes: [] }), cost)
      : tidy(potential[to] - potential[from], magnitude);
  });
  return volumes;
}

/** For each node, the total of `values` over its subtree. */
function totalsBelow({ network, forest: { order, parent } }: Residual, values: Float64Array): Float64Array {
  const below = new Float64Array(network.nodes);
  below.set(values);
  for (const node of order.slice().reverse()) if (parent[node] >= 0) below[parent[node]] += below[node];
  return below;
}

/** An arc of the forest must absorb whatever the quantities on one side of it gain or lose. */
export function networkQuantityTolerance(residual: Residual, weight: Float64Array): Tolerance {
  const { network, forest, chords } = residual;
  const flow = residual.flows.all();
  const { tail, head, sign, agreeing, capacities } = network;
  const ofRules = weight.subarray(0, sign.length);
  const ofAgreeing = ofRules.subarray(0, agreeing);
  const agreeingBelow = totalsBelow(residual, ofAgreeing);
  const othersBelow = totalsBelow(residual, ofRules.slice().fill(0, 0, agreeing));
  const allAgreeing = forest.roots.reduce((total, root) => total + agreeingBelow[root], 0);
  // Where totals stay equal, what one part gains the rest must lose.
  const swingBelow = (node: number): number =>
    Math.min(agreeingBelow[node], tidy(allAgreeing - agreeingBelow[node], agreeingBelow[node])) + othersBelow[node];
  // A tree cannot settle an imbalance, unless it has the spare node.
  if (forest.roots.some((root) => root !== network.spareNode && swingBelow(root) > 0)) return exactly(0);

  let value = Infinity;
  const limit = (room: number, swing: number): void => void (value = swing > 0 ? Math.min(value, room / swing) : value);
  // A full arc's flow follows its ceiling, and the forest's path between its ends makes up for that.
  const followed = new Map<number, number>();
  const ofCeiling = new Map<number, number>();
  for (const [at, arc] of capacities.entries()) {
    const own = weight[sign.length + at] ?? 0;
    if (own === 0) continue;
    if (flow[arc] > 0 && flow[arc] >= ceilingOf(network, arc)) {
      if (forest.tree[tail.at(arc)] !== forest.tree[head.at(arc)]) return exactly(0);
      const { columns } = addTreePath(network, forest, tail.at(arc), head.at(arc), { columns: [], changes: [] });
      for (const column of columns) followed.set(column, (followed.get(column) ?? 0) + own);
      limit(flow[arc], own);
    } else {
      ofCeiling.set(arc, own);
      limit(ceilingOf(network, arc) - flow[arc], own);
    }
  }
  forest.parentArc.forEach((arc, node) => {
    if (arc < 0) return;
    const swing = swingBelow(node) + (followed.get(arc) ?? 0);
    limit(flow[arc], swing);
    limit(ceilingOf(network, arc) - flow[arc], swing + (ofCeiling.get(arc) ?? 0));
  });
  return { value, atMost: chords.length ? Infinity : value, exact: !chords.length };
}
