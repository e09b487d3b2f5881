import { lazy } from "../memo";
import { ifPossible, Unbounded } from "../refusal";
import { spend } from "./budgets";
import { Choices, keyOf } from "./choice";
import { type Formulation, tightened } from "./formulation";
import { type Milp, runMilp } from "./milp";
import { type Found, type Plan, planAt, sizeOf, TIE, totalToBeat } from "./plan";
import { findRay } from "./ray";
import { roundedUp } from "./rounding";
import { FEW_SWITCHES, isOfNetworks, suitsTree, Tree } from "./tree";
import { minimise, type Question } from "./verify";

/** The tree may spend this many times the work of a MILP on one solve. What it builds is kept, and serves later ones. */
const TREE_PATIENCE = 10;
const LEAST_TREE_ALLOWANCE = 2e7;

function differences(a: Float64Array, b: Float64Array): number {
  let count = 0;
  for (let column = 0; column < a.length; column++) if (a[column] !== b[column]) count++;
  return count;
}

/** A series of solves of one model, with the work that they took. Costs have one entry for each column of the system. */
export class Search {
  private done = 0;
  readonly choices: Choices;
  readonly milp: Milp;
  private readonly usesTree: boolean;
  private tree?: Tree;
  private latest?: Float64Array;
  private milpWork = 0;

  /** `latest` are costs that the next ones will be close to, if any are known. */
  constructor(
    readonly formulation: Formulation,
    latest?: Float64Array,
  ) {
    this.latest = latest?.slice();
    this.choices = new Choices(formulation);
    this.milp = tightened(formulation);
    this.usesTree = suitsTree(formulation);
  }

  /** Whether solves are quick, as no part of the search needs HiGHS. */
  readonly isOfNetworks = lazy(() => this.usesTree && isOfNetworks(this.formulation, this.choices));

  get work(): number {
    return this.done;
  }

  /** Work also counts against the budget of the analysis at hand. */
  set work(done: number) {
    spend(done - this.done);
    this.done = done;
  }

  /**
   * The best plan with a total below `cutoff`. The choice with the key `settled` is known to have none.
   * Throws `Unbounded` where the total has no limit.
   */
  best(cost: Float64Array, allowance: number, cutoff: number, settled?: string): Found {
    const { onlyOpens, branching } = this.formulation;
    if (onlyOpens && branching.every((column) => cost[column] <= 0) && !this.milp.upper.includes(Infinity)) {
      // Opening is free, as when only a direction is asked about, so all may as well be open.
      const open = this.polish(this.milp.upper, cost);
      const plan = open && open.total < cutoff ? open : undefined;
      return { plan, bound: plan?.total ?? cutoff, isProven: true };
    }
    if (allowance <= 0) return this.withoutSearch(cost, cutoff);
    const isFirst = !this.latest;
    const tree = this.treeFor(cost);
    const first = this.work;
    let plan: Plan | undefined;
    if (tree) {
      const found = this.searchTree(tree, cost, cutoff, allowance, settled);
      // Among choices that tie, the plan is the one that HiGHS takes, so that it does not depend on the way it is found.
      const isTied = isFirst && found.isProven && found.plan && !this.isOnlyChoice(found.plan.flow, cost, allowance);
      plan = found.plan;
      if (!isTied) cutoff = plan?.total ?? cutoff;
      if (found.isProven && !isTied) return { plan, bound: cutoff, isProven: true };
    }
    const before = this.work;
    const left = allowance - (before - first);
    const found = this.minimise({
      milp: this.milp,
      cost,
      cutoff,
      allowance: left,
      polish: (x) => this.polish(x, cost),
    });
    this.milpWork = this.work - before;
    plan = found.plan ?? plan;
    if (found.isProven) return { ...found, plan };
    const rough = this.withoutSearch(cost, plan?.total ?? cutoff);
    return { ...rough, plan: rough.plan ?? plan, bound: Math.max(rough.bound, found.bound) };
  }

  /** Whether the tree, if there is one, proves that no other choice does as well as that of a best plan. */
  isOnlyChoice(flow: Float64Array, cost: Float64Array, allowance: number): boolean {
    if (!this.tree) return false;
    const tied = planAt(flow, cost).total + TIE * sizeOf(flow, cost) + Number.MIN_VALUE;
    const { plan, isProven } = this.searchTree(this.tree, cost, tied, allowance, keyOf(this.formulation, flow));
    return isProven && !plan;
  }

  startAt(cost: Float64Array): void {
    this.latest = cost.slice();
  }

  /** The exact plan with the whole values of `x` that is the best at `cost`. */
  polish(x: Float64Array, cost: Float64Array, tieBreakers?: Float64Array[]): Plan | undefined {
    const choice = this.choices.at(x);
    const flow = choice.solve(cost, tieBreakers);
    this.work += choice.work;
    return flow && planAt(flow, cost);
  }

  /** For a program that starts with the system's columns. Throws `Unbounded` where the total has no limit. */
  minimise(question: Question): Found {
    const { ray, work } = findRay(question.milp, question.cost);
    this.work += work;
    if (!ray) return minimise(question, (own) => (this.work += own));
    if (question.cutoff === Infinity) {
      // Without a plan to start from, the ray leads nowhere.
      const any = runMilp(question.milp, new Float64Array(0), question.allowance);
      this.work += any.work;
      if (!any.x) return { bound: any.status === "none" ? Infinity : -Infinity, isProven: any.status === "none" };
    }
    throw new Unbounded(ray.columns, ray);
  }

  private readonly relaxed = lazy(() => {
    const { relaxation, continuous } = this.formulation;
    return relaxation && !this.milp.upper.includes(Infinity) ? continuous(relaxation) : undefined;
  });

  /** With no work left: what fractions alone prove, and the plan that rounding them gives. */
  private withoutSearch(cost: Float64Array, cutoff: number): Found {
    const solver = this.relaxed();
    const best = solver && ifPossible(() => solver.solve(cost));
    const bound = best ? planAt(best.flow, cost).total : solver ? Infinity : -Infinity;
    const rounded = best && this.polish(roundedUp(this.formulation, best.flow), cost);
    const plan = rounded && rounded.total < cutoff ? rounded : undefined;
    const least = plan ? totalToBeat(plan.flow, cost) : cutoff;
    return { plan, bound: Math.min(bound, least), isProven: bound >= least };
  }

  private searchTree(
    tree: Tree,
    cost: Float64Array,
    cutoff: number,
    allowance: number,
    settled?: string,
  ): Omit<Found, "bound"> {
    const before = tree.work;
    const patience = Math.max(LEAST_TREE_ALLOWANCE, TREE_PATIENCE * this.milpWork);
    const found = tree.search(cost, cutoff, Math.min(allowance, patience), settled);
    this.work += tree.work - before + cost.length;
    return found;
  }

  /** Most trees pay only in a series. One is planted anew when the series has moved to other costs and stays there. */
  private treeFor(cost: Float64Array): Tree | undefined {
    const { formulation, usesTree } = this;
    const latest = this.latest ?? (this.isOfNetworks() ? cost : undefined);
    const half = cost.length / 2;
    const hasMoved = (tree: Tree): boolean => differences(cost, tree.cost) > half && differences(cost, latest!) < half;
    if (usesTree && latest && (!this.tree || hasMoved(this.tree)))
      this.tree = new Tree(formulation, this.choices, latest.slice());
    (this.latest ??= new Float64Array(cost.length)).set(cost);
    if (!this.tree) return undefined;
    const planted = this.tree.cost;
    const hasSwitchMoved = formulation.branching.some((column) => cost[column] !== planted[column]);
    return hasSwitchMoved && formulation.branching.length > FEW_SWITCHES ? undefined : this.tree;
  }
}
