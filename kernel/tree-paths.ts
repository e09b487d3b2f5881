// Shortest paths between whole trees, in reduced costs. Earlier answers are kept: a search that comes to such a tree
// takes over its distances and need not go on from there, which spares most of the work when all are asked for.
import { addressOf, allocate, arrayOf, mark, release, vectorAt } from "./arena";
import { firstStretch, NO_STRETCH } from "./ends";
import { arcs, cost, stepFrom, stepTo } from "./graph";
import { Heap } from "./heap";
import {
  allocateLinks,
  FALLS,
  Link,
  LINK_BYTES,
  moves,
  releaseSearch,
  RISES,
  traced,
  treeOf,
  trees,
  zeros,
} from "./residual";

/** The most distances to keep, at 8 bytes each. */
const MOST_KEPT = 2_000_000;

/** For each tree, and one more: the first link of the cheapest steps to each other tree. */
let firstLink = changetype<StaticArray<Link>>(0);
let known = changetype<StaticArray<StaticArray<f64>>>(0);
let reachedBy = changetype<StaticArray<i32>>(0);
let scratch = changetype<StaticArray<f64>>(0);
let heap = changetype<Heap>(0);
let kept = 0;

/** Starts a series of searches. With `backward`, distances will be to the origin instead of from it. */
export function linkTrees(backward: bool): void {
  releaseSearch();
  makeLinks(backward);
}

export function makeLinks(backward: bool): void {
  firstLink = changetype<StaticArray<Link>>(zeros(trees + 1));
  known = changetype<StaticArray<StaticArray<f64>>>(zeros(trees));
  reachedBy = arrayOf<i32>(trees);
  scratch = arrayOf<f64>(trees + 1);
  kept = 0;
  if (trees > 1) linkForward();
  // Grouping the steps by the tree that they enter would read a table down its columns.
  if (trees > 1 && backward) reverseLinks();
  heap = Heap.create();
}

function linkForward(): void {
  const start = zeros(trees + 1);
  groupCrossing(start, changetype<StaticArray<i32>>(0));
  let most = 0;
  for (let tree = 0; tree < trees; tree++) most += min(start[tree], trees);
  for (let tree = 1; tree <= trees; tree++) start[tree] += start[tree - 1];
  let link = allocateLinks(most);
  const before = mark();
  const steps = arrayOf<i32>(start[trees]);
  groupCrossing(start, steps);
  const linkTo = changetype<StaticArray<Link>>(zeros(trees));
  for (let tree = 0; tree < trees; tree++) {
    const own = (firstLink[tree] = link);
    for (let at = start[tree + 1] - 1; at >= start[tree]; at--) {
      const step = steps[at];
      const far = treeOf[stepTo(step)];
      const price = abs(cost[step >> 1]);
      if (changetype<usize>(linkTo[far]) < changetype<usize>(own)) {
        link.set(price, far, step);
        linkTo[far] = link;
        link = link.following;
      } else if (price < linkTo[far].price) linkTo[far].set(price, far, step);
    }
  }
  firstLink[trees] = link;
  release(before);
}

function reverseLinks(): void {
  const first = changetype<usize>(firstLink[0]);
  const bytes = changetype<usize>(firstLink[trees]) - first;
  const before = mark();
  const end = changetype<StaticArray<usize>>(zeros(trees + 1));
  for (let link = firstLink[0]; link != firstLink[trees]; link = link.following) end[link.far] += LINK_BYTES;
  for (let tree = 1; tree <= trees; tree++) end[tree] += end[tree - 1];
  const reversed = allocate(bytes);
  for (let tree = 0; tree < trees; tree++) {
    for (let link = firstLink[tree]; link != firstLink[tree + 1]; link = link.following) {
      end[link.far] -= LINK_BYTES;
      changetype<Link>(reversed + end[link.far]).set(link.price, tree, link.step);
    }
  }
  memory.copy(first, reversed, bytes);
  for (let tree = 0; tree <= trees; tree++) firstLink[tree] = changetype<Link>(first + end[tree]);
  release(before);
}

/** Counts the steps that leave each tree or, given `steps` and where each tree's end, files them from there down. */
function groupCrossing(end: StaticArray<i32>, steps: StaticArray<i32>): void {
  const isCounting = !changetype<usize>(steps);
  for (let stretch = firstStretch; stretch != NO_STRETCH; stretch = stretch.next) {
    for (let arc = stretch.start, last = min(stretch.end, arcs); arc < last; arc++) {
      const from = treeOf[stretch.tail(arc)];
      const to = treeOf[stretch.head(arc)];
      if (from == to) continue;
      if (moves[arc] & RISES) {
        if (isCounting) end[from]++;
        else steps[--end[from]] = 2 * arc;
      }
      if (moves[arc] & FALLS) {
        if (isCounting) end[to]++;
        else steps[--end[to]] = 2 * arc + 1;
      }
    }
  }
}

export function distancesFrom(origin: i32): StaticArray<f64> {
  const count = trees;
  const isKept = kept + count <= MOST_KEPT;
  const distance = isKept ? arrayOf<f64>(count + 1) : scratch;
  for (let tree = 0; tree <= count; tree++) distance[tree] = Infinity;
  distance[origin] = 0;
  reachedBy[origin] = -1;
  for (heap.push(0, origin); heap.size;) {
    const reached = heap.leastKey;
    const tree = heap.pop();
    if (reached > distance[tree]) continue;
    if (changetype<usize>(known[tree])) takeOver(distance, known[tree], reached);
    else followLinks(distance, tree, reached);
  }
  if (isKept) {
    known[origin] = distance;
    kept += count;
  }
  return distance;
}

function followLinks(distance: StaticArray<f64>, tree: i32, reached: f64): void {
  for (let link = firstLink[tree], end = firstLink[tree + 1]; link != end; link = link.following) {
    const through = reached + link.price;
    if (through >= distance[link.far]) continue;
    distance[link.far] = through;
    reachedBy[link.far] = link.step;
    heap.push(through, link.far);
  }
}

/** Two trees at a time, so each list of distances has room for one more. */
function takeOver(distance: StaticArray<f64>, onward: StaticArray<f64>, reached: f64): void {
  const start = f64x2.splat(reached);
  for (let tree = 0, count = trees; tree < count; tree += 2) {
    v128.store(
      addressOf(distance, tree),
      f64x2.pmin(vectorAt(distance, tree), f64x2.add(start, vectorAt(onward, tree))),
    );
  }
  heap.dropStale(distance);
}

/** After one forward search: puts the steps to a tree in `traced`, last first, and returns how many they are. */
export function tracePath(tree: i32): i32 {
  let length = 0;
  for (let step = reachedBy[tree]; step >= 0; step = reachedBy[treeOf[stepFrom(step)]]) traced[length++] = step;
  return length;
}
