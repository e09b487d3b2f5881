import { withFloors } from "../core/equations";
import { tidy } from "../core/numbers";
import { DEMAND, SUPPLY, type System } from "../core/system";
import type { Model } from "../model/model";
import type { Limit } from "../model/parts";
import { delivered } from "./shortages";
import type { Study } from "./study";

/** How much of a limit a plan takes. */
export interface LimitUse {
  limit: Limit;
  /** Its position among the system's quantities. */
  row: number;
  /** As solved: totals that agree to within rounding are made equal. */
  quantity: number;
  used: number;
  /** What is left under a supply, a mode or a depot, or what a destination goes short of. */
  spare: number;
}

/** By position among the system's quantities, how much the flows take of each. */
export const amountsUsed = (model: Model, system: System, flows: Float64Array): number[] => [
  ...delivered(model, system, flows),
  ...Array.from(system.capacities ?? [], (column) => flows[column]),
];

export function limitUses(study: Study, flow: Float64Array): LimitUse[] {
  const { model, equations } = study;
  const { system, sides, noise } = equations;
  const all = amountsUsed(model, system, withFloors(equations, flow));
  return Array.from(model.rows, ([limit, row]) => {
    const side = sides[system.role[row]];
    const quantity = side?.quantity[row - side.firstRow] ?? limit.quantity;
    const spare = tidy(quantity - all[row], Math.abs(quantity), 12);
    return { limit, row, quantity, used: study.tidyFlow(all[row]), spare: spare > 10 * noise ? spare : 0 };
  });
}

/** The supplies or the demands, each place's added up over its products and periods. A product within a plant's total is not counted twice. */
export function usesByPlace(
  { model: { places, system } }: Study,
  uses: LimitUse[],
  side: "supply" | "demand",
): LimitUse[] {
  const totals = new Map(places.flatMap((place) => (place[side] ? [[place.name, place[side]] as const] : [])));
  const added = new Map<Limit, LimitUse>();
  for (const use of uses) {
    if (system.role[use.row] !== (side === "supply" ? SUPPLY : DEMAND)) continue;
    const limit = use.limit.slice ? totals.get(use.limit.slice.owner)! : use.limit;
    const known = added.get(limit);
    const both = (field: "quantity" | "used" | "spare"): number =>
      known ? tidy(known[field] + use[field]) : use[field];
    added.set(limit, { limit, row: use.row, quantity: both("quantity"), used: both("used"), spare: both("spare") });
  }
  return [...added.values()].sort((a, b) => b.spare - a.spare);
}
