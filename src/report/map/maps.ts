// Today's flows, the plan's and the difference, between the places that have a position.
import { countOf, formatNumber, listOf } from "../../cells/phrases";
import { tidy } from "../../core/numbers";
import { placeAt } from "../../model/dimensions";
import { comparisonOf } from "../change/comparison";
import type { Inquiry } from "../inquiry";
import type { MapPicture } from "../picture";

/** More lines than this make a blot, so the smallest are left out. */
const MOST_LINES = 1500;

/** `plan` holds an amount for each item. Beside today's, the plan is the one for the amounts that were shipped. */
export function mapsOf(inquiry: Inquiry, plan: Float64Array): MapPicture[] | undefined {
  const { choices, places: all } = inquiry.study.model;
  const located = all.filter(({ position }) => position);
  if (!choices.places || located.length < 2) return undefined;
  const numbers = new Map(located.map((place, at) => [place, at]));
  const places = located.map(({ name, sends, position }) => ({ name, sends, ...position! }));
  const missing = all.length - located.length;

  const mapOf = (view: string, subject: string, amounts: Float64Array, less?: Float64Array): MapPicture => {
    const sums = new Map<number, number>();
    for (let lane = 0; lane < choices.count; lane++) {
      const amount = tidy(amounts[lane] - (less?.[lane] ?? 0), Math.abs(amounts[lane]));
      if (!amount) continue;
      const [from, to] = [numbers.get(placeAt(choices, "From", lane)), numbers.get(placeAt(choices, "To", lane))];
      if (from === undefined || to === undefined) continue;
      const key = from * places.length + to;
      sums.set(key, tidy((sums.get(key) ?? 0) + amount, Math.abs(amount)));
    }
    const links = [...sums]
      .map(([key, amount]) => ({ from: Math.floor(key / places.length), to: key % places.length, amount }))
      .filter(({ amount }) => amount)
      .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
    const largest = links
      .slice(0, 3)
      .map(
        ({ from, to, amount }) => `${inquiry.show("quantity", amount)} from ${places[from].name} to ${places[to].name}`,
      );
    const title = [
      subject,
      links.length > MOST_LINES && `the largest ${formatNumber(MOST_LINES)}`,
      missing && `without ${countOf(missing, "place")} of no position`,
    ];
    return {
      ...{ kind: "map", view, places, links: links.slice(0, MOST_LINES), isDifference: !!less },
      title: title.filter(Boolean).join(", "),
      description: `A map of ${countOf(links.length, "flow")}.${links.length ? ` The largest: ${listOf(largest)}.` : ""}`,
    };
  };

  const comparison = comparisonOf(inquiry);
  const [today, best] = comparison?.savings.saving ? comparison.amounts : [undefined, plan];
  const maps = today
    ? [
        mapOf("Today", "Today's flows", today),
        mapOf("Plan", `The plan's flows${comparison!.savings.miss ? " for the same amounts" : ""}`, best),
        mapOf("Difference", "What changes", best, today),
      ]
    : [mapOf("Plan", "The plan's flows", best)];
  return maps.some(({ links }) => links.length) ? maps : undefined;
}
