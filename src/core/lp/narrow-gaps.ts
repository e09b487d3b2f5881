const WIDEST_GAP = 1e5;

/**
 * Brings costs like 1e32 down to 1e5 times the next smaller cost. They still outweigh all the smaller
 * ones together, so the same reroutes win, and answers are then priced with the real costs.
 * Returns the same arrays if there is no such gap.
 */
export function narrowGaps(lists: Float64Array[]): Float64Array[] {
  let [smallest, largest] = [Infinity, 0];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      largest = Math.max(largest, Math.abs(list[i]));
      if (list[i] !== 0) smallest = Math.min(smallest, Math.abs(list[i]));
    }
  }
  if (largest <= WIDEST_GAP * smallest) return lists;
  const sizes = Float64Array.from(new Set(lists.flatMap((list) => [...list].map(Math.abs)))).sort();
  const tiers = [{ from: 0, factor: 1 }];
  for (let i = 1; i < sizes.length; i++) {
    if (sizes[i - 1] === 0 || sizes[i] <= WIDEST_GAP * sizes[i - 1]) continue;
    tiers.unshift({ from: sizes[i], factor: (tiers[0].factor * WIDEST_GAP * sizes[i - 1]) / sizes[i] });
  }
  if (tiers.length === 1) return lists;
  return lists.map((list) => list.map((value) => value * tiers.find((tier) => Math.abs(value) >= tier.from)!.factor));
}
