import type { Block, Spot } from "../cells/cells";
import type { Values } from "../cells/values";
import type { System } from "../core/system";
import type { Assembly } from "./assembly";
import type { BusinessRule } from "./business-rules";
import type { LaneFlows } from "./flows";
import type { ItemCells } from "./item-cells";
import type { Items } from "./items";
import type { Limit } from "./parts";
import type { ScheduledParts } from "./schedule";

/** A cost for each item. With intervals, these are the low ends. */
export interface Objective {
  name: string;
  cost: Float64Array;
  /** The cell behind an item's cost. */
  spot(item: number): Spot;
  /** Where some costs are sums of several cells: all the cells of an item's. */
  parts?(item: number): Spot[];
}

/** How the input was understood. */
export interface Reading {
  /** "Classic", "Network" and so on. */
  kind: string;
  /** The sentences that say how it was read. */
  notes: string[];
  /** A sentence that must come before any answer. */
  preface?: string;
  isFuzzy: boolean;
  isList: boolean;
  /** For one table of sources by destinations: whether its rows are the destinations. */
  grid?: { isTransposed: boolean };
  /** Whether one cell can be the cost of several lanes. */
  sharesCells?: boolean;
  /** How many cells the costs take. */
  cells: number;
  /** The headings of the costs, as they were written. */
  titles: string[];
}

/**
 * What was read: things that cost and things that limit, each with a name and a cell, and the system that they
 * make. Tables and sentences ask it for labels.
 */
export interface Model extends ScheduledParts, Assembly {
  items: Items;
  /** Written out when first asked for. */
  flows(): LaneFlows;
  objectives: Objective[];
  /** Added to the first objective's total. */
  constant: number;
  /** The upper ends, where anything is an interval. */
  high?: { system: System; cost: Float64Array };
  reading: Reading;
  warnings: string[];
  values: Values;
  /** Flows that stand beside the costs. */
  shipments?: ItemCells;
  /** A lane list's columns of text, such as Carrier. */
  labels: ItemCells[];
  /** All the columns of a lane list, those of numbers too. */
  attributes(): ItemCells[];
  /** Those of the option "rules". Their constraints and counts are among its parts. */
  businessRules: BusinessRule[];
  /** The same model with the figures of other columns or sheets, each of which is a scenario. */
  others?: { name: string; read(): Model }[];
  /** The same model under other business rules. */
  under(rules: BusinessRule[]): Model;
  /** The same model under other quantities. */
  systemWith(quantityOf: (limit: Limit) => number): System;
  /** Reads ranges that are laid out like the costs. Several may make one set of cells, with a range for each stage. */
  cellsLike(blocks: Block[], what: string): ItemCells[];
  /** Reads other costs for each objective: `NaN` closes a lane, and a cost that is not given stays. */
  costsLike(blocks: Block[], what: string): Float64Array[];
}
