import { pricedFor } from "./needs-prices";
import { indicesUpTo } from "./numbers";
import { type Optimum, type PricedOptimum, type Reroute, weightOf } from "./optimum";

export const BAND_METHODS = ["symmetric", "widest", "arsham"] as const;
export type BandMethod = (typeof BAND_METHODS)[number];

/** For each lane, how many times its weight its cost may fall and rise while all the others move too. */
export interface Shares {
  down: Float64Array;
  up: Float64Array;
}

export const symmetricShares = (lanes: number, tolerance: number): Shares => ({
  down: new Float64Array(lanes).fill(tolerance),
  up: new Float64Array(lanes).fill(tolerance),
});

/** A reroute that no varying cost touches still holds its lanes where they are, so its ratio stays finite. */
function forEachRatio(
  optimum: PricedOptimum,
  weight: Float64Array,
  visit: (reroute: Reroute, ratio: number) => void,
): void {
  optimum.forEachBasicReroute((reroute, price) =>
    visit(reroute, weightOf(reroute, weight) > 0 ? price / weightOf(reroute, weight) : Number.MAX_VALUE),
  );
}

/** Each move is limited only by the reroutes that it makes more attractive. */
function widest(optimum: PricedOptimum, weight: Float64Array): Shares {
  const shares = symmetricShares(weight.length, Infinity);
  forEachRatio(optimum, weight, ({ columns, changes }, ratio) => {
    for (let i = 0; i < columns.length; i++) {
      const limited = changes[i] > 0 ? shares.down : shares.up;
      if (ratio < limited[columns[i]]) limited[columns[i]] = ratio;
    }
  });
  return shares;
}

/** Each move is limited by every reroute but those that it makes less attractive. */
function arsham(optimum: PricedOptimum, weight: Float64Array): Shares {
  let weakest: Reroute = { columns: [], changes: [] };
  let least = Infinity;
  forEachRatio(optimum, weight, (reroute, ratio) => {
    if (ratio < least) [weakest, least] = [reroute, ratio];
  });
  const limits = weakest.columns.map(() => Infinity);
  forEachRatio(optimum, weight, ({ columns, changes }, ratio) => {
    weakest.columns.forEach((column, i) => {
      if (ratio < limits[i] && !(changes[columns.indexOf(column)] * weakest.changes[i] > 0)) limits[i] = ratio;
    });
  });
  const shares = symmetricShares(weight.length, least);
  weakest.columns.forEach((column, i) => ((weakest.changes[i] > 0 ? shares.up : shares.down)[column] = limits[i]));
  return shares;
}

export function bandShares(best: Optimum, weight: Float64Array, method: BandMethod, tolerance: number): Shares {
  const lanes = weight.length;
  if (method === "symmetric") return symmetricShares(lanes, tolerance);
  const optimum = pricedFor("forEachBasicReroute", best);
  if (!optimum.isDegenerate()) return method === "widest" ? widest(optimum, weight) : arsham(optimum, weight);
  // The ratios of a degenerate basis are not those of true reroutes. What stays safe is the
  // symmetric band, opened wherever no reroute at all gains from the move.
  const shares = symmetricShares(lanes, Math.min(tolerance, Number.MAX_VALUE));
  if (method === "arsham") return shares;
  const { lowest, highest } = optimum.typeTwo(indicesUpTo(lanes));
  for (let lane = 0; lane < lanes; lane++) {
    if (lowest[lane] === -Infinity) shares.down[lane] = Infinity;
    if (highest[lane] === Infinity) shares.up[lane] = Infinity;
  }
  return shares;
}
