import { largestMagnitude, sum, tidy } from "./numbers";

/** The quantities and lanes of a transportation problem. Costs are passed separately, one per lane. */
export interface Problem {
  supply: Float64Array;
  demand: Float64Array;
  /** Mode capacities. With `mode`, they make the problem solid. */
  modes?: Float64Array;
  /** For each lane, its position in `supply`. */
  source: Int32Array;
  /** For each lane, its position in `demand`. */
  destination: Int32Array;
  /** For each lane, its position in `modes`. */
  mode?: Int32Array;
  /** For each lane, the most that it carries; `Infinity` for no ceiling. */
  capacity?: Float64Array;
}

export const SUPPLY = 0;
export const DEMAND = 1;
export const MODE = 2;

/** The sources, the destinations or the modes. */
export interface Side {
  quantity: Float64Array;
  total: number;
  /** For each lane, its member of this side. */
  member: Int32Array;
  /** Rows are numbered through all sides: supplies, demands, modes. */
  firstRow: number;
  /** The column that holds the first member's spare quantity, or -1 if this side has nothing spare. */
  firstSpare: number;
}

/** A problem as equations. Its columns are the lanes, then what is spare under each ceiling. */
export interface Balance {
  problem: Problem;
  sides: Side[];
  /** The side that is met exactly; the others are ceilings. */
  exactSide: number;
  shipped: number;
  lanes: number;
  columns: number;
  rows: number;
  /** The size of the largest possible flow. */
  magnitude: number;
  /** Flows below this are rounding. */
  noise: number;
}

/** Single-precision exports leave gaps near 1e-7 of the total; a gap that could be a real unit stays real. */
export function totalsAgree(a: number, b: number): boolean {
  const gap = Math.abs(a - b);
  return gap <= 1e-13 * Math.max(a, b) || (gap <= 2e-7 * Math.max(a, b) && gap < 0.005);
}

/** Makes totals that agree equal. Returns the largest adjustment that had to be forced. */
function reconcile(tied: Side[], exact: Side): number {
  const differ = (totals: number[]): boolean => Math.max(...totals) - Math.min(...totals) > 1e-14 * totals[0];
  if (!differ(tied.map((side) => side.total))) return 0;
  const rounded = tied.map((side) => side.quantity.map((quantity) => tidy(quantity, 0, 7)));
  if (!differ(rounded.map(sum))) {
    tied.forEach((side, at) => Object.assign(side, { quantity: rounded[at], total: sum(rounded[at]) }));
    return 0;
  }
  let forced = 0;
  for (const side of tied) {
    const gap = exact.total - side.total;
    side.quantity = side.quantity.slice();
    side.quantity[side.quantity.indexOf(largestMagnitude(side.quantity))] += gap;
    side.total = exact.total;
    forced = Math.max(forced, Math.abs(gap));
  }
  return forced;
}

/** `everyCeiling` gives spare columns even to ceilings that the totals leave no room under. */
export function balance(problem: Problem, everyCeiling = false): Balance {
  const parts: [Float64Array, Int32Array][] = [
    [problem.supply, problem.source],
    [problem.demand, problem.destination],
  ];
  if (problem.modes && problem.mode) parts.push([problem.modes, problem.mode]);
  let rows = 0;
  const sides = parts.map(([quantity, member]): Side => {
    rows += quantity.length;
    return { quantity, member, total: sum(quantity), firstRow: rows - quantity.length, firstSpare: -1 };
  });
  const least = Math.min(...sides.map((side) => side.total));
  const tied = sides.filter((side) => totalsAgree(side.total, least));
  const exact = tied.includes(sides[DEMAND]) ? sides[DEMAND] : tied[0];
  const forced = reconcile(tied, exact);
  const lanes = problem.source.length;
  let columns = lanes;
  for (const side of sides) {
    if (side === exact || (tied.includes(side) && !everyCeiling)) continue;
    side.firstSpare = columns;
    columns += side.quantity.length;
  }
  const magnitude = largestMagnitude(exact.quantity);
  const noise = Math.max(1e-12 * magnitude, 1e-14 * exact.total, 2 * forced);
  return {
    problem,
    sides,
    exactSide: sides.indexOf(exact),
    shipped: exact.total,
    lanes,
    columns,
    rows,
    magnitude,
    noise,
  };
}

export function ceilingOf({ problem, lanes }: Balance, column: number): number {
  return problem.capacity && column < lanes ? problem.capacity[column] : Infinity;
}

/** One quantity per row. A ceiling far above all that is shipped is lowered, as it would cost the flows precision. */
export function workingQuantities({ sides, rows, shipped }: Balance): Float64Array {
  const quantities = new Float64Array(rows);
  for (const side of sides) quantities.set(side.quantity, side.firstRow);
  return quantities.map((quantity) => Math.min(quantity, 2 * shipped || 1));
}

/** What the lanes carry for each member of a side. */
export function usedQuantities(side: Side, flow: Float64Array): Float64Array {
  const used = new Float64Array(side.quantity.length);
  for (let lane = 0; lane < side.member.length; lane++) if (flow[lane] !== 0) used[side.member[lane]] += flow[lane];
  return used;
}

/** Sets the spare columns of `flow` from its lanes. */
export function fillSpare(layout: Balance, flow: Float64Array, noise = layout.noise): Float64Array {
  for (const side of layout.sides) {
    if (side.firstSpare < 0) continue;
    usedQuantities(side, flow).forEach((used, member) => {
      const spare = side.quantity[member] - used;
      flow[side.firstSpare + member] = spare > noise ? spare : 0;
    });
  }
  return flow;
}

export function snapToBounds(flow: number, ceiling: number, noise: number): number {
  if (flow <= noise) return 0;
  return flow >= ceiling - noise ? ceiling : flow;
}
