/** Numbers whole keys in order of first appearance. A Map takes several times as long for millions of them. */
export class Numbering {
  private readonly keys: Float64Array;
  /** By hash: one more than a position, or 0. */
  private readonly slots: Int32Array;
  size = 0;

  constructor(most: number) {
    this.keys = new Float64Array(most);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * most + 2)));
  }

  positionOf(key: number): number {
    const { keys, slots } = this;
    const mixed = Math.imul(Math.imul(key / 2 ** 32, 0x85ebca6b) ^ key, 0x9e3779b1);
    let slot = mixed >>> Math.clz32(slots.length - 1);
    while (slots[slot] && keys[slots[slot] - 1] !== key) slot = (slot + 1) & (slots.length - 1);
    if (!slots[slot]) keys[(slots[slot] = ++this.size) - 1] = key;
    return slots[slot] - 1;
  }
}

/** More than any list has names. */
const STRIDE = 2 ** 26;

/** How many different rows some columns of positions make. */
export function countDistinct([first, ...others]: Int32Array[]): number {
  const rows = first.slice();
  let count = 0;
  for (const column of others.length ? others : [first]) {
    const known = new Numbering(rows.length);
    for (let at = 0; at < rows.length; at++) rows[at] = known.positionOf(rows[at] * STRIDE + column[at]);
    count = known.size;
  }
  return count;
}
