/** Some sets of numbers as rows of bits, for quick questions on what two of them share. */
export class BitSets {
  private readonly count: number;
  private readonly words: number;
  private readonly bits: number[];

  constructor(sets: number[][]) {
    const places = new Map<number, number>();
    for (const set of sets) for (const item of set) if (!places.has(item)) places.set(item, places.size);
    this.count = sets.length;
    this.words = Math.ceil(places.size / 32);
    this.bits = new Array<number>(this.count * this.words).fill(0);
    sets.forEach((set, at) => {
      for (const item of set) {
        const place = places.get(item)!;
        this.bits[at * this.words + (place >> 5)] |= 1 << (place & 31);
      }
    });
  }

  countShared(a: number, b: number): number {
    const { bits, words } = this;
    let count = 0;
    for (let word = 0; word < words; word++)
      for (let both = bits[a * words + word] & bits[b * words + word]; both; both &= both - 1) count++;
    return count;
  }

  /** Whether some other set has all that these two share. */
  thirdHasShared(a: number, b: number): boolean {
    const { bits, words } = this;
    for (let third = 0; third < this.count; third++) {
      let word = 0;
      while (word < words && !(bits[a * words + word] & bits[b * words + word] & ~bits[third * words + word])) word++;
      if (word === words && third !== a && third !== b) return true;
    }
    return false;
  }
}
