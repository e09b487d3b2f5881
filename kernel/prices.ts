// Turns the network's costs into reduced costs, as src/core/network/prices.ts does for one arc.
import { addressOf, vectorAt } from "./arena";
import { arcs, cost, head, potential, rows, tail } from "./graph";

let smallest: f64 = 0;

/** Those within `noise` of 0 become 0. Returns the size of the least cost that was not 0. */
export function reduceCosts(noise: f64): f64 {
  smallest = Infinity;
  let arc = 0;
  for (let row = 0; row < rows.length; row += 2) {
    reduceEach(arc, rows.items[row], noise);
    reduceRow(rows.items[row], (arc = rows.items[row + 1]), noise);
  }
  reduceEach(arc, arcs, noise);
  return smallest;
}

function reduceEach(start: i32, end: i32, noise: f64): void {
  for (let arc = start; arc < end; arc++) {
    const own = cost[arc];
    const price = own + potential[tail[arc]] - potential[head[arc]];
    if (abs(own) < smallest && own != 0) smallest = abs(own);
    cost[arc] = abs(price) > noise ? price : 0;
  }
}

function reduceRow(start: i32, end: i32, noise: f64): void {
  const from = f64x2.splat(potential[tail[start]]);
  const noises = f64x2.splat(noise);
  const zero = f64x2.splat(0);
  const costs = cost;
  const potentials = potential;
  let least = f64x2.splat(smallest);
  for (let arc = start, to = head[start]; arc < end; arc += 2, to += 2) {
    const own = vectorAt(costs, arc);
    const price = f64x2.sub(f64x2.add(own, from), vectorAt(potentials, to));
    // All bits set is not a number, which the minimum passes over.
    least = f64x2.pmin(least, v128.or(f64x2.abs(own), f64x2.eq(own, zero)));
    v128.store(addressOf(costs, arc), v128.and(price, f64x2.gt(f64x2.abs(price), noises)));
  }
  smallest = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}
