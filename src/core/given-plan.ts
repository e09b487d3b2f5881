import { deriveFlows } from "./derived-flows";
import { ceilingOf, type Equations, fillSpare, isFree, snapToBounds, spareSign } from "./equations";
import { indicesWhere, padded } from "./numbers";
import { type Optimum, priceOf } from "./optimum";
import { ifPossible } from "./refusal";
import { solverFor } from "./solve";
import { forEachTerm, MODE, usage } from "./system";

/** Solver's default precision: a flow may miss by this share of the quantities around it. */
const PLAN_NOISE = 1e-6;
/** What the digits of our own tables can leave of a constraint, as a share of it. */
const SHOWN_NOISE = 1e-11;
/** Flows typed to a few decimals can leave less than this under a ceiling that they were meant to fill. */
const LEAST_REAL_SPARE = 0.005;

/** What makes a plan infeasible: a column outside its bounds or not whole, or a rule that it misses. `by` is above 0 for too much. */
export type PlanFault = { by: number } & ({ column: number; isFraction?: boolean } | { rule: number });

/** Flows that someone gave, counted from their floors, and how far each may miss for noise. */
class GivenPlan {
  /** By rule: the size of the numbers in it. */
  private readonly size: Float64Array;
  private readonly excess: Float64Array;

  constructor(
    private readonly equations: Equations,
    private readonly plan: Float64Array,
  ) {
    const { system, quantity } = equations;
    const size = (this.size = system.quantity.map(Math.abs));
    plan.forEach((flow, column) => {
      if (flow === 0) return;
      forEachTerm(system, column, (rule, value) => {
        if (system.role[rule] > MODE) size[rule] = Math.max(size[rule], Math.abs(value * flow));
      });
    });
    this.excess = usage(system, plan).map((used, rule) => used - quantity[rule]);
  }

  /** The first miss that is more than noise, or more than `most`. */
  fault(most = Infinity): PlanFault | undefined {
    for (let column = 0; column < this.plan.length; column++) {
      const by = this.columnMiss(column);
      if (by !== 0 && Math.abs(by) > Math.min(most, this.columnAllowance(column))) return { column, by };
      const fraction = this.equations.system.whole?.[column] ? this.plan[column] - Math.round(this.plan[column]) : 0;
      if (Math.abs(fraction) > 10 * PLAN_NOISE) return { column, by: fraction, isFraction: true };
    }
    const { system, exactSide, rows } = this.equations;
    const missed = indicesWhere(
      rows,
      (at) => Math.abs(this.ruleMiss(at)) > Math.min(most, this.allowance(this.size[at])),
    );
    // Where totals tie, a ceiling that is not filled only echoes a miss on the exact side.
    const rule = missed.find((at) => this.excess[at] > 0 || system.role[at] === exactSide) ?? missed.at(0);
    return rule === undefined ? undefined : { rule, by: this.excess[rule] };
  }

  /** The most by which the plan breaks a bound or misses a quantity: the size of its noise. */
  worstMiss(): number {
    let worst = 0;
    this.plan.forEach((_, column) => (worst = Math.max(worst, Math.abs(this.columnMiss(column)))));
    this.size.forEach((_, rule) => (worst = Math.max(worst, Math.abs(this.ruleMiss(rule)))));
    return worst;
  }

  /** The plan with its spare quantities, and with flows within `flowNoise` and spares within `spareNoise` at their bounds. */
  snapped(flowNoise: number, spareNoise: number): Float64Array {
    const { equations } = this;
    const own = this.plan.map((flow, column) => {
      if (equations.system.whole?.[column]) return Math.round(flow) + 0;
      if (flow === 0 || isFree(equations, column)) return flow;
      const noise = Math.min(
        flowNoise + (equations.sides.length ? equations.noise : 0),
        this.columnAllowance(column),
        this.unseen(column),
      );
      return snapToBounds(flow, ceilingOf(equations, column), noise);
    });
    const flow = fillSpare(equations, padded(own, equations.columns), 0);
    equations.spareOf.forEach((spare, rule) => {
      if (spare >= 0 && flow[spare] <= this.spareNoiseOf(rule, spareNoise)) flow[spare] = 0;
    });
    return flow;
  }

  private spareNoiseOf(rule: number, most: number): number {
    const { system, shipped, noise } = this.equations;
    const size = this.size[rule];
    if (system.role[rule] <= MODE) return Math.max(noise, Math.min(most, this.allowance(Math.min(size, shipped))));
    // A constraint is in units of its own, which say nothing of the flows' noise.
    const allowed = system.quantity[rule] === 0 ? this.allowance(size) : PLAN_NOISE * size;
    return Math.max(SHOWN_NOISE * size, Math.min(most, allowed));
  }

  /** The most of a column that no constraint would notice. */
  private unseen(column: number): number {
    const { system } = this.equations;
    let most = PLAN_NOISE * (ceilingOf(this.equations, column) || Infinity);
    forEachTerm(system, column, (rule, value) => {
      if (system.role[rule] > MODE && system.quantity[rule] !== 0)
        most = Math.min(most, (PLAN_NOISE * this.size[rule]) / Math.abs(value));
    });
    return most;
  }

  private columnMiss(column: number): number {
    const flow = this.plan[column];
    if (flow < 0 && !isFree(this.equations, column)) return flow;
    return Math.max(0, flow - ceilingOf(this.equations, column));
  }

  private ruleMiss(rule: number): number {
    const isSpare = this.equations.spareOf[rule] >= 0 && spareSign(this.equations, rule) * this.excess[rule] < 0;
    return isSpare ? 0 : this.excess[rule];
  }

  private allowance(size: number): number {
    return PLAN_NOISE * Math.max(size, Math.min(this.equations.magnitude, 1)) + this.equations.noise;
  }

  private columnAllowance(column: number): number {
    let least = this.equations.magnitude;
    forEachTerm(
      this.equations.system,
      column,
      (rule, value) => (least = Math.min(least, this.size[rule] / Math.abs(value))),
    );
    return this.allowance(least);
  }
}

/** 1 for an empty column, -1 for a full one and 0 for the rest. As costs, these favour plans of the same pattern. */
const patternOf = (equations: Equations, flow: Float64Array): Float64Array =>
  flow.map((amount, column) =>
    amount === 0 && !isFree(equations, column) ? 1 : amount === ceilingOf(equations, column) ? -1 : 0,
  );

const isSame = (a: Float64Array, b: Float64Array): boolean => a.every((own, column) => own === b[column]);

/** Of some readings of a plan, one whose pattern an exact plan has. */
function exactAmong(equations: Equations, readings: Float64Array[]): Float64Array | undefined {
  const solver = solverFor(equations);
  const nearest = readings.map((flow) => {
    const pattern = patternOf(equations, flow);
    const exact = solver.solve(pattern).flow;
    const found = patternOf(equations, exact);
    const exists = pattern.every((sign, column) => sign === 0 || sign === found[column]);
    return { flow, exact, isVertex: isSame(pattern, found), exists };
  });
  // A vertex is the only plan with its pattern, so all its flows are real, and solving for the pattern gives them exactly.
  return nearest.findLast(({ isVertex }) => isVertex)?.exact ?? nearest.find(({ exists }) => exists)?.flow;
}

/** The same with the whole columns held where the readings have them, as a pattern does not settle those. */
function exactBesideWhole(equations: Equations, readings: Float64Array[]): Float64Array | undefined {
  const { system, firstSpare } = equations;
  const held = readings[0].map((amount, column) => (system.whole![column] ? amount : 0));
  const used = usage(system, held);
  const rest: Equations = {
    ...equations,
    system: { ...system, whole: undefined },
    quantity: equations.quantity.map((quantity, rule) => quantity - used[rule]),
    ceiling: held.slice(0, firstSpare).map((_, column) => (system.whole![column] ? 0 : ceilingOf(equations, column))),
  };
  const others = readings.map((flow) => flow.map((amount, column) => amount - held[column]));
  return exactAmong(rest, others)?.map((amount, column) => amount + held[column]);
}

/**
 * A feasible plan without its noise, counted from the floors and with the spare quantities added, or what makes it
 * infeasible. `flows` has one for each column of the system, or `NaN` where it follows from the others. A flow is
 * noise only if it is as small as the plan's own misses, and an exact plan exists without it: a real 4 among
 * millions stays.
 */
export function cleanPlan(equations: Equations, flows: Float64Array): Float64Array | PlanFault {
  const { floor } = equations;
  const plan = new GivenPlan(
    equations,
    deriveFlows(equations, floor ? flows.map((flow, j) => flow - floor[j]) : flows),
  );
  const fault = plan.fault();
  if (fault) return fault;
  const miss = plan.worstMiss();
  const noise = 10 * miss;
  const readings = [
    plan.snapped(Math.max(noise, PLAN_NOISE), Math.max(noise, LEAST_REAL_SPARE)),
    plan.snapped(noise, noise),
    plan.snapped(0, 0),
  ];
  // The readings are nearly always one and the same.
  const distinct = readings.filter((flow, at) => at === 0 || !isSame(flow, readings[at - 1]));
  const { whole } = equations.system;
  if (whole && (!whole.includes(0) || (miss <= equations.noise && distinct.length === 1))) return readings[1];
  if (whole) return ifPossible(() => exactBesideWhole(equations, distinct)) ?? readings[1];
  // Without an exact reading, the plan leaves out a small flow that the quantities need, so its miss is real.
  return exactAmong(equations, distinct) ?? plan.fault(miss / 2) ?? readings[2];
}

/** How much more a feasible plan costs than the optimum. Exactly 0 if it is optimal too. */
export function regretOf(optimum: Optimum, flow: Float64Array): number {
  const columns: number[] = [];
  for (let j = 0; j < flow.length; j++) if (flow[j] !== optimum.flow[j]) columns.push(j);
  if (optimum.hasPrices ? columns.every((j) => optimum.reduced[j] === 0) : optimum.isTiedWith(flow)) return 0;
  const changes = columns.map((j) => flow[j] - optimum.flow[j]);
  return Math.max(priceOf({ columns, changes }, optimum.cost), Number.MIN_VALUE);
}
