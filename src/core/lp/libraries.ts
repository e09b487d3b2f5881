import smallSolver from "javascript-lp-solver";
import { indicesWhere, typicalMagnitude } from "../numbers";
import { Basis } from "./basis";
import { solveWithHighs } from "./highs";
import type { Matrix } from "./matrix";
import { Pivots } from "./pivots";
import type { Guess, Program } from "./program";

/** Up to this many cells of a dense tableau, javascript-lp-solver answers faster than HiGHS loads. */
const SMALL_TABLEAU = 60_000;
const TYPICAL_QUANTITY = 100;
/** The libraries' tolerances are absolute, and HiGHS takes 1e20 for infinity. Neither gets a number above this. */
const LARGEST = 1e8;
/** javascript-lp-solver rounds its answers to eight decimals. */
const SMALL_NOISE = 1e-7;

const clipped = (value: number): number => Math.max(-LARGEST, Math.min(value, LARGEST));

/** It may stop short of the best plan, or call a feasible program infeasible once it suspects a cycle. */
function solveSmall(program: Program, cost: Float64Array): Guess | undefined {
  const { columns, start, row, value, rhs, ceiling } = program;
  const constraints: Record<string, { equal?: number; max?: number }> = {};
  const variables: Record<string, Record<string, number>> = {};
  const unrestricted: Record<string, 1> = {};
  rhs.forEach((equal, i) => (constraints[`row${i}`] = { equal }));
  program.free?.forEach((j) => (unrestricted[`x${j}`] = 1));
  for (let j = 0; j < columns; j++) {
    const variable: Record<string, number> = (variables[`x${j}`] = { total: cost[j] });
    for (let at = start[j]; at < start[j + 1]; at++) variable[`row${row[at]}`] = value[at];
    if (ceiling[j] === Infinity) continue;
    variable[`ceiling${j}`] = 1;
    constraints[`ceiling${j}`] = { max: ceiling[j] };
  }
  const model = { optimize: "total", opType: "min" as const, constraints, variables, unrestricted };
  const result = smallSolver.Solve({ ...model, options: { presolve: false } }) as Record<string, unknown>;
  if (!result.feasible || result.bounded === false) return undefined;
  const x = cost.map((_, j) => Number(result[`x${j}`] ?? 0));
  const isFull = (j: number): boolean => x[j] >= ceiling[j] - SMALL_NOISE;
  return {
    basic: indicesWhere(columns, (j) => Math.abs(x[j]) > SMALL_NOISE && !isFull(j)),
    full: indicesWhere(columns, (j) => Math.abs(x[j]) > SMALL_NOISE && isFull(j)),
  };
}

/** The program in units that bring its numbers near 1. */
function scaledProgram({ program, rowScale, scale }: Matrix): Program {
  const { columns, start, row } = program;
  const rhs = program.rhs.map((quantity, i) => quantity * rowScale[i]);
  const unit = typicalMagnitude(rhs) / TYPICAL_QUANTITY;
  const value = program.value.slice();
  for (let j = 0; j < columns; j++)
    for (let at = start[j]; at < start[j + 1]; at++) value[at] *= rowScale[row[at]] * scale[j];
  return {
    ...program,
    value,
    rhs: rhs.map((quantity) => clipped(quantity / unit)),
    ceiling: program.ceiling.map((most, j) => (most > LARGEST * unit * scale[j] ? Infinity : most / scale[j] / unit)),
  };
}

/** A basis at or near the best plan, from javascript-lp-solver if the program is small and otherwise from HiGHS. */
export function libraryGuess(matrix: Matrix, cost: Float64Array, near?: Guess): Guess | undefined {
  const { rows, columns, ceiling } = matrix.program;
  const scaled = cost.map((value, j) => value * matrix.scale[j]);
  const typical = typicalMagnitude(scaled);
  const tableauRows = 2 * rows + ceiling.filter(Number.isFinite).length;
  const solve: typeof solveWithHighs = tableauRows * columns <= SMALL_TABLEAU ? solveSmall : solveWithHighs;
  return solve(
    scaledProgram(matrix),
    scaled.map((value) => clipped(value / typical)),
    // HiGHS takes only a basis that is whole.
    near && { ...near, basic: new Basis(matrix, near.basic).basic },
  );
}

/** It is only a start: it need be neither feasible nor optimal, and is the unit columns if the library fails. */
export function startingPoint(matrix: Matrix, cost: Float64Array, guess = libraryGuess(matrix, cost)): Pivots {
  const { ceiling, rhs, free } = matrix.program;
  const pivots = new Pivots(matrix, guess?.basic ?? [], rhs);
  free?.forEach((j) => (pivots.value[j] = Math.min(0, ceiling[j])));
  guess?.full.forEach((j) => (pivots.value[j] = ceiling[j]));
  return pivots;
}
