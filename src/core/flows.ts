import { lazy } from "./memo";
import { carefulSum, indicesWhere, nonZeros } from "./numbers";

/** Some columns with their flows. */
export interface Listed {
  columns: Int32Array;
  amounts: Float64Array;
}

/** A plan in two forms, each made when first asked for. Most questions need only the few columns that it uses. */
export interface Flows {
  /** A flow for every column. */
  all(): Float64Array;
  /** The columns with a flow, in order. */
  used(): Listed;
  /** The same in any order, where that is quicker. */
  unordered?: Listed;
}

export function flowsAt(flow: Float64Array, columns: Int32Array): Listed {
  const amounts = new Float64Array(columns.length);
  for (let at = 0; at < columns.length; at++) amounts[at] = flow[columns[at]];
  return { columns, amounts };
}

/** A plan either way, for those who take both. */
export type AnyFlows = Float64Array | Flows;

export const flowsIn = (flow: AnyFlows): Flows =>
  "used" in flow ? flow : { all: () => flow, used: lazy(() => flowsAt(flow, nonZeros(flow))) };

export function writeFlows({ columns, amounts }: Listed, flow: Float64Array): Float64Array {
  for (let at = 0; at < columns.length; at++) flow[columns[at]] = amounts[at];
  return flow;
}

/** Those of the columns, which are in order, that come before `end`. */
export function listedBefore({ columns, amounts }: Listed, end: number): Listed {
  let count = columns.length;
  while (count > 0 && columns[count - 1] >= end) count--;
  return { columns: columns.subarray(0, count), amounts: amounts.subarray(0, count) };
}

/** The used columns before `end`, in order. Where they are few among many links, the others are spared the sorting. */
export function usedBefore(flows: Flows, end: number): Listed {
  const { columns, amounts } = flows.unordered ?? flows.used();
  if (columns.length <= 2 * end) return listedBefore(flows.used(), end);
  const places = indicesWhere(columns.length, (at) => columns[at] < end);
  return inOrder({ columns: places.map((at) => columns[at]), amounts: Float64Array.from(places, (at) => amounts[at]) });
}

/** Cost times flow, over the columns that have a cost. */
export function totalOn(cost: Float64Array, flows: Flows): number {
  const { columns, amounts } = usedBefore(flows, cost.length);
  return carefulSum(amounts.map((amount, at) => cost[columns[at]] * amount));
}

/** Deals the columns into as many runs as there are columns, which leaves each within a few places of its own. */
function inOrder(listed: Listed): Listed {
  const { length } = listed.columns;
  let last = 0;
  for (let at = 0; at < length; at++) last = Math.max(last, listed.columns[at]);
  const width = Math.max(0, Math.clz32(length) - Math.clz32(last));
  const next = new Int32Array((last >> width) + 2);
  for (let at = 0; at < length; at++) next[(listed.columns[at] >> width) + 1]++;
  for (let run = 1; run < next.length; run++) next[run] += next[run - 1];
  const [columns, amounts] = [new Int32Array(length), new Float64Array(length)];
  for (let at = 0; at < length; at++) {
    const column = listed.columns[at];
    let place = next[column >> width]++;
    for (; place > 0 && columns[place - 1] > column; place--) {
      columns[place] = columns[place - 1];
      amounts[place] = amounts[place - 1];
    }
    columns[place] = column;
    amounts[place] = listed.amounts[at];
  }
  return { columns, amounts };
}

/** Flows on `count` columns, from the used ones in any order. */
export const flowsFrom = (used: Listed, count: number): Flows => ({
  all: lazy(() => writeFlows(used, new Float64Array(count))),
  used: lazy(() => inOrder(used)),
  unordered: used,
});
