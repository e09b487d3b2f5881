import { type Equations, spareSign } from "../equations";
import { refuseLargeProgram } from "../lp/program";
import { lazy } from "../memo";
import { indicesWhere, padded } from "../numbers";
import type { Solver } from "../optimum";
import { Clash } from "../refusal";
import { forEachTerm } from "../system";
import { budgeted, BUDGETS, noteCut, workLeft } from "./budgets";
import { explainNoPlan } from "./clash";
import { CutShort } from "./cut-short";
import { type Continuous, formulate, type Formulation } from "./formulation";
import type { Row } from "./milp";
import { WholeOptimum } from "./optimum";
import { planAt, sizeOf, TIE, totalToBeat } from "./plan";
import { Search } from "./search";
import { worstRival } from "./worst-rival";

/** HiGHS may pass a tied total by this share of its terms. The exact plan is then held to the tie itself. */
const NEAR_TIE = 1e-9;

const formulations = new WeakMap<Equations, Formulation>();

/** Solves a model with whole columns. `continuous` solves what is left of it once those are chosen. */
export class WholeSolver implements Solver {
  private readonly search: () => Search;
  private latest?: Float64Array;
  /** Whether the latest plan was not proven. */
  private isCut = false;

  /** A search that an `earlier` solver had to cut short goes on from the plan that it had found. */
  constructor(
    private readonly equations: Equations,
    continuous: Continuous,
    earlier?: Solver,
  ) {
    if (earlier instanceof WholeSolver && earlier.isCut && earlier.latest?.length === equations.firstSpare)
      this.latest = earlier.latest;
    this.search = lazy(() => {
      refuseLargeProgram(equations.rows, equations.items);
      const crossed = indicesWhere(equations.firstSpare, (column) => (equations.ceiling?.[column] ?? 0) < 0);
      if (crossed.length) throw new Clash([], [crossed[0]], [crossed[0]]);
      if (!formulations.has(equations)) formulations.set(equations, formulate(equations, continuous));
      return new Search(formulations.get(equations)!);
    });
  }

  /** Within an analysis, it takes no more than that has left. Throws `CutShort` where that is not enough. */
  solve(givenCost: Float64Array, tieBreakers: Float64Array[] = []): WholeOptimum {
    const { system, columns } = this.equations;
    if (workLeft() === Infinity) return budgeted("plan", system, () => this.solve(givenCost, tieBreakers));
    const search = this.search();
    const goals = [givenCost, ...tieBreakers].map((goal) => this.withoutSpares(goal));
    const [cost] = goals;
    const known = this.latest && search.polish(this.latest, cost);
    const {
      bound,
      isProven,
      plan = known,
    } = search.best(cost, workLeft(), known ? totalToBeat(known.flow, cost) : Infinity);
    const optimumAt = (flow: Float64Array, gap: number): WholeOptimum =>
      new WholeOptimum(search, padded(givenCost, columns), cost, (this.latest = flow), gap);
    this.isCut = !isProven;
    if (!isProven) {
      noteCut();
      if (!plan) throw new CutShort(bound);
      const gap = Math.max(plan.total - bound, Number.MIN_VALUE);
      throw new CutShort(bound, optimumAt(plan.flow, gap), gap / sizeOf(plan.flow, cost));
    }
    if (!plan) throw explainNoPlan(search.formulation);
    return optimumAt(tieBreakers.length ? this.breakTies(plan.flow, goals) : plan.flow, 0);
  }

  startAt(flow: Float64Array, cost?: Float64Array): void {
    const { firstSpare } = this.equations;
    this.latest = padded(flow.slice(0, firstSpare), firstSpare);
    if (cost) this.search().startAt(this.withoutSpares(cost));
  }

  worstRival(kept: Float64Array, cost: Float64Array, move: Float64Array): { flow: Float64Array; atMost: number } {
    const { system, firstSpare: columns } = this.equations;
    const box = { plan: kept.slice(0, columns), cost: this.withoutSpares(cost), move: padded(move, columns) };
    return budgeted("worstLoss", system, (allowance) => worstRival(this.search(), box, allowance));
  }

  /** Minimises each later goal among the plans that tie in the earlier ones. */
  private breakTies(first: Float64Array, goals: Float64Array[]): Float64Array {
    const search = this.search();
    const polish = (x: Float64Array): Float64Array | undefined => search.polish(x, goals[0], goals.slice(1))?.flow;
    let flow = polish(first)!;
    if (search.isOnlyChoice(flow, goals[0], workLeft())) return flow;
    const rows: Row[] = [...search.milp.rows];
    const isTied = (other: Float64Array, goal: Float64Array): boolean =>
      planAt(other, goal).total <= planAt(flow, goal).total + TIE * sizeOf(flow, goal);
    for (let next = 1; next < goals.length; next++) {
      const [held, goal] = [goals[next - 1], goals[next]];
      const columns = [...indicesWhere(held.length, (column) => held[column] !== 0)];
      const high = planAt(flow, held).total + NEAR_TIE * sizeOf(flow, held);
      rows.push({ columns, values: columns.map((column) => held[column]), low: -Infinity, high });
      const { plan, isProven } = search.minimise({
        milp: { ...search.milp, rows: [...rows] },
        cost: goal,
        cutoff: totalToBeat(flow, goal),
        allowance: Math.min(workLeft(), BUDGETS.tolerance),
        polish(x) {
          const other = polish(x);
          return other && goals.slice(0, next).every((earlier) => isTied(other, earlier))
            ? planAt(other, goal)
            : undefined;
        },
      });
      if (!isProven) noteCut();
      flow = plan?.flow ?? flow;
    }
    return flow;
  }

  /** The same costs on the system's columns alone: what a spare column costs is taken off those that use its rule. */
  private withoutSpares(given: Float64Array): Float64Array {
    const { equations } = this;
    const { system, spareOf, firstSpare } = equations;
    const cost = padded(given.slice(0, firstSpare), firstSpare);
    if (given.subarray(firstSpare).every((value) => value === 0)) return cost;
    for (let column = 0; column < firstSpare; column++) {
      forEachTerm(system, column, (rule, value) => {
        cost[column] -= spareSign(equations, rule) * value * (given[spareOf[rule]] ?? 0);
      });
    }
    return cost;
  }
}
