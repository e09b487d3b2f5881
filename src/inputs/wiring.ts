// Which figure of the model each cell is, so that new values reach it without the sheet being read again.
import { type Area, areaOfSpot, type Spot } from "../cells/cells";
import { isNoLane } from "../cells/values";
import { valueAt } from "../cells/workbook";
import { attempt, Refusal } from "../core/refusal";
import type { System } from "../core/system";
import type { Precedent, Precedents } from "../formulas/precedents";
import { overlaid } from "../formulas/recalculation";
import { cellKey } from "../formulas/references";
import type { Model } from "../model/model";
import type { Limit } from "../model/parts";
import { type Origin, studyIn } from "./origin";

/** More columns than this are not tried one by one to see which of them count. */
const MOST_COLUMNS = 16;

/** A cell as a part of a cost, or as a quantity. */
export type Wire = { objective: number; item: number; factor: number } | { limit: Limit };

/** A cell that the model depends on. One with no wires has a say only when the model is read again. */
export interface Terminal {
  precedent: Precedent;
  wires?: Wire[];
}

/** What of a model other values can change. */
export interface Variant {
  costs: Float64Array[];
  constant: number;
  system: System;
}

/** In rising order: only costs differ, or also quantities and bounds, or what the rules count, or which lanes there are. */
export type Difference = "costs" | "quantities" | "rules" | "lanes";

export function areAlike(a?: ArrayLike<number>, b?: ArrayLike<number>, share = 1e-12): boolean {
  if (!a || !b || a === b) return a === b;
  for (let at = 0; at < a.length; at++)
    if (a[at] !== b[at] && !(Math.abs(a[at] - b[at]) <= share * Math.min(Math.abs(a[at]), Math.abs(b[at]))))
      return false;
  return a.length === b.length;
}

export function differenceOf(a: System, b: System): Difference {
  if (a === b) return "costs";
  const agree = (
    ...keys: ("tail" | "head" | "role" | "whole" | "isExact" | "quantity" | "floor" | "ceiling")[]
  ): boolean => keys.every((key) => areAlike(a[key], b[key]));
  if (a.items !== b.items || !agree("tail", "head")) return "lanes";
  const hasSameTerms = (["start", "rule", "value"] as const).every((key) => areAlike(a.terms?.[key], b.terms?.[key]));
  if (!hasSameTerms || !agree("role", "whole", "isExact")) return "rules";
  return agree("quantity", "floor", "ceiling") ? "costs" : "quantities";
}

export const variantOf = ({ objectives, constant, system }: Model): Variant => ({
  costs: objectives.map(({ cost }) => cost),
  constant,
  system,
});

/** The wires of every cell that is a cost or a quantity. `sign` is -1 where charges are taken off a profit. */
export function wiresOf(model: Model, sign: number): Map<string, Wire[]> {
  const wires = new Map<string, Wire[]>();
  const add = (spot: Spot | undefined, wire: Wire): void => {
    const cell = spot && areaOfSpot(spot);
    if (cell && !wires.get(cellKey(cell))?.push(wire)) wires.set(cellKey(cell), [wire]);
  };
  const { items } = model;
  model.objectives.forEach((own, objective) => {
    for (let item = 0; item < (objective ? items.choices : items.count); item++)
      for (const spot of own.parts?.(item) ?? [own.spot(item)])
        add(spot, { objective, item, factor: item < items.choices ? 1 : sign });
  });
  for (const limit of model.rows.keys()) add(limit.spot, { limit });
  return wires;
}

/** The model after each terminal has changed by some amount. */
export function rewired(model: Model, terminals: Terminal[], changes: ArrayLike<number>): Variant {
  const costs = model.objectives.map(({ cost }) => cost.slice());
  const quantities = new Map<Limit, number>();
  for (let at = 0; at < terminals.length; at++) {
    if (!changes[at]) continue;
    for (const wire of terminals[at].wires ?? []) {
      if ("item" in wire) costs[wire.objective][wire.item] += wire.factor * changes[at];
      else quantities.set(wire.limit, (quantities.get(wire.limit) ?? wire.limit.quantity) + changes[at]);
    }
  }
  for (const [{ kind, name }, quantity] of quantities)
    if (quantity < 0 && kind !== "Constraint")
      throw new Refusal(`That leaves ${name} with a quantity below 0.`, "#N/A");
  const system = quantities.size ? model.systemWith((own) => quantities.get(own) ?? own.quantity) : model.system;
  return { costs, constant: model.constant, system };
}

/**
 * The cells that count, out of some in the model's ranges. Each claim is tried by nudging the cells and reading the
 * model again: that the wires give the same model, and that the cells without wires change nothing.
 */
export function terminalsAmong(
  origin: Origin,
  precedents: Precedents,
  model: Model,
  wires: Map<string, Wire[]>,
  cells: Precedent[],
): Terminal[] {
  if (origin.decisions) return cells.map((precedent) => ({ precedent }));
  const savedAt = (cell: Area): ReturnType<typeof valueAt> =>
    valueAt(precedents.sheetOf(cell).sheet, cell.top, cell.left);
  const isAsWired = (terminals: Terminal[]): boolean => {
    if (!terminals.length) return true;
    const values = terminals.map(({ precedent }) => savedAt(precedent.area) as number);
    const changes = values.map((value, at) => (value || 1) * 1e-5 * (1 + (at % 7)));
    const nudged = terminals.map(({ precedent }, at) => ({ cell: precedent.area, value: values[at] + changes[at] }));
    const read = attempt(() => variantOf(studyIn(origin, overlaid(origin.workbook, nudged)).model));
    const own = attempt(() => rewired(model, terminals, changes));
    if (typeof read === "string" || typeof own === "string" || read.constant !== own.constant) return false;
    return (
      differenceOf(read.system, own.system) === "costs" &&
      own.costs.every((cost, k) => areAlike(cost, read.costs[k], 1e-10))
    );
  };
  const numbers = cells
    .filter(({ area }) => typeof savedAt(area) === "number")
    .map((precedent): Terminal => ({ precedent, wires: wires.get(cellKey(precedent.area)) }));
  const wired = numbers.filter((own) => own.wires);
  // A formula that closes a lane today may open it.
  const closed = cells.filter(({ area }) => isNoLane(savedAt(area))).map((precedent) => ({ precedent }));
  if (isAsWired(numbers)) return [...wired, ...closed];
  const columns = new Map<string, Terminal[]>();
  for (const own of numbers) {
    const key = own.wires ? "wired" : `${own.precedent.area.left},${own.precedent.area.sheet}`;
    if (!columns.get(key)?.push(own)) columns.set(key, [own]);
  }
  const judged = [...columns].flatMap(([key, terminals]) => {
    if ((key === "wired" || columns.size <= MOST_COLUMNS) && isAsWired(terminals))
      return key === "wired" ? terminals : [];
    return terminals.map(({ precedent }) => ({ precedent }));
  });
  return [...judged, ...closed];
}
