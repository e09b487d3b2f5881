// The size of a DEFLATE stream (RFC 1951), counted without unpacking it. Browsers have no synchronous way with a cap.

const [STORED, FIXED, DYNAMIC] = [0, 1, 2];
const END_OF_BLOCK = 256;
const LONGEST_COPY = { symbol: 285, length: 258 };
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** By the next bits: 16 times their symbol plus its length, or 0 where they start no code. */
type Code = Uint16Array;

function codeOf(lengths: number[]): Code {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code *= 2)
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1), code++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = 2 * reversed + ((code >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = 16 * symbol + length;
    }
  return table;
}

const FIXED_CODES = [
  Array.from({ length: 288 }, (_, symbol) => (symbol < 144 || symbol >= 280 ? 8 : symbol < 256 ? 9 : 7)),
  new Array<number>(32).fill(5),
].map(codeOf);

class Bits {
  at = 0;
  private isDamaged = false;

  constructor(private readonly bytes: Uint8Array) {}

  get isOver(): boolean {
    return this.isDamaged || this.at > 8 * this.bytes.length;
  }

  take(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.at += count;
    return value;
  }

  symbol(code: Code): number {
    const entry = code[this.peek() & (code.length - 1)];
    if (!entry) this.isDamaged = true;
    this.at += entry & 15;
    return entry >> 4;
  }

  /** At least the next 16 bits. */
  private peek(): number {
    const { bytes, at } = this;
    const first = at >>> 3;
    return (bytes[first] | (bytes[first + 1] << 8) | (bytes[first + 2] << 16)) >> (at & 7);
  }
}

/** A block's own codes: for bytes and lengths, and for distances. */
function readCodes(bits: Bits): Code[] {
  const [literals, distances, given] = [257 + bits.take(5), 1 + bits.take(5), 4 + bits.take(4)];
  const own = LENGTH_ORDER.map(() => 0);
  for (const symbol of LENGTH_ORDER.slice(0, given)) own[symbol] = bits.take(3);
  const [code, lengths]: [Code, number[]] = [codeOf(own), []];
  while (lengths.length < literals + distances) {
    const symbol = bits.symbol(code);
    const length = symbol < 16 ? symbol : symbol === 16 ? (lengths.at(-1) ?? 0) : 0;
    let times = symbol < 16 ? 1 : symbol < 18 ? 3 + bits.take(symbol - 14) : 11 + bits.take(7);
    while (times--) lengths.push(length);
  }
  return [lengths.slice(0, literals), lengths.slice(literals, literals + distances)].map(codeOf);
}

function codedSize(bits: Bits, [literals, distances]: Code[]): number {
  let size = 0;
  for (let symbol; (symbol = bits.symbol(literals)) !== END_OF_BLOCK && !bits.isOver;) {
    if (symbol < END_OF_BLOCK) size++;
    else {
      const rank = symbol - END_OF_BLOCK - 1;
      const extra = Math.max(0, (rank >> 2) - 1);
      if (symbol === LONGEST_COPY.symbol) size += LONGEST_COPY.length;
      else size += 3 + ((rank - 4 * extra) << extra) + bits.take(extra);
      bits.take(Math.max(0, (bits.symbol(distances) >> 1) - 1));
    }
  }
  return size;
}

function storedSize(bits: Bits): number {
  bits.take(-bits.at & 7);
  const size = bits.take(16);
  bits.at += 16 + 8 * size;
  return size;
}

/** Of the stream that `bytes` starts with, as far as it is sound. The count may stop once it is above `most`. */
export function inflatedSize(bytes: Uint8Array, most: number): number {
  const bits = new Bits(bytes);
  let size = 0;
  for (let isLast = 0; !isLast && !bits.isOver && size <= most;) {
    isLast = bits.take(1);
    const type = bits.take(2);
    if (type > DYNAMIC) break;
    size += type === STORED ? storedSize(bits) : codedSize(bits, type === FIXED ? FIXED_CODES : readCodes(bits));
  }
  return size;
}
