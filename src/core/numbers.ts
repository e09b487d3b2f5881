const POWERS_OF_TEN = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * Removes rounding noise. `magnitude` is the size of the numbers that `value` was computed from:
 * digits far below it are noise even when `value` itself is small.
 */
export function tidy(value: number, magnitude = 0, digits = 13): number {
  if (value === 0) return 0;
  const size = Math.max(Math.abs(value), magnitude);
  if (!Number.isFinite(size)) return value;
  const decimals = digits - 1 - Math.floor(Math.log10(size));
  if (decimals >= 0 && decimals < POWERS_OF_TEN.length) {
    return Math.round(value * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals] + 0;
  }
  const kept = digits - Math.floor(Math.log10(size)) + Math.floor(Math.log10(Math.abs(value)));
  return kept < 1 ? 0 : Number(value.toPrecision(kept));
}

/** A term below this share of those before it may be lost in their rounding. */
const DWARFED = 1e-7;

/** A sum that keeps small terms beside huge ones that cancel, and drops what is only noise. */
export function carefulSum(terms: ArrayLike<number>): number {
  let [total, lost, largest, least] = [0, 0, 0, Infinity];
  for (let at = 0; at < terms.length; at++) {
    const [term, size] = [terms[at], Math.abs(terms[at])];
    // Neumaier's sum, which carries what each addition rounds off.
    lost += Math.abs(total) >= size ? total - (total + term) + term : term - (total + term) + total;
    total += term;
    if (size > largest) largest = size;
    if (size < least && size > 0) least = size;
  }
  return least >= DWARFED * largest && largest < Infinity ? tidy(total + lost, largest) : sumInOrder(terms);
}

function sumInOrder(terms: ArrayLike<number>): number {
  const descending = Array.from(terms)
    .filter((term) => term !== 0)
    .sort((a, b) => Math.abs(b) - Math.abs(a));
  let total = 0;
  let magnitude = 0;
  for (const term of descending) {
    if (Math.abs(term) < DWARFED * magnitude && Math.abs(total) < 1e-12 * magnitude) total = magnitude = 0;
    total += term;
    magnitude = Math.max(magnitude, Math.abs(term));
  }
  return tidy(total, magnitude);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > largest) largest = Math.abs(values[i]);
  return largest;
}

/** The values without their signs: the same array where none is negative. */
export function magnitudes(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) if (values[i] < 0) return values.map(Math.abs);
  return values;
}

/** The median size of the values that are not zero, or 1 if all are. Long lists are sampled. */
export function typicalMagnitude(values: ArrayLike<number>): number {
  const sample: number[] = [];
  const stride = Math.ceil(values.length / 2003);
  for (let i = 0; i < values.length; i += stride) if (values[i] !== 0) sample.push(Math.abs(values[i]));
  return sample.sort((a, b) => a - b)[(sample.length - 1) >> 1] ?? (largestMagnitude(values) || 1);
}

/** For each share, about the value that this share of `count` values lie below. */
export function sampledQuantiles(count: number, valueAt: (index: number) => number, shares: number[]): number[] {
  const size = shares.length ? Math.min(4096, Math.ceil(32 / Math.min(...shares))) : 0;
  const sample = new Float64Array(size).map((_, i) => valueAt((i * 1_000_003) % count)).sort();
  return shares.map((share) => sample[Math.floor(share * sample.length)]);
}

/** Cost times flow, over the lanes that have a cost. */
export function totalOf(cost: Float64Array, flow: Float64Array): number {
  const terms: number[] = [];
  for (let lane = 0; lane < cost.length; lane++) if (flow[lane] !== 0) terms.push(cost[lane] * flow[lane]);
  return carefulSum(terms);
}

export function indicesUpTo(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const found: number[] = [];
  for (let i = 0; i < count; i++) if (test(i)) found.push(i);
  return new Int32Array(found);
}

/** The positions before `end` whose values are not 0. */
export function nonZeros(values: Float64Array, end = values.length): Int32Array {
  const found: number[] = [];
  for (let at = 0; at < end; at++) if (values[at] !== 0) found.push(at);
  return new Int32Array(found);
}

/** As `filter`, which first gathers a typed array's items in a list of boxed ones. */
export function selected(items: Int32Array, test: (item: number, at: number) => unknown): Int32Array {
  const kept = new Int32Array(items.length);
  let count = 0;
  for (let at = 0; at < items.length; at++) if (test(items[at], at)) kept[count++] = items[at];
  return kept.subarray(0, count);
}

/** `values` followed by zeros, without a copy where it is long enough already. */
export function padded(values: Float64Array, length: number): Float64Array {
  if (values.length >= length) return values;
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}

/** Numbers in (0, 1) from a fixed seed, so that ties break the same way on every run. */
export function repeatableRandom(seed = 1): () => number {
  // In an array, as each new value of a variable would be boxed.
  const state = Float64Array.of(seed);
  return () => {
    // The product modulo 2^31 - 1, as the operator for that is slow on doubles.
    const product = state[0] * 48271;
    const high = Math.floor(product / 2147483648);
    const folded = product - high * 2147483647;
    return (state[0] = folded < 2147483647 ? folded : folded - 2147483647) / 2147483647;
  };
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
