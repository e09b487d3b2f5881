import { type Block, type Cell, cellAt, type Spot } from "../cells/cells";
import { Names } from "../cells/names";
import { isNoLane, type Values } from "../cells/values";
import { Indices } from "../core/indices";
import { LIMITS, refuseAbove } from "../core/limits";
import { lazy } from "../core/memo";
import { indicesWhere } from "../core/numbers";
import { attempt, Refusal } from "../core/refusal";
import { type Dimension, dimensionNamed, LANE_DIMENSIONS } from "../model/dimensions";
import { type ItemCells, refuseStrays } from "../model/item-cells";
import { align, listsLanes } from "./aligned";
import { describeSlot, readCosts, requireSameLanes, type SlotCosts, type TupleMeaning } from "./costs";
import { type Field, type Layout, type Split, spotOf } from "./layout";
import { type LaneRow, rowsByCell } from "./planning/lane-rows";

/** One objective's costs by lane. */
export interface LaneCosts {
  name?: string;
  low: Float64Array;
  high?: Float64Array;
  isFuzzy: boolean;
  spot(lane: number): Spot;
  /** Where a cost is a sum: the cell of each part. */
  parts?(lane: number): Spot[];
}

/** A field for each stage, where it has one. */
type Fields = (Field | undefined)[];

function joined(lists: Float64Array[]): Float64Array {
  if (lists.length === 1) return lists[0];
  const all = new Float64Array(lists.reduce((n, { length }) => n + length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all;
}

/** A stage that lacks one of the columns is blank in it. */
function mergedSplits(layouts: Layout[]): Split[] {
  const headings = new Names(layouts.flatMap(({ splits = [] }) => splits.map(({ name }) => name)));
  return headings.list.map((name) => {
    const names = new Names();
    const own = layouts.map(({ splits = [] }) => dimensionNamed({ dimensions: splits }, name) as Split | undefined);
    const members = own.map((split, stage) => {
      const positions = split?.names.list.map((text) => names.add(text));
      return split
        ? Indices.of(split.member.all().map((at) => positions![at] ?? -1))
        : Indices.repeating([-1], layouts[stage].slots);
    });
    const spot = (slot: number, stage = 0): Spot =>
      slot < layouts[stage].slots ? own[stage]!.spot(slot) : spot(slot - layouts[stage].slots, stage + 1);
    return { name, names, member: Indices.joined(members), spot };
  });
}

/** Stages as one lane list, to which a list of all their lanes can be aligned. */
function merge(layouts: Layout[]): Layout {
  if (layouts.some(({ names }) => names.length !== layouts[0].names.length))
    throw new Refusal("Only some of the stages name modes. Give every stage a Mode column, or none.");
  const names = layouts[0].names.map(() => new Names());
  const members = names.map((all, side) =>
    Indices.joined(
      layouts.map((layout) =>
        layout.members[side].lookedUpIn(Int32Array.from(layout.names[side].list, (name) => all.add(name))),
      ),
    ),
  );
  const rows = lazy(() => Array.from({ length: members[0].length }, (_, slot) => slot));
  const list = {
    get rows(): number[] {
      return rows();
    },
    get laneRows(): number[] {
      return rows();
    },
  };
  return {
    ...layouts[0],
    slots: members[0].length,
    names,
    members,
    splits: mergedSplits(layouts),
    grid: undefined,
    list,
  };
}

/** Whether some slot leads from a place to itself. */
function hasLoop({ names, members: [from, to], slots }: Layout, isOnePlace?: (name: string) => boolean): boolean {
  const itself = names[0].list.map((name) => (isOnePlace?.(name) ? names[1].find(name) : undefined));
  if (itself.every((own) => own === undefined)) return false;
  for (let slot = 0; slot < slots; slot++) if (itself[from.at(slot)] === to.at(slot)) return true;
  return false;
}

/** The lanes of one or more tables of costs, numbered through them all. */
export class Stages {
  readonly count: number;
  readonly slots: number;
  readonly ends: Dimension[];
  /** What tells the lanes between the same ends apart. Their spots are by lane too. */
  readonly splits: Split[];
  /** The costs that stand in the tables themselves. */
  readonly costs: LaneCosts[];
  private readonly all: Layout;
  private readonly firstSlots: number[] = [];
  private readonly firstCosts: Float64Array[];
  /** The slot of each lane, unless every slot is one. */
  private readonly laneSlots?: Int32Array;

  /** `isOnePlace` says of a name whether a lane from it to itself leads nowhere. Such lanes are left out. */
  constructor(
    readonly layouts: Layout[],
    private readonly values: Values,
    private readonly tuples?: TupleMeaning,
    isOnePlace?: (name: string) => boolean,
  ) {
    this.slots = layouts.reduce((first, { slots }) => (this.firstSlots.push(first), first + slots), 0);
    refuseAbove(LIMITS.inputCells, this.slots, "cells of costs", "List only the lanes that exist, or split the model.");
    const all = (this.all = layouts.length > 1 ? merge(layouts) : layouts[0]);
    const own = layouts.map((layout) => layout.costs.flatMap((field) => readCosts(layout, field, values, tuples)));
    if (own.some(({ length }) => length !== own[0].length))
      throw new Refusal('The stages have different numbers of costs for each lane. Choose one column with "column".');
    this.firstCosts = own.map(([{ low }]) => low);
    if (own.some(([{ hasGaps }]) => hasGaps) || layouts.some((layout) => hasLoop(layout, isOnePlace))) {
      const first = joined(this.firstCosts);
      const [from, to] = all.members;
      const itself = all.names[0].list.map((name) => (isOnePlace?.(name) ? all.names[1].find(name) : undefined));
      const slots = indicesWhere(
        this.slots,
        (slot) => !Number.isNaN(first[slot]) && itself[from.at(slot)] !== to.at(slot),
      );
      if (slots.length < this.slots) this.laneSlots = slots;
    }
    this.count = this.laneSlots?.length ?? this.slots;
    refuseAbove(LIMITS.lanes, this.count, "lanes", "Split the model.");
    if (!this.count) throw new Refusal("The costs have no lane. Type a number for each lane that exists.");
    this.ends = all.members.map((member, side) => ({
      name: LANE_DIMENSIONS[side],
      names: all.names[side],
      member: this.laneSlots ? Indices.of(this.laneSlots.map((slot) => member.at(slot))) : member,
    }));
    this.splits = (all.splits ?? []).map((split) => ({
      ...split,
      member: Indices.of(this.byLane(split.member.all())),
      spot: (lane) => split.spot(this.laneSlots?.[lane] ?? lane),
    }));
    this.costs = own[0].map((_, k) =>
      this.laneCosts(
        own.map((costs) => costs[k]),
        k > 0 ? "other objective's" : undefined,
      ),
    );
  }

  /** The same field of every stage, where any has it. */
  own(pick: (layout: Layout) => Field | undefined): ItemCells | undefined {
    const fields = this.layouts.map(pick);
    return fields.some(Boolean) ? this.cellsOf(fields) : undefined;
  }

  /** The filled cells of a field, each with the names of its row. A row without a rate counts too: it may hold a limit that several share. */
  rowsOf(pick: (layout: Layout) => Field | undefined, isFilled: (cell: Cell) => boolean): LaneRow[] {
    return this.layouts.flatMap((layout, stage) => {
      const field = pick(layout);
      if (!field) return [];
      const ends = layout.names.map((names, side) => ({
        name: LANE_DIMENSIONS[side],
        names,
        member: layout.members[side],
      }));
      const owner = { count: layout.slots, dimensions: [...ends, ...(layout.splits ?? [])] };
      return rowsByCell(
        owner,
        (slot) => spotOf(field, slot),
        isFilled,
        (slot) => Number.isNaN(this.firstCosts[stage][slot]),
      );
    });
  }

  cellsLike(blocks: Block[], what: string): ItemCells[] {
    return this.fieldsLike(blocks, what).map((fields) => this.cellsOf(fields));
  }

  /** More costs for the same lanes. With `mayClose`, `NaN` is a lane that they mark as missing. */
  costsLike(blocks: Block[], what: string, tuples = this.tuples, mayClose = false): LaneCosts[] {
    return this.fieldsLike(blocks, what).flatMap((fields) => this.costsIn(fields, what, tuples, mayClose));
  }

  costsIn(fields: Fields, what: string, tuples = this.tuples, mayClose = false): LaneCosts[] {
    if (fields.includes(undefined))
      throw new Refusal(`The ${what} costs leave out a stage. Give a table for each stage, in their order.`);
    const read = fields.map((field, at) => readCosts(this.layouts[at], field!, this.values, tuples));
    if (mayClose) refuseStrays(this.values, this.cellsOf(fields), "new cost", () => true);
    return read[0].map((_, k) =>
      this.laneCosts(
        read.map((costs) => costs[k] ?? costs[0]),
        mayClose ? undefined : what,
      ),
    );
  }

  /** Whether a range lists some of these lanes by their ends. */
  areListedIn(block: Block): boolean {
    return listsLanes(this.all, block);
  }

  describe(lane: number): string {
    return describeSlot(this.all, this.laneSlots?.[lane] ?? lane);
  }

  byLane<List extends Float64Array | Int32Array>(bySlot: List): List {
    const slots = this.laneSlots;
    return slots ? (bySlot.slice(0, slots.length).map((_, lane) => bySlot[slots[lane]]) as List) : bySlot;
  }

  /** With `mustCover`, the costs are checked to have every lane. */
  private laneCosts(stages: SlotCosts[], mustCover?: string): LaneCosts {
    const [{ name }] = stages;
    stages.forEach((costs, at) => {
      if (mustCover)
        requireSameLanes(this.layouts[at], this.firstCosts[at], costs, `${name ?? mustCover} cost`, this.values);
    });
    const { spot } = this.cellsOf(stages.map(({ field }) => field));
    const addends = Array.from(
      { length: Math.max(...stages.map(({ field }) => field.addends?.length ?? 0)) },
      (_, at) => this.cellsOf(stages.map(({ field }) => field.addends?.[at])),
    );
    return {
      name,
      low: this.byLane(joined(stages.map(({ low }) => low))),
      high: stages.some(({ high }) => high)
        ? this.byLane(joined(stages.map(({ low, high }) => high ?? low)))
        : undefined,
      isFuzzy: stages.some(({ isFuzzy }) => isFuzzy),
      spot: (lane) => spot(lane)!,
      parts: addends.length ? (lane) => [spot(lane)!, ...addends.flatMap((own) => own.spot(lane) ?? [])] : undefined,
    };
  }

  private cellsOf(fields: Fields): ItemCells {
    const { firstSlots, laneSlots, count } = this;
    const spotAt = (slot: number): Spot | undefined => {
      const stage = firstSlots.findLastIndex((first) => first <= slot);
      return fields[stage] && spotOf(fields[stage], slot - firstSlots[stage]);
    };
    return {
      name: fields.find(Boolean)?.name,
      spot: (lane) => (lane < count ? spotAt(laneSlots ? laneSlots[lane] : lane) : undefined),
      strays: () => {
        const slots = laneSlots ? joined(this.firstCosts) : [];
        return [...indicesWhere(slots.length, (slot) => Number.isNaN(slots[slot]))].flatMap((slot) => {
          const spot = spotAt(slot);
          return spot && !isNoLane(cellAt(spot)) ? [{ spot, lane: describeSlot(this.all, slot) }] : [];
        });
      },
    };
  }

  /** Each range goes to the next stage that it fits, or to all of them as one list. */
  private fieldsLike(blocks: Block[], what: string): Fields[] {
    const { layouts, firstSlots } = this;
    if (layouts.length === 1) return blocks.map((block) => [align(layouts[0], block, what)]);
    const sets: Fields[] = [];
    let next = layouts.length;
    for (const block of blocks) {
      const tried = layouts.map((layout) => attempt(() => align(layout, block, what)));
      // A list of one stage's lanes may have the shape of another stage.
      const isList = listsLanes(this.all, block);
      const fits = [...tried.keys()].filter(
        (stage) => typeof tried[stage] !== "string" && (!isList || listsLanes(layouts[stage], block)),
      );
      const stage = fits.find((at) => at >= next) ?? fits.at(0);
      if (stage === undefined) {
        const whole = attempt(() => align(this.all, block, what));
        if (typeof whole === "string")
          throw new Refusal(`${tried[next % layouts.length]} Or list the lanes of all stages as From, To and a value.`);
        const from = (first: number): Field => ({
          ...whole,
          row: (slot) => whole.row(first + slot),
          column: (slot) => whole.column(first + slot),
        });
        sets.push(firstSlots.map(from));
      } else {
        if (stage < next) sets.push(layouts.map(() => undefined));
        sets[sets.length - 1][stage] = tried[stage] as Field;
      }
      next = stage === undefined ? layouts.length : stage + 1;
    }
    return sets;
  }
}
