import { type Equations, equationsOf, fillSpare, spareSign, withFloors } from "../equations";
import { budgeted } from "../integer/budgets";
import { bestFound } from "../integer/cut-short";
import { buildNetwork } from "../network/network";
import { indicesWhere, padded } from "../numbers";
import { priceOf, type Reroute } from "../optimum";
import { poolsOf } from "../pooled/pools";
import { solverFor, solvesAsNetwork } from "../solve";
import { gatherTerms, hasPools, type System, usage } from "../system";
import { conformalCycles } from "./conformal-cycles";
import { conformalSteps } from "./conformal-steps";

export interface Saving extends Reroute {
  saves: number;
  /** With the columns that are no items, such as the products and periods of a lane. */
  whole: Reroute;
}

/** The model with its quantities and bounds moved just enough to let some flows through. */
export function asShipped(equations: Equations, flow: Float64Array): System {
  const { system, spareOf } = equations;
  const quantity = usage(system, flow).map((used, rule) =>
    spareOf[rule] >= 0 && spareSign(equations, rule) * (system.quantity[rule] - used) > 0
      ? system.quantity[rule]
      : used,
  );
  const whole = system.whole?.map((isWhole, column) => (Number.isInteger(flow[column]) ? isWhole : 0));
  return {
    ...system,
    quantity,
    floor: system.floor?.map((least, column) => Math.min(least, flow[column])),
    ceiling: system.ceiling?.map((most, column) => Math.max(most, flow[column])),
    whole,
  };
}

/** The best plan that moves the fewest units from `today`. Each used item gets a twin, for what it carries above today's. */
export function nearestBest(system: System, cost: Float64Array, today: Float64Array, best = today): Float64Array {
  const { tail, head, terms, floor, whole, items } = system;
  const columns = tail.length;
  const used = indicesWhere(items, (item) => today[item] > (floor?.[item] ?? 0));
  // An open place cannot open further, and with a twin its switch would not be known for one.
  const twins = used.filter((item) => !whole?.[item] || today[item] < (system.ceiling?.[item] ?? Infinity));
  const originOf = (column: number): number => (column < columns ? column : twins[column - columns]);
  const all = new Int32Array(columns + twins.length).map((_, column) => originOf(column));
  const ceiling = Float64Array.from(all, (origin) => system.ceiling?.[origin] ?? Infinity);
  const distance = Float64Array.from(all, (origin) => (origin < items ? 1 : 0));
  twins.forEach((item, at) => (ceiling[columns + at] = Math.max(0, ceiling[item] - today[item])));
  for (const item of used) [ceiling[item], distance[item]] = [today[item], -1];
  const doubled = equationsOf({
    ...system,
    items: all.length,
    tail: all.map((origin) => tail[origin]),
    head: all.map((origin) => head[origin]),
    terms:
      terms &&
      gatherTerms(all.length, (add) =>
        all.forEach((origin, column) => {
          for (let at = terms.start[origin]; at < terms.start[origin + 1]; at++)
            add(column, terms.rule[at], terms.value[at]);
        }),
      ),
    floor: floor && padded(floor, all.length),
    ceiling,
    whole: whole && Uint8Array.from(all, (origin) => whole[origin]),
  });
  const doubledCost = Float64Array.from(all, (origin) => cost[origin] ?? 0);
  const solver = solverFor(doubled);
  if (system.isCounting) solver.startAt?.(best.slice(0, columns));
  const flow = withFloors(doubled, budgeted("savings", system, () => bestFound(solver, doubledCost, [distance])).flow);
  twins.forEach((item, at) => (flow[item] += flow[columns + at]));
  return flow.slice(0, columns);
}

function stepsOf(system: System, cost: Float64Array, today: Float64Array, best?: Float64Array): Reroute[] {
  const equations = equationsOf(system);
  const [from, to] = [today, nearestBest(system, cost, today, best)].map((flow) => {
    const shifted = flow.map((amount, column) => amount - (equations.floor?.[column] ?? 0));
    return fillSpare(equations, padded(shifted, equations.columns));
  });
  const noise = Math.max(equations.noise, 1e-10 * equations.magnitude);
  const columns = [...indicesWhere(to.length, (column) => Math.abs(to[column] - from[column]) > noise)];
  const change = { columns, changes: columns.map((column) => to[column] - from[column]) };
  return system.terms
    ? budgeted("savings", system, () => conformalSteps(equations, change, cost, noise))
    : conformalCycles(buildNetwork(equations), change, cost, noise);
}

/** Without its pools, a plan by product and period is often a network, whose cycles take no linear program each. */
function pooledSteps(system: System, cost: Float64Array, today: Float64Array): Reroute[] {
  const pools = poolsOf(equationsOf(system));
  const plain = { ...pools.plain.system, ceiling: pools.plain.ceiling, items: today.length };
  return stepsOf(plain, pools.spread(cost), pools.emptied(today)).map((step) => pools.withItems(step));
}

/**
 * The way from feasible flows to the nearest best plan, the largest saving first. No step goes against the whole
 * change on any column or spare quantity, so any choice of steps is feasible, and none loses money. A search starts from `best`.
 */
export function savings(system: System, cost: Float64Array, today: Float64Array, best?: Float64Array): Saving[] {
  const isPooled = hasPools(system) && !system.floor && !system.whole && solvesAsNetwork(system);
  const steps = isPooled ? pooledSteps(system, cost, today) : stepsOf(system, cost, today, best);
  return steps
    .map((step) => {
      const isItem = (_: number, at: number): boolean => step.columns[at] < system.items && step.changes[at] !== 0;
      const isColumn = (_: number, at: number): boolean => step.columns[at] < today.length;
      return {
        whole: { columns: step.columns.filter(isColumn), changes: step.changes.filter(isColumn) },
        columns: step.columns.filter(isItem),
        changes: step.changes.filter(isItem),
        saves: -priceOf(step, cost) + 0,
      };
    })
    .filter(({ columns }) => columns.length)
    .sort((a, b) => b.saves - a.saves);
}
