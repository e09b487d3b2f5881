import type { Spot } from "../cells/cells";
import type { Names } from "../cells/names";
import type { Dimension, LaneEnd } from "./dimensions";

/** Something that limits a plan. With intervals, `quantity` is the low end. */
export interface Limit {
  kind: "Supply" | "Demand" | "Mode" | "Depot" | "Stock" | "Constraint";
  name: string;
  /** With products or periods: whose it is, and for which. The name then has all three, as in "Leeds (Lime, May)". */
  slice?: { owner: string; product?: string; period?: string };
  quantity: number;
  high: number;
  spot?: Spot;
  /** Whether it must be met in full, even where the totals leave room under it. */
  isExact?: boolean;
  /** Whether it is one of the business rules', which have prices of their own. */
  isOfRule?: boolean;
}

/** A cost beside the lanes' own. With intervals, `cost` is the low end. */
export interface Charge {
  cost: number;
  high: number;
  spot: Spot;
}

/** An item that is no lane or variable. It belongs to a place or to the choice at `choice`; with neither, to all places. */
export interface ChargedItem {
  kind: "Production" | "Handling" | "Fixed" | "Holding" | "Short";
  charge: Charge;
  place?: Place;
  choice?: number;
  product?: string;
  period?: string;
}

/** In degrees, north and east. */
export interface Position {
  latitude: number;
  longitude: number;
}

/** A source, a depot or a destination. In a network one place may be several of these. */
export interface Place {
  name: string;
  /** Whether lanes leave it, and whether lanes arrive. */
  sends: boolean;
  receives: boolean;
  supply?: Limit;
  demand?: Limit;
  /** A ceiling on what arrives by lanes. */
  capacity?: Limit;
  /** For each unit supplied, for each unit that arrives, and for being used at all. */
  production?: Charge;
  handling?: Charge;
  fixed?: Charge;
  position?: Position;
}

export const isDepot = (place: Place): boolean =>
  (place.sends && place.receives) || !!place.capacity || !!place.handling;

/** Names, and for each item its position among them, or -1. */
export interface Group {
  names: Names;
  member: Int32Array;
}

/** What a plan chooses: the lanes' flows, or the variables of a plain program. These are the first items. */
export interface Choices {
  count: number;
  /** From, To and any of Mode, Product, Period and Carrier; or only the variable's name. */
  dimensions: Dimension[];
  /** For lanes, the place behind each name under From and under To. */
  places?: Record<LaneEnd, Place[]>;
  floor?: Float64Array;
  ceiling?: Float64Array;
  whole?: Uint8Array;
  /** Those that Solver holds to 0 or 1, whether or not they need to be searched as whole. */
  yesNo?: Uint8Array;
  /** What it costs to use one at all, by its position. */
  fixed: Map<number, Charge>;
}

/** `values[i]` times the flow of the item or other column `items[i]`, added up and compared with the limit as `role` says. */
export interface Constraint {
  limit: Limit;
  role: number;
  items: number[];
  values: number[];
  /** The place whose least output this is. It no longer holds once that place is closed. */
  place?: Place;
  /** Set for a capacity or a minimum that was typed for a lane. It is not listed among the limits. */
  isOfLane?: boolean;
}

/** How many of the `groups` of columns carry anything, compared with the limit as `role` says. */
export interface Count {
  limit: Limit;
  role: number;
  groups: number[][];
}

/** All that a model is made of, but the costs of its choices. */
export interface Parts {
  choices: Choices;
  places: Place[];
  modes: Limit[];
  constraints: Constraint[];
  counts?: Count[];
  /** How many times their usual budgets its searches get. */
  effort?: number;
}

/** Whether goods can pass through some place. */
export const hasDepots = ({ places }: Pick<Parts, "places">): boolean =>
  places.some(
    (place) => (place.sends && !place.supply) || (place.receives && !place.demand) || (place.sends && place.receives),
  );

/** Those of the business rules and the lanes are not counted. */
export const constraintCount = ({ constraints }: Pick<Parts, "constraints">): number =>
  constraints.filter(({ limit, isOfLane }) => !limit.isOfRule && !isOfLane).length;
