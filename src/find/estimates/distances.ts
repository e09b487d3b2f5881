// How far places are apart: by a table of distances, or as the crow flies.
import { addressOf, type Cell, isBlank } from "../../cells/cells";
import { keyOf, Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { lazy } from "../../core/memo";
import type { Position } from "../../model/parts";
import { degreesIn } from "../../read/positions";
import { hasPer, says } from "../headings";
import type { Search } from "../models/search";
import { AXES, namesAxis } from "../roles/positions";
import { type Column, columnsOf, headingLine, type LaneTable } from "../layouts/table";

const EARTH_KM = 6371;

export interface Distances {
  /** Where they come from, to follow "fit to". */
  label: string;
  between(from: Cell, to: Cell): number | undefined;
}

/** A list of places with their latitudes and longitudes. */
export interface Located {
  columns: Column[];
  names: Column[];
  positions: (Position | undefined)[];
}

export function kmBetween(a: Position, b: Position): number {
  const [up, across] = AXES.map((axis) => Math.sin(((a[axis] - b[axis]) * Math.PI) / 360) ** 2);
  const [first, second] = [a, b].map(({ latitude }) => Math.cos((latitude * Math.PI) / 180));
  return 2 * EARTH_KM * Math.asin(Math.min(1, Math.sqrt(up + first * second * across)));
}

export function locatedIn({ regions, chosen }: Search): Located[] {
  return regions.flatMap((region) => {
    const { rows } = region;
    const heading = headingLine(rows);
    const labels = (rows.texts[heading] ?? []).map((at) => String(rows.cell(heading, at)));
    if (!AXES.every((axis) => labels.filter((label) => namesAxis(label, axis)).length === 1)) return [];
    const columns = columnsOf(
      region,
      true,
      heading,
      rows.where((row) => row > heading),
    );
    const [north, east] = AXES.map(
      (axis) =>
        columns.find((own) => !chosen(own) && namesAxis(own.label, axis)) ??
        columns.find((own) => chosen(own) === axis),
    );
    if (!north || !east) return [];
    const positions = north.cells.map((cell, row) => {
      const [latitude, longitude] = [degreesIn(cell, "latitude"), degreesIn(east.cells[row], "longitude")];
      return Number.isNaN(latitude + longitude) || !(latitude || longitude) ? undefined : { latitude, longitude };
    });
    const names = columns.filter((own, at) => own !== north && own !== east && (!own.isNumeric || at === 0));
    return { columns, names: names.toSorted((a, b) => Number(a.isNumeric) - Number(b.isNumeric)), positions };
  });
}

function asTheCrowFlies(lists: Located[]): Distances {
  const known = new Map<string, Position>();
  // A place's own name outranks the same word as another's town.
  for (const rank of [0, 1, 2])
    for (const { names, positions } of lists)
      names[rank]?.cells.forEach((name, row) => {
        if (positions[row] && !isBlank(name) && !known.has(keyOf(name))) known.set(keyOf(name), positions[row]);
      });
  return {
    label: "km in a straight line",
    between(from, to) {
      const [a, b] = [known.get(keyOf(from)), known.get(keyOf(to))];
      return a && b && kmBetween(a, b);
    },
  };
}

function listedIn({ ends, isDirected }: LaneTable, { cells, area }: Column): Distances {
  const places = new Names();
  const placesOf = ends.map(({ names }) => names.list.map((name) => places.add(name)));
  const pairOf = (from = NaN, to = NaN): number => from * places.size + to;
  const known = lazy(() => {
    const distances = new Map<number, number>();
    cells.forEach((cell, lane) => {
      const [from, to] = ends.map(({ member }, side) => placesOf[side][member[lane]]);
      const distance = roughNumber(cell);
      if (!(distance > 0) || from === undefined || to === undefined) return;
      distances.set(pairOf(from, to), distance);
      if (!isDirected && !distances.has(pairOf(to, from))) distances.set(pairOf(to, from), distance);
    });
    return distances;
  });
  return {
    label: `the distances in ${addressOf(area)}`,
    between: (from, to) => known().get(pairOf(places.find(from), places.find(to))),
  };
}

/** Every source of distances, the measured ones first. */
export function distancesIn(search: Search): Distances[] {
  const isDistance = (table: LaneTable, { label, isNumeric }: Column): boolean => {
    const words = label || (table.isGrid ? table.area.sheet : "");
    return isNumeric && says(words, "distance") && !says(words, "money") && !hasPer(words);
  };
  const listed = search
    .laneTables()
    .flatMap((table) => table.columns.filter((own) => isDistance(table, own)).map((own) => listedIn(table, own)));
  const located = locatedIn(search);
  return located.length ? [...listed, asTheCrowFlies(located)] : listed;
}
