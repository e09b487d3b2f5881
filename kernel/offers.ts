// A pass over the arcs that are not candidates, which takes in the most attractive few at every node.
import { addressOf, allocate, arrayOf, IntList, mark, release, vectorAt } from "./arena";
import { count, isTaken, lookNextAt, take } from "./candidates";
import { firstStretch, hasRows, headOf, NO_STRETCH, Stretch, tailOf } from "./ends";
import { arcs, ceilingOf, cost, costShare, isBroad, nodes, potential, stepCost, tieCost, tieShare } from "./graph";
import { nodeAt } from "./tree";

const DRAWS_PER_NODE = 16;

@unmanaged
class Offer {
  price: f64;
  arc: i32;
}

const OFFER_BYTES: usize = 12;

let offersPerNode = 0;
/** By node: the price that an arc must beat to be among its offers. */
let toBeat = changetype<StaticArray<f64>>(0);
let offers: usize = 0;
/** After a pass that took nothing: the arcs that break even. */
export let ties = changetype<IntList>(0);
/** The only arcs that passes look at, once `isNarrowed`. */
let eligible = changetype<IntList>(0);
let isNarrowed = false;
let hasOffers = false;
let passes = 0;

/** Rank 0 is a node's best. */
function offerAt(node: i32, rank: i32): Offer {
  return changetype<Offer>(offers + <usize>(node * offersPerNode + rank) * OFFER_BYTES);
}

export function allocateOffers(): void {
  toBeat = arrayOf<f64>(nodes + 1);
  offers = allocate(<usize>((nodes + 1) * (isBroad ? 6 : 3)) * OFFER_BYTES);
  ties = IntList.create();
  eligible = IntList.create();
  isNarrowed = false;
  passes = 0;
}

export function narrowToTies(): void {
  const spare = eligible;
  eligible = ties;
  ties = spare;
  isNarrowed = true;
}

/** Takes the cheapest arcs at every node, whether or not they pay yet. */
export function takeCheapest(isLevelled: bool): void {
  offersPerNode = isLevelled ? 4 : isBroad ? 6 : 3;
  openBids(Infinity);
  for (let node = 0; node <= nodes; node++) potential[node] = 0;
  if (hasRows) aimAtCheapest();
  scan(arcs, Infinity);
  takeOffers();
}

/** Ranks the costs that rows bring to each node without a branch, so that few arcs are offered only to be outbid. */
function aimAtCheapest(): void {
  const before = mark();
  const ranks = offersPerNode;
  const stride = nodes;
  const least = arrayOf<f64>(ranks * stride);
  for (let at = 0; at < ranks * stride; at++) least[at] = Infinity;
  for (let row = firstStretch; row != NO_STRETCH; row = row.next) {
    if (!row.isRow) continue;
    for (let arc = row.start, end = row.end, to = row.offset + arc; arc < end; arc += 2, to += 2) {
      let dearer = vectorAt(cost, arc);
      for (let rank = 0, at = to; rank < ranks; rank++, at += stride) {
        const held = vectorAt(least, at);
        v128.store(addressOf(least, at), f64x2.pmin(held, dearer));
        dearer = f64x2.pmax(held, dearer);
      }
    }
  }
  for (let node = 0; node < nodes; node++) toBeat[node] = least[(ranks - 1) * stride + node] + 2 * tieShare;
  release(before);
}

/** Takes the arcs that pay most, by more than `noise`. Returns how many. */
export function takeAttractive(noise: f64): i32 {
  offersPerNode = isBroad ? 6 : 2;
  openBids(noise);
  for (let node = 0; node <= nodes; node++) potential[node] = nodeAt(node).potential;
  if (!isNarrowed) scan(arcs + nodes, -noise);
  for (let at = 0; at < eligible.length; at++) {
    const arc = eligible.items[at];
    const from = tailOf(arc);
    const to = headOf(arc);
    consider(arc, from, to, costShare * cost[arc] + potential[from] - potential[to], -noise);
  }
  if (!hasOffers) return 0;
  const taken = takeOffers();
  if (!isNarrowed && ++passes > 1 && taken > nodes / 2) takeSample(noise);
  return taken;
}

/** Where costs follow a formula such as i x j, all nodes bid for the same few partners. A sample spreads the choice. */
function takeSample(noise: f64): void {
  for (let draw = 0; draw < DRAWS_PER_NODE * nodes; draw++) {
    const arc = <i32>((tieCost(count + draw * 7919) - 1) * arcs);
    const price = stepCost(2 * arc) + potential[tailOf(arc)] - potential[headOf(arc)];
    if (price < -noise && !isTaken[arc] && ceilingOf(arc) > 0) take(2 * arc);
  }
}

function openBids(price: f64): void {
  ties.length = 0;
  hasOffers = false;
  for (let node = 0; node <= nodes; node++) {
    toBeat[node] = price;
    for (let rank = 0; rank < offersPerNode; rank++) offerAt(node, rank).price = Infinity;
  }
}

/** The hottest loop of a dense model. Tie-breaking costs only add to a price, so they can wait. */
function scan(end: i32, paysBelow: f64): void {
  for (let stretch = firstStretch; stretch != NO_STRETCH; stretch = stretch.next) {
    if (stretch.isRow) scanRow(stretch, paysBelow);
    else scanListed(stretch, min(stretch.end, end), paysBelow);
  }
}

function scanListed(stretch: Stretch, end: i32, paysBelow: f64): void {
  const costs = cost;
  const share = costShare;
  for (let arc = stretch.start; arc < end; arc++) {
    const from = stretch.listedTail(arc);
    const to = stretch.listedHead(arc);
    const price = share * costs[arc] + potential[from] - potential[to];
    if (price <= toBeat[to] || price <= toBeat[from]) consider(arc, from, to, price, paysBelow);
  }
}

function scanRow(row: Stretch, paysBelow: f64): void {
  const from = row.from;
  for (let arc = row.start, end = row.end, to = row.offset + arc; arc < end; arc += 4, to += 4) {
    let hits = 0;
    // No call in this loop, so that its vectors stay in registers.
    const own = f64x2.splat(potential[from]);
    const ownToBeat = f64x2.splat(toBeat[from]);
    const share = f64x2.splat(costShare);
    for (; arc < end; arc += 4, to += 4) {
      hits = beaten(arc, to, share, own, ownToBeat) | (beaten(arc + 2, to + 2, share, own, ownToBeat) << 2);
      if (hits) break;
    }
    for (; hits; hits &= hits - 1) {
      const lane = ctz(hits);
      consider(
        arc + lane,
        from,
        to + lane,
        costShare * cost[arc + lane] + potential[from] - potential[to + lane],
        paysBelow,
      );
    }
  }
}

/** A bit for each of two arcs in a row, set if it beats the offers at one of its ends. */
function beaten(arc: i32, to: i32, share: v128, own: v128, ownToBeat: v128): i32 {
  const price = f64x2.sub(f64x2.add(f64x2.mul(share, vectorAt(cost, arc)), own), vectorAt(potential, to));
  return i64x2.bitmask(f64x2.le(price, f64x2.pmax(ownToBeat, vectorAt(toBeat, to))));
}

function consider(arc: i32, from: i32, to: i32, price: f64, paysBelow: f64): void {
  if (isTaken[arc] || ceilingOf(arc) <= 0) return;
  if (tieShare != 0) price += tieShare * tieCost(arc);
  if (price < paysBelow) {
    hasOffers = true;
    if (price < toBeat[from]) offer(from, arc, price);
    if (price < toBeat[to]) offer(to, arc, price);
  } else if (!hasOffers && price <= -paysBelow) ties.push(arc);
}

function offer(node: i32, arc: i32, price: f64): void {
  let rank = offersPerNode - 1;
  for (; rank > 0 && offerAt(node, rank - 1).price > price; rank--) {
    offerAt(node, rank).price = offerAt(node, rank - 1).price;
    offerAt(node, rank).arc = offerAt(node, rank - 1).arc;
  }
  offerAt(node, rank).price = price;
  offerAt(node, rank).arc = arc;
  const worst = offerAt(node, offersPerNode - 1).price;
  if (worst < Infinity) toBeat[node] = worst;
}

/** Rank by rank, so that each block of candidates has many different nodes. */
function takeOffers(): i32 {
  const before = count;
  for (let rank = 0; rank < offersPerNode; rank++) {
    for (let node = 0; node <= nodes; node++) {
      const made = offerAt(node, rank);
      if (made.price < Infinity && !isTaken[made.arc]) take(2 * made.arc);
    }
  }
  lookNextAt(before);
  return count - before;
}
