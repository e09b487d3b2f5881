// Where one more row goes in a table of criteria.
import { type Cell, type Grid, isBlank, widthOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { columnsIn, type Headings } from "./table";

/** A row by its headings, the criteria's among them. */
export type NewRow = Record<string, Cell>;

/** Rows count from the top of the table's range. */
export interface Placement {
  headingRow: number;
  /** The headings that the table lacks, to go after its last column. */
  added: string[];
  row: number;
  cells: Cell[];
}

export function placeRow<Name extends string>(
  table: Grid,
  headings: Headings<Name>,
  row: NewRow,
): Placement | undefined {
  const headingRow = table.findIndex((own) => columnsIn(own, headings));
  if (headingRow < 0) return undefined;
  const fixed: Record<string, number> = columnsIn(table[headingRow], headings)!;
  const cells = new Array<Cell>(widthOf(table)).fill(null);
  const added: string[] = [];
  for (const [heading, cell] of Object.entries(row)) {
    const at = Object.hasOwn(fixed, heading)
      ? fixed[heading]
      : table[headingRow].findIndex((own) => keyOf(own) === keyOf(heading));
    if (at < 0) added.push(heading);
    cells[at < 0 ? cells.length : at] = cell;
  }
  return { headingRow, added, row: table.findLastIndex((own) => !own.every(isBlank)) + 1, cells };
}

/** A table of that one row. */
export const tableOfRow = (row: NewRow): Grid => [Object.keys(row), Object.values(row)];
