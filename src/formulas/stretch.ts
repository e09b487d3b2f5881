// What a tape does while one input runs from one value to another: each slot lies near the line between its two ends.
import { ADD, type Curve, CURVE, DIVIDE, EITHER, LARGER, MULTIPLY, type Tape } from "./tape";

export interface Stretch {
  /** By slot: its values at the two ends, and the most that it strays from the line between them. */
  near: number[];
  far: number[];
  stray: Float64Array;
  /** The input's value at a share of the way along those lines. */
  valueAt(share: number): number;
  /** Whether the tape holds all the way, with a bound for every slot. */
  isSound: boolean;
  /** Whether no slot strays at all. */
  isStraight: boolean;
  /** A value on the way at which something bends or jumps. */
  cut?: number;
}

/** Measures along the input, or along its reciprocal, in which a cost that is divided by an exchange rate is a line. */
class Measure {
  readonly stray: Float64Array;
  /** The share of the way at which something bends or jumps, nearest to the middle. */
  cut?: number;
  /** Whether something is divided by a multiple of the input. */
  divides = false;
  /** The largest stray of a slot that is no such multiple, as a share of its size. */
  worst = 0;
  private readonly isMultiple: Uint8Array;

  constructor(
    private readonly tape: Tape,
    input: number,
    private readonly near: number[],
    private readonly far: number[],
    private readonly isReciprocal: boolean,
  ) {
    this.stray = new Float64Array(near.length);
    this.isMultiple = new Uint8Array(near.length);
    this.isMultiple[input] = 1;
    if (isReciprocal) this.stray[input] = (Math.sqrt(Math.abs(near[input])) - Math.sqrt(Math.abs(far[input]))) ** 2;
    const slots = tape.slotsOf(1 << input);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      const own = this.strayOf(slot);
      this.stray[slot] = own >= 0 && Number.isFinite(far[slot]) ? own : Infinity;
      if (own !== 0 && !this.isMultiple[slot]) this.worst = Math.max(this.worst, own / this.sizeOf(slot) || Infinity);
    }
  }

  isStill(slot: number): boolean {
    return this.near[slot] === this.far[slot] && this.stray[slot] === 0;
  }

  private strayOf(slot: number): number {
    const { tape, stray, near, far, isMultiple } = this;
    const a = tape.first[slot];
    const b = tape.second[slot];
    switch (tape.operation[slot]) {
      case ADD:
        return stray[a] + stray[b];
      case MULTIPLY:
        isMultiple[slot] = Number((isMultiple[a] && this.isStill(b)) || (isMultiple[b] && this.isStill(a)));
        return this.ofProduct(a, near[b], far[b], stray[b]);
      case DIVIDE:
        isMultiple[slot] = Number(isMultiple[a] && this.isStill(b));
        return this.ofProduct(a, 1 / near[b], 1 / far[b], this.ofReciprocal(b));
      case LARGER:
        return this.ofLarger(a, b);
      case EITHER:
        return this.ofEither(a, b, tape.third[slot]);
      case CURVE:
        return this.ofCurve(tape.curves[tape.third[slot]], a, slot);
      default:
        return 0;
    }
  }

  private sizeOf(slot: number): number {
    return Math.max(Math.abs(this.near[slot]), Math.abs(this.far[slot]));
  }

  private lowest(slot: number): number {
    return Math.min(this.near[slot], this.far[slot]) - this.stray[slot];
  }

  private highest(slot: number): number {
    return Math.max(this.near[slot], this.far[slot]) + this.stray[slot];
  }

  /** Takes note of where a straight line from `near` to `far` meets `edge`. */
  private crosses(near: number, far: number, edge: number, stray: number): void {
    const share = (edge - near) / (far - near);
    if (stray === 0 && share > 0 && share < 1 && !(Math.abs(this.cut! - 0.5) <= Math.abs(share - 0.5)))
      this.cut = share;
  }

  private ofProduct(a: number, near: number, far: number, stray: number): number {
    const bend = Math.abs((this.far[a] - this.near[a]) * (far - near)) / 4;
    return bend + this.sizeOf(a) * stray + (Math.max(Math.abs(near), Math.abs(far)) + stray) * this.stray[a];
  }

  private ofReciprocal(slot: number): number {
    if (this.isStill(slot)) return 0;
    const [near, far, stray] = [this.near[slot], this.far[slot], this.stray[slot]];
    if (this.isMultiple[slot]) this.divides = true;
    if (this.isMultiple[slot] && this.isReciprocal) return 0;
    const least = near * far > 0 ? Math.min(Math.abs(near), Math.abs(far)) : 0;
    if (least > stray) return (Math.abs(near) ** -0.5 - Math.abs(far) ** -0.5) ** 2 + stray / (least * (least - stray));
    this.crosses(near, far, 0, stray);
    return Infinity;
  }

  private ofLarger(a: number, b: number): number {
    const { stray } = this;
    const near = this.near[a] - this.near[b];
    const far = this.far[a] - this.far[b];
    const both = stray[a] + stray[b];
    if (Math.min(near, far) >= both) return stray[a];
    if (Math.max(near, far) <= -both) return stray[b];
    this.crosses(near, far, 0, both);
    return Math.max(stray[a], stray[b]) + (near * far < 0 ? Math.abs((near * far) / (far - near)) : 0);
  }

  private ofEither(test: number, a: number, b: number): number {
    if (this.isStill(test)) return this.stray[this.near[test] ? a : b];
    return Math.max(this.highest(a), this.highest(b)) - Math.min(this.lowest(a), this.lowest(b));
  }

  private ofCurve({ at, edgeNear, stray: own, span, isBowed }: Curve, a: number, slot: number): number {
    if (this.isStill(a)) return 0;
    const { near, far, stray } = this;
    const [lowest, highest] = [this.lowest(a), this.highest(a)];
    if (edgeNear) {
      const edge = edgeNear((lowest + highest) / 2);
      if ((edge < lowest || edge > highest) && near[slot] === far[slot]) return 0;
      this.crosses(near[a], far[a], edge, stray[a]);
      return span ?? Math.min(stray[a] + own!, Math.abs(at(highest) - at(lowest)));
    }
    if (!isBowed || !(lowest > 0)) return Infinity;
    const sag = 2 * Math.abs(at((near[a] + far[a]) / 2) - (near[slot] + far[slot]) / 2);
    const slip = Math.max(Math.abs(at(lowest + stray[a]) - at(lowest)), Math.abs(at(highest) - at(highest - stray[a])));
    return sag + slip;
  }
}

/** The tape must hold at `start`. The other inputs stay as they are there. */
export function stretchOf(tape: Tape, start: ArrayLike<number>, input: number, to: number): Stretch {
  const from = start[input];
  const { values: near } = tape.replay(start);
  const { values: far, isValid } = tape.replay(Float64Array.from(start).with(input, to));
  let measure = new Measure(tape, input, near, far, false);
  let valueAt = (share: number): number => from + share * (to - from);
  if (measure.divides && from * to > 0) {
    const other = new Measure(tape, input, near, far, true);
    if (other.worst < measure.worst || (other.worst === measure.worst && measure.cut === undefined))
      [measure, valueAt] = [other, (share) => 1 / ((1 - share) / from + share / to)];
  }
  const { stray, cut, worst } = measure;
  const isSound = isValid && !stray.includes(Infinity) && [...tape.pinned].every((slot) => measure.isStill(slot));
  const isStraight = isSound && worst === 0;
  return { near, far, stray, valueAt, isSound, isStraight, cut: cut === undefined ? undefined : valueAt(cut) };
}

/**
 * Whether, with the inputs anywhere in a box, every slot is a line in each input alone, or in its reciprocal, and
 * nothing bends or jumps. Whatever is convex in the `outputs` is then largest at a corner.
 */
export function peaksAtCorners(tape: Tape, lowest: number[], highest: number[], outputs: Iterable<number>): boolean {
  const moved = lowest.reduce((bits, own, input) => (own < highest[input] ? bits | (1 << input) : bits), 0);
  const [low, high] = [tape.values.slice(), tape.values.slice()];
  /** By slot: the inputs that it is a line in, those whose reciprocal it is a line in, and those that it is a multiple of. */
  const [direct, inverse, factors] = [0, 1, 2].map(() => new Int32Array(low.length));
  lowest.forEach((own, input) => {
    [low[input], high[input]] = [own, highest[input]];
    direct[input] = factors[input] = moved & (1 << input);
  });
  for (const slot of tape.slotsOf(moved)) {
    const [operation, a, b, c] = [tape.operation[slot], tape.first[slot], tape.second[slot], tape.third[slot]];
    const [ofA, ofB] = [direct[a] | inverse[a], direct[b] | inverse[b]];
    if (operation === ADD) {
      [low[slot], high[slot]] = [low[a] + low[b], high[a] + high[b]];
      [direct[slot], inverse[slot]] = [direct[a] | direct[b], inverse[a] | inverse[b]];
    } else if (operation === MULTIPLY || operation === DIVIDE) {
      const divides = operation === DIVIDE;
      if (ofA & ofB || (divides && (ofB !== factors[b] || low[b] * high[b] <= 0))) return false;
      const ends = [low[a], high[a]].flatMap((x) => [low[b], high[b]].map((y) => (divides ? x / y : x * y)));
      [low[slot], high[slot]] = [Math.min(...ends), Math.max(...ends)];
      direct[slot] = direct[a] | (divides ? inverse : direct)[b];
      inverse[slot] = inverse[a] | (divides ? direct : inverse)[b];
      factors[slot] = factors[a] | factors[b];
    } else if (operation === CURVE) {
      const { at, edgeNear } = tape.curves[c];
      const edge = edgeNear?.((low[a] + high[a]) / 2);
      if (ofA && !(edge! < low[a] || edge! > high[a])) return false;
      low[slot] = high[slot] = at(low[a]);
    } else {
      const taken = operation === EITHER ? (low[a] ? b : c) : low[a] >= high[b] ? a : low[b] >= high[a] ? b : -1;
      if (taken < 0) return false;
      for (const list of [low, high, direct, inverse, factors]) list[slot] = list[taken];
    }
  }
  let [allDirect, allInverse] = [0, 0];
  for (const slot of outputs) [allDirect, allInverse] = [allDirect | direct[slot], allInverse | inverse[slot]];
  return !(allDirect & allInverse) && [...tape.pinned].every((slot) => low[slot] === high[slot]);
}
