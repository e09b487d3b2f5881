import { NOISE } from "./rounding";

/**
 * A sum of sparse terms. Beside each value goes its `drift`: how far it would move if every number behind it
 * moved by about its own size, each in a direction of its own. A value far below its drift is rounding.
 */
export class SparseVector {
  readonly value: Float64Array;
  readonly drift: Float64Array;
  /** One bit for each entry that was added to since the last `gather`. */
  readonly marks: Int32Array;
  /** After `gather`: the first `count` are the entries that are not 0, in order. */
  readonly index: Int32Array;
  count = 0;

  constructor(size: number) {
    this.value = new Float64Array(size);
    this.drift = new Float64Array(size);
    this.marks = new Int32Array((size + 31) >> 5);
    this.index = new Int32Array(size);
  }

  /** Empties a gathered vector. */
  clear(): this {
    const { value, drift, index, count } = this;
    for (let at = 0; at < count; at++) value[index[at]] = drift[index[at]] = 0;
    this.count = 0;
    return this;
  }

  add(i: number, term: number, drift: number): void {
    const sum = this.value[i] + term;
    this.value[i] = Math.abs(sum) > NOISE * Math.abs(term) ? sum : 0;
    this.drift[i] += drift;
    this.marks[i >> 5] |= 1 << (i & 31);
  }

  /** Whether entry i was added to since the last `gather`. */
  has(i: number): boolean {
    return (this.marks[i >> 5] & (1 << (i & 31))) !== 0;
  }

  /** Whether entry i is more than rounding. If not, it becomes exactly 0. */
  keeps(i: number): boolean {
    if (Math.abs(this.value[i]) > NOISE * Math.abs(this.drift[i])) return true;
    this.value[i] = this.drift[i] = 0;
    return false;
  }

  gather(): this {
    const { marks, index } = this;
    let count = 0;
    for (let word = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
        const i = (word << 5) + 31 - Math.clz32(bits & -bits);
        if (this.keeps(i)) index[count++] = i;
      }
      marks[word] = 0;
    }
    this.count = count;
    return this;
  }

  forEach(visit: (value: number, i: number) => void): void {
    for (let at = 0; at < this.count; at++) visit(this.value[this.index[at]], this.index[at]);
  }
}
