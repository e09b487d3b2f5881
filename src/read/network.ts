import { cellAt, quoted, type Spot, whereIs } from "../cells/cells";
import { Names, nearest } from "../cells/names";
import { countOf, formatNumber, listOf, QUANTITY_NOUNS } from "../cells/phrases";
import type { Values } from "../cells/values";
import { Refusal } from "../core/refusal";
import type { Dimension } from "../model/dimensions";
import type { Limit, Place } from "../model/parts";
import type { Entry, Layout } from "./layout";
import { type Geography, isSingle, LIMIT_KINDS } from "./sides";

/** What is known of a network's places beside its lanes. */
export interface NetworkInput {
  ends: Dimension[];
  /** The supplies and the demands. */
  quantities: Entry[][];
  /** Whether a place with a supply and a demand is one place. Otherwise it is a plant and a customer in one town. */
  isOnePlace: boolean;
  /** Whether the quantities come from one list, in which the sign told them apart. */
  isSigned: boolean;
  /** Names that are meant to have no quantity. */
  listed: Names;
  spotOf(lane: number): Spot;
}

const namesIn = (entries: Entry[] | undefined, skipZeros = false): Names =>
  new Names(
    entries?.flatMap(({ name, spot }) => (name === undefined || (skipZeros && cellAt(spot) === 0) ? [] : name)),
  );

/** Whether a name stands for two places: a plant, and a customer in the same town. */
export function keptApart(quantities: (Entry[] | undefined)[]): (name: string) => boolean {
  const sides = quantities.map((entries) => namesIn(entries, true));
  return (name) => sides.every((names) => names.find(name) !== undefined);
}

/** Whether some name is both a From and a To and has no quantity. One with half its quantities is a question. */
export function namesDepot(layout: Layout, quantities: (Entry[] | undefined)[]): boolean {
  if (!layout.isNamed[0] || !layout.isNamed[1]) return false;
  const [from, to] = layout.names;
  const both = from.list.filter((name) => to.find(name) !== undefined);
  if (!both.length || quantities.some((entries) => !entries || entries.every(({ name }) => name === undefined)))
    return false;
  const [written, real] = [false, true].map((skipZeros) => quantities.map((entries) => namesIn(entries, skipZeros)));
  const count = (sides: Names[], name: string): number => sides.filter((side) => side.find(name) !== undefined).length;
  if (both.some((name) => count(written, name) < 2 && count(real, name) === 0)) return true;
  const half = both.find((name) => count(written, name) === 1);
  const isMisspelt = written.some((side) => side.list.some((name) => count([from, to], name) === 0));
  if (half === undefined || isMisspelt) return false;
  const missing = QUANTITY_NOUNS[written[0].find(half) === undefined ? 0 : 1];
  throw new Refusal(
    `${quoted(half)} is both a From and a To, but has no ${missing}. Add its ${missing}, or add "network",TRUE if goods may pass through it.`,
  );
}

class NetworkReader {
  private readonly names = new Names();
  private readonly places: Place[] = [];

  constructor(
    private readonly input: NetworkInput,
    private readonly values: Values,
    private readonly warnings: string[],
  ) {}

  run(): Geography {
    const { ends, quantities, isOnePlace } = this.input;
    const byName = ends.slice(0, 2).map(({ names }) => names.list.map((name) => this.placeNamed(name)));
    const [sends, receives] = byName.map((places, side) => ends[side].member.occurring(places.length));
    byName[0].forEach((place, at) => (place.sends ||= !!sends[at]));
    byName[1].forEach((place, at) => (place.receives ||= !!receives[at]));
    const named = quantities.map((entries, side) => this.named(entries, side));
    const written = new Names([...this.input.listed.list, ...named.flat().map(({ name }) => name)]);
    const deadEnds = this.places.filter(
      ({ name, sends, receives }) => sends !== receives && written.find(name) === undefined,
    );
    named.forEach((entries, side) => entries.forEach((entry) => this.take(entry, side, deadEnds)));
    if (deadEnds.length) throw this.deadEnd(deadEnds[0]);
    for (const place of this.places.slice()) {
      if (isOnePlace || !place.supply?.high || !place.demand?.high) continue;
      const customer = { name: place.name, sends: false, receives: place.receives, demand: place.demand };
      Object.assign(place, { receives: false, demand: undefined });
      this.places.push(customer);
      byName[1][byName[1].indexOf(place)] = customer;
    }
    this.refuseUnconnected();
    this.warnOfIdle();
    const order = new Map([...named[0], ...named[1]].map(({ spot }, at) => [spot, at]));
    const rank = ({ supply, demand }: Place): number =>
      order.get((supply ?? demand)?.spot as Spot) ?? named[0].length - 0.5;
    return { places: this.places.sort((a, b) => rank(a) - rank(b)), byName: byName as Geography["byName"] };
  }

  private placeNamed(name: string): Place {
    return (this.places[this.names.add(name)] ??= { name, sends: false, receives: false });
  }

  /** Numbers without names go to the places that only send or only receive, or to all. */
  private named(entries: Entry[], side: number): (Entry & { name: string })[] {
    const noun = QUANTITY_NOUNS[side];
    const nameless = entries.find(({ name }) => name === undefined);
    if (!nameless) return entries as (Entry & { name: string })[];
    const ends = this.places.filter(({ sends, receives }) => sends !== receives && sends === (side === 0));
    if (isSingle(entries)) return ends.map(({ name }) => ({ ...nameless, name }));
    const own = this.input.ends[side].names.list.map((name) => this.placeNamed(name));
    const places = [ends, own, this.places].find(({ length }) => length === entries.length);
    if (places && entries.every(({ name }) => name === undefined))
      return entries.map((entry, at) => ({ ...entry, name: places[at].name }));
    throw new Refusal(
      `The ${noun} ${quoted(cellAt(nameless.spot))}${whereIs(nameless.spot)} has no name beside it, and the network has ${countOf(this.places.length, "place")}. Give each ${noun} the name of its place.`,
    );
  }

  private take({ name, spot, high: highSpot }: Entry & { name: string }, side: number, deadEnds: Place[]): void {
    const { values } = this;
    const noun = QUANTITY_NOUNS[side];
    const describe = (): string => `The ${noun} of ${name}`;
    const [quantity, high] = highSpot
      ? [values.number(spot, describe), values.number(highSpot, describe)]
      : values.interval(spot, describe, ", or 0 for none").map((end) => (this.input.isSigned ? Math.abs(end) : end));
    if (quantity < 0) throw values.refusal(spot, describe, "It cannot be negative. Type 0 or more.");
    if (high > 1e100) throw values.refusal(spot, describe, "That is too large to compute with. Type a smaller number.");
    if (quantity > high) throw values.refusal(spot, describe, `That is above its high end, ${high}. Swap them.`);
    if (this.names.find(name) === undefined) {
      if (high === 0) return;
      const guess = deadEnds.length
        ? nearest(
            name,
            deadEnds.map((place) => place.name),
          )
        : undefined;
      if (guess)
        throw new Refusal(`${describe()}${whereIs(spot)} is for no place in the costs. Did you mean ${quoted(guess)}?`);
    }
    const place = this.placeNamed(name);
    const field = side === 0 ? "supply" : "demand";
    // A 0 only says that the place is known, unless nothing else could be its part.
    if (high === 0 && (place.sends === place.receives || place.sends !== (side === 0))) return;
    const known = place[field];
    if (known && (known.quantity !== quantity || known.high !== high))
      throw new Refusal(
        `${name} has a ${noun} of ${formatNumber(known.quantity)} and one of ${formatNumber(quantity)}${whereIs(spot)}. Keep one.`,
      );
    place[field] ??= { kind: LIMIT_KINDS[side], name: place.name, quantity, high, spot } satisfies Limit;
  }

  private deadEnd(place: Place): Refusal {
    const side = place.sends ? 0 : 1;
    const { names, member } = this.input.ends[side];
    const where = whereIs(this.input.spotOf(member.all().indexOf(names.find(place.name)!)));
    const others = this.names.list.filter((name) => name !== place.name);
    const fault = place.sends
      ? `A lane${where} leaves ${quoted(place.name)}, but nothing reaches it and it has no supply`
      : `A lane${where} reaches ${quoted(place.name)}, but nothing leaves it and it has no demand`;
    return new Refusal(
      `${fault}. Did you mean ${quoted(nearest(place.name, others))}? If the name is right, give it a ${QUANTITY_NOUNS[side]}, even of 0.`,
    );
  }

  private refuseUnconnected(): void {
    const sources = this.places.filter(({ supply, demand }) => supply?.high && !demand);
    const destinations = this.places.filter(({ supply, demand }) => demand?.high && !supply);
    const named = (places: Place[]): string => listOf(places.map(({ name }) => name));
    const fix = "Check that the names match, and that lanes run from supply to demand.";
    if (sources.length && !this.places.some(({ supply, sends }) => supply && sends))
      throw new Refusal(`No lane leaves ${named(sources)}, which have all the supply. ${fix}`);
    if (destinations.length && !this.places.some(({ demand, receives }) => demand && receives))
      throw new Refusal(`No lane reaches ${named(destinations)}, which have all the demand. ${fix}`);
  }

  private warnOfIdle(): void {
    const warn = (test: (place: Place) => boolean, fault: string): void => {
      const names = this.places.filter(test).map(({ name }) => name);
      if (names.length) this.warnings.push(`${fault}: ${listOf(names)}.`);
    };
    warn(({ supply, demand, sends }) => !!supply?.high && !demand && !sends, "No lane leaves these sources");
    warn(
      ({ supply, demand, receives }) => !!demand?.high && !supply && !receives,
      "No lane reaches these destinations",
    );
    warn(({ supply, sends, receives }) => sends && !receives && !supply, "Nothing reaches these depots");
    warn(({ demand, sends, receives }) => receives && !sends && !demand, "Nothing leaves these depots");
  }
}

/** The places of a network, in which a name is one place wherever it stands. */
export const readNetwork = (input: NetworkInput, values: Values, warnings: string[]): Geography =>
  new NetworkReader(input, values, warnings).run();
