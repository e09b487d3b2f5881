// Gives one model its products and periods, its stock and its cost of going short.
import { isBlank, quoted, textOf } from "../../cells/cells";
import { hasRepeats, Names } from "../../cells/names";
import { isShortageLabel, sliceIn, type SliceName, stockRoleOf } from "../../cells/slices";
import { isTotalLabel } from "../../cells/words";
import { cellOn } from "../../formulas/references";
import type { Setup } from "../../read/setup";
import { EVIDENCE, nameOf } from "../roles/casting";
import { type Beside, bidFor, quantityBids } from "../roles/places";
import { castSlices, sliceOfColumn } from "../roles/slices";
import type { Column, PlaceTable, Table } from "../layouts/table";
import type { Scope } from "./awards";

const STOCK_TITLE = /stock|inventor|storage|lager/i;
const STOCK_NOUNS = {
  "holding cost": "the cost of holding a unit for a period",
  "stock capacity": "the room for stock",
  "opening stock": "the stock at the start",
};
/** A number with a label of its own stands in a block of at most this many rows. */
const FEW_ROWS = 40;

const hasPeriods = ({ table, across }: Beside): boolean =>
  across?.name === "Period" ||
  (!!table.names &&
    hasRepeats(table.names.cells) &&
    table.columns.some((column) => sliceOfColumn(column) === "Period"));

/**
 * Stock counts where there are periods, and a holding cost or a title shows that it is meant. This comes before the
 * quantities, as the "Capacity" of a list of stock is no supply.
 */
export function castStock({ besides, places, casting }: Scope): void {
  if (!besides.some(hasPeriods)) return;
  const tables = new Set(besides.flatMap(({ table }) => (table.names ? table : [])));
  for (const table of tables) {
    const own = besides.filter((beside) => beside.table === table && !beside.across && beside.column.isNumeric);
    const isCharged = own.some(({ column }) => stockRoleOf(column.label) === "holding cost");
    const hasOtherSupply = quantityBids(
      besides.filter((beside) => beside.table !== table),
      places.sources,
      0,
    ).some(({ weight }) => weight >= EVIDENCE.likely);
    const isTitled = [table.title, table.region.sheet.name].some((title) => STOCK_TITLE.test(title)) && hasOtherSupply;
    if (!isCharged && !isTitled) continue;
    // In a list of depots or customers, a bare "Capacity" has its usual meaning.
    const isOfStock =
      isTitled ||
      (hasOtherSupply &&
        (/^(place|location|site)$/i.test(table.names!.label) ||
          own.some((beside) => bidFor(beside, places.sources, 1, "", 1).length)));
    for (const isBare of isOfStock ? [false, true] : [false]) {
      for (const { column } of own) {
        const role = stockRoleOf(column.label, isBare);
        if (!role || !casting.isOpen(column) || casting.having(table.columns, role).length) continue;
        casting.give(column, role, "Its heading says so");
        casting.notes.push(`${nameOf(column)} is counted as ${STOCK_NOUNS[role]}.`);
      }
    }
  }
}

/** A column of shortage costs beside the customers. */
export function castShortage({ besides, places, casting }: Scope): void {
  if (
    casting.having(
      besides.map(({ column }) => column),
      "shortage cost",
    ).length
  )
    return;
  const bids = besides
    .filter(
      ({ table, column }) =>
        table.names && table.names === table.links && isShortageLabel(column.label) && casting.isOpen(column),
    )
    .flatMap((beside) =>
      bidFor(
        beside,
        places.destinations.size ? places.destinations : places.all,
        EVIDENCE.named,
        "Its heading says so",
        1,
      ),
    );
  const best = casting.settle(bids, "shortage cost");
  if (best) casting.notes.push(`${nameOf(best.column)} is counted as the cost of each unit not delivered.`);
}

/** Gives the columns of products and periods their roles, and returns all their names. */
export function castAllSlices({ stages, casting }: Scope, lists: PlaceTable[]): Record<SliceName, Names> {
  const tables = [...stages, ...lists];
  const namesOf = (name: SliceName): Names => {
    const role = name === "Product" ? "product" : "period";
    const cells = tables.flatMap(({ columns }) => [
      ...casting.having(columns, role).flatMap((column) => [...new Set(column.cells)]),
      ...casting.having(columns, `supply by ${role}`, `demand by ${role}`).map(({ heading }) => heading),
    ]);
    return new Names(cells.flatMap((cell) => sliceIn(cell, name) ?? []));
  };
  const holdsQuantities = ({ columns }: Table): boolean =>
    casting.having(columns, "supply", "demand", "supply by period", "demand by period").length > 0;
  const sides = lists.filter(holdsQuantities);
  for (const list of sides) castSlices(list, casting);
  const bothNameProducts =
    sides.length > 1 && sides.every(({ columns }) => columns.some((column) => sliceOfColumn(column) === "Product"));
  const known = (["Product", "Period"] as const).filter(
    (name) => namesOf(name).size || (name === "Product" && bothNameProducts),
  );
  for (const table of tables) castSlices(table, casting, known);
  return { Product: namesOf("Product"), Period: namesOf("Period") };
}

/** A shortage cost apart from the customers: one number beside its label, or a list of products. */
export function shortageOption({ search, casting }: Scope, lists: PlaceTable[], products: Names): Setup["options"] {
  if (lists.some(({ columns }) => casting.having(columns, "shortage cost").length)) return [];
  const found = search.regions.flatMap(({ rows, area }) =>
    rows.count > FEW_ROWS
      ? []
      : rows.texts.flatMap((texts, row) =>
          texts
            .filter((at) => isShortageLabel(rows.cell(row, at)))
            .flatMap((at) => {
              const label = quoted(rows.cell(row, at));
              if (rows.kind(row, at + 1) === "number")
                return { label, area: cellOn(area.sheet, area.top + row, area.left + at + 1) };
              const isOfProducts = at > 0 && products.find(rows.cell(row + 1, 0)) !== undefined;
              const roles = [
                [textOf(rows.cell(row, 0)), "name"],
                [textOf(rows.cell(row, at)), "shortage cost"],
              ] as [string, string][];
              return isOfProducts ? { label, area: { ...area, top: area.top + row }, roles } : [];
            }),
        ),
  );
  if (found.length !== 1) return [];
  const [{ label, ...input }] = found;
  if (search.chosen({ area: input.area, runs: "down" } as Column) === "unused") return [];
  casting.notes.push(
    `${nameOf({ area: input.area, label: "" } as Column)}, ${label}, is counted as the cost of each unit not delivered.`,
  );
  return [["shortage", input]];
}

/** A Total beside months or products is no part of the model, but one that disagrees with them shows a mistake. */
export function doubtTotals({ besides, casting }: Scope): void {
  for (const { table, across, keys } of besides) {
    if (!across || across.total || casting.isOpen(across.columns[0])) continue;
    const total = table.columns.find(
      (column) => column.isNumeric && isTotalLabel(column.heading) && casting.isOpen(column),
    );
    const row =
      total?.cells.findIndex(
        (cell, at) => !isBlank(cell) && Math.abs(Number(cell) - across.totals[at]) > 0.01 * Math.abs(Number(cell)),
      ) ?? -1;
    if (row < 0) continue;
    if (casting.roleOf(across.columns[0]) === "supply by product")
      casting.give(total!, "supply", "It is less than its products, and so caps them");
    else
      casting.prefaces.push(
        `${nameOf(total!)} has ${quoted(total!.cells[row])} for ${textOf(keys[row])}, but its parts add up to ${across.totals[row]}. The parts are used.`,
      );
  }
}
