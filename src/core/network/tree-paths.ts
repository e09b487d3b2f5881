import { doublesAt, integersAt } from "./kernel";
import { kernelWith, type Residual } from "./residual";

/**
 * Visits each origin with the price of the cheapest path from that tree to every other, or to it if `backward`.
 * The distances are a view that `visit` must not keep, and it must not use the kernel itself.
 */
export function forEachOrigin(
  residual: Residual,
  origins: Iterable<number>,
  backward: boolean,
  visit: (origin: number, distance: Float64Array) => void,
): void {
  const trees = residual.forest.roots.length;
  if (trees === 1) return [...origins].forEach((origin) => visit(origin, new Float64Array(1)));
  const kernel = kernelWith(residual);
  kernel.linkTrees(backward);
  for (const origin of origins) visit(origin, doublesAt(kernel, kernel.distancesFrom(origin), trees));
}

/**
 * What `limitLanes` of kernel/lane-limits.ts gives for these lanes and potentials, as a view that lasts until the
 * kernel is next used.
 */
export function laneLimits(residual: Residual, lanes: Int32Array, potential: Float64Array): Float64Array {
  const { size, roots } = residual.forest;
  const kernel = kernelWith(residual);
  doublesAt(kernel, kernel.potential.value, potential.length).set(potential);
  integersAt(kernel, kernel.beginLanes(lanes.length), lanes.length).set(lanes);
  const count = kernel.findOrigins();
  // Large trees first, as most paths pass through them and later searches can stop there.
  integersAt(kernel, kernel.origins.value, count).sort((a, b) => size[roots[b]] - size[roots[a]]);
  return doublesAt(kernel, kernel.limitLanes(), lanes.length);
}

export function treeDistances(residual: Residual, origin: number, backward: boolean): Float64Array {
  const distances = new Float64Array(residual.forest.roots.length);
  forEachOrigin(residual, [origin], backward, (_, distance) => distances.set(distance));
  return distances;
}

/** The cheapest steps from one tree to another, if there are any. */
export function pathBetween(
  residual: Residual,
  from: number,
  to: number,
): { price: number; steps: number[] } | undefined {
  if (from === to) return { price: 0, steps: [] };
  const kernel = kernelWith(residual);
  kernel.linkTrees(false);
  const price = doublesAt(kernel, kernel.distancesFrom(from), to + 1)[to];
  if (price === Infinity) return undefined;
  return { price, steps: [...integersAt(kernel, kernel.traced.value, kernel.tracePath(to))].reverse() };
}
