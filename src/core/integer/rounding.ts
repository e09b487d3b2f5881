import type { Formulation } from "./formulation";

/**
 * Whole values near some flows in fractions: what carries goods is switched on, and where a rule allows only so many
 * switches, those that carry the most. They need not leave a plan.
 */
export function roundedUp({ milp, switchAt, equations }: Formulation, flow: Float64Array): Float64Array {
  const x = flow.slice(0, milp.lower.length);
  const carried = new Map<number, number>();
  milp.rows.forEach(({ columns }, rule) => {
    if (switchAt[rule] < 0) return;
    const gate = columns[switchAt[rule]];
    const amount = columns.reduce((total, column) => (column === gate ? total : total + flow[column]), 0);
    carried.set(gate, amount);
    x[gate] = Number(amount > equations.noise);
  });
  for (const { columns, values, high } of milp.rows) {
    if (high === Infinity || !columns.every((column, at) => carried.has(column) && values[at] === 1)) continue;
    const on = columns.filter((column) => x[column]).sort((a, b) => carried.get(b)! - carried.get(a)!);
    for (const column of on.slice(Math.max(0, Math.floor(high)))) x[column] = 0;
  }
  return x;
}
