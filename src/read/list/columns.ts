import { lazy } from "../../core/memo";
import { Refusal } from "../../core/refusal";
import { isBlank, quoted, textOf } from "../../cells/cells";
import { keyOf, nearest } from "../../cells/names";
import { isDateNumber, roughNumber } from "../../cells/number-text";
import { isValue, type Lines } from "../../cells/survey";
import {
  isCoordinateLabel,
  isPlanLabel,
  isQuantityLabel,
  isVolumeLabel,
  type Meaning,
  means,
  placeCostOf,
  quantityLeaning,
} from "../../cells/words";
import { isWrittenPlan } from "../../cells/workbook";
import { type Clue, cluesOf, ranked, WEIGHT } from "../evidence";
import { flowClues, roughQuantities } from "../flows";
import type { Expectation } from "../layout";
import { type Keys, SAMPLE_ROWS } from "./keys";
import type { Lanes } from "./lanes";

const ROLES = [
  "modes",
  "capacity",
  "demand",
  "supply",
  "minimum",
  "shipments",
  "ignored",
  "unexplained",
  "costs",
] as const;
type Role = (typeof ROLES)[number];

/** The columns of numbers in a lane list, by what they are for. */
export type Columns = Record<Role, number[]> & { highCost?: number };

interface Column {
  at: number;
  label: string;
  /** By lane. */
  numbers(): Float64Array;
}

/** What a heading says. Where it has words for several roles, the earlier role counts. */
function roleByHeading(label: string, hasBothEnds: boolean): Role | undefined {
  if (isWrittenPlan(label)) return "ignored";
  const isBare = (end: Meaning): boolean => !hasBothEnds && means(label, end) && /^\p{L}+\.?$/u.test(label);
  const isBound = (end: Meaning): boolean =>
    isBare(end) || (means(label, end) && means(label, "plan", "load") && !means(label, "cost"));
  const isQuantity = isQuantityLabel(label) && !means(label, "cost", "ignored");
  const isPlace = means(label, "source", "destination") && !label.includes(" ");
  const holds: Partial<Record<Role, boolean>> = {
    modes: isQuantity && means(label, "mode"),
    capacity:
      (isQuantity && /^(lane |route |arc |max\S* )?(cap|kapa)/i.test(label)) ||
      (means(label, "limit") && !means(label, "low")) ||
      isBound("high"),
    demand: isQuantity && (quantityLeaning(label) < 0 || means(label, "destination")),
    supply: isQuantity,
    minimum: isBound("low") || (means(label, "limit") && means(label, "low")),
    shipments: isPlanLabel(label) || /^x(ij|_ij)?$/i.test(label),
    ignored:
      (means(label, "ignored") || (isCoordinateLabel(label.split(" ").at(-1)) && label.length > 1) || isPlace) &&
      !means(label, "cost") &&
      !isVolumeLabel(label),
  };
  return ROLES.find((role) => holds[role]);
}

/** Each member's number, if a column has the same one wherever it has any. */
export function valuesBy(numbers: Float64Array, members: Int32Array, size: number): Float64Array | undefined {
  const values = new Float64Array(size);
  const isConstant = numbers.every((number, lane) => !number || (values[members[lane]] ||= number) === number);
  return isConstant && size < numbers.length ? values : undefined;
}

function columnsOf(rows: Lines, { headingRow, columns: names }: Keys, lanes: Lanes): Column[] {
  const sample = lanes.laneRows.slice(0, SAMPLE_ROWS);
  const columns = rows.crossing
    .where((at) => !names.includes(at))
    .map((at) => ({
      at,
      label: rows.cell(headingRow, at) === 0 ? "" : textOf(rows.cell(headingRow, at)),
      numbers: lazy(() =>
        new Float64Array(lanes.rows.length).map((_, lane) => roughNumber(rows.cell(lanes.rows[lane], at))),
      ),
    }));
  return columns.filter(({ at, label }) => {
    const kinds = sample.map((row) => rows.kind(row, at));
    const count = (wanted: string): number => kinds.filter((kind) => kind === wanted).length;
    if (means(label, "cost")) return kinds.some(isValue);
    // A column that is empty for a long way may have its numbers further down.
    const hasNumbers =
      count("number") > 0 || (!count("text") && lanes.laneRows.some((row) => rows.kind(row, at) === "number"));
    return (hasNumbers || (means(label, "plan", "stock") && kinds.some(isValue))) && count("text") <= count("number");
  });
}

/** Under unknown headings, a column that has one number for each source is their supply, and likewise for demand. */
function quantitiesByStructure(open: Column[], lanes: Lanes): Column[] {
  const unknown = open.filter(({ label }) => !means(label, "cost", "objective", "gain"));
  const follows = (column: Column, side: number): boolean =>
    !!valuesBy(column.numbers(), lanes.members[side], lanes.names[side].size)?.every(Boolean);
  const supply =
    unknown.findLast((column) => follows(column, 0) && !follows(column, 1)) ??
    unknown.find((column) => follows(column, 0));
  const demand = unknown.findLast((column) => column !== supply && follows(column, 1));
  return supply && demand && open.length > 2 ? [supply, demand] : [];
}

/** For a column whose heading settles nothing: the evidence for each thing that it could be. */
function rivalRoles(
  column: Column,
  open: Column[],
  flows: Column[],
  asFlows: (column: Column) => Clue[],
): { role: Role; evidence: Clue[] }[] {
  const { label, numbers } = column;
  const isMeasure = means(label, "cost", "objective", "gain", "length");
  const isProduct = (factor: Column, flow: Column): boolean =>
    factor !== column &&
    factor !== flow &&
    numbers().every((own, lane) => Math.abs(factor.numbers()[lane] * flow.numbers()[lane] - own) < 0.011);
  const rivals: [Role, Clue[]][] = [
    [
      "costs",
      cluesOf(
        ["numbers are costs unless shown otherwise", true, 4 * WEIGHT.hint],
        ["its heading names a measure", isMeasure, WEIGHT.proof],
      ),
    ],
    [
      "shipments",
      [
        ...cluesOf(["its heading means volumes", isVolumeLabel(label), WEIGHT.strong]),
        ...(isMeasure ? [] : asFlows(column)),
      ],
    ],
    [
      "ignored",
      cluesOf(
        ["its heading means a total", means(label, "total") && !isVolumeLabel(label), WEIGHT.conclusive],
        [
          "it is a cost times the shipments",
          flows.some((flow) => flow !== column && open.some((factor) => isProduct(factor, flow))),
          WEIGHT.conclusive,
        ],
        ["it holds dates", numbers().every((day) => day === 0 || isDateNumber(day)), WEIGHT.proof],
      ),
    ],
    [
      "unexplained",
      cluesOf(
        ["it has no heading", !label, WEIGHT.strong],
        ["its heading names a cost of a place", placeCostOf(label), WEIGHT.conclusive],
      ),
    ],
  ];
  return ranked(rivals.map(([role, evidence]) => ({ role, evidence })));
}

/** Gives each column of numbers its role: by its heading where that is plain, and otherwise by what its numbers do. */
export function sortColumns(rows: Lines, keys: Keys, lanes: Lanes, { given, costColumn }: Expectation): Columns {
  const all = columnsOf(rows, keys, lanes);
  const roles = new Map<Column, Role>();
  const having = (role?: Role): Column[] => all.filter((column) => roles.get(column) === role);
  const chosen = costColumn === undefined ? [] : all.filter(({ label }) => keyOf(label) === keyOf(costColumn));
  if (costColumn !== undefined && !chosen.length) {
    const guess = all.length
      ? ` Did you mean ${quoted(
          nearest(
            costColumn,
            all.map(({ label }) => label),
          ),
        )}?`
      : "";
    throw new Refusal(`The lane list has no cost column ${quoted(costColumn)}.${guess}`);
  }
  const hasBothEnds = (["low", "high"] as const).every((end) => all.some(({ label }) => means(label, end)));
  // Beside a column of plain costs, Min and Max bound the flow.
  const hasPlainCost = all.some(({ label }) => means(label, "cost") && !means(label, "low", "high", "total"));
  for (const column of all) {
    const role = chosen.includes(column) ? "costs" : roleByHeading(column.label, hasBothEnds && !hasPlainCost);
    if (role) roles.set(column, role);
  }
  // With no other supply in sight, "Capacity" is the source's.
  if (!having("supply").length && !given[0] && having("demand").length)
    having("capacity").forEach((column) => roles.set(column, "supply"));
  if (!given[0] && !given[1] && !having("supply").length && !having("demand").length)
    quantitiesByStructure([...having(), ...chosen], lanes).forEach(
      (column, side) => chosen.includes(column) || roles.set(column, side ? "demand" : "supply"),
    );

  const open = having();
  if (open.length + chosen.length === 1 && !chosen.length) roles.set(open[0], "costs");
  else {
    const quantities = (["supply", "demand"] as const).map((role, side) => {
      const [own] = having(role);
      return (
        roughQuantities(lanes.names[side], given[side]) ??
        (own && valuesBy(own.numbers(), lanes.members[side], lanes.names[side].size))
      );
    });
    const asFlows = ({ numbers }: Column): Clue[] => flowClues(numbers(), lanes.members, quantities);
    const flows = [
      ...having("shipments"),
      ...open.filter((column) => rivalRoles(column, [], [], asFlows)[0].role === "shipments"),
    ];
    for (const column of open) roles.set(column, rivalRoles(column, [...open, ...chosen], flows, asFlows)[0].role);
    // Some column must be the cost.
    const fallback =
      open.find(({ label }) => means(label, "cost")) ?? open.find((column) => !flows.includes(column)) ?? open[0];
    if (fallback && !having("costs").length) roles.set(fallback, "costs");
    if (chosen.length) having("costs").forEach((column) => chosen.includes(column) || roles.set(column, "ignored"));
  }

  const isEmpty = ({ at }: Column): boolean =>
    lanes.rows.every((row) => isBlank(rows.cell(row, at)) || rows.cell(row, at) === 0);
  const lowFirst = (a: Column, b: Column): number => Number(means(a.label, "high")) - Number(means(b.label, "high"));
  const inOrder = (role: Role): Column[] => {
    if (role === "shipments") return having(role).sort((a, b) => Number(isEmpty(a)) - Number(isEmpty(b)));
    return ["supply", "demand", "modes"].includes(role) ? having(role).sort(lowFirst) : having(role);
  };
  const columns = Object.fromEntries(ROLES.map((role) => [role, inOrder(role).map(({ at }) => at)])) as Record<
    Role,
    number[]
  >;
  for (const role of ["capacity", "minimum", "shipments"] as const)
    columns.unexplained.push(...columns[role].splice(1));
  const [low, high] = (["low", "high"] as const).map((end) => having("costs").find(({ label }) => means(label, end)));
  if (!low || !high || low === high) return columns;
  return { ...columns, costs: columns.costs.filter((at) => at !== high.at), highCost: high.at };
}
