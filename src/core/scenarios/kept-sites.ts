// One set of open sites for all futures. The flows are planned again in each.
import { equationsFor } from "../equations";
import { spend, workLeft } from "../integer/budgets";
import { CutShort, unlessCutShort } from "../integer/cut-short";
import { sum } from "../numbers";
import { asOneStep, reportProgress } from "../progress";
import { ifPossible } from "../refusal";
import { solvesAsNetwork } from "../solve";
import { columnsOf, gatherTerms, type System } from "../system";
import type { Aim, Commitment, Hedge } from "./commitment";
import { lossAt, type Planned, Planner, type SolvedFuture } from "./future";

/** The column that opens a site, and the rule that lets nothing pass while it is closed. */
export interface Site {
  column: number;
  gate: number;
}

/** By site: 1 for open and 0 for closed. Those after its end are undecided. */
type Pattern = number[];

/** The work of a solve, by column. */
const WORK = { network: 20, program: 600 };

/** One future with its gates taken out, as a closed site is then only some ceilings of 0, and the rest often a network. */
class Ungated {
  private readonly system: System;
  private readonly passing: number[][];
  private readonly planner: Planner;

  constructor(
    private readonly future: SolvedFuture,
    private readonly sites: Site[],
  ) {
    const { system } = future;
    const { start, rule, value } = system.terms!;
    const siteAt = new Map(sites.map(({ gate }, at) => [gate, at]));
    const passing = sites.map(() => new Set<number>());
    const terms = gatherTerms(columnsOf(system), (add) => {
      for (let column = 0; column < start.length - 1; column++)
        for (let at = start[column]; at < start[column + 1]; at++) {
          if (!siteAt.has(rule[at])) add(column, rule[at], value[at]);
          else if (value[at] > 0) passing[siteAt.get(rule[at])!].add(column);
        }
    });
    const whole = system.whole!.slice();
    for (const { column } of sites) whole[column] = 0;
    this.system = {
      ...system,
      terms: terms.rule.length ? terms : undefined,
      whole: whole.includes(1) ? whole : undefined,
    };
    this.passing = passing.map((columns) => [...columns]);
    this.planner = new Planner();
  }

  /** An undecided site serves for nothing, which makes the total a lower bound. */
  at(pattern: Pattern): Planned | CutShort | undefined {
    const { cost, best } = this.future;
    const columns = columnsOf(this.system);
    const floor = this.system.floor?.slice() ?? new Float64Array(columns);
    const ceiling = this.system.ceiling!.slice();
    let idle = 0;
    pattern.forEach((isOpen, at) => {
      const { column } = this.sites[at];
      // A site that this future shuts is still paid for.
      if (isOpen && !ceiling[column]) idle += cost[column];
      floor[column] = ceiling[column] = Math.min(isOpen, ceiling[column]);
    });
    this.sites.forEach(({ column }, at) => !ceiling[column] && this.passing[at].forEach((own) => (ceiling[own] = 0)));
    if (floor.some((least, column) => least > ceiling[column])) return undefined;
    const future = { system: { ...this.system, floor, ceiling }, cost };
    spend(columns * (solvesAsNetwork(future.system) ? WORK.network : WORK.program));
    const { shipped, noise } = equationsFor(future.system);
    const plan = (): Planned => this.planner[best.shipped < shipped ? "shipMost" : "solve"](future);
    const found = unlessCutShort(() => ifPossible(() => asOneStep(plan)));
    if (!found || found instanceof CutShort) return found;
    if (found.shipped < best.shipped - 10 * noise) return undefined;
    return { ...found, total: found.total + idle, bound: found.bound + idle };
  }
}

/** What an aim makes of some losses, and then today's loss. */
type Score = [aim: number, today: number];

export class KeptSites implements Commitment {
  private readonly ungated: Ungated[];

  constructor(
    private readonly futures: SolvedFuture[],
    private readonly sites: Site[],
  ) {
    this.ungated = futures.map((future) => new Ungated(future, sites));
  }

  keeping(flow: Float64Array): (Planned | undefined)[] {
    return this.ungated.map((future) => {
      const kept = future.at(this.patternOf(flow));
      if (kept instanceof CutShort) throw kept;
      return kept;
    });
  }

  /** For all the futures if some sites serve them, and otherwise for each that can be served beside those before it. */
  choose(aim: Aim): Hedge {
    const wanted = [...this.futures.keys()].filter((at) => at > 0 && (aim === "worst" || aim[at] > 0));
    let found = this.search(aim, [0, ...wanted]);
    if (!found) {
      const served = wanted.reduce((own, at) => (this.search(aim, [...own, at]) ? [...own, at] : own), [0]);
      found = this.search(aim, served)!;
    }
    const today = this.ungated[0].at(found.pattern);
    if (today instanceof CutShort) throw today;
    return { flow: today!.flow, atLeast: found.atLeast };
  }

  /**
   * Branches on one site after another, for the futures in `order`. One that ends a branch is the first to be tried on
   * the next. Nothing comes back where it is proven that no sites serve them all.
   */
  private search(aim: Aim, order: number[]): { pattern: Pattern; atLeast?: number } | undefined {
    const { futures, sites } = this;
    const tie = 1e-11 * Math.max(...futures.map(({ best }) => Math.abs(best.total)));
    const allowance = workLeft();
    let best: { pattern: Pattern; score: Score } = {
      pattern: this.patternOf(futures[0].best.flow),
      score: [Infinity, 0],
    };
    /** The least score of any branch that was left open. */
    let open = Infinity;
    const beats = ([own, today]: Score): boolean =>
      own < best.score[0] - tie || (own <= best.score[0] + tie && today < best.score[1] - tie);
    const scoreOf = (losses: number[]): Score => [
      aim === "worst" ? Math.max(...losses) : sum(losses.map((loss, at) => loss * aim[at])),
      losses[0],
    ];

    /** Lower bounds on the losses of a branch, from its parent's, or nothing where it cannot win. */
    const visit = (pattern: Pattern, known: number[]): number[] | undefined => {
      reportProgress("Choosing the sites", allowance - workLeft(), allowance);
      const [least, found] = [known.slice(), known.slice()];
      for (const at of order.slice()) {
        const kept = this.ungated[at].at(pattern);
        if (kept)
          least[at] = Math.max(least[at], lossAt(Math.max(kept.bound, futures[at].best.bound), futures[at].best));
        if (!kept || !beats(scoreOf(least))) {
          order.unshift(...order.splice(order.indexOf(at), 1));
          return undefined;
        }
        found[at] = kept instanceof CutShort ? Infinity : lossAt(kept.total, futures[at].best);
      }
      if (pattern.length < sites.length) return least;
      if (found.some((loss, at) => loss > least[at])) open = Math.min(open, scoreOf(least)[0]);
      if (beats(scoreOf(found))) best = { pattern, score: scoreOf(found) };
      return least;
    };
    const branch = (pattern: Pattern, known: number[]): void => {
      if (workLeft() <= 0) return void (open = Math.min(open, scoreOf(known)[0]));
      const least = visit(pattern, known);
      if (!least || pattern.length === sites.length) return;
      const first = best.pattern[pattern.length];
      for (const isOpen of [first, 1 - first]) branch([...pattern, isOpen], least);
    };

    const none = futures.map(() => 0);
    const starts = [...futures.map(({ best: own }) => this.patternOf(own.flow)), sites.map(() => 1)];
    for (const pattern of new Map(starts.map((own) => [own.join(), own])).values()) visit(pattern, none);
    for (let before; before !== best;) {
      before = best;
      for (const at of sites.keys()) if (workLeft() > 0) visit(best.pattern.with(at, 1 - best.pattern[at]), none);
    }
    branch([], none);
    if (Math.min(best.score[0], open) === Infinity && order.length > 1) return undefined;
    return { pattern: best.pattern, atLeast: open < best.score[0] - tie ? open : undefined };
  }

  private patternOf(flow: Float64Array): Pattern {
    return this.sites.map(({ column }) => Math.round(flow[column]));
  }
}
