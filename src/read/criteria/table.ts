// A table with some fixed columns and any number of criteria columns, as the rules are.
import { type Block, type Cell, cellAt, isBlank, quoted, type Spot, whereIs } from "../../cells/cells";
import { keyOf, nearest } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { Refusal } from "../../core/refusal";
import type { Criterion } from "./criteria";
import { type Facet, facetNamed } from "./facets";

/** The fixed columns, each with the headings that stand for it. Those have no digits. */
export type Headings<Name extends string> = Record<Name, RegExp>;

export interface CriteriaRow<Name extends string> {
  spots: Record<Name, Spot>;
  criteria: Criterion[];
}

const HEADING_ROWS = 10;
const REMARKS = /^(notes?|comments?|remarks?|description|reason|why|owner|id|no\.?|#)$/;
const isUnwritten = (cell: Cell): boolean => isBlank(cell) || cell === 0;

/** Where each fixed column is in a row of headings, if all are. */
export function columnsIn<Name extends string>(
  row: Cell[],
  headings: Headings<Name>,
): Record<Name, number> | undefined {
  const found = {} as Record<Name, number>;
  for (const name in headings) {
    // Every row of a workbook is asked, and its codes and figures are not worth a key.
    found[name] = row.findIndex(
      (cell) => typeof cell === "string" && !/\d/.test(cell) && headings[name].test(keyOf(cell)),
    );
    if (found[name] < 0) return undefined;
  }
  return found;
}

/** The rows that hold anything. A column that is no facet would widen its rows if it were ignored, so it is refused. */
export function readCriteriaTable<Name extends string>(
  block: Block,
  what: string,
  headings: Headings<Name>,
  facets: Facet[],
): CriteriaRow<Name>[] {
  const top = block.cells.slice(0, HEADING_ROWS).findIndex((row) => columnsIn(row, headings));
  if (top < 0)
    throw new Refusal(
      `The ${what}${whereIs({ block, row: 0, column: 0 })} need a row of headings with ${listOf(Object.keys(headings))}. Include it in the range.`,
    );
  const fixed = Object.entries<number>(columnsIn(block.cells[top], headings)!);
  const rows = [...block.cells.keys()].filter((row) => row > top && !block.cells[row].every(isUnwritten));
  const columns = block.cells[top].flatMap((heading, column) => {
    if (fixed.some(([, at]) => at === column)) return [];
    const facet = isBlank(heading) ? undefined : facetNamed(facets, heading);
    if (REMARKS.test(keyOf(heading)) && !(facet && /^(id|no|#)/.test(keyOf(heading)))) return [];
    if (facet) return { facet, column };
    const used = rows.map((row) => ({ block, row, column })).find((spot) => !isUnwritten(cellAt(spot)));
    if (!used) return [];
    const names = facets.map(({ name }) => name);
    const advice = isBlank(heading) ? "Give it a heading" : `Did you mean ${quoted(nearest(heading, names))}? Use`;
    throw new Refusal(
      `The ${what} have ${quoted(cellAt(used))}${whereIs(used)} under ${quoted(heading)}, which is no column of the lanes. ${advice} one of ${listOf(names, 12, "or")}, or Note for a remark.`,
    );
  });
  return rows.map((row) => ({
    spots: Object.fromEntries(fixed.map(([name, column]) => [name, { block, row, column }])) as Record<Name, Spot>,
    criteria: columns.map(({ facet, column }) => ({ facet, spot: { block, row, column } })),
  }));
}
