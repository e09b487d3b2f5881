/** The simplex's basis: a tree under an artificial root, with a potential on every node. */
export class SpanningTree {
  readonly root: number;
  readonly parent: Int32Array;
  readonly parentArc: Int32Array;
  /** 1 where the arc above a node points toward the root, -1 where it points away. */
  readonly upward: Int8Array;
  readonly potential: Float64Array;
  /** The nodes in depth-first order, as a ring. A subtree is the `size` nodes from its top to its `last`. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly last: Int32Array;
  private readonly size: Int32Array;

  /** Starts as a star, in which arc n joins node n to the root. */
  constructor(excess: Float64Array) {
    const count = excess.length + 1;
    const root = (this.root = excess.length);
    this.parent = new Int32Array(count).fill(root);
    this.parentArc = this.parent.map((_, node) => node);
    this.upward = new Int8Array(count).map((_, node) => (excess[node] < 0 ? -1 : 1));
    this.potential = new Float64Array(count);
    this.next = this.parent.map((_, node) => (node + 1) % count);
    this.previous = this.parent.map((_, node) => (node + count - 1) % count);
    this.last = this.parent.map((_, node) => (node === root ? root - 1 : node));
    this.size = this.parent.map((_, node) => (node === root ? count : 1));
    this.parent[root] = -1;
  }

  join(a: number, b: number): number {
    const { parent, size } = this;
    while (a !== b) {
      if (size[a] < size[b]) a = parent[a];
      else b = parent[b];
    }
    return a;
  }

  /** Cuts off the subtree of `top`, and hangs it by its node `inside` under `outside`. Their paths meet at `join`. */
  rehang(top: number, inside: number, outside: number, join: number, arc: number, arcUpward: number): void {
    const { parent, next, previous, last, size } = this;
    for (let node = parent[top]; node !== join; node = parent[node]) size[node] -= size[top];
    for (let node = outside; node !== join; node = parent[node]) size[node] += size[top];
    this.replaceLast(parent[top], last[top], previous[top]);
    this.link(previous[top], next[last[top]]);

    const end = this.reorder(top, inside);
    this.reversePath(top, inside, outside, arc, arcUpward, end);
    this.link(end, next[outside]);
    this.link(outside, inside);
    this.replaceLast(outside, outside, end);
  }

  /** Raises the potentials of a subtree, or lowers all the others if those are fewer: only differences count. */
  shift(top: number, amount: number): void {
    const { next, previous, last, size, root } = this;
    if (2 * size[top] <= size[root]) this.addToRun(top, last[top], size[top], amount);
    else this.addToRun(next[last[top]], previous[top], size[root] - size[top], -amount);
  }

  /** Sets the potentials afresh from the costs, and returns the largest. */
  price(cost: Float64Array): number {
    const { root, next, parent, parentArc, upward, potential } = this;
    let largest = (potential[root] = 0);
    for (let node = next[root]; node !== root; node = next[node]) {
      potential[node] = potential[parent[node]] - upward[node] * cost[parentArc[node]];
      largest = Math.max(largest, Math.abs(potential[node]));
    }
    return largest;
  }

  /** Orders a subtree from `inside`: each node up to `top` follows with the rest of its own. Returns the last node. */
  private reorder(top: number, inside: number): number {
    const { parent, next, previous, last } = this;
    let end = last[inside];
    let before = previous[inside];
    let after = next[end];
    for (let child = inside; child !== top; child = parent[child]) {
      const node = parent[child];
      const beforeNode = previous[node];
      const hasRest = last[node] !== last[child];
      const afterNode = hasRest ? next[last[node]] : after;
      this.link(end, node);
      if (hasRest) this.link(before, after);
      end = hasRest ? last[node] : before;
      before = beforeNode;
      after = afterNode;
    }
    return end;
  }

  private reversePath(top: number, inside: number, outside: number, arc: number, arcUpward: number, end: number): void {
    const { parent, parentArc, upward, last, size } = this;
    const count = size[top];
    for (let node = inside, above = outside, sizeAbove = 0; above !== top;) {
      const oldParent = parent[node];
      const oldArc = parentArc[node];
      const oldUpward = upward[node];
      const oldSize = size[node];
      parent[node] = above;
      parentArc[node] = arc;
      upward[node] = arcUpward;
      size[node] = count - sizeAbove;
      last[node] = end;
      above = node;
      node = oldParent;
      arc = oldArc;
      arcUpward = -oldUpward;
      sizeAbove = oldSize;
    }
  }

  /** Works from both ends, so that the processor follows two links at a time. */
  private addToRun(first: number, final: number, count: number, amount: number): void {
    const { next, previous, potential } = this;
    for (; count > 1; count -= 2, first = next[first], final = previous[final]) {
      potential[first] += amount;
      potential[final] += amount;
    }
    if (count) potential[first] += amount;
  }

  private replaceLast(from: number, old: number, replacement: number): void {
    const { parent, last } = this;
    for (let node = from; node >= 0 && last[node] === old; node = parent[node]) last[node] = replacement;
  }

  private link(first: number, second: number): void {
    this.next[first] = second;
    this.previous[second] = first;
  }
}
