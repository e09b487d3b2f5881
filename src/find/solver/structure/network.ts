import type { Area } from "../../../cells/cells";
import { totalsAgree } from "../../../core/equations";
import { sum } from "../../../core/numbers";
import type { Figure, Opening } from "../../../read/solver/imported";
import type { Rule, Variable } from "../linear-model";

export interface Place {
  name: string;
  /** The least and the most by which what leaves may exceed what arrives. */
  low: number;
  high: number;
  leaving: Lane[];
  arriving: Lane[];
  /** The rules that it stands for. One where goods enter or leave the model unchecked has none. */
  rules: Rule[];
  /** The cell that holds its quantity. */
  limitCell?: Area;
  /** For a depot, the most that may pass. */
  capacity?: Figure;
  /** For each unit that a source supplies or a depot handles. Like `fixed`, it is a cost whatever the goal. */
  unitCost?: Figure;
  fixed?: Opening;
}

export interface Lane extends Variable {
  index: number;
  from: Place;
  to: Place;
  /** What tells it from other lanes between the same places. */
  mode?: { name: string };
  fixed?: Opening;
}

/** A linear model as places and lanes, with the rules that these do not express. */
export interface Network {
  /** The variables that stand for what a place makes or takes. */
  outputs?: number[];
  places: Place[];
  lanes: Lane[];
  modes: (Figure & { name: string })[];
  constraints: Rule[];
  /** The rules that are only on what is open, such as "exactly two sites". */
  siteRules: Rule[];
  notes: string[];
}

export const isDepot = ({ low, high, leaving, arriving }: Place): boolean =>
  low === 0 && high === 0 && leaving.length > 0 && arriving.length > 0;
export const isSource = (place: Place): boolean => place.high > 0 || (place.low === 0 && !place.arriving.length);
export const isDestination = (place: Place): boolean => !isSource(place) && !isDepot(place);
export const quantityOf = (place: Place): number => (isSource(place) ? place.high : 0 - place.low);

/** Whether goods pass through any place. */
export const hasStages = ({ places }: Network): boolean =>
  places.some(({ leaving, arriving }) => leaving.length > 0 && arriving.length > 0);

/** Whether a set of variables is just these lanes. */
export const areLanes = (indices: { size: number; has(index: number): boolean }, lanes: Lane[]): boolean =>
  indices.size === lanes.length && lanes.every(({ index }) => indices.has(index));

/** The places that must be met in full, although they are on the larger side. */
export function exactPlaces({ places }: Network): Place[] {
  const sides = [places.filter(isSource), places.filter(isDestination)];
  const [supply, demand] = sides.map((side) => sum(side.map(quantityOf)));
  return supply < Infinity && totalsAgree(supply, demand)
    ? []
    : sides[supply > demand ? 0 : 1].filter(({ low, high }) => low === high && low !== 0);
}

/** Whether all quantities and bounds are whole. */
export function hasWholeNumbers({ places, lanes }: Network): boolean {
  return [
    ...places.flatMap(({ low, high, capacity }) => [low, high, capacity?.amount ?? 0]),
    ...lanes.flatMap(({ floor, ceiling }) => [floor, ceiling]),
  ].every((number) => number === Math.round(number));
}
