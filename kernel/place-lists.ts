// The listed steps from each place, cheapest first. The places are the nodes, then the whole trees.
import { allocate, arrayOf, IntList } from "./arena";
import { cost, nodes, stepFrom, stepTo } from "./graph";
import { treeOf, trees, zeros } from "./residual";

const EXIT_BYTES: usize = 8;

let steps = changetype<StaticArray<i32>>(0);
/** By rank. After the last step comes `Infinity`. */
let prices = changetype<StaticArray<f64>>(0);
let count = 0;

/** A step in a place's list. It may be in four lists, which share its price through its rank. */
@unmanaged
export class Exit {
  /** The node at its other end. */
  far: i32;
  rank: i32;

  @inline get price(): f64 {
    return prices[this.rank];
  }

  @inline get step(): i32 {
    return steps[this.rank];
  }

  @inline get following(): Exit {
    return changetype<Exit>(changetype<usize>(this) + EXIT_BYTES);
  }
}

/** Takes the steps to list, in order of price. */
export function rankSteps(sorted: IntList): void {
  steps = sorted.items;
  count = sorted.length;
  prices = arrayOf<f64>(count + 1);
  for (let rank = 0; rank < count; rank++) prices[rank] = abs(cost[steps[rank] >> 1]);
  prices[count] = Infinity;
}

/**
 * For each place, the first of its exits. They end with one of infinite price. A tree's list holds only the steps
 * that leave it. Only the nodes of trees that will be split have any. With `backward`, the lists hold the steps that arrive.
 */
export function listByPlace(backward: bool, isSplit: StaticArray<bool>): StaticArray<Exit> {
  const places = nodes + trees;
  const counts = zeros(places);
  const turn = <i32>backward;
  for (let rank = 0; rank < count; rank++) {
    const near = stepFrom(steps[rank] ^ turn);
    if (isSplit[treeOf[near]]) counts[near]++;
    if (treeOf[near] != treeOf[stepTo(steps[rank] ^ turn)]) counts[nodes + treeOf[near]]++;
  }
  let total = places;
  for (let place = 0; place < places; place++) total += counts[place];
  const exits = allocate(<usize>total * EXIT_BYTES);
  // Each list is filled from its end, so this comes to point at its start.
  const first = changetype<StaticArray<Exit>>(counts);
  for (let place = 0, end = -1; place < places; place++) {
    end += counts[place] + 1;
    first[place] = changetype<Exit>(exits + <usize>end * EXIT_BYTES);
    first[place].rank = count;
  }
  for (let rank = count - 1; rank >= 0; rank--) {
    const near = stepFrom(steps[rank] ^ turn);
    const far = stepTo(steps[rank] ^ turn);
    if (isSplit[treeOf[near]]) prepend(first, near, far, rank);
    if (treeOf[near] != treeOf[far]) prepend(first, nodes + treeOf[near], far, rank);
  }
  return first;
}

function prepend(first: StaticArray<Exit>, place: i32, far: i32, rank: i32): void {
  const exit = changetype<Exit>(changetype<usize>(first[place]) - EXIT_BYTES);
  exit.far = far;
  exit.rank = rank;
  first[place] = exit;
}
