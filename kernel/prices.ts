// Turns the network's costs into reduced costs, as src/core/network/prices.ts does for one arc.
import { addressOf, vectorAt } from "./arena";
import { firstStretch, NO_STRETCH, Stretch } from "./ends";
import { arcs, cost, potential } from "./graph";

let smallest: f64 = 0;

/** Those within `noise` of 0 become 0. Returns the size of the least cost that was not 0. */
export function reduceCosts(noise: f64): f64 {
  smallest = Infinity;
  for (let stretch = firstStretch; stretch != NO_STRETCH; stretch = stretch.next) {
    if (stretch.isRow) reduceRow(stretch, noise);
    else reduceListed(stretch, noise);
  }
  return smallest;
}

function reduceListed(stretch: Stretch, noise: f64): void {
  for (let arc = stretch.start, end = min(stretch.end, arcs); arc < end; arc++) {
    const own = cost[arc];
    const price = own + potential[stretch.listedTail(arc)] - potential[stretch.listedHead(arc)];
    if (abs(own) < smallest && own != 0) smallest = abs(own);
    cost[arc] = abs(price) > noise ? price : 0;
  }
}

function reduceRow(row: Stretch, noise: f64): void {
  const from = f64x2.splat(potential[row.from]);
  const noises = f64x2.splat(noise);
  const zero = f64x2.splat(0);
  const costs = cost;
  const potentials = potential;
  let least = f64x2.splat(smallest);
  for (let arc = row.start, end = row.end, to = row.offset + arc; arc < end; arc += 2, to += 2) {
    const own = vectorAt(costs, arc);
    const price = f64x2.sub(f64x2.add(own, from), vectorAt(potentials, to));
    // All bits set is not a number, which the minimum passes over.
    least = f64x2.pmin(least, v128.or(f64x2.abs(own), f64x2.eq(own, zero)));
    v128.store(addressOf(costs, arc), v128.and(price, f64x2.gt(f64x2.abs(price), noises)));
  }
  smallest = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}
