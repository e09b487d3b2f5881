import { bestFound, gapOf } from "../integer/cut-short";
import { carefulSum, typicalMagnitude } from "../numbers";
import { type Direction, priceOf, type Reroute, type Solver } from "../optimum";
import { lazy } from "../memo";
import { type Rival, rivalAt, rivalFound, roomAt, type Stake } from "./stake";

/** Some costs that move together: as the level leaves `today`, each of `columns` moves at its slope. */
export interface Line {
  columns: ArrayLike<number> & Iterable<number>;
  slopes: ArrayLike<number>;
  today: number;
}

/** What a rival gains along a line: `base + level * slope`. */
interface Gain {
  base: number;
  slope: number;
  isEndless: boolean;
}

const AGREEMENT = 1e-11;
/** How many terms of earlier rivals are worth reading to save one unit of a solve's work. */
const KEPT_TERMS_BY_WORK = 0.25;
/** Where a first rival is sought, as multiples of the present level. */
const PROBES = [2, 1000];
const MOST_RIVALS = 2000;

/** The loss of a plan as some costs move together. It is convex and piecewise linear, so Newton's steps end exactly. */
export class Lines {
  private readonly solver: () => Solver;
  private readonly typicalCost = lazy(() => typicalMagnitude(this.stake.cost));
  private readonly rivals: Rival[] = [];
  private keptTerms = 0;
  /** The slopes of the line at hand, by column, and today's costs without that line. */
  private readonly slope: Float64Array;
  private readonly rest: Float64Array;
  /** The costs of the latest solve, which are today's off the line. */
  private readonly moved: Float64Array;
  private line: Line = { columns: [], slopes: [], today: 0 };
  private own: Gain[] = [];
  /** The levels that were solved, each with the most that the plan loses there. */
  private solved: { level: number; atMost: number }[] = [];
  /** How much more than the latest rival the best one could gain. */
  private gap = 0;
  /** Whether a search along this line was cut short. Its losses are then upper bounds, and its limits safe ones. */
  isCut = false;
  solves = 0;

  constructor(private readonly stake: Stake) {
    this.solver = lazy(() => {
      const solver = stake.solver();
      // Every line passes through today's costs, so what a solver learns there serves them all.
      if (!solver.startAt) bestFound(solver, stake.cost);
      return solver;
    });
    this.slope = new Float64Array(stake.cost.length);
    [this.rest, this.moved] = [stake.cost.slice(), stake.cost.slice()];
    if (stake.loss > 0) this.keep(rivalAt(stake, stake.best.flow));
  }

  /** Turns to another line. The rivals found so far bound that one too. */
  along(line: Line): this {
    const { slope, rest, moved, stake } = this;
    for (const column of this.line.columns) {
      slope[column] = 0;
      rest[column] = moved[column] = stake.cost[column];
    }
    for (let at = 0; at < line.columns.length; at++) {
      slope[line.columns[at]] = line.slopes[at];
      rest[line.columns[at]] -= line.today * line.slopes[at];
    }
    [this.line, this.solved, this.isCut] = [line, [], gapOf(stake.best) > 0];
    this.own = this.rivals.filter((rival) => this.slopeOf(rival) !== 0).map((rival) => this.gainOf(rival));
    return this;
  }

  lossAt(level: number): number {
    const direction = level > this.line.today ? 1 : -1;
    if (this.lossToday === 0 && (level === this.line.today || !this.canGain(direction))) return 0;
    this.solveAt(level);
    const { atMost } = this.solved.at(-1)!;
    if (!this.gap) return atMost;
    return Math.min(atMost, this.lossToday + (Math.abs(level - this.line.today) * this.steepest(direction) || 0));
  }

  private get lossToday(): number {
    return this.stake.loss + gapOf(this.stake.best);
  }

  /** No rival gains faster than by moving every column of the line all the way. */
  private steepest(direction: Direction): number {
    let most = 0;
    for (const column of this.line.columns) {
      const rise = direction * this.slope[column];
      if (rise !== 0) most += Math.abs(rise) * roomAt(this.stake, column, -rise);
    }
    return most;
  }

  /** The loss is convex, so it lies under the line from today's to any bound. */
  private safeLimit(direction: Direction, accepted: number): number {
    const { today } = this.line;
    const spare = accepted - this.lossToday;
    let way = spare > 0 ? spare / this.steepest(direction) : 0;
    for (const { level, atMost } of spare < 0 ? [] : this.solved)
      way = Math.max(way, direction * (level - today) * (atMost <= accepted ? 1 : spare / (atMost - this.lossToday)));
    return today + direction * way;
  }

  /** The nearest level at which a known rival gains `accepted`. The true limit is no farther. */
  private knownLimit(direction: Direction, accepted: number): number {
    let nearest = Infinity;
    for (const { base, slope, isEndless } of this.own) {
      if (direction * slope > 0) nearest = Math.min(nearest, (direction * ((isEndless ? 0 : accepted) - base)) / slope);
    }
    return direction * Math.max(nearest, direction * this.line.today);
  }

  /** How far the level can rise (1) or fall (-1) before the loss is more than `accepted`: `atMost` or nearer. */
  limit(direction: Direction, accepted: number, atMost = direction * Infinity): number {
    if (!this.canGain(direction) && !gapOf(this.stake.best)) return direction * Infinity;
    const limit = this.searchLimit(direction, accepted, atMost);
    return this.isCut ? this.safeLimit(direction, accepted) : limit;
  }

  private searchLimit(direction: Direction, accepted: number, atMost: number): number {
    const known = (): number =>
      direction * Math.min(direction * atMost, direction * this.knownLimit(direction, accepted));
    // A solve with no other costs settles whether there is a limit, but it is far from every other solve.
    const unit = Math.abs(this.line.today) || this.typicalCost();
    const isOpen = (): boolean => !this.isCut && !Number.isFinite(known());
    for (const way of PROBES) if (isOpen()) this.solveAt(this.line.today + direction * way * unit);
    if (isOpen()) this.solve(this.slope.map((own) => direction * own));
    for (let level = known(), margin = AGREEMENT; ;) {
      const way = Math.abs(level - this.line.today);
      if (way === 0 || way === Infinity || this.isCut) return level;
      // Just short of the level, where rounding cannot make an endless rival's tie look like a gain.
      const size = Math.abs(level) + Math.min(Math.abs(this.line.today), this.typicalCost());
      const isAtEdge = this.own.some(({ isEndless }) => isEndless);
      const { isEndless } = this.solveAt(isAtEdge ? level - direction * margin * Math.min(way, size) : level);
      const next = known();
      if (Math.abs(next - level) > AGREEMENT * Math.min(way, Math.abs(level))) level = next;
      else if (isEndless && margin < 1e-6) margin *= 10;
      else return next;
    }
  }

  /** Whether any column of the line has room to move the way that a rival would take it. */
  private canGain(direction: Direction): boolean {
    const { plan, noise } = this.stake;
    const { least, most } = this.stake.reach();
    for (const column of this.line.columns) {
      const rise = direction * this.slope[column];
      if (rise > 0 ? plan[column] - least[column] > noise : rise < 0 && most[column] - plan[column] > noise)
        return true;
    }
    return false;
  }

  private solveAt(level: number): Gain {
    const { moved, rest, slope, line } = this;
    for (const column of line.columns) moved[column] = rest[column] + level * slope[column];
    const gain = this.solve(moved);
    const atMost = gain.isEndless ? Infinity : Math.max(0, carefulSum([gain.base, level * gain.slope]) + this.gap);
    this.solved.push({ level, atMost });
    return gain;
  }

  private solve(cost: Float64Array): Gain {
    this.solves++;
    const { rival, gap } = rivalFound(this.stake, this.solver(), cost);
    [this.gap, this.isCut] = [gap, this.isCut || gap > 0];
    this.keep(rival);
    this.own.push(this.gainOf(rival));
    return this.own.at(-1)!;
  }

  private gainOf(rival: Rival): Gain {
    const slope = -this.slopeOf(rival);
    return { base: -priceOf(rival, this.rest), slope, isEndless: rival.isEndless };
  }

  private slopeOf({ columns, changes }: Reroute): number {
    const terms: number[] = [];
    for (let at = 0; at < columns.length; at++)
      if (this.slope[columns[at]]) terms.push(this.slope[columns[at]] * changes[at]);
    if (terms.length < 2) return terms[0] ?? 0;
    const slope = carefulSum(terms);
    // Changes that cancel, as those of one source do, leave the rounding of the flows.
    return Math.abs(slope) > 1e-10 * terms.reduce((size, term) => size + Math.abs(term), 0) ? slope : 0;
  }

  /** The dearer a solve, the more rivals are worth keeping. */
  private keep(rival: Rival): void {
    const { rivals, stake } = this;
    if (stake.hasPrices && rivals.length) return;
    rivals.push(rival);
    this.keptTerms += rival.columns.length;
    while (rivals.length > MOST_RIVALS || (rivals.length > 1 && this.keptTerms > KEPT_TERMS_BY_WORK * stake.solveWork))
      this.keptTerms -= rivals.shift()!.columns.length;
  }
}
