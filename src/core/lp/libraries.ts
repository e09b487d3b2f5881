import smallSolver from "javascript-lp-solver";
import { largestMagnitude, typicalMagnitude } from "../numbers";
import { solveWithHighs } from "./highs";
import { leftOver, type Program } from "./program";

export type LpAnswer =
  { status: "optimal"; x: Float64Array; basic?: number[] } | { status: "infeasible" | "unbounded" | "failed" };

/** Up to this many cells of a dense tableau, javascript-lp-solver answers faster than HiGHS loads. */
const SMALL_TABLEAU = 60_000;
const SCALED_RHS = 1000;
const ACCURACY = 1e-6;

function solveSmall(program: Program, cost: Float64Array): LpAnswer {
  const { columns, start, row, value, rhs, ceiling } = program;
  const constraints: Record<string, { equal?: number; max?: number }> = {};
  const variables: Record<string, Record<string, number>> = {};
  rhs.forEach((equal, i) => (constraints[`row${i}`] = { equal }));
  for (let j = 0; j < columns; j++) {
    const variable: Record<string, number> = (variables[`x${j}`] = { total: cost[j] });
    for (let at = start[j]; at < start[j + 1]; at++) variable[`row${row[at]}`] = value[at];
    if (ceiling[j] === Infinity) continue;
    variable[`ceiling${j}`] = 1;
    constraints[`ceiling${j}`] = { max: ceiling[j] };
  }
  const model = { optimize: "total", opType: "min" as const, constraints, variables, options: { presolve: false } };
  const result = smallSolver.Solve(model) as Record<string, number | boolean | undefined>;
  if (!result.feasible || result.bounded === false) return { status: "failed" };
  const x = cost.map((_, j) => Number(result[`x${j}`] ?? 0));
  const holds =
    largestMagnitude(leftOver(program, x)) <= ACCURACY &&
    x.every((flow, j) => flow >= -ACCURACY && flow <= ceiling[j] + ACCURACY);
  return holds ? { status: "optimal", x } : { status: "failed" };
}

/**
 * Minimises `cost` with javascript-lp-solver if the program is small and its answer holds, and otherwise
 * with HiGHS. Both get numbers near 1, as their tolerances are absolute.
 */
export function solveLp(program: Program, cost: Float64Array): LpAnswer {
  const unit = largestMagnitude(program.rhs) / SCALED_RHS || 1;
  const typical = typicalMagnitude(cost);
  const scaled = {
    ...program,
    rhs: program.rhs.map((value) => value / unit),
    ceiling: program.ceiling.map((value) => value / unit),
  };
  const scaledCost = cost.map((value) => value / typical);
  const tableauRows = 2 * program.rows + program.ceiling.filter(Number.isFinite).length;
  let answer = tableauRows * program.columns <= SMALL_TABLEAU ? solveSmall(scaled, scaledCost) : undefined;
  if (answer?.status !== "optimal") answer = solveWithHighs(scaled, scaledCost);
  return answer.status === "optimal" ? { ...answer, x: answer.x.map((value) => value * unit) } : answer;
}
