// The columns that criteria can speak of.
import { type Cell, cellAt, isBlank, type Spot, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { means } from "../../cells/words";
import { lazy } from "../../core/memo";
import type { Dimension } from "../../model/dimensions";
import type { LaneFlows } from "../../model/flows";
import type { ItemCells } from "../../model/item-cells";

/** A column with a value for each of some subjects, such as the flows of a model. */
export interface Facet {
  name: string;
  /** Its distinct values, and each subject's position among them, or -1 where it has none. */
  values(): { cells: Cell[]; member: Int32Array };
  /** A subject's cell, where the column stands on a sheet. */
  spot?(subject: number): Spot | undefined;
}

export const facetOfDimension = ({ name, names, member }: Dimension): Facet => ({
  name,
  values: () => ({ cells: names.list, member: member.all() }),
});

function facetOfCells(name: string, count: number, spot: (subject: number) => Spot | undefined): Facet {
  const values = lazy(() => {
    const cells: Cell[] = [];
    const positions = new Map<string, number>();
    const member = new Int32Array(count).map((_, subject) => {
      const own = spot(subject);
      const cell = own && cellAt(own);
      if (isBlank(cell)) return -1;
      if (!positions.has(keyOf(cell))) positions.set(keyOf(cell), cells.push(cell!) - 1);
      return positions.get(keyOf(cell))!;
    });
    return { cells, member };
  });
  return { name, values, spot };
}

/** The dimensions of the flows, then the other columns of their lanes. */
export function facetsOfFlows(flows: LaneFlows, attributes: ItemCells[]): Facet[] {
  const all = [
    ...flows.dimensions.map(facetOfDimension),
    ...attributes.map(({ name, spot }) => facetOfCells(textOf(name), flows.count, (flow) => spot(flows.item.at(flow)))),
  ];
  return all.filter(({ name }, at) => name && all.findIndex((own) => keyOf(own.name) === keyOf(name)) === at);
}

const SYNONYMS: [RegExp, string][] = [
  [/^(sku|item|article)s?$/, "Product"],
  [/^(month|week)s?$/, "Period"],
];

/** The facet under a heading, in the singular or the plural, or else under a word of the same meaning. */
export function facetNamed(facets: Facet[], heading: Cell): Facet | undefined {
  const key = keyOf(heading);
  const end = /\s/.test(key) ? "" : means(key, "source") ? "From" : means(key, "destination") ? "To" : "";
  const synonym = SYNONYMS.find(([pattern]) => pattern.test(key))?.[1] ?? end;
  const spellings = [key, key.replace(/s$/, ""), key.replace(/ies$/, "y"), keyOf(synonym)];
  return spellings.map((own) => facets.find(({ name }) => keyOf(name) === own)).find(Boolean);
}
