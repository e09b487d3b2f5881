import { type Cell, cellAt, whereIs } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { laneLabel } from "../../cells/phrases";
import { isNoLane, isNoLaneMark, type Values } from "../../cells/values";
import { Refusal } from "../../core/refusal";
import { AT_LEAST, AT_MOST } from "../../core/system";
import { dimensionNamed, nameUnder } from "../../model/dimensions";
import { laneFlowsOf } from "../../model/flows";
import type { Items } from "../../model/items";
import type { Constraint, Limit } from "../../model/parts";
import { NO_BOUND } from "../bounds";
import type { Options } from "../options";
import type { Stages } from "../stages";
import { type LaneRow, listedRows, matcherOf, rowsByCell } from "./lane-rows";

const labelOf = ({ names }: LaneRow): string => laneLabel(Object.values(names).map((name) => name ?? ""));
const isFilled = (cell: Cell): boolean => !isNoLane(cell) || /^\s*[x×]\s*$/i.test(String(cell));

/**
 * Capacities and minimums where a lane has several flows. One without a product or a carrier is shared by them. One
 * without a period holds in each that has no row of its own.
 */
export function readLaneLimits(items: Items, stages: Stages, options: Options, values: Values): Constraint[] {
  const { choices } = items.parts;
  const flows = laneFlowsOf(items);
  const periods = dimensionNamed(flows, "Period");
  let matcher: ReturnType<typeof matcherOf> | undefined;
  const flowsOf = (row: LaneRow): number[] => (matcher ??= matcherOf(flows))(row);
  const constraintOn = (own: number[], limit: Limit, role: number): Constraint => ({
    limit,
    role,
    items: own.map((flow) => flows.column.at(flow)),
    values: own.map(() => 1),
    isOfLane: true,
  });

  function rowsFor(option: "capacity" | "minimum"): LaneRow[] {
    const blocks = options.ranges(option);
    if (!blocks.length) return stages.rowsOf((layout) => layout[option], isFilled);
    const listed = blocks.map((block) => listedRows(block, flows, option));
    const rest = stages.cellsLike(
      blocks.filter((_, at) => !listed[at]),
      option,
    );
    return [
      ...listed.flatMap((rows) => rows ?? []),
      ...rest.flatMap(({ spot }) => rowsByCell(choices, spot, isFilled)),
    ];
  }

  function limitsFor(option: "capacity" | "minimum"): Constraint[] {
    const rows = rowsFor(option).filter(({ spot }) => isFilled(cellAt(spot)));
    const keyFor = ({ names }: LaneRow, period = names.Period): string =>
      flows.dimensions.map(({ name }) => keyOf((name === "Period" ? period : names[name]) ?? "*")).join("\n");
    const known = new Set<string>();
    for (const row of rows)
      if (known.size === known.add(keyFor(row)).size)
        throw new Refusal(`The ${option} of ${labelOf(row)} is given twice${whereIs(row.spot)}. Keep one row.`);
    return rows.flatMap((row) => {
      const { spot } = row;
      const describe = (): string => `The ${option} of ${labelOf(row)}`;
      const quantity = values.number(spot, describe, ", or leave it blank for none");
      if (quantity < 0) throw values.refusal(spot, describe, "It cannot be negative. Type 0 or more.");
      if (option === "capacity" ? quantity >= NO_BOUND : quantity === 0) return [];
      const byPeriod = new Map<number, number[]>();
      for (const flow of flowsOf(row))
        byPeriod.set(periods?.member.at(flow) ?? 0, [...(byPeriod.get(periods?.member.at(flow) ?? 0) ?? []), flow]);
      if (!byPeriod.size && option === "minimum")
        throw values.refusal(
          spot,
          describe,
          "Nothing can travel that way. Clear it, or add the rate, supply or demand that is missing.",
        );
      const limit: Limit = {
        kind: "Constraint",
        name: describe().replace("The", "the"),
        quantity,
        high: quantity,
        spot,
      };
      return [...byPeriod]
        .filter(
          ([period]) =>
            !periods || row.names.Period !== undefined || !known.has(keyFor(row, periods.names.list[period])),
        )
        .map(([, own]) => constraintOn(own, limit, option === "capacity" ? AT_MOST : AT_LEAST));
    });
  }

  // An x for one product or period closes the lane to it, though the lane has a rate for all.
  const closed = stages
    .rowsOf(({ costs, splits }) => splits && costs[0], isNoLaneMark)
    .flatMap((row) => {
      const isGeneral = (flow: number): boolean =>
        ["Product", "Period"].some((name) => row.names[name] && !nameUnder(choices, name, flows.item.at(flow)));
      const limit: Limit = { kind: "Constraint", name: `the closing of ${labelOf(row)}`, quantity: 0, high: 0 };
      return flowsOf(row)
        .filter(isGeneral)
        .map((flow) => constraintOn([flow], limit, AT_MOST));
    });
  return [...limitsFor("capacity"), ...limitsFor("minimum"), ...closed];
}

/** Without a schedule each lane is one flow, and a limit on it alone is its bound. Returns the limits that are shared. */
export function takeBounds({ parts: { choices } }: Items, limits: Constraint[]): Constraint[] {
  for (const { limit, role, items } of limits.filter(({ items }) => items.length === 1)) {
    const bounds =
      role === AT_MOST
        ? (choices.ceiling ??= new Float64Array(choices.count).fill(Infinity))
        : (choices.floor ??= new Float64Array(choices.count));
    bounds[items[0]] = (role === AT_MOST ? Math.min : Math.max)(bounds[items[0]], limit.quantity);
  }
  return limits.filter(({ items }) => items.length > 1);
}
