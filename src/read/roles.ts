import { type Block, type Cell, isBlank, quoted, textOf, whereIs, widthOf } from "../cells/cells";
import { keyOf, nearest } from "../cells/names";
import { Refusal } from "../core/refusal";

/** What a line can be that has a cell for each lane. */
export const LANE_ROLES = [
  "from",
  "to",
  "lane",
  "mode",
  "carrier",
  "cost",
  "bid",
  "cost by product",
  "cost by period",
  "cost part",
  "objective",
  "high cost",
  "lane capacity",
  "least flow",
  "lane fixed cost",
  "shipments",
] as const;

/** What a line can be that has a cell for each place. A `quantity` is a supply, a depot's capacity or a demand, by its place. */
export const PLACE_ROLES = [
  "name",
  "supply",
  "demand",
  "quantity",
  "net flow",
  "high supply",
  "high demand",
  "least output",
  "production cost",
  "fixed cost",
  "handling cost",
  "depot capacity",
  "mode capacity",
  "today's source",
  "zone",
  "single source",
  "holding cost",
  "stock capacity",
  "opening stock",
  "shortage cost",
  "latitude",
  "longitude",
] as const;

/** The lines whose heading is itself a product, a period or a carrier, with what their cells are. */
export const ACROSS = {
  bid: ["cost", "Carrier"],
  "cost by product": ["cost", "Product"],
  "cost by period": ["cost", "Period"],
  "supply by product": ["supply", "Product"],
  "supply by period": ["supply", "Period"],
  "demand by product": ["demand", "Product"],
  "demand by period": ["demand", "Period"],
} as const;

export const QUANTITIES_ACROSS = [
  "supply by product",
  "supply by period",
  "demand by product",
  "demand by period",
] as const;

/** The lines that each hold a scenario, named by its heading, with the role that they have in it. */
export const SCENARIO_ROLES = {
  "cost scenario": "cost",
  "supply scenario": "supply",
  "demand scenario": "demand",
} as const;

/** These are only for an export of shipments, which is summed before it is read. */
const HISTORY_ROLES = ["amount paid", "date", "unit"] as const;

/** `value` is the column that an option takes from a list of lanes. */
export const ROLES = [
  ...LANE_ROLES,
  ...PLACE_ROLES,
  ...QUANTITIES_ACROSS,
  ...(Object.keys(SCENARIO_ROLES) as (keyof typeof SCENARIO_ROLES)[]),
  "product",
  "period",
  ...HISTORY_ROLES,
  "value",
  "unused",
] as const;

export type PlaceRole = (typeof PLACE_ROLES)[number];
export type Role = (typeof ROLES)[number];

export const isPlaceRole = (role: Role): role is PlaceRole => (PLACE_ROLES as readonly Role[]).includes(role);

/** A column or a row of a range, with its role. */
export interface CastLine {
  role: Role;
  isColumn: boolean;
  at: number;
  label: string;
}

/** The lines of a range that have a role. `heading` is the line that crosses them with their headings, or -1. */
export interface Cast {
  lines: CastLine[];
  heading: number;
}

const HEADING_LINES = 30;
/** "= Leeds" stands for a column with that name in every row. */
export const ONE_NAME = /^= (.+)$/;
const POSITION = /^(column|row) (\d+)$/i;

export const positionName = (isColumn: boolean, at: number): string => `${isColumn ? "column" : "row"} ${at + 1}`;

export function roleNamed(name: Cell): Role {
  const role = ROLES.find((own) => own === keyOf(name).replace("’", "'"));
  if (role) return role;
  throw new Refusal(`There is no role ${quoted(name)}. Did you mean "${nearest(name, ROLES)}"?`);
}

function keysOn({ cells }: Block, isRow: boolean, at: number): string[] {
  return (isRow ? (cells[at] ?? []) : cells.map((row) => row[at])).map((cell) => (isBlank(cell) ? "" : keyOf(cell)));
}

/** Finds the lines that a range's roles name: by their headings, or as "column 3" or "row 1" of the range. */
export function castOf(block: Block): Cast {
  const roles = (block.roles ?? [])
    .filter(([line]) => !ONE_NAME.test(line))
    .map(([line, role]) => ({ line, role: roleNamed(role), at: POSITION.exec(line) }));
  const placed = roles.flatMap(({ role, at }): CastLine[] =>
    at ? [{ role, isColumn: at[1].toLowerCase() === "column", at: Number(at[2]) - 1, label: "" }] : [],
  );
  const headed = roles.filter(({ at }) => !at);
  const ends = placed.filter(({ role }) => role === "from" || role === "to");

  const holdsAll = (isRow: boolean, at: number): boolean => {
    const keys = new Set(keysOn(block, isRow, at));
    return headed.every(({ line }) => keys.has(keyOf(line)));
  };
  // A grid's other lines are headed along its two lines of names, and a list's along one line.
  const firstLines = [true, false]
    .filter((isRow) => placed.every(({ isColumn }) => isColumn === isRow))
    .flatMap((isRow) => {
      const count = Math.min(HEADING_LINES, isRow ? block.cells.length : widthOf(block.cells));
      return Array.from({ length: count }, (_, at) => ({ isColumn: !isRow, at }));
    })
    .sort((a, b) => a.at - b.at);
  const heads = isGrid(placed)
    ? ends
    : [firstLines.find(({ isColumn, at }) => holdsAll(!isColumn, at)) ?? { isColumn: false, at: 0 }];
  const keys = heads.map(({ isColumn, at }) => keysOn(block, !isColumn, at));
  const found = headed.map(({ line, role }): CastLine => {
    const on = keys.findIndex((own) => own.includes(keyOf(line)));
    if (on >= 0) return { role, isColumn: !heads[on].isColumn, at: keys[on].indexOf(keyOf(line)), label: textOf(line) };
    const where = whereIs({ block, row: 0, column: 0 });
    throw new Refusal(
      `The range${where} has no heading ${quoted(line)}, which is to be its ${role}. Mend one of them.`,
    );
  });
  return { lines: [...found, ...placed], heading: headed.length && !isGrid(placed) ? heads[0].at : -1 };
}

/** Whether the sources and the destinations run along two edges. */
export function isGrid(lines: CastLine[]): boolean {
  const ends = lines.filter(({ role }) => role === "from" || role === "to");
  return ends.length === 2 && ends[0].isColumn !== ends[1].isColumn;
}

export const linesAs = ({ lines }: Cast, ...roles: Role[]): CastLine[] =>
  roles.flatMap((role) => lines.filter((line) => line.role === role).sort((a, b) => a.at - b.at));
