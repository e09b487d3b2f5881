/** A corner of the region, with the limits that meet there: -1 - k for "weight k is 0", otherwise a caller's number. */
interface Corner {
  weights: number[];
  limits: number[];
}

/** The weights, adding up to 1, that satisfy some limits of the form weights · prices ≥ 0 (double description). */
export class WeightRegion {
  private corners: Corner[];

  /** `noise` is the rounding in each objective's prices. */
  constructor(private readonly noise: number[]) {
    const objectives = [...noise.keys()];
    this.corners = objectives.map((own) => ({
      weights: objectives.map((k) => (k === own ? 1 : 0)),
      limits: objectives.filter((k) => k !== own).map((k) => -1 - k),
    }));
  }

  /** Returns whether the limit touches the region. One that does not never will, as the region only shrinks. */
  cut(prices: number[], limit: number): boolean {
    const { corners } = this;
    const least = this.leastValue(prices);
    if (least >= 0) return least === 0;
    const values = corners.map((corner) => this.valueAt(corner, prices));
    const kept = corners.filter((_, i) => values[i] >= 0);
    corners.forEach((inside, i) => {
      corners.forEach((outside, o) => {
        if (!(values[i] > 0 && values[o] < 0)) return;
        const shared = inside.limits.filter((own) => outside.limits.includes(own));
        const isEdge = corners.every(
          (other) => other === inside || other === outside || !shared.every((own) => other.limits.includes(own)),
        );
        if (!isEdge) return;
        const weights = inside.weights.map(
          (weight, k) => (values[i] * outside.weights[k] - values[o] * weight) / (values[i] - values[o]),
        );
        kept.push({ weights, limits: [...shared, limit] });
      });
    });
    corners.forEach((corner, i) => values[i] === 0 && corner.limits.push(limit));
    this.corners = kept;
    return true;
  }

  /** Weights that are all positive, from the middle of the region or of its part where `prices` break even. */
  middle(prices?: number[]): number[] | undefined {
    if (prices && this.leastValue(prices) > 0) return undefined;
    const corners = this.corners.filter((corner) => !prices || this.valueAt(corner, prices) === 0);
    const middle = this.noise.map(
      (_, k) => corners.reduce((total, { weights }) => total + weights[k], 0) / corners.length,
    );
    return middle.every((weight) => weight > 1e-11) ? middle : undefined;
  }

  private leastValue(prices: number[]): number {
    let least = Infinity;
    for (let at = 0; at < this.corners.length; at++) least = Math.min(least, this.valueAt(this.corners[at], prices));
    return least;
  }

  private valueAt({ weights }: Corner, prices: number[]): number {
    let value = 0;
    let noise = 0;
    for (let k = 0; k < weights.length; k++) {
      value += weights[k] * prices[k];
      noise += weights[k] * (this.noise[k] + 1e-10 * Math.abs(prices[k]));
    }
    return Math.abs(value) > noise ? value : 0;
  }
}
