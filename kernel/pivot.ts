// One pivot. The tree stays strongly feasible (every node can send more to the root), so pivots cannot cycle.
import { arrayOf } from "./arena";
import { Candidate } from "./candidates";
import { ceilingOf, nodes } from "./graph";
import { Node, rehang, UNMET } from "./tree";

/** Rooms that differ by no more than this are equal, so that 0.1 + 0.2 blocks together with 0.3. */
export let flowNoise: f64 = 0;

/** A running mean of what pivots take, by the lengths of their loops and the sizes of the subtrees that they move. */
export let effort: f64 = 0;
const EFFORT_MEMORY = 50.0;

/** The paths from the two ends of the entering step, up to where they meet. */
let fromPath = changetype<StaticArray<Node>>(0);
let toPath = changetype<StaticArray<Node>>(0);

export function allocatePaths(noise: f64): void {
  flowNoise = noise;
  effort = 0;
  fromPath = arrayOf<Node>(nodes);
  toPath = arrayOf<Node>(nodes);
}

/**
 * Sends all that fits along a candidate and back through the tree, and returns the amount; at `Infinity` nothing changes.
 * The candidate then becomes the step that undoes the one which blocked, or `UNMET`.
 */
export function pivot(entering: Candidate): f64 {
  const step = entering.step;
  const from = entering.from;
  const to = entering.to;
  const cost = entering.cost;
  const down = fromPath;
  const up = toPath;
  const noise = flowNoise;
  const ceiling = ceilingOf(step >> 1);
  let downs = 0;
  let ups = 0;
  // The last arc to block on the way round from where the paths meet is the one to leave.
  let roomDown = ceiling - noise;
  let roomUp: f64 = Infinity;
  let blocksDown = -1;
  let blocksUp = -1;
  for (let a = from, b = to; a != b;) {
    if (a.size < b.size) {
      if (a.roomDown < roomDown) {
        roomDown = a.roomDown - noise;
        blocksDown = downs;
      }
      down[downs++] = a;
      a = a.parent;
    } else {
      if (b.roomUp <= roomUp) {
        roomUp = b.roomUp + noise;
        blocksUp = ups;
      }
      up[ups++] = b;
      b = b.parent;
    }
  }
  effort += (2 * (ups + downs) - effort) / EFFORT_MEMORY;
  let amount = blocksDown < 0 ? ceiling : down[blocksDown].roomDown;
  const leavesUp = blocksUp >= 0 && up[blocksUp].roomUp <= amount + noise;
  if (leavesUp) amount = up[blocksUp].roomUp;
  if (amount == Infinity) return amount;
  if (amount > noise) {
    send(down, downs, -amount);
    send(up, ups, amount);
  } else amount = 0;

  if (leavesUp) {
    const top = up[blocksUp];
    entering.set(top.stepUp == UNMET ? UNMET : top.stepUp ^ 1, top.parent, top, -top.costUp);
    resize(up, blocksUp, ups, down, downs);
    rehang(up, blocksUp, from, -cost);
    attach(to, step ^ 1, amount, ceiling - amount);
  } else if (blocksDown >= 0) {
    const top = down[blocksDown];
    entering.set(top.stepUp, top, top.parent, top.costUp);
    resize(down, blocksDown, downs, up, ups);
    rehang(down, blocksDown, to, cost);
    attach(from, step, ceiling - amount, amount);
  } else entering.set(step ^ 1, to, from, -cost);
  return amount;
}

function send(path: StaticArray<Node>, length: i32, upward: f64): void {
  for (let at = 0; at < length; at++) {
    const node = path[at];
    node.roomUp -= upward;
    node.roomDown += upward;
  }
}

/** The subtree of `losing[top]` moves under the other path. */
function resize(losing: StaticArray<Node>, top: i32, losers: i32, gaining: StaticArray<Node>, gainers: i32): void {
  const size = losing[top].size;
  effort += min(size, nodes - size) / (2 * EFFORT_MEMORY);
  for (let at = top + 1; at < losers; at++) losing[at].size -= size;
  for (let at = 0; at < gainers; at++) gaining[at].size += size;
}

function attach(node: Node, stepUp: i32, roomUp: f64, roomDown: f64): void {
  node.stepUp = stepUp;
  node.roomUp = roomUp;
  node.roomDown = roomDown;
}
