import type { Flows } from "../flows";
import { selected } from "../numbers";
import { buildForest, type Forest, forestArcs } from "./forest";
import { ceilingOf, type Network } from "./graph";
import { holds, integersAt, type Kernel, setContents } from "./kernel";
import type { Prices } from "./prices";

/** An arc outside the forest can take more flow, give some up, or both where the plan is not a vertex. */
export const RISES = 1;
export const FALLS = 2;

/** What can change from a plan. Flow moves freely and at no reduced cost along the forest's arcs. */
export interface Residual extends Prices {
  network: Network;
  cost: Float64Array;
  flows: Flows;
  forest: Forest;
  /** For each arc, `RISES` and `FALLS` as they apply; 0 in the forest and for closed lanes. */
  moves: Uint8Array;
  /** Arcs that are neither empty nor full, yet close a loop of such arcs. */
  chords: number[];
}

/** Field by field: a spread would give each residual a shape of its own, and the hot loops would be compiled again. */
export function withPrices(
  { network, cost, flows, forest, moves, chords }: Omit<Residual, keyof Prices>,
  { potential, reduced, magnitude, exact }: Prices,
): Residual {
  return { network, cost, flows, forest, moves, chords, potential, reduced, magnitude, exact };
}

/** The forest is that of the lanes which are used but not full. */
export function residualOf(network: Network, cost: Float64Array, flows: Flows, prices: Prices): Residual {
  const { arcs, ceiling = [] } = network;
  const { columns, amounts } = flows.used();
  const moves = new Uint8Array(arcs).fill(RISES);
  for (let arc = 0; arc < ceiling.length; arc++) if (ceiling[arc] <= 0) moves[arc] = 0;
  const free = selected(columns, (arc, at) => {
    if (amounts[at] > 0) moves[arc] = amounts[at] < ceilingOf(network, arc) ? RISES | FALLS : FALLS;
    return moves[arc] === (RISES | FALLS);
  });
  const forest = buildForest(network, free, network.spareNode);
  const { parentArc } = forest;
  for (let node = 0; node < parentArc.length; node++) if (parentArc[node] >= 0) moves[parentArc[node]] = 0;
  const chords = Array.from(selected(free, (arc) => moves[arc]));
  return withPrices({ network, cost, flows, forest, moves, chords }, prices);
}

/** The shared kernel, ready to search from a plan. */
export function kernelWith(residual: Residual): Kernel {
  const { network, forest, moves, reduced } = residual;
  const kernel = reduced.kernel();
  if (holds(kernel, residual)) return kernel;
  kernel.beginResidual(forest.roots.length);
  new Uint8Array(kernel.memory.buffer, kernel.moves.value, network.arcs).set(moves);
  integersAt(kernel, kernel.treeOf.value, network.nodes).set(forest.tree);
  for (const part of ["order", "position", "size", "roots"] as const)
    integersAt(kernel, kernel[part].value, forest[part].length).set(forest[part]);
  setContents(kernel, network, reduced, residual);
  return kernel;
}

/** Those of `steps` that lead from one tree to another. */
export function crossingSteps(
  { network: { tail, head }, forest: { tree } }: Pick<Residual, "network" | "forest">,
  steps: Int32Array,
): Int32Array {
  return selected(steps, (step) => tree[tail.at(step >> 1)] !== tree[head.at(step >> 1)]);
}

/** Every possible step, along the forest too. */
export function allSteps({ network, forest, moves }: Residual): Int32Array {
  const steps = forestArcs(forest).flatMap((arc) => [2 * arc, 2 * arc + 1]);
  for (let arc = 0; arc < network.arcs; arc++) {
    if (moves[arc] & RISES) steps.push(2 * arc);
    if (moves[arc] & FALLS) steps.push(2 * arc + 1);
  }
  return Int32Array.from(steps);
}

export function roomOnStep({ network, flows }: Residual, step: number): number {
  const flow = flows.all()[step >> 1];
  return step & 1 ? flow : ceilingOf(network, step >> 1) - flow;
}
