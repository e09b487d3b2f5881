// The cheap steps outside the forest.
import { addressOf, arrayOf, clear, IntList, mark, release, vectorAt } from "./arena";
import { firstStretch, headOf, NO_STRETCH, tailOf } from "./ends";
import { arcs, cost } from "./graph";
import {
  allocateLinks,
  FALLS,
  Link,
  LINK_BYTES,
  moves,
  pushMoves,
  releaseSearch,
  RISES,
  treeOf,
  trees,
} from "./residual";

const BATCH = 1024;
const FEW_TREES = 128;
/** For each number below 16, the positions of its set bits, padded to four. */
// prettier-ignore
const SET_BITS = memory.data<i32>([
  0, 0, 0, 0,  0, 0, 0, 0,  1, 0, 0, 0,  0, 1, 0, 0,  2, 0, 0, 0,  0, 2, 0, 0,  1, 2, 0, 0,  0, 1, 2, 0,
  3, 0, 0, 0,  0, 3, 0, 0,  1, 3, 0, 0,  0, 1, 3, 0,  2, 3, 0, 0,  0, 2, 3, 0,  1, 2, 3, 0,  0, 1, 2, 3,
]);
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Where the steps of `listStepsUpTo` are. */
export let listed = changetype<StaticArray<i32>>(0);

/** Lists the steps with a reduced cost up to `limit`, and all that take flow off an arc. Returns how many they are. */
export function listStepsUpTo(limit: f64): i32 {
  releaseSearch();
  const found = arrayOf<i32>(BATCH);
  const steps = IntList.create();
  for (let start = 0; start < arcs; start += BATCH) {
    for (let at = 0, count = findCheap(start, limit, found); at < count; at++) pushMoves(steps, found[at]);
  }
  listed = steps.items;
  return steps.length;
}

/** Lists the arcs of one batch whose reduced cost is up to `limit`, with few branches to guess. Returns how many. */
function findCheap(start: i32, limit: f64, found: StaticArray<i32>): i32 {
  const limits = f64x2.splat(limit);
  const reduced = cost;
  const end = min(start + BATCH, arcs);
  let count = 0;
  let arc = start;
  for (; arc + 4 <= end; arc += 4) {
    const hits =
      i64x2.bitmask(f64x2.le(vectorAt(reduced, arc), limits)) |
      (i64x2.bitmask(f64x2.le(vectorAt(reduced, arc + 2), limits)) << 2);
    v128.store(addressOf(found, count), i32x4.add(i32x4.splat(arc), v128.load(SET_BITS + ((<usize>hits) << 4))));
    count += popcnt(hits);
  }
  for (; arc < end; arc++) if (reduced[arc] <= limit) found[count++] = arc;
  return count;
}

/**
 * The same steps in order of price. Of those that touch no wanted node, only the ones between two trees and, where the
 * trees are few, only the cheapest of those. With `isWhole`, every step that touches a wanted node.
 */
export function cheapSteps(limit: f64, isWanted: StaticArray<bool>, isWhole: bool): IntList {
  const found = arrayOf<i32>(BATCH);
  const pairs = trees <= FEW_TREES ? trees * trees : 0;
  const cheapest = arrayOf<i32>(pairs);
  memory.fill(changetype<usize>(cheapest), 0xff, <usize>pairs * sizeof<i32>());
  const steps = IntList.create();
  for (let start = 0; start < arcs && (trees > 1 || !isWhole); start += BATCH) {
    for (let at = 0, count = findCheap(start, limit, found); at < count; at++) {
      const arc = found[at];
      const from = tailOf(arc);
      const to = headOf(arc);
      if ((<i32>isWanted[from]) | (<i32>isWanted[to])) {
        if (!isWhole) pushMoves(steps, arc);
      } else if (treeOf[from] == treeOf[to]) continue;
      else if (!pairs) pushMoves(steps, arc);
      else {
        if (moves[arc] & RISES) keepCheaper(cheapest, treeOf[from] * trees + treeOf[to], 2 * arc);
        if (moves[arc] & FALLS) keepCheaper(cheapest, treeOf[to] * trees + treeOf[from], 2 * arc + 1);
      }
    }
  }
  for (let pair = 0; pair < pairs; pair++) if (cheapest[pair] >= 0) steps.push(cheapest[pair]);
  if (isWhole) pushTouching(steps, isWanted);
  sortByPrice(steps.items, steps.length);
  return steps;
}

function keepCheaper(cheapest: StaticArray<i32>, pair: i32, step: i32): void {
  if (cheapest[pair] < 0 || abs(cost[step >> 1]) < abs(cost[cheapest[pair] >> 1])) cheapest[pair] = step;
}

function pushTouching(steps: IntList, isWanted: StaticArray<bool>): void {
  for (let stretch = firstStretch; stretch != NO_STRETCH; stretch = stretch.next) {
    const maySkip = stretch.isRow && !isWanted[stretch.from];
    for (let arc = stretch.start, end = min(stretch.end, arcs); arc < end; arc++) {
      if (maySkip && !(arc & 7) && !load<u64>(addressOf(isWanted, stretch.offset + arc))) arc += 7;
      else if (isWanted[stretch.tail(arc)] || isWanted[stretch.head(arc)]) pushMoves(steps, arc);
    }
  }
}

/** A radix sort: doubles that are not negative are in the order of their bits. */
function sortByPrice(steps: StaticArray<i32>, count: i32): void {
  const before = mark();
  const next = arrayOf<i32>(DIGITS + 1);
  let links = allocateLinks(count);
  let spare = allocateLinks(count);
  let differing: u64 = 0;
  for (let at = 0; at < count; at++) {
    linkAt(links, at).set(abs(cost[steps[at] >> 1]), 0, steps[at]);
    differing |= reinterpret<u64>(linkAt(links, at).price) ^ reinterpret<u64>(links.price);
  }
  const bits = count < DIGITS / 4 ? 6 : DIGIT_BITS;
  for (let shift = <i32>ctz(differing); shift < 64 - <i32>clz(differing); shift += bits) {
    clear(next, (1 << bits) + 1);
    for (let at = 0; at < count; at++) next[digitOf(linkAt(links, at), shift, bits) + 1]++;
    for (let digit = 1; digit < 1 << bits; digit++) next[digit] += next[digit - 1];
    for (let at = 0; at < count; at++) {
      const link = linkAt(links, at);
      linkAt(spare, next[digitOf(link, shift, bits)]++).set(link.price, 0, link.step);
    }
    const sorted = spare;
    spare = links;
    links = sorted;
  }
  for (let at = 0; at < count; at++) steps[at] = linkAt(links, at).step;
  release(before);
}

function digitOf(link: Link, shift: i32, bits: i32): i32 {
  return (<i32>(reinterpret<u64>(link.price) >> shift)) & ((1 << bits) - 1);
}

function linkAt(first: Link, index: i32): Link {
  return changetype<Link>(changetype<usize>(first) + <usize>index * LINK_BYTES);
}
