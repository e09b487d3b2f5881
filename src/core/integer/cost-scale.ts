// HiGHS's tolerances are absolute, so a prohibitive cost must not set the unit in which the others are counted.
import { largestMagnitude, typicalMagnitude } from "../numbers";

const TYPICAL_COST = 64;
const LARGEST_COST = 1e14;
/** In the unit, a cost is lowered to this. Beside it HiGHS still tells the ordinary costs apart. */
const PROHIBITIVE = 1e9;
/** Sizes this many times apart are of different kinds. */
const GAP = 1e3;

/** The median of the costs below the first wide gap. Most lanes of a sparse table can lie above it. */
function ordinaryCost(cost: Float64Array): number {
  const sizes = cost.map(Math.abs).sort();
  const given = sizes.subarray(sizes.lastIndexOf(0) + 1);
  const fewest = Math.max(2, given.length / 50);
  const gap = given.findIndex((size, at) => at >= fewest && size > GAP * given[at - 1]);
  return typicalMagnitude(gap < 0 ? cost : given.subarray(0, gap));
}

/**
 * The size of a unit for some costs, and the most that any is counted as. Lowering the cost of a column that cannot be
 * negative keeps every bound true. No cost up to `needed` is lowered.
 */
export function costScaleOf(cost: Float64Array, lower: Float64Array, needed: number): { size: number; most: number } {
  const kept = Math.max(needed, largestMagnitude(cost.filter((own, column) => own < 0 || lower[column] < 0)));
  const size = Math.max(ordinaryCost(cost) / TYPICAL_COST, kept / LARGEST_COST);
  return { size, most: Math.max(PROHIBITIVE * size, GAP * kept) };
}
