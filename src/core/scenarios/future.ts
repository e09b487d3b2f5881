// The same columns under other costs and quantities.
import { type Equations, equationsFor, spareSign, withFloors } from "../equations";
import { watchingCuts } from "../integer/budgets";
import { bestFound, gapOf } from "../integer/cut-short";
import { tidy, totalOf } from "../numbers";
import type { Solver } from "../optimum";
import { Clash, NoPlan } from "../refusal";
import { outageSolver } from "../risk/outage";
import { solverFor } from "../solve";
import { forEachTerm, type System } from "../system";

/** A rule may miss by this share of the numbers in it. */
const ROUNDING = 1e-9;

export interface Future {
  system: System;
  /** As minimised. */
  cost: Float64Array;
}

/** A plan in a future. Its flows count from 0, and not from their floors. */
export interface Planned {
  flow: Float64Array;
  total: number;
  /** No plan totals less. It is below `total` only where a search was cut short. */
  bound: number;
  shipped: number;
}

export interface SolvedFuture extends Future {
  best: Planned;
}

/** What a total loses against the best. Where that is not proven, it is the most that it can lose. */
export const lossAt = (total: number, { bound }: Planned): number =>
  Math.max(0, tidy(total - bound, Math.max(Math.abs(total), Math.abs(bound)), 11));

/** Solves a series of like systems, each from where the one before ended. */
export class Planner {
  private readonly solvers = new WeakMap<System, Solver>();

  /** `near` is a plan for a search of whole units to beat. */
  constructor(
    private latest?: Solver,
    private readonly near?: Float64Array,
  ) {}

  /** Throws where there is no plan. */
  solve({ system, cost }: Future, tieBreakers?: Float64Array[]): Planned {
    const equations = equationsFor(system);
    if (!this.solvers.has(system)) {
      this.solvers.set(system, solverFor(equations, this.latest));
      if (this.near) this.solvers.get(system)!.startAt?.(this.near);
    }
    const solver = this.solvers.get(system)!;
    const optimum = bestFound(solver, cost, tieBreakers);
    this.latest = solver;
    const flow = withFloors(equations, optimum.flow).subarray(0, equations.firstSpare);
    const total = totalOf(cost, flow);
    return { flow, total, bound: total - gapOf(optimum), shipped: equations.shipped };
  }

  /** The same, but where not all can be shipped, the best plan ships as much as it can. */
  shipMost(future: Future): Planned {
    try {
      return this.solve(future);
    } catch (error) {
      const { system, cost } = future;
      if (!(error instanceof NoPlan || error instanceof Clash)) throw error;
      const [most, isCut] = watchingCuts(() => outageSolver(system, cost)(new Int32Array(0)));
      if (!most) throw error;
      const total = totalOf(cost, most.flow);
      const shipped = equationsFor(system).shipped - most.short;
      return { flow: most.flow, total, bound: isCut ? -Infinity : total, shipped };
    }
  }
}

/** Whether some flows keep all the bounds and rules. */
export function fits(equations: Equations, flow: Float64Array): boolean {
  const { system, floor, quantity, spareOf, firstSpare, noise } = equations;
  if (flow.length !== firstSpare) return false;
  const [used, size] = [new Float64Array(quantity.length), quantity.map(Math.abs)];
  for (let column = 0; column < firstSpare; column++) {
    const slack = 10 * noise + ROUNDING * Math.abs(flow[column]);
    if (flow[column] < (system.floor?.[column] ?? 0) - slack) return false;
    if (flow[column] > (system.ceiling?.[column] ?? Infinity) + slack) return false;
    const amount = flow[column] - (floor?.[column] ?? 0);
    if (amount)
      forEachTerm(system, column, (rule, value) => {
        used[rule] += value * amount;
        size[rule] = Math.max(size[rule], Math.abs(value * amount));
      });
  }
  return used.every((own, rule) => {
    const excess = spareSign(equations, rule) * (own - quantity[rule]);
    return (spareOf[rule] < 0 ? Math.abs(excess) : excess) <= 10 * noise + ROUNDING * size[rule];
  });
}
