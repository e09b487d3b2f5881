// Products, periods and carriers: as columns that tell a table's rows apart, and as headings across its top.
import { type Cell, isBlank, quoted, textOf } from "../../cells/cells";
import { hasRepeats, keyOf, Names } from "../../cells/names";
import { countDistinct } from "../../cells/repeats";
import { listOf } from "../../cells/phrases";
import { isDateHeading, isPeriodName, sliceHeadedBy, sliceIn, type SliceName } from "../../cells/slices";
import { isNoLane } from "../../cells/values";
import { isTotalLabel, means } from "../../cells/words";
import { tidy } from "../../core/numbers";
import type { Role } from "../../read/roles";
import { says, saysFigures } from "../headings";
import type { Answer } from "../reading";
import { type Column, type LaneTable, numbersOf, type PlaceTable, type Table } from "../layouts/table";
import { answerForAll, type Casting, nameOf } from "./casting";

export const SPLIT_ROLES = ["product", "period", "carrier"] as const;
export const RATES_ACROSS = ["bid", "cost by product", "cost by period"] as const;

/** Columns whose headings are products or periods, and which together are one quantity. */
export interface Across {
  name: SliceName;
  columns: Column[];
  /** What stands over them. */
  label: string;
  /** By row, their sum. */
  totals: number[];
  /** A column beside them that is that sum. */
  total?: Column;
}

const MOST_DATES = 120;
/** Text under such a heading tells versions of a rate apart, of which only one applies. */
const VERSIONS =
  /band|break|tier|scenario|version|status|valid|year|size|weight|currency|unit|note|comment|remark|date|source|sheet|file/i;

/** A column that numbers shipments or orders makes a list their history, in which rows repeat for another reason. */
const isHistory = ({ columns }: Table): boolean =>
  columns.some(({ label }) => /\b(shipment|order|invoice)\b(?! (qty|quantity|size|cost))/i.test(label));

/** The dimension that a column holds. Dates are periods only where each comes round for most places. */
export function sliceOfColumn({ heading, cells }: Column): SliceName | undefined {
  const named = sliceHeadedBy(heading);
  if (named || !isDateHeading(heading)) return named;
  const { size } = new Set(cells);
  return size > 1 && size <= MOST_DATES && 2 * size <= cells.length ? "Period" : undefined;
}

const sliceColumn = ({ columns }: Table, name: SliceName): Column[] =>
  columns.filter((column) => sliceOfColumn(column) === name && !column.cells.every(isBlank));

export const hasSliceColumn = (table: Table): boolean => table.columns.some(sliceOfColumn);

/** The products that any of these tables has in a column. */
export const productsIn = (tables: Table[]): Names =>
  new Names(
    tables
      .flatMap((table) => sliceColumn(table, "Product"))
      .flatMap(({ cells }) => [...new Set(cells)].filter((cell) => !isBlank(cell))),
  );

const isPlainName = (heading: Cell): boolean =>
  typeof heading === "string" &&
  !isBlank(heading) &&
  !saysFigures(heading) &&
  !says(heading, "period", "extra", "surcharge") &&
  !/^\p{L}\d$|\d\s*[-–+]|[<>≤≥]/u.test(heading);

const labelOver = (table: Table, [{ label, heading }]: Column[]): string =>
  [label.replace(textOf(heading), "").trim(), table.title, table.region.sheet.name].find(saysFigures) ?? "";

function groupOf(table: PlaceTable, name: SliceName, columns: Column[]): Across {
  const numbers = columns.map(numbersOf);
  const totals = columns[0].cells.map((_, row) => tidy(numbers.reduce((total, own) => total + own[row], 0)));
  const isSum = (column: Column): boolean =>
    numbersOf(column).every(
      (own, row) => Math.abs(own - totals[row]) <= 0.51 * columns.length && Math.abs(own - totals[row]) <= 0.01 * own,
    );
  const total = table.columns.find((column) => column.isNumeric && !columns.includes(column) && isSum(column));
  return { name, columns, label: labelOver(table, columns), totals, total };
}

/**
 * The months or products across a list of places. Words that nothing else knows as products count where a column
 * adds them up, or where the title names a quantity that no heading does.
 */
export function acrossIn(table: PlaceTable, products: Names, places: Names): Across[] {
  const open = table.columns.filter(
    (column) => column.isNumeric && column !== table.names && places.find(column.heading) === undefined,
  );
  const months = open.filter(({ heading }) => isPeriodName(heading));
  if (months.length > 1) {
    // Months may come twice, under Demand and under Price.
    const starts = [...months.keys()].filter((at) => keyOf(months[at].heading) === keyOf(months[0].heading));
    const groups = starts.map((start, at) => groupOf(table, "Period", months.slice(start, starts[at + 1])));
    return new Set(groups.map(({ label }) => label)).size === groups.length
      ? groups
      : [groupOf(table, "Period", months)];
  }
  const known = open.filter(({ heading }) => products.find(heading) !== undefined);
  const unknown = open.filter((column) => isPlainName(column.heading) || known.includes(column));
  if (unknown.length < 2) return [];
  const group = groupOf(table, "Product", unknown);
  const isTitled =
    says(group.label, "demand", "supply", "capacity", "orders") &&
    open.every((own) => unknown.includes(own) || isTotalLabel(own.heading));
  if (group.total || isTitled) return [group];
  return known.length > 1 ? [groupOf(table, "Product", known)] : [];
}

/** A column of keys, or the positions of its names. */
type Keys = Cell[] | Int32Array;

const distinct = (keys: Keys[]): number =>
  countDistinct(keys.map((own) => (Array.isArray(own) ? new Int32Array(own.map(new Names().adder())) : own)));

const keysOf = (table: LaneTable | PlaceTable): Keys[] =>
  "ends" in table ? table.ends.map(({ member }) => member) : [table.names.cells];

/** Gives a role to each column of products or periods that tells a table's rows apart, or that is among those `known`. */
export function castSlices(table: LaneTable | PlaceTable, casting: Casting, known: SliceName[] = []): void {
  if ("isGrid" in table && table.isGrid) return;
  const candidates = (["Product", "Period"] as const).flatMap((name) => {
    const role = name.toLowerCase() as Role;
    const own = casting.having(table.columns, role).length
      ? []
      : sliceColumn(table, name).filter((column) => casting.isOpen(column));
    // Of a code and a name, or a month and a quarter, the one that tells most apart.
    const size = ({ cells }: Column): number => new Set(cells).size;
    return own
      .sort((a, b) => size(b) - size(a) || Number(says(a.label, "fact")) - Number(says(b.label, "fact")))
      .slice(0, 1)
      .map((column) => ({ name, role, column }));
  });
  if (!candidates.length || isHistory(table)) return;
  const keys = keysOf(table);
  const count = distinct(keys);
  for (const { name, role, column } of candidates) {
    if (
      isDateHeading(column.heading) &&
      distinct([...keys, ...candidates.map((own) => own.column.cells)]) < column.cells.length
    )
      continue;
    if (known.includes(name) || distinct([...keys, column.cells]) > count)
      casting.give(column, role, `It names the ${role} of each row`);
  }
}

/** Where a lane still has several rows, a column of carriers makes them bids. Another column of names does, with a word. */
export function castCarriers(table: LaneTable, casting: Casting): void {
  if (table.isGrid || casting.having(table.columns, "carrier").length) return;
  const keys = [...keysOf(table), ...casting.having(table.columns, "product", "period").map(({ cells }) => cells)];
  const open = table.columns.filter(
    (column) => !column.isNumeric && !table.keys.includes(column) && casting.isOpen(column),
  );
  const [count, rows] = [open.length ? distinct(keys) : Infinity, keys[0].length];
  if (count >= rows || isHistory(table)) return;
  const isNamed = ({ label }: Column): boolean => means(label, "carrier");
  const column = open
    .filter(
      (own) =>
        isNamed(own) ||
        (own.label &&
          !VERSIONS.test(own.label) &&
          !says(own.label, "fact", "period") &&
          hasRepeats(own.cells) &&
          !own.cells.some((cell) => /\d/.test(textOf(cell)))),
    )
    .sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)))
    .find((own) => (isNamed(own) ? distinct([...keys, own.cells]) > count : distinct([...keys, own.cells]) === rows));
  if (!column) return;
  casting.give(column, "carrier", "It tells the bids for a lane apart");
  if (!isNamed(column))
    casting.prefaces.push(`The rows of a lane differ in ${nameOf(column)}, and are read as rival bids.`);
}

export const asBids = (columns: Column[]): Answer => answerForAll(columns, "bid", "Each is a carrier's bid");

/** A column of rates for each carrier, product or period. Returns whether the list has such columns. */
export function castRatesAcross(table: LaneTable, casting: Casting, slices: Record<SliceName, Names>): boolean {
  if (table.isGrid || casting.having(table.columns, "cost").length) return false;
  if (casting.having(table.columns, ...RATES_ACROSS).length) return true;
  const open = table.columns.filter(
    (column) => column.isNumeric && casting.isOpen(column) && !table.keys.includes(column),
  );
  const among = (name: SliceName): Column[] =>
    open.filter(({ heading }) => slices[name].find(sliceIn(heading, name) ?? null) !== undefined);
  const names = open.filter(({ heading }) => isPlainName(heading));
  const isUneven = names[0]?.cells.some((_, row) => new Set(names.map(({ cells }) => isNoLane(cells[row]))).size > 1);
  const isTender =
    isUneven ||
    [table.title, table.area.sheet, names[0]?.label].some((text) =>
      /tender|bid|quot|carrier|haulier|rf[qp]/i.test(text),
    );
  const groups: [Role, Column[]][] = [
    ["cost by product", among("Product")],
    ["cost by period", among("Period")],
    ["bid", isTender ? names : []],
  ];
  const [role, columns] = groups.find(([, own]) => own.length > 1) ?? [];
  if (!role || !columns) return false;
  // A column of its own for the rate comes first, unless it only picks the lowest of these.
  const numbers = columns.map(numbersOf);
  const isLowest = (column: Column): boolean =>
    numbersOf(column).every((own, row) => !own || own === Math.min(...numbers.map((rates) => rates[row] || Infinity)));
  if (
    open.some(
      (column) =>
        !columns.includes(column) &&
        says(column.label, "money") &&
        !says(column.label, "past", "present", "fact", "share") &&
        !isLowest(column),
    )
  )
    return false;
  for (const column of columns)
    casting.give(column, role, `Its heading is the name of a ${role === "bid" ? "carrier" : role.split(" ")[2]}`);
  if (role === "bid")
    casting.prefaces.push(
      `${listOf(
        columns.map(({ heading }) => quoted(heading)),
        4,
      )} are read as carriers' bids.`,
    );
  return true;
}
