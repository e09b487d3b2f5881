// The primal network simplex. Every node may always send to the root at no cost, which leaves one optimal set of
// potentials for a strongly feasible tree; the tie-breaking costs then leave one tree, whatever the start.
import { arrayOf } from "./arena";
import { allocateBasis, plantStar, restOnRoot } from "./basis";
import {
  allocateCandidates,
  candidateAt,
  count,
  drop,
  findEntering,
  firstOpen,
  hold,
  priceCandidates,
  take,
} from "./candidates";
import { arcs, cost, isBroad, mixCosts, nodes, releaseWork, weighGraph } from "./graph";
import { allocateOffers, narrowToTies, takeAttractive, takeCheapest, ties } from "./offers";
import { allocatePaths, effort, pivot } from "./pivot";
import { allocateTree, magnitude, nodeAt, priceTree, root, UNMET } from "./tree";

/** Prices below this share of the largest potential are rounding. */
const COST_NOISE = 1e-13;
const PENALTY_STAGES = 8;
const PENALTY_GROWTH = 1.6;

/** The step whose loop through the tree earns without end, or -1. */
export let endless = -1;
/** After `enter`: the step that undoes the one which blocked. */
export let freed = 0;
/** How many pivots there have been since the start. */
export let pivots = 0;

/** Starts a solve, and returns room for the `length` steps of a basis to start from. */
export function begin(length: i32, spareNode: i32, noise: f64): StaticArray<i32> {
  releaseWork();
  weighGraph();
  allocateTree();
  allocatePaths(noise);
  allocateBasis(spareNode);
  allocateCandidates();
  allocateOffers();
  mixCosts(1, 0);
  endless = -1;
  pivots = 0;
  return arrayOf<i32>(length);
}

/** Finds a first plan. If more than `slack` stays unmet at a node there is none, and the tree holds a largest flow. */
export function startAfresh(slack: f64, isLevelled: bool): bool {
  plantStar();
  steer(isLevelled);
  endless = -1;
  if (mostUnmet() > slack) {
    mixCosts(0, 1);
    improve(4.0 * nodes, 0);
    if (mostUnmet() > slack) return false;
  }
  // With every artificial arc empty and pointing to the root, no flow can pass through the root again.
  for (let index = 0; index < nodes; index++) if (nodeAt(index).parent == root) restOnRoot(index, 0);
  return true;
}

/** Gets close to the best plan. Feasibility and optimality are each settled afterwards, so this may be rough. */
function steer(isLevelled: bool): void {
  // A trace of the tie-breaking costs spreads the offers over tied arcs, and leaves few ties to break later.
  mixCosts(1, 1e-6 * sampledCost());
  takeCheapest(isLevelled);
  let least: f64 = Infinity;
  let mean: f64 = 0;
  let largest: f64 = 0;
  for (let index = 0; index < count; index++) {
    const own = candidateAt(index).cost;
    least = min(least, own);
    mean += own / count;
    largest = max(largest, abs(own));
  }
  serveWhole();
  // A penalty on unmet need that rises by stages keeps the trees small, and their pivots cheap, for as long as it can.
  let above = (mean - least) / (isLevelled ? 8 : 2);
  for (let stage = 0; isBroad && stage < PENALTY_STAGES; stage++, above *= PENALTY_GROWTH) {
    priceTree(least + above);
    pivotAmongCandidates();
  }
  improve(largest > 0 ? min(2 * largest * nodes, 1e300) : 1, nodes / 8);
}

/** Meets each need from the first candidate whose source has enough left for all of it. */
function serveWhole(): void {
  priceTree(0);
  for (let index = 0; index < count; index++) {
    const from = candidateAt(index).from;
    const to = candidateAt(index).to;
    if (to.stepUp == UNMET && from.parent == root && from.stepUp != UNMET && from.roomDown > to.roomUp) {
      pivot(candidateAt(index));
    }
  }
  for (let index = count - 1; index >= 0; index--) if (candidateAt(index).step == UNMET) drop(index);
}

/** The least size among a few costs that are not 0, or 1. */
function sampledCost(): f64 {
  let least: f64 = Infinity;
  for (let arc = 0; arc < arcs; arc += 1 + arcs / 61) if (cost[arc] != 0) least = min(least, abs(cost[arc]));
  return least < Infinity ? least : 1;
}

function mostUnmet(): f64 {
  let most: f64 = 0;
  for (let index = 0; index < nodes; index++) {
    const node = nodeAt(index);
    if (node.parent == root) most = max(most, node.stepUp == UNMET ? node.roomUp : node.roomDown);
  }
  return most;
}

/** Minimises `cost` from the present tree. */
export function minimise(): void {
  mixCosts(1, 0);
  improve(0, 0);
}

export function breakTies(): void {
  mixCosts(0, 1);
  improve(0, 0);
}

/** Pivots until no step pays, or until nothing is unmet and a pass finds only `few` that do. */
function improve(penalty: f64, few: i32): void {
  priceCandidates();
  for (let found = i32.MAX_VALUE; found && endless < 0;) {
    // Pivots let rounding creep into the potentials, so only fresh ones have the last word.
    do priceTree(penalty);
    while (pivotAmongCandidates());
    if (endless >= 0 || (found <= few && mostUnmet() == 0)) return;
    found = takeAttractive(COST_NOISE * magnitude);
  }
}

/** Returns whether it made any pivot. */
function pivotAmongCandidates(): bool {
  const before = pivots;
  while (endless < 0) {
    const index = findEntering(COST_NOISE * magnitude, effort);
    if (index < 0) break;
    const entering = candidateAt(index);
    pivots++;
    if (pivot(entering) == Infinity) endless = entering.step;
    else if (entering.step == UNMET) drop(index);
  }
  return pivots > before;
}

/** After `minimise`: lets only the arcs that break even move from now on. Returns whether there are any. */
export function keepTies(): bool {
  const noise = COST_NOISE * magnitude;
  for (let index = firstOpen; index < count; index++) if (candidateAt(index).price > noise) hold(index);
  const hasTies = ties.length > 0 || firstOpen < count;
  narrowToTies();
  return hasTies;
}

/** After `minimise`: whether some arc seems to break even among costs so unequal that doubles cannot be sure. */
export function hasDoubtfulTies(): bool {
  const noise = COST_NOISE * magnitude;
  let tied = ties.length;
  for (let at = 0; at < ties.length; at++) if (isDwarfed(cost[ties.items[at]], 1e9)) return true;
  for (let index = firstOpen; index < count; index++) {
    if (candidateAt(index).price > noise) continue;
    if (isDwarfed(candidateAt(index).cost, 1e9)) return true;
    tied++;
  }
  for (let index = 0; tied && index < nodes; index++) if (isDwarfed(nodeAt(index).costUp, 1e6)) return true;
  return false;
}

function isDwarfed(own: f64, times: f64): bool {
  return own != 0 && magnitude > times * abs(own);
}

/** A pivot of the host's choosing. Returns the amount that moved. Of the candidates, only the full arcs stay right. */
export function enter(step: i32): f64 {
  for (let index = 0; step & 1 && index < count; index++) if (candidateAt(index).step == step) drop(index);
  take(step);
  const amount = pivot(candidateAt(count - 1));
  freed = candidateAt(count - 1).step;
  if (!(freed & 1)) drop(count - 1);
  return amount;
}
