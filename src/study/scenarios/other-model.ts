// Another reading of the model, in today's columns.
import { keyOf } from "../../cells/names";
import { Refusal } from "../../core/refusal";
import { columnsOf, withClosed } from "../../core/system";
import type { Model } from "../../model/model";
import type { Limit } from "../../model/parts";
import { keyOfItem, textOfKey } from "../item-finder";

const keysOf = (model: Model): string[] =>
  Array.from({ length: model.items.count }, (_, item) => textOfKey(keyOfItem(model, item)));

const keyOfLimit = ({ kind, name }: Limit): string => `${kind} ${keyOf(name)}`;

const shapeOf = ({ rows, system }: Model): string =>
  `${columnsOf(system)} ${system.role.join()} ${[...rows.keys()].map(keyOfLimit).join()}`;

/** What no lane or limit that is matched by name would carry over. */
const restOf = ({ constraints, items, schedule }: Model): string =>
  JSON.stringify([
    schedule?.periods.list,
    constraints
      .filter(({ limit }) => !limit.isOfRule)
      .map(({ limit, role, values, items: own, isOfLane }) => [
        ...[keyOf(limit.name), role, values, isOfLane && limit.quantity],
        own.map((item) => item < items.count && keyOf(items.label(item))),
      ]),
  ]);

/**
 * `other` itself where all is in the same order. Otherwise today's model with its figures, matched by name: a lane
 * that it lacks is closed, and a supply or a demand is 0. Refuses one that has more than today's.
 */
export function inTodaysOrder(today: Model, other: Model): Model {
  const refuse = (what: string): never => {
    throw new Refusal(`It has ${what}, so the two plans cannot be compared. Analyse it as a model of its own.`, "#N/A");
  };
  if (other.high || other.objectives.length !== today.objectives.length) refuse("other objectives or intervals");
  const [keys, otherKeys] = [keysOf(today), keysOf(other)];
  if (keys.join() === otherKeys.join() && shapeOf(today) === shapeOf(other)) return other;

  const [items, limits] = [new Set(keys), new Set([...today.rows.keys()].map(keyOfLimit))];
  const newItem = otherKeys.findIndex((key) => !items.has(key));
  if (newItem >= 0) refuse(`a cost ${other.items.describe(newItem)}, which today's model lacks`);
  const newLimit = [...other.rows.keys()].find((limit) => !limits.has(keyOfLimit(limit)));
  if (newLimit) refuse(`a ${newLimit.kind.toLowerCase()} for ${newLimit.name}, which today's model lacks`);
  const quantities = new Map([...other.rows.keys()].map((limit) => [keyOfLimit(limit), limit.quantity]));
  const isLost = (limit: Limit): boolean =>
    !quantities.has(keyOfLimit(limit)) && limit.kind !== "Supply" && limit.kind !== "Demand";
  if (
    restOf(today) !== restOf(other) ||
    [...today.rows.keys()].some(isLost) ||
    !today.system.whole !== !other.system.whole
  )
    refuse("other constraints than today's model");

  const positions = new Map(otherKeys.map((key, item) => [key, item]));
  const from = keys.map((key) => positions.get(key) ?? -1);
  const closed = Int32Array.from(from.keys()).filter((item) => from[item] < 0 && item < today.items.choices);
  const systemWith: Model["systemWith"] = (quantityOf) => {
    const system = today.systemWith((limit) => quantityOf(figures.get(limit) ?? limit));
    const bounds = (bound: "floor" | "ceiling", usual: number): Float64Array | undefined =>
      (system[bound] || other.system[bound]) &&
      new Float64Array(columnsOf(system)).map(
        (_, column) =>
          (column < today.items.choices && from[column] >= 0
            ? other.system[bound]?.[from[column]]
            : system[bound]?.[column]) ?? usual,
      );
    return withClosed({ ...system, floor: bounds("floor", 0), ceiling: bounds("ceiling", Infinity) }, closed);
  };
  const figures = new Map(
    [...today.rows.keys()].map((limit) => [limit, { ...limit, quantity: quantities.get(keyOfLimit(limit)) ?? 0 }]),
  );
  return {
    ...today,
    constant: other.constant,
    objectives: today.objectives.map((own, k) => ({
      ...own,
      cost: own.cost.map((_, item) => other.objectives[k].cost[from[item]] ?? 0),
    })),
    rows: new Map([...today.rows].map(([limit, row]) => [figures.get(limit)!, row])),
    system: systemWith(({ quantity }) => quantity),
    systemWith,
  };
}
