import { sum } from "../numbers";
import { type Balance, DEMAND, SUPPLY, workingQuantities } from "../problem";

/**
 * A classic problem as a graph. Nodes are the sources, the destinations and, where one side has
 * spare quantity, a last node that absorbs or provides it. Arcs are the balance's columns.
 */
export interface Network {
  balance: Balance;
  nodes: number;
  arcs: number;
  tail: Int32Array;
  head: Int32Array;
  /** Supply as a positive number, demand as a negative one. */
  excess: Float64Array;
  /** The node for spare quantity, or -1. */
  spareNode: number;
}

export function buildNetwork(balance: Balance): Network {
  const { problem, sides, lanes, columns, rows } = balance;
  const sources = problem.supply.length;
  const spareNode = columns > lanes ? rows : -1;
  const nodes = spareNode < 0 ? rows : rows + 1;
  const tail = spareNode < 0 ? problem.source : new Int32Array(columns);
  const head = new Int32Array(columns);
  const { destination } = problem;
  if (spareNode >= 0) tail.set(problem.source);
  for (let lane = 0; lane < lanes; lane++) head[lane] = sources + destination[lane];
  for (let arc = lanes; arc < columns; arc++) {
    const isSurplus = sides[SUPPLY].firstSpare >= 0;
    tail[arc] = isSurplus ? arc - lanes : spareNode;
    head[arc] = isSurplus ? spareNode : sides[DEMAND].firstRow + arc - lanes;
  }
  const excess = new Float64Array(nodes);
  workingQuantities(balance).forEach((quantity, row) => (excess[row] = row < sources ? quantity : -quantity));
  if (spareNode >= 0) excess[spareNode] = -sum(excess);
  return { balance, nodes, arcs: columns, tail, head, excess, spareNode };
}

/** A step is an arc with a direction: twice the arc, plus 1 if it takes flow off. */
export const stepFrom = ({ tail, head }: Network, step: number): number => (step & 1 ? head : tail)[step >> 1];
export const stepTo = ({ tail, head }: Network, step: number): number => (step & 1 ? tail : head)[step >> 1];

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
