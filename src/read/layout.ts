import type { Block, Rectangle, Spot } from "../cells/cells";
import type { Names } from "../cells/names";
import type { SliceName } from "../cells/slices";
import type { PlaceCost } from "../cells/words";
import type { Indices } from "../core/indices";
import type { Dimension } from "../model/dimensions";
import type { Weighable } from "./evidence";
import type { PlaceRole } from "./roles";

/** One cell for each slot: a cost, a capacity, a flow. A slot is a place where a lane could be. */
export interface Field {
  name?: string;
  block: Block;
  row(slot: number): number;
  column(slot: number): number;
  /** The other parts of a cost, which are added to it. */
  addends?: Field[];
}

/** A quantity as written. `high` is its upper end where that has a cell of its own. */
export interface Entry {
  name?: string;
  nameSpot?: Spot;
  spot: Spot;
  high?: Spot;
  /** The heading of its line. */
  label?: string;
  /** The cells that say for which product and period it is. */
  product?: Spot;
  period?: Spot;
}

/** The cells beside places, by their role. */
export type PlaceColumns = Partial<Record<PlaceRole, Entry[]>>;

/** A row or column of numbers. */
export interface Line {
  label: string;
  block: Block;
  /** Its cells in the block, with its heading. */
  cells: Rectangle;
}

/** A line that has no part in the model. */
export interface Leftover extends Line {
  /** What it is, if an option could take it in, and its cell for each place that it runs beside. */
  kind?: PlaceCost | "capacity";
  entries?: Entry[];
}

/** What tells the rows of one lane apart: a product, a period or a carrier. A blank is -1. */
export interface Split extends Dimension {
  spot(slot: number): Spot;
}

/** Where a model's parts are in its cost range. No cell has been read as a number yet. */
export interface Layout {
  description: string;
  slots: number;
  /** Sources, destinations and, in a solid problem, modes. */
  names: Names[];
  /** Whether the range itself names each side's members. */
  isNamed: boolean[];
  /** For each side, the member of each slot. */
  members: Indices[];
  splits?: Split[];
  costs: Field[];
  highCosts?: Field;
  capacity?: Field;
  /** Least flows. */
  minimum?: Field;
  shipments?: Field;
  /** The cost of using a lane at all. */
  fixed?: Field;
  /** A lane list's columns of text, such as Carrier or Region, each named by its heading. */
  labels: Field[];
  /** All its columns that have a heading. */
  attributes?: Field[];
  /** For each side, the quantities inside the range. A member may have several, which must agree. */
  quantities: (Entry[] | undefined)[];
  /** For a table, the line that each side's quantities are on. */
  quantityLines?: (Line | undefined)[];
  /** For a table, the lines that hold its costs, and whether its rows are the destinations. */
  grid?: { rows: number[]; columns: number[]; isTransposed: boolean; headingRow: number; nameColumn: number };
  /** For a lane list, the row of each slot, and all rows that hold a lane, repeats included. */
  list?: { rows: number[]; laneRows: number[] };
  /** The cell with the name of a slot's source or destination. */
  nameSpot?(side: number, slot: number): Spot;
  /** The lines beside the costs that have a role for places. */
  placed?: PlaceColumns;
  /** Whether one cell can be the cost of several slots. */
  sharesCells?: boolean;
  unexplained: Leftover[];
  notes: string[];
  /** What the user should check, such as numbers that were left out. Reading the cells adds to them. */
  warnings: string[];
  /** A sentence that must come before any answer, as the answer means something else without it. */
  preface?: string;
}

/** What the other arguments say about the cost range. */
export interface Expectation {
  /** For each side, the quantities given outside the range. */
  given: (Entry[] | undefined)[];
  /** The heading of the one cost column to use in a lane list. */
  costColumn?: string;
  /** Set where the quantities have products or periods, so that a column with such a heading counts. */
  slices?: SliceName[];
}

/** One way to read a range, with the evidence for it. */
export interface Reading extends Weighable {
  /** What sets it apart from its rivals, for a question to the user. */
  summary: string;
  /** Throws a refusal if the range is faulty when read this way. */
  layout(): Layout;
}

export const spotOf = (field: Field, slot: number): Spot => ({
  block: field.block,
  row: field.row(slot),
  column: field.column(slot),
});

/** How many of the names are among the given quantities. */
export function matches(names: Names, entries: Entry[] | undefined): number {
  return (entries ?? []).filter(({ name }) => name !== undefined && names.find(name) !== undefined).length;
}

export const namesOf = (entries: Entry[] | undefined): string[] => (entries ?? []).flatMap(({ name }) => name ?? []);
