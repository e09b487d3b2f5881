// A change of flows in a planner's words.
import { listOf } from "../../cells/phrases";
import { nameUnder } from "../../model/dimensions";
import type { Model } from "../../model/model";
import { describeSwap, shiftsOf } from "../change/shifts";
import type { Inquiry } from "../inquiry";

export interface FlowChange {
  item: number;
  change: number;
}

/** "close Graz" and "open Basel and Linz", each with up to `most` names. */
export const openingPhrases = ({ items }: Model, changes: FlowChange[], most: number): string[] =>
  [-1, 1].flatMap((sign) => {
    const names = changes.flatMap(({ item, change }) => {
      const { kind, place, choice } = items.chargedAt(item) ?? {};
      return kind === "Fixed" && sign * change > 0 ? (place?.name ?? items.label(choice!)) : [];
    });
    return names.length ? `${sign > 0 ? "open" : "close"} ${listOf(names, most)}` : [];
  });

/** "open Basel", "send 40 to Cork from Basel instead of Leeds", "send 40 more on Graz → South": the weightiest first. */
export function movePhrases({ study, priced, show }: Inquiry, changes: FlowChange[]): string[] {
  const { items, choices } = study.model;
  const cost = priced?.kept().optimum.cost;
  const lanes = changes.flatMap(({ item, change }): [number, number][] =>
    item < choices.count ? [[item, change]] : [],
  );
  const phrases = shiftsOf(choices, lanes, (lane) => cost?.[lane] ?? 0).map(({ more, less, amount }) => {
    if (more !== undefined && less !== undefined)
      return `send ${show("quantity", amount)} to ${nameUnder(choices, "To", more)} ${describeSwap(choices, more, less)}`;
    const [size, label] = [
      `${show("quantity", amount)} ${more === undefined ? "less" : "more"}`,
      items.label(more ?? less!),
    ];
    return choices.places ? `send ${size} on ${label}` : `take ${size} of ${label}`;
  });
  return [...openingPhrases(study.model, changes, 4), ...phrases];
}

/** A few more phrases say more than their count would. */
const SPELT_OUT = 4;

/** The phrases as one clause, with a count of those beyond `most` if they are many. */
export function joinMoves(phrases: string[], most: number): string {
  const beyond = phrases.length - most;
  return listOf(beyond > SPELT_OUT ? [...phrases.slice(0, most), `make ${beyond} more changes`] : phrases, Infinity);
}
