import type { Selection } from "../lp/matrix";
import type { Pivots } from "../lp/pivots";
import type { Prices } from "../lp/prices";
import { lazy } from "../memo";
import { indicesUpTo, sampledQuantiles, selected } from "../numbers";

const WATCHED_PER_ROW = 5;
const SHORTLISTED_PER_ROW = 2.5;
const LEAST_WATCHED_SHARE = 0.04;
/** How a change of the weights counts beside a change of the rows' prices. */
const WEIGHT_SHARE = 0.5;

export interface Watched extends Selection {
  /** By objective, in the order of `columns`. */
  costs: Float64Array[];
  /** 1 for a column that can be full, and so may enter the basis by falling. */
  isCapped: Uint8Array;
}

function areWithin(margin: number, now: ArrayLike<number>, before: ArrayLike<number>): boolean {
  for (let i = 0; i < now.length; i++) if (!(Math.abs(now[i] - before[i]) < margin)) return false;
  return true;
}

/** The columns that are nearest to a tie at some weights. Until weights and prices drift by `margin`, no other can tie. */
interface Anchor {
  weights: number[];
  duals: Float64Array;
  margin: number;
  watched: Watched;
}

/** Spares the pricing of columns that are far from a tie, by a wide list of the others and a short one drawn from it. */
export class Watchlist {
  private readonly every: Watched;
  /** The wide list, then the short one, as far as they hold. */
  private readonly anchors: Anchor[] = [];
  /** By objective: room for the reduced costs of the watched columns. */
  private readonly reduced: Float64Array[];

  /** Weights are for the costs divided by `scales`. */
  constructor(
    private readonly pivots: Pivots,
    private readonly prices: Prices[],
    private readonly scales: number[],
  ) {
    this.every = this.select(indicesUpTo(pivots.matrix.columns));
    this.reduced = prices.map(() => new Float64Array(pivots.matrix.columns));
  }

  get watched(): Watched {
    return this.anchors.at(-1)?.watched ?? this.every;
  }

  /** How many columns would be watched without the short list. */
  get width(): number {
    return (this.anchors[0]?.watched ?? this.every).columns.length;
  }

  get isShort(): boolean {
    return this.anchors.length > 1;
  }

  /** By objective: the reduced costs of the watched columns, in their order. The next call overwrites them. */
  price(): Float64Array[] {
    const { watched, reduced } = this;
    this.prices.forEach((own, k) => own.list(watched, watched.costs[k], reduced[k]));
    return reduced;
  }

  /** Whether the columns that are left out are still far from a tie at each of these weights. If not, more are watched. */
  holdsAt(corners: number[][]): boolean {
    const { anchors } = this;
    if (!anchors.length) return true;
    const holds = corners.every((weights) => {
      const duals = lazy(() => this.dualsAt(weights));
      return anchors.every(
        (since) =>
          areWithin(WEIGHT_SHARE * since.margin, weights, since.weights) &&
          areWithin(since.margin, duals(), since.duals),
      );
    });
    if (!holds) anchors.pop();
    return holds;
  }

  /** Draws the lists that are missing, at these weights. */
  narrowAt(weights: number[]): void {
    const { anchors } = this;
    const { matrix } = this.pivots;
    if (!anchors.length)
      this.draw(weights, Math.max(LEAST_WATCHED_SHARE, (WATCHED_PER_ROW * matrix.rows) / matrix.columns));
    // With fewer columns or more objectives, pricing is not what takes the time.
    const isLong = LEAST_WATCHED_SHARE * matrix.columns > 3 * SHORTLISTED_PER_ROW * matrix.rows;
    if (anchors.length !== 1 || !isLong || weights.length > 3) return;
    const { work } = matrix;
    this.draw(weights, (SHORTLISTED_PER_ROW * matrix.rows) / this.width);
    matrix.work = work;
  }

  private draw(weights: number[], share: number): void {
    if (share > 0.4) return;
    const { columns } = this.watched;
    const distance = this.distancesAt(weights);
    this.pivots.matrix.work += 12 * weights.length * columns.length;
    const [limit] = sampledQuantiles(columns.length, (n) => distance[n], [share]);
    const watched = this.select(selected(columns, (_, n) => distance[n] <= limit));
    this.anchors.push({ weights, duals: this.dualsAt(weights), margin: 0.99 * limit, watched });
  }

  /** For each watched column, how far weights and prices must drift before it can tie. */
  private distancesAt(weights: number[]): Float64Array {
    const { scales } = this;
    const { rowScale } = this.pivots.matrix;
    const { slotOf } = this.pivots.basis;
    const { columns, start, row, value, costs } = this.watched;
    const reduced = this.price();
    const distance = new Float64Array(columns.length);
    for (let n = 0; n < columns.length; n++) {
      if (slotOf[columns[n]] >= 0) continue;
      let price = 0;
      let sway = 0;
      for (let k = 0; k < scales.length; k++) {
        price += (weights[k] * reduced[k][n]) / scales[k];
        sway += (WEIGHT_SHARE * Math.abs(costs[k][n])) / scales[k];
      }
      for (let at = start[n]; at < start[n + 1]; at++) sway += Math.abs(value[at]) * rowScale[row[at]];
      distance[n] = Math.abs(price) / (sway || 1);
    }
    return distance;
  }

  private select(columns: Int32Array): Watched {
    const { matrix, upper } = this.pivots;
    // Field by field: a spread would give each list a shape of its own, and the hot loops would be compiled again.
    const { start, row, value } = matrix.select(columns);
    return {
      columns,
      start,
      row,
      value,
      costs: this.prices.map(({ cost }) => new Float64Array(columns).map((j) => cost[j] ?? 0)),
      isCapped: new Uint8Array(columns.length).map((_, n) => Number(upper[columns[n]] < Infinity)),
    };
  }

  private dualsAt(weights: number[]): Float64Array {
    const { matrix } = this.pivots;
    const duals = new Float64Array(matrix.rows);
    this.prices.forEach((own, k) => own.addDuals(duals, weights[k] / this.scales[k]));
    for (let i = 0; i < duals.length; i++) duals[i] /= matrix.rowScale[i];
    matrix.work += 3 * matrix.rows * weights.length;
    return duals;
  }
}
