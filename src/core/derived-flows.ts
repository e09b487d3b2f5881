import { ceilingOf, type Equations, equationsOf } from "./equations";
import { indicesWhere } from "./numbers";
import { AT_MOST, forEachTerm, type System, usage } from "./system";

/** Solver's default precision: so small a flow is no reason to open a place. */
export const leakOf = ({ magnitude }: Equations): number => 1e-6 * Math.min(magnitude, 1);

/**
 * Fills in the flows that are `NaN`, as a list of shipments leaves out what each place makes, handles and keeps open.
 * An equation settles the last unknown in it. What is left then takes the least value that its rules allow.
 */
export function deriveFlows(equations: Equations, plan: Float64Array): Float64Array {
  const { system, quantity, spareOf } = equations;
  const open = new Set(indicesWhere(plan.length, (column) => Number.isNaN(plan[column])));
  if (!open.size) return plan;
  const flow = plan.map((amount) => amount || 0);
  const left = usage(system, flow).map((used, rule) => quantity[rule] - used);
  const unknowns = new Int32Array(left.length);
  for (const column of open) forEachTerm(system, column, (rule) => unknowns[rule]++);
  const settle = (column: number, amount: number): void => {
    flow[column] = amount;
    open.delete(column);
    forEachTerm(system, column, (rule, value) => {
      left[rule] -= value * amount;
      unknowns[rule]--;
    });
  };
  for (let before = Infinity; open.size < before;) {
    before = open.size;
    for (const column of open) {
      let amount: number | undefined;
      forEachTerm(system, column, (rule, value) => {
        if (spareOf[rule] < 0 && !system.isCounting?.[rule] && unknowns[rule] === 1) amount ??= left[rule] / value;
      });
      if (amount !== undefined) settle(column, amount);
    }
  }
  for (const column of open) {
    const leak = system.whole?.[column] ? leakOf(equations) : 0;
    let least = 0;
    forEachTerm(system, column, (rule, value) => {
      if (system.role[rule] === AT_MOST && value < 0) least = Math.max(least, (left[rule] + leak) / value);
      // What carries enough to be counted is counted.
      else if (system.isCounting?.[rule] && value < 0 && left[rule] <= value + leak) least = 1;
    });
    // A place opens once. What it then carries too much is a miss of its own quantity.
    settle(column, system.whole?.[column] ? Math.min(Math.ceil(least), ceilingOf(equations, column)) : least);
  }
  return flow;
}

/** Flows from 0, with each yes or no of a count set by what is really carried. */
export function countedAfresh(system: System, flow: Float64Array): Float64Array {
  if (!system.isCounting) return flow;
  const open = flow.slice();
  for (let column = 0; column < open.length; column++)
    forEachTerm(system, column, (rule, value) => system.isCounting![rule] && value < 0 && (open[column] = NaN));
  return deriveFlows(equationsOf({ ...system, floor: undefined }), open);
}
