import { Heap } from "../heap";
import { budgeted } from "../integer/budgets";
import { gapOf } from "../integer/cut-short";
import type { Solver } from "../optimum";
import { asOneStep, reportProgress } from "../progress";
import { Chords, gainOf, type Signs } from "./chords";
import { boundByProgram, fitsProgram } from "./sign-program";
import { endlessRival, type Rival, rivalAt, solvesWithin, type Stake } from "./stake";

export interface WorstLoss {
  /** Proven: no costs in the box lose more. */
  atMost: number;
  /** What the plan loses to `rival`, at costs in the box. */
  atLeast: number;
  exact: boolean;
  rival: Rival;
}

/** Bounds this close are one number. */
const AGREEMENT = 1e-9;
const PROGRAM_AGREEMENT = 1e-6;
/** Bounds this close answer the question, and closing them gets only a small budget. */
const CLOSE = 1e-3;
/** Beyond this, the case that was found is often not the worst. */
const WIDE = 1e-2;
const WORK = { whenClose: 2e6, first: 4e6, flips: 2e7, last: 3e7 };
const TASK = "Searching for the worst case";

/** One search for the worst loss: it can stop at the first good answer, and go on to prove it. */
export class WorstSearch {
  private rival: Rival;
  private atLeast: number;
  /** A bound from outside the branches. */
  private proven = Infinity;
  /** The highest bound of the branches whose solves were cut short. */
  private unsettled = -Infinity;
  /** The open branches, the highest bound first. */
  private readonly open = new Heap();
  private readonly branches: { signs: Signs; loosest: number }[] = [];
  private readonly chords?: Chords;

  /** Each cost moves by up to `move`. `from` is any rival that is known to do well. */
  constructor(
    private readonly stake: Stake,
    private readonly move: Float64Array,
    solver: Solver,
    from = rivalAt(stake, stake.best.flow),
  ) {
    this.rival = from;
    this.atLeast = gainOf(from, stake.cost, move);
    if (solver.worstRival) this.leaveTo(solver);
    else {
      this.chords = new Chords(stake, move, solver);
      this.consider(this.chords.climb(this.branch(new Int8Array(this.chords.split.length))));
    }
  }

  get bounds(): WorstLoss {
    const { rival, atLeast } = this;
    const exact = this.isWithin(AGREEMENT);
    return { atMost: exact ? atLeast : this.atMost, atLeast, exact, rival };
  }

  /** The cheap part of the search, which settles small models and those with few split columns. */
  improve(): this {
    this.branchWithin(WORK.first);
    if (!this.isWithin(WIDE)) this.flipSigns();
    return this;
  }

  /** The dear part, for bounds that are still far apart. */
  prove(): this {
    const { chords } = this;
    if (!chords || this.isWithin(CLOSE)) return this;
    if (!fitsProgram(chords)) this.branchWithin(WORK.last);
    else {
      reportProgress(TASK, 1, 2);
      const { atMost, isProven, near } = asOneStep(() => boundByProgram(chords, this.atLeast));
      if (near && this.consider(chords.climb(chords.rivalUnder(chords.signsFor(near)))) && !isProven) this.flipSigns();
      this.proven = isProven && atMost <= this.atLeast * (1 + PROGRAM_AGREEMENT) ? this.atLeast : atMost;
    }
    return this;
  }

  private get atMost(): number {
    return this.chords ? Math.min(this.proven, Math.max(this.unsettled, -this.open.leastKey)) : this.proven;
  }

  private isWithin(share: number): boolean {
    const rounding = this.stake.noise * this.move[this.chords?.split[0] ?? 0];
    return this.atMost <= this.atLeast + share * Math.abs(this.atLeast) + rounding;
  }

  /** Branches on the signs of split columns, until the bounds meet or the work is spent. */
  private branchWithin(work: number): void {
    const { stake, chords } = this;
    const [few, most] = [solvesWithin(stake, WORK.whenClose, 0, 2000), solvesWithin(stake, work, 40, 20_000)];
    const first = chords?.solves ?? 0;
    while (
      chords &&
      !chords.isCut &&
      !this.isWithin(AGREEMENT) &&
      chords.solves - first < (this.isWithin(CLOSE) ? few : most)
    ) {
      reportProgress(TASK, chords.solves - first, most);
      const bound = -this.open.leastKey;
      const { signs, loosest } = this.branches[this.open.pop()];
      for (const sign of [1, -1]) {
        const rival = this.branch(signs.with(loosest, sign), bound);
        if (this.consider(rival)) this.consider(chords.climb(rival));
      }
    }
  }

  /** Tries each split column at its other sign, round and round, until none gives a worse case. */
  private flipSigns(): void {
    const { chords } = this;
    if (!chords) return;
    const [first, most] = [chords.solves, solvesWithin(this.stake, WORK.flips, 0, 5000)];
    const count = chords.split.length;
    for (
      let at = 0, failures = 0;
      !chords.isCut && failures < count && chords.solves - first < most;
      at = (at + 1) % count
    ) {
      reportProgress(TASK, chords.solves - first, most);
      const signs = chords.signsFor(this.rival);
      failures = this.consider(chords.climb(chords.rivalUnder(signs.with(at, -signs[at])))) ? 0 : failures + 1;
    }
  }

  private branch(signs: Signs, bound = Infinity): Rival {
    const { rival, atMost, loosest } = this.chords!.relax(signs);
    if (this.chords!.isCut) this.unsettled = Math.max(this.unsettled, Math.min(atMost, bound));
    else if (loosest >= 0 && atMost > this.atLeast) this.open.push(-atMost, this.branches.push({ signs, loosest }) - 1);
    return rival;
  }

  private consider(rival: Rival): boolean {
    const gain = gainOf(rival, this.stake.cost, this.move);
    if (!(gain - this.atLeast > 1e-13 * Math.abs(this.atLeast))) return false;
    [this.rival, this.atLeast] = [rival, gain];
    return true;
  }

  private leaveTo(solver: Solver): void {
    const { stake } = this;
    try {
      const { flow, atMost } = solver.worstRival!(stake.plan, stake.cost, this.move);
      this.consider(rivalAt(stake, flow));
      this.proven = atMost;
    } catch (error) {
      this.consider(endlessRival(stake, error));
    }
  }
}

export function scaled(weight: Float64Array, share: number): Float64Array {
  const move = new Float64Array(weight.length);
  for (let column = 0; column < move.length; column++) move[column] = share * weight[column];
  return move;
}

/** The most that keeping the plan can lose, when each cost moves by up to `share` times its weight. */
export function worstLoss(stake: Stake, weight: Float64Array, share: number): WorstLoss {
  const search = (): WorstLoss =>
    new WorstSearch(stake, scaled(weight, share), stake.solver()).improve().prove().bounds;
  // An engine with a search of its own keeps to this budget by itself.
  if (share > 0) return stake.hasPrices ? budgeted("worstLoss", stake.equations.system, search) : search();
  const gap = gapOf(stake.best);
  return { atMost: stake.loss + gap, atLeast: stake.loss, exact: !gap, rival: rivalAt(stake, stake.best.flow) };
}

/** The costs at which a rival gains most. Only the columns that it changes need to move. */
export function worstCosts({ cost }: Stake, weight: Float64Array, share: number, rival: Rival): number[] {
  return rival.columns.map((column, at) => cost[column] - Math.sign(rival.changes[at]) * share * weight[column]);
}
