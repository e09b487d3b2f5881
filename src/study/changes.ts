import { keyOf } from "../cells/names";
import { formatNumber } from "../cells/phrases";
import { indicesUpTo, padded, sum, tidy } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { columnsOf, type System, withClosed } from "../core/system";
import type { Model } from "../model/model";
import type { ChargedItem, Limit } from "../model/parts";
import type { Adjustment } from "../read/adjustment";
import { Options } from "../read/options";
import { type ItemKey, itemWithKey } from "./item-finder";
import { groupsOf, isLaneColumn, payerOf } from "./money/groups";
import { chargesWhere, type Condition, flowsWhere, limitsWhere } from "./scenarios/conditions";

/**
 * Some costs: one item's, a group's (`by` as the option takes it), those of all lanes, or those that meet some
 * criteria. The last are rates, unless `charge` names a cost of places.
 */
export type Costs =
  { item: ItemKey } | { by: string; name: string } | "all" | { where: Condition[]; charge?: ChargedItem["kind"] };

/** One limit, or without a name the total of a kind, whose limits then move in proportion. */
export interface Quantities {
  kind: Limit["kind"];
  name?: string;
  /** With products or periods, a place's name stands for all its limits of the kind. These narrow them down. */
  product?: string;
  period?: string;
  where?: Condition[];
}

/**
 * A change that is tried without touching any cell. Several are made in turn. It is plain data that names things and
 * holds no position, so it means the same after the lists are sorted or edited. The objective is the first by default.
 */
export type Change =
  | { kind: "cost"; of: Costs; objective?: string; adjustment: Adjustment }
  | { kind: "quantity"; of: Quantities; adjustment: Adjustment }
  | { kind: "close"; of: Costs }
  | InputChange;

/** Another value for a cell that the model is calculated from. The model is read with it before any other change. */
export interface InputChange {
  kind: "input";
  name: string;
  adjustment: Adjustment;
}

/** A model after some changes, at one end of its intervals. */
export interface Changed {
  /** In each objective's own sign. With a schedule there is one for every column, on top of its item's. */
  costs: Float64Array[];
  system: System;
  closed: Set<number>;
  movesQuantities: boolean;
}

export function adjusted(value: number, adjustment: Adjustment): number {
  const result =
    "to" in adjustment
      ? adjustment.to
      : tidy(value + ("add" in adjustment ? adjustment.add : adjustment.share * Math.abs(value)), Math.abs(value));
  if (Math.abs(result) <= 1e100) return result;
  throw new Refusal("That change is too large to compute with. Type a smaller number.");
}

const gone = (what: string): Refusal => new Refusal(`The model no longer has ${what}. Remove that change.`);

export function itemsOf(model: Model, costs: Costs, isClosure = false): Int32Array {
  if (costs === "all") return indicesUpTo(model.items.choices);
  if ("item" in costs) return Int32Array.of(itemWithKey(model, costs.item));
  if ("where" in costs)
    return costs.charge ? chargesWhere(model, costs.charge, costs.where) : flowsWhere(model, costs.where, isClosure);
  const groups = groupsOf(model, new Options([]).with("by", costs.by));
  const group = groups.find(({ name }) => keyOf(name) === keyOf(costs.name));
  if (!group) throw gone(costs.name);
  return group.items.filter((item) => isLaneColumn(model, item));
}

function limitsOf(model: Model, { kind, name, product, period, where }: Quantities): Limit[] {
  const fits = (wanted: string | undefined, ...names: (string | undefined)[]): boolean =>
    wanted === undefined || names.some((own) => keyOf(own) === keyOf(wanted));
  const limits = [...model.rows.keys()].filter(
    ({ kind: own, name: ownName, slice }) =>
      own === kind && fits(name, ownName, slice?.owner) && fits(product, slice?.product) && fits(period, slice?.period),
  );
  if (!limits.length) throw gone(`a ${kind.toLowerCase()}${name === undefined ? "" : ` for ${name}`}`);
  return where?.length ? limitsWhere(model, limits, where) : limits;
}

function objectiveNamed({ objectives }: Model, name = objectives[0].name): number {
  const at = objectives.findIndex((own) => keyOf(own.name) === keyOf(name));
  if (at < 0) throw gone(`the objective ${name}`);
  return at;
}

/** The lowest and the highest of some costs as they are now, through all intervals. */
export function presentCosts(model: Model, costs: Costs, objective?: string): [number, number] {
  const low = model.objectives[objectiveNamed(model, objective)].cost;
  const high = model.high?.cost ?? low;
  return itemsOf(model, costs).reduce<[number, number]>(
    ([least, most], column) => [
      Math.min(least, low[payerOf(model, column)]),
      Math.max(most, high[payerOf(model, column)]),
    ],
    [Infinity, -Infinity],
  );
}

/** A plant's products lie within its total, and are not counted again beside it. */
function totalOf({ schedule }: Model, limits: Limit[], quantities: number[]): number {
  if (!schedule?.products.size) return sum(quantities);
  const keyFor = ({ slice }: Limit): string => `${slice?.owner}\n${slice?.period}`;
  const totals = new Set(limits.filter(({ slice }) => !slice?.product).map(keyFor));
  return sum(quantities.filter((_, at) => !limits[at].slice?.product || !totals.has(keyFor(limits[at]))));
}

/** The total of some quantities as they are now, at the low and the high end. */
export function presentQuantities(model: Model, quantities: Quantities): [number, number] {
  const limits = limitsOf(model, quantities);
  return [
    tidy(
      totalOf(
        model,
        limits,
        limits.map(({ quantity }) => quantity),
      ),
    ),
    tidy(
      totalOf(
        model,
        limits,
        limits.map(({ high }) => high),
      ),
    ),
  ];
}

/** What to do to each of some quantities, so that their total is adjusted. */
function forEachOf(total: number, adjustment: Adjustment): Adjustment {
  if ("share" in adjustment) return adjustment;
  if (total > 0 && total < Infinity) return { share: adjusted(total, adjustment) / total - 1 };
  throw new Refusal("These quantities have no total that could be shared out. Change them one at a time.");
}

export function applyChanges(model: Model, changes: Change[], end: "quantity" | "high" = "quantity"): Changed {
  const costs = (end === "high" && model.high ? [model.high] : model.objectives).map(({ cost }) =>
    padded(cost.slice(), model.schedule ? columnsOf(model.system) : 0),
  );
  const quantities = new Map<Limit, number>();
  const closed = new Set<number>();
  for (const change of changes) {
    if (change.kind === "close") for (const item of itemsOf(model, change.of, true)) closed.add(item);
    else if (change.kind === "cost") {
      const cost = costs[objectiveNamed(model, change.objective)];
      for (const column of itemsOf(model, change.of)) {
        // A flow of one product or period pays the change on top of its lane's rate.
        const rate = column < model.items.count ? 0 : cost[payerOf(model, column)];
        cost[column] = adjusted(rate + cost[column], change.adjustment) - rate;
      }
    } else if (change.kind === "quantity") {
      const limits = limitsOf(model, change.of);
      const before = limits.map((limit) => quantities.get(limit) ?? limit[end]);
      const adjustment =
        (change.of.name === undefined && !change.of.where?.length) || limits.length > 1
          ? forEachOf(totalOf(model, limits, before), change.adjustment)
          : change.adjustment;
      for (const [at, limit] of limits.entries()) {
        const quantity = adjusted(before[at], adjustment);
        if (quantity < 0 && limit.kind !== "Constraint")
          throw new Refusal(
            `That would leave ${limit.name} with ${formatNumber(quantity)}, and a quantity cannot be negative. Type a smaller change.`,
          );
        quantities.set(limit, quantity);
      }
    }
  }
  const system =
    quantities.size || end === "high" ? model.systemWith((limit) => quantities.get(limit) ?? limit[end]) : model.system;
  return { costs, system: withClosed(system, Int32Array.from(closed)), closed, movesQuantities: quantities.size > 0 };
}
