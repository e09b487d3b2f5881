// What a list of places says of their lanes.
import { cellAt, quoted, textOf, whereIs } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { formatNumber, listOf } from "../cells/phrases";
import { isNoLane, type Values } from "../cells/values";
import { AT_LEAST } from "../core/system";
import { dimensionNamed, isTender, type LaneEnd, placeAt } from "../model/dimensions";
import { laneFlowsOf } from "../model/flows";
import type { ItemCells } from "../model/item-cells";
import type { Items } from "../model/items";
import { type Choices, type Constraint, hasDepots, type Place } from "../model/parts";
import type { Entry } from "./layout";
import { matcherOf } from "./planning/lane-rows";
import { sliceOf } from "./planning/sliced-lists";

/** For each place, the lanes that leave it, or those that reach it. */
function lanesBy(choices: Choices, end: LaneEnd): Map<Place, number[]> {
  const lanes = new Map(choices.places![end].map((place): [Place, number[]] => [place, []]));
  for (let lane = 0; lane < choices.count; lane++) lanes.get(placeAt(choices, end, lane))!.push(lane);
  return lanes;
}

/** A source must supply at least so much. One with a fixed cost need do so only while it is open. */
export function leastOutputs({ parts, charged }: Items, entries: Entry[], values: Values): Constraint[] {
  if (!entries.length) return [];
  const { choices, places } = parts;
  const written = new Map(entries.map(({ name, spot }) => [keyOf(name), spot]));
  const [leaving, arriving] = [lanesBy(choices, "From"), lanesBy(choices, "To")];
  return places.flatMap((place) => {
    const spot = written.get(keyOf(place.name));
    if (!spot || !place.supply || isNoLane(cellAt(spot))) return [];
    const describe = (): string => `The least output of ${place.name}`;
    const least = values.number(spot, describe, ", or 0 for none");
    if (least > place.supply.quantity)
      throw values.refusal(
        spot,
        describe,
        `That is above its supply of ${formatNumber(place.supply.quantity)}. Lower it.`,
      );
    if (least <= 0) return [];
    const [out, back] = [leaving.get(place) ?? [], arriving.get(place) ?? []];
    const opening = charged.findIndex((own) => own.kind === "Fixed" && own.place === place);
    const quantity = opening < 0 ? least : 0;
    const name = `Least output of ${place.name}`;
    return {
      limit: { kind: "Constraint", name, quantity, high: quantity, spot: opening < 0 ? spot : undefined },
      place,
      role: AT_LEAST,
      items: [...out, ...back, ...(opening < 0 ? [] : [choices.count + opening])],
      values: [...out.map(() => 1), ...back.map(() => -1), ...(opening < 0 ? [] : [-least])],
    };
  });
}

/** Today's shipments, where each customer gets all its demand from the source that is named beside it. */
export function shipmentsFrom(items: Items, sources: Entry[], warnings: string[]): ItemCells | undefined {
  if (!sources.length) return undefined;
  const { choices, places, schedule } = items.parts;
  const flows = laneFlowsOf(items);
  const match = matcherOf(flows);
  const from = dimensionNamed(choices, "From")!;
  const keyFor = (...names: (string | undefined)[]): string => names.map(keyOf).join("\n");
  const written = new Map(
    sources.map((entry) => [keyFor(entry.name, sliceOf(entry, "Product"), sliceOf(entry, "Period")), entry.spot]),
  );
  const ofPlace = new Map(schedule?.isSliced ? [] : sources.map(({ name, spot }) => [keyOf(name), spot]));
  const sums: NonNullable<ItemCells["sums"]> = [];
  const faults = places.flatMap((place) =>
    (schedule?.demands.of(place) ?? [place.demand]).flatMap((demand) => {
      if (!demand?.high) return [];
      const { product, period } = demand.slice ?? {};
      const keys = [
        [product, period],
        [product, ""],
        ["", period],
        ["", ""],
      ];
      const spot =
        ofPlace.get(keyOf(place.name)) ?? keys.map((key) => written.get(keyFor(place.name, ...key))).find(Boolean);
      if (!spot) return `${demand.name} has none${demand.spot ? whereIs(demand.spot) : ""}`;
      const own = match({
        names: { From: textOf(cellAt(spot)), To: place.name, Product: product, Period: period },
        spot,
      });
      if (own.length === 1 || (own.length && !isTender(choices))) {
        sums.push({ spot: demand.spot!, flows: own.slice(0, 1) });
        return [];
      }
      const cause =
        from.names.find(cellAt(spot)) === undefined
          ? `may mean ${quoted(nearest(cellAt(spot), from.names.list))}`
          : own.length
            ? "has several bids"
            : "has no rate to it";
      return `${quoted(cellAt(spot))}${whereIs(spot)}, for ${demand.name}, ${cause}`;
    }),
  );
  const label = sources[0].label ? quoted(sources[0].label) : "The list";
  if (hasDepots(items.parts) || faults.length) {
    const cause = faults.length
      ? `${listOf(faults, 3)}. Mend that`
      : "it leaves out the way to the depots. List each lane's volume";
    warnings.push(`${label} names today's sources, but ${cause} to see the saving.`);
    return undefined;
  }
  const used = new Map(sums.map(({ spot, flows: [flow] }) => [flows.item.at(flow), spot]));
  const blank = { block: sources[0].spot.block, row: -1, column: 0 };
  return {
    name: sources[0].label,
    spot: (lane) => (lane < choices.count ? (used.get(lane) ?? blank) : undefined),
    strays: () => [],
    sums: schedule ? sums : undefined,
  };
}
