// The network, as the host copies it in. An artificial root follows its nodes, and an arc from each node to the root
// follows its arcs. A step is an arc with a direction: twice the arc, plus 1 if it takes flow off.
import { arrayOf, mark, release } from "./arena";
import { allocateEnds, headOf, tailOf } from "./ends";

export let nodes = 0;
export let arcs = 0;
export let cost = changetype<StaticArray<f64>>(0);
export let excess = changetype<StaticArray<f64>>(0);
/** Only the first `ceilings` arcs have one. */
export let ceiling = changetype<StaticArray<f64>>(0);
export let ceilings = 0;
/** By node: what a pass over the arcs prices them by. */
export let potential = changetype<StaticArray<f64>>(0);

/** The simplex minimises `cost` and the tie-breaking costs in these shares. */
export let costShare: f64 = 1;
export let tieShare: f64 = 0;

/** Whether many nodes have an excess and many a need. Trees then grow deep, so a pivot is dear and worth choosing well. */
export let isBroad = false;
let afterGraph: usize = 0;

/** Makes room for a network, in place of all that was there. Its ends follow in batches, and then `closeNetwork`. */
export function reserveNetwork(nodeCount: i32, arcCount: i32, ceilingCount: i32, batch: i32): void {
  release(0);
  nodes = nodeCount;
  arcs = arcCount;
  ceilings = ceilingCount;
  cost = arrayOf<f64>(arcs + nodes);
  excess = arrayOf<f64>(nodes);
  ceiling = arrayOf<f64>(ceilings);
  potential = arrayOf<f64>(nodes + 1);
  allocateEnds(arcs + nodes, batch, arcs);
}

export function closeNetwork(): void {
  afterGraph = mark();
}

/** Takes back the memory of the last solve or search, and keeps the network. */
export function releaseWork(): void {
  release(afterGraph);
}

export function weighGraph(): void {
  let givers = 0;
  let takers = 0;
  for (let node = 0; node < nodes; node++) {
    if (excess[node] > 0) givers++;
    if (excess[node] < 0) takers++;
  }
  isBroad = min(givers, takers) >= 200;
}

export function mixCosts(ofCost: f64, ofTies: f64): void {
  costShare = ofCost;
  tieShare = ofTies;
}

/** From 1 to 2, and so irregular that no two plans tie in it. A loop, or a needless extra leg, always adds to it. */
export function tieCost(arc: i32): f64 {
  let bits = <u32>(arc + 1) * 0x9e3779b1;
  bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return 1 + <f64>(bits ^ (bits >> 16)) / 4294967296.0;
}

export function stepCost(step: i32): f64 {
  let own = costShare * cost[step >> 1];
  if (tieShare != 0) own += tieShare * tieCost(step >> 1);
  return step & 1 ? -own : own;
}

export function ceilingOf(arc: i32): f64 {
  return arc < ceilings ? ceiling[arc] : Infinity;
}

export function stepFrom(step: i32): i32 {
  return step & 1 ? headOf(step >> 1) : tailOf(step >> 1);
}

export function stepTo(step: i32): i32 {
  return stepFrom(step ^ 1);
}
