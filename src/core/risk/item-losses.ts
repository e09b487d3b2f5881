import { budgeted, workLeft } from "../integer/budgets";
import { lazy } from "../memo";
import { indicesUpTo, tidy } from "../numbers";
import { type Direction, emptyRanges, type Ranges, type SearchedOptimum } from "../optimum";
import { reportProgress } from "../progress";
import { detoursOf } from "./detour-paths";
import { Lines } from "./lines";
import { roomAt, type Stake } from "./stake";

/** The loss of a plan as one cost moves alone. `at` is a place in the list of items, and `direction` that of the cost. */
export interface ItemLosses {
  limit(at: number, direction: Direction, accepted: number): number;
  lossAt(at: number, cost: number): number;
  /** Where not all can be solved: the places in the list, those first that could lose most by their `move`. */
  order?(move: (at: number) => number): Int32Array;
  /** Only where limits take a search. Otherwise they are safe, and the losses upper bounds. */
  isExact?(at: number): boolean;
}

/** A stretch of costs over which the best plan stays the same: the loss at its start, and its slope outward. */
interface Stretch {
  start: number;
  end: number;
  loss: number;
  slope: number;
}

const lossIn = ({ start, loss, slope }: Stretch, cost: number): number =>
  cost === start || slope === 0 ? loss : Math.max(0, loss + slope * Math.abs(cost - start));

/** Where a stretch, carried on without end, passes the accepted loss. */
const limitIn = ({ start, loss, slope }: Stretch, direction: Direction, accepted: number): number =>
  slope > 0 ? start + (direction * Math.max(0, accepted - loss)) / slope : direction * Infinity;

/** What lies beyond an item's first stretch. */
interface Further {
  limit(item: number, direction: Direction, first: Stretch, accepted: number): number;
  lossAt(item: number, direction: Direction, first: Stretch, cost: number): number;
}

/** For a way to find the stretch that holds a cost, which `reach` gives for any stretch before it. */
const byStretch = (
  stretchWhere: (item: number, direction: Direction, first: Stretch, reach: (own: Stretch) => number) => Stretch,
): Further => ({
  limit(item, direction, first, accepted) {
    const limit = (stretch: Stretch): number => limitIn(stretch, direction, accepted);
    return limit(stretchWhere(item, direction, first, limit));
  },
  lossAt: (item, direction, first, cost) =>
    lossIn(
      stretchWhere(item, direction, first, () => cost),
      cost,
    ),
});

/** No loss grows faster than if the item's whole flow, or all its room, moved at once. */
const atWorst = (stake: Stake): Further =>
  byStretch((item, direction, first) => ({
    start: first.end,
    end: first.end,
    loss: lossIn(first, first.end),
    slope: roomAt(stake, item, -direction),
  }));

/** Finds each item's first stretch from its Type II range, and leaves what lies beyond to `further`. */
function beyondTypeTwo(stake: Stake, items: Int32Array, further: Further, { lowest, highest }: Ranges): ItemLosses {
  const { cost, plan, best, loss, noise } = stake;
  const firstOf = (at: number, direction: Direction): Stretch => {
    const slope = direction * (plan[items[at]] - best.flow[items[at]]);
    const end = (direction > 0 ? highest : lowest)[at];
    return { start: cost[items[at]], end, loss, slope: Math.abs(slope) > noise ? slope : 0 };
  };
  return {
    limit(at, direction, accepted) {
      const first = firstOf(at, direction);
      const limit = limitIn(first, direction, accepted);
      if (direction * limit <= direction * first.end) return limit;
      if (first.slope === 0 && loss >= accepted) return first.end;
      return further.limit(items[at], direction, first, accepted);
    },
    lossAt(at, own) {
      const direction = own > cost[items[at]] ? 1 : -1;
      const first = firstOf(at, direction);
      if (direction * own <= direction * first.end) return lossIn(first, own);
      return further.lossAt(items[at], direction, first, own);
    },
  };
}

/** Where the work may run out: it goes first to the items that could lose most, and `bounded` collects the others. */
function withinBudget(stake: Stake, items: Int32Array, further: Further, bounded: Set<number>): ItemLosses {
  const ranges = stake.best.typeTwo(items);
  return {
    ...beyondTypeTwo(stake, items, further, ranges),
    isExact: (at) => !bounded.has(items[at]),
    order(move) {
      const { lossAt } = beyondTypeTwo(stake, items, atWorst(stake), ranges);
      const most = Float64Array.from(items, (item, at) =>
        Math.max(...[-1, 1].map((way) => lossAt(at, stake.cost[item] + way * move(at)))),
      );
      return indicesUpTo(items.length).sort((a, b) => most[b] - most[a] || a - b);
    },
  };
}

/** Each further detour round the lane starts a new stretch. Off a network, those after the first are paid for. */
function byDetours(stake: Stake, items: Int32Array): ItemLosses {
  const { network, noise } = stake;
  const detours = lazy(() => detoursOf(stake)!);
  const bounded = new Set<number>();
  const further = byStretch((item, direction, first, reach) => {
    const steepest = network ? Infinity : roomAt(stake, item, -direction);
    let stretch = first;
    let cheapest: number | undefined;
    for (const { price, amount } of detours().around(item, direction > 0 ? -1 : 1)) {
      const start = first.end + direction * (price - (cheapest ??= price));
      if (direction * reach(stretch) <= direction * start) break;
      const slope = stretch.slope + amount;
      stretch = { start, end: start, loss: lossIn(stretch, start), slope: Math.abs(slope) > noise ? slope : 0 };
      if (slope >= steepest - noise) break;
      if (network || workLeft() > 0) continue;
      bounded.add(item);
      return { ...stretch, slope: steepest };
    }
    return stretch;
  });
  return network
    ? beyondTypeTwo(stake, items, further, stake.best.typeTwo(items))
    : withinBudget(stake, items, further, bounded);
}

const alone = ({ cost }: Stake, lines: Lines, item: number): Lines =>
  lines.along({ columns: [item], slopes: [1], today: cost[item] });

/**
 * With whole units, the engine finds all the limits in one search. A loss beyond them takes a solve, unless the item can
 * only move all the way. That move also bounds the loss where no work is left.
 */
function bySearch(stake: Stake, best: SearchedOptimum, items: Int32Array, accepted?: number): ItemLosses {
  const lines = new Lines(stake);
  const ranges = accepted === undefined ? undefined : stake.searchRanges!(items, accepted);
  const lossless = accepted === 0 && !best.gap ? ranges : undefined;
  const bounded = new Set<number>();
  return {
    limit: (at, direction) => ranges![direction > 0 ? "highest" : "lowest"][at],
    isExact: (at) => !bounded.has(at) && ranges?.isExact![at] !== 0,
    lossAt(at, cost) {
      const [item, today] = [items[at], stake.cost[items[at]]];
      const end = lossless?.[cost > today ? "highest" : "lowest"][at] ?? today;
      const [beyond, room] = [Math.sign(cost - today) * (cost - end), roomAt(stake, item, today - cost)];
      if (lossless && beyond <= 0) return 0;
      const atMost = stake.loss + best.gap + (beyond && beyond * room);
      if (lossless?.isExact![at] && best.steps()[item] === room) return atMost;
      const isSolved = workLeft() > 0;
      const loss = isSolved ? alone(stake, lines, item).lossAt(cost) : atMost;
      if (isSolved && !lines.isCut) return loss;
      bounded.add(at);
      return Math.min(loss, atMost);
    },
  };
}

/** A pooled cost takes a solve of all products and periods. Once those are spent, losses are bounded. */
function byPools(stake: Stake, items: Int32Array, mostSolves: number): ItemLosses {
  const lines = new Lines(stake);
  const bounded = new Set<number>();
  const bounds = atWorst(stake);
  const isSpent = (item: number): boolean => (lines.solves >= mostSolves || workLeft() <= 0) && !!bounded.add(item);
  const solved = (item: number, ask: (own: Lines) => number): number => {
    const answer = ask(alone(stake, lines, item));
    if (lines.isCut) bounded.add(item);
    return answer;
  };
  const further: Further = {
    limit(item, direction, first, accepted) {
      const safe = bounds.limit(item, direction, first, accepted);
      if (isSpent(item)) return safe;
      const limit = solved(item, (own) => own.limit(direction, accepted));
      return lines.isCut ? direction * Math.max(direction * safe, direction * limit) : limit;
    },
    lossAt(item, direction, first, cost) {
      const atMost = bounds.lossAt(item, direction, first, cost);
      if (isSpent(item)) return atMost;
      const loss = solved(item, (own) => own.lossAt(cost));
      return lines.isCut ? Math.min(atMost, loss) : loss;
    },
  };
  return withinBudget(stake, items, further, bounded);
}

/** `accepted` is the loss at which limits will be asked for, if any will. */
export function itemLosses(stake: Stake, items: Int32Array, accepted?: number): ItemLosses {
  if (!stake.best.hasPrices) return bySearch(stake, stake.best, items, accepted);
  return stake.mostSolves ? byPools(stake, items, stake.mostSolves) : byDetours(stake, items);
}

/** For each item, the costs at which the plan loses at most `accepted` while all other costs stay. */
export function acceptedRanges(stake: Stake, items: Int32Array, accepted: number): Ranges {
  if (stake.searchRanges) return stake.searchRanges(items, accepted);
  const losses = itemLosses(stake, items);
  const ranges = emptyRanges(items.length);
  const order = losses.order?.((at) => 0.1 * Math.abs(stake.cost[items[at]]));
  budgeted("ranges", stake.equations.system, () => {
    for (let done = 0; done < items.length; done++) {
      reportProgress("Finding each cost's range", done, items.length);
      const at = order?.[done] ?? done;
      ranges.lowest[at] = tidy(losses.limit(at, -1, accepted), 0, 12);
      ranges.highest[at] = tidy(losses.limit(at, 1, accepted), 0, 12);
    }
  });
  const isExact = order && Uint8Array.from(items, (_, at) => Number(losses.isExact!(at)));
  return isExact?.includes(0) ? { ...ranges, isExact } : ranges;
}
