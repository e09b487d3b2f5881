import type { Reroute } from "../optimum";
import { type Network, stepFrom, stepTo } from "./graph";

/** Rooted trees that cover every node. `order` has parents before their children, and a root has -1 for both. */
export interface Rooted {
  parent: Int32Array;
  parentArc: Int32Array;
  order: Int32Array;
}

/** A node's subtree is the `size` nodes of `order` from its `position`. */
export interface Forest extends Rooted {
  depth: Int32Array;
  position: Int32Array;
  size: Int32Array;
  /** For each node, the number of its tree. */
  tree: Int32Array;
  roots: number[];
}

/** Spans the nodes with as many of `arcs` as form no loop. The first tree grows from `firstRoot`, unless that is -1. */
export function buildForest({ nodes, tail, head }: Network, arcs: ArrayLike<number>, firstRoot = -1): Forest {
  const filled = (value: number, length = nodes): Int32Array => new Int32Array(length).fill(value);
  // Each node's arcs as a chain. Links 2i and 2i + 1 are the two ways along the i-th arc.
  const [firstLink, nextLink, far] = [filled(-1), filled(0, 2 * arcs.length), filled(0, 2 * arcs.length)];
  for (let at = arcs.length - 1; at >= 0; at--) {
    const from = (far[2 * at + 1] = tail.at(arcs[at]));
    const to = (far[2 * at] = head.at(arcs[at]));
    nextLink[2 * at + 1] = firstLink[to];
    firstLink[to] = 2 * at + 1;
    nextLink[2 * at] = firstLink[from];
    firstLink[from] = 2 * at;
  }
  const [parent, parentArc, tree] = [filled(-1), filled(-1), filled(-1)];
  const [depth, order, position, size] = [filled(0), filled(0), filled(0), filled(1)];
  const roots: number[] = [];
  // The nodes that wait their turn are stacked from the end of `order`.
  for (let placed = 0, top = nodes, root = Math.max(firstRoot, 0), scanned = 0; placed < nodes; placed++) {
    if (top === nodes) {
      while (tree[root] >= 0) root = scanned++;
      tree[(order[--top] = root)] = roots.push(root) - 1;
    }
    const node = order[top++];
    order[(position[node] = placed)] = node;
    for (let link = firstLink[node]; link >= 0; link = nextLink[link]) {
      const child = far[link];
      if (tree[child] >= 0) continue;
      tree[child] = tree[node];
      parent[child] = node;
      parentArc[child] = arcs[link >> 1];
      depth[child] = depth[node] + 1;
      order[--top] = child;
    }
  }
  for (let at = nodes - 1; at >= 0; at--) if (parent[order[at]] >= 0) size[parent[order[at]]] += size[order[at]];
  return { parent, parentArc, depth, order, position, size, tree, roots };
}

export function forestArcs({ parentArc }: Rooted): number[] {
  const arcs: number[] = [];
  for (let node = 0; node < parentArc.length; node++) if (parentArc[node] >= 0) arcs.push(parentArc[node]);
  return arcs;
}

/** Those of `arcs`, in turn, that join two trees which the earlier ones have not joined. */
export function joiningTrees({ tail, head }: Network, { tree, roots }: Forest, arcs: number[]): number[] {
  const group = Int32Array.from(roots.keys());
  const groupOf = (node: number): number => {
    let at = tree[node];
    while (group[at] !== at) at = group[at] = group[group[at]];
    return at;
  };
  return arcs.filter((arc) => {
    const [from, to] = [groupOf(tail.at(arc)), groupOf(head.at(arc))];
    group[from] = to;
    return from !== to;
  });
}

export function isBelow({ position, size }: Forest, node: number, top: number): boolean {
  return position[node] >= position[top] && position[node] < position[top] + size[top];
}

/** Adds to `reroute` one unit along the path between two nodes of a tree. */
export function addTreePath({ tail }: Network, forest: Forest, from: number, to: number, reroute: Reroute): Reroute {
  const { parent, parentArc, depth } = forest;
  while (from !== to) {
    const climbsFromStart = depth[from] >= depth[to];
    const node = climbsFromStart ? from : to;
    reroute.columns.push(parentArc[node]);
    reroute.changes.push((tail.at(parentArc[node]) === node) === climbsFromStart ? 1 : -1);
    if (climbsFromStart) from = parent[from];
    else to = parent[to];
  }
  return reroute;
}

/** The sum of `length`, given for the arc above each node, along the path between two nodes of a tree. */
export function treeDistance({ parent, depth }: Forest, length: Float64Array, from: number, to: number): number {
  let distance = 0;
  while (from !== to) {
    if (depth[from] >= depth[to]) {
      distance += length[from];
      from = parent[from];
    } else {
      distance += length[to];
      to = parent[to];
    }
  }
  return distance;
}

/** The reroute that takes `steps` in turn and follows the trees between them. */
export function closeLoop(network: Network, forest: Forest, steps: number[]): Reroute {
  const reroute: Reroute = { columns: [], changes: [] };
  steps.forEach((step, i) => {
    reroute.columns.push(step >> 1);
    reroute.changes.push(step & 1 ? -1 : 1);
    addTreePath(network, forest, stepTo(network, step), stepFrom(network, steps[(i + 1) % steps.length]), reroute);
  });
  return reroute;
}
