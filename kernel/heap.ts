import { allocate, enlarge } from "./arena";

@unmanaged
class Entry {
  key: f64;
  item: i32;
}

const BYTES: usize = 16;

/** A binary heap of whole numbers, least key first. */
@unmanaged
export class Heap {
  size: i32;
  private capacity: i32;
  private first: usize;

  static create(): Heap {
    const heap = changetype<Heap>(allocate(offsetof<Heap>()));
    heap.size = 0;
    heap.capacity = 256;
    heap.first = allocate(<usize>heap.capacity * BYTES);
    return heap;
  }

  @inline get leastKey(): f64 {
    return this.size ? this.at(0).key : Infinity;
  }

  /** The entries, in no order. */
  @inline at(index: i32): Entry {
    return changetype<Entry>(this.first + <usize>index * BYTES);
  }

  push(key: f64, item: i32): void {
    if (this.size == this.capacity) {
      this.capacity *= 2;
      this.first = enlarge(this.first, <usize>this.size * BYTES, <usize>this.capacity * BYTES);
    }
    this.raise(this.size++, key, item);
  }

  /** The hole sinks to the bottom without a branch to guess, and the last entry rises from there. */
  pop(): i32 {
    const least = this.at(0).item;
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      child += <i32>(this.at(child + 1).key < this.at(child).key);
      this.put(hole, this.at(child).key, this.at(child).item);
      hole = child;
    }
    if (hole < last) this.raise(hole, this.at(last).key, this.at(last).item);
    return least;
  }

  /** Drops the entries whose key is above their item's in `keys`. */
  dropStale(keys: StaticArray<f64>): void {
    const before = this.size;
    this.size = 0;
    for (let index = 0; index < before; index++) {
      const entry = this.at(index);
      if (entry.key <= keys[entry.item]) this.raise(this.size++, entry.key, entry.item);
    }
  }

  @inline private raise(hole: i32, key: f64, item: i32): void {
    for (let parent = (hole - 1) >> 1; hole > 0 && this.at(parent).key > key; parent = (hole - 1) >> 1) {
      this.put(hole, this.at(parent).key, this.at(parent).item);
      hole = parent;
    }
    this.put(hole, key, item);
  }

  @inline private put(index: i32, key: f64, item: i32): void {
    this.at(index).key = key;
    this.at(index).item = item;
  }
}
