// Gives the lanes of one model their costs, limits and shipments, from their own table and from others of the same lanes.
import { overlap } from "../../cells/cells";
import type { Names } from "../../cells/names";
import type { SliceName } from "../../cells/slices";
import { means } from "../../cells/words";
import { AMOUNTS, says, unitIn } from "../headings";
import { EVIDENCE, nameOf } from "../roles/casting";
import { addendsOf, castCost, rangesReadBy } from "../roles/costs";
import { boundRole, castMeasures, flowEvidence, type QuantityOf, shipmentsWeight } from "../roles/lanes";
import type { Beside } from "../roles/places";
import { areAlike, type Column, type LaneTable, type PlaceTable } from "../layouts/table";
import { castRatesAcross } from "../roles/slices";
import type { Scope } from "./awards";
import { haveSameLanes, type Search, turned } from "./search";

/** Each stage's cost, where there is no question about it. */
export function castCosts(
  { search, stages, casting }: Scope,
  demand: Column | undefined,
  quantityOf: QuantityOf,
  slices: Record<SliceName, Names>,
): (Column | undefined)[] {
  return stages.map((stage) => {
    stage.keys.forEach((key) => casting.give(key, "name", ""));
    if (castRatesAcross(stage, casting, slices)) return undefined;
    // Volumes under a heading that we do not know would otherwise be taken for one more rate.
    const isFlows = (column: Column): boolean =>
      !stage.isGrid &&
      column.isNumeric &&
      !casting.chosen(column) &&
      !says(column.label, "money") &&
      flowEvidence(stage, column, quantityOf) >= EVIDENCE.likely;
    const rest = stage.columns.filter((column) => !isFlows(column));
    const columns = rest.length === stage.keys.length ? stage.columns : rest;
    castCost(search.workbook, { ...stage, columns }, casting, demand && unitIn(demand.label, AMOUNTS));
    return casting.having(stage.columns, "cost").at(0);
  });
}

/** Whether the rates have a place's cost in them already: their title says so, or their formulas or their sum add it. */
export function includes(search: Search, stage: LaneTable, cost: Column | undefined, { column }: Beside): boolean {
  if (!cost) return false;
  const read = rangesReadBy(search.workbook, cost);
  const addends =
    cost.runs === "down"
      ? addendsOf(
          cost,
          stage.columns.filter(({ isNumeric }) => isNumeric),
        )
      : undefined;
  if (
    read.some((area) => overlap(area, column.area)) ||
    addends?.some((own) => own === column || says(own.label, "making"))
  )
    return true;
  return (
    !read.length &&
    !addends &&
    (means(cost.label, "landed") ||
      says(cost.label, "making") ||
      (says(cost.label, "total") && /cost/i.test(cost.label)))
  );
}

function castShipments(scope: Scope, others: LaneTable[], quantityOf: QuantityOf): void {
  const { stages, casting } = scope;
  const found = stages.map((stage) => {
    const tables = [stage, ...others.filter((other) => haveSameLanes(other, stage))];
    const [chosen] = casting.having(
      tables.flatMap(({ columns }) => columns),
      "shipments",
    );
    const bids = tables.flatMap((table) =>
      table.columns
        .filter((column) => column.isNumeric && casting.isOpen(column) && !table.keys.includes(column))
        .map((column) => ({ column, weight: shipmentsWeight(table, column, quantityOf) })),
    );
    return chosen ?? bids.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight)[0]?.column;
  });
  const isToday = ({ label }: Column): boolean => says(label, "past", "present");
  const hasSources =
    casting.having(
      scope.besides.map(({ column }) => column),
      "today's source",
    ).length > 0;
  for (const column of found.every(Boolean) && !(hasSources && !found.some(isToday)) ? found : []) {
    if (!casting.isOpen(column)) continue;
    casting.give(column, "shipments", "Its heading and its sums are those of volumes");
    if (column.runs === "both" || !stages.some(({ columns }) => columns.includes(column)))
      casting.notes.push(`${nameOf(column)} is read as today's shipments.`);
  }
}

/** The other tables that have a stage's lanes, turned its way. */
export function tablesAlike({ search, stages, rivals }: Scope, lists: PlaceTable[]): LaneTable[] {
  const isFree = (table: LaneTable): boolean =>
    !table.ownSides &&
    [...stages, ...rivals].every(({ region }) => !overlap(region.area, table.region.area)) &&
    (table.isGrid || lists.every(({ region }) => region !== table.region));
  return search.laneTables().flatMap((table) => {
    const stage = isFree(table) && stages.find((own) => haveSameLanes(own, table));
    return !stage ? [] : areAlike(table.ends[0].names, stage.ends[0].names) ? table : turned(table);
  });
}

/** The lanes' limits, fixed costs, other objectives and shipments. */
export function castLaneExtras(scope: Scope, others: LaneTable[], quantityOf: QuantityOf): void {
  const { search, stages, casting } = scope;
  const open = [...stages, ...others].flatMap(({ columns, keys }) =>
    columns.filter((column) => column.isNumeric && !keys.includes(column)),
  );
  for (const column of open) {
    const role = casting.isOpen(column) && boundRole(column);
    const isRival = (other: Column): boolean =>
      stages.length === 1 || stages.some(({ columns }) => columns.includes(other) && columns.includes(column));
    // "Capacity" in a grid's corner may head its margin.
    const isOfLanes =
      column.runs !== "both" ||
      /lane|route|max|min|fixed/i.test(column.label) ||
      others.some((own) => own.columns[0] === column && own.title === column.label);
    if (!role || !isOfLanes || casting.having(open, role).some(isRival)) continue;
    casting.give(column, role, "Its heading says so");
    if (role === "lane fixed cost")
      casting.notes.push(`${nameOf(column)} is counted as the cost of using a lane at all.`);
  }
  const isNear = (column: Column): boolean =>
    stages[0].columns.includes(column) || (column.runs === "both" && column.area.sheet === stages[0].area.sheet);
  if (stages.length === 1) castMeasures(open.filter(isNear), casting, search.steering.weighs);
  castShipments(scope, others, quantityOf);
}
