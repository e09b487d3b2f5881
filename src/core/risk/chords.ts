import { chordOver } from "../chord";
import { Recent } from "../memo";
import { carefulSum } from "../numbers";
import { priceOf, weightOf } from "../optimum";
import { type Rival, rivalFound, type Stake } from "./stake";

/** For each split column: 1 if its cost is fixed at the top of the box, -1 at the bottom, and 0 if undecided. */
export type Signs = Int8Array;

/** The best rival under some signs, and what no scenario with those signs can lose more than. */
export interface Relaxed {
  rival: Rival;
  atMost: number;
  /** The undecided split column that overstates the loss most, by its place in `split`, or -1. */
  loosest: number;
}

const MOST_RECENT = 8;

/** What a rival gains in the scenario that suits it best: dearer where it ships less, and cheaper where it ships more. */
export function gainOf(rival: Rival, cost: Float64Array, move: Float64Array): number {
  return rival.isEndless ? Infinity : carefulSum([weightOf(rival, move), -priceOf(rival, cost)]);
}

/**
 * The worst loss is the most of `cost·(x - y) + move·|x - y|`. Where x is at the least or the most that a column can
 * carry, `|x - y|` is linear. On the other, split columns its chord lies above it, so one solve gives an upper bound.
 */
export class Chords {
  readonly split: number[] = [];
  /** The chord of each split column is `height + slope * (y - x)`. */
  readonly height: number[] = [];
  readonly slope: number[] = [];
  /** The worst costs of the columns that are not split. Each solve sets the others. */
  private readonly corner: Float64Array;
  /** The latest corners that were solved. A search for a worse case keeps coming back to the one that it holds. */
  private readonly recent = new Recent<string, Rival>(MOST_RECENT);
  solves = 0;
  /** How much more than the latest rival the best one could gain. */
  private gap = 0;
  /** Whether a solve was cut short, so that more of them would settle nothing. */
  isCut = false;

  constructor(
    readonly stake: Stake,
    readonly move: Float64Array,
    private readonly solver = stake.solver(),
  ) {
    const { cost, plan, noise } = stake;
    const { least, most } = stake.reach();
    this.corner = new Float64Array(cost.length);
    for (let column = 0; column < cost.length; column++) {
      const below = plan[column] - least[column];
      const above = most[column] - plan[column];
      this.corner[column] = cost[column] + (below <= noise ? -move[column] : move[column]);
      if (below > noise && above > noise && move[column] > 0) this.addSplit(column, below, above);
    }
  }

  relax(signs: Signs): Relaxed {
    const { split, height, slope, move } = this;
    const cost = this.costsAt(signs);
    this.solves++;
    const rival = this.solve(cost);
    if (rival.isEndless) return { rival, atMost: Infinity, loosest: -1 };
    let [atMost, loosest, widest] = [this.gap - priceOf(rival, cost), -1, 0];
    this.splitChanges(rival).forEach((change, at) => {
      if (signs[at]) return;
      atMost += move[split[at]] * height[at];
      const gap = move[split[at]] * (height[at] + slope[at] * change - Math.abs(change));
      if (gap > widest) [loosest, widest] = [at, gap];
    });
    return { rival, atMost, loosest };
  }

  /** Solves the scenario that suits a rival best, and so on with each new rival, until the loss stops growing. */
  climb(from: Rival): Rival {
    const gain = (rival: Rival): number => gainOf(rival, this.stake.cost, this.move);
    for (let rival = from; ;) {
      if (rival.isEndless) return rival;
      const next = this.rivalUnder(this.signsFor(rival));
      if (gain(next) - gain(rival) <= 1e-12 * Math.abs(gain(rival))) return rival;
      rival = next;
    }
  }

  /** The best plan at one corner of the box. */
  rivalUnder(signs: Signs): Rival {
    this.solves++;
    return this.recent.of(signs.join(""), () => this.solve(this.costsAt(signs)));
  }

  signsFor(rival: Rival): Signs {
    return Int8Array.from(this.splitChanges(rival), (change, at) => ((change || this.slope[at]) > 0 ? -1 : 1));
  }

  private addSplit(column: number, below: number, above: number): void {
    const { height, slope } = chordOver(below, above);
    this.split.push(column);
    this.height.push(height);
    this.slope.push(slope);
  }

  /** In an array that the next call overwrites. */
  private costsAt(signs: Signs): Float64Array {
    const cost = this.corner;
    this.split.forEach((column, at) => {
      cost[column] = this.stake.cost[column] + (signs[at] || -this.slope[at]) * this.move[column];
    });
    return cost;
  }

  private splitChanges({ columns, changes }: Rival): number[] {
    let at = 0;
    return this.split.map((column) => {
      while (at < columns.length && columns[at] < column) at++;
      return columns[at] === column ? changes[at] : 0;
    });
  }

  private solve(cost: Float64Array): Rival {
    const { rival, gap } = rivalFound(this.stake, this.solver, cost);
    [this.gap, this.isCut] = [gap, this.isCut || gap > 0];
    return rival;
  }
}
