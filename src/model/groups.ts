import { Names } from "../cells/names";
import { dimensionNamed } from "./dimensions";
import type { Model } from "./model";
import { type Group, isDepot, type Place } from "./parts";

export const GROUP_NOUNS = ["source", "destination", "mode", "depot"] as const;
export type GroupNoun = (typeof GROUP_NOUNS)[number];

const PLACES = {
  source: { end: "From", holds: (place: Place): boolean => !!place.supply },
  destination: { end: "To", holds: (place: Place): boolean => !!place.demand },
  depot: { end: "To", holds: isDepot },
} as const;

/**
 * The items by their source, destination, mode or depot, or `undefined` where the model has none. A source has the
 * lanes that leave it, and a destination or a depot those that arrive. Each has its own charges too.
 */
export function groupOf({ choices, places, items }: Model, noun: GroupNoun): Group | undefined {
  const member = new Int32Array(items.count).fill(-1);
  let names: Names | undefined;
  let positions = new Map<Place | undefined, number>();
  if (noun === "mode") {
    const modes = dimensionNamed(choices, "Mode");
    names = modes?.names;
    member.set(modes?.member.all() ?? []);
  } else if (choices.places) {
    const { end, holds } = PLACES[noun];
    const all = new Names();
    positions = new Map(places.filter(holds).map((place) => [place, all.add(place.name)]));
    const ofName = choices.places[end].map((place) => positions.get(place) ?? -1);
    dimensionNamed(choices, end)!
      .member.all()
      .forEach((name, lane) => (member[lane] = ofName[name]));
    names = all;
  }
  items.charged.forEach(({ kind, place, choice }, at) => {
    const isOfSource = kind === "Production" || (kind !== "Handling" && kind !== "Short" && !!place?.supply);
    const own = isOfSource === (noun === "source") ? (positions.get(place) ?? -1) : -1;
    member[choices.count + at] = choice === undefined ? own : member[choice];
  });
  return names?.size ? { names, member } : undefined;
}
