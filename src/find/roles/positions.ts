// Where places are: their coordinates and their regions. These are cast last, and never have a part in the plan.
import type { Names } from "../../cells/names";
import type { PlaceTable } from "../layouts/table";
import type { Casting } from "./casting";
import type { Beside } from "./places";

const HEADINGS = {
  latitude: /(^|[^\p{L}])(lat|latitud[eo]?|latitudine|breite|breitengrad|breedtegraad)($|[^\p{L}])/iu,
  longitude: /(^|[^\p{L}])(lon|lng|long|longitud[eo]?|longitudine|l(ä|ae?)nge(ngrad)?|lengtegraad)($|[^\p{L}])/iu,
};
const GROUP = /region|area|country|state|county|territory|district|segment|channel|group|gebiet|land\b|pays|manager/i;
export const AXES = ["latitude", "longitude"] as const;

export const namesAxis = (label: string, axis: (typeof AXES)[number]): boolean => HEADINGS[axis].test(label);

/** Casts each pair of coordinates, and returns the lists that have only those or the customers' regions to give. */
export function castPositions(
  besides: Beside[],
  lists: PlaceTable[],
  customers: Names,
  casting: Casting,
): PlaceTable[] {
  const others = [...new Set(besides.map(({ table }) => table))].filter(
    (table): table is PlaceTable =>
      !!table.names && table.names === table.links && lists.every(({ region }) => region !== table.region),
  );
  const cast = ({ columns }: PlaceTable): boolean => {
    const pair = AXES.map(
      (axis) =>
        casting.having(columns, axis)[0] ??
        columns.find((column) => casting.isOpen(column) && namesAxis(column.label, axis)),
    );
    if (!pair[0] || !pair[1] || pair[0] === pair[1]) return false;
    pair.forEach((column, side) => casting.give(column!, AXES[side], "Its heading says so"));
    return true;
  };
  lists.forEach(cast);
  const hasGroups = ({ names, columns }: PlaceTable): boolean =>
    names.runs === "down" &&
    2 * names.cells.filter((cell) => customers.find(cell) !== undefined).length >
      Math.max(customers.size, names.cells.length) &&
    columns.some((column) => column !== names && !column.isNumeric && GROUP.test(column.label));
  return others.filter((table) => cast(table) || hasGroups(table));
}
