import { Heap } from "../heap";
import { buildForest, type Forest, forestArcs, joiningTrees, type Rooted } from "./forest";
import { groupBy, stepFrom, stepTo } from "./graph";
import { priceForest } from "./prices";
import { crossingSteps, type Residual, withPrices } from "./residual";
import { stepsUpTo } from "./shortlists";

/**
 * Arcs that join the trees of `parts`. A group grows from one tree: shifting its potentials by the least price of a step
 * that leaves it or arrives makes that step break even and harms no other.
 */
function joiningArcs(residual: Residual, parts: Forest): number[] {
  const { network, reduced } = residual;
  const trees = parts.roots.length;
  if (trees === 1) return [];
  const steps = crossingSteps({ network, forest: parts }, stepsUpTo(residual, Infinity));
  const ways = [1, -1].map((sign) => {
    const [near, far] = sign > 0 ? [stepFrom, stepTo] : [stepTo, stepFrom];
    const lists = groupBy(steps, trees, (step) => parts.tree[near(network, step)]);
    return { sign, far, lists, least: new Float64Array(trees).fill(Infinity), heap: new Heap() };
  });
  const isJoined = new Uint8Array(trees);
  const join = (tree: number, shift: number): void => {
    isJoined[tree] = 1;
    for (const { sign, far, lists, least, heap } of ways) {
      for (const step of lists.items.subarray(lists.start[tree], lists.start[tree + 1])) {
        const other = parts.tree[far(network, step)];
        const key = Math.abs(reduced.at(step >> 1)) + sign * shift;
        if (!isJoined[other] && key < least[other]) heap.push((least[other] = key), step);
      }
    }
  };
  const [leaving, arriving] = ways;
  const arcs: number[] = [];
  for (let first = 0; first < trees; first++) {
    if (!isJoined[first]) join(first, 0);
    for (let shift = 0; leaving.heap.size || arriving.heap.size;) {
      const way = leaving.heap.leastKey - shift <= arriving.heap.leastKey + shift ? leaving : arriving;
      const next = way.sign * way.heap.leastKey;
      const step = way.heap.pop();
      const tree = parts.tree[way.far(network, step)];
      if (isJoined[tree]) continue;
      arcs.push(step >> 1);
      join(tree, (shift = next));
    }
  }
  return arcs;
}

/** Joins the trees into an optimal basis with empty or full arcs, as a general solver would have to. */
export function completeBasis(residual: Residual, solved: Rooted): Residual {
  const { network, cost, forest, reduced } = residual;
  if (forest.roots.length === 1) return residual;
  const breakingEven = forestArcs(solved).filter((arc) => reduced.at(arc) === 0);
  const even = [...forestArcs(forest), ...joiningTrees(network, forest, breakingEven)];
  const arcs = [...even, ...joiningArcs(residual, buildForest(network, even))];
  const basis = buildForest(network, arcs);
  const moves = residual.moves.slice();
  for (const arc of arcs) moves[arc] = 0;
  return withPrices({ ...residual, forest: basis, moves }, priceForest(network, cost, basis));
}
