import type { Block } from "../cells/cells";
import type { DecimalMark } from "../cells/number-text";
import type { Values } from "../cells/values";
import { LIMITS, refuseAbove } from "../core/limits";
import { lazy } from "../core/memo";
import { padded } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { assembledUnder } from "../model/business-rules";
import { type LaneFlows, laneFlowsOf } from "../model/flows";
import { type ItemCells, numbersIn } from "../model/item-cells";
import { Items } from "../model/items";
import type { Model, Objective, Reading } from "../model/model";
import type { Constraint } from "../model/parts";
import type { ScheduledParts } from "../model/schedule";
import { type Columns, readConstraints } from "./constraints";
import type { TupleMeaning } from "./costs";
import { facetsOfFlows } from "./criteria/facets";
import { readEffort } from "./effort";
import type { Entry } from "./layout";
import type { Options } from "./options";
import { listedCells, usableShipments, withSums } from "./planning/keyed-cells";
import { businessRulesOf } from "./rules/rules";
import type { Inputs } from "./setup";
import type { SolverModel } from "./solver/imported";
import type { LaneCosts } from "./stages";

export interface ModelInput {
  /** Costs, supply and demand. */
  ranges: (Block | null)[];
  options: Options;
  culture?: DecimalMark;
  /** What (1, 2, 3) means, where the function or the options settle it. */
  tuples?: TupleMeaning;
  preface?: string;
  solver?: SolverModel;
  copies?: Inputs["copies"];
  model?: Inputs["model"];
}

/** What the reader of one kind of model found. Its cells and costs cover the lanes or variables. */
export interface Draft extends Omit<ScheduledParts, "constraints">, Omit<Columns, "items"> {
  /** Where the reader has had to number them already. */
  items?: Items;
  costs: LaneCosts[];
  /** Solver's, which come before any of the option. */
  constraints?: Constraint[];
  reading: Reading;
  /** The rules that come with the places. */
  rules?: Constraint[];
  warnings: string[];
  shipments?: ItemCells;
  labels: ItemCells[];
  attributes?(): ItemCells[];
  /** The yes or no beside each customer. */
  singleSource?: Entry[];
  cellsLike(blocks: Block[], what: string): ItemCells[];
  /** `NaN` closes a lane. */
  costsLike(blocks: Block[], what: string): LaneCosts[];
}

function objectiveName(costs: LaneCosts[], k: number): string {
  const { name } = costs[k];
  return name && name !== "Combined" && costs.filter((other) => other.name === name).length === 1 ? name : `Z${k + 1}`;
}

function refuseRoughProgram({ choices, places, constraints, counts, schedule }: ScheduledParts): void {
  if (schedule)
    throw new Refusal(
      "Intervals cannot be combined with products, periods, stock or a shortage cost. Give one number for each cost and quantity.",
    );
  if (
    !constraints.length &&
    !counts?.length &&
    !choices.whole &&
    !choices.fixed.size &&
    !places.some(({ fixed }) => fixed)
  )
    return;
  throw new Refusal(
    'Intervals cannot be combined with "rules", "constraints", "whole" or "fixed". Give one number for each cost and quantity.',
  );
}

/** Adds what all kinds share: constraints, the constant, and the system that the parts make. */
export function finish(draft: Draft, options: Options, values: Values): Model {
  const { costs, reading } = draft;
  refuseAbove(
    LIMITS.objectives,
    costs.length,
    "objectives",
    'Combine some, or choose one column of a lane list with "column".',
  );
  const items = draft.items ?? new Items(draft);
  const constraints = [...(draft.constraints ?? [])];
  for (const block of options.ranges("constraints"))
    for (const constraint of readConstraints(block, { ...draft, items }, values, constraints.length))
      constraints.push(constraint);
  constraints.push(...(draft.rules ?? []));
  const parts: ScheduledParts = {
    choices: draft.choices,
    places: draft.places,
    modes: draft.modes,
    constraints,
    schedule: draft.schedule,
    effort: readEffort(options, values),
  };

  // Charges count in the first objective, and against it where that is a profit.
  const sign = options.signs(costs.length)[0];
  const withCharges = (own: Float64Array, end: "cost" | "high"): Float64Array => {
    const all = padded(own, items.count);
    items.charged.forEach(({ charge }, at) => (all[items.choices + at] = sign * charge[end] + 0));
    return all;
  };
  if (items.charged.length && sign < 0)
    reading.notes.push("Production, handling and fixed costs are taken off the profit, so they are shown below 0.");
  if (items.charged.length && costs.length > 1)
    reading.notes.push("Production, handling and fixed costs count in the first objective.");
  const objectives = costs.map(({ low, spot, parts }, k): Objective => ({
    name: objectiveName(costs, k),
    cost: k ? padded(low, items.count) : withCharges(low, sign > 0 ? "cost" : "high"),
    spot: (item) => items.chargedAt(item)?.charge.spot ?? spot(item),
    parts: parts && ((item) => (item < items.choices ? parts(item) : [items.chargedAt(item)!.charge.spot])),
  }));
  const cellsLike: Model["cellsLike"] = (blocks, what) =>
    (listedCells(blocks, items, what) ?? draft.cellsLike(blocks, what)).map((cells) => withSums(items, cells, what));
  const ownShipments = draft.shipments && usableShipments(items, draft.shipments, draft.warnings);
  const flows = (): LaneFlows => laneFlowsOf(items);
  const attributes = lazy(() => draft.attributes?.() ?? draft.labels);
  const shipments = (): ItemCells | undefined => cellsLike(options.ranges("shipments"), "shipments")[0] ?? ownShipments;
  const businessRules = businessRulesOf(options, draft.singleSource, () => ({
    flows: flows(),
    facets: facetsOfFlows(flows(), attributes()),
    choices: draft.choices,
    objectives,
    shipments,
    values,
  }));
  const ruled = assembledUnder(parts, items, businessRules);
  const isRough =
    costs.some(({ high }) => high) ||
    items.charged.some(({ charge }) => charge.high > charge.cost) ||
    [...ruled.rows.keys()].some(({ quantity, high }) => high > quantity);
  if (isRough && costs.length > 1)
    throw new Refusal("Intervals cannot be combined with several objectives. Give the model one cost per lane.");
  if (isRough) refuseRoughProgram(ruled);
  const constant = options.range("constant");
  return {
    ...ruled,
    items,
    flows,
    objectives,
    constant: options.text("constant")
      ? values.number({ block: constant!, row: 0, column: 0 }, () => "The constant")
      : 0,
    high: isRough
      ? {
          system: ruled.systemWith(({ high }) => high),
          cost: withCharges(costs[0].high ?? costs[0].low, sign > 0 ? "high" : "cost"),
        }
      : undefined,
    reading,
    warnings: draft.warnings,
    values,
    shipments: ownShipments,
    labels: draft.labels,
    attributes,
    under(rules) {
      return { ...this, ...assembledUnder(parts, items, rules) };
    },
    cellsLike,
    costsLike(blocks, what) {
      const given =
        listedCells(blocks, items, what)?.map((cells) => ({ low: listedCosts(cells), high: undefined })) ??
        draft.costsLike(blocks, what);
      if (given.some(({ high }) => high))
        throw new Refusal(`The ${what} costs hold intervals. Give one number for each lane.`);
      return given.map(({ low }, k) =>
        (this.objectives[k] ?? this.objectives[0]).cost.map((present, item) =>
          item < low.length && low[item] !== Infinity ? low[item] : present,
        ),
      );
    },
  };

  function listedCosts(cells: ItemCells): Float64Array {
    return numbersIn({ items, values }, cells, "new cost", NaN, Infinity);
  }
}
