import type { Table } from "../cells/cells";
import { unevenlyScaled } from "../core/refusal";
import type { Model } from "../model/model";
import type { CostView, PlanStudy } from "../study/plan-study";
import { NO_LIMIT } from "./no-limit";

export type Row = Table[number];

/** A row for each of `listed`: its names, then `cells`. */
export function itemTable(
  { items }: Model,
  listed: Int32Array,
  headings: string[],
  cells: (item: number, at: number) => Row,
): Table {
  const table: Table = [[...items.headings, ...headings]];
  for (let at = 0; at < listed.length; at++) {
    const [names, own] = [items.cells(listed[at]), cells(listed[at], at)];
    // At its full length from the start, as joining lists takes twice as long.
    const row: Row = new Array(names.length + own.length);
    for (let i = 0; i < row.length; i++) row[i] = i < names.length ? names[i] : own[i - names.length];
    table.push(row);
  }
  return table;
}

/** An item table with the rows of each cost view in turn. */
export function viewTable(
  study: PlanStudy,
  listed: Int32Array,
  headings: string[],
  rowsOf: (view: CostView, position: number) => (item: number, at: number) => Row,
): Table {
  const [first, ...others] = study.views().map((view, position) => {
    const cells = rowsOf(view, position);
    const labelled = view.label.length ? (item: number, at: number): Row => [...view.label, ...cells(item, at)] : cells;
    return itemTable(study.model, listed, [...study.viewHeadings, ...headings], labelled);
  });
  return first.concat(...others.map((table) => table.slice(1)));
}

/** The one place where numbers become cells: Excel would show an infinity as 0. */
export function toCells(table: Table): Table {
  for (const row of table) {
    for (let at = 0; at < row.length; at++) {
      const cell = row[at];
      if (typeof cell !== "number") continue;
      if (Number.isNaN(cell)) throw unevenlyScaled();
      if (cell === 0 || !Number.isFinite(cell)) row[at] = Math.sign(cell) * NO_LIMIT + 0;
    }
  }
  return table;
}

/** A range of a minimised cost, in the objective's own sign. */
export const signedRange = (sign: number, lowest: number, highest: number): [number, number] =>
  sign > 0 ? [lowest, highest] : [-highest, -lowest];
