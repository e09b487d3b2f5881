// The two ends of every arc. Most of a table's arcs lie in rows, which leave one node for consecutive ones. Those need
// no list of their ends, and a pass can take several of them at a time.
import { allocate, arrayOf, enlarge, vectorAt } from "./arena";

/** Stretches start at multiples of this. */
const GRAIN = 16;
const ENDS_BYTES: usize = 8;

/** Some arcs in turn: a row, or else arcs whose ends are listed after it. */
@unmanaged
export class Stretch {
  start: i32;
  end: i32;
  /** The tail of a row, or -1. */
  from: i32;
  /** In a row, each head less its arc. Otherwise, where the ends of arc 0 would be listed. */
  offset: i32;
  next: Stretch;

  @inline get isRow(): bool {
    return this.from >= 0;
  }

  @inline listedTail(arc: i32): i32 {
    return load<i32>(<usize>this.offset + <usize>arc * ENDS_BYTES);
  }

  @inline listedHead(arc: i32): i32 {
    return load<i32>(<usize>this.offset + <usize>arc * ENDS_BYTES, 4);
  }

  @inline tail(arc: i32): i32 {
    return this.isRow ? this.from : this.listedTail(arc);
  }

  @inline head(arc: i32): i32 {
    return this.isRow ? this.offset + arc : this.listedHead(arc);
  }
}

/** Follows the last one. */
export const NO_STRETCH = changetype<Stretch>(0);
export let firstStretch = NO_STRETCH;
export let hasRows = false;
/** Where the host puts a batch of ends. */
export let batchTails = changetype<StaticArray<i32>>(0);
export let batchHeads = changetype<StaticArray<i32>>(0);
let last = NO_STRETCH;
let stretchOf = changetype<StaticArray<Stretch>>(0);
let rowsEnd = 0;

/** Room for `count` arcs, in batches of `batch`. Only the first `inRows` may lie in rows. */
export function allocateEnds(count: i32, batch: i32, inRows: i32): void {
  stretchOf = arrayOf<Stretch>(count / GRAIN + 1);
  batchTails = arrayOf<i32>(batch);
  batchHeads = arrayOf<i32>(batch);
  firstStretch = last = NO_STRETCH;
  hasRows = false;
  rowsEnd = inRows;
}

/** Takes the ends of the next arcs. Only the last batch may be no multiple of 16, and nothing is allocated between two. */
export function takeBatch(count: i32): void {
  const first = last == NO_STRETCH ? 0 : last.end;
  for (let at = 0; at < count; at += GRAIN) {
    const arc = first + at;
    const isRow = arc + GRAIN <= rowsEnd && isRowAt(at);
    const stretch = isRow ? stretchLike(arc, batchTails[at], batchHeads[at] - arc) : stretchLike(arc, -1, 0);
    stretchOf[arc / GRAIN] = stretch;
    stretch.end = min(arc + GRAIN, first + count);
    if (isRow) hasRows = true;
    else listEnds(stretch, arc, at);
  }
}

function isRowAt(at: i32): bool {
  const from = i32x4.splat(batchTails[at]);
  let to = i32x4.add(i32x4.splat(batchHeads[at]), i32x4(0, 1, 2, 3));
  let differing = i32x4.splat(0);
  for (let end = at + GRAIN; at < end; at += 4, to = i32x4.add(to, i32x4.splat(4))) {
    differing = v128.or(differing, v128.xor(vectorAt(batchTails, at), from));
    differing = v128.or(differing, v128.xor(vectorAt(batchHeads, at), to));
  }
  return !v128.any_true(differing);
}

/** The last stretch if `arc` goes on from it, or else a new one. */
function stretchLike(arc: i32, from: i32, offset: i32): Stretch {
  if (last != NO_STRETCH && last.from == from && (from < 0 || last.offset == offset)) return last;
  const stretch = changetype<Stretch>(allocate(offsetof<Stretch>()));
  stretch.start = arc;
  stretch.from = from;
  stretch.offset =
    from >= 0 ? offset : <i32>(changetype<usize>(stretch) + offsetof<Stretch>() - <usize>arc * ENDS_BYTES);
  stretch.next = NO_STRETCH;
  if (last != NO_STRETCH) last.next = stretch;
  else firstStretch = stretch;
  last = stretch;
  return stretch;
}

function listEnds(stretch: Stretch, arc: i32, at: i32): void {
  const list = <usize>stretch.offset + <usize>arc * ENDS_BYTES;
  enlarge(list, 0, <usize>GRAIN * ENDS_BYTES);
  for (let i = 0; i < GRAIN; i += 4) {
    const tails = vectorAt(batchTails, at + i);
    const heads = vectorAt(batchHeads, at + i);
    v128.store(list + <usize>i * ENDS_BYTES, v128.shuffle<i32>(tails, heads, 0, 4, 1, 5));
    v128.store(list + <usize>i * ENDS_BYTES, v128.shuffle<i32>(tails, heads, 2, 6, 3, 7), 16);
  }
}

export function tailOf(arc: i32): i32 {
  return stretchOf[<u32>arc / GRAIN].tail(arc);
}

export function headOf(arc: i32): i32 {
  return stretchOf[<u32>arc / GRAIN].head(arc);
}
