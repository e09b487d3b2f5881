import { type Equations, equationsOf, spareSign, withFloors } from "../equations";
import { writeFlows } from "../flows";
import { bestFound, CutShort, unlessCutShort } from "../integer/cut-short";
import { largestMagnitude, nonZeros } from "../numbers";
import type { Reroute } from "../optimum";
import { asOneStep, reportProgress } from "../progress";
import { ifPossible } from "../refusal";
import { solverFor } from "../solve";
import { EXACTLY, forEachTerm, gatherTerms, type System } from "../system";

/** Picks how much of what is `left` of each changed column the next step takes. */
type NextStep = (left: Float64Array) => Float64Array | undefined;

/** Amounts of the changed columns, each in its own direction, that together change no rule. With `total`, they add up to it. */
function partsOf(equations: Equations, { columns, changes }: Reroute, total?: number): System {
  const ruleOfSpare = new Map([...equations.spareOf].map((spare, rule) => [spare, rule]));
  const rows = new Map<number, number>(total ? [[-1, 0]] : []);
  const rowOf = (rule: number): number => rows.get(rule) ?? rows.set(rule, rows.size).size - 1;
  const terms = gatherTerms(columns.length, (add) =>
    columns.forEach((column, at) => {
      const count = (rule: number, value: number): void => add(at, rowOf(rule), Math.sign(changes[at]) * value);
      const rule = ruleOfSpare.get(column);
      if (rule === undefined) forEachTerm(equations.system, column, count);
      else count(rule, spareSign(equations, rule));
      if (total) add(at, 0, 1);
    }),
  );
  const loose = new Int32Array(columns.length).fill(-1);
  const quantity = new Float64Array(rows.size).fill(total ?? 0, 0, 1);
  return {
    items: columns.length,
    tail: loose,
    head: loose,
    terms,
    quantity,
    role: new Uint8Array(rows.size).fill(EXACTLY),
  };
}

/** A vertex of the parts is a reroute with no smaller one inside it. The one that saves most for its size comes first. */
function smallestReroutes(equations: Equations, change: Reroute, cost: Float64Array): NextStep {
  const solver = solverFor(equationsOf(partsOf(equations, change, largestMagnitude(change.changes))));
  const price = Float64Array.from(change.columns, (column, at) => Math.sign(change.changes[at]) * (cost[column] ?? 0));
  return (left) => {
    const isUsedUp = left.map((amount) => (amount > 0 ? 0 : 1));
    const { flow } = solver.solve(isUsedUp, [price]);
    const times = left.reduce(
      (least, amount, at) => (flow[at] > 0 ? Math.min(least, amount / flow[at]) : least),
      Infinity,
    );
    return times > 0 ? left.map((_, at) => times * flow[at]) : undefined;
  };
}

/** In whole units a reroute cannot be scaled: this is the least that must go with the whole of the smallest change. */
function wholeReroutes(equations: Equations, { columns, changes }: Reroute): NextStep {
  return (left) => {
    // The first steps take most columns with them, and often all the whole ones.
    const open = [...nonZeros(left)];
    const rest = { columns: open.map((at) => columns[at]), changes: open.map((at) => changes[at]) };
    const whole = Uint8Array.from(rest.columns, (column) => equations.system.whole![column] ?? 0);
    const ceiling = Float64Array.from(open, (at) => left[at]);
    const smallest = ceiling.indexOf(ceiling.reduce((least, amount) => Math.min(least, amount)));
    const floor = new Float64Array(open.length).with(smallest, ceiling[smallest]);
    const parts = partsOf(equations, rest);
    const forced = equationsOf({ ...parts, whole: whole.includes(1) ? whole : undefined, floor, ceiling });
    const shares = ceiling.map((amount) => 1 / amount);
    // Rounding can leave the change just short of a reroute.
    const least = unlessCutShort(() => ifPossible(() => bestFound(solverFor(forced), shares)));
    if (!least || least instanceof CutShort) return undefined;
    const taken = { columns: Int32Array.from(open), amounts: withFloors(forced, least.flow) };
    return writeFlows(taken, new Float64Array(left.length));
  };
}

/** Splits a change of flows into reroutes that never go against it, where they need not be cycles. */
export function conformalSteps(equations: Equations, change: Reroute, cost: Float64Array, noise: number): Reroute[] {
  const { columns, changes } = change;
  if (!columns.length) return [];
  const next = equations.system.whole ? wholeReroutes(equations, change) : smallestReroutes(equations, change, cost);
  const steps: Reroute[] = [];
  for (let left = Float64Array.from(changes, Math.abs); left.some((amount) => amount > 0);) {
    reportProgress("Splitting the change into steps", left.filter((amount) => amount === 0).length, left.length);
    // What is left is a reroute itself, so it can always be the last step.
    const taken = asOneStep(() => next(left)) ?? left;
    const moved = [...taken.keys()].filter((at) => taken[at] > 0);
    steps.push({
      columns: moved.map((at) => columns[at]),
      changes: moved.map((at) => Math.sign(changes[at]) * taken[at]),
    });
    left = left.map((amount, at) => (amount - taken[at] > noise ? amount - taken[at] : 0));
  }
  return steps;
}
