import type { Indices } from "../indices";

/** A model as a directed graph, which is all that the engine knows of it. Arcs are its columns, and nodes its rules. */
export interface Network {
  nodes: number;
  arcs: number;
  tail: Indices;
  head: Indices;
  /** The most that each arc carries. It may be shorter than `arcs`: the others have no ceiling. */
  ceiling?: Float64Array;
  /** What leaves each node less what arrives. It adds up to 0. */
  excess: Float64Array;
  /** By rule: 1 where its quantity adds to the node's excess, -1 where it takes from it. */
  sign: Int8Array;
  /** The nodes whose quantities move with an arc's volume. */
  quantityEnds(arc: number): [from: number, to: number];
  /** The arcs whose ceilings are quantities too, listed after the rules. */
  capacities: Int32Array;
  /** How many of the first rules have totals that agree, and so must go on agreeing. */
  agreeing: number;
  /** A last node that absorbs or provides spare quantity, or -1. */
  spareNode: number;
  /** Flows below this are rounding. */
  noise: number;
  /** By arc: spare quantity that `excess` leaves out, as no plan could use it. */
  unusable: Map<number, number>;
  explainShortfall(shortfall: Shortfall): Error;
}

/** A largest flow, and the excess that it leaves at each node: negative where need is unmet. */
export interface Shortfall {
  flow: Float64Array;
  left: Float64Array;
}

export const ceilingOf = ({ ceiling }: Network, arc: number): number =>
  ceiling && arc < ceiling.length ? ceiling[arc] : Infinity;

/** A step is an arc with a direction: twice the arc, plus 1 if it takes flow off. */
export const stepFrom = ({ tail, head }: Network, step: number): number => (step & 1 ? head : tail).at(step >> 1);
export const stepTo = ({ tail, head }: Network, step: number): number => (step & 1 ? tail : head).at(step >> 1);

/** Items sorted into groups: those of group g are `items[start[g]]` up to `items[start[g + 1]]`. */
export interface Groups {
  start: Int32Array;
  items: Int32Array;
}

export function groupBy(items: ArrayLike<number>, groups: number, groupOf: (item: number) => number): Groups {
  const start = new Int32Array(groups + 1);
  for (let i = 0; i < items.length; i++) start[groupOf(items[i]) + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const grouped = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) grouped[next[groupOf(items[i])]++] = items[i];
  return { start, items: grouped };
}
