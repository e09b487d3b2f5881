import { ceilingOf, type Equations, isFree, totalsAgree } from "../equations";
import { sum } from "../numbers";
import type { Tolerance } from "../optimum";
import { Cone } from "./cone";
import { Matrix } from "./matrix";
import { programWithCapacityRows } from "./program";
import { cleanSum } from "./rounding";

/** A quantity that may move by `weight`, and what each unit of that does to one flow. */
interface Lever {
  effect: number;
  weight: number;
}

/** The most that the levers of some sides can add to the flow while the sides' totals move together. */
function tiedSwing(sides: Lever[][]): number {
  for (const levers of sides) levers.sort((a, b) => b.effect - a.effect);
  // Every quantity starts at its lowest, and the totals rise, best levers first, for as long as that pays.
  const moved = sides.map((levers) => levers.map(({ weight }) => -weight));
  const totals = moved.map(sum);
  const next = sides.map(() => 0);
  const raise = (side: number, amount: number): void => {
    for (let left = amount; next[side] < sides[side].length; next[side]++) {
      const { weight } = sides[side][next[side]];
      const room = weight - moved[side][next[side]];
      if (left < room) return void (moved[side][next[side]] += left);
      moved[side][next[side]] = weight;
      left -= room;
    }
  };
  totals.forEach((total, side) => raise(side, Math.max(...totals) - total));
  while (sides.every((levers, side) => next[side] < levers.length)) {
    if (cleanSum(sides.map((levers, side) => levers[next[side]].effect)) <= 0) break;
    const amount = Math.min(...sides.map((levers, side) => levers[next[side]].weight - moved[side][next[side]]));
    sides.forEach((_, side) => raise(side, amount));
  }
  const terms = sides.flatMap((levers, side) => levers.map(({ effect }, at) => effect * moved[side][at]));
  const swing = sum(terms);
  // The amounts moved carry the rounding of their sides' totals.
  const size = sum(sides.flat().map(({ effect, weight }) => Math.abs(effect) * weight));
  const largest = Math.max(
    ...sides.map((levers) => Math.max(Math.abs(levers[0].effect), Math.abs(levers.at(-1)!.effect))),
  );
  return swing > 1e-11 * size - 1e-14 * largest * Math.min(...totals) ? swing : 0;
}

/** The plan with a spare amount under each of the system's `capacities`. */
function withCapacitySpares(equations: Equations, flow: Float64Array): Float64Array {
  const spares = Array.from(equations.system.capacities ?? [], (j) => ceilingOf(equations, j) - flow[j]);
  const longer = new Float64Array(equations.columns + spares.length);
  longer.set(flow);
  longer.set(spares, equations.columns);
  return longer;
}

/** How far all quantities can move, each by its weight and with equal totals kept equal, while the plan's columns serve. */
export function programQuantityTolerance(equations: Equations, plan: Float64Array, weight: Float64Array): Tolerance {
  const { sides, system } = equations;
  const matrix = new Matrix(programWithCapacityRows(equations));
  const flow = withCapacitySpares(equations, plan);
  const cone = new Cone(matrix, flow);
  const { basis } = cone.start;
  // Of three sides, at most one group can tie.
  const tied = [...sides.keys()].filter(
    (at) => !system.meetsDemand && sides.some((other, n) => n !== at && totalsAgree(other.total, sides[at].total)),
  );
  const tiedWeights = tied.map((at) =>
    sum(weight.subarray(sides[at].firstRow, sides[at].firstRow + sides[at].quantity.length)),
  );
  let value = Infinity;
  for (let slot = 0; slot < matrix.rows && value > 0; slot++) {
    const levers = tied.map((): Lever[] => []);
    let swing = 0;
    basis.inverseRow(slot).forEach((effect, k) => {
      const row = basis.rowAt(k);
      const side = tied.indexOf(system.role[row]);
      if (side >= 0) levers[side].push({ effect, weight: weight[row] });
      else swing += Math.abs(effect) * weight[row];
    });
    levers.forEach((own, side) => {
      const idle = cleanSum([tiedWeights[side], -sum(own.map((lever) => lever.weight))]);
      own.push({ effect: 0, weight: idle });
    });
    if (tied.length) swing += tiedSwing(levers);
    const j = basis.basic[slot];
    const room = cone.isTwoWay(j)
      ? Math.min(isFree(equations, j) ? Infinity : flow[j], matrix.program.ceiling[j] - flow[j])
      : 0;
    if (swing > 0 && room < Infinity) value = Math.min(value, room / swing);
  }
  const exact = value === 0 || !cone.loose().length;
  return { value, atMost: exact ? value : Infinity, exact };
}
