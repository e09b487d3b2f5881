// Where no plan exists: the fewest rules that are to blame, and how far one limit must move.
import { quoted, whereIs } from "../../cells/cells";
import { formatNumber, listOf } from "../../cells/phrases";
import { equationsOf } from "../../core/equations";
import { asOneOf, budgeted } from "../../core/integer/budgets";
import { tidy } from "../../core/numbers";
import { reportProgress } from "../../core/progress";
import { ifPossible, Refusal } from "../../core/refusal";
import { solverFor } from "../../core/solve";
import type { BusinessRule } from "../../model/business-rules";
import type { Model } from "../../model/model";
import { inNames } from "../failures";
import { type Solved, solveUnder, usedBy, withLimit, without } from "./solving";

/** The limits that are named have this many digits. */
const DIGITS = 4;
const MOST_MOVES = 3;
/** No one search takes more than such a part of the work that is left. */
const PARTS = 6;

interface Move {
  rule: BusinessRule;
  limit: number;
}

class Blame {
  /** Whether every search ended in a plan, or in a proof that there is none. */
  isProven = true;
  private readonly nothing: Float64Array;
  private tries = 0;

  constructor(private readonly model: Model) {
    this.nothing = new Float64Array(model.items.count);
  }

  /** Leaves out each rule without which there is still no plan. */
  smallestSet(): BusinessRule[] {
    return this.model.businessRules.reduce(
      (kept, rule) => (this.planUnder(without(kept, rule)) ? kept : without(kept, rule)),
      this.model.businessRules,
    );
  }

  /** The one value of `each` for which a rule already clashes with the others, if halving finds one. */
  culpritOf(rule: BusinessRule, others: BusinessRule[]): string | undefined {
    let { tallies } = rule;
    while (tallies.length > 1) {
      const halves = [tallies.slice(0, tallies.length >> 1), tallies.slice(tallies.length >> 1)];
      const half = halves.find((own) => !this.planUnder([...others, { ...rule, tallies: own }]));
      if (!half) return undefined;
      tallies = half;
    }
    return tallies[0].name || undefined;
  }

  /** The nearest round limit of one rule at which a plan was found that keeps all of `rules`. */
  moveOf(rule: BusinessRule, rules: BusinessRule[]): Move[] {
    const flow = this.planUnder(without(rules, rule))?.flow;
    if (!flow) return [];
    const used = usedBy(rule, flow, 10 * equationsOf(this.model.system).noise);
    const way = Math.sign(used - rule.limit);
    if (!way) return [];
    const size = Math.max(Math.abs(rule.limit), Math.abs(used) / 100);
    const step = rule.kind === "count" ? 1 : 10 ** (Math.floor(Math.log10(size)) + 1 - DIGITS);
    const limitAt = (steps: number): number => tidy(way * steps * step) + 0;
    const hasPlan = (steps: number): boolean => !!this.planUnder(withLimit(rules, rule, limitAt(steps)))?.flow;
    let [near, far] = [Math.floor((way * rule.limit) / step), Math.ceil((way * used) / step - 1e-9)];
    if (!hasPlan(far)) return [];
    while (far - near > 1) {
      const middle = Math.floor((near + far) / 2);
      if (hasPlan(middle)) far = middle;
      else near = middle;
    }
    return [{ rule, limit: limitAt(far) }];
  }

  private planUnder(rules: BusinessRule[]): Solved | undefined {
    reportProgress("Looking for the rules that clash", ++this.tries, this.tries + 20);
    const solved = asOneOf(PARTS, () => solveUnder(this.model, rules, this.nothing));
    if (solved && !solved.flow) this.isProven = false;
    return solved;
  }
}

export const limitText = ({ kind }: BusinessRule, limit: number): string =>
  kind === "share" ? `${formatNumber(tidy(100 * limit))} %` : formatNumber(limit);

function describeMoves(moves: Move[]): string {
  const each = moves.map(
    ({ rule, limit }) => `${quoted(rule.name)} from ${limitText(rule, rule.limit)} to ${limitText(rule, limit)}`,
  );
  return `the limit of ${each.join(", or of ")}`;
}

function explain(model: Model): unknown {
  const blame = new Blame(model);
  const set = blame.smallestSet();
  if (!set.length) {
    const free = model.under([]);
    try {
      budgeted("plan", free.system, () =>
        solverFor(equationsOf(free.system)).solve(new Float64Array(free.items.count)),
      );
    } catch (error) {
      return inNames(error, free);
    }
  }
  const doubt = blame.isProven ? "" : ", though some may play no part";
  const movable = set.slice(0, MOST_MOVES);
  const moves = movable.flatMap((rule) => blame.moveOf(rule, model.businessRules));
  const partial =
    moves.length || set.length === model.businessRules.length ? [] : movable.flatMap((rule) => blame.moveOf(rule, set));
  const fix = moves.length
    ? `A plan exists if you move ${describeMoves(moves)}.`
    : partial.length
      ? `To mend that, move ${describeMoves(partial)}. Other rules may clash too.`
      : `Relax ${set.length > 1 ? "one of them" : "it"}.`;
  const names = set.map((rule) => {
    const culprit = rule.tallies.length > 1 && set.length <= MOST_MOVES && blame.culpritOf(rule, without(set, rule));
    return `${quoted(rule.name)}${rule.nameSpot ? whereIs(rule.nameSpot) : ""}${culprit ? `, for ${culprit},` : ""}`;
  });
  const cause =
    set.length === 1
      ? `the rule ${names[0]} cannot be kept with these lanes and quantities`
      : `the rules ${listOf(names, 8)} cannot ${set.length === 2 ? "both" : "all"} hold${doubt}`;
  return new Refusal(`No plan exists: ${cause}. ${fix}`, "#N/A");
}

/** Finds a plan, or refuses with the rules that clash. */
export function blamingRules<T extends object>(model: Model, solve: () => T): T {
  const solved = model.businessRules.length ? ifPossible(solve) : solve();
  if (solved) return solved;
  throw budgeted("clash", model.system, () => explain(model));
}
