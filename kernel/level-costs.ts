// Takes a guess at each node's price off its arcs' costs. That changes no plan's rank, but a node's cheapest arcs are
// then nearly those of the best plan. The guess comes from a blurred plan, in which an arc's flow falls off
// exponentially with its reduced cost, and which is scaled to the supplies and the demands in turn (Sinkhorn).
import { allocate, arrayOf, clear, mark, release } from "./arena";
import { headOf, tailOf } from "./ends";
import { arcs, ceilings, cost, excess, isBroad, nodes, releaseWork, weighGraph } from "./graph";

/** With more, the passes take longer than the pivots that they spare. */
const MOST_ARCS_PER_NODE = 32;
/** The first blur, in typical leads of a cheapest arc, and what each round leaves of it. */
const FIRST_BLUR = 2.5;
const SHARPENING = 0.4;
const ROUNDS = 4;
const SCALINGS = 8;
/** In mean quantities. A place with none would have no price. */
const LEAST_QUANTITY = 1e-4;
/** A flow that has halved this often is left out. The first round must reach remote sources. */
const FIRST_HALVINGS = 200;
const MOST_HALVINGS = 16;
/** The bits of the double 1, and what doubling adds to them. */
const ONE: i64 = 0x3ff0000000000000;
const DOUBLING: f64 = 4503599627370496;

@unmanaged
class Lane {
  from: i32;
  to: i32;
  flow: f64;
}

const LANE_BYTES: usize = 16;

let isEntered = changetype<StaticArray<bool>>(0);
/** The lanes of the blurred plan. */
let first: usize = 0;
let end: usize = 0;

/** Call it before `begin`. Returns whether it changed the costs, which it does for a large sparse problem of one stage. */
export function levelCosts(): bool {
  releaseWork();
  weighGraph();
  if (!isBroad || ceilings || arcs > MOST_ARCS_PER_NODE * nodes || !isOneStage()) return false;
  const price = arrayOf<f64>(nodes);
  let blur = FIRST_BLUR * typicalLead(price);
  if (blur == 0) return false;
  first = allocate(<usize>arcs * LANE_BYTES);
  for (let round = 0; round < ROUNDS; round++, blur *= SHARPENING) {
    spread(price, blur, round ? MOST_HALVINGS : FIRST_HALVINGS);
    scale(price, blur);
  }
  for (let arc = 0; arc < arcs; arc++) cost[arc] += price[tailOf(arc)] - price[headOf(arc)];
  return true;
}

function isOneStage(): bool {
  isEntered = arrayOf<bool>(nodes);
  clear(isEntered, nodes);
  for (let arc = 0; arc < arcs; arc++) isEntered[headOf(arc)] = true;
  for (let arc = 0; arc < arcs; arc++) if (isEntered[tailOf(arc)]) return false;
  return true;
}

/** Prices each destination at its cheapest arc. Returns the geometric mean of those arcs' leads over the next, or 0. */
function typicalLead(price: StaticArray<f64>): f64 {
  const next = arrayOf<f64>(nodes);
  for (let node = 0; node < nodes; node++) price[node] = next[node] = Infinity;
  for (let arc = 0; arc < arcs; arc++) {
    const to = headOf(arc);
    if (cost[arc] >= next[to] || cost[arc] == price[to]) continue;
    next[to] = max(cost[arc], price[to]);
    price[to] = min(cost[arc], price[to]);
  }
  let total: f64 = 0;
  let count = 0;
  for (let node = 0; node < nodes; node++) {
    if (price[node] == Infinity) price[node] = 0;
    if (next[node] == Infinity) continue;
    total += roughLog(next[node] - price[node]);
    count++;
  }
  return count ? roughPower(total / count) : 0;
}

/** Lists the arcs of the blurred plan: a flow halves with each `blur` of reduced cost, up to `most` times. */
function spread(price: StaticArray<f64>, blur: f64, most: f64): void {
  const rate = 1 / blur;
  let at = first;
  for (let arc = 0; arc < arcs; arc++) {
    const lane = changetype<Lane>(at);
    const from = (lane.from = tailOf(arc));
    const to = (lane.to = headOf(arc));
    const halvings = rate * (cost[arc] + price[from] - price[to]);
    lane.flow = roughPower(-halvings);
    at += <usize>(halvings < most) * LANE_BYTES;
  }
  end = at;
}

/** Scales the flows to each side's quantities in turn, and moves the prices by as much. */
function scale(price: StaticArray<f64>, blur: f64): void {
  const before = mark();
  const factor = arrayOf<f64>(nodes);
  const total = arrayOf<f64>(nodes);
  let unit: f64 = 0;
  for (let node = 0; node < nodes; node++) {
    factor[node] = 1;
    unit += abs(excess[node]) / nodes;
  }
  for (let turn = 0; turn < 2 * SCALINGS; turn++) {
    clear(total, nodes);
    if (turn & 1) addArriving(total, factor);
    else addLeaving(total, factor);
    for (let node = 0; node < nodes; node++) {
      if (total[node] > 0) factor[node] = max(abs(excess[node]) / unit, LEAST_QUANTITY) / total[node];
    }
  }
  for (let node = 0; node < nodes; node++) price[node] += (isEntered[node] ? blur : -blur) * roughLog(factor[node]);
  release(before);
}

function addArriving(total: StaticArray<f64>, factor: StaticArray<f64>): void {
  for (let at = first, last = end; at < last; at += LANE_BYTES) {
    const lane = changetype<Lane>(at);
    total[lane.to] += lane.flow * factor[lane.from];
  }
}

function addLeaving(total: StaticArray<f64>, factor: StaticArray<f64>): void {
  for (let at = first, last = end; at < last; at += LANE_BYTES) {
    const lane = changetype<Lane>(at);
    total[lane.from] += lane.flow * factor[lane.to];
  }
}

/** To base 2, read off the bits. It is finite for any number, so no failure of the scaling can spoil a cost. */
function roughLog(value: f64): f64 {
  return <f64>(reinterpret<i64>(abs(value)) - ONE) / DOUBLING;
}

function roughPower(exponent: f64): f64 {
  return reinterpret<f64>(ONE + <i64>(DOUBLING * min(max(exponent, -1000), 1000)));
}
