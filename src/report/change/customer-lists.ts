// The user's lists of customers, with the columns that the model does not use.
import { type Block, type Cell, isBlank, textOf, widthOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { kindOf } from "../../cells/survey";
import { isWrittenPlan } from "../../cells/workbook";
import type { Place } from "../../model/parts";
import { type Cast, castOf, isGrid, linesAs } from "../../read/roles";
import type { Inquiry } from "../inquiry";

/** A list that runs down, with a customer in each of its `rows`. */
export interface CustomerList {
  block: Block;
  heading: number;
  rows: Map<number, Place>;
  /** The columns that have a role, or in a list without roles the names. */
  cast: Cast;
}

/** Without roles, the names are in the column that has the most of them, under a row of headings. */
function guessedCast({ cells }: Block, isKnown: (cell: Cell) => boolean): Cast {
  const counts = Array.from({ length: widthOf(cells) }, (_, at) => cells.filter((row) => isKnown(row[at])).length);
  const at = counts.indexOf(Math.max(...counts));
  const heading = counts[at] > 1 ? cells.findIndex((row) => isKnown(row[at])) - 1 : -1;
  return { lines: [{ role: "name", isColumn: true, at, label: "" }], heading };
}

export function customerListsOf({ study: { model }, given }: Inquiry): CustomerList[] {
  const customers = new Map(model.places.filter(({ demand }) => demand).map((place) => [keyOf(place.name), place]));
  const limits = [...customers.values()].flatMap((place) => model.schedule?.demands.of(place) ?? [place.demand!]);
  const blocks = new Set([...limits.flatMap(({ spot }) => spot?.block ?? []), ...given.ranges("places")]);
  if (model.items.choices) blocks.delete(model.objectives[0].spot(0).block);
  return [...blocks].flatMap((block) => {
    const cast = block.roles ? castOf(block) : guessedCast(block, (cell) => customers.has(keyOf(cell)));
    const [names] = linesAs(cast, "name");
    if (!names?.isColumn || cast.heading < 0 || isGrid(cast.lines)) return [];
    const rows = new Map<number, Place>();
    block.cells.forEach((cells, row) => {
      const place = row > cast.heading && customers.get(keyOf(cells[names.at]));
      if (place) rows.set(row, place);
    });
    // A list of plants may share some names with the customers.
    return 2 * new Set(rows.values()).size > customers.size ? { block, heading: cast.heading, rows, cast } : [];
  });
}

/** The columns of text, such as Region, in which no customer has two labels. */
export function customerLabelsOf(inquiry: Inquiry): { name: string; labels: Map<Place, string> }[] {
  const columns = customerListsOf(inquiry).flatMap(({ block, heading, rows, cast }) =>
    block.cells[heading].flatMap((name, column) => {
      if (isBlank(name) || isWrittenPlan(name) || cast.lines.some(({ at, role }) => at === column && role !== "zone"))
        return [];
      const labels = new Map<Place, string>();
      const cells = [...rows].flatMap(([row, place]) => {
        const cell = block.cells[row][column];
        return isBlank(cell) ? [] : { place, cell };
      });
      for (const { place, cell } of cells) labels.set(place, textOf(cell));
      const isText = 2 * cells.filter(({ cell }) => kindOf(cell) === "text").length > cells.length;
      return isText && cells.every(({ place, cell }) => keyOf(cell) === keyOf(labels.get(place)))
        ? { name: textOf(name), labels }
        : [];
    }),
  );
  return columns.filter(({ name }, at) => columns.findIndex((own) => keyOf(own.name) === keyOf(name)) === at);
}
