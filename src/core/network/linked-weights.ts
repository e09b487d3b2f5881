import { buildForest, forestArcs, joiningTrees, treeDistance } from "./forest";
import type { Residual } from "./residual";
import type { Weights } from "./walks";

/**
 * Weights that charge a reroute's whole weight to its steps. The trees are linked by their cheapest steps, and each
 * step is charged the path between its ends in the linked tree. Those paths together cover every arc of a reroute,
 * so no reroute has a lower ratio than the least that these weights give a loop. Where the trees lie in a chain,
 * as with costs like i x j, that bound is nearly exact, while walks go out and back through every tree.
 */
export function linkedWeights({ network, forest, reduced }: Residual, weights: Weights, steps: Int32Array): Weights {
  const prices = new Float64Array(steps).map((step) => Math.abs(reduced.at(step >> 1)));
  const arcs = Array.from(steps.keys())
    .sort((a, b) => prices[a] - prices[b])
    .map((at) => steps[at] >> 1);
  const links = joiningTrees(network, forest, arcs);
  const linked = buildForest(network, [...forestArcs(forest), ...links]);
  const isLink = new Set(links);
  const above = Float64Array.from(linked.parentArc, (arc) => (isLink.has(arc) ? 0 : weights.ofArc(arc)));
  const charged = new Float64Array(network.arcs);
  for (const step of steps) {
    const arc = step >> 1;
    charged[arc] = weights.ofArc(arc) + treeDistance(linked, above, network.tail.at(arc), network.head.at(arc));
  }
  return { ofArc: (arc) => charged[arc], aboveNode: new Float64Array(network.nodes) };
}
