// From the roles of a model's columns to the ranges and options that read as it, and to the reading that the user sees.
import { type Area, addressOf, cellCount, overlap, type Roles } from "../../cells/cells";
import { blockOn } from "../../cells/workbook";
import { attempt } from "../../core/refusal";
import { readLayout } from "../../read/cost-range";
import type { OptionName } from "../../read/options";
import { positionName, QUANTITIES_ACROSS, type Role } from "../../read/roles";
import type { Input, Setup } from "../../read/setup";
import { IN_RULES, type TableReading } from "../reading";
import type { Casting } from "../roles/casting";
import { type Column, isFilled, type LaneTable, lineName, type PlaceTable, type Table } from "../layouts/table";
import { RATES_ACROSS } from "../roles/slices";

/** The tables of one model. `others` have the same lanes as a stage, and give them more numbers. */
export interface Tables {
  stages: LaneTable[];
  others: LaneTable[];
  lists: PlaceTable[];
}

const OPTIONS: Partial<Record<Role, OptionName>> = {
  shipments: "shipments",
  "lane capacity": "capacity",
  "least flow": "minimum",
  "lane fixed cost": "fixed",
  objective: "objective",
};

const OFFERS = {
  ends: ["from", "to"],
  body: ["cost", "shipments", "lane capacity", "least flow", "lane fixed cost", "objective", "unused"],
  laneText: ["from", "to", "lane", "mode", "product", "period", "carrier", "unused"],
  laneNumbers: [
    "cost",
    "cost part",
    ...RATES_ACROSS,
    "shipments",
    "lane capacity",
    "least flow",
    "lane fixed cost",
    "objective",
    "high cost",
    "cost scenario",
    "amount paid",
    "supply",
    "demand",
    "production cost",
    "from",
    "to",
    "product",
    "period",
    "unused",
  ],
  placeText: ["name", "product", "period", "today's source", "single source", "unused"],
  placeNumbers: [
    "supply",
    "demand",
    ...QUANTITIES_ACROSS,
    "least output",
    "production cost",
    "fixed cost",
    "handling cost",
    "depot capacity",
    "mode capacity",
    "holding cost",
    "stock capacity",
    "opening stock",
    "shortage cost",
    "quantity",
    "net flow",
    "supply scenario",
    "demand scenario",
    "name",
    "product",
    "period",
    "today's source",
    "single source",
    "latitude",
    "longitude",
    "unused",
  ],
} satisfies Record<string, Role[]>;

const SUPPLIES = ["supply", "supply by product", "supply by period"] as const;
const DEMANDS = ["demand", "demand by product", "demand by period"] as const;

const keyRoles = ({ keys }: LaneTable): Role[] =>
  keys[0] === keys[1] ? ["lane", "lane", "mode"] : ["from", "to", "mode"];

/** A grid's range, with every line outside one of its bodies set aside. */
function gridInput(table: LaneTable, body: Column): Input {
  const { area, keys, margins, columns } = table;
  if (table.ownSides) return { area };
  const all = [...keys, ...margins];
  const inside = margins.filter((line) =>
    line.runs === "down"
      ? line.area.left >= area.left && line.area.left <= area.right
      : line.area.top >= area.top && line.area.top <= area.bottom,
  );
  const isLanes = (line: Column): boolean => table.ends.some(({ names }) => names.find(line.heading) !== undefined);
  const spans = columns.filter((other) => other !== body).flatMap(({ lines = [] }) => lines);
  const roles: Roles = [
    ...keys.map((key, side): Roles[number] => [lineName(table, key, all), keyRoles(table)[side]]),
    ...inside.filter((line) => !isLanes(line)).map((line): Roles[number] => [lineName(table, line, all), "unused"]),
    ...spans.map((line): Roles[number] => [positionName(true, line - area.left), "unused"]),
  ];
  return { area, roles };
}

/** A table of lanes as a range. With `value`, for an option that takes that one column. */
export function laneInput(table: LaneTable, casting: Casting, value?: Column): Input {
  const { area, keys, columns } = table;
  if (table.isGrid) return gridInput(table, value ?? casting.having(columns, "cost")[0] ?? columns[0]);
  const cast = value
    ? [value]
    : columns.filter((column) => !keys.includes(column) && (casting.roleOf(column) ?? "unused") !== "unused");
  const roles: Roles = [
    ...[...new Set(keys)].map((key): Roles[number] => [
      lineName(table, key, columns),
      keyRoles(table)[keys.indexOf(key)],
    ]),
    ...cast.map((column): Roles[number] => [
      lineName(table, column, columns),
      value ? "value" : casting.roleOf(column)!,
    ]),
  ];
  return { area, roles };
}

export function listInput(table: PlaceTable, roleOf: (column: Column) => Role | undefined): Input {
  const { area, names, links, columns } = table;
  const roles = columns.flatMap((column): Roles => {
    const role = column === names ? "name" : column === links ? "zone" : (roleOf(column) ?? "unused");
    return role === "unused" || (role === "name" && column !== names) ? [] : [[lineName(table, column, columns), role]];
  });
  return { area, roles };
}

/** A tableau with nothing but its quantities needs no roles, which keeps its formulas short. */
function plainTableau({ stages, others, lists }: Tables, casting: Casting): Area | undefined {
  const [{ region, ends, keys, margins, isGrid, ownSides }] = stages;
  const isPlain = (list: PlaceTable): boolean =>
    list.region === region && casting.having(list.columns, "supply", "demand").length === list.columns.length - 1;
  if (
    !isGrid ||
    ownSides ||
    stages.length > 1 ||
    others.some((own) => own.region === region) ||
    margins.length !== 2 ||
    lists.length !== 2 ||
    !lists.every(isPlain)
  )
    return undefined;
  const layout = attempt(() => readLayout(blockOn(region.sheet, region.area), { given: [] }));
  const isSame =
    typeof layout !== "string" &&
    layout.quantities.every(Boolean) &&
    layout.grid?.isTransposed === (keys[0].runs === "across") &&
    layout.names.every(({ size }, side) => size === ends[side]?.names.size);
  return isSame ? region.area : undefined;
}

export function setupOf(tables: Tables, casting: Casting): Setup {
  const { stages, others, lists } = tables;
  const options: Setup["options"] = stages.slice(1).map((stage) => ["stage", laneInput(stage, casting)]);
  for (const table of [...stages.filter(({ isGrid }) => isGrid), ...others])
    for (const column of table.columns) {
      const option = OPTIONS[casting.roleOf(column)!];
      if (option) options.push([option, laneInput(table, casting, column)]);
    }
  const tableau = plainTableau(tables, casting);
  if (tableau) return { ranges: [{ area: tableau }, null, null], options };
  const supply = lists.find(({ columns }) => casting.having(columns, ...SUPPLIES, "quantity", "net flow").length);
  const demand = lists.find((list) => list !== supply && casting.having(list.columns, ...DEMANDS).length);
  const inputOf = (list: PlaceTable): Input => listInput(list, (column) => casting.roleOf(column));
  for (const list of lists) if (list !== supply && list !== demand) options.push(["places", inputOf(list)]);
  return {
    ranges: [laneInput(stages[0], casting), supply ? inputOf(supply) : null, demand ? inputOf(demand) : null],
    options,
  };
}

export function readingOf(
  { stages, others, lists }: Tables,
  casting: Casting,
  isInRules: (column: Column) => boolean,
): TableReading[] {
  const describe = (
    table: Table,
    title: string,
    columns: Column[],
    own: (column: Column) => [Role | undefined, Role[]],
  ): TableReading => ({
    title,
    area: table.area,
    columns: columns.filter(isFilled).map((column) => {
      const [key, offers] = own(column);
      const role = key ?? casting.roleOf(column) ?? "unused";
      const reason = key
        ? "It holds the names"
        : (casting.reasonFor(column) ??
          (isInRules(column)
            ? IN_RULES
            : column.isNumeric
              ? "Nothing shows that it belongs to the plan"
              : "It holds text"));
      const { label, area, isNumeric } = column;
      return { label, area, isNumeric, role, reason, offers: offers.includes(role) ? offers : [role, ...offers] };
    }),
  });
  const isListed = (line: Column): boolean =>
    lists.some(({ columns }) =>
      columns.some(
        ({ area }) =>
          cellCount(overlap(area, line.area) ?? { ...area, bottom: area.top, right: area.left }) > 1 ||
          addressOf(area) === addressOf(line.area),
      ),
    );
  const ofLanes = (table: LaneTable): TableReading => {
    const { keys, columns, margins, isGrid } = table;
    const shown = isGrid ? [...keys, ...columns, ...margins.filter((line) => !isListed(line))] : columns;
    return describe(table, stages.includes(table) ? "Lanes" : "Same lanes", shown, (column) => {
      const isLanes =
        margins.includes(column) &&
        !casting.chosen(column) &&
        table.ends.some(({ names }) => names.find(column.heading) !== undefined);
      const key = keys.includes(column) ? keyRoles(table)[keys.indexOf(column)] : isLanes ? "cost" : undefined;
      if (margins.includes(column)) return [key, ["unused"]];
      return [key, isGrid ? OFFERS[key ? "ends" : "body"] : OFFERS[column.isNumeric ? "laneNumbers" : "laneText"]];
    });
  };
  const ofPlaces = (table: PlaceTable): TableReading => {
    const has = (...roles: Role[]): boolean => casting.having(table.columns, ...roles).length > 0;
    const title =
      has(...SUPPLIES) === has(...DEMANDS)
        ? has("depot capacity", "handling cost") && !has("supply", "quantity")
          ? "Depots"
          : has("holding cost", "stock capacity", "opening stock")
            ? "Stock"
            : "Places"
        : has(...SUPPLIES)
          ? "Sources"
          : "Destinations";
    return describe(table, title, table.columns, (column) => [
      column === table.names ? "name" : column === table.links ? "zone" : undefined,
      OFFERS[column.isNumeric ? "placeNumbers" : "placeText"],
    ]);
  };
  return [...stages.map(ofLanes), ...lists.map(ofPlaces), ...others.map(ofLanes)];
}
