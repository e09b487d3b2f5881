// The sums as the plain lists that any model has.
import { sum, tidy } from "../../core/numbers";
import { capitalised } from "../../cells/phrases";
import type { List } from "../reading";
import type { Role } from "../../read/roles";
import type { Sums } from "./sums";

/** Goods pass through a place that sends on this share of what it gets, or gets this share of what it sends. */
const PASSING = 0.8;

export interface SummedLists {
  lanes: List;
  supply: List;
  demand: List;
  depots: string[];
}

function totalsBy({ lanes }: Sums, keys: number[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { names, quantity } of lanes) {
    const key = keys.map((at) => names[at]).join("\n");
    totals.set(key, (totals.get(key) ?? 0) + quantity);
  }
  return totals;
}

/** A plant and a customer may share a town's name, and then one ships to the other or their totals are unlike. */
function depotsOf(sums: Sums): string[] {
  const [sent, got] = [0, 1].map((side) => totalsBy(sums, [side]));
  const both = [...sent.keys()].filter((name) => got.has(name));
  const passes = (name: string): boolean =>
    Math.min(sent.get(name)!, got.get(name)!) >= PASSING * Math.max(sent.get(name)!, got.get(name)!);
  return both.some(passes) && sums.lanes.every(({ names }) => names[0] !== names[1]) ? both : [];
}

/** `unit` and `currency` go into the headings. */
export function listsOf(sums: Sums, unit: string, currency?: string): SummedLists {
  const { lanes, splits } = sums;
  const depots = depotsOf(sums);
  const slices = splits.filter((split) => split !== "carrier");
  const totals = [0, 1].map((side) => totalsBy(sums, [side, ...slices.map((_, at) => 2 + at)]));
  const all = sum([...totals[0].values()]);
  const [supply, demand] = (["supply", "demand"] as const).map((role, side): List => {
    const rows = [...totals[side]].flatMap(([key, total]) => {
      const names = key.split("\n");
      if (!depots.includes(names[0])) return [[...names, tidy(total)]];
      const rest = total - (totals[1 - side].get(key) ?? 0);
      return rest > 1e-12 * all ? [[...names, tidy(rest, total)]] : [];
    });
    const headings = [side ? "Customer" : "Plant", ...slices.map(capitalised), `${capitalised(role)} (${unit})`];
    return { title: `Summed ${role}`, table: [headings, ...rows], roles: ["name", ...slices, role] };
  });
  const roles: Role[] = ["from", "to", ...splits];
  const table = [
    [...roles.map(capitalised), currency ? `Rate (${currency})` : "Rate", `Shipped today (${unit})`],
    ...lanes.map(({ names, quantity, paid }) => [...names, tidy(paid / quantity), tidy(quantity)]),
  ];
  return { lanes: { title: "Summed lanes", table, roles: [...roles, "cost", "shipments"] }, supply, demand, depots };
}
