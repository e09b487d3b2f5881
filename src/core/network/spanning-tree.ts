/** The simplex's basis: a tree under an artificial root, with a potential on every node. */
export class SpanningTree {
  readonly root: number;
  readonly parent: Int32Array;
  readonly parentArc: Int32Array;
  /** 1 where the arc above a node points toward the root, -1 where it points away. */
  readonly upward: Int8Array;
  readonly depth: Int32Array;
  readonly potential: Float64Array;
  /** The nodes in depth-first order, as a ring through the root. */
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly moved: Int32Array;
  private readonly position: Int32Array;

  /** Starts as a star, in which arc n joins node n to the root. */
  constructor(excess: Float64Array) {
    const size = excess.length + 1;
    this.root = excess.length;
    this.parent = new Int32Array(size).fill(this.root);
    this.parentArc = this.parent.map((_, node) => node);
    this.upward = new Int8Array(size).map((_, node) => (excess[node] < 0 ? -1 : 1));
    this.depth = this.parent.map((_, node) => (node === this.root ? 0 : 1));
    this.potential = new Float64Array(size);
    this.next = this.parent.map((_, node) => (node + 1) % size);
    this.previous = this.parent.map((_, node) => (node + size - 1) % size);
    this.moved = new Int32Array(size);
    this.position = new Int32Array(size);
  }

  join(a: number, b: number): number {
    const { parent, depth } = this;
    while (a !== b) {
      if (depth[a] >= depth[b]) a = parent[a];
      else b = parent[b];
    }
    return a;
  }

  /** Cuts off the subtree of `top` and hangs it by its node `inside` under `outside`, shifting its potentials. */
  rehang(top: number, inside: number, outside: number, arc: number, arcUpward: number, shift: number): void {
    const { parent, parentArc, upward, depth, next, previous, moved, position } = this;
    const count = this.detach(top, shift);
    const after = next[outside];
    let last = outside;
    let doneFrom = position[inside];
    let doneTo = doneFrom;
    // Each node on the way up to `top` follows its old child, with what is left of its old subtree.
    for (let node = inside, newParent = outside; newParent !== top;) {
      const oldDepth = depth[node];
      const deeper = depth[newParent] + 1 - oldDepth;
      let end = Math.max(doneTo, position[node] + 1);
      while (end < count && depth[moved[end]] > oldDepth) end++;
      if (position[node] < doneFrom) last = this.append(last, position[node], doneFrom, deeper);
      if (doneTo < end) last = this.append(last, doneTo, end, deeper);
      doneFrom = position[node];
      doneTo = end;
      const oldParent = parent[node];
      const oldArc = parentArc[node];
      const oldUpward = upward[node];
      parent[node] = newParent;
      parentArc[node] = arc;
      upward[node] = arcUpward;
      newParent = node;
      node = oldParent;
      arc = oldArc;
      arcUpward = -oldUpward;
    }
    next[last] = after;
    previous[after] = last;
  }

  /** Sets the potentials afresh from the costs, and returns the largest. */
  price(cost: Float64Array): number {
    const { root, next, parent, parentArc, upward, potential } = this;
    let largest = 0;
    for (let node = next[root]; node !== root; node = next[node]) {
      potential[node] = potential[parent[node]] - upward[node] * cost[parentArc[node]];
      largest = Math.max(largest, Math.abs(potential[node]));
    }
    return largest;
  }

  private detach(top: number, shift: number): number {
    const { next, previous, depth, moved, position, potential } = this;
    const topDepth = depth[top];
    let count = 0;
    let node = top;
    do {
      potential[node] += shift;
      position[node] = count;
      moved[count++] = node;
      node = next[node];
    } while (depth[node] > topDepth);
    next[previous[top]] = node;
    previous[node] = previous[top];
    return count;
  }

  /** Links a run of the detached nodes after `last`. Within a run the order is unchanged. */
  private append(last: number, from: number, to: number, deeper: number): number {
    const { moved, depth } = this;
    this.next[last] = moved[from];
    this.previous[moved[from]] = last;
    for (let at = from; at < to; at++) depth[moved[at]] += deeper;
    return moved[to - 1];
  }
}
