import type { Model, ModelData } from "highs";
import { loadedHighs, tryHighs } from "../lp/highs";
import { typicalMagnitude } from "../numbers";
import { reportProgress } from "../progress";
import { costScaleOf } from "./cost-scale";

export interface Row {
  columns: number[];
  values: number[];
  low: number;
  high: number;
}

/** A column that is always so many times another, which is 0 or 1. */
export interface Multiple {
  column: number;
  of: number;
  times: number;
}

/** Columns between bounds, some of them whole, and rows between bounds. */
export interface Milp {
  rows: Row[];
  lower: Float64Array;
  upper: Float64Array;
  whole: Uint8Array;
  /** HiGHS counts the columns that are not whole in this unit, as its tolerances are absolute. */
  unit: number;
  /** Only where some demands come from one source each. The rows imply these. */
  multiples?: Multiple[];
}

export interface MilpAnswer {
  /** "none": nothing is feasible below the cutoff. "stopped": the work ran out. */
  status: "optimal" | "none" | "stopped" | "failed";
  /** The best values found. They hold only within HiGHS's tolerances. */
  x?: Float64Array;
  /** No values cost less. */
  bound: number;
  work: number;
}

/** Work is counted in rows and columns passed by a simplex iteration. Setting up and branching count as this many. */
const WORK = { run: 40_000, node: 2_000, passesInRun: 100, value: 20 };
/** In its unit, a column below this is empty within HiGHS's tolerance. */
const UNUSED = 1e-7;

/** With its heuristics and restarts, HiGHS took up to 4 times as long on open-or-close models. */
const SEARCH_OPTIONS = {
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  mip_feasibility_tolerance: 1e-7,
  mip_allow_restart: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  output_flag: false,
};

/** Scaling by these is exact. */
export const powerOfTwoNear = (size: number): number => 2 ** Math.round(Math.log2(size));

/** How many values the whole columns can take beside their least. No column counts more than 1,024. */
export const valuesInPlay = ({ whole, lower, upper }: Milp): number =>
  upper.reduce((count, most, column) => (whole[column] ? count + Math.min(most - lower[column], 1024) : count), 0);

/** A program in numbers near 1, with the ways back to the model's own. */
export class Scaled {
  readonly data: ModelData;
  /** By column. */
  readonly unit: Float64Array;
  readonly costUnit: number;
  readonly size: number;
  /** By column: its cost in its unit, if that is prohibitive and counted as less. */
  private readonly lowered: Float64Array;

  constructor({ rows, lower, upper, whole, unit: flowUnit }: Milp, cost: Float64Array, needed = 0) {
    const unit = (this.unit = lower.map((_, column) => (whole[column] ? 1 : flowUnit)));
    const perUnit = unit.map((size, column) => size * (cost[column] ?? 0));
    const { size, most } = costScaleOf(perUnit, lower, needed);
    this.costUnit = powerOfTwoNear(size);
    this.lowered = perUnit.map((own) => (own > most ? own : 0));
    const [numRows, numCols] = [rows.length, lower.length];
    const starts = new Int32Array(numRows + 1);
    rows.forEach((row, at) => (starts[at + 1] = starts[at] + row.columns.length));
    const [indices, values] = [new Int32Array(starts[numRows]), new Float64Array(starts[numRows])];
    const [rowLower, rowUpper] = [new Float64Array(numRows), new Float64Array(numRows)];
    // A prohibitive coefficient keeps its column at 0, and HiGHS refuses to read one.
    const isHeldAtZero = (column: number): boolean => lower[column] === 0 && upper[column] === 0;
    rows.forEach((row, at) => {
      const own = row.columns.map((column, i) => (isHeldAtZero(column) ? 0 : row.values[i] * unit[column]));
      const rowUnit = powerOfTwoNear(typicalMagnitude(own));
      indices.set(row.columns, starts[at]);
      own.forEach((value, i) => (values[starts[at] + i] = value / rowUnit));
      [rowLower[at], rowUpper[at]] = [row.low / rowUnit, row.high / rowUnit];
    });
    this.size = numRows + numCols;
    this.data = {
      numCols,
      numRows,
      colCost: perUnit.map((value) => Math.min(value, most) / this.costUnit),
      colLower: lower.map((bound, column) => bound / unit[column]),
      colUpper: upper.map((bound, column) => bound / unit[column]),
      rowLower,
      rowUpper,
      matrix: { format: "csr", numRows, numCols, starts, indices, values },
    };
  }

  /** The largest cost that some values pay and that was lowered, or 0. */
  dearestIn(x: Float64Array): number {
    return this.lowered.reduce((most, own, at) => (x[at] > UNUSED * this.unit[at] ? Math.max(most, own) : most), 0);
  }

  totalOf(model: Model): number {
    return model.getObjectiveValue() * this.costUnit;
  }

  reducedOf(model: Model): Float64Array {
    return model.getSolution().colDual.map((price, column) => (price * this.costUnit) / this.unit[column]);
  }

  valuesOf(model: Model): Float64Array {
    return model.getSolution().colValue.map((value, column) => value * this.unit[column]);
  }
}

/**
 * Minimises `cost` with the gap at 0, for at most about `allowance` of work. Only totals below `cutoff` are sought.
 * The total must have a limit.
 */
export function runMilp(milp: Milp, cost: Float64Array, allowance: number, cutoff = Infinity): MilpAnswer {
  for (let needed = 0, spent = 0; ;) {
    const scaled = new Scaled(milp, cost, needed);
    const answer = runScaled(milp, scaled, allowance - spent, cutoff);
    spent += answer.work;
    // An answer that pays a prohibitive cost is sought again, with that cost in full.
    needed = answer.status === "optimal" && answer.x ? scaled.dearestIn(answer.x) : 0;
    if (!needed) return { ...answer, work: spent };
  }
}

function runScaled(milp: Milp, scaled: Scaled, allowance: number, cutoff: number): MilpAnswer {
  const { modelStatus, callbackType, solutionStatus } = loadedHighs().constants;
  const start = WORK.run + WORK.value * valuesInPlay(milp);
  const workOf = (iterations: number, nodes: number): number =>
    start + scaled.size * (WORK.passesInRun + Math.max(0, iterations)) + WORK.node * Math.max(0, nodes);

  const answer = tryHighs({ ...scaled.data, integrality: Int32Array.from(milp.whole) }, (model): MilpAnswer => {
    const count = (name: string): number => Number(model.info.get(name));
    model.options.set(SEARCH_OPTIONS);
    if (cutoff < Infinity) model.options.set("objective_bound", cutoff / scaled.costUnit);
    let cancelled: { reason: unknown } | undefined;
    const status = model.run({
      [callbackType.mipInterrupt](event) {
        const work = workOf(Number(event.data.mip_total_lp_iterations), Number(event.data.mip_node_count));
        try {
          if (!cancelled) reportProgress("Searching whole-unit plans", work, allowance);
        } catch (reason) {
          // Thrown from here, it would unwind HiGHS's own stack.
          cancelled = { reason };
        }
        if (cancelled || work > allowance) event.interrupt();
      },
    }).modelStatus;
    if (cancelled) throw cancelled.reason;

    const noPlan: number[] = [modelStatus.infeasible, modelStatus.unboundedOrInfeasible, modelStatus.objectiveBound];
    const work = workOf(count("simplex_iteration_count"), count("mip_node_count"));
    if (noPlan.includes(status)) return { status: "none", bound: cutoff, work };
    const x = count("primal_solution_status") === solutionStatus.feasible ? scaled.valuesOf(model) : undefined;
    if (status === modelStatus.optimal)
      return { status: "optimal", x, bound: Math.min(cutoff, scaled.totalOf(model)), work };
    if (status !== modelStatus.interrupted) return { status: "failed", x, bound: -Infinity, work };
    return { status: "stopped", x, bound: Math.min(cutoff, count("mip_dual_bound") * scaled.costUnit), work };
  });
  return answer ?? { status: "failed", bound: -Infinity, work: workOf(0, 0) };
}
