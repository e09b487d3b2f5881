import { asOneOf, budgeted } from "../integer/budgets";
import { tidy } from "../numbers";
import { type Direction, type PricedOptimum, roomFor } from "../optimum";
import { reportProgress } from "../progress";
import { itemLosses, type ItemLosses } from "./item-losses";
import { Lines } from "./lines";
import type { Stake } from "./stake";

/** What happens when all the costs of a group move by one share. No limit is `±Infinity`. */
export interface Exposure {
  lowestChange?: number;
  highestChange?: number;
  lossIfLower: number;
  lossIfHigher: number;
  /** Only where it takes a search: `false` if that ran out, so that the true changes may be larger and the losses smaller. */
  isExact?: boolean;
}

/** How one group's loss is found. Changes are counted in steps, which by default are today's costs. */
interface GroupLoss {
  limit(direction: Direction): number;
  lossAt(change: number): number;
  isExact(): boolean;
}

/** The first change at which a reroute of the basis pays, and the first at which one pays that has room to be taken. */
interface Breakpoint {
  safe: number;
  real: number;
}

/** Below this many groups, solves are quicker than reading every reroute of the basis. */
const FEWEST_FOR_BASIS = 4;

/** One pass over the reroutes of the basis serves all groups. For each, the breakpoint below and the one above. */
function breakpointsOf(
  { noise }: Stake,
  best: PricedOptimum,
  groups: Int32Array[],
  step: Float64Array,
): Breakpoint[][] {
  const groupOf = new Int32Array(best.flow.length).fill(-1);
  groups.forEach((columns, group) => columns.forEach((column) => (groupOf[column] = group)));
  const breakpoints = groups.map(() => [0, 1].map(() => ({ safe: Infinity, real: Infinity })));
  const [slope, size] = [new Float64Array(groups.length), new Float64Array(groups.length)];
  best.forEachBasicReroute((reroute, price) => {
    const { columns, changes } = reroute;
    for (let at = 0; at < columns.length; at++) {
      if (groupOf[columns[at]] < 0) continue;
      slope[groupOf[columns[at]]] += step[columns[at]] * changes[at];
      size[groupOf[columns[at]]] += Math.abs(step[columns[at]] * changes[at]);
    }
    for (let at = 0; at < columns.length; at++) {
      const group = groupOf[columns[at]];
      if (group < 0) continue;
      if (Math.abs(slope[group]) > 1e-11 * size[group]) {
        const breakpoint = breakpoints[group][slope[group] > 0 ? 0 : 1];
        const change = price / Math.abs(slope[group]);
        if (change < breakpoint.safe) breakpoint.safe = change;
        if (change < breakpoint.real && roomFor(reroute, best) > noise) breakpoint.real = change;
      }
      slope[group] = size[group] = 0;
    }
  });
  return breakpoints;
}

function ofGroups(
  stake: Stake,
  groups: Int32Array[],
  accepted: number,
  step: Float64Array,
): (group: number) => GroupLoss {
  const lines = new Lines(stake);
  const { best } = stake;
  const readsBasis = best.hasPrices && stake.loss === 0 && groups.length >= FEWEST_FOR_BASIS;
  const breakpoints = readsBasis ? breakpointsOf(stake, best, groups, step) : undefined;
  return (group) => {
    const columns = groups[group];
    lines.along({ columns, slopes: Float64Array.from(columns, (column) => step[column]), today: 1 });
    const breakpoint = (direction: number): Breakpoint | undefined => breakpoints?.[group][direction > 0 ? 1 : 0];
    return {
      limit(direction) {
        const { safe, real } = breakpoint(direction) ?? { safe: 0, real: Infinity };
        if (safe === Infinity || (accepted === 0 && safe >= real * (1 - 1e-12))) return tidy(direction * safe, 0, 12);
        const guess = accepted === 0 ? 1 + direction * real : undefined;
        const limit = lines.limit(direction, accepted, guess) - 1;
        return tidy(lines.isCut ? direction * Math.max(safe, direction * limit) : limit, 1);
      },
      lossAt: (change) => (Math.abs(change) <= (breakpoint(change)?.safe ?? -1) ? 0 : lines.lossAt(1 + change)),
      isExact: () => !lines.isCut,
    };
  };
}

function ofItems(
  stake: Stake,
  items: Int32Array,
  losses: ItemLosses,
  accepted: number | undefined,
  step: Float64Array,
): (at: number) => GroupLoss {
  return (at) => {
    const [cost, slope] = [stake.cost[items[at]], step[items[at]]];
    return {
      limit(direction) {
        if (slope === 0) return direction * Infinity;
        return tidy(
          losses.limit(at, direction * slope > 0 ? 1 : -1, accepted ?? 0) / slope - cost / slope,
          Math.abs(cost / slope),
        );
      },
      lossAt: (change) => losses.lossAt(at, slope === cost ? cost * (1 + change) : cost + slope * change),
      isExact: () => losses.isExact?.(at) ?? true,
    };
  };
}

/**
 * For each group of columns: its losses at minus and plus `share`, and the changes that lose at most `accepted`, if it is given.
 * `step` is how far each cost moves in a change of 1.
 */
export function exposures(
  stake: Stake,
  groups: Int32Array[],
  share: number,
  accepted?: number,
  step = stake.cost,
): Exposure[] {
  const items = groups.every((columns) => columns.length === 1)
    ? Int32Array.from(groups, (columns) => columns[0])
    : undefined;
  const losses = items && itemLosses(stake, items, accepted);
  const lossOf = losses ? ofItems(stake, items, losses, accepted, step) : ofGroups(stake, groups, accepted ?? 0, step);
  const order = losses?.order?.((at) => share * Math.abs(step[items![at]]));
  const exposureOf = (group: number): Exposure => {
    const { limit, lossAt, isExact } = lossOf(group);
    // The losses come before the limits, which start from the rivals that those found.
    const [lossIfLower, lossIfHigher] = [lossAt(-share), lossAt(share)];
    const [lowestChange, highestChange] = accepted === undefined ? [] : [limit(-1), limit(1)];
    return { lowestChange, highestChange, lossIfLower, lossIfHigher, isExact: isExact() };
  };
  const all = new Array<Exposure>(groups.length);
  budgeted("exposure", stake.equations.system, () =>
    groups.forEach((_, done) => {
      reportProgress("Moving each group's rates", done, groups.length);
      const group = order?.[done] ?? done;
      all[group] = asOneOf(groups.length - done, () => exposureOf(group));
    }),
  );
  // With prices, exactness is only worth a word where some answer lacks it.
  if (stake.hasPrices && all.every(({ isExact }) => isExact)) for (const own of all) own.isExact = undefined;
  return all;
}
