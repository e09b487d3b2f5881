import { lazy } from "../memo";
import { tidy } from "../numbers";
import { type Direction, emptyRanges, type PricedOptimum, type Ranges, roomFor, takeReroute } from "../optimum";
import { reportProgress } from "../progress";
import { DetourPaths } from "./detour-paths";
import { Lines } from "./lines";
import { rivalAt, type Stake } from "./stake";

/** The loss of a plan as one cost moves alone. `at` is a place in the list of items, and `direction` that of the cost. */
export interface ItemLosses {
  limit(at: number, direction: Direction, accepted: number): number;
  lossAt(at: number, cost: number): number;
  /** Only where limits take a search. Otherwise they are safe, and may be nearer than the true ones. */
  isExact?(at: number, accepted: number): boolean;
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

/** Finds each item's first stretch from its Type II range, and leaves what lies beyond to `further`. */
function beyondTypeTwo(
  stake: Stake,
  items: Int32Array,
  further: {
    limit(item: number, direction: Direction, first: Stretch, accepted: number): number;
    lossAt(item: number, direction: Direction, first: Stretch, cost: number): number;
  },
): ItemLosses {
  const { cost, plan, best, loss, noise } = stake;
  const { lowest, highest } = best.typeTwo(items);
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

/** On a network, each further detour round the lane starts a new stretch. */
function byDetours(stake: Stake, best: PricedOptimum, items: Int32Array): ItemLosses {
  const paths = lazy(() => new DetourPaths(stake.network!(), best));
  function stretchWhere(item: number, direction: Direction, first: Stretch, reach: (own: Stretch) => number): Stretch {
    let stretch = first;
    let cheapest: number | undefined;
    for (const { price, amount } of paths().around(item, direction > 0 ? -1 : 1)) {
      const start = first.end + direction * (price - (cheapest ??= price));
      if (direction * reach(stretch) <= direction * start) break;
      const slope = stretch.slope + amount;
      stretch = { start, end: start, loss: lossIn(stretch, start), slope: Math.abs(slope) > stake.noise ? slope : 0 };
    }
    return stretch;
  }
  return beyondTypeTwo(stake, items, {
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
}

const alone = ({ cost }: Stake, lines: Lines, item: number): Lines =>
  lines.along({ columns: [item], slopes: [1], today: cost[item] });

/** In a linear program, the cheapest reroute settles an item that it takes all the way. Others need solves. */
function byReroutes(stake: Stake, items: Int32Array): ItemLosses {
  const { best, noise } = stake;
  const lines = new Lines(stake);
  function lastStretch(item: number, direction: Direction, first: Stretch): Stretch | undefined {
    alone(stake, lines, item);
    const reroute = best.cheapestReroute(item, direction > 0 ? -1 : 1)?.reroute;
    if (!reroute) return undefined;
    const flow = roomFor(reroute, best) < Infinity ? takeReroute(reroute, best) : undefined;
    if (flow) lines.know(rivalAt(stake, flow));
    const { least, most } = stake.reach();
    if (flow && Math.abs(flow[item] - (direction > 0 ? least : most)[item]) > noise) return undefined;
    const slope = flow ? direction * (stake.plan[item] - flow[item]) : Infinity;
    return { start: first.end, end: first.end, loss: lossIn(first, first.end), slope: slope > noise ? slope : 0 };
  }
  return beyondTypeTwo(stake, items, {
    limit(item, direction, first, accepted) {
      const last = lastStretch(item, direction, first);
      return last ? limitIn(last, direction, accepted) : lines.limit(direction, accepted);
    },
    lossAt(item, direction, first, cost) {
      const last = lastStretch(item, direction, first);
      return last && last.slope > 0 ? lossIn(last, cost) : lines.lossAt(cost);
    },
  });
}

/** With whole units, the engine finds all the limits in one search. A loss takes a solve. */
function bySearch(stake: Stake, items: Int32Array): ItemLosses {
  const lines = new Lines(stake);
  let found: { accepted: number; ranges: Ranges } | undefined;
  const rangesAt = (accepted: number): Ranges =>
    (found = found?.accepted === accepted ? found : { accepted, ranges: stake.searchRanges!(items, accepted) }).ranges;
  return {
    limit: (at, direction, accepted) => rangesAt(accepted)[direction > 0 ? "highest" : "lowest"][at],
    isExact: (at, accepted) => rangesAt(accepted).isExact![at] === 1,
    lossAt(at, cost) {
      const known = found?.accepted === 0 ? found.ranges : undefined;
      return known && cost >= known.lowest[at] && cost <= known.highest[at]
        ? 0
        : alone(stake, lines, items[at]).lossAt(cost);
    },
  };
}

export function itemLosses(stake: Stake, items: Int32Array): ItemLosses {
  if (!stake.best.hasPrices) return bySearch(stake, items);
  return stake.network ? byDetours(stake, stake.best, items) : byReroutes(stake, items);
}

/** For each item, the costs at which the plan loses at most `accepted` while all other costs stay. */
export function acceptedRanges(stake: Stake, items: Int32Array, accepted: number): Ranges {
  if (stake.searchRanges) return stake.searchRanges(items, accepted);
  const losses = itemLosses(stake, items);
  const ranges = emptyRanges(items.length);
  for (let at = 0; at < items.length; at++) {
    reportProgress("Finding each cost's range", at, items.length);
    ranges.lowest[at] = tidy(losses.limit(at, -1, accepted), 0, 12);
    ranges.highest[at] = tidy(losses.limit(at, 1, accepted), 0, 12);
  }
  return ranges;
}
