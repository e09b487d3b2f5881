// The scenarios of one study, each solved once, and the plans that are judged across them.
import { quoted } from "../../cells/cells";
import { withFloors } from "../../core/equations";
import { asOneOf, budgeted } from "../../core/integer/budgets";
import { lazy } from "../../core/memo";
import { tidy, totalOf } from "../../core/numbers";
import { weightedSum } from "../../core/objectives/compromise";
import { asOneStep, reportProgress } from "../../core/progress";
import { attempt, lazyOrRefused, Refusal } from "../../core/refusal";
import type { Commitment, Hedge } from "../../core/scenarios/commitment";
import { type Future, lossAt, type Planned, Planner, type SolvedFuture } from "../../core/scenarios/future";
import { KeptFlows } from "../../core/scenarios/kept-flows";
import { KeptSites, type Site } from "../../core/scenarios/kept-sites";
import type { Model } from "../../model/model";
import type { Options } from "../../read/options";
import { applyChanges } from "../changes";
import { inNames } from "../failures";
import type { PlanStudy } from "../plan-study";
import { delivered, type Shortage, shortagesOf } from "../shortages";
import { inTodaysOrder } from "./other-model";
import { changesOf, probabilitiesOf, refuseWhat, type Scenario, scenariosOf } from "./scenarios";

/** The words of "method" that choose a plan for the scenarios. */
export const HEDGES = ["robust", "expected"] as const;
export type HedgeName = (typeof HEDGES)[number];

interface Solved extends SolvedFuture {
  constant: number;
}

/** What one plan comes to in one scenario. Totals are as users see them. */
export interface Outcome {
  scenario: Scenario;
  /** Why the scenario has no plan. It then has no figures. */
  fault?: string;
  bestTotal: number;
  change: number;
  shortages: Shortage[];
  /** The scenario's best flows: the kept ones, where those lose nothing. */
  flow: Float64Array;
  /** Missing where the plan no longer fits. */
  kept?: { total: number; loss: number };
  /** Whether a search was cut short. The totals are then of plans that were found, and the loss is an upper bound. */
  isBound: boolean;
}

/** A scenario that names what is not there is wrong input. One that has no answer leaves the others standing. */
function inScenario<T>({ name }: Scenario, work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === "#N/A") return error.message;
    throw new Refusal(`In the scenario ${quoted(name)}: ${error.message}`);
  }
}

export class ScenarioSet {
  /** The places with fixed costs. Where there are any, they are what a plan keeps. */
  readonly sites: (Site & { name: string })[];
  private readonly solved: (Solved | string)[];
  private readonly commitment: Commitment;
  private readonly hedges = {
    robust: lazyOrRefused(() => this.choose("worst")),
    expected: lazyOrRefused(() => this.choose(this.weights())),
  };

  constructor(
    readonly study: PlanStudy,
    readonly scenarios: Scenario[],
    private readonly withInputs: Options["withInputs"],
  ) {
    const { model } = study;
    this.sites = model.rules.flatMap((rule, gate) => {
      const place = "gate" in rule && model.items.chargedAt(rule.gate)?.place;
      return place ? { column: rule.gate, gate, name: place.name } : [];
    });
    const futures = scenarios.map((scenario) => inScenario(scenario, () => this.futureOf(scenario)));
    const { optimum } = study.kept();
    const planner = new Planner(study.start, optimum.flow);
    const solve = (future: Future, at: number): Planned => {
      if (at) return asOneOf(futures.length - at, () => asOneStep(() => planner.shipMost(future)));
      const flow = this.ownFlows(optimum.flow);
      const total = totalOf(future.cost, flow);
      return { flow, total, bound: total - study.gap(), shipped: study.equations.shipped };
    };
    this.solved = budgeted("scenarios", model.system, () =>
      futures.map((future, at) => {
        reportProgress("Solving the scenarios", at, futures.length);
        if (typeof future === "string") return future;
        try {
          return { ...future, best: solve(future, at) };
        } catch (error) {
          return attempt<Solved>(() => {
            throw inNames(error, { ...model, system: future.system });
          });
        }
      }),
    );
    const all = this.solved.filter((own) => typeof own !== "string");
    this.commitment = this.sites.length ? new KeptSites(all, this.sites) : new KeptFlows(all);
  }

  /** The flows of the plan that the study analyses. */
  readonly todaysPlan = lazy(() => this.ownFlows(this.study.kept().dearer ?? this.study.kept().optimum.flow));

  hedge(name: HedgeName): Hedge {
    return this.hedges[name]();
  }

  /** Keeps the flows, or the open sites, of a plan in each scenario. */
  outcomesOf(plan: Float64Array): Outcome[] {
    const { study, solved } = this;
    const kept = budgeted("scenarios", study.model.system, () => this.commitment.keeping(plan));
    const shown = ({ constant }: Solved, total: number): number =>
      study.totalSign * tidy(total + constant, Math.abs(constant)) + 0;
    const todaysTotal = shown(solved[0] as Solved, (solved[0] as Solved).best.total);
    return solved.map((future, at): Outcome => {
      const scenario = this.scenarios[at];
      if (typeof future === "string")
        return { scenario, fault: future, bestTotal: NaN, change: NaN, shortages: [], flow: plan, isBound: false };
      const [{ system, best }, own] = [future, kept.shift()];
      const loss = own && lossAt(own.total, best);
      // A plan that is kept can beat the one that a search found before it was cut short.
      const { flow, total } = own && (!loss || own.total < best.total) ? own : best;
      const bestTotal = shown(future, total);
      return {
        scenario,
        bestTotal,
        change: tidy(bestTotal - todaysTotal, Math.abs(todaysTotal), 12),
        shortages: shortagesOf(study, system.quantity, delivered(study.model, system, flow)),
        flow,
        kept: own && { total: shown(future, own.total), loss: loss! },
        isBound: best.bound < best.total || (!!own && own.bound < own.total),
      };
    });
  }

  private ownFlows(flow: Float64Array): Float64Array {
    const { equations } = this.study;
    return withFloors(equations, flow).subarray(0, equations.firstSpare);
  }

  private choose(aim: Parameters<Commitment["choose"]>[0]): Hedge {
    return budgeted("hedge", this.study.model.system, () => this.commitment.choose(aim));
  }

  private weights(): number[] {
    const all = probabilitiesOf(this.scenarios);
    if (all) return all.filter((_, at) => typeof this.solved[at] !== "string");
    throw new Refusal('"method","expected" needs a column headed Probability in the table of scenarios. Add one.');
  }

  private modelOf(scenario: Scenario): Model {
    const { study, withInputs } = this;
    const moves = changesOf(scenario).filter((change) => change.kind === "input");
    if (!moves.length) return scenario.read ? inTodaysOrder(study.model, scenario.read()) : study.model;
    const { spots } = scenario.rows.find(({ change }) => change === moves[0])!;
    if (!withInputs) refuseWhat(spots, "Only the pane and tp can change an input, and only one that formulas read.");
    if (scenario.read) refuseWhat(spots, "A scenario with a column or a sheet of its own cannot change an input.");
    return inTodaysOrder(study.model, withInputs(study.model, study.signs[0], moves));
  }

  private futureOf(scenario: Scenario): Future & Pick<Solved, "constant"> {
    const { study } = this;
    const model = this.modelOf(scenario);
    const { costs, system } = applyChanges(model, changesOf(scenario));
    const factors = study.kept().weights.map((weight, k) => weight * study.signs[k]);
    const cost = factors.length === 1 && factors[0] === 1 ? costs[0] : weightedSum(costs, factors);
    return { system, cost, constant: factors[0] * model.constant };
  }
}

const latest = new WeakMap<PlanStudy, { key: string; withInputs: Options["withInputs"]; comparison: ScenarioSet }>();

/** The last one is remembered, so that several formulas solve the scenarios once. */
export function scenarioSetOf(study: PlanStudy, options: Options): ScenarioSet {
  const [key, { withInputs }] = [JSON.stringify(options.ranges("scenarios")), options];
  const last = latest.get(study);
  if (last?.key === key && last.withInputs === withInputs) return last.comparison;
  const scenarios = scenariosOf(study.model, options);
  if (scenarios.length < 2)
    throw new Refusal('There are no scenarios. Add "scenarios" and a table headed Scenario, What and Change.');
  const comparison = new ScenarioSet(study, scenarios, withInputs);
  latest.set(study, { key, withInputs, comparison });
  return comparison;
}
