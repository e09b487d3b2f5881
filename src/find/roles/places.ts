// The roles of the numbers that stand beside places.
import { type Area, type Cell, isBlank, overlap, quoted } from "../../cells/cells";
import { hasRepeats, keyOf, Names } from "../../cells/names";
import { roughNumber } from "../../cells/number-text";
import { kindOf } from "../../cells/survey";
import { means, placeCostOf } from "../../cells/words";
import type { Role } from "../../read/roles";
import { QUANTITY, says, saysFigures } from "../headings";
import { isNumber } from "../regions/gaps";
import type { Column, LaneTable, PlaceTable, Table } from "../layouts/table";
import { type Bid, type Casting, EVIDENCE, UNKNOWN } from "./casting";
import { type Across, hasSliceColumn, sliceOfColumn } from "./slices";

/** A column with a cell for each place: in a list of places, or in a lane list with one figure for all of a place's lanes. */
export interface Beside {
  table: Table & Partial<Pick<PlaceTable, "names" | "links">>;
  column: Column;
  keys: Cell[];
  /** Where it is one of several columns under products or periods. The first of them bids for all. */
  across?: Across;
}

export interface PlaceBid extends Bid, Beside {
  /** The places that it has a number for, and those numbers. */
  filled: Map<string, number>;
}

export const besidePlaces = (table: PlaceTable, groups: Across[]): Beside[] =>
  table.columns
    .filter((column) => column !== table.names && column !== table.links)
    .map((column) => ({
      table,
      column,
      keys: table.links.cells,
      across: groups.find(({ columns }) => columns.includes(column)),
    }));

/** The columns of a lane list that follow one of its ends. */
export function besideEnds(table: LaneTable): Beside[] {
  return table.ends.flatMap(({ names, member }) => {
    const follows = ({ cells, isNumeric, runs }: Column): boolean => {
      const known: Cell[] = [];
      return (
        isNumeric && runs === "down" && cells.every((cell, lane) => !cell || (known[member[lane]] ??= cell) === cell)
      );
    };
    const columns = table.columns.filter((column) => !table.keys.includes(column) && follows(column));
    const keys = columns.length ? Array.from(member, (at) => names.list[at]) : [];
    return columns.map((column) => ({ table, column, keys }));
  });
}

/** A column's claim for some places, if it has a number for most of them or of its own rows. */
export function bidFor(beside: Beside, places: Names, weight: number, reason: string, least?: number): PlaceBid[] {
  const { column, keys } = beside;
  if (weight <= 0 || !column.isNumeric) return [];
  const cells = beside.across?.totals ?? column.cells;
  const filled = new Map<string, number>();
  keys.forEach((key, at) => {
    const place = places.find(key) ?? places.find(`Zone ${key}`);
    if (place !== undefined && isNumber(cells[at]) && cells[at] !== 0)
      filled.set(keyOf(places.list[place]), roughNumber(cells[at]));
  });
  const isEnough = filled.size >= (least ?? Math.max(1, Math.min(places.size, keys.length) / 3));
  return isEnough ? [{ ...beside, weight, reason, filled }] : [];
}

const isWorkedOut = ({ table, column }: Beside): boolean =>
  /^SUM/i.test(table.region.sheet.formulas[`${column.area.bottom},${column.area.right}`] ?? "");

function followsSign({ table, column }: Beside): boolean {
  const before = table.columns[table.columns.indexOf(column) - 1];
  return !!before && before.cells.slice(0, 2).every((cell) => kindOf(cell) === "sign");
}

/** What a heading says for being the supply (0) or the demand (1). */
function weightByWords(label: string, side: number): number {
  const text = label.replace(/\b(no|nr|number)\.? of\b|# of/i, "");
  const [own, other] = [says(text, "capacity", "supply", "stock", "output"), says(text, "demand", "orders")];
  const isOther = side === 0 ? other && !says(text, "capacity", "supply") : own && !says(text, "demand");
  if (
    isOther ||
    says(text, "money", "share", "distance", "measure") ||
    (says(text, "paid") && !says(text, "volume", ...QUANTITY) && !/^(amount|value)$/i.test(text))
  )
    return 0;
  if (side === 0 && says(text, "least") && !says(text, "capacity")) return 0;
  const isNamed = side === 0 ? says(text, "capacity", "supply") : says(text, "demand");
  const weight = isNamed
    ? EVIDENCE.named
    : own || other
      ? EVIDENCE.likely + Number(says(text, "stock")) / 2 + 0.25
      : says(text, "moved", "total") && !says(text, "volume")
        ? EVIDENCE.unknown - 0.25
        : says(text, "volume")
          ? EVIDENCE.likely
          : EVIDENCE.unknown;
  const isDoubtful = says(text, "fact") || (isNamed && says(text, "vehicle") && !says(text, "volume"));
  const age = says(text, "past") ? EVIDENCE.past : says(text, "present") && !says(text, "capacity") ? EVIDENCE.step : 0;
  return isDoubtful ? weight - EVIDENCE.doubtful : Math.max(weight - age, 0.5);
}

/** Months or products are as well founded as the words over them, or as the column that adds them up. */
function weightOfAcross({ label, total }: Across, side: number): number {
  const [over, summed] = [label, total?.label ?? ""].map((words) => weightByWords(words, side));
  if (says(label, "past", "fact") || !over) return over;
  // A little more, so that they lead a list elsewhere that has only their totals.
  return summed && Math.max(over, summed, EVIDENCE.likely) + 0.01;
}

export function quantityBids(all: Beside[], places: Names, side: number, least?: number): PlaceBid[] {
  const bids = all.flatMap((beside) => {
    const { table, column, across } = beside;
    if (sliceOfColumn(column) || (across && across.columns[0] !== column)) return [];
    const isZoned = table.names !== table.links;
    const words = across ? weightOfAcross(across, side) : weightByWords(column.label, side);
    if (all.some((other) => other.across?.total === column)) return [];
    if (!words || (isWorkedOut(beside) && says(column.label, "total", "moved") && words < EVIDENCE.named)) return [];
    if (isZoned && (side === 0 || (words < EVIDENCE.named && !/zon|stref|region|area/i.test(table.links!.label))))
      return [];
    const titles = table.names ? [table.title, table.names.label, table.region.sheet.name] : [];
    const isTitled = words < EVIDENCE.named && titles.some((title) => weightByWords(title, side) > EVIDENCE.likely);
    const age = Number(says(table.title, "past") || says(table.region.sheet.name, "past")) * EVIDENCE.step;
    const weight =
      words + 2 * Number(followsSign(beside)) + Number(isTitled && words > 0) * 0.9 - age / (words > 1 ? 1 : 4);
    const reason =
      words > EVIDENCE.unknown || saysFigures(column.label)
        ? "Its heading says so"
        : isTitled
          ? "The title of its list says so"
          : UNKNOWN;
    const bids = bidFor(beside, places, isZoned ? weight - 0.01 : weight, reason, least);
    if (!across) return bids;
    const parts = {
      columns: across.columns,
      role: `${side ? "demand" : "supply"} by ${across.name === "Product" ? "product" : "period"}` as const,
    };
    return bids.map((bid) => ({ ...bid, parts, reason: `Its heading is a ${across.name.toLowerCase()}` }));
  });
  const most = Math.max(...bids.map(({ filled }) => filled.size));
  const hasRest = (bid: PlaceBid): boolean => bids.some((other) => isRestOf(bid, other));
  // A list of a few of the places, or one that repeats them, gives way to a list of them all.
  const isLesser = (bid: PlaceBid): boolean =>
    (bid.filled.size < 0.6 * most && !hasRest(bid)) ||
    (bid.table.names === bid.table.links &&
      !!bid.table.names &&
      hasRepeats(bid.keys) &&
      !hasSliceColumn(bid.table) &&
      bid.weight < EVIDENCE.named);
  return bids.map((bid) => (isLesser(bid) ? { ...bid, weight: bid.weight / 4, reason: UNKNOWN } : bid));
}

/** Whether two columns are one list in two parts: they have one heading, and no place in common. */
export const isRestOf = (a: PlaceBid, b: PlaceBid): boolean =>
  a.table !== b.table &&
  keyOf(a.column.label) === keyOf(b.column.label) &&
  [...a.filled.keys()].every((key) => !b.filled.has(key));

export const saysTheSame = (a: PlaceBid, b: PlaceBid): boolean =>
  a.filled.size === b.filled.size && [...a.filled].every(([key, number]) => b.filled.get(key) === number);

/** Above 0 where the lists make these places sources, and below 0 for destinations. */
export function leaningOf(all: Beside[], places: Names): number {
  const [supply, demand] = [0, 1].map((side) => {
    const word = side ? "destination" : "source";
    const weightOf = ({ weight, table }: PlaceBid): number =>
      weight + Number(says(table.links?.label, word) || says(table.title, word)) / 2;
    return Math.max(0, ...quantityBids(all, places, side).map(weightOf));
  });
  return supply - demand;
}

/** The bids within cells that the user picked for a role, whatever their headings. */
export function pickedBids(all: Beside[], places: Names, side: number, area: Area): PlaceBid[] {
  const inside = all.filter(({ column }) => overlap(column.area, area) && column.cells.length > 0);
  const along = inside.filter(({ column }) => {
    const shared = overlap(column.area, area)!;
    return (
      column.cells.length < 2 || (column.runs === "down" ? shared.bottom > shared.top : shared.right > shared.left)
    );
  });
  const any = along.flatMap((beside) => bidFor(beside, places, EVIDENCE.unknown, "You picked it", 1));
  const worded = quantityBids(along, places, side, 1);
  return any.length > 1 && worded.length ? worded : any;
}

/** The role beside sources or depots that a heading names, but for their quantity. */
export function extraRole({ table, column }: Beside, isOfDepots: boolean): Role | undefined {
  const isAlone = table.columns.filter(({ isNumeric }) => isNumeric).length === 1;
  const label = isAlone && !saysFigures(column.label) ? `${table.title} ${column.label}` : column.label;
  if (says(label, "share", "total", "paid") || (says(label, "fact") && !placeCostOf(label))) return undefined;
  const cost = placeCostOf(label, !!table.names);
  if (cost === "fixed" && (says(label, "money") || /rent|lease|fixed/i.test(label))) return "fixed cost";
  if (!isOfDepots) {
    if (says(label, "money") && (cost === "production" || says(label, "making"))) return "production cost";
    return says(label, "least") && !says(label, "money", "vehicle", "orders", "stock") && table.names
      ? "least output"
      : undefined;
  }
  if (cost === "handling" || (says(label, "money") && table.names && !says(label, "making"))) return "handling cost";
  return says(label, "capacity") && !says(label, "money", "least", "stock", "vehicle") && table.names
    ? "depot capacity"
    : undefined;
}

/** A column of text in which each customer has one of the sources. */
export function castTodaysSources(all: Beside[], sources: Names, casting: Casting): void {
  if (
    casting.having(
      all.map(({ column }) => column),
      "today's source",
    ).length
  )
    return;
  const bids = all.flatMap(({ column, table }) => {
    const written = column.cells.filter((cell) => !isBlank(cell));
    const known = written.filter((cell) => sources.find(cell) !== undefined);
    if (!table.names || !casting.isOpen(column) || 2 * known.length <= column.cells.length) return [];
    const isOther = /near|clos|back|second|altern|prefer|propos|new|best|cheap|optim/i.test(column.label);
    const isNamed = says(column.label, "present", "past", "moved") || means(column.label, "past");
    if (isOther || (!isNamed && !says(column.label, "source"))) return [];
    return {
      column,
      weight: says(column.label, "present") ? EVIDENCE.named : EVIDENCE.likely,
      reason: "It names a source for each customer",
    };
  });
  const [best, second] = bids.sort((a, b) => b.weight - a.weight);
  if (!best || second?.weight === best.weight) return;
  casting.give(best.column, "today's source", best.reason);
  casting.notes.push(
    `Today's shipments are each customer's demand, from the source under ${quoted(best.column.label)}.`,
  );
}
