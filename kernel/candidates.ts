// The few steps outside the tree that the simplex chooses among, side by side so that they stay in the cache.
// Every full arc is among them, so an arc that is neither here nor in the tree is empty.
import { allocate, arrayOf, clear, enlarge } from "./arena";
import { arcs, isBroad, nodes, stepCost, stepFrom, stepTo } from "./graph";
import { Node, nodeAt } from "./tree";

/** A runner-up must pay at least this share of what the best does. */
const WORTH_KEEPING = 0.6;
/** Each so many candidates put up one runner-up. */
const HEAT = 20;

@unmanaged
export class Candidate {
  from: Node;
  to: Node;
  cost: f64;
  step: i32;

  @inline get price(): f64 {
    return this.cost + this.from.potential - this.to.potential;
  }

  become(step: i32): void {
    this.set(step, nodeAt(stepFrom(step)), nodeAt(stepTo(step)), stepCost(step));
  }

  set(step: i32, from: Node, to: Node, cost: f64): void {
    this.step = step;
    this.from = from;
    this.to = to;
    this.cost = cost;
  }
}

const BYTES: usize = 24;

/** By arc: whether it is a candidate or in the tree. */
export let isTaken = changetype<StaticArray<bool>>(0);
export let count = 0;
/** The candidates before this one are held where they are, and only their steps are kept. */
export let firstOpen = 0;
let first: usize = 0;
let capacity = 0;
let cursor = 0;
/** The best few of earlier blocks, which often still pay. */
let runnersUp = changetype<StaticArray<i32>>(0);
let runnersUpPrices = changetype<StaticArray<f64>>(0);
let kept = 0;
let mostKept = 0;

export function candidateAt(index: i32): Candidate {
  return changetype<Candidate>(first + <usize>index * BYTES);
}

export function allocateCandidates(): void {
  isTaken = arrayOf<bool>(arcs + nodes);
  clear(isTaken, arcs + nodes);
  capacity = min(arcs + nodes, 4 * nodes);
  first = allocate(<usize>capacity * BYTES);
  mostKept = isBroad ? 32 : 4;
  runnersUp = arrayOf<i32>(mostKept);
  runnersUpPrices = arrayOf<f64>(mostKept);
  count = firstOpen = cursor = kept = 0;
}

export function take(step: i32): void {
  if (count == capacity) first = enlarge(first, <usize>count * BYTES, <usize>(capacity *= 2) * BYTES);
  isTaken[step >> 1] = true;
  candidateAt(count++).become(step);
}

export function drop(index: i32): void {
  move(--count, index);
}

export function hold(index: i32): void {
  const step = candidateAt(index).step;
  move(firstOpen, index);
  candidateAt(firstOpen++).step = step;
  kept = 0;
}

function move(index: i32, target: i32): void {
  const moved = candidateAt(index);
  candidateAt(target).set(moved.step, moved.from, moved.to, moved.cost);
}

export function priceCandidates(): void {
  for (let index = firstOpen; index < count; index++) candidateAt(index).cost = stepCost(candidateAt(index).step);
}

export function lookNextAt(index: i32): void {
  cursor = index;
}

/** The candidate that pays most among the runners-up and the next block, or later blocks if none does; or -1. */
export function findEntering(noise: f64, effort: f64): i32 {
  let toBeat = -noise;
  const before = kept;
  kept = 0;
  for (let at = 0; at < before; at++) {
    const index = runnersUp[at];
    if (index >= count) continue;
    const price = candidateAt(index).price;
    if (price < toBeat) keep(index, price);
  }
  if (kept) toBeat = min(toBeat, WORTH_KEEPING * runnersUpPrices[0]);
  // The more `effort` a pivot takes, the longer it pays to look for a good one.
  const block = 8 + <i32>((isBroad ? 12 : 5) * sqrt(effort));
  let index = max(cursor, firstOpen);
  for (let left = count - firstOpen; left > 0;) {
    if (index >= count) index = firstOpen;
    const end = min(index + block, count);
    left -= end - index;
    for (; index < end; index = min(index + HEAT, end)) {
      const best = bestBetween(index, min(index + HEAT, end), toBeat);
      if (best < 0) continue;
      keep(best, candidateAt(best).price);
      if (kept == mostKept) toBeat = runnersUpPrices[kept - 1];
    }
    if (kept) break;
  }
  cursor = index;
  return kept ? runnersUp[0] : -1;
}

/**
 * The candidate with the least price, if that is below `toBeat`, or else -1. The more negative a double is, the larger
 * its bits are, and whole numbers compare without a branch to guess.
 */
function bestBetween(start: i32, end: i32, toBeat: f64): i32 {
  let best: u64 = 0;
  for (let index = start, at = first + <usize>start * BYTES; index < end; index++, at += BYTES) {
    const gain = changetype<Candidate>(at).price - toBeat;
    best = max(best, (reinterpret<u64>(gain) & 0xffffffff00000000) | (<u64>index));
  }
  return <i64>best < 0 ? <i32>best : -1;
}

/** Adds a runner-up in order, best first, in place of the worst if there is no room. */
function keep(index: i32, price: f64): void {
  const indices = runnersUp;
  const prices = runnersUpPrices;
  let at = kept < mostKept ? kept++ : kept - 1;
  for (; at > 0 && prices[at - 1] > price; at--) {
    indices[at] = indices[at - 1];
    prices[at] = prices[at - 1];
  }
  indices[at] = index;
  prices[at] = price;
}
