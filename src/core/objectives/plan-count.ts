import { type Fingerprint, fingerprintToggle } from "../fingerprint";
import { LIMITS } from "../limits";
import type { Pivots } from "../lp/pivots";
import { Prices } from "../lp/prices";
import { largestMagnitude, repeatableRandom } from "../numbers";
import { attempt } from "../refusal";
import { weightedSum } from "./compromise";
import { Watchlist } from "./watchlist";

/** A plan counts only if it is the best along this share of a line, which rounding could not fake. */
const LEAST_STRETCH = 1e-8;
/** A flow counts as off its bounds only by this many times its rounding. */
const CLEAR = 1e4;
/** Prices and flows that are carried through pivots gather rounding, so they are worked out afresh this often. */
const FRESH_EVERY = 40;
const STALLS_PER_ROW = 20;
/** A weighted sum would lose the small costs of an objective that spans more, and beaten plans would seem to tie. */
const WIDEST_SPAN = 1e6;
/** The count's pace is judged as if it had found at least this many plans. */
const FEW_PLANS = 200;

/** The pace at which a count of `most` plans takes a quarter of the work that a listing may. */
const workPerPlan = (most: number): number => LIMITS.frontierWork / most / 4;

function isTooWide(cost: Float64Array, scale: Float64Array): boolean {
  const sizes = cost.map((own, j) => Math.abs(own) * scale[j]);
  const largest = largestMagnitude(sizes);
  return sizes.some((size) => size > 0 && size * WIDEST_SPAN < largest);
}

const [EMPTY, USED, FULL] = [0, 1, 2];

/** The part of a line on which a basis is optimal, and the column that pays beyond it, or -1 if the line ends first. */
interface Stretch {
  from: number;
  to: number;
  entering: number;
}

/** The parametric simplex along straight lines of weights. It needs no region of weights, so a step is cheap. */
class LineCount {
  private readonly found = new Set<Fingerprint>();
  /** How often a plan was met again. */
  private repeats = 0;
  private readonly toggle: ReturnType<typeof fingerprintToggle>;
  /** A plan is known by which columns it uses and which are full. */
  private key: Fingerprint = 0;
  private readonly pattern: Uint8Array;
  private readonly workBefore: number;

  constructor(
    private readonly pivots: Pivots,
    private readonly most: number,
  ) {
    const { columns, work } = pivots.matrix;
    this.toggle = fingerprintToggle(2 * columns);
    this.pattern = new Uint8Array(columns);
    this.workBefore = work;
    pivots.prices.setCost(new Float64Array(0));
    for (let j = 0; j < columns; j++) this.notice(j);
  }

  get hasMore(): boolean {
    return this.found.size > this.most;
  }

  /** Whether lines still find new plans. Repeats are worth more near `most`, and where more objectives slow the listing. */
  isFruitful(objectives: number): boolean {
    const { size } = this.found;
    return this.repeats < 20 + size * (0.3 + ((objectives - 2) * size) / this.most);
  }

  private get isAffordable(): boolean {
    return this.pivots.matrix.work - this.workBefore < workPerPlan(this.most) * Math.max(this.found.size, FEW_PLANS);
  }

  /** Goes from the best plan for one list of costs to that for another. Returns whether it got there. */
  follow(ends: Float64Array[]): boolean {
    const { pivots, found } = this;
    const { basis, value, upper, matrix } = pivots;
    const prices = ends.map((cost) => new Prices(basis).setCost(cost));
    const watchlist = new Watchlist(pivots, prices, [1, 1]);
    for (let point = 0, steps = 0, stalls = 0, last = -1; stalls++ <= STALLS_PER_ROW * matrix.rows; steps++) {
      if (steps % FRESH_EVERY === 0) {
        for (const own of prices) own.refresh();
        if (!this.settles()) return false;
      }
      const { from, to, entering } = this.stretchFrom(point, watchlist);
      if (to - from > LEAST_STRETCH && this.key !== last) {
        if (found.has(this.key)) this.repeats++;
        found.add((last = this.key));
        stalls = 0;
      }
      if (this.hasMore || !this.isAffordable) return false;
      if (entering < 0) return true;
      point = Math.max(point, to);
      // A list that is drawn from a basis which is not optimal could leave out a column that pays.
      if (from <= to) watchlist.narrowAt([1 - point, point]);
      const direction = value[entering] < upper[entering] ? 1 : -1;
      const stop = pivots.ratioTest(entering, direction);
      if (stop.step === Infinity) return false;
      const moved = stop.step > 0 ? pivots.rerouteOf(entering, direction).columns : [];
      if (stop.slot >= 0) for (const own of prices) own.anticipate(stop.slot, entering);
      pivots.advance(entering, direction, stop);
      if (!moved.every((j) => this.notice(j)) && !(this.settles() && moved.every((j) => this.notice(j)))) return false;
    }
    return false;
  }

  private stretchFrom(point: number, watchlist: Watchlist): Stretch {
    const { basis, value, lower, upper, matrix } = this.pivots;
    const { columns, isCapped } = watchlist.watched;
    const [first, last] = watchlist.price();
    let from = point;
    let to = 1;
    let entering = -1;
    for (let n = 0; n < columns.length; n++) {
      const j = columns[n];
      const way = isCapped[n] && value[j] >= upper[j] ? -1 : 1;
      const price = way * first[n];
      const slope = way * (last[n] - first[n]);
      if (price + (slope > 0 ? from : to) * slope >= 0 || basis.slotOf[j] >= 0 || lower[j] === upper[j]) continue;
      if (slope > 0) from = -price / slope;
      else {
        to = slope < 0 ? -price / slope : -Infinity;
        entering = j;
      }
    }
    matrix.work += 15 * columns.length;
    const ends = [point, Math.max(point, to)].map((at) => [1 - at, at]);
    return watchlist.holdsAt(ends) ? { from, to, entering } : this.stretchFrom(point, watchlist);
  }

  /** Works out the flows afresh. Returns whether all of them are clear. */
  private settles(): boolean {
    this.pivots.settle();
    return this.pivots.basis.basic.every((j) => this.notice(j));
  }

  /** Brings a column's part of the key up to date. Returns whether it is at a bound or clearly within them. */
  private notice(j: number): boolean {
    const { value, lower, upper, noise, matrix } = this.pivots;
    const now = value[j] === 0 ? EMPTY : value[j] === upper[j] ? FULL : USED;
    if (j < matrix.columns && now !== this.pattern[j]) {
      for (const state of [this.pattern[j], now])
        if (state !== EMPTY) this.key = this.toggle(this.key, 2 * j + state - USED);
      this.pattern[j] = now;
    }
    return now !== USED || Math.min(Math.abs(value[j]), value[j] - lower[j], upper[j] - value[j]) > CLEAR * noise[j];
  }
}

/**
 * Whether a count, which is far quicker than the listing, finds more than `most` efficient plans. It may miss some, and
 * gives up where it seems not to pay. `start` is best in the first cost. Weights are for the costs divided by `scales`.
 */
export function findsMorePlansThan(most: number, start: Pivots, costs: Float64Array[], scales: number[]): boolean {
  const { matrix } = start;
  if (matrix.columns > workPerPlan(most) || costs.some((cost) => isTooWide(cost, matrix.scale))) return false;
  const { work } = matrix;
  const count = new LineCount(start.clone(), most);
  const random = repeatableRandom(5);
  const costAt = (weight: (k: number) => number): Float64Array =>
    weightedSum(
      costs,
      scales.map((scale, k) => weight(k) / scale),
    );
  // Rounding that stops the count is for the listing to report, if it meets it too.
  attempt(() => {
    let from = costAt((k) => Number(k === 0));
    // With two objectives, one line passes all weights.
    if (costs.length === 2) count.follow([from, costAt((k) => k)]);
    else while (count.follow([from, (from = costAt(() => random() ** 2))]) && count.isFruitful(costs.length));
    return count;
  });
  // The listing's budget is its own.
  matrix.work = work;
  return count.hasMore;
}
