import { ReducedCosts } from "./prices";
import { type Residual, withPrices } from "./residual";
import { forEachOrigin } from "./tree-paths";

/** The middle is the mean of the distances from and to this many of the largest trees. */
const HUBS = 8;

/**
 * Moves the prices of a plan with many trees to the middle of all that prove it. The simplex leaves them at
 * an extreme, where a chain of steps that break even leads from every tree, and each search would wade through those.
 */
export function centrePrices(residual: Residual): Residual {
  const { network, forest, cost, magnitude, exact } = residual;
  const { tree, roots, size } = forest;
  // With fewer trees, reading every arc again costs more than it saves.
  if (exact || roots.length ** 2 < 2 * network.arcs) return residual;
  const hubs = [...roots.keys()].sort((a, b) => size[roots[b]] - size[roots[a]]).slice(0, HUBS);
  const shift = new Float64Array(roots.length);
  for (const backward of [false, true]) {
    const share = (backward ? -0.5 : 0.5) / hubs.length;
    forEachOrigin(residual, hubs, backward, (_, distance) => {
      for (let at = 0; at < shift.length; at++) shift[at] += share * Math.min(distance[at], magnitude);
    });
  }
  const potential = residual.potential.map((own, node) => own + shift[tree[node]]);
  return withPrices(residual, { potential, reduced: new ReducedCosts(network, cost, potential, magnitude), magnitude });
}
