import { countedAfresh } from "../core/derived-flows";
import { equationsOf, withFloors } from "../core/equations";
import { largestMagnitude, padded } from "../core/numbers";
import { ifPossible } from "../core/refusal";
import { solverFor } from "../core/solve";
import { columnsOf, DEMAND, EXACTLY, forEachTerm, gatherTerms, type System } from "../core/system";
import type { ItemCells } from "../model/item-cells";
import type { Model } from "../model/model";

/** Columns that add up to an amount. */
interface Sum {
  columns: number[];
  amount: number;
}

/** The system with the lanes held to the shipments. With `elastic`, each of those rules gets a column for either miss. */
function heldTo(system: System, lanes: Int32Array, sums: Sum[], elastic: number[]): System {
  const own = columnsOf(system);
  const count = own + 2 * elastic.length;
  const floor = padded(system.floor?.slice() ?? new Float64Array(0), count);
  const ceiling = new Float64Array(count).fill(Infinity);
  if (!elastic.length) ceiling.set(system.ceiling ?? []);
  for (const column of lanes) floor[column] = ceiling[column] = 0;
  for (const { columns, amount } of sums)
    for (const column of columns) {
      const bounds = elastic.length
        ? [0, Infinity]
        : [system.floor?.[column] ?? 0, system.ceiling?.[column] ?? Infinity];
      [floor[column], ceiling[column]] = columns.length > 1 ? bounds : [amount, amount];
    }
  const shared = sums.filter(({ columns }) => columns.length > 1);
  const loose = (ends: Int32Array): Int32Array => Int32Array.from({ length: count }, (_, column) => ends[column] ?? -1);
  const terms = gatherTerms(count, (add) => {
    const sides = { ...system, tail: new Int32Array(own), head: new Int32Array(own) };
    for (let column = 0; column < own; column++) forEachTerm(sides, column, (rule, value) => add(column, rule, value));
    shared.forEach(({ columns }, at) => columns.forEach((column) => add(column, system.role.length + at, 1)));
    elastic.forEach((rule, at) => [1, -1].forEach((sign, way) => add(own + 2 * at + way, rule, sign)));
  });
  return {
    ...system,
    tail: loose(system.tail),
    head: loose(system.head),
    terms: terms.rule.length ? terms : undefined,
    floor,
    ceiling,
    whole: elastic.length ? undefined : system.whole,
    quantity: Float64Array.from([...system.quantity, ...shared.map(({ amount }) => amount)]),
    role: Uint8Array.from([...system.role, ...shared.map(() => EXACTLY)]),
  };
}

/**
 * A flow for each column from shipments that leave much unsaid: when goods were made, what was in stock and, for a
 * lane's total, which product went when. Those are taken to be the cheapest that fit, or that miss the quantities least.
 */
export function scheduledFlows(model: Model, sums: NonNullable<ItemCells["sums"]>): Float64Array {
  const { system, items, values, rules } = model;
  const flows = model.flows();
  const given = sums.map(({ spot, flows: own }) => {
    const describe = (): string => `The flow ${items.describe(flows.item.at(own[0]))}`;
    const amount = values.number(spot, describe);
    if (amount < -1e-6) throw values.refusal(spot, describe, "Shipments cannot be negative. Correct it.");
    return { columns: own.map((flow) => flows.column.at(flow)), amount: Math.max(amount, 0) };
  });
  // A profit shows the costs of places below 0.
  const sign = items.charged.some(({ charge }, at) => charge.cost * model.objectives[0].cost[items.choices + at] < 0)
    ? -1
    : 1;
  const cost = model.objectives[0].cost.map((own) => sign * own);
  const solve = (elastic: number[]): Float64Array => {
    const equations = equationsOf(heldTo(system, flows.column.all(), given, elastic));
    const misses = new Float64Array(equations.firstSpare);
    // Of equal misses, one at a customer is the likelier.
    elastic.forEach((rule, at) =>
      misses.fill(system.role[rule] === DEMAND ? 1 : 2, columnsOf(system) + 2 * at, columnsOf(system) + 2 * at + 2),
    );
    const solver = solverFor(equations);
    const { flow } = largestMagnitude(misses) ? solver.solve(misses, [cost]) : solver.solve(cost);
    return withFloors(equations, flow).slice(0, columnsOf(system));
  };
  const flow = ifPossible(() => solve([])) ?? solve([...rules.keys()].filter((rule) => !("pool" in rules[rule])));
  // A place that carries anything is open.
  items.charged.forEach(
    ({ kind }, at) => kind === "Fixed" && (flow[items.choices + at] = Number(flow[items.choices + at] > 0)),
  );
  return countedAfresh(system, flow);
}
