// Finds many detours together, in rounds that list ever more steps for those that are still open.
import { addressOf, arrayOf, clear, mark, release } from "./arena";
import { beginRound, findDetour, listDetourSteps, mayHaveDetour, wantDetour } from "./detours";
import { arcs, head, nodes, rows, tail } from "./graph";
import { FALLS, moves, releaseSearch, RISES } from "./residual";

/** Each is twice the node below an arc of the forest, plus 1 if the flow must get back from there and not to there. */
let questions = changetype<StaticArray<i32>>(0);
export let detourPrice = changetype<StaticArray<f64>>(0);
let open = changetype<StaticArray<i32>>(0);
let opened = 0;
let isFirstRound = false;
let afterQuestions: usize = 0;

/** Returns room for the questions. */
export function beginDetours(count: i32): StaticArray<i32> {
  releaseSearch();
  questions = arrayOf<i32>(count);
  detourPrice = arrayOf<f64>(count);
  open = arrayOf<i32>(count);
  for (let at = 0; at < count; at++) {
    open[at] = at;
    detourPrice[at] = Infinity;
  }
  opened = count;
  afterQuestions = mark();
  isFirstRound = true;
  return questions;
}

/** One round, among the steps up to a price. Returns how many questions it leaves open. */
export function findDetours(limit: f64): i32 {
  release(afterQuestions);
  beginRound();
  if (isFirstRound) dropHopeless();
  isFirstRound = false;
  if (!opened) return 0;
  for (let at = 0; at < opened; at++) wantDetour(questions[open[at]] >> 1, <bool>(questions[open[at]] & 1));
  listDetourSteps(limit);
  const asked = opened;
  opened = 0;
  for (let at = 0; at < asked; at++) {
    const price = findDetour(questions[open[at]] >> 1, <bool>(questions[open[at]] & 1));
    if (price < 0) open[opened++] = open[at];
    else detourPrice[open[at]] = price;
  }
  return opened;
}

/** Nothing leads on from a customer who has one source, which settles half the questions of most plans. */
function dropHopeless(): void {
  const ways = waysAtNodes();
  const asked = opened;
  opened = 0;
  for (let at = 0; at < asked; at++) {
    if (mayHaveDetour(questions[at] >> 1, <bool>(questions[at] & 1), ways)) open[opened++] = at;
  }
}

/** By node: `RISES` if some step leaves it, and `FALLS` if some step arrives. */
function waysAtNodes(): StaticArray<u8> {
  const ways = arrayOf<u8>(nodes);
  clear(ways, nodes);
  let arc = 0;
  for (let row = 0; row < rows.length; row += 2) {
    addEachWay(ways, arc, rows.items[row]);
    addRowWays(ways, rows.items[row], (arc = rows.items[row + 1]));
  }
  addEachWay(ways, arc, arcs);
  return ways;
}

/** Up to four arcs' moves, a byte each, as their heads see them. */
function reversed(own: u32): u32 {
  return ((own & (<u32>RISES * 0x01010101)) << 1) | ((own & (<u32>FALLS * 0x01010101)) >> 1);
}

function addEachWay(ways: StaticArray<u8>, start: i32, end: i32): void {
  for (let arc = start; arc < end; arc++) {
    ways[tail[arc]] |= moves[arc];
    ways[head[arc]] |= <u8>reversed(moves[arc]);
  }
}

function addRowWays(ways: StaticArray<u8>, start: i32, end: i32): void {
  let all: u32 = 0;
  for (let arc = start, to = addressOf(ways, head[start]); arc < end; arc += 4, to += 4) {
    const own = load<u32>(addressOf(moves, arc));
    all |= own;
    store<u32>(to, load<u32>(to) | reversed(own));
  }
  ways[tail[start]] |= <u8>(all | (all >> 8) | (all >> 16) | (all >> 24));
}
