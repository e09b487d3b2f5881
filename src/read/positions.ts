import { type Cell, cellAt, whereIs } from "../cells/cells";
import { keyOf } from "../cells/names";
import { listOf } from "../cells/phrases";
import type { Place, Position } from "../model/parts";
import type { Entry, PlaceColumns } from "./layout";

const AXES = {
  latitude: { most: 90, signs: "NS" },
  longitude: { most: 180, signs: "EW" },
};
const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const DEGREES = new RegExp(`^([-+−]?)${PART}(?:°(?:${PART}['′](?:${PART}(?:"|″|''))?)?)?([NSEW]?)$`);

/** 53.8, "53,8", "1.55 W" or "53°48′N". `NaN` for anything else, or beyond the poles or the date line. */
export function degreesIn(cell: Cell, axis: keyof Position): number {
  const { most, signs } = AXES[axis];
  let degrees = typeof cell === "number" ? cell : NaN;
  const match = typeof cell === "string" && DEGREES.exec(cell.replace(/\s/g, "").toUpperCase());
  if (match && signs.includes(match[5])) {
    const size = [1, 60, 3600].reduce((sum, per, at) => sum + Number(match[at + 2]?.replace(",", ".") ?? 0) / per, 0);
    degrees = /[-−]/.test(match[1]) || match[5] === signs[1] ? -size : size;
  }
  return Math.abs(degrees) <= most ? degrees : NaN;
}

function byName(entries: Entry[] = []): Map<string, Entry[]> {
  const found = new Map<string, Entry[]>();
  for (const entry of entries) found.set(keyOf(entry.name), [...(found.get(keyOf(entry.name)) ?? []), entry]);
  return found;
}

/** Gives places their positions, and returns a note on any that cannot be read. It never refuses. */
export function takePositions(columns: PlaceColumns, places: Place[]): string[] {
  if (!columns.latitude && !columns.longitude) return [];
  const lists = { latitude: byName(columns.latitude), longitude: byName(columns.longitude) };
  const faults: string[] = [];
  for (const place of places) {
    const own = (place.supply ?? place.demand)?.spot?.block;
    const [latitude, longitude] = (["latitude", "longitude"] as const).map((axis) => {
      const entries = lists[axis].get(keyOf(place.name)) ?? [];
      // A plant and a customer may share a name, each in its own list.
      const spot = (entries.find((entry) => entry.spot.block === own) ?? entries[0])?.spot;
      return { spot, degrees: spot ? degreesIn(cellAt(spot), axis) : NaN };
    });
    const bad = [latitude, longitude].find(({ degrees }) => Number.isNaN(degrees));
    // A lookup that finds nothing gives 0, 0, which is out at sea.
    if (!bad && (latitude.degrees || longitude.degrees))
      place.position = { latitude: latitude.degrees, longitude: longitude.degrees };
    else if (latitude.spot ?? longitude.spot)
      faults.push(`${place.name}${whereIs(bad?.spot ?? latitude.spot ?? longitude.spot)}`);
  }
  return faults.length
    ? [
        `Left off the map: ${listOf(faults, 3)}. Type a latitude from -90 to 90 and a longitude from -180 to 180, in degrees.`,
      ]
    : [];
}
