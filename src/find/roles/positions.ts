// The latitudes and longitudes beside places. They are cast last, and never have a part in the plan.
import type { PlaceTable } from "../layouts/table";
import type { Casting } from "./casting";
import type { Beside } from "./places";

const HEADINGS = {
  latitude: /(^|[^\p{L}])(lat|latitud[eo]?|latitudine|breite|breitengrad|breedtegraad)($|[^\p{L}])/iu,
  longitude: /(^|[^\p{L}])(lon|lng|long|longitud[eo]?|longitudine|l(ä|ae?)nge(ngrad)?|lengtegraad)($|[^\p{L}])/iu,
};
const AXES = ["latitude", "longitude"] as const;

/** Casts each pair of such columns, and returns the lists that hold nothing else for the model. */
export function castPositions(besides: Beside[], lists: PlaceTable[], casting: Casting): PlaceTable[] {
  const others = [...new Set(besides.map(({ table }) => table))].filter(
    (table): table is PlaceTable =>
      !!table.names && table.names === table.links && lists.every(({ region }) => region !== table.region),
  );
  const cast = ({ columns }: PlaceTable): boolean => {
    const pair = AXES.map(
      (axis) =>
        casting.having(columns, axis)[0] ??
        columns.find((column) => casting.isOpen(column) && HEADINGS[axis].test(column.label)),
    );
    if (!pair[0] || !pair[1] || pair[0] === pair[1]) return false;
    pair.forEach((column, side) => casting.give(column!, AXES[side], "Its heading says so"));
    return true;
  };
  lists.forEach(cast);
  return others.filter(cast);
}
