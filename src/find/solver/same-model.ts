import { type Area, areaOfSpot, type Spot } from "../../cells/cells";
import type { Model } from "../../model/model";
import type { Place as ReadPlace } from "../../model/parts";
import { cellKey } from "../../formulas/references";
import {
  exactPlaces,
  isDestination,
  isSource,
  type Lane,
  type Network,
  type Place,
  quantityOf,
} from "./structure/network";

function isSamePlace(read: ReadPlace, place: Place, isExact: boolean): boolean {
  const [supply, demand] = [isSource, isDestination].map((isOn) => (isOn(place) ? quantityOf(place) : 0));
  const pairs = [
    [read.supply?.quantity ?? 0, supply],
    [read.demand?.quantity ?? 0, demand],
    [!!(read.supply?.isExact || read.demand?.isExact), isExact],
    [read.capacity?.quantity, place.capacity?.amount],
    [(isSource(place) ? read.production : read.handling)?.cost ?? 0, place.unitCost?.amount ?? 0],
    [(isSource(place) ? read.handling : read.production)?.cost ?? 0, 0],
    [read.fixed?.cost ?? 0, place.fixed?.amount ?? 0],
  ];
  const cells: [Spot | undefined, Area | undefined][] = [
    [supply || demand ? (read.supply ?? read.demand)?.spot : undefined, place.limitCell],
    [read.capacity?.spot, place.capacity?.cell],
    [(read.production ?? read.handling)?.spot, place.unitCost?.cell],
    [read.fixed?.spot, place.fixed?.cell],
  ];
  return pairs.every(([a, b]) => isSame(a, b)) && cells.every(([spot, cell]) => isFrom(spot, cell));
}

/** A number that was read from the sheet must be Solver's own cell, and not one that happens to show the same. */
function isFrom(spot: Spot | undefined, cell: Area | undefined): boolean {
  const area = spot && areaOfSpot(spot);
  return !area || (cell !== undefined && cellKey(area) === cellKey(cell));
}

/** The import drops the last digit's noise from what it multiplies out. */
const isSame = (a: unknown, b: unknown): boolean =>
  a === b ||
  (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= 1e-13 * Math.min(Math.abs(a), Math.abs(b)));

/** Whether a model that was read has exactly the network's lanes, places and numbers. `laneAt` pairs up their lanes. */
export function isSameModel(model: Model, network: Network, laneAt: (choice: number) => Lane | undefined): boolean {
  const { choices, objectives, places, modes, constraints } = model;
  const sizes = [
    [choices.count, network.lanes.length],
    [places.length, network.places.length],
    [modes.length, network.modes.length],
    [constraints.length, network.constraints.length],
    [objectives.length, 1],
  ];
  if (model.high || !choices.places || sizes.some(([a, b]) => a !== b)) return false;
  const exact = new Set(exactPlaces(network));
  const partners = new Map<object, object>();
  const isPaired = (read: object, own: object, isAlike: () => boolean): boolean => {
    if (partners.has(read) || partners.has(own)) return partners.get(read) === own;
    partners.set(read, own).set(own, read);
    return isAlike();
  };
  for (let choice = 0; choice < choices.count; choice++) {
    const lane = laneAt(choice);
    if (!lane || partners.has(lane)) return false;
    partners.set(lane, lane);
    const pairs = [
      [objectives[0].cost[choice], lane.cost],
      [choices.floor?.[choice] ?? 0, lane.floor],
      [choices.ceiling?.[choice] ?? Infinity, lane.ceiling],
      [!!choices.whole?.[choice], lane.isWhole],
      [choices.fixed.get(choice)?.cost ?? 0, lane.fixed?.amount ?? 0],
    ];
    const hasSameEnds = [lane.from, lane.to].every((place, end) => {
      const read = choices.places![end][choices.ends[end].member.at(choice)];
      return isPaired(read, place, () => isSamePlace(read, place, exact.has(place)));
    });
    const mode = lane.mode && modes[choices.ends[2].member.at(choice)];
    const hasSameMode = !mode || isPaired(mode, lane.mode!, () => isSame(mode.quantity, lane.mode!.capacity));
    if (!hasSameEnds || !hasSameMode || !pairs.every(([a, b]) => isSame(a, b))) return false;
  }
  return true;
}
