import { Refusal } from "../core/refusal";
import { type Block, type Cell, isBlank, quoted, textOf, whereIs, widthOf } from "../cells/cells";
import { SIDE_NOUNS } from "../cells/phrases";
import { ranked } from "./evidence";
import { listReadings } from "./list/list";
import type { Entry, Field, Layout } from "./layout";
import { means } from "../cells/words";
import { castList } from "./list/cast";
import { SAMPLE_ROWS } from "./list/keys";
import { castOf, isGrid, positionName } from "./roles";
import { withNamesAcross } from "./table/names-across";
import { hasRepeats, Names, nearest } from "../cells/names";
import { kindOf, type Lines, survey } from "../cells/survey";

const unknownName = (what: string, side: number, name: Cell, names: Names, where = ""): Refusal =>
  new Refusal(
    `The ${what} range names ${quoted(name)}${where}, which is no ${SIDE_NOUNS[side]} in the costs. Did you mean ${quoted(nearest(name, names.list))}?`,
  );

/** The line that holds most of `names`, and where on it each one is. */
function findNames(lines: Lines, names: Names): { line: number; places: number[]; found: number } {
  let best = { line: -1, places: [] as number[], found: 0 };
  for (const line of lines.where((at) => at < 3 || lines.texts[at].length > 0).slice(0, 20)) {
    const places = names.list.map(() => -1);
    for (let cross = lines.crossing.count - 1; cross >= 0; cross--) {
      const member = names.find(lines.cell(line, cross));
      if (member !== undefined) places[member] = cross;
    }
    const found = places.filter((place) => place >= 0).length;
    if (found > best.found) best = { line, places, found };
  }
  return best;
}

/** A table whose own headings name the sources and destinations, in any order and either way round. */
function byNames(layout: Layout, block: Block, rows: Lines, what: string): Field | undefined {
  const attempts = [rows, rows.crossing].map((lines) => {
    const across = [lines.crossing, lines];
    const sides = across.map((own, side) => findNames(own, layout.names[side]));
    return { lines, across, sides, found: sides[0].found + sides[1].found };
  });
  if (layout.grid?.isTransposed) attempts.reverse();
  const { lines, across, sides } = attempts[attempts[1].found > attempts[0].found ? 1 : 0];
  const isByText = (side: number): boolean =>
    sides[side].places.some((place) => across[side].kind(sides[side].line, place) === "text");
  if (sides.some(({ found }) => found === 0) && ![0, 1].some(isByText)) return undefined;
  const places = sides.map(({ line, places: own, found }, side) => {
    const names = layout.names[side];
    const rest = across[side].crossing.where((cross) => cross > sides[1 - side].line);
    if (found === 0) return rest.length === names.size ? rest : undefined;
    const missing = own.indexOf(-1);
    if (missing < 0) return own;
    if (!isByText(side)) return undefined;
    const strangers = across[side].texts[line]
      .filter((cross) => rest.includes(cross) && !own.includes(cross))
      .map((cross) => textOf(across[side].cell(line, cross)));
    const hint = strangers.length
      ? ` Is ${quoted(nearest(names.list[missing], strangers))} meant to be it?`
      : " Add it.";
    throw new Refusal(`The ${what} range does not name the ${SIDE_NOUNS[side]} ${quoted(names.list[missing])}.${hint}`);
  });
  if (!places[0] || !places[1]) return undefined;
  const [ofSource, ofDestination] = [0, 1].map(
    (side) => (slot: number) => places[side]![layout.members[side].at(slot)],
  );
  return lines === rows
    ? { block, row: ofSource, column: ofDestination }
    : { block, row: ofDestination, column: ofSource };
}

/** The columns in which most rows of a range have a source, a destination and any mode. */
function keyColumns({ names }: Layout, block: Block): number[] | undefined {
  const sample = block.cells.slice(0, SAMPLE_ROWS).filter((row) => !row.every(isBlank));
  const fitsAt = (row: Cell[]): number[] => {
    const columns: number[] = [];
    for (const side of names)
      columns.push(
        row.findIndex((cell, at) => !columns.includes(at) && kindOf(cell) === "text" && side.find(cell) !== undefined),
      );
    return columns;
  };
  const fits = sample.map(fitsAt).filter((columns) => !columns.includes(-1));
  const alike = fits.filter((columns) => columns.join() === fits[0].join());
  return alike.length > 0 && 2 * alike.length >= sample.length - 1 ? alike[0] : undefined;
}

export const listsLanes = (layout: Layout, block: Block): boolean =>
  !!block.roles?.some(([, role]) => role === "value") || !!keyColumns(layout, block);

/** The roles of a list that has nothing but its lanes' ends and one value. No evidence need be weighed for it. */
function plainRoles(layout: Layout, block: Block, rows: Lines): Block["roles"] {
  const keys = keyColumns(layout, block);
  const { crossing } = rows;
  const rest = crossing.where(
    (at) => !keys?.includes(at) && crossing.number[at] + crossing.zero[at] + crossing.texts[at].length > 0,
  );
  if (!keys || rest.length !== 1) return undefined;
  const first = block.cells.findIndex((row) => keys.some((at, side) => layout.names[side].find(row[at]) !== undefined));
  const headings = [...keys, ...rest].map((at) => textOf(rows.cell(first - 1, at)));
  if (headings.some((heading, at) => at < 2 && means(heading, at ? "source" : "destination"))) return undefined;
  const isHeaded = !headings.includes("") && !hasRepeats(headings);
  const roles = [...["from", "to", "mode"].slice(0, keys.length), "value"];
  return first === 0 || isHeaded
    ? [...keys, ...rest].map((at, role) => [isHeaded ? headings[role] : positionName(true, at), roles[role]])
    : undefined;
}

/** A list of From, To and one value, such as SOLVE's. Lanes that it leaves out are blank. */
function byList(layout: Layout, block: Block, rows: Lines, what: string): Field | undefined {
  const given = layout.names.map((names) =>
    names.list.map((name): Entry => ({ name, spot: { block, row: 0, column: 0 } })),
  );
  const roles = block.roles ?? plainRoles(layout, block, rows);
  const list = roles
    ? castList(block, castOf({ ...block, roles }), { given }, rows)
    : ranked(listReadings(block, { given }, rows))[0]?.layout();
  const own = { plan: list?.shipments, shipments: list?.shipments, capacity: list?.capacity, minimum: list?.minimum }[
    what
  ];
  const field = own ?? list?.costs[0] ?? list?.shipments;
  if (!list || !field || list.names.length !== layout.names.length) return undefined;
  if (list.splits?.length) return undefined;
  // The bids or products of one lane all get its cell.
  const slots = new Map<string, number[]>();
  for (let slot = 0; slot < layout.slots; slot++) {
    const key = layout.members.map((members) => members.at(slot)).join();
    slots.set(key, [...(slots.get(key) ?? []), slot]);
  }
  const rowOf = new Int32Array(layout.slots).fill(-1);
  for (let own = 0; own < list.slots; own++) {
    const where = whereIs({ block, row: field.row(own), column: field.column(own) });
    const names = list.names.map((side, at) => side.list[list.members[at].at(own)]);
    const members = names.map((name, side) => {
      const member = layout.names[side].find(name);
      if (member === undefined) throw unknownName(what, side, name, layout.names[side], where);
      return member;
    });
    const alike = slots.get(members.join());
    if (!alike)
      throw new Refusal(
        `The ${what} range has a lane from ${names[0]} to ${names[1]}${where} that the costs do not. Remove it, or add it to the costs.`,
      );
    for (const slot of alike) rowOf[slot] = field.row(own);
  }
  return { ...field, row: (slot) => rowOf[slot] };
}

function byPosition(layout: Layout, block: Block): Field | undefined {
  const [costs] = layout.costs;
  const [height, width] = [block.cells.length, widthOf(block.cells)];
  const rank = (lines: number[], offset = 0): ((line: number) => number) => {
    const ranks = new Int32Array(lines[lines.length - 1] + 1);
    lines.forEach((line, at) => (ranks[line] = at + offset));
    return (line) => ranks[line];
  };
  if (layout.list) {
    const { rows, laneRows } = layout.list;
    const hasHeading = kindOf(block.cells[0]?.[0]) === "text" && height > laneRows.length;
    const span = laneRows[laneRows.length - 1] - laneRows[0] + 1;
    const offset = hasHeading ? 1 : 0;
    let row: ((line: number) => number) | undefined;
    if (height === laneRows.length + offset) row = rank(laneRows, offset);
    else if (height === costs.block.cells.length) row = (line) => line;
    else if (height === span + offset) row = (line) => line - laneRows[0] + offset;
    return row && width === 1 ? { block, row: (slot) => row(rows[slot]), column: () => 0 } : undefined;
  }
  const { rows, columns } = layout.grid!;
  if (height === costs.block.cells.length && width === widthOf(costs.block.cells))
    return { ...costs, name: undefined, block };
  // Whatever comes before the numbers is titles and names; after them there is room for the quantities.
  const lines = survey(block.cells);
  const [row, column] = [lines, lines.crossing].map((own, at) => {
    const body = at === 0 ? rows : columns;
    const span = body[body.length - 1] - body[0] + 1;
    let skipped = 0;
    while (own.count - skipped > body.length && own.number[skipped] === 0 && own.texts[skipped].length > 0) skipped++;
    const size = own.count - skipped;
    if (size === body.length || (size === body.length + 1 && layout.quantities[0] && span === body.length))
      return rank(body, skipped);
    return size === span ? (line: number) => line - body[0] + skipped : undefined;
  });
  return row && column && { block, row: (slot) => row(costs.row(slot)), column: (slot) => column(costs.column(slot)) };
}

/** Finds each slot's cell in a range "laid out like the costs". Names are followed where it has them. */
export function align(layout: Layout, block: Block, what: string): Field {
  const cast = block.roles && castOf(block);
  const isTable = !!cast && isGrid(cast.lines);
  const rows = survey(
    isTable ? withNamesAcross(block, cast, new Names(layout.names.flatMap(({ list }) => list))) : block.cells,
  );
  const isBare =
    layout.grid && rows.count === layout.grid.rows.length && rows.crossing.count === layout.grid.columns.length;
  const hasText = rows.texts.some((texts) => texts.length > 0);
  const named = (): Field | undefined =>
    (isTable ? undefined : byList(layout, block, rows, what)) ??
    (layout.names.length === 2 && rows.crossing.count > 1 ? byNames(layout, block, rows, what) : undefined);
  const field =
    (block.roles || (hasText && (!isBare || listsLanes(layout, block))) ? named() : undefined) ??
    byPosition(layout, block);
  if (!field) {
    const shape = layout.grid
      ? `${layout.grid.rows.length} rows by ${layout.grid.columns.length} columns`
      : `one column of ${layout.list!.laneRows.length}`;
    throw new Refusal(
      `The ${what} range is ${rows.count} rows by ${rows.crossing.count} columns. Lay it out like the costs: ${shape}, with or without names.`,
    );
  }
  // Its name is a heading above its first cell that is no destination: a title, or the text in the corner.
  const [top, left] = [field.row(0), field.column(0)];
  const titles = rows
    .where((row) => row < top)
    .flatMap((row) =>
      rows.texts[row]
        .filter((column) => column < left || rows.texts[row].length === 1)
        .map((column) => textOf(rows.cell(row, column))),
    );
  const title = titles.find((text) => layout.names.every((names) => names.find(text) === undefined));
  return { ...field, name: field.name ?? title?.replace(/:$/, "") };
}
