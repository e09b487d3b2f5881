import { indicesUpTo } from "../numbers";
import type { Residual } from "./residual";

/** Steps with their ends and reduced costs side by side, so that searches need not look them up among all lanes. */
export interface PricedSteps {
  steps: Int32Array;
  from: Int32Array;
  to: Int32Array;
  price: Float64Array;
}

/** The steps from each place: those of place p are at `start[p]` up to `start[p + 1]`. */
export interface StepLists {
  start: Int32Array;
  steps: Int32Array;
  far: Int32Array;
  price: Float64Array;
}

export function priceSteps({ network: { tail, head }, reduced }: Residual, steps: Int32Array): PricedSteps {
  const [from, to] = [new Int32Array(steps.length), new Int32Array(steps.length)];
  const price = new Float64Array(steps.length);
  for (let i = 0; i < steps.length; i++) {
    const arc = steps[i] >> 1;
    from[i] = steps[i] & 1 ? head[arc] : tail[arc];
    to[i] = steps[i] & 1 ? tail[arc] : head[arc];
    price[i] = Math.abs(reduced[arc]);
  }
  return { steps, from, to, price };
}

/** A radix sort: doubles that are not negative are in the order of their bytes, of which the lowest comes first. */
export function ascendingOrder(values: Float64Array): Int32Array {
  const bytes = new Uint8Array(values.buffer);
  const next = new Int32Array(257);
  let order = indicesUpTo(values.length);
  let spare: Int32Array = new Int32Array(values.length);
  for (let byte = 0; byte < 8; byte++) {
    next.fill(0);
    for (let i = 0; i < order.length; i++) next[bytes[8 * i + byte] + 1]++;
    if (next.includes(order.length)) continue;
    for (let digit = 1; digit < 256; digit++) next[digit] += next[digit - 1];
    for (let i = 0; i < order.length; i++) spare[next[bytes[8 * order[i] + byte]]++] = order[i];
    [order, spare] = [spare, order];
  }
  return order;
}

/**
 * Lists in the given order for the nodes, then for the whole trees. A tree's holds only the steps that leave it.
 * With `backward`, they hold the steps that arrive.
 */
export function stepListsOf(
  { forest }: Residual,
  priced: PricedSteps,
  order: Int32Array,
  backward: boolean,
): StepLists {
  const { tree, roots } = forest;
  const nodes = tree.length;
  const [near, far] = backward ? [priced.to, priced.from] : [priced.from, priced.to];
  const start = new Int32Array(nodes + roots.length + 1);
  for (let i = 0; i < near.length; i++) {
    start[near[i] + 1]++;
    if (tree[near[i]] !== tree[far[i]]) start[nodes + tree[near[i]] + 1]++;
  }
  for (let place = 1; place < start.length; place++) start[place] += start[place - 1];
  const count = start[start.length - 1];
  const lists = { start, steps: new Int32Array(count), far: new Int32Array(count), price: new Float64Array(count) };
  const next = start.slice();
  for (let rank = 0; rank < order.length; rank++) {
    const i = order[rank];
    setStep(lists, next[near[i]]++, priced.steps[i], far[i], priced.price[i]);
    if (tree[near[i]] !== tree[far[i]])
      setStep(lists, next[nodes + tree[near[i]]]++, priced.steps[i], far[i], priced.price[i]);
  }
  return lists;
}

export function setStep(lists: StepLists, at: number, step: number, far: number, price: number): void {
  lists.steps[at] = step;
  lists.far[at] = far;
  lists.price[at] = price;
}
