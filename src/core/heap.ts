/** A binary heap of whole numbers, least key first. */
export class Heap {
  private keys = new Float64Array(64);
  private items = new Int32Array(64);
  size = 0;

  get leastKey(): number {
    return this.size ? this.keys[0] : Infinity;
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    while (at > 0 && keys[(at - 1) >> 1] > key) {
      const parent = (at - 1) >> 1;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const least = items[0];
    const last = --this.size;
    const key = keys[last];
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = items[last];
    return least;
  }

  /** The items, in no order. */
  contents(): Int32Array {
    return this.items.subarray(0, this.size);
  }

  private grow(): void {
    const { keys, items } = this;
    (this.keys = new Float64Array(2 * keys.length)).set(keys);
    (this.items = new Int32Array(2 * items.length)).set(items);
  }
}
