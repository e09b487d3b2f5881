import { ceilingOf, fillSpare } from "../equations";
import { lazy } from "../memo";
import { magnitudes, padded } from "../numbers";
import type { Direction, Limit, Losses, Ranges, SearchedOptimum, Tolerance } from "../optimum";
import { Refusal } from "../refusal";
import type { System } from "../system";
import { budgeted, budgetKey } from "./budgets";
import { Choice } from "./choice";
import { planAt, sizeOf, TIE } from "./plan";
import { type End, Ends, type Standing } from "./ends";
import { asRanges, type Range, searchRanges } from "./ranges";
import type { Proven } from "./safe-ends";
import { Search } from "./search";
import { inFull, wholeTolerance } from "./tolerance";

/** Solver's default precision: flows that differ by this share of the largest are the same plan. */
const GIVEN_NOISE = 1e-6;

export class WholeOptimum implements SearchedOptimum {
  readonly hasPrices = false;
  readonly flow: Float64Array;
  private latest?: { key: string; ranges: Ranges };
  private decisions?: { key: string; ranges: Map<number, Range> };
  private readonly known = new Map<string, { weight: Float64Array; tolerance: Tolerance }>();

  /** `plan` and `ownCost` cover the system's columns, and `cost` the spare ones too. `series` is the solver's own search. */
  constructor(
    private readonly series: Search,
    readonly cost: Float64Array,
    private readonly ownCost: Float64Array,
    private readonly plan: Float64Array,
    readonly gap: number,
  ) {
    const { equations } = series.formulation;
    this.flow = fillSpare(equations, padded(plan.slice(), equations.columns));
  }

  private readonly standing = lazy((): Standing => {
    const { ownCost: cost, plan } = this;
    const choice = new Choice(this.series.formulation, plan);
    const rest = choice.optimum(cost);
    if (!rest) return { cost, flow: plan };
    // A plan from a sheet has Solver's noise, which would count as a change of every flow.
    const exact = choice.flowOf(rest);
    const noise = GIVEN_NOISE * Math.min(1, this.series.formulation.equations.magnitude);
    if (exact.every((amount, column) => Math.abs(amount - plan[column]) <= noise)) return { cost, flow: exact, rest };
    return { cost, flow: plan, rest: rest.withPlan(choice.restOf(plan)) };
  });

  ceiling(column: number): number {
    return ceilingOf(this.series.formulation.equations, column);
  }

  isTiedWith(flow: Float64Array): boolean {
    const { ownCost: cost } = this;
    const limit = planAt(this.plan, cost).total + TIE * sizeOf(this.plan, cost);
    if (planAt(flow, cost).total <= limit) return true;
    const choice = new Choice(this.series.formulation, flow);
    const rest = choice.optimum(cost);
    if (!rest || planAt(choice.flowOf(rest), cost).total > limit) return false;
    const noise = GIVEN_NOISE * this.series.formulation.equations.magnitude;
    return choice
      .restOf(flow)
      .every(
        (amount, column) =>
          rest.reduced[column] === 0 || Math.abs(amount - rest.flow[column]) <= (column < cost.length ? 0 : noise),
      );
  }

  withPlan(flow: Float64Array): WholeOptimum {
    return new WholeOptimum(this.series, this.cost, this.ownCost, flow.slice(0, this.plan.length), this.gap);
  }

  steps(): Float64Array {
    return this.series.formulation.step;
  }

  /** A report asks for the same ranges twice. */
  typeTwo(lanes: Int32Array): Ranges {
    if (this.gap) return this.unproven(lanes);
    const key = `${budgetKey(this.system)} ${lanes.join()}`;
    if (this.latest?.key !== key) this.latest = { key, ranges: this.searchTypeTwo(lanes) };
    return this.latest.ranges;
  }

  private searchTypeTwo(lanes: Int32Array): Ranges {
    const standing = this.standing();
    const decided = this.rangesOfDecisions(lanes.filter((lane) => this.isDecision(lane)));
    const opening = new Map<number, number>();
    for (const [gate, range] of decided)
      if (this.plan[gate] === 0) opening.set(gate, standing.cost[gate] - range[1].cost);
    const others = lanes.filter((lane) => !decided.has(lane));
    const found = this.rangesOf("ranges", standing, others, () => ({ tolerance: this.band(), opening }));
    const all = new Map(decided);
    others.forEach((lane, at) => all.set(lane, found[at]));
    return asRanges(lanes, all);
  }

  rangesWithin(lanes: Int32Array, kept: Float64Array, losses: Losses): Ranges {
    if (this.gap) return this.unproven(lanes);
    const flow = losses.today > 0 ? kept.slice(0, this.plan.length) : this.standing().flow;
    const standing = { cost: this.ownCost, flow, losses };
    const proven = (): Proven => ({ tolerance: losses.today > 0 ? 0 : this.band(), opening: new Map() });
    const all = new Map<number, Range>();
    for (const isDecision of [true, false]) {
      const own = lanes.filter((lane) => this.isDecision(lane) === isDecision);
      this.rangesOf(isDecision ? "decisions" : "ranges", standing, own, proven).forEach((range, at) =>
        all.set(own[at], range),
      );
    }
    return asRanges(lanes, all);
  }

  cheapestReroute(lane: number, direction: Direction): Limit | undefined {
    const { series } = this;
    const standing = this.standing();
    const own = standing.rest?.cheapestReroute(lane, direction);
    const ownEnd = own?.cost ?? -direction * Infinity;
    const known = this.decisions?.ranges.get(lane)?.[direction];
    const search = (allowance: number): End => new Ends(series, standing, allowance).find(lane, direction, ownEnd);
    const { cost, rival, isProven } = known?.isProven ? known : budgeted("decisions", this.system, search);
    if (!isProven || this.gap)
      throw new Refusal(
        "This model is too hard to prove where the flow changes next. Use TYPE2 for a safe range, or WHATIF to try a cost.",
        "#N/A",
      );
    if (rival) return { cost, reroute: rival };
    return own && Number.isFinite(cost)
      ? { cost, reroute: inFull(own.reroute, standing.rest!, this.plan.length) }
      : undefined;
  }

  tolerance(given: Float64Array, budget?: number): Tolerance {
    if (this.gap) return { value: 0, atMost: Infinity, exact: false };
    const weight = padded(given, this.ownCost.length);
    const key = `${budget} ${budgetKey(this.system)}`;
    const known = this.known.get(key);
    if (known?.weight.every((own, column) => own === weight[column])) return known.tolerance;
    // A search of its own, so that its answer does not depend on what was asked before.
    const search = new Search(this.series.formulation, this.ownCost);
    const tolerance = budgeted("tolerance", this.system, (allowance) =>
      wholeTolerance(search, this.standing(), weight, budget ?? allowance),
    );
    this.known.set(key, { weight: weight.slice(), tolerance });
    return tolerance;
  }

  private get system(): System {
    return this.series.formulation.equations.system;
  }

  private band(): number {
    return this.tolerance(magnitudes(this.ownCost)).value;
  }

  /** A plan that is not proven has no room that is. */
  private unproven(lanes: Int32Array): Ranges {
    const cost = Float64Array.from(lanes, (lane) => this.ownCost[lane]);
    return { lowest: cost, highest: cost.slice(), isExact: new Uint8Array(lanes.length) };
  }

  private rangesOf(
    topic: "ranges" | "decisions",
    standing: Standing,
    columns: Int32Array,
    proven: () => Proven,
  ): Range[] {
    const { formulation } = this.series;
    return budgeted(topic, this.system, (allowance) => searchRanges(formulation, standing, columns, allowance, proven));
  }

  /** Whether a column is whole and no lane, as the opening of a place is. */
  private isDecision(column: number): boolean {
    const { milp, equations } = this.series.formulation;
    return milp.whole[column] === 1 && equations.system.tail[column] < 0 && equations.system.head[column] < 0;
  }

  /** Decisions matter most, so they have a budget of their own. */
  private rangesOfDecisions(columns: Int32Array): Map<number, Range> {
    const key = `${budgetKey(this.system)} ${columns.join()}`;
    if (this.decisions?.key !== key) {
      const proven = (): Proven => ({ tolerance: this.band(), opening: new Map() });
      const ranges = this.rangesOf("decisions", this.standing(), columns, proven);
      this.decisions = { key, ranges: new Map(ranges.map((range, at) => [columns[at], range])) };
    }
    return this.decisions.ranges;
  }
}
