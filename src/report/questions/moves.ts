// A change of flows in a planner's words.
import { areaOfSpot } from "../../cells/cells";
import { capitalised, listOf } from "../../cells/phrases";
import { dimensionNamed, nameUnder } from "../../model/dimensions";
import type { Point } from "../answer";
import type { Inquiry } from "../inquiry";

export interface FlowChange {
  item: number;
  change: number;
}

/** The pairs of lanes that swap an amount at one destination, the largest saving first, and the lanes left over. */
function shiftsOf({ study, priced }: Inquiry, changes: FlowChange[]): { shifts: FlowChange[][]; left: FlowChange[] } {
  const { choices } = study.model;
  const left = new Set(changes.filter(({ item }) => item < choices.count));
  const shifts: FlowChange[][] = [];
  for (const more of choices.places ? left : []) {
    const { member } = dimensionNamed(choices, "To")!;
    const less = [...left].find(
      ({ item, change }) => change === -more.change && member.at(item) === member.at(more.item),
    );
    if (more.change < 0 || !less) continue;
    shifts.push([more, less]);
    left.delete(more);
    left.delete(less);
  }
  const cost = priced?.kept().optimum.cost;
  const saved = ([more, less]: FlowChange[]): number => (cost ? more.change * (cost[less.item] - cost[more.item]) : 0);
  return { shifts: shifts.sort((a, b) => saved(b) - saved(a)), left: [...left].sort((a, b) => b.change - a.change) };
}

/** "open Basel", "send 40 to Cork from Basel instead of Leeds", "send 40 more on Graz → South": the weightiest first. */
export function movePhrases(inquiry: Inquiry, changes: FlowChange[]): string[] {
  const { study, show } = inquiry;
  const { items, choices } = study.model;
  const nameAt = (heading: string, lane: number): string => nameUnder(choices, heading, lane);
  const origin = (lane: number): string =>
    items
      .describe(lane)
      .replace(` to ${nameAt("To", lane)}`, "")
      .slice("from ".length);
  const openings = [-1, 1].flatMap((sign) => {
    const names = changes.flatMap(({ item, change }) => {
      const { kind, place, choice } = items.chargedAt(item) ?? {};
      return kind === "Fixed" && sign * change > 0 ? (place?.name ?? items.label(choice!)) : [];
    });
    return names.length ? `${sign > 0 ? "open" : "close"} ${listOf(names, 4)}` : [];
  });
  const { shifts, left } = shiftsOf(inquiry, changes);
  const swaps = shifts.map(
    ([more, less]) =>
      `send ${show("quantity", more.change)} to ${nameAt("To", more.item)} from ${origin(more.item)} instead of ${origin(less.item)}`,
  );
  const rest = left.map(({ item, change }) => {
    const amount = `${show("quantity", Math.abs(change))} ${change > 0 ? "more" : "less"}`;
    return choices.places ? `send ${amount} on ${items.label(item)}` : `take ${amount} of ${items.label(item)}`;
  });
  return [...openings, ...swaps, ...rest];
}

/** The phrases as one clause, with a count of those beyond `most`. */
export function joinMoves(phrases: string[], most: number): string {
  const beyond = phrases.length - most;
  return listOf(beyond > 1 ? [...phrases.slice(0, most), `make ${beyond} more changes`] : phrases, most + 1);
}

export function describeMove(inquiry: Inquiry, changes: FlowChange[]): Omit<Point, "figure"> {
  const [first = "reroute", ...rest] = movePhrases(inquiry, changes);
  const lead = shiftsOf(inquiry, changes).shifts[0]?.[0] ?? changes.find(({ change }) => change > 0) ?? changes[0];
  return {
    label: capitalised(first),
    detail: rest.length ? `With it, ${joinMoves(rest, 2)}.` : "",
    cell: areaOfSpot(inquiry.study.model.objectives[0].spot(lead.item)),
  };
}
