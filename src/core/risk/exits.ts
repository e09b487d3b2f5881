import { ceilingOf, groupBy, type Network } from "../network/graph";
import { indicesWhere, selected } from "../numbers";

/** The node that each step leaves. The one that it arrives at is that of its opposite, `step ^ 1`. */
function startsOf(tail: Int32Array, head: Int32Array): Int32Array {
  const from = new Int32Array(2 * tail.length);
  for (let arc = 0; arc < tail.length; arc++) {
    from[2 * arc] = tail[arc];
    from[2 * arc + 1] = head[arc];
  }
  return from;
}

/**
 * The steps that have room, by the node that they leave. A leaf is a node with only one, as most destinations have: back
 * to the source that serves them. A step into a leaf and the leaf's own step are read as one.
 */
export class Exits {
  /** By step. Turned round if that gives more leaves, as where sources outnumber destinations. The paths are the same. */
  readonly from: Int32Array;
  /** By node: its only step, or -1. */
  readonly only: Int32Array;
  readonly start: Int32Array;
  /** From a node's start on, the cheapest first: the step, its price and its end, and those two beyond a leaf. */
  readonly step: Int32Array;
  readonly price: Float64Array;
  readonly to: Int32Array;
  readonly priceBeyond: Float64Array;
  readonly beyond: Int32Array;
  private readonly isSorted: Uint8Array;

  constructor(
    network: Network,
    flow: Float64Array,
    private readonly reduced: Float64Array,
  ) {
    const { nodes, arcs, noise } = network;
    const [tail, head] = [network.tail.all(), network.head.all()];
    const roomOf = (step: number): number =>
      step & 1 ? flow[step >> 1] : ceilingOf(network, step >> 1) - flow[step >> 1];
    const steps = indicesWhere(2 * arcs, (step) => roomOf(step) > noise);
    const [forward, backward] = [startsOf(tail, head), startsOf(head, tail)].map((from) => {
      const { start, items } = groupBy(steps, nodes, (step) => from[step]);
      const only = start.slice(1).map((end, node) => (end - start[node] === 1 ? items[end - 1] : -1));
      return { from, only, leaves: only.filter((step) => step >= 0).length };
    });
    const { from, only } = backward.leaves > forward.leaves ? backward : forward;
    [this.from, this.only] = [from, only];
    // A step that a leaf can only undo leads nowhere.
    const leadsOn = selected(steps, (step) => only[from[step ^ 1]] !== (step ^ 1));
    ({ start: this.start, items: this.step } = groupBy(leadsOn, nodes, (step) => from[step]));
    [this.price, this.priceBeyond] = [new Float64Array(leadsOn.length), new Float64Array(leadsOn.length)];
    [this.to, this.beyond] = [new Int32Array(leadsOn.length), new Int32Array(leadsOn.length)];
    this.isSorted = new Uint8Array(nodes);
  }

  priceOf(step: number): number {
    return step & 1 ? -this.reduced[step >> 1] : this.reduced[step >> 1];
  }

  /** Where a node's steps start. They are sorted when first asked for. */
  firstOf(node: number): number {
    if (!this.isSorted[node]) this.sort(node);
    return this.start[node];
  }

  private sort(node: number): void {
    const { from, only, start, step } = this;
    this.isSorted[node] = 1;
    step.subarray(start[node], start[node + 1]).sort((a, b) => this.priceOf(a) - this.priceOf(b));
    for (let at = start[node]; at < start[node + 1]; at++) {
      const onward = only[(this.to[at] = from[step[at] ^ 1])];
      this.price[at] = this.priceOf(step[at]);
      // Of two leaves in a row only the second is passed through, so that no node is ever both a stop and not one.
      const passes = onward >= 0 && only[from[onward ^ 1]] < 0;
      this.beyond[at] = passes ? from[onward ^ 1] : -1;
      this.priceBeyond[at] = passes ? this.price[at] + this.priceOf(onward) : 0;
    }
  }
}
