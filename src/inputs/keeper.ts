// What keeping one plan comes to in other variants of its model.
import { equationsOf, withFloors } from "../core/equations";
import { regretOf } from "../core/given-plan";
import { asOneOf, spend } from "../core/integer/budgets";
import { CutShort, gapOf } from "../core/integer/cut-short";
import { tidy, totalOf } from "../core/numbers";
import { weightedSum } from "../core/objectives/compromise";
import { type Optimum, priceOf, type Solver } from "../core/optimum";
import { canPay, programWork } from "../core/pooled/rationed";
import { asOneStep } from "../core/progress";
import { Clash, NoPlan, Refusal, Unbounded } from "../core/refusal";
import { Chords } from "../core/risk/chords";
import { lossTo, type Rival, rivalAt, rivalFound, type Stake } from "../core/risk/stake";
import { solverFor } from "../core/solve";
import { DEMAND, type System, withCeilings } from "../core/system";
import type { Span } from "./response";
import { areAlike, differenceOf, type Variant } from "./wiring";

/** A gain below this share of the money that moves is rounding. */
const NOISE = 1e-11;
/** The best total counts as a straight line where it sags by less than this share. */
const STRAIGHT = 1e-8;
const MOST_NEWTON_STEPS = 200;
/** A first try gets one of so many parts of the work that is left, as any plan that wins will do. */
const FIRST_TRY = 6;

/** The budget ran out before a verdict. `failsBy` is a share of the span at which a better plan is known. */
export class Unfinished extends Refusal {
  constructor(readonly failsBy?: number) {
    super("The search used up its budget, so this is not worked out.", "#N/A");
  }
}

export const isUnfinished = (error: unknown): boolean => error instanceof Unfinished || error instanceof CutShort;

/** The result, or nothing where the budget ran out. */
export function ifFinished<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isUnfinished(error)) return undefined;
    throw error;
  }
}

/** Totals are in the sign that users see. */
export interface Result {
  /** Missing where no plan exists. */
  best?: number;
  /** What keeping the flows comes to, and loses. Missing where the quantities have moved, so that they cannot be kept. */
  kept?: number;
  loss?: number;
  /** How much more demand goes unmet than today. */
  short: number;
  /** Whether the search was cut short: `loss` is then an upper bound, and `best` the total of a plan that was found. */
  isBound?: boolean;
}

/** Whether the plan holds along a span: all the way, or up to a share of it; not at its far end; or who knows. */
export type Verdict = "holds" | { endsAt: number } | "fails" | "unsure";

/** The best plan under other quantities, and whether the kept plan's lanes do as well. */
interface Replanned {
  total: number;
  flow: Float64Array;
  short: number;
  exactSide: number;
  gap(): number;
}

export class Keeper {
  /** How many solves it has made, for those who keep to a budget. */
  solves = 0;
  private readonly solver: Solver;
  private readonly flows: Float64Array;
  /** The last solvers under other quantities, with all lanes and with the plan's own. */
  private readonly earlier: (Solver | undefined)[] = [];
  private recent: { variant: Variant; replanned?: Replanned }[] = [];
  private heldAt?: Float64Array;

  /** `factors` weigh the objectives into one that is minimised, and `totalSign` turns that into the total that is shown. */
  constructor(
    readonly stake: Stake,
    readonly factors: number[],
    readonly totalSign: number,
    readonly accepted: number,
  ) {
    this.solver = stake.solver();
    this.flows = withFloors(stake.equations, stake.plan);
  }

  costOf({ costs }: Variant): Float64Array {
    return this.factors.length === 1 && this.factors[0] === 1 ? costs[0] : weightedSum(costs, this.factors);
  }

  movesQuantities({ system }: Variant): boolean {
    return differenceOf(this.stake.equations.system, system) !== "costs";
  }

  resultOf(variant: Variant): Result {
    const shown = (total: number): number => this.totalSign * tidy(total + this.factors[0] * variant.constant) + 0;
    if (this.movesQuantities(variant)) {
      const { total, short = 0 } = this.replanned(variant) ?? {};
      return { best: total === undefined ? undefined : shown(total), short };
    }
    const cost = this.costOf(variant);
    const [kept, { rival, gap }] = [totalOf(cost, this.flows), this.search(cost)];
    const loss = this.beats(rival, cost, 0) ? lossTo(rival, cost) : 0;
    const result = { best: shown(kept - loss), kept: shown(kept), loss, short: 0 };
    return gap ? { ...result, loss: Math.max(loss, gap - priceOf(rival, cost)), isBound: true } : result;
  }

  /** The best plan's flows as people count them. */
  bestFlows(variant: Variant): Float64Array | undefined {
    return this.replanned(variant)?.flow;
  }

  /** Whether the plan loses no more than is accepted. Under other quantities, it is the plan's lanes that are kept. */
  holds(variant: Variant): boolean {
    const cost = this.costOf(variant);
    if (!this.movesQuantities(variant)) return !this.beats(this.rivalAt(cost), cost);
    const replanned = this.replanned(variant);
    return (
      !!replanned && !(replanned.short > 0 && !this.shortOf(this.stake.equations)) && replanned.gap() <= this.accepted
    );
  }

  /** `middle` is the model halfway, which is needed only where quantities move. */
  judge(span: Span, middle: () => Variant): Verdict {
    if (this.movesQuantities(span.near) || this.movesQuantities(span.far)) return this.judgeQuantities(span, middle);
    const [near, far] = [this.costOf(span.near), this.costOf(span.far)];
    if (!areAlike(near, this.heldAt, 1e-8) && this.beats(this.rivalAt(near), near)) return { endsAt: 0 };
    this.heldAt = near;
    const rival = this.rivalAt(far);
    if (this.beats(rival, far)) return span.stray ? "fails" : { endsAt: this.crossing(rival, near, far) };
    if (span.stray) {
      const stray = weightedSum(span.stray, this.factors.map(Math.abs));
      if (!this.holdsAround(far, stray) || !this.holdsAround(near, stray)) return "unsure";
    }
    this.heldAt = far;
    return "holds";
  }

  private search(cost: Float64Array): { rival: Rival; gap: number } {
    const { stake, solver } = this;
    // Where solves are dear, today's is not repeated.
    if ((!stake.hasPrices || stake.mostSolves) && areAlike(cost, stake.cost, 1e-9))
      return { rival: rivalAt(stake, stake.best.flow), gap: gapOf(stake.best) };
    this.solves++;
    return asOneStep(() => rivalFound(stake, solver, cost));
  }

  /** A rival that beats the plan, or one that proves that none does. */
  private rivalAt(cost: Float64Array, failsBy?: number): Rival {
    for (const parts of [FIRST_TRY, 1]) {
      const { rival, gap } = asOneOf(parts, () => this.search(cost));
      if (!gap || this.beats(rival, cost) || gap - priceOf(rival, cost) <= this.accepted) return rival;
    }
    throw new Unfinished(failsBy);
  }

  private beats(rival: Rival, cost: Float64Array, accepted = this.accepted): boolean {
    const { columns, changes, isEndless } = rival;
    const sizeAt = (column: number): number => Math.max(Math.abs(cost[column]), Math.abs(this.stake.cost[column]));
    const moved = columns.reduce((size, column, at) => size + sizeAt(column) * Math.abs(changes[at]), 0);
    return -priceOf(rival, cost) > (isEndless ? 0 : accepted) + NOISE * moved;
  }

  /** The loss along a line of costs is convex, so Newton's steps from the far end stop where it passes what is accepted. */
  private crossing(first: Rival, near: Float64Array, far: Float64Array): number {
    for (let [rival, share, step] = [first, 1, 0]; step < MOST_NEWTON_STEPS; step++) {
      const [start, end] = [-priceOf(rival, near), -priceOf(rival, far)];
      const next = ((rival.isEndless ? 0 : this.accepted) - start) / (end - start);
      if (!(next > 0)) break;
      if (next >= share) return share;
      share = next;
      const cost = near.map((own, item) => own + next * (far[item] - own));
      rival = this.rivalAt(cost, share);
      if (!this.beats(rival, cost)) return share;
    }
    return 0;
  }

  /** Whether the plan is proven to hold with every cost off by up to `stray`. */
  private holdsAround(cost: Float64Array, stray: Float64Array): boolean {
    const { stake, solver, accepted } = this;
    this.solves += 2;
    return asOneStep(() => {
      if (accepted > 0 || !stake.hasPrices) {
        const chords = new Chords({ ...stake, cost }, stray, solver);
        return chords.relax(new Int8Array(chords.split.length)).atMost <= accepted;
      }
      const optimum = solver.solve(cost);
      return (
        regretOf(optimum, stake.plan) === 0 &&
        optimum.withPlan(stake.plan).tolerance(stray, 20 * stake.solveWork).value >= 1
      );
    });
  }

  /**
   * Both best totals, with all lanes and with the plan's own, are convex along a line of quantities. So the gap between
   * them is at most its larger end plus twice what the first sags in the middle.
   */
  private judgeQuantities({ near, far, stray }: Span, middle: () => Variant): Verdict {
    if (!this.holds(near)) return { endsAt: 0 };
    if (!this.holds(far)) return "fails";
    if (!this.isProvable({ near, far, stray })) return "unsure";
    const [a, b, half] = [near, far, middle()].map((variant) => this.replanned(variant));
    if (!a || !b || !half || a.exactSide !== b.exactSide) return "unsure";
    const sag = (a.total + b.total) / 2 - half.total;
    const room = this.accepted - Math.max(a.gap(), b.gap()) + STRAIGHT * Math.abs(half.total);
    return 2 * sag <= room ? "holds" : "unsure";
  }

  /** Whether `judge` could prove anything about a span, however short it were made. */
  isProvable({ near, far, stray }: Omit<Span, "valueAt">): boolean {
    const difference = differenceOf(near.system, far.system);
    if (difference === "costs" && !this.movesQuantities(near)) return true;
    const isLinear = !near.system.whole && ["costs", "quantities"].includes(difference);
    return isLinear && !stray && areAlike(this.costOf(near), this.costOf(far));
  }

  private shortOf({ sides, shipped }: Stake["equations"]): number {
    return sides[DEMAND] ? tidy(sides[DEMAND].total - shipped, shipped, 10) : 0;
  }

  /** Neighbouring spans share an end but for a hair, so the latest answers are kept. */
  private replanned(variant: Variant): Replanned | undefined {
    const { system } = variant;
    const cost = this.costOf(variant);
    const isSame = ({ variant: other }: { variant: Variant }): boolean =>
      other === variant || (differenceOf(other.system, system) === "costs" && areAlike(this.costOf(other), cost));
    const known = this.recent.find(isSame);
    if (known) return known.replanned;
    const all = this.solve(system, cost, 0);
    let gap: number | undefined;
    const replanned = all && {
      ...all,
      gap: (): number => {
        if (gap !== undefined) return gap;
        if (differenceOf(this.stake.equations.system, system) === "lanes") return Infinity;
        const open = cost.map((_, item) => (this.flows[item] ? Infinity : 0));
        const isOnOwnLanes = open.every((most, item) => most || !all.flow[item]);
        const total = isOnOwnLanes ? all.total : (this.solve(withCeilings(system, open), cost, 1)?.total ?? Infinity);
        return (gap = total - all.total <= 1e-12 * Math.abs(all.total) ? 0 : total - all.total);
      },
    };
    this.recent = [{ variant, replanned }, ...this.recent.slice(0, 3)];
    return replanned;
  }

  private solve(system: System, cost: Float64Array, series: number): Omit<Replanned, "gap"> | undefined {
    this.solves += 2;
    const equations = equationsOf(system);
    const work = programWork(equations);
    if (!canPay(work)) throw new Unfinished();
    spend(work);
    let optimum: Optimum;
    try {
      optimum = asOneStep(() => (this.earlier[series] = solverFor(equations, this.earlier[series])).solve(cost));
    } catch (error) {
      if (error instanceof NoPlan || error instanceof Clash || error instanceof Unbounded) return undefined;
      throw error;
    }
    const flow = withFloors(equations, optimum.flow);
    const short = Math.max(0, this.shortOf(equations) - this.shortOf(this.stake.equations));
    return { total: totalOf(cost, flow), flow, short, exactSide: equations.exactSide };
  }
}
