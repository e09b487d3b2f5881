import { keyOf, type Names } from "../cells/names";
import type { Indices } from "../core/indices";

/** One way to tell lanes or flows apart: the names under a heading, and each one's position among them, or -1. */
export interface Dimension {
  /** From, To, Mode, Product, Period, a heading such as Carrier, or Name for a plain program's variables. */
  name: string;
  names: Names;
  member: Indices;
}

export type LaneEnd = "From" | "To";

export const LANE_DIMENSIONS = ["From", "To", "Mode"] as const;

/** The mark of an estimate is part of a lane's name, as a carrier is, and so stands wherever the lane does. */
export const ESTIMATED = { heading: "Kind of rate", mark: "estimated rate" };

type HasDimensions = { dimensions: Dimension[] };

export const dimensionNamed = ({ dimensions }: HasDimensions, name: string): Dimension | undefined =>
  dimensions.find((own) => own.name === name) ?? dimensions.find((own) => keyOf(own.name) === keyOf(name));

export const nameIn = ({ names, member }: Dimension, at: number): string => names.list[member.at(at)] ?? "";

/** A lane's or a flow's name under a heading, or "" where it has none. */
export function nameUnder(owner: HasDimensions, heading: string, at: number): string {
  const dimension = dimensionNamed(owner, heading);
  return dimension ? nameIn(dimension, at) : "";
}

/** The place that a lane leaves or reaches. */
export const placeAt = <Place>(
  choices: HasDimensions & { places?: Record<LaneEnd, Place[]> },
  end: LaneEnd,
  lane: number,
): Place => choices.places![end][dimensionNamed(choices, end)!.member.at(lane)];

/** The columns, such as Carrier, that tell the bids for one lane apart. */
export const bidDimensions = ({ dimensions }: HasDimensions): Dimension[] =>
  dimensions.filter(({ name }) => !["Name", ...LANE_DIMENSIONS, "Product", "Period"].includes(name));

/** Those of them that name who carries. */
export const carrierDimensions = (choices: HasDimensions): Dimension[] =>
  bidDimensions(choices).filter(({ name }) => name !== ESTIMATED.heading);

export const isTender = (choices: HasDimensions): boolean => bidDimensions(choices).length > 0;

export const isSliceDimension = ({ name }: Pick<Dimension, "name">): boolean => name === "Product" || name === "Period";

/** From, To and Mode come first, then Product and Period, and a tender's columns last. */
export const rankOf = (name: string): number => ["Name", "From", "To", "Mode", "Product", "Period", name].indexOf(name);
