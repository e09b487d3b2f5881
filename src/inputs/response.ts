// The model as a function of its inputs.
import { addressOf, type Area, type Cell, overlap } from "../cells/cells";
import { valueAt, type Workbook } from "../cells/workbook";
import { asOneStep } from "../core/progress";
import { Refusal } from "../core/refusal";
import { isError } from "../formulas/calculation";
import type { Precedent, Precedents } from "../formulas/precedents";
import { Reach } from "../formulas/reach";
import { Recalculation, type Snag } from "../formulas/recalculation";
import { peaksAtCorners, stretchOf } from "../formulas/stretch";
import { added, Tape } from "../formulas/tape";
import type { Model } from "../model/model";
import { type Origin, studyIn, withinLimit } from "./origin";
import { differenceOf, rewired, type Terminal, terminalsAmong, type Variant, variantOf, type Wire } from "./wiring";

/** Slots of other tapes that are worth their memory. */
const KEPT_SLOTS = 1_000_000;
const KEPT_TAPES = 12;

/** A formula cannot be worked out at some values, so nothing is known there. */
export class Unknowable extends Refusal {}

/** A tape, with each terminal's slot on it, or -1 and its value. */
interface Recording {
  tape: Tape;
  slots: Int32Array;
  values: Cell[];
}

/** The model along one input: between `near` and `far`, it is their mix but for `stray` on each objective's costs. */
export interface Span {
  near: Variant;
  far: Variant;
  stray?: Float64Array[];
  valueAt(share: number): number;
}

function isMidway(near: Variant, middle: Variant, far: Variant): boolean {
  const figuresOf = ({ costs, system }: Variant): (Float64Array | undefined)[] => [
    ...costs,
    ...[system.quantity, system.floor, system.ceiling],
  ];
  const [a, b] = [figuresOf(near), figuresOf(far)];
  const isOnLine = (value: number, start = NaN, end = NaN): boolean =>
    (value === start && value === end) ||
    Math.abs(value - (start + end) / 2) <= 1e-10 * (Math.abs(start) + Math.abs(end));
  return (
    ["costs", "quantities"].includes(differenceOf(near.system, middle.system)) &&
    figuresOf(middle).every((own, k) => own?.every((value, at) => isOnLine(value, a[k]?.[at], b[k]?.[at])) ?? true)
  );
}

export class Response {
  readonly today: Float64Array;
  /** The formulas that keep some inputs from having an answer. */
  readonly snags: Snag[];
  /** By input: how many of the model's cells it changes today. One that only steers a choice counts for all behind it. */
  readonly spread: number[];
  /** A bit for each input that the model must be read again for. */
  private readonly unwired: number;
  /** How many formulas have been worked out since today's, for those who keep to a budget. */
  recalculated = 0;
  private readonly reach: Reach;
  private readonly terminals: Terminal[];
  private readonly recordings: Recording[];
  private readonly moving: number;

  /** `roots` are the formulas in the model's ranges. */
  constructor(
    private readonly origin: Origin,
    private readonly precedents: Precedents,
    roots: Precedent[],
    private readonly model: Model,
    wires: Map<string, Wire[]>,
    readonly cells: Area[],
  ) {
    const savedAt = (cell: Area): Cell => valueAt(precedents.sheetOf(cell).sheet, cell.top, cell.left);
    this.today = Float64Array.from(cells, (cell) => savedAt(cell) as number);
    const reach = (this.reach = new Reach(
      precedents,
      cells.map((cell) => [cell]),
    ));
    const typed = cells
      .filter((cell) => origin.areas.some((area) => overlap(area, cell)))
      .map((cell) => precedents.of(cell));
    const reached = [...new Set([...roots, ...typed])].filter((root) => reach.groupsAt(root));
    this.terminals = terminalsAmong(origin, precedents, model, wires, reached);
    const { recording, snags } = this.record(this.today, ~0, true);
    [this.recordings, this.snags] = [[recording], snags];
    const blocked = snags.reduce((bits, { inputs }) => bits | inputs, 0);
    this.moving = ~blocked;
    const { tape, slots } = recording;
    const steering = [...tape.pinned].reduce((bits, slot) => bits | tape.inputs[slot], blocked);
    let unwired = 0;
    this.spread = cells.map(() => 0);
    this.terminals.forEach(({ wires: own, precedent }, at) => {
      const bits = (slots[at] < 0 ? 0 : tape.inputs[slots[at]]) | (steering & reach.groupsAt(precedent));
      for (let input = 0; input < cells.length; input++) this.spread[input] += (bits >> input) & 1;
      if (!own && typeof recording.values[at] === "number") unwired |= reach.groupsAt(precedent);
    });
    this.unwired = origin.decisions ? ~0 : unwired;
  }

  /** Whether a formula leads from an input to the model, even one that ignores it today. */
  reaches(input: number): boolean {
    return this.terminals.some(({ precedent }) => this.reach.groupsAt(precedent) & (1 << input));
  }

  /** The inputs that reach a cell. */
  inputsAt(cell: Area): number {
    return this.reach.groupsAt(this.precedents.of(cell));
  }

  /** Today's values with one changed. */
  with(input: number, value: number): Float64Array {
    return this.today.with(input, value);
  }

  /** The model at other values. Refuses where they give an error. */
  at(values: Float64Array): Variant {
    const { recording, slots } = this.replay(values);
    return this.byWires(recording, slots, values) ?? variantOf(this.modelAt(values));
  }

  /** The whole model at other values, with the same refusals. */
  checkedModelAt(values: Float64Array): Model {
    this.at(values);
    return this.modelAt(values);
  }

  /** The model as reading would give it, had the values been typed. */
  private modelAt(values: Float64Array): Model {
    return asOneStep(() => studyIn(this.origin, this.workbookAt(values)).model);
  }

  workbookAt(values: Float64Array): Workbook {
    const { precedents, reach, cells } = this;
    const moving = this.movedIn(values);
    const recalculation = new Recalculation(precedents, { cells, values, reach, moving });
    const reached = precedents.all.filter((own) => own.formula && reach.groupsAt(own) & moving);
    this.recalculated += reached.length + this.model.items.count / 4;
    withinLimit(this.origin, () => asOneStep(() => recalculation.formsAt(reached.map(({ area }) => area))));
    return recalculation.overlaid();
  }

  /** The model between two values of one input, where it can be bounded, and a value at which it bends or jumps. */
  along(input: number, from: number, to: number): { span?: Span; cut?: number } {
    const [start, end] = [this.with(input, from), this.with(input, to)];
    const { recording, slots } = this.replay(start);
    const near = this.byWires(recording, slots, start);
    const { cut, valueAt, isSound, isStraight, far, stray } = stretchOf(recording.tape, start, input, to);
    if (!isSound || (!near && !isStraight)) return { cut };
    if (!near) {
      const [own, middle, other] = [start, this.with(input, valueAt(0.5)), end].map((at) =>
        variantOf(this.modelAt(at)),
      );
      const isLine = isMidway(own, middle, other) && isMidway(other, middle, own);
      return { span: isLine ? { near: own, far: other, valueAt } : undefined };
    }
    let strays: Float64Array[] | undefined;
    for (let at = 0; at < this.terminals.length; at++) {
      const own = recording.slots[at] < 0 ? 0 : stray[recording.slots[at]];
      if (!own) continue;
      strays ??= near.costs.map((cost) => new Float64Array(cost.length));
      for (const wire of this.terminals[at].wires ?? []) {
        if (!("item" in wire)) return { cut };
        strays[wire.objective][wire.item] += own;
      }
    }
    return { cut, span: { near, far: this.byWires(recording, far, end)!, stray: strays, valueAt } };
  }

  /** Whether a loss is largest at a corner of this box of values, provided that only costs move. */
  peaksAtCorners(lowest: number[], highest: number[]): boolean {
    const [{ tape, slots }] = this.recordings;
    const outputs = slots.filter((slot) => slot >= 0);
    return !(this.unwired & this.movedIn(highest)) && peaksAtCorners(tape, lowest, highest, outputs);
  }

  private movedIn(values: ArrayLike<number>): number {
    return this.today.reduce((bits, value, input) => (value === values[input] ? bits : bits | (1 << input)), 0);
  }

  private record(values: Float64Array, moving: number, isToday = false): { recording: Recording; snags: Snag[] } {
    const { cells, reach, precedents } = this;
    const tape = new Tape(values);
    const recalculation = new Recalculation(precedents, { cells, values, reach, moving, isToday, tape });
    const areas = this.terminals.map(({ precedent }) => precedent.area);
    const forms = withinLimit(this.origin, () => recalculation.formsAt(areas));
    tape.finish();
    const slots = Int32Array.from(forms, ({ trace, value }) => (typeof value === "number" ? (trace?.slot ?? -1) : -1));
    return { recording: { tape, slots, values: forms.map(({ value }) => value) }, snags: recalculation.snags };
  }

  /** A tape that holds at some values, and its slots there. */
  private replay(values: Float64Array): { recording: Recording; slots: number[] } {
    const { recordings } = this;
    const snag = this.snags.find(({ inputs }) => inputs & this.movedIn(values));
    if (snag) throw new Unknowable(snag.message, "#N/A");
    for (const recording of recordings) {
      const { values: slots, isValid } = recording.tape.replay(values);
      if (isValid) return { recording, slots };
    }
    this.recalculated += this.terminals.length;
    const { recording, snags } = asOneStep(() => this.record(values, this.moving));
    if (snags.length) throw new Unknowable(snags[0].message, "#N/A");
    recordings.splice(1, 0, recording);
    const most = Math.min(KEPT_TAPES, KEPT_SLOTS / recording.tape.values.length);
    while (recordings.length > Math.max(2, most)) recordings.pop();
    return { recording, slots: recording.tape.values };
  }

  /** Nothing, where the model must be read again. */
  private byWires({ slots, values }: Recording, replayed: number[], inputs: Float64Array): Variant | undefined {
    const { terminals } = this;
    const [{ values: saved }] = this.recordings;
    if (this.unwired & this.movedIn(inputs)) return undefined;
    const changes = new Float64Array(terminals.length);
    for (let at = 0; at < terminals.length; at++) {
      const [value, before] = [slots[at] < 0 ? values[at] : replayed[slots[at]], saved[at]];
      if (typeof value === "number" && typeof before === "number") changes[at] = added(value, -before);
      else if (isError(value) && !isError(before))
        throw new Refusal(`${addressOf(terminals[at].precedent.area)} would give an error.`, "#N/A");
      else if ((value || "") !== (before || "") || typeof value === "number") return undefined;
    }
    return rewired(this.model, terminals, changes);
  }
}
