// Memory is handed out in order and taken back all at once. It is reused, as fresh pages cost more than a small solve.

const LINE: usize = 64;
const PAGE_BITS: usize = 16;

let used: usize = 0;

/** Starts on a cache line, and holds whatever was there before. */
export function allocate(bytes: usize): usize {
  const start = (max(used, __heap_base) + LINE) & ~(LINE - 1);
  reach(start + bytes);
  return start;
}

function reach(end: usize): void {
  used = end;
  const missing = <i32>(used >> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
}

/** Indices are not checked, and the array does not know its length. */
export function arrayOf<T>(length: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(allocate(<usize>length * sizeof<T>()));
}

export function clear<T>(array: StaticArray<T>, length: i32): void {
  memory.fill(changetype<usize>(array), 0, <usize>length * sizeof<T>());
}

/** The 16 bytes from an index on. */
export function vectorAt<T>(array: StaticArray<T>, index: i32): v128 {
  return v128.load(addressOf(array, index));
}

export function addressOf<T>(array: StaticArray<T>, index: i32): usize {
  return changetype<usize>(array) + <usize>index * sizeof<T>();
}

/** Moves a block to a larger one, or lets it grow where it is the last. */
export function enlarge(block: usize, bytes: usize, largerBytes: usize): usize {
  if (block + bytes == used) {
    reach(block + largerBytes);
    return block;
  }
  const larger = allocate(largerBytes);
  memory.copy(larger, block, bytes);
  return larger;
}

export function mark(): usize {
  return used;
}

/** Takes back everything that was allocated since a mark, or since the start for 0. */
export function release(since: usize): void {
  used = since;
}

@unmanaged
export class IntList {
  length: i32;
  capacity: i32;
  items: StaticArray<i32>;

  static create(): IntList {
    const list = changetype<IntList>(allocate(offsetof<IntList>()));
    list.length = 0;
    list.capacity = 256;
    list.items = arrayOf<i32>(list.capacity);
    return list;
  }

  push(item: i32): void {
    if (this.length == this.capacity) {
      const bytes = <usize>this.capacity * sizeof<i32>();
      this.capacity += this.capacity / 2;
      const larger = <usize>this.capacity * sizeof<i32>();
      this.items = changetype<StaticArray<i32>>(enlarge(changetype<usize>(this.items), bytes, larger));
    }
    this.items[this.length++] = item;
  }
}
