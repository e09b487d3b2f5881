// The arithmetic that leads from a few inputs to the cells that depend on them. It is recorded once, while the formulas
// are worked out, and then replayed for other values without reading a formula or looking anything up.

/** A function of one number. `name` tells it from others, with its settings. */
export interface Curve {
  name: string;
  at(value: number): number;
  /** For one that moves in steps: the step nearest to a value. */
  edgeNear?(value: number): number;
  /** For one that rounds: how far it strays from a line between two of its points. */
  stray?: number;
  /** For one that only jumps: how far apart its values lie. */
  span?: number;
  /** Whether, above 0, it runs one way and bends one way. */
  isBowed?: boolean;
}

export const FIXED = 0;
export const ADD = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const LARGER = 4;
/** The second if the first is 1, and else the third. */
export const EITHER = 5;
/** The curve whose number is third, at the first. */
export const CURVE = 6;

/** Each input has a bit of a 32-bit number. */
export const MOST_INPUTS = 30;

/** Terms that cancel leave 0, not rounding noise. */
export const added = (a: number, b: number): number => (Math.abs(a + b) <= 1e-14 * Math.abs(a) ? 0 : a + b);

export class Tape {
  /** By slot: its operation, the slots that it uses, its value as recorded, and the inputs that it depends on. */
  readonly operation: number[] = [];
  readonly first: number[] = [];
  readonly second: number[] = [];
  readonly third: number[] = [];
  readonly values: number[] = [];
  readonly inputs: number[] = [];
  readonly curves: Curve[] = [];
  /** The slots whose values chose what was recorded. Where one of them differs, the tape says nothing. */
  readonly pinned = new Set<number>();
  private readonly constants = new Map<number, number>();
  private readonly curveNumbers = new Map<string, number>();
  /** By operation, so that a term which many formulas share is replayed once. */
  private readonly shared = Array.from({ length: CURVE + 1 }, () => new Map<number | string, number>());
  private readonly reached = new Map<number, Int32Array>();
  /** A span is replayed at its start for the model there, and again to be measured. */
  private last?: { values: number[]; isValid: boolean };

  /** The inputs are the first slots. */
  constructor(readonly recordedAt: ArrayLike<number>) {
    for (let input = 0; input < recordedAt.length; input++) this.push(FIXED, 0, 0, 0, recordedAt[input], 1 << input);
  }

  constant(value: number): number {
    let slot = this.constants.get(value);
    if (slot === undefined) this.constants.set(value, (slot = this.push(FIXED, 0, 0, 0, value, 0)));
    return slot;
  }

  record(operation: number, a: number, b: number, c = a): number {
    const key = operation === EITHER ? `${a},${b},${c}` : a * 2 ** 26 + (operation === CURVE ? c : b);
    let slot = this.shared[operation].get(key);
    if (slot !== undefined) return slot;
    const { inputs, values } = this;
    slot = this.push(operation, a, b, c, 0, inputs[a] | inputs[b] | (operation === EITHER ? inputs[c] : 0));
    values[slot] = this.resultOf(slot, values);
    this.shared[operation].set(key, slot);
    return slot;
  }

  recordCurve(curve: Curve, slot: number): number {
    if (!this.curveNumbers.has(curve.name)) this.curveNumbers.set(curve.name, this.curves.push(curve) - 1);
    return this.record(CURVE, slot, slot, this.curveNumbers.get(curve.name));
  }

  /** Frees what only recording needs. */
  finish(): void {
    for (const known of [...this.shared, this.constants]) known.clear();
  }

  /** The operations that some inputs reach, in their order. */
  slotsOf(moved: number): Int32Array {
    let slots = this.reached.get(moved);
    if (slots) return slots;
    const own: number[] = [];
    for (let slot = this.recordedAt.length; slot < this.inputs.length; slot++)
      if (this.inputs[slot] & moved) own.push(slot);
    if (this.reached.size > MOST_INPUTS) this.reached.clear();
    this.reached.set(moved, (slots = Int32Array.from(own)));
    return slots;
  }

  /** Every slot at other values of the inputs. `isValid` is false where an error arises or a pinned slot differs. */
  replay(at: ArrayLike<number>): { values: number[]; isValid: boolean } {
    const { last } = this;
    if (last && Array.from(at).every((value, input) => value === last.values[input])) return last;
    const values = this.values.slice();
    let moved = 0;
    for (let input = 0; input < at.length; input++) {
      if (at[input] !== values[input]) moved |= 1 << input;
      values[input] = at[input];
    }
    const slots = this.slotsOf(moved);
    let isValid = true;
    for (let index = 0; index < slots.length; index++)
      if (!Number.isFinite((values[slots[index]] = this.resultOf(slots[index], values)))) isValid = false;
    for (const slot of this.pinned) isValid &&= values[slot] === this.values[slot];
    return (this.last = { values, isValid });
  }

  private resultOf(slot: number, values: number[]): number {
    const a = values[this.first[slot]];
    const b = values[this.second[slot]];
    switch (this.operation[slot]) {
      case ADD:
        return added(a, b);
      case MULTIPLY:
        return a * b;
      case DIVIDE:
        return a / b;
      case LARGER:
        return Math.max(a, b);
      case EITHER:
        return a ? b : values[this.third[slot]];
      default:
        return this.curves[this.third[slot]].at(a);
    }
  }

  private push(operation: number, a: number, b: number, c: number, value: number, inputs: number): number {
    this.operation.push(operation);
    this.first.push(a);
    this.second.push(b);
    this.third.push(c);
    this.inputs.push(inputs);
    return this.values.push(value) - 1;
  }
}
