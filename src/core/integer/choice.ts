import { ceilingOf, type Equations, fillSpare } from "../equations";
import { oncePer, Recent } from "../memo";
import { padded, tidy } from "../numbers";
import type { PricedOptimum, Solver } from "../optimum";
import { ifPossible } from "../refusal";
import { gatherTerms } from "../system";
import type { Formulation } from "./formulation";

/** A rule may miss by this share of the numbers in it. */
const ROUNDING = 1e-11;
/** The work of a warm solve, by column. A first solve counts as several. */
const WORK = { network: 4, program: 60, warmSolvesInFirst: 5 };

/**
 * What is left once the branching columns are chosen, or nothing if the choice breaks a rule. The columns keep their
 * places. A rule beside the network that has become a ceiling, or idle, is emptied, so that the rest is often a network.
 */
function equationsLeft(formulation: Formulation, chosen: Float64Array): Equations | undefined {
  const { equations, milp, isAside, peak } = formulation;
  const { system, firstSpare } = equations;
  const { whole, lower } = milp;
  // The plan of a like model, from which a search may start, can lie beyond this one's bounds.
  if (chosen.some((value, column) => whole[column] && value > ceilingOf(equations, column) + 1e-6)) return undefined;
  const ceiling = lower.map((_, column) => (whole[column] ? 0 : ceilingOf(equations, column)));
  const quantity = equations.quantity.slice();
  const isEmptied = new Uint8Array(equations.rows);
  for (const [rule, { columns, values, low, high }] of milp.rows.entries()) {
    const rest: number[] = [];
    let [used, size] = [0, 0];
    columns.forEach((column, at) => {
      if (!whole[column]) return void rest.push(at);
      used += values[at] * chosen[column];
      size += Math.abs(values[at] * chosen[column]);
    });
    if (size) quantity[rule] = tidy(quantity[rule] - used, size, 15);
    const slack = ROUNDING * size + (isAside[rule] ? 0 : equations.noise);
    if (!rest.length && (used < low - slack || used > high + slack)) return undefined;
    if (!isAside[rule]) continue;
    const room = quantity[rule];
    const isCeiling = low === -Infinity && rest.every((at) => values[at] > 0 && lower[columns[at]] === 0);
    if (rest.length && isCeiling && room < 0) return undefined;
    const isIdle = !rest.length || (isCeiling && room >= peak[rule] * (1 - ROUNDING));
    const becomesCeilings = isCeiling && (rest.length === 1 || room === 0);
    if (becomesCeilings && !isIdle)
      for (const at of rest) ceiling[columns[at]] = Math.min(ceiling[columns[at]], room / values[at]);
    if (isIdle || becomesCeilings) [isEmptied[rule], quantity[rule]] = [1, 0];
  }
  const given = system.terms;
  const terms =
    given &&
    gatherTerms(firstSpare, (add) => {
      for (let column = 0; column < firstSpare; column++) {
        for (let at = given.start[column]; at < given.start[column + 1] && !whole[column]; at++)
          if (!isEmptied[given.rule[at]]) add(column, given.rule[at], given.value[at]);
      }
    });
  const [tail, head] = [system.tail, system.head].map((ends) =>
    ends.map((rule, column) => (whole[column] ? -1 : rule)),
  );
  const floor = system.floor?.map((least, column) => (whole[column] ? 0 : least));
  return {
    ...equations,
    system: { ...system, tail, head, floor, terms: terms?.rule.length ? terms : undefined, whole: undefined },
    quantity,
    ceiling,
  };
}

export const keyOf = ({ branching }: Formulation, flow: Float64Array): string =>
  Array.from(branching, (column) => Math.round(flow[column]) + 0).join();

/** Past this many columns in all, the oldest choices are forgotten. */
const mostKept = ({ equations }: Formulation): number => Math.min(500, Math.max(4, 3e5 / equations.columns));

/** Each search has solvers of its own, but they come to the same few choices. */
const knownRests = oncePer(
  (formulation: Formulation) => new Recent<string, { chosen: Float64Array; left?: Equations }>(mostKept(formulation)),
);

/** One value for each branching column. The other flows then come from an engine that is exact, so nothing leaks. */
export class Choice {
  /** Whether any columns are left to solve for. */
  readonly hasRest: boolean;
  /** The work of the latest solve. */
  work = 0;
  private readonly chosen: Float64Array;
  private equations?: Equations;
  private solver?: Solver<PricedOptimum>;

  /** The branching columns of `flow` are rounded, and the others are not read. */
  constructor(
    private readonly formulation: Formulation,
    flow: Float64Array,
  ) {
    const { whole, lower } = formulation.milp;
    ({ chosen: this.chosen, left: this.equations } = knownRests(formulation).of(keyOf(formulation, flow), () => {
      const chosen = lower.map((_, column) => (whole[column] ? Math.round(flow[column]) + 0 : 0));
      return { chosen, left: equationsLeft(formulation, chosen) };
    }));
    this.hasRest = formulation.branching.length < whole.length;
  }

  get isNetwork(): boolean {
    return !!this.equations && !this.equations.system.terms;
  }

  /** The best flows of the system's columns, or nothing where this choice has no plan. */
  solve(cost: Float64Array, tieBreakers?: Float64Array[]): Float64Array | undefined {
    if (!this.hasRest) return this.equations && this.chosen;
    const rest = this.optimum(cost, tieBreakers);
    return rest && this.flowOf(rest);
  }

  /** The best of the other columns. In it, the branching columns are held at 0. */
  optimum(cost: Float64Array, tieBreakers?: Float64Array[]): PricedOptimum | undefined {
    const { equations } = this;
    if (!equations || !this.hasRest) return undefined;
    const perColumn = this.isNetwork ? WORK.network : WORK.program;
    this.work = perColumn * equations.columns * (this.solver ? 1 : WORK.warmSolvesInFirst);
    const rest = ifPossible(() => (this.solver ??= this.formulation.continuous(equations)).solve(cost, tieBreakers));
    if (!rest) this.equations = undefined;
    return rest;
  }

  flowOf(rest: PricedOptimum): Float64Array {
    const flow = rest.flow.slice(0, this.chosen.length);
    for (const column of this.formulation.branching) flow[column] = this.chosen[column];
    return flow;
  }

  /** A plan of this choice, as `optimum` counts it. */
  restOf(flow: Float64Array): Float64Array {
    const rest = padded(flow.slice(0, this.chosen.length), this.formulation.equations.columns);
    for (const column of this.formulation.branching) rest[column] = 0;
    return fillSpare(this.equations!, rest);
  }
}

/** The latest choices, with their warm solvers. */
export class Choices {
  private readonly kept: Recent<string, Choice>;

  constructor(private readonly formulation: Formulation) {
    this.kept = new Recent(mostKept(formulation));
  }

  at(flow: Float64Array, key = keyOf(this.formulation, flow)): Choice {
    return this.kept.of(key, () => new Choice(this.formulation, flow));
  }
}
