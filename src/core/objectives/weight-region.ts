import { dividedBy, nullVector, productTerms } from "../lp/null-vector";
import { cleanSum, type Parts } from "../lp/rounding";
import { unevenlyScaled } from "../refusal";
import { BitSets } from "./bit-sets";

/** A corner of the region, with the limits that meet there: -1 - k for "weight k is 0", otherwise a caller's number. */
interface Corner {
  weights: number[];
  parts?: Parts[];
  limits: number[];
}

/** Prices carry more rounding than one operation leaves, and so do their products. */
const PRODUCT_NOISE = 1e-10;
/** Below this share of its terms, a sum of prices of very different sizes is worked out in parts. */
const DOUBTFUL = 1e-5;

/** The weights, adding up to 1, that satisfy some limits of the form weights · prices ≥ 0 (double description). */
export class WeightRegion {
  /** Multiplications and comparisons so far. */
  work = 0;
  private corners: Corner[];

  /** `pricesInParts` gives a limit's prices in full, where one double each may not hold them. */
  constructor(
    private readonly count: number,
    private readonly pricesInParts?: (limit: number) => Parts[],
  ) {
    const objectives = Array.from({ length: count }, (_, k) => k);
    this.corners = objectives.map((own) => ({
      weights: objectives.map((k) => (k === own ? 1 : 0)),
      parts: pricesInParts && this.rowOf(-1 - own),
      limits: objectives.filter((k) => k !== own).map((k) => -1 - k),
    }));
  }

  get cornerWeights(): number[][] {
    return this.corners.map(({ weights }) => weights);
  }

  /** Returns whether the limit touches the region. One that does not never will, as the region only shrinks. */
  cut(prices: number[], limit: number): boolean {
    const { corners } = this;
    const least = this.leastValue(prices, limit);
    this.work += 2 * corners.length * this.count;
    if (least > 0) return false;
    const values = corners.map((corner) => this.valueAt(corner, prices, limit));
    const kept = corners.filter((_, i) => values[i] >= 0);
    const outsiders = [...corners.keys()].filter((o) => values[o] < 0);
    const sets = outsiders.length ? new BitSets(corners.map(({ limits }) => limits)) : undefined;
    corners.forEach((inside, i) => {
      if (values[i] <= 0) return;
      outsiders.forEach((o) => {
        const mayBeEdge = sets!.countShared(i, o) >= this.count - 2;
        this.work += 10 * this.count + (mayBeEdge ? 300 + 10 * corners.length : 0);
        if (!mayBeEdge || sets!.thirdHasShared(i, o)) return;
        const outside = corners[o];
        const shared = inside.limits.filter((own) => outside.limits.includes(own));
        const weights = inside.weights.map(
          (weight, k) => (values[i] * outside.weights[k] - values[o] * weight) / (values[i] - values[o]),
        );
        kept.push(this.pricesInParts ? this.cornerOf([limit, ...shared]) : { weights, limits: [limit, ...shared] });
      });
    });
    if (least < 0) corners.forEach((corner, i) => values[i] === 0 && corner.limits.push(limit));
    this.corners = kept;
    return true;
  }

  /** Weights that are all positive, from the middle of the region or of its part where a limit's `prices` break even. */
  middle(prices?: number[], limit = 0): number[] | undefined {
    const corners = prices ? this.corners.filter((corner) => this.valueAt(corner, prices, limit) === 0) : this.corners;
    if (!corners.length) return undefined;
    const middle = corners[0].weights.map(
      (_, k) => corners.reduce((total, { weights }) => total + weights[k], 0) / corners.length,
    );
    return middle.every((weight) => weight > 0) ? middle : undefined;
  }

  private rowOf(limit: number): Parts[] {
    if (limit >= 0) return this.pricesInParts!(limit);
    return Array.from({ length: this.count }, (_, k) => (k === -1 - limit ? [1] : []));
  }

  private cornerOf(limits: number[]): Corner {
    const rows = limits.map((limit) => this.rowOf(limit));
    const direction = nullVector(rows, this.count, PRODUCT_NOISE);
    if (!direction) throw unevenlyScaled();
    const parts = dividedBy(direction, cleanSum(direction.flat()));
    return { weights: parts.map((weight) => cleanSum(weight)), parts, limits };
  }

  private leastValue(prices: number[], limit: number): number {
    let least = Infinity;
    for (let at = 0; at < this.corners.length; at++)
      least = Math.min(least, this.valueAt(this.corners[at], prices, limit));
    return least;
  }

  private valueAt({ weights, parts }: Corner, prices: number[], limit: number): number {
    let value = 0;
    let size = 0;
    for (let k = 0; k < weights.length; k++) {
      value += weights[k] * prices[k];
      size += weights[k] * Math.abs(prices[k]);
    }
    if (Math.abs(value) > (parts ? DOUBTFUL : PRODUCT_NOISE) * size) return value;
    if (!parts || size === 0) return 0;
    return cleanSum(productTerms(parts, this.rowOf(limit)), PRODUCT_NOISE);
  }
}
