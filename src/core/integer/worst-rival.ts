import { indicesWhere } from "../numbers";
import { type Box, gainOf, movedCost, tieIn, type WorstRival } from "./box";
import type { Milp, Row } from "./milp";
import { planAt } from "./plan";
import type { Search } from "./search";
import { worstBySigns } from "./worst-by-signs";

/** Ceilings for columns that have none: a rival that gains costs less at the lowest costs than the plan at the highest. */
function ceilingsOfRivals({ lower, upper }: Milp, { plan, cost, move }: Box): Float64Array {
  if (!upper.includes(Infinity) || lower.includes(-Infinity)) return upper;
  let budget = 0;
  upper.forEach((most, column) => {
    const lowest = cost[column] - move[column];
    budget += (cost[column] + move[column]) * plan[column] - (lowest < 0 ? lowest * most : 0);
  });
  return upper.map((most, column) => {
    const lowest = cost[column] - move[column];
    return most === Infinity && lowest > 0 ? Math.max(plan[column], Math.ceil(budget / lowest)) : most;
  });
}

/**
 * Adds two columns for each column that can move both ways: its rise, and whether it rises. The size of its change is
 * then twice the rise less the change.
 */
function withRises(milp: Milp, plan: Float64Array, split: Int32Array): Milp {
  const first = milp.lower.length;
  const length = first + 2 * split.length;
  const [lower, upper, whole] = [new Float64Array(length), new Float64Array(length), new Uint8Array(length)];
  lower.set(milp.lower);
  upper.set(milp.upper);
  whole.set(milp.whole);
  const rows = [...split].flatMap((column, at): Row[] => {
    const [rise, rises] = [first + 2 * at, first + 2 * at + 1];
    upper[rise] = upper[column] - plan[column];
    upper[rises] = whole[rises] = 1;
    return [
      { columns: [rise, rises], values: [1, -upper[rise]], low: -Infinity, high: 0 },
      { columns: [column, rise, rises], values: [-1, 1, plan[column]], low: -Infinity, high: 0 },
    ];
  });
  return { ...milp, rows: rows.length ? [...milp.rows, ...rows] : milp.rows, lower, upper, whole };
}

/**
 * The rival that gains most in the box, as one MILP. A column that can move both ways and has no bound does not fit
 * into it: its cost is tried at the top and at the bottom in turn. Throws `Unbounded` where the gain has no limit.
 * The choice with the key `settled` is known to have no rival that gains.
 */
export function worstRival(search: Search, box: Box, allowance: number, settled?: string): WorstRival {
  const { plan, cost, move } = box;
  const { lower } = search.milp;
  const upper = ceilingsOfRivals(search.milp, box);
  const { noise } = search.formulation.equations;
  const canFall = (column: number): boolean => plan[column] - lower[column] > noise;
  const isSplit = (column: number): boolean =>
    move[column] > 0 && canFall(column) && upper[column] - plan[column] > noise;
  const isBounded = (column: number): boolean => upper[column] - lower[column] < Infinity;
  const split = indicesWhere(plan.length, (column) => isSplit(column) && isBounded(column));
  const loose = indicesWhere(plan.length, (column) => isSplit(column) && !isBounded(column)).sort(
    (a, b) => Number(lower[b] < 0) - Number(lower[a] < 0) || move[b] * plan[b] - move[a] * plan[a],
  );
  const costsThatSuit = (x: Float64Array): Float64Array =>
    cost.map((_, column) => movedCost(box, column, x[column] - plan[column] > noise || !canFall(column) ? -1 : 1));
  const lastWork = search.work + allowance;
  const quick = search.isOfNetworks()
    ? worstBySigns(search, box, { split, corner: costsThatSuit(plan) }, allowance / 2, settled)
    : { flow: plan, gain: 0, atMost: Infinity };
  if (quick.atMost <= quick.gain) return quick;
  const milp = withRises({ ...search.milp, upper }, plan, split);
  const tie = tieIn(box);
  const worst: WorstRival = { ...quick, atMost: 0 };

  /** `signs` decides the first loose columns. Each other one is overstated: by its change, plus twice the most it falls. */
  const explore = (signs: number[], atMost: number): void => {
    const isLast = signs.length === loose.length;
    if (search.work >= lastWork && signs.length) return void (worst.atMost = Math.max(worst.atMost, atMost));
    if (isLast || lower[loose[signs.length]] === 0) {
      const linear = costsThatSuit(plan);
      let offset = 0;
      loose.forEach((column, at) => {
        linear[column] = movedCost(box, column, signs[at] ?? -1);
        if (at >= signs.length) offset += 2 * move[column] * plan[column];
      });
      offset += planAt(plan, linear).total;
      const objective = Float64Array.from([...linear, ...[...split].flatMap((column) => [-2 * move[column], 0])]);
      const found = search.minimise({
        milp,
        cost: objective,
        cutoff: offset - worst.gain - tie,
        allowance: lastWork - search.work,
        polish(x) {
          const flow = search.polish(x, costsThatSuit(x))?.flow;
          if (!flow) return undefined;
          const gain = gainOf(box, flow);
          if (gain > worst.gain + tie) Object.assign(worst, { flow, gain });
          // Only the last step proves anything by its plan. Before it, the overstated total is the bound.
          return { flow, total: isLast ? offset - gain : planAt(x, objective).total };
        },
      });
      atMost = Math.min(atMost, offset - found.bound);
      if (atMost <= worst.gain + 2 * tie) return;
      if (isLast) return void (worst.atMost = Math.max(worst.atMost, atMost));
    }
    for (const sign of [1, -1]) explore([...signs, sign], atMost);
  };
  explore([], quick.atMost);
  return { ...worst, atMost: Math.max(worst.atMost, worst.gain) };
}
