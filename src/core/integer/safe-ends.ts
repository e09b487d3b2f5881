import { tidy } from "../numbers";
import type { Direction } from "../optimum";
import type { Formulation } from "./formulation";
import { planAt, sizeOf, TIE } from "./plan";
import type { Standing } from "./ends";

/** For the column at a place in the list, and more flow (1) or less (-1). */
type ByEnd = (at: number, direction: Direction) => number;

/** A fractional flow this near the next whole unit may be that unit. */
const WHOLE_NOISE = 1e-6;

/**
 * No plan is cheaper than the best one in fractions, and moving a column off that one costs at least the width of its
 * range there for each unit. Less the plan's own gap, that settles most of a whole column's range.
 */
function distancesByRelaxation(formulation: Formulation, { cost, flow }: Standing, columns: Int32Array): ByEnd {
  const { step, continuous, relaxation } = formulation;
  if (!relaxation) return () => 0;
  const relaxed = continuous(relaxation).solve(cost);
  const { lowest, highest } = relaxed.typeTwo(columns);
  const lead = planAt(flow, cost).total - planAt(relaxed.flow, cost).total;
  const gap = lead > TIE * sizeOf(flow, cost) ? lead : 0;
  return (at, direction) => {
    const column = columns[at];
    const slope = Math.abs((direction > 0 ? lowest : highest)[at] - cost[column]);
    const ahead = direction * (relaxed.flow[column] - flow[column]);
    const least = step[column];
    if (!least) return ahead === 0 && gap === 0 ? slope : 0;
    // A move of m units loses at least slope * (m - ahead) - gap. For each unit, that is least at one step or in the limit.
    return ahead / least > 1 - WHOLE_NOISE ? 0 : Math.min(slope * (1 - ahead / least) - gap / least, slope);
  };
}

/** What was proven before the work ran out. */
export interface Proven {
  tolerance: number;
  /** By closed gate: how much more the best plan costs that opens it. */
  opening: Map<number, number>;
}

/** Costs that `columns` can surely move to, where no work is left for the true ends. */
export function safeEnds(formulation: Formulation, standing: Standing, columns: Int32Array, proven: Proven): ByEnd {
  const { gates, milp } = formulation;
  const { accepted = 0, today = 0 } = standing.losses ?? {};
  const byRelaxation = distancesByRelaxation(formulation, standing, columns);
  return (at, direction) => {
    const column = columns[at];
    const cost = standing.cost[column];
    const room = direction * ((direction > 0 ? milp.upper : milp.lower)[column] - standing.flow[column]);
    const opening = direction > 0 ? Math.max(0, ...gates[column].map((gate) => proven.opening.get(gate) ?? 0)) : 0;
    const toTie = Math.max(byRelaxation(at, direction), cost && proven.tolerance * Math.abs(cost), opening / room || 0);
    // Beyond that, no rival gains faster than by the column's whole room.
    const distance = (today > 0 ? 0 : toTie) + (accepted - today) / room;
    return distance > 0 ? tidy(cost - direction * distance, Math.abs(cost), 12) : cost;
  };
}
