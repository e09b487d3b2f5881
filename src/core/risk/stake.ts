import type { Equations } from "../equations";
import { type AnyFlows, flowsIn, listedBefore, usedBefore } from "../flows";
import { bestFound, gapOf } from "../integer/cut-short";
import { oncePer } from "../memo";
import type { Network } from "../network/graph";
import { flowsOf, type Optimum, priceOf, type Ranges, type Reroute, type Solver } from "../optimum";
import type { Reach } from "../reach";
import { Unbounded, unevenlyScaled } from "../refusal";

/** A plan that is being kept, with all that the analyses of its losses know of the model. */
export interface Stake {
  equations: Equations;
  /** Today's costs, as minimised. The columns after them cost nothing. */
  cost: Float64Array;
  /** Any feasible flows. */
  plan: Float64Array;
  /** The best at today's costs: `plan` itself, where that is optimal. */
  best: Optimum;
  /** What `plan` loses at today's costs. */
  loss: number;
  /** Whether every optimum has reduced costs and a basis. With whole units it has neither. */
  hasPrices: boolean;
  /** About how many elementary operations a warm solve takes. Budgets are counted in these. */
  solveWork: number;
  /** Changes of flow below this are rounding. */
  noise: number;
  /** The model as a graph, where it is one. */
  network?: () => Network;
  /** With whole units: the engine's own search for accepted ranges, which keeps to a budget. */
  searchRanges?(items: Int32Array, accepted: number): Ranges;
  /** Where costs are pooled: how many solves a table with a row for each item may take. */
  mostSolves?: number;
  reach(): Reach;
  /** A solver of its own for each series, so that no answer depends on what was asked before. */
  solver(): Solver;
}

/** The way from the kept plan to another one. An endless one may be taken any number of times. */
export interface Rival extends Reroute {
  room: number;
  isEndless: boolean;
}

const usedByPlan = oncePer(({ plan, cost }: Stake) => listedBefore(flowsIn(plan).used(), cost.length).columns);

export function rivalAt(stake: Stake, flow: AnyFlows): Rival {
  const { cost, plan, noise } = stake;
  const [kept, { columns, amounts }] = [usedByPlan(stake), usedBefore(flowsIn(flow), cost.length)];
  const rival: Rival = { columns: [], changes: [], room: 1, isEndless: false };
  for (let own = 0, other = 0; own < kept.length || other < columns.length;) {
    const column = own < kept.length && !(columns[other] < kept[own]) ? kept[own++] : columns[other];
    const change = (columns[other] === column ? amounts[other++] : 0) - plan[column];
    if (change <= noise && change >= -noise) continue;
    rival.columns.push(column);
    rival.changes.push(change);
  }
  return rival;
}

/** The rival that an engine's `Unbounded` stands for. Any other error passes through. */
export function endlessRival({ cost }: Stake, error: unknown): Rival {
  if (!(error instanceof Unbounded)) throw error;
  if (!error.ray) throw unevenlyScaled();
  const { columns, changes } = error.ray;
  const hasCost = (_: number, at: number): boolean => columns[at] < cost.length;
  return { columns: columns.filter(hasCost), changes: changes.filter(hasCost), room: Infinity, isEndless: true };
}

/** The best plan that is found at other costs, and how much more the best one could gain if the search was cut short. */
export function rivalFound(stake: Stake, solver: Solver, cost: Float64Array): { rival: Rival; gap: number } {
  try {
    const found = bestFound(solver, cost);
    return { rival: rivalAt(stake, flowsOf(found)), gap: gapOf(found) };
  } catch (error) {
    return { rival: endlessRival(stake, error), gap: 0 };
  }
}

/** How far a column can rise (1) or fall (-1) from the plan. */
export function roomAt({ plan, reach }: Stake, column: number, direction: number): number {
  const { least, most } = reach();
  return Math.max(0, direction > 0 ? most[column] - plan[column] : plan[column] - least[column]);
}

/** What keeping the plan loses against the best rival at these costs. */
export const lossTo = (rival: Rival, cost: Float64Array): number =>
  rival.isEndless ? Infinity : Math.max(0, -priceOf(rival, cost));

/** How many solves fit into `work`, kept between `least` and `most`. Where solves are few, `least` gives way. */
export const solvesWithin = (
  { solveWork, mostSolves = Infinity }: Stake,
  work: number,
  least: number,
  most: number,
): number => Math.min(most, Math.max(Math.min(least, Math.ceil(mostSolves / 8)), Math.floor(work / solveWork)));
