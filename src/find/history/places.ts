// The coordinates that an export has beside the ends of each shipment.
import { isBlank } from "../../cells/cells";
import { capitalised } from "../../cells/phrases";
import { valueAt } from "../../cells/workbook";
import type { List } from "../reading";
import { says } from "../headings";
import { AXES } from "../roles/positions";
import type { Export } from "./columns";
import type { Sums } from "./sums";

const ENDS = ["source", "destination"] as const;

/** Each place with the coordinates that one of its lanes starts with. */
export function placesOf({ sheet, area, columns, casting }: Export, { lanes }: Sums): List[] {
  const places = new Map<string, (string | number | boolean)[]>();
  ENDS.forEach((end, side) => {
    const pair = AXES.flatMap((axis) => casting.having(columns, axis).find(({ label }) => says(label, end)) ?? []);
    for (const { names, rows } of pair.length === 2 ? lanes : []) {
      const cells = pair.map((column) => valueAt(sheet, area.top + 1 + rows[0], column.area.left) ?? "");
      if (!places.has(names[side]) && !cells.some(isBlank)) places.set(names[side], [names[side], ...cells]);
    }
  });
  const table = [["Place", ...AXES.map(capitalised)], ...places.values()];
  return places.size ? [{ title: "Summed places", table, roles: ["name", ...AXES] }] : [];
}
