// Cells that speak of lanes by their names, where a name that is left out stands for all.
import { type Block, type Cell, cellAt, isBlank, quoted, type Spot, textOf, whereIs } from "../../cells/cells";
import { keyOf, nearest } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { isDateHeading, sliceHeadedBy, sliceIn } from "../../cells/slices";
import { kindOf } from "../../cells/survey";
import { isPlanLabel, isQuantityLabel, isTotalLabel, means } from "../../cells/words";
import { Refusal } from "../../core/refusal";
import { type Dimension, dimensionNamed, isSliceDimension, nameIn } from "../../model/dimensions";
import { castOf, linesAs, type Role } from "../roles";

/** Lanes, or their flows. */
export interface Keyed {
  count: number;
  dimensions: Dimension[];
}

/** A cell, and by dimension the name that it is for. "" is for a blank name, and `undefined` for any. */
export interface LaneRow {
  names: Record<string, string | undefined>;
  spot: Spot;
}

/** One row for each cell, with the names that all its lanes have. Where a lane `isLoose`, a blank carrier is any. */
export function rowsByCell(
  { count, dimensions }: Keyed,
  spotOf: (at: number) => Spot | undefined,
  isFilled: (cell: Cell) => boolean,
  isLoose: (at: number) => boolean = () => false,
): LaneRow[] {
  const known = new Map<Block, Map<string, LaneRow>>();
  for (let at = 0; at < count; at++) {
    const spot = spotOf(at);
    if (!spot || !isFilled(cellAt(spot))) continue;
    if (!known.has(spot.block)) known.set(spot.block, new Map());
    const [rows, key] = [known.get(spot.block)!, `${spot.row} ${spot.column}`];
    const earlier = rows.get(key)?.names;
    const names: LaneRow["names"] = {};
    for (const dimension of dimensions) {
      const name = nameIn(dimension, at) || (isSliceDimension(dimension) || isLoose(at) ? undefined : "");
      names[dimension.name] = !earlier || earlier[dimension.name] === name ? name : undefined;
    }
    rows.set(key, { names, spot });
  }
  return [...known.values()].flatMap((rows) => [...rows.values()]);
}

/** Finds the lanes or flows that have a row's names. Names under a heading that they lack are passed over. */
export function matcherOf(owner: Keyed): (row: LaneRow) => number[] {
  const [from, to] = ["From", "To"].map((name) => dimensionNamed(owner, name)!);
  const others = owner.dimensions.filter((own) => own !== from && own !== to);
  const routes = new Map<number, number[]>();
  for (let at = 0; at < owner.count; at++) {
    const route = from.member.at(at) * to.names.size + to.member.at(at);
    if (!routes.has(route)) routes.set(route, []);
    routes.get(route)!.push(at);
  }
  const all = (): number[] => [...routes.values()].flat();
  return ({ names }) => {
    const memberIn = (own: Dimension): number =>
      names[own.name] === "" ? -1 : (own.names.find(names[own.name]!) ?? NaN);
    const hasEnds = names.From !== undefined && names.To !== undefined;
    const wanted = (hasEnds ? others : owner.dimensions)
      .filter(({ name }) => names[name] !== undefined)
      .map((own) => ({ ...own, at: memberIn(own) }));
    const route = hasEnds ? (routes.get(memberIn(from) * to.names.size + memberIn(to)) ?? []) : all();
    return route.filter((own) => wanted.every(({ member, at }) => member.at(own) === at));
  };
}

const ROLE_OF: Record<string, Role> = { From: "from", To: "to", Mode: "mode", Product: "product", Period: "period" };

function heads({ name }: Dimension, heading: Cell): boolean {
  if (name === "Product" || name === "Period")
    return sliceHeadedBy(heading) === name || (name === "Period" && isDateHeading(heading));
  const meaning = ({ From: "source", To: "destination", Mode: "mode" } as const)[name] ?? "carrier";
  return means(heading, meaning) && !means(heading, "cost") && !isQuantityLabel(heading);
}

function valueColumn(block: Block, row: number, keys: number[], what: string): number {
  const headings = block.cells[row];
  const open = [...headings.keys()].filter(
    (at) =>
      !keys.includes(at) && block.cells.some((line, own) => own > row && ["number", "zero"].includes(kindOf(line[at]))),
  );
  const isFlow = /plan|shipments/.test(what);
  const named = open.filter((at) => (isFlow ? isPlanLabel(headings[at]) : what.includes(keyOf(headings[at]))));
  const rest = [...headings.keys()].filter((at) => !keys.includes(at) && !isBlank(headings[at]));
  const found = [named, open, rest].find(({ length }) => length === 1);
  if (found) return found[0];
  throw new Refusal(
    `The ${what} range${whereIs({ block, row, column: 0 })} needs one column of numbers beside its names${open.length ? `, and has ${listOf(open.map((at) => quoted(headings[at])))}` : ""}. Keep one.`,
  );
}

/** The rows of a list under headings such as From, To, Product and Flow, or nothing for a range that is no such list. */
export function listedRows(block: Block, { dimensions }: Keyed, what: string): LaneRow[] | undefined {
  const cast = block.roles && castOf(block);
  const columnsIn = (row: number): number[] =>
    dimensions.map((own) => {
      const headings = block.cells[row] ?? [];
      const exact = headings.findIndex((heading) => keyOf(heading) === keyOf(own.name));
      const given = cast && linesAs(cast, ROLE_OF[own.name] ?? "carrier").find(({ isColumn }) => isColumn)?.at;
      return given ?? (exact >= 0 ? exact : headings.findIndex((heading) => heads(own, heading)));
    });
  const hasEnds = ([from, to]: number[]): boolean => from >= 0 && to >= 0 && from !== to;
  const row = cast ? cast.heading : block.cells.slice(0, 10).findIndex((_, at) => hasEnds(columnsIn(at)));
  const keys = columnsIn(row);
  if (
    row < 0 ||
    !hasEnds(keys) ||
    !block.cells.some((line) => dimensions[1].names.find(line[keys[1]]) !== undefined && line !== block.cells[row])
  )
    return undefined;
  const kind = block.cells[row].findIndex((heading) => keyOf(heading) === "kind");
  const column = (cast && linesAs(cast, "value")[0]?.at) ?? valueColumn(block, row, [...keys, kind], what);
  return block.cells.flatMap((line, at) => {
    if (at <= row || isBlank(line[column]) || (kind >= 0 && keyOf(line[kind]) !== "lane")) return [];
    if (isTotalLabel(line[keys[0]]) || (line[column] === 0 && !sliceIn(line[keys[0]], "From"))) return [];
    const names = dimensions.map(({ name: heading, names: known }, own) => {
      const name = sliceIn(line[keys[own]], heading);
      if (own > 1 ? name === undefined || known.find(name) !== undefined : known.find(name ?? null) !== undefined)
        return [heading, name];
      throw new Refusal(
        `The ${what} range has ${quoted(name)}${whereIs({ block, row: at, column: keys[own] })} under ${textOf(block.cells[row][keys[own]])}, which the model does not know. Did you mean ${quoted(nearest(name ?? "", known.list))}?`,
      );
    });
    return { names: Object.fromEntries(names) as LaneRow["names"], spot: { block, row: at, column } };
  });
}
