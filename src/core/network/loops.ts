import { indicesUpTo, selected } from "../numbers";
import type { Forest } from "./forest";
import { groupBy, type Network, stepFrom, stepTo } from "./graph";
import { strongComponents } from "./strong-components";

interface Trees {
  network: Network;
  forest: Forest;
}

/** The trees that the steps leave, and those that they enter. */
const endsOf = ({ network, forest }: Trees, steps: Int32Array): Int32Array[] =>
  [stepFrom, stepTo].map((end) => steps.map((step) => forest.tree[end(network, step)]));

/** The steps that lie on some loop of trees. */
export function stepsOnLoops(trees: Trees, steps: Int32Array): Int32Array {
  const [from, to] = endsOf(trees, steps);
  const component = strongComponents(trees.forest.roots.length, from, to);
  return selected(steps, (_, i) => component[from[i]] === component[to[i]]);
}

/** Visits each loop of `steps` that passes no tree twice (Johnson's algorithm). The list that it passes is reused. */
export function forEachLoop(trees: Trees, all: Int32Array, visit: (loop: number[]) => void): void {
  const steps = stepsOnLoops(trees, all);
  const [from, to] = endsOf(trees, steps);
  const { start, items } = groupBy(indicesUpTo(steps.length), trees.forest.roots.length, (i) => from[i]);
  const loop: number[] = [];
  // A tree that led nowhere stays blocked until one of those that it ran into is free again.
  const blocked = new Map<number, number[]>();
  const unblock = (tree: number): void => {
    const waiting = blocked.get(tree);
    blocked.delete(tree);
    waiting?.forEach(unblock);
  };
  const extend = (tree: number, home: number): boolean => {
    let closes = false;
    blocked.set(tree, []);
    for (let at = start[tree]; at < start[tree + 1]; at++) {
      const next = to[items[at]];
      loop.push(steps[items[at]]);
      if (next === home) visit(loop);
      if (next === home || (next > home && !blocked.has(next) && extend(next, home))) closes = true;
      loop.pop();
    }
    if (closes) unblock(tree);
    else for (let at = start[tree]; at < start[tree + 1]; at++) blocked.get(to[items[at]])?.push(tree);
    return closes;
  };
  for (const home of new Set(from)) {
    blocked.clear();
    extend(home, home);
  }
}
