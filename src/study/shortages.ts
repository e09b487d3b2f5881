import { totalsAgree } from "../core/equations";
import { type AnyFlows, flowsIn } from "../core/flows";
import { oncePer } from "../core/memo";
import { type System, usage } from "../core/system";
import type { Model } from "../model/model";
import type { Study } from "./study";

/** How much less a destination gets than it should. */
export interface Shortage {
  name: string;
  amount: number;
}

/** The columns of what goes short at a price. */
export const shortColumnsOf = oncePer(
  ({ placeFlows }: Model) => new Set(placeFlows.flatMap(({ kind, column }) => (kind === "Short" ? column : []))),
);

/** What each rule counts under some flows, without what only goes short at a price. */
export function delivered(model: Model, system: System, flow: AnyFlows): Float64Array {
  const [used, short] = [usage(system, flow), shortColumnsOf(model)];
  if (!short.size) return used;
  const { columns, amounts } = flowsIn(flow).used();
  columns.forEach((column, at) => short.has(column) && (used[system.head[column]] -= amounts[at]));
  return used;
}

/** By rule: the destination whose demand it is. */
const ownersOf = oncePer(({ rows }: Model) => {
  const owners = new Map<number, string>();
  for (const [{ kind, name, slice }, row] of rows) if (kind === "Demand") owners.set(row, slice?.owner ?? name);
  return owners;
});

/** The destinations that get less than is due in any product or period, the largest amount first. Both lists are by rule. */
export function shortagesOf(study: Study, due: Float64Array, received: Float64Array): Shortage[] {
  const amounts = new Map<string, number>();
  const [owners, least] = [ownersOf(study.model), 10 * study.equations.noise];
  for (let row = 0; row < due.length; row++) {
    const amount = due[row] - received[row];
    const owner = amount > least && !totalsAgree(due[row], received[row]) ? owners.get(row) : undefined;
    if (owner !== undefined) amounts.set(owner, (amounts.get(owner) ?? 0) + amount);
  }
  return Array.from(amounts, ([name, amount]) => ({ name, amount: study.tidyFlow(amount) })).sort(
    (a, b) => b.amount - a.amount,
  );
}
