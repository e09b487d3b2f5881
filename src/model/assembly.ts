import { strongComponents } from "../core/network/strong-components";
import { sum } from "../core/numbers";
import type { System } from "../core/system";
import type { CountRule } from "./counts";
import type { Limit, Place } from "./parts";

/**
 * What a rule of the system stands for: a limit, that what arrives at a place leaves it, that what is used is open or counted,
 * or that an item is the sum of its products and periods.
 */
export type Rule = { limit: Limit } | { place: Place } | { gate: number } | { pool: number } | CountRule;

/** What a place makes, handles, holds or goes short of in one product and period. */
export interface PlaceFlow {
  kind: "Production" | "Handling" | "Holding" | "Short";
  place: Place;
  product: number;
  period: number;
  column: number;
  /** The item whose cost it pays, or -1. */
  item: number;
}

/** A system, and what its rules and links stand for. */
export interface Assembly {
  system: System;
  rules: Rule[];
  /** The limits as users see them listed, each with its position among the system's quantities. */
  rows: Map<Limit, number>;
  /** The place of each column after the items. For a lane's flow it is the one that the lane reaches. */
  links: Place[];
  /** Only a model with a schedule lists these. */
  placeFlows: PlaceFlow[];
}

/** The ceilings of the columns that lie on loops. Where a loop pays, goods go round it up to those. */
export function mostCircling(rules: number, tail: Int32Array, head: Int32Array, ceiling?: Float64Array): number {
  const [from, to] = [tail, head].map((ends, side) => ends.map((rule) => (rule < 0 ? rules + side : rule)));
  const loopOf = strongComponents(rules + 2, from, to);
  return sum(ceiling?.filter((most, column) => most < Infinity && loopOf[from[column]] === loopOf[to[column]]) ?? []);
}

/** Constraints are listed after the other limits. */
export function constraintsLast(rows: Map<Limit, number>): Map<Limit, number> {
  const isLast = ([{ kind }]: [Limit, number]): number => Number(kind === "Constraint");
  return new Map([...rows].sort((a, b) => isLast(a) - isLast(b)));
}
