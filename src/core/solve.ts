import { type Equations, equationsOf } from "./equations";
import { isWholeOrEndless } from "./integer/formulation";
import { WholeSolver } from "./integer/solver";
import { programOf } from "./lp/program";
import { programShadows } from "./lp/shadows";
import { ProgramSolver } from "./lp/solver";
import { oncePer } from "./memo";
import { refuseWithoutPrices } from "./needs-prices";
import { buildNetwork } from "./network/network";
import { networkShadows } from "./network/shadows";
import { NetworkSolver } from "./network/solver";
import type { Optimum, PricedOptimum, RowTest, Shadow, Solver } from "./optimum";
import { poolsOf } from "./pooled/pools";
import { pooledShadows, PooledSolver } from "./pooled/solver";
import { startFromNetwork } from "./pooled/start";
import { type Problem, systemOf } from "./problem";
import { hasPools, type System } from "./system";

interface Engine {
  solver(equations: Equations, earlier?: Solver): Solver;
  shadows(equations: Equations, cost: Float64Array, isWanted?: RowTest): Shadow[];
}

const networkOf = oncePer(buildNetwork);
const programFor = oncePer((equations: Equations) => programOf(equations));

const NETWORK = {
  solver: (equations: Equations, earlier?: Solver): NetworkSolver => new NetworkSolver(networkOf(equations), earlier),
  shadows: (equations: Equations, cost: Float64Array, isWanted?: RowTest): Shadow[] =>
    networkShadows(NETWORK.solver(equations).solve(cost).residual(), isWanted),
};

const PROGRAM = {
  solver: (equations: Equations): ProgramSolver => new ProgramSolver(programOf(equations), equations),
  shadows: (equations: Equations, cost: Float64Array, isWanted?: RowTest): Shadow[] =>
    programShadows(equations, cost, isWanted),
};

const plainEngineFor = ({ system }: Equations): typeof NETWORK | typeof PROGRAM =>
  isNetwork(system) ? NETWORK : PROGRAM;

const POOLED = {
  solver: (equations: Equations, earlier?: Solver): PooledSolver =>
    new PooledSolver(equations, (plain) =>
      isNetwork(plain.system)
        ? NETWORK.solver(plain, earlier instanceof PooledSolver ? earlier.plain : undefined)
        : new ProgramSolver(programFor(plain), plain, startFromNetwork(plain)),
    ),
  shadows: (equations: Equations, cost: Float64Array, isWanted?: RowTest): Shadow[] =>
    pooledShadows(equations, cost, isWanted, (plain, spread, own) =>
      isNetwork(plain.system)
        ? NETWORK.shadows(plain, spread, own)
        : programShadows(plain, spread, own, startFromNetwork(plain)),
    ),
};

const WHOLE: Engine = {
  solver: (equations, earlier) => new WholeSolver(equations, continuousSolverFor, earlier),
  shadows: () => refuseWithoutPrices("shadows"),
};

/**
 * Whether every column is an arc between two rules, and counts in no other. Where all its quantities and bounds are
 * whole, so are the corners of its plans, and asking for whole units changes no answer.
 */
export function isNetwork({ terms, whole, floor, ceiling, quantity }: System): boolean {
  if (terms || floor?.includes(-Infinity)) return false;
  return !whole || [quantity, floor, ceiling].every((values) => values?.every(isWholeOrEndless) ?? true);
}

/** Whether the network engine finds its plans, if need be once the pools are taken out. */
export const solvesAsNetwork = oncePer((system: System) =>
  isNetwork(hasPools(system) ? poolsOf(equationsOf(system)).plain.system : system),
);

/** The one place where an engine is chosen. */
function engineFor(system: System): Engine {
  if (system.whole && !solvesAsNetwork(system)) return WHOLE;
  return hasPools(system) ? POOLED : isNetwork(system) ? NETWORK : PROGRAM;
}

/** Whether an optimum has reduced costs and a basis. One that takes a search of whole-unit plans has neither. */
export const hasPrices = (system: System): boolean => engineFor(system) !== WHOLE;

/** An engine starts from where an `earlier` solver of a like model ended only if that cannot change its answers. */
export const solverFor = (equations: Equations, earlier?: Solver): Solver =>
  engineFor(equations.system).solver(equations, earlier);

/** For equations without whole columns. */
export const continuousSolverFor = (equations: Equations): Solver<PricedOptimum> =>
  (hasPools(equations.system) ? POOLED : plainEngineFor(equations)).solver(equations);

/** The cheapest plan, the same one on every run. Throws `NoPlan` if there is none. */
export function solve(problem: Problem | System, cost: Float64Array): Optimum {
  return solverFor(equationsOf(systemOf(problem))).solve(cost);
}

/** One entry per supply, demand and mode, then per other quantity. The exact side stays exact, and ceilings stay ceilings. */
export function shadows(problem: Problem | System, cost: Float64Array, isWanted?: RowTest): Shadow[] {
  const system = systemOf(problem);
  return engineFor(system).shadows(equationsOf(system, "everyCeiling"), cost, isWanted);
}
