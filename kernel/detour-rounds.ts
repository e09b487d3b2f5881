// Finds many detours together, in rounds that list ever more steps for those that are still open.
import { addressOf, arrayOf, clear, mark, release } from "./arena";
import { beginRound, findDetour, listDetourSteps, mayHaveDetour, wantDetour } from "./detours";
import { firstStretch, NO_STRETCH, Stretch } from "./ends";
import { arcs, nodes } from "./graph";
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
  for (let stretch = firstStretch; stretch != NO_STRETCH; stretch = stretch.next) {
    if (stretch.isRow) addRowWays(ways, stretch);
    else addListedWays(ways, stretch);
  }
  return ways;
}

/** Up to four arcs' moves, a byte each, as their heads see them. */
function reversed(own: u32): u32 {
  return ((own & (<u32>RISES * 0x01010101)) << 1) | ((own & (<u32>FALLS * 0x01010101)) >> 1);
}

function addListedWays(ways: StaticArray<u8>, stretch: Stretch): void {
  for (let arc = stretch.start, end = min(stretch.end, arcs); arc < end; arc++) {
    ways[stretch.listedTail(arc)] |= moves[arc];
    ways[stretch.listedHead(arc)] |= <u8>reversed(moves[arc]);
  }
}

function addRowWays(ways: StaticArray<u8>, row: Stretch): void {
  let all: u32 = 0;
  for (let arc = row.start, end = row.end, to = addressOf(ways, row.offset + arc); arc < end; arc += 4, to += 4) {
    const own = load<u32>(addressOf(moves, arc));
    all |= own;
    store<u32>(to, load<u32>(to) | reversed(own));
  }
  ways[row.from] |= <u8>(all | (all >> 8) | (all >> 16) | (all >> 24));
}
