// The cheapest reroute through an arc of the forest. The arc splits its tree in two, and the flow must get back from
// one part to the other. The search starts from the smaller part, and the larger one joins in once that pays.
import { allocate, arrayOf, clear } from "./arena";
import { nodes, stepFrom, stepTo } from "./graph";
import { Heap } from "./heap";
import { Exit, listByPlace, rankSteps } from "./place-lists";
import { FALLS, order, position, RISES, roots, size, traced, treeOf, trees, zeros } from "./residual";
import { cheapSteps } from "./step-lists";

/** Dijkstra's search from one part. It takes steps one at a time, so it seldom reads a whole list. */
@unmanaged
class Front {
  lists: StaticArray<Exit>;
  backward: bool;
  /** Whether its part is the one below the arc. */
  isBelow: bool;
  /** How many places it has read from. */
  work: i32;
  heap: Heap;
  /** By place: how far it is, and its next step. */
  distance: StaticArray<f64>;
  cursor: StaticArray<Exit>;
  /** By tree: the step that reached it, and in which search. */
  reachedBy: StaticArray<i32>;
  reachedIn: StaticArray<i32>;

  static create(): Front {
    const front = changetype<Front>(allocate(offsetof<Front>()));
    front.heap = Heap.create();
    front.distance = arrayOf<f64>(nodes + trees);
    front.cursor = arrayOf<Exit>(nodes + trees);
    front.reachedBy = arrayOf<i32>(trees);
    front.reachedIn = zeros(trees);
    return front;
  }
}

let small = changetype<Front>(0);
let large = changetype<Front>(0);
/** The trees with a detour to find, and the nodes of their smaller parts. */
let isSplit = changetype<StaticArray<bool>>(0);
let isWanted = changetype<StaticArray<bool>>(0);
let lists = changetype<StaticArray<StaticArray<Exit>>>(0);
/** Every step up to this price is listed and, if `isWhole`, every step from or to a wanted node. */
let limit: f64 = 0;
let isWhole = false;
let search = 0;
/** The tree that is split, and the positions of the part below the arc. */
let home = 0;
let belowStart = 0;
let belowEnd = 0;
let bestPrice: f64 = 0;
/** The step on which the fronts meet. */
let bestStep = 0;

/** Starts a round of searches, with no detour wanted yet. */
export function beginRound(): void {
  small = Front.create();
  large = Front.create();
  search = 0;
  isWanted = arrayOf<bool>(nodes);
  isSplit = arrayOf<bool>(trees);
  clear(isWanted, nodes);
  clear(isSplit, trees);
}

/** Splits the tree above `child`. The flow must get back from the part below the arc, or else to it. */
function split(child: i32, isFromBelow: bool): void {
  home = treeOf[child];
  belowStart = position[child];
  belowEnd = belowStart + size[child];
  small.isBelow = 2 * size[child] <= size[roots[home]];
  small.backward = small.isBelow != isFromBelow;
  large.isBelow = !small.isBelow;
  large.backward = !small.backward;
}

function sizeOf(front: Front): i32 {
  return front.isBelow ? belowEnd - belowStart : size[roots[home]] - (belowEnd - belowStart);
}

function nodeOf(front: Front, index: i32): i32 {
  if (front.isBelow) return order[belowStart + index];
  const at = position[roots[home]] + index;
  return order[at < belowStart ? at : at + belowEnd - belowStart];
}

/** Whether any step at all leads on from the smaller part. `ways` has `RISES` where a step leaves, and `FALLS` where one arrives. */
export function mayHaveDetour(child: i32, isFromBelow: bool, ways: StaticArray<u8>): bool {
  split(child, isFromBelow);
  let open: u8 = 0;
  for (let index = sizeOf(small) - 1; index >= 0; index--) open |= ways[nodeOf(small, index)];
  return (open & (small.backward ? FALLS : RISES)) != 0;
}

export function wantDetour(child: i32, isFromBelow: bool): void {
  split(child, isFromBelow);
  isSplit[home] = true;
  for (let index = sizeOf(small) - 1; index >= 0; index--) isWanted[nodeOf(small, index)] = true;
}

/** Lists the steps up to a price for the detours that are wanted. */
export function listDetourSteps(most: f64): void {
  limit = most;
  let wanted = 0;
  for (let node = 0; node < nodes; node++) wanted += <i32>isWanted[node];
  // The last few are remote places, whose first step is dear and whose others are not.
  isWhole = 20 * wanted <= nodes;
  rankSteps(cheapSteps(limit, isWanted, isWhole));
  lists = changetype<StaticArray<StaticArray<Exit>>>(zeros(2));
}

/** The price of the cheapest way back. It is -1 if the listed steps are too few to be sure. */
export function findDetour(child: i32, isFromBelow: bool): f64 {
  split(child, isFromBelow);
  search++;
  bestPrice = Infinity;
  open(small, large);
  // Any step that is not listed would take a way back past this.
  const sure = limit + (isWhole ? min(small.heap.leastKey, bestPrice) : 0);
  meet(sure);
  return bestPrice <= sure ? bestPrice : -1;
}

function meet(sure: f64): void {
  const patience = 2 * sizeOf(large);
  while (small.heap.leastKey < bestPrice && small.work < patience) advance(small, large);
  if (small.heap.leastKey >= bestPrice) return;
  open(large, small);
  while (true) {
    const reach = small.heap.leastKey + large.heap.leastKey;
    if (reach >= bestPrice || reach > sure) break;
    if (small.work <= large.work) advance(small, large);
    else advance(large, small);
  }
  // Any cheaper way now runs straight from one front to the other, on a step that is still unread.
  for (let index = 0; index < small.heap.size; index++) {
    const place = small.heap.at(index).item;
    const distance = small.distance[place];
    for (let exit = small.cursor[place]; distance + exit.price < bestPrice; exit = exit.following) {
      meets(large, exit, treeOf[exit.far], distance);
    }
  }
}

function open(front: Front, other: Front): void {
  const way = <i32>front.backward;
  if (!changetype<usize>(lists[way])) lists[way] = listByPlace(front.backward, isSplit);
  front.lists = lists[way];
  front.heap.size = front.work = 0;
  for (let index = 0, count = sizeOf(front); index < count; index++) enter(front, other, nodeOf(front, index), 0);
}

function enter(front: Front, other: Front, place: i32, distance: f64): void {
  front.distance[place] = distance;
  queueNext(front, other, place, front.lists[place]);
}

function advance(front: Front, other: Front): void {
  const distance = front.heap.leastKey;
  const place = front.heap.pop();
  const exit = front.cursor[place];
  const tree = treeOf[exit.far];
  if (front.reachedIn[tree] != search && !meets(other, exit, tree, front.distance[place])) {
    front.reachedIn[tree] = search;
    front.reachedBy[tree] = exit.step;
    enter(front, other, nodes + tree, distance);
  }
  queueNext(front, other, place, exit.following);
}

/** Queues the next step from a place that leads to a tree which neither front has reached. */
function queueNext(front: Front, other: Front, place: i32, exit: Exit): void {
  const distance = front.distance[place];
  front.work++;
  for (; distance + exit.price < bestPrice; exit = exit.following) {
    const tree = treeOf[exit.far];
    if (front.reachedIn[tree] == search || meets(other, exit, tree, distance) || tree == home) continue;
    front.cursor[place] = exit;
    front.heap.push(distance + exit.price, place);
    return;
  }
}

/** Whether a step leads into the other front. If so, it closes a way back, which is kept if it is the best. */
function meets(other: Front, exit: Exit, tree: i32, distance: f64): bool {
  let price = distance + exit.price;
  if (tree == home) {
    if ((position[exit.far] >= belowStart && position[exit.far] < belowEnd) != other.isBelow) return false;
  } else {
    if (other.reachedIn[tree] != search) return false;
    price += other.distance[nodes + tree];
  }
  if (price < bestPrice) {
    bestPrice = price;
    bestStep = exit.step;
  }
  return true;
}

/** Puts the steps of the last detour in `traced`, in order, and returns how many they are. */
export function traceDetour(): i32 {
  const forward = small.backward ? large : small;
  const backward = small.backward ? small : large;
  let first = bestStep;
  let length = 1;
  for (; treeOf[stepFrom(first)] != home; length++) first = forward.reachedBy[treeOf[stepFrom(first)]];
  for (let at = length - 1, step = bestStep; at >= 0; at--, step = forward.reachedBy[treeOf[stepFrom(step)]]) {
    traced[at] = step;
  }
  for (let tree = treeOf[stepTo(bestStep)]; tree != home; tree = treeOf[stepTo(traced[length++])]) {
    traced[length] = backward.reachedBy[tree];
  }
  return length;
}
