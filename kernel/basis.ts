// A basis in and out of the kernel, as a list of steps: each node's step to its parent, then the candidates.
import { arrayOf, clear } from "./arena";
import { candidateAt, count, isTaken, take } from "./candidates";
import { headOf, tailOf } from "./ends";
import { arcs, ceilingOf, ceilings, excess, nodes, stepFrom, stepTo } from "./graph";
import { flowNoise } from "./pivot";
import { nodeAt, root, thread, UNMET } from "./tree";

/** By node: its step to its parent, and how much it sends that way, which is negative where it receives. */
export let stepUp = changetype<StaticArray<i32>>(0);
export let sentUp = changetype<StaticArray<f64>>(0);
/** The nodes, with children before their parents. */
export let upward = changetype<StaticArray<i32>>(0);
let children = changetype<StaticArray<i32>>(0);
let isFull = changetype<StaticArray<bool>>(0);
let spareNode = -1;

export function allocateBasis(spare: i32): void {
  spareNode = spare;
  stepUp = arrayOf<i32>(nodes);
  sentUp = arrayOf<f64>(nodes + 1);
  upward = arrayOf<i32>(nodes);
  children = arrayOf<i32>(nodes + 1);
  isFull = arrayOf<bool>(ceilings);
}

function parentOf(node: i32): i32 {
  return stepUp[node] == UNMET ? nodes : stepTo(stepUp[node]);
}

/** Hangs a node from the root by its artificial arc. */
export function restOnRoot(index: i32, flow: f64): void {
  const node = nodeAt(index);
  node.stepUp = 2 * (arcs + index);
  node.roomUp = Infinity;
  node.roomDown = flow;
  isTaken[arcs + index] = true;
}

/** The tree in which every node sends its excess to the root, or draws its need from there. */
export function plantStar(): void {
  for (let index = 0; index < nodes; index++) {
    const node = nodeAt((upward[index] = index));
    node.parent = root;
    if (excess[index] >= 0) restOnRoot(index, excess[index]);
    else {
      node.stepUp = UNMET;
      node.roomUp = -excess[index];
      node.roomDown = Infinity;
    }
  }
  thread(upward);
}

/** Takes up a basis of any network with as many nodes. Returns whether it is a strongly feasible one of this network. */
export function startFrom(steps: StaticArray<i32>, length: i32, slack: f64): bool {
  for (let at = 0; at < length; at++) {
    const step = steps[at];
    if (step < 0 || step >> 1 >= arcs + nodes || ceilingOf(step >> 1) <= 0) return false;
    if (at >= nodes) {
      if (step & 1 && ceilingOf(step >> 1) == Infinity) return false;
      take(step);
    } else {
      if (stepFrom(step) != at) return false;
      nodeAt(at).stepUp = step;
      isTaken[step >> 1] = true;
    }
  }
  if (!settle()) return false;
  for (let index = 0; index < nodes; index++) {
    const node = nodeAt(index);
    const ceiling = ceilingOf(node.stepUp >> 1);
    const sent = sentUp[index];
    node.parent = nodeAt(parentOf(index));
    node.roomUp = node.stepUp & 1 ? -sent : ceiling - sent;
    node.roomDown = node.stepUp & 1 ? ceiling + sent : sent;
    if (node.roomUp <= flowNoise || node.roomDown < -slack || (node.parent == root && sent > slack)) return false;
    if (node.parent == root) node.roomDown = 0;
  }
  thread(upward);
  return true;
}

/**
 * Works out `stepUp`, `upward` and `sentUp` from the basis alone, so that even the rounding of the flows does not
 * depend on the pivots that led to it. Returns whether the steps form a tree.
 */
export function settle(): bool {
  clear(children, nodes + 1);
  for (let node = 0; node < nodes; node++) {
    stepUp[node] = nodeAt(node).stepUp;
    sentUp[node] = excess[node];
    children[parentOf(node)]++;
  }
  if (ceilings) sendOnFullArcs();
  let listed = 0;
  for (let node = 0; node < nodes; node++) if (!children[node]) upward[listed++] = node;
  for (let at = 0; at < listed; at++) {
    const parent = parentOf(upward[at]);
    if (parent == nodes) continue;
    sentUp[parent] += sentUp[upward[at]];
    if (!--children[parent]) upward[listed++] = parent;
  }
  if (listed < nodes) return false;
  if (spareNode >= 0) returnRounding();
  return true;
}

function sendOnFullArcs(): void {
  clear(isFull, ceilings);
  for (let index = 0; index < count; index++) {
    const step = candidateAt(index).step;
    if (step & 1) isFull[step >> 1] = true;
  }
  for (let arc = 0; arc < ceilings; arc++) {
    if (!isFull[arc] || tailOf(arc) == headOf(arc)) continue;
    sentUp[tailOf(arc)] -= ceilingOf(arc);
    sentUp[headOf(arc)] += ceilingOf(arc);
  }
}

/** The spare node's excess may dwarf the flows. What its rounding leaves over at the root goes back to it. */
function returnRounding(): void {
  let top = spareNode;
  while (parentOf(top) != nodes) top = parentOf(top);
  const left = sentUp[top];
  if (abs(left) > 1e-13 * abs(excess[spareNode])) return;
  for (let node = spareNode; node != nodes; node = parentOf(node)) sentUp[node] -= left;
}

/** The whole basis, in `nodes + count` steps. */
export function listSteps(): StaticArray<i32> {
  const steps = arrayOf<i32>(nodes + count);
  for (let node = 0; node < nodes; node++) steps[node] = nodeAt(node).stepUp;
  for (let index = 0; index < count; index++) steps[nodes + index] = candidateAt(index).step;
  return steps;
}
