import { type Flows, flowsIn } from "./flows";
import { oncePer } from "./memo";
import { largestMagnitude, sum, tidy } from "./numbers";
import { AT_LEAST, columnsOf, DEMAND, EXACTLY, forEachTerm, MODE, type System, usage } from "./system";

/** The sources, the destinations or the modes: a run of rules. */
export interface Side {
  quantity: Float64Array;
  total: number;
  firstRow: number;
}

/**
 * Which supplies, demands and modes get a spare column: those that the totals leave room under, every one
 * that is a ceiling, or all. On the exact side, what is spare then goes short.
 */
export type Spares = "needed" | "everyCeiling" | "everyRule";

/**
 * A system as equations in columns from 0 to a ceiling. Its own columns count from their floors, and are followed
 * by what is spare under or over each rule that is an inequality.
 */
export interface Equations {
  system: System;
  spares: Spares;
  items: number;
  firstSpare: number;
  columns: number;
  rows: number;
  /** By role, for as many sides as there are. Totals that agree are made equal. */
  sides: Side[];
  /** The side that is met exactly, or -1 where there are none. */
  exactSide: number;
  shipped: number;
  /** By rule: its quantity, less what the floors use. */
  quantity: Float64Array;
  /** By rule: its spare column, or -1. */
  spareOf: Int32Array;
  /** By column of the system: what was taken off it, and the room above that. */
  floor?: Float64Array;
  ceiling?: Float64Array;
  /** The size of the largest possible flow. */
  magnitude: number;
  /** Flows below this are rounding. */
  noise: number;
}

/** People type a number this large to mean no limit. */
const NO_LIMIT = 1e15;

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
    side.quantity[side.quantity.indexOf(largestMagnitude(side.quantity))] += gap;
    side.total = exact.total;
    forced = Math.max(forced, Math.abs(gap));
  }
  return forced;
}

function sidesOf({ role, quantity }: System): Side[] {
  const sides: Side[] = [];
  for (let firstRow = 0; role[firstRow] === sides.length && sides.length <= MODE;) {
    const end = role.lastIndexOf(sides.length) + 1;
    const own = quantity.slice(firstRow, end);
    sides.push({ quantity: own, total: sum(own), firstRow });
    firstRow = end;
  }
  return sides;
}

/** A free column is not shifted, and a whole one only by whole units. */
function shiftsOf({ floor, whole }: System): Float64Array | undefined {
  return floor?.map((least, column) => (least === -Infinity ? 0 : whole?.[column] ? Math.ceil(least - 1e-9) : least));
}

/** Floors of both signs can cancel in a rule, and what they leave of its quantity is then only rounding. */
function takeOffFloors(system: System, floor: Float64Array, quantity: Float64Array): void {
  const size = new Float64Array(quantity.length);
  floor.forEach((least, column) => {
    if (least !== 0) forEachTerm(system, column, (rule, value) => (size[rule] += Math.abs(value * least)));
  });
  usage(system, floor).forEach((used, rule) => {
    if (size[rule] > 0) quantity[rule] = tidy(quantity[rule] - used, size[rule], 14);
  });
}

/** About the most that a variable can take. Each is sized by its tightest rule, so a limit of 1E+30 or a budget in cents sizes none. */
function largestValue(system: System, quantity: Float64Array): number {
  let largest = 0;
  for (let column = 0, columns = columnsOf(system); column < columns; column++) {
    let size = Math.abs(system.ceiling?.[column] ?? Infinity);
    forEachTerm(system, column, (rule, value) => (size = Math.min(size, Math.abs(quantity[rule] / value) || Infinity)));
    if (size < NO_LIMIT) largest = Math.max(largest, size);
  }
  return largest;
}

export function equationsOf(system: System, spares: Spares = "needed"): Equations {
  const { items, role, isExact } = system;
  const sides = sidesOf(system);
  const least = Math.min(...sides.map((side) => side.total));
  const tied = system.meetsDemand ? [sides[DEMAND]] : sides.filter((side) => totalsAgree(side.total, least));
  const exact: Side | undefined = tied.includes(sides[DEMAND]) ? sides[DEMAND] : tied[0];
  const forced = exact ? reconcile(tied, exact) : 0;
  const hasSpare = (rule: number): boolean => {
    if (role[rule] > MODE) return role[rule] !== EXACTLY;
    const side = sides[role[rule]];
    if (spares === "everyRule") return true;
    return side !== exact && !isExact?.[rule] && (spares === "everyCeiling" || !tied.includes(side));
  };
  const firstSpare = columnsOf(system);
  let columns = firstSpare;
  const spareOf = new Int32Array(role.length).map((_, rule) => (hasSpare(rule) ? columns++ : -1));

  const quantity = system.quantity.slice();
  for (const side of sides) quantity.set(side.quantity, side.firstRow);
  const floor = shiftsOf(system);
  if (floor) takeOffFloors(system, floor, quantity);
  const magnitude = exact ? largestMagnitude(exact.quantity) : largestValue(system, quantity);
  const shipped = exact?.total ?? 0;
  return {
    system,
    spares,
    items,
    firstSpare,
    columns,
    rows: role.length,
    sides,
    exactSide: sides.indexOf(exact),
    shipped,
    quantity,
    spareOf,
    floor,
    ceiling: floor ? system.ceiling?.map((most, column) => most - floor[column]) : system.ceiling,
    magnitude,
    noise: Math.max(1e-12 * magnitude, 1e-14 * shipped, 2 * forced),
  };
}

/** Made once for each system, which a model shares with those that have other rates. */
export const equationsFor = oncePer((system: System) => equationsOf(system));

export function ceilingOf({ ceiling, firstSpare }: Equations, column: number): number {
  return ceiling && column < firstSpare ? ceiling[column] : Infinity;
}

export const isFree = ({ system }: Equations, column: number): boolean => system.floor?.[column] === -Infinity;

/** How a rule counts its spare column. */
export const spareSign = ({ system }: Equations, rule: number): number => (system.role[rule] === AT_LEAST ? -1 : 1);

/** One quantity per row. A ceiling far above all that is shipped is lowered, as it would cost the flows precision. */
export function workingQuantities({ system, quantity, spareOf, shipped }: Equations): Float64Array {
  // More than is shipped can be made for stock.
  const most = (system.meetsDemand ? 1e4 : 2) * shipped || 1;
  return quantity.map((own, rule) => (system.role[rule] <= MODE && spareOf[rule] >= 0 ? Math.min(own, most) : own));
}

/** Sets the spare columns of `flow` from the others. */
export function fillSpare(equations: Equations, flow: Float64Array, noise = equations.noise): Float64Array {
  const { system, quantity, spareOf, firstSpare, columns } = equations;
  if (columns === firstSpare) return flow;
  usage(system, flow).forEach((used, rule) => {
    const spare = spareSign(equations, rule) * (quantity[rule] - used);
    if (spareOf[rule] >= 0) flow[spareOf[rule]] = spare > noise ? spare : 0;
  });
  return flow;
}

/** The flows as people count them: from 0, and not from their floors. */
export function withFloors({ floor }: Equations, flow: Float64Array): Float64Array {
  return floor ? flow.map((amount, column) => amount + (floor[column] ?? 0)) : flow;
}

export const flowsWithFloors = (equations: Equations, flows: Flows): Flows =>
  equations.floor ? flowsIn(withFloors(equations, flows.all())) : flows;

export function snapToBounds(flow: number, ceiling: number, noise: number): number {
  if (flow <= noise) return 0;
  return flow >= ceiling - noise ? ceiling : flow;
}
