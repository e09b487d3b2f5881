// The costs at which empty and full lanes tie. One search from a tree serves all the lanes whose steps leave it.
import { arrayOf, IntList } from "./arena";
import { headOf, tailOf } from "./ends";
import { cost, potential } from "./graph";
import { FALLS, moves, releaseSearch, RISES, treeOf, trees, zeros } from "./residual";
import { distancesFrom, makeLinks } from "./tree-paths";

/** The trees that the lanes' steps leave. The host puts them in the order in which to search from them. */
export let origins = changetype<StaticArray<i32>>(0);
let originCount = 0;
let lanes = changetype<StaticArray<i32>>(0);
let count = 0;
/** Runs of lanes that leave one tree. For each, where it starts and the tree's run before it. Run 0 stands for none. */
let runs = changetype<IntList>(0);
let lastRun = changetype<StaticArray<i32>>(0);

/** Returns room for the lanes. */
export function beginLanes(length: i32): StaticArray<i32> {
  releaseSearch();
  count = length;
  lanes = arrayOf<i32>(count);
  return lanes;
}

/** Returns how many `origins` there are. */
export function findOrigins(): i32 {
  origins = arrayOf<i32>(trees);
  lastRun = zeros(trees);
  runs = IntList.create();
  addRun(0, 0);
  originCount = 0;
  for (let at = 0, origin = -1; at < count; at++) {
    const lane = lanes[at];
    if (moves[lane] != RISES && moves[lane] != FALLS) continue;
    const from = treeOf[moves[lane] == RISES ? tailOf(lane) : headOf(lane)];
    if (from == origin) continue;
    origin = from;
    if (!lastRun[from]) origins[originCount++] = from;
    lastRun[from] = addRun(at, lastRun[from]);
  }
  addRun(count, 0);
  return originCount;
}

function addRun(start: i32, before: i32): i32 {
  runs.push(start);
  runs.push(before);
  return runs.length - 2;
}

/**
 * By position, for the empty and full lanes: the gap in `potential` between the ends, less the price of the way back for
 * an empty lane and plus it for a full one. A lane that ties already gets the infinity beyond its own cost.
 */
export function limitLanes(): StaticArray<f64> {
  if (originCount) makeLinks(true);
  const limits = arrayOf<f64>(count);
  for (let at = 0; at < originCount; at++) {
    const wayBack = distancesFrom(origins[at]);
    for (let run = lastRun[origins[at]]; run; run = runs.items[run + 1]) {
      limitRun(runs.items[run], runs.items[run + 2], wayBack, limits);
    }
  }
  return limits;
}

function limitRun(start: i32, end: i32, wayBack: StaticArray<f64>, limits: StaticArray<f64>): void {
  for (let at = start; at < end; at++) {
    const lane = lanes[at];
    const from = tailOf(lane);
    const to = headOf(lane);
    const isFull = moves[lane] == FALLS;
    let price = wayBack[treeOf[isFull ? from : to]];
    if (cost[lane] == 0 && price == 0) price = -Infinity;
    limits[at] = potential[to] - potential[from] + (isFull ? price : -price);
  }
}
