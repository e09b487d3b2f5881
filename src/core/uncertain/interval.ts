import { ceilingOf, equationsOf, workingQuantities } from "../equations";
import { buildProgram, type Column, columnsOf, programNoise, refuseLargeProgram } from "../lp/program";
import { ProgramSolver } from "../lp/solver";
import { pricedFor } from "../needs-prices";
import { tidy } from "../numbers";
import { emptyRanges, type PricedOptimum, type Ranges, rangesFrom } from "../optimum";
import { systemOf } from "../problem";
import { Clash, Refusal } from "../refusal";
import { solve } from "../solve";
import { forEachTerm } from "../system";
import { type Priced, solveUnderCaps } from "./capped";

/** The plan for one end of the intervals. `optimum` is missing where both ends were solved together. */
export interface BoundPlan {
  flow: Float64Array;
  ranges(lanes: Int32Array): Ranges;
  optimum?: PricedOptimum;
}

export interface IntervalPlan {
  high: BoundPlan;
  low: BoundPlan;
  /** Whether the low plan is the best by itself, the best under the high plan's flows, or solved with the high one. */
  method: "separate" | "capped" | "joint";
}

const boundPlan = (optimum: PricedOptimum): BoundPlan => ({
  flow: optimum.flow,
  ranges: (lanes) => optimum.typeTwo(lanes),
  optimum,
});

/**
 * Minimises the sum of both totals with low ≤ high. Each lane has a column for the low flow, which counts
 * in both problems, and one for what the high flow adds; so only a lane with a capacity needs its own row.
 */
function solveJointly(low: Priced, high: Priced): IntervalPlan {
  const [lower, upper] = [low, high].map(({ problem }) => equationsOf(systemOf(problem)));
  const { items: lanes, rows } = lower;
  const lowColumns = columnsOf(lower);
  const highColumns = columnsOf(upper).map((column): Column => ({
    ...column,
    rows: column.rows.map((row) => rows + row),
  }));
  const rhs = [...workingQuantities(lower), ...workingQuantities(upper)];
  const headroom: Column[] = [];
  highColumns.forEach(({ ceiling, rows: own, values }, lane) => {
    if (ceiling === undefined || ceiling === Infinity) return;
    headroom.push({ rows: [rhs.length], values: [1] });
    highColumns[lane] = { rows: [...own, rhs.length], values: [...values, 1] };
    rhs.push(Math.min(ceiling, 2 * upper.shipped || Infinity));
  });
  refuseLargeProgram(rhs.length, 2 * lanes);
  const shared = lowColumns.slice(0, lanes).map((column, lane) => ({
    rows: [...column.rows, ...highColumns[lane].rows],
    values: [...column.values, ...highColumns[lane].values],
    ceiling: column.ceiling === ceilingOf(upper, lane) ? Infinity : column.ceiling,
  }));
  const program = buildProgram(
    [...shared, ...highColumns, ...lowColumns.slice(lanes), ...headroom],
    rhs,
    programNoise(upper),
  );
  const joint = new ProgramSolver(program).solve(
    Float64Array.from([...low.cost.map((cost, lane) => cost + high.cost[lane]), ...high.cost]),
  );

  const rangesOf =
    (cost: Float64Array, columns: (lane: number) => number[]) =>
    (wanted: Int32Array): Ranges =>
      rangesFrom(cost, wanted, (lane, direction) => {
        const joined = joint.cost[columns(lane)[0]];
        const limit = joint.limitOf(columns(lane), direction)?.cost;
        if (limit === undefined) return undefined;
        return limit === joined ? cost[lane] : tidy(limit - (joined - cost[lane]), Math.abs(joined - cost[lane]), 12);
      });
  const lowFlow = joint.flow.slice(0, lanes);
  return {
    method: "joint",
    low: { flow: lowFlow, ranges: rangesOf(low.cost, (lane) => [lane]) },
    high: {
      flow: lowFlow.map((flow, lane) => flow + joint.flow[lanes + lane]),
      ranges: rangesOf(high.cost, (lane) => [lanes + lane, lane]),
    },
  };
}

/** Solves the upper ends, then the lower ends under the first plan's flows (Anuradha and Kavitha). */
export function solveInterval(low: Priced, high: Priced): IntervalPlan {
  const highOptimum = pricedFor("intervals", solve(high.problem, high.cost));
  const under = solveUnderCaps(low, highOptimum.flow.slice(0, low.cost.length));
  if (under)
    return {
      high: boundPlan(highOptimum),
      low: boundPlan(under.optimum),
      method: under.capsBind ? "capped" : "separate",
    };
  try {
    return solveJointly(low, high);
  } catch (error) {
    if (!(error instanceof Clash)) throw error;
    throw new Refusal(
      "No low plan fits under any high plan. Add a lane, or widen the intervals of the supplies and demands.",
      "#N/A",
    );
  }
}

/** The paper's rule: a basic lane may fall without limit, and rise by the largest of its sides' least reduced costs. */
export function heuristicRanges(problem: Priced["problem"], optimum: PricedOptimum, lanes: Int32Array): Ranges {
  const { isBasic, reduced } = optimum.basis();
  const system = systemOf(problem);
  const least = system.quantity.map(() => Infinity);
  for (let lane = 0; lane < system.items; lane++) {
    if (isBasic[lane] || optimum.ceiling(lane) === 0) continue;
    forEachTerm(system, lane, (rule) => (least[rule] = Math.min(least[rule], Math.abs(reduced[lane]))));
  }
  const ranges = emptyRanges(lanes.length);
  lanes.forEach((lane, at) => {
    const cost = optimum.cost[lane];
    const known: number[] = [];
    forEachTerm(system, lane, (rule) => least[rule] < Infinity && known.push(least[rule]));
    if (isBasic[lane]) ranges.highest[at] = known.length ? cost + Math.max(...known) : Infinity;
    else if (optimum.flow[lane] > 0) ranges.highest[at] = cost + Math.abs(reduced[lane]);
    else if (optimum.ceiling(lane) > 0) ranges.lowest[at] = cost - Math.abs(reduced[lane]);
  });
  return ranges;
}
