import { buildForest, forestArcs } from "./forest";
import { groupBy, type Groups, stepFrom, stepTo } from "./graph";
import { type Residual, roomOnStep } from "./residual";

/** Augmenting paths, undone after each question. */
class MaxFlow {
  private readonly lists: Groups;
  /** The arcs are renumbered, so that steps 2i and 2i + 1 belong to the i-th. */
  private readonly far: Int32Array;
  private readonly room: Float64Array;
  private readonly reachedBy: Int32Array;
  private readonly reachedIn: Int32Array;
  private readonly queue: Int32Array;
  private search = 0;

  constructor(
    private readonly residual: Residual,
    arcs: ArrayLike<number>,
    backward: boolean,
  ) {
    const { network } = residual;
    const steps = new Int32Array(2 * arcs.length).map((_, i) => 2 * arcs[i >> 1] + (i & 1));
    this.far = steps.map((step) => stepTo(network, step));
    this.room = new Float64Array(steps).map((step) => roomOnStep(residual, backward ? step ^ 1 : step));
    this.lists = groupBy([...steps.keys()], network.nodes, (i) => stepFrom(network, steps[i]));
    this.reachedBy = new Int32Array(network.nodes);
    this.reachedIn = new Int32Array(network.nodes);
    this.queue = new Int32Array(network.nodes);
  }

  between(from: number, to: number): number {
    const { room, far, reachedBy } = this;
    if (from === to) return Infinity;
    const undo: [number, number][] = [];
    let total = 0;
    while (total < Infinity && this.findPath(from, to)) {
      let amount = Infinity;
      for (let node = to; node !== from; node = far[reachedBy[node] ^ 1])
        amount = Math.min(amount, room[reachedBy[node]]);
      total += amount;
      for (let node = to; node !== from; node = far[reachedBy[node] ^ 1]) {
        const step = reachedBy[node];
        undo.push([step, room[step]], [step ^ 1, room[step ^ 1]]);
        room[step] -= amount;
        room[step ^ 1] += amount;
      }
    }
    for (const [step, before] of undo.reverse()) room[step] = before;
    return total;
  }

  private findPath(from: number, to: number): boolean {
    const { room, far, reachedBy, reachedIn, queue } = this;
    const { start, items } = this.lists;
    const { noise } = this.residual.network;
    const search = ++this.search;
    reachedIn[(queue[0] = from)] = search;
    for (let read = 0, written = 1; read < written; read++) {
      for (let at = start[queue[read]]; at < start[queue[read] + 1]; at++) {
        const step = items[at];
        if (room[step] <= noise || reachedIn[far[step]] === search) continue;
        reachedIn[(queue[written++] = far[step])] = search;
        reachedBy[far[step]] = step;
        if (far[step] === to) return true;
      }
    }
    return false;
  }
}

/**
 * How much more flow fits between two connected nodes along some of the arcs, on top of the plan.
 * With `backward` it runs from the second node to the first; the search always starts at the first.
 */
export function roomAlong(residual: Residual, arcs: number[], backward = false): (from: number, to: number) => number {
  const { network } = residual;
  const forest = buildForest(network, arcs);
  if (forestArcs(forest).length < arcs.length) {
    const flow = new MaxFlow(residual, arcs, backward);
    return (from, to) => flow.between(from, to);
  }
  // Without loops there is one path, and its narrowest arc decides.
  const { parent, parentArc, depth } = forest;
  const [roomUp, roomDown] = [backward, !backward].map((isDown) =>
    Float64Array.from(parentArc, (arc, node) =>
      arc < 0 ? 0 : roomOnStep(residual, 2 * arc + ((network.tail.at(arc) === node) === isDown ? 1 : 0)),
    ),
  );
  return (from, to) => {
    let room = Infinity;
    while (from !== to) {
      if (depth[from] >= depth[to]) {
        room = Math.min(room, roomUp[from]);
        from = parent[from];
      } else {
        room = Math.min(room, roomDown[to]);
        to = parent[to];
      }
    }
    return room;
  };
}
