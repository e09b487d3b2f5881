import { quoted } from "../cells/cells";
import { countOf, formatNumber } from "../cells/phrases";
import { type BandMethod, bandShares, type Shares, symmetricShares } from "../core/bands";
import { fillSpare } from "../core/equations";
import { type Flows, flowsAt, flowsIn, type Listed, listedBefore } from "../core/flows";
import { regretOf } from "../core/given-plan";
import { budgeted, budgetKey } from "../core/integer/budgets";
import { gapOf } from "../core/integer/cut-short";
import type { Criterion } from "../core/lp/criterion";
import { lazy } from "../core/memo";
import { pricedFor } from "../core/needs-prices";
import { payoffTable, weightedSum } from "../core/objectives/compromise";
import { frontier } from "../core/objectives/frontier";
import { type EfficientPlan, flowOf } from "../core/objectives/plan-set";
import { emptyRanges, flowsOf, type Optimum, type Ranges, type Solver, type Tolerance } from "../core/optimum";
import { lazyOrRefused, Refusal } from "../core/refusal";
import { acceptedTolerance } from "../core/risk/accepted-tolerance";
import { acceptedRanges } from "../core/risk/item-losses";
import { stakeOf } from "../core/risk/stake-of";
import { solverFor } from "../core/solve";
import type { ItemCells } from "../model/item-cells";
import type { Options } from "../read/options";
import { readOneShare } from "../read/shares";
import { oneLikeCosts, readFlows, readPlan } from "./plans";
import { blamingRules } from "./rules/clashes";
import { Study } from "./study";
import { criteriaOf, variationKey } from "./variation";

/** What became of flows that were saved beside the costs, such as Solver's. */
export type SavedPlan = { status: "optimal" | "dearer"; flow: Float64Array } | { status: "infeasible" | "empty" };

/** A plan, and the weights of the objectives under which it is the best. */
export interface Weighted {
  weights: number[];
  optimum: Optimum;
}

/** The costs that a range table lists in turn: each objective, then perhaps their combination. */
export interface CostView {
  /** The cells under the study's `viewHeadings`. */
  label: string[];
  sign: number;
  /** Whether it has no weight, so that it cannot move the plan. */
  isIdle: boolean;
  cost(item: number): number;
  /** How far each cost moves per unit of tolerance. */
  weight(options: Options): Float64Array;
  /** A limit of the combined cost as a limit of this cost, both as minimised. */
  limit(item: number, combined: number): number;
}

/** The words that differ from one kind of study to the next. */
export interface Wording {
  /** "This plan stays ..." */
  best: string;
  /** What a range or a tolerance takes for granted. */
  proviso: string;
  /** "The total", as what is minimised. */
  total: string;
  tie: string;
}

/** A study of plain numbers, with one plan under analysis. */
export abstract class PlanStudy extends Study {
  abstract readonly viewHeadings: string[];
  abstract readonly wording: Wording;
  /** Turns a minimised total into the one that users see. A combined total stays as it is minimised. */
  abstract readonly totalSign: number;
  readonly payoff = lazy(() =>
    payoffTable(this.solver(), this.costs, (k, flow) => this.signs[k] * this.totals(flow)[k] + 0),
  );
  readonly frontier = lazy(() => frontier(this.equations, this.costs, this.options.word("plans") === "whole"));
  /** The best plan, whichever one is under analysis. */
  readonly best = lazyOrRefused(() =>
    blamingRules(this.model, () => budgeted("plan", this.model.system, () => this.findBest())),
  );
  private readonly tolerances = new Map<string, Tolerance>();

  abstract views(): CostView[];

  /** "1,020", or "Cost 1,020 and Hours 745". */
  abstract describeTotals(flow: Float64Array): string;

  protected abstract findBest(): Weighted;

  /** Says why a given plan that is not the best cannot be analysed. */
  protected abstract refuseDearer(flow: Float64Array): never;

  /** A solver of its own for each series, so that no answer depends on what was asked before. */
  solver(): Solver {
    return solverFor(this.equations, this.start);
  }

  /** The same for the best plan, from which later solvers start. */
  protected solverOfBest(): Solver {
    return (this.start = this.solver());
  }

  /** Flows that are given with "shipments", or stand beside the costs. */
  readonly shipments = lazy(
    (): ItemCells | undefined => oneLikeCosts(this.model, this.options, "shipments") ?? this.model.shipments,
  );

  readonly saved = lazy((): SavedPlan | undefined => {
    const cells = this.shipments();
    if (!cells) return undefined;
    const { optimum } = this.best();
    try {
      if (!readFlows(this.model, cells).some(Boolean)) return { status: "empty" };
      const flow = readPlan(this.model, this.equations, cells);
      return { status: regretOf(optimum, flow) === 0 ? "optimal" : "dearer", flow };
    } catch (error) {
      if (error instanceof Refusal) return { status: "infeasible" };
      throw error;
    }
  });

  /** The feasible plan that "plan" or "pick" asks for, or saved shipments that are optimal. It need not be the best. */
  readonly requested = lazy((): Float64Array | undefined => {
    const { model, options, equations } = this;
    if (options.has("plan")) return readPlan(model, equations, oneLikeCosts(model, options, "plan")!);
    if (options.has("pick")) return fillSpare(equations, flowOf(this.picked(), equations.columns));
    const saved = this.saved();
    return saved?.status === "optimal" ? saved.flow : undefined;
  });

  /** The plan under analysis, with the weights and the optimum to judge it by. It is `dearer` where it is not the best. */
  readonly kept = lazy((): Weighted & { dearer?: Float64Array } => {
    const { weights, optimum } = this.best();
    const flow = this.requested();
    if (!flow) return this.best();
    if (regretOf(optimum, flow) === 0) return { weights, optimum: optimum.withPlan(flow) };
    if (!this.options.has("pick")) return { weights, optimum, dearer: flow };
    const own = this.picked().weights;
    return { weights: own, optimum: this.solver().solve(weightedSum(this.costs, own)).withPlan(flow) };
  });

  /** What the analyses of loss work on, in combined units. */
  readonly stake = lazy(() => stakeOf(this.equations, this.kept().optimum, this.kept().dearer));

  /** The plan under analysis, with the weights under which it is the best. */
  chosen(): Weighted {
    const { dearer } = this.kept();
    return dearer ? this.refuseDearer(dearer) : this.kept();
  }

  /** Above 0 where the search for the best plan was cut short: how much a better one could gain. */
  gap(): number {
    return gapOf(this.best().optimum);
  }

  /** The size of today's best total, of which losses are shares. */
  sizeOfTotal(): number {
    const { weights, optimum } = this.kept();
    return Math.abs(this.total(optimum.cost, optimum.flow, this.combinedConstant(weights)));
  }

  /** The loss that the option "accept" puts up with. A plan that already loses more is refused. */
  accepted(options: Options): number {
    const share = readOneShare(this.model.values, options, "accept");
    if (share === undefined) return 0;
    const [accepted, { loss }] = [share * this.sizeOfTotal(), this.stake()];
    if (loss <= accepted * (1 + 1e-11)) return Math.max(accepted, loss);
    throw new Refusal(
      `The plan already loses ${formatNumber(loss)} against the best one, and only ${formatNumber(accepted)} is accepted. Raise "accept", or leave out "plan".`,
      "#N/A",
    );
  }

  /** The items that "rows" asks for, with their flows under analysis. Those need not be the best where a loss is accepted. */
  listedFlows(options: Options): Listed {
    const flows = this.accepted(options) > 0 ? flowsIn(this.stake().plan) : this.flows();
    return options.word("rows") === "used" && !this.equations.floor
      ? listedBefore(flows.used(), this.model.items.count)
      : flowsAt(flows.all(), this.listedItems(options, [flows.all()]));
  }

  /** The flows under analysis. */
  flows(): Flows {
    return flowsOf(this.chosen().optimum);
  }

  flow(): Float64Array {
    return this.flows().all();
  }

  /** The plan with its reroutes. */
  reroutes(): Optimum {
    return this.chosen().optimum;
  }

  plans(): Float64Array[] {
    return [this.flow()];
  }

  planTotals(): number[] {
    return this.totals(this.flows());
  }

  /** The model's constant as a part of the minimised, combined total. */
  combinedConstant(weights: number[]): number {
    return weights[0] * this.signs[0] * this.model.constant;
  }

  criteria(options: Options): Criterion[] {
    return criteriaOf(this.model, this.costs, options);
  }

  /** How far the combined cost of each item moves per unit of tolerance. */
  combinedWeight(options: Options): Float64Array {
    return weightedSum(
      this.criteria(options).map(({ weight }) => weight),
      this.kept().weights,
    );
  }

  /** Each view's Type I or Type II ranges, as minimised. */
  ranges(items: Int32Array, type: "typeOne" | "typeTwo"): Ranges[] {
    const { optimum } = this.chosen();
    return this.inViews(items, type === "typeTwo" ? optimum.typeTwo(items) : pricedFor(type, optimum).typeOne(items));
  }

  /** Each view's ranges in which the plan loses no more than is accepted. */
  rangesUnder(items: Int32Array, options: Options): Ranges[] {
    const accepted = this.accepted(options);
    return accepted > 0
      ? this.inViews(items, acceptedRanges(this.stake(), items, accepted))
      : this.ranges(items, "typeTwo");
  }

  /** Ranges of the combined cost as ranges of each view's own. */
  inViews(items: Int32Array, combined: Ranges): Ranges[] {
    return this.views().map(({ isIdle, limit }) => {
      const { lowest, highest } = emptyRanges(items.length);
      for (let at = 0; !isIdle && at < items.length; at++) {
        lowest[at] = limit(items[at], combined.lowest[at]);
        highest[at] = limit(items[at], combined.highest[at]);
      }
      return { ...combined, lowest, highest };
    });
  }

  tolerance(options: Options): Tolerance {
    const accepted = this.accepted(options);
    const key = `${accepted} ${variationKey(options)} ${budgetKey(this.model.system)}`;
    let tolerance = this.tolerances.get(key);
    if (!tolerance) {
      tolerance = accepted > 0 ? this.toleranceWith(accepted, options) : this.findTolerance(options);
      if (this.tolerances.size > 3) this.tolerances.clear();
      this.tolerances.set(key, tolerance);
    }
    return tolerance;
  }

  bands(options: Options, method: BandMethod): Shares {
    if (method === "symmetric") return symmetricShares(this.model.items.count, this.tolerance(options).value);
    if (this.accepted(options) > 0)
      throw new Refusal(`The method "${method}" is not defined with "accept". Leave it out for symmetric bands.`);
    return bandShares(this.chosen().optimum, this.combinedWeight(options), method, this.tolerance(options).value);
  }

  /** Whether another plan has the same total. A tolerance above 0 with every cost moving rules that out. */
  hasTie(options: Options): boolean {
    if (!this.combinedWeight(options).includes(0)) return this.tolerance(options.without("accept")).atMost === 0;
    return this.chosen().optimum.tolerance(new Float64Array(this.model.items.count).fill(1)).atMost === 0;
  }

  protected findTolerance(options: Options): Tolerance {
    return this.chosen().optimum.tolerance(this.combinedWeight(options));
  }

  /** An objective's own costs as a view, for a study in which they are the ones that decide. */
  protected plainView(k: number): CostView {
    const { cost } = this.model.objectives[k];
    return {
      label: this.viewHeadings.map(() => this.model.objectives[k].name),
      sign: this.signs[k],
      isIdle: false,
      cost: (item) => cost[item],
      weight: (options) => this.criteria(options)[k].weight,
      limit: (_, limit) => limit,
    };
  }

  private toleranceWith(accepted: number, options: Options): Tolerance {
    const search = (): Tolerance => acceptedTolerance(this.stake(), this.combinedWeight(options), accepted);
    const found = this.stake().hasPrices ? budgeted("tolerance", this.model.system, search) : search();
    if (found.exact || this.kept().dearer) return found;
    return { ...found, value: Math.max(found.value, this.tolerance(options.without("accept")).value) };
  }

  private picked(): EfficientPlan {
    const plans = this.frontier();
    const plan = plans[Number(this.options.text("pick")) - 1];
    if (!plan)
      throw new Refusal(
        `"pick" is ${quoted(this.options.text("pick"))}, but PARETO lists ${countOf(plans.length, "plan")}. Pick a whole number from 1 to ${plans.length}.`,
      );
    return plan;
  }
}
