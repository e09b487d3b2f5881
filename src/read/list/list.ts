import { Indices } from "../../core/indices";
import { lazy } from "../../core/memo";
import { indicesWhere } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import { type Block, cellAt, quoted, textOf, whereIs } from "../../cells/cells";
import { roughNumber } from "../../cells/number-text";
import { listOf, QUANTITY_NOUNS, SIDE_NOUNS } from "../../cells/phrases";
import { isValue, type Lines } from "../../cells/survey";
import { isPlanLabel, means, placeCostOf } from "../../cells/words";
import { weightOf } from "../evidence";
import { roughQuantities } from "../flows";
import { type Entry, type Expectation, type Field, type Layout, type Leftover, matches, type Reading } from "../layout";
import { type Columns, sortColumns, valuesBy } from "./columns";
import { headedKeys, joinedKeys, type Keys, numberedKeys, textKeys } from "./keys";
import { collectLanes, findRepeat, type Lanes, refuseNameless } from "./lanes";
import { findTwins } from "./spellings";
import { dimensionAcross, splitColumns, splitLanes, splitsOf, unpivoted } from "./splits";

/** A list whose first names are those of the demands runs the other way, unless its headings say otherwise. */
function oriented(lines: Lines, keys: Keys, lanes: Lanes, { given }: Expectation): [Keys, Lanes] {
  const [first, second] = lanes.names;
  if (matches(first, given[1]) + matches(second, given[0]) <= matches(first, given[0]) + matches(second, given[1]))
    return [keys, lanes];
  const [from, to] = keys.columns.map((column) => lines.cell(keys.headingRow, column));
  if (from !== to && means(from, "source") && means(to, "destination"))
    throw new Refusal(
      "The supplies name the lane list's destinations, and the demands its sources. Swap the two ranges.",
    );
  const swapped = <T>([a, b, ...rest]: T[]): T[] => [b, a, ...rest];
  const nameless = lanes.nameless.map(({ row, side }) => ({ row, side: side < 2 ? 1 - side : side }));
  return [
    { ...keys, columns: swapped(keys.columns) },
    { ...lanes, names: swapped(lanes.names), members: swapped(lanes.members), nameless },
  ];
}

const sliceColumns = ({ splits }: Lanes): (number | undefined)[] =>
  ["Product", "Period"].map((name) => splits?.find((own) => own.name === name)?.at);

/** Without the rows that repeat what their place's last row has in these columns, as a quantity is on each of its lanes. */
function withoutRepeats(block: Block, lines: Lines, lanes: Lanes, side: number, columns: number[]): Lanes {
  // A merged cell must be seen from each place that it covers.
  if (block.merges) return lanes;
  const compared = [...columns, ...sliceColumns(lanes)].filter((column) => column !== undefined);
  const lastRows = new Int32Array(lanes.names[side].size).fill(-1);
  const kept = indicesWhere(lanes.laneRows.length, (at) => {
    const [row, member] = [lanes.laneRows[at], lanes.members[side][lanes.laneOfRow[at]]];
    const last = lastRows[member];
    lastRows[member] = row;
    return last < 0 || compared.some((column) => lines.cell(row, column) !== lines.cell(last, column));
  });
  return {
    ...lanes,
    laneRows: Array.from(kept, (at) => lanes.laneRows[at]),
    laneOfRow: kept.map((at) => lanes.laneOfRow[at]),
  };
}

/** One side's quantities, from their one column or their low and high ones. */
export function entriesOf(block: Block, lines: Lines, lanes: Lanes, side: number, [low, high]: number[]): Entry[] {
  const [product, period] = sliceColumns(lanes);
  const entries = lanes.laneRows.map((row, at) => ({
    name: lanes.names[side].list[lanes.members[side][lanes.laneOfRow[at]]],
    spot: { block, row, column: low },
    high: high === undefined ? undefined : { block, row, column: high },
    product: product === undefined ? undefined : { block, row, column: product },
    period: period === undefined ? undefined : { block, row, column: period },
  }));
  // A quantity may be written once per group. A 0 counts only for a member with nothing else.
  const isWritten = ({ spot }: Entry): boolean => !["blank", "zero"].includes(lines.kind(spot.row, low));
  const withNumber = new Set(entries.filter(isWritten).map(({ name }) => name));
  return entries.filter(
    (entry) => isWritten(entry) || (!withNumber.has(entry.name) && isValue(lines.kind(entry.spot.row, low))),
  );
}

/** A column's cells by place, if it has one number for each place on one of the `sides`. */
function placeEntries(block: Block, lines: Lines, lanes: Lanes, column: number, sides: number[]): Entry[] | undefined {
  const numbers = Float64Array.from(lanes.rows, (row) => roughNumber(lines.cell(row, column)));
  const side = sides.find((own) => valuesBy(numbers, lanes.members[own], lanes.names[own].size));
  if (side === undefined) return undefined;
  const written = entriesOf(block, lines, lanes, side, [column]).filter(({ spot }) => cellAt(spot) !== 0);
  // A number in only some of a place's later rows belongs to those lanes.
  const [counts, firstRows] = [new Map<string | undefined, number>(), new Map<string, number>()];
  lanes.members[side].forEach((member, lane) => {
    const name = lanes.names[side].list[member];
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (!firstRows.has(name)) firstRows.set(name, lanes.rows[lane]);
  });
  const isOnce = written.every(({ name, spot }) => firstRows.get(name!) === spot.row);
  for (const { name } of written) counts.set(name, counts.get(name)! - 1);
  return isOnce || written.every(({ name }) => counts.get(name)! <= 0)
    ? [...new Map(written.map((entry) => [entry.name, entry])).values()]
    : undefined;
}

/** With its quantity on the same row, a misspelt name would pass for one more place. */
function spellingWarnings(block: Block, keys: Keys, lanes: Lanes, quantities: (Entry[] | undefined)[]): string[] {
  return quantities.slice(0, 2).flatMap((entries, side) => {
    const twins = entries && findTwins(lanes, side, roughQuantities(lanes.names[side], entries));
    if (!twins) return [];
    const [odd, usual] = [twins.odd, twins.usual].map((member) => {
      const row = lanes.rows[lanes.members[side].indexOf(member)];
      return `${quoted(lanes.names[side].list[member])}${whereIs({ block, row, column: keys.columns[side] })}`;
    });
    const fact = `${odd} looks like ${usual} spelt another way`;
    const effect = `a second ${SIDE_NOUNS[side]} with a ${QUANTITY_NOUNS[side]} of its own`;
    if (twins.isTypo) return [`${fact}, but it counts as ${effect}. If they are one place, spell them alike.`];
    throw new Refusal(
      `${fact}, and would count as ${effect}. Spell them alike, or give two places names that differ more.`,
    );
  });
}

/** The rows of numbers over a list's headings, but for its totals. */
function numbersAbove(block: Block, lines: Lines, { headingRow }: Keys): Leftover[] {
  return lines
    .where((row) => row < headingRow && lines.number[row] > 0)
    .map((row) => ({
      label: textOf(lines.cell(row, lines.texts[row][0])),
      block,
      cells: { top: row, bottom: row, left: 0, right: lines.crossing.count - 1 },
    }))
    .filter(({ label }) => !means(label, "total"));
}

function remarksOn(columns: Columns, heading: (column: number) => string): Pick<Layout, "notes" | "preface"> {
  const named = (list: number[]): string => listOf(list.filter(heading).map((column) => quoted(heading(column))));
  const volumes = named(columns.shipments.filter((column) => !isPlanLabel(heading(column))));
  const [first] = columns.costs.filter(heading);
  return {
    notes: [
      ...(volumes ? [`The column ${volumes} is read as today's shipments.`] : []),
      ...(named(columns.ignored) ? [`Columns left out: ${named(columns.ignored)}.`] : []),
    ],
    preface:
      columns.costs.length > 1 && first !== undefined
        ? `The columns ${named(columns.costs)} are read as ${columns.costs.length} objectives; to use only one, give the option "column", as in "column",${quoted(heading(first))}.`
        : undefined,
  };
}

export function listLayout(
  block: Block,
  expectation: Expectation,
  lines: Lines,
  keys: Keys,
  lanes: Lanes,
  columns: Columns,
): Layout {
  refuseNameless(block, lines, keys, lanes, columns.costs);
  const repeat = findRepeat(block, lines, lanes, [
    ...columns.costs,
    columns.highCost,
    ...columns.capacity,
    ...columns.minimum,
  ]);
  if (repeat) throw new Refusal(`${repeat} Keep one row.`);
  const repeatedFlow = findRepeat(block, lines, lanes, columns.shipments);

  const { names, members, rows, laneRows } = lanes;
  const heading = (column: number): string => textOf(lines.cell(keys.headingRow, column));
  const fieldAt = (column: number): Field => ({
    name: heading(column) || undefined,
    block,
    row: (slot) => rows[slot],
    column: () => column,
  });
  const optional = (column?: number): Field | undefined => (column === undefined ? undefined : fieldAt(column));
  const quantities = [columns.supply, columns.demand, columns.modes].slice(0, names.length).map((own, side) => {
    if (own.length > 2 || (own.length === 2 && !block.roles && !means(heading(own[1]), "high")))
      throw new Refusal(
        `Both ${quoted(heading(own[0]))} and ${quoted(heading(own[1]))} could be the ${QUANTITY_NOUNS[side]}. Leave one out of the range, or rename it.`,
      );
    return own.length ? entriesOf(block, lines, withoutRepeats(block, lines, lanes, side, own), side, own) : undefined;
  });
  const isLabel = (column: number): boolean =>
    heading(column) !== "" &&
    !keys.columns.slice(0, 2).includes(column) &&
    !columns.costs.includes(column) &&
    (lines.crossing.texts[column].at(-1)! > keys.headingRow ||
      lines.crossing.either[column] > 0 ||
      columns.ignored.includes(column));
  return {
    description: "A list with a row per lane",
    slots: rows.length,
    names,
    isNamed: names.map(() => true),
    members: members.map((list) => Indices.within(0, list)),
    splits: splitsOf(block, lanes),
    costs: columns.costs.map(fieldAt),
    highCosts: optional(columns.highCost),
    capacity: optional(columns.capacity[0]),
    minimum: optional(columns.minimum[0]),
    shipments: optional(columns.shipments[0]),
    labels: lines.crossing.where(isLabel).map(fieldAt),
    attributes: lines.crossing.where((column) => heading(column) !== "").map(fieldAt),
    quantities,
    list: { rows, laneRows },
    nameSpot: (side, slot) => ({ block, row: rows[slot], column: keys.columns[side] }),
    unexplained: [
      ...numbersAbove(block, lines, keys),
      ...columns.unexplained.map((column) => ({
        label: heading(column),
        block,
        cells: {
          top: Math.max(keys.headingRow, 0),
          bottom: laneRows[laneRows.length - 1],
          left: column,
          right: column,
        },
        kind: placeCostOf(heading(column)),
        entries: placeEntries(block, lines, lanes, column, placeCostOf(heading(column)) === "handling" ? [1, 0] : [0]),
      })),
    ],
    warnings: [
      ...spellingWarnings(
        block,
        keys,
        lanes,
        quantities.map((entries, side) => (expectation.given[side]?.length ? undefined : entries)),
      ),
      ...(repeatedFlow ? [`${repeatedFlow} Only the first counts as shipped. Add them up in one row.`] : []),
    ],
    ...remarksOn(columns, heading),
  };
}

function guessedLayout(block: Block, expectation: Expectation, lines: Lines, keys: Keys, plain: Lanes): Layout {
  let columns = sortColumns(lines, keys, plain, expectation);
  const splits =
    plain.laneRows.length > plain.rows.length || expectation.slices?.length
      ? splitColumns(block, lines, keys, plain, columns, expectation)
      : [];
  const lanes = splitLanes(lines, plain, splits);
  if (splits.length)
    columns = sortColumns(
      lines,
      { ...keys, columns: [...keys.columns, ...splits.map(({ at }) => at)] },
      lanes,
      expectation,
    );
  const layout = listLayout(block, expectation, lines, keys, lanes, columns);
  const across = dimensionAcross(lines, keys, lanes, columns.costs, expectation);
  return across ? unpivoted(layout, across, keys.headingRow) : layout;
}

/** The ways to read a range as a list with a row per lane. */
export function listReadings(block: Block, expectation: Expectation, lines: Lines): Reading[] {
  const headed = headedKeys(lines, expectation).filter((keys) => weightOf(keys) > 0);
  const found = headed.length
    ? headed
    : [textKeys, numberedKeys, joinedKeys].flatMap((reader) => reader(lines, expectation));
  return found
    .filter((keys) => weightOf(keys) > 0)
    .map((keys) => ({
      summary: `a list of lanes with their ends in ${keys.joint ? `column ${keys.columns[0] + 1}` : `columns ${keys.columns[0] + 1} and ${keys.columns[1] + 1}`}`,
      evidence: keys.evidence,
      layout: lazy(() =>
        guessedLayout(block, expectation, lines, ...oriented(lines, keys, collectLanes(lines, keys), expectation)),
      ),
    }));
}
