import { areaOfSpot } from "../../cells/cells";
import { NO_LIMIT } from "../../tables/no-limit";
import type { Call, Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingFrom } from "../listing";
import { rankingOf, type Reply } from "./reply";

/** A report lists every lane up to these sizes, and only the used ones beyond. */
const ALL_ROWS = { network: 100_000, other: 5_000 };

/** The option that keeps a table of a large model to the lanes that the plan uses. */
export function rowsFor({ study, options }: Inquiry): Call["options"] {
  const { items, system } = study.model;
  const isSlow = system.terms || study.kind === "interval" || study.kind === "efficient";
  const isLarge = items.count > (isSlow ? ALL_ROWS.other : ALL_ROWS.network / study.costs.length);
  return isLarge && !options.has("rows") ? [["rows", "used"]] : [];
}

export const scopeOf = (rows: Call["options"]): string =>
  rows.length ? " Only the used lanes are listed, as the model is large." : "";

export function rangeListing(inquiry: Inquiry): Listing {
  const { study, options } = inquiry;
  const rows = rowsFor(inquiry);
  let holds = "holds";
  if (study.kind !== "interval") {
    const { best, proviso } = study.wording;
    holds = `${study.accepted(options) ? "loses no more than you accept" : `stays ${best}`}${proviso}${proviso && ","}`;
  }
  const name = study.kind === "interval" ? "INTERVAL" : "TYPE2";
  const isBound = inquiry.table(name, rows)[0].at(-1) === "Exact";
  const bounds = isBound
    ? " Where Exact is FALSE, the search ran out: the range is safe, and the true one may be wider."
    : "";
  const note = `The plan ${holds} while one rate moves between Lowest and Highest and the others stay.${scopeOf(rows)}${bounds}`;
  return listingFrom(inquiry, "Rate ranges", name, note, rows);
}

/** Where there is no loss in money to rank by: the rates that are closest to an end of their range. */
export function closestRatesReply(inquiry: Inquiry): Reply {
  const { study, show } = inquiry;
  const { items, objectives, high } = study.model;
  const listing = rangeListing(inquiry);
  const [headings, ...rows] = listing.table;
  const [costAt, lowestAt, highestAt] = ["Cost", "Lowest", "Highest"].map((heading) => headings.lastIndexOf(heading));
  const options = inquiry.optionsWith(listing.call!.options);
  const rates = high
    ? [1, 0].flatMap((end) =>
        Array.from(study.listedItems(options, [study.plans()[end]]), (item) => ({ item, objective: 0 })),
      )
    : objectives.flatMap((_, objective) => Array.from(study.listedItems(options), (item) => ({ item, objective })));
  const ranked = rates
    .map(({ item, objective }, at) => {
      const [cost, lowest, highest] = [costAt, lowestAt, highestAt].map((column) => rows[at][column] as number);
      const isRise = highest - cost <= cost - lowest;
      const limit = isRise ? highest : lowest;
      const room = Math.abs(limit) === NO_LIMIT ? Infinity : limit === cost ? 0 : Math.abs(limit / cost - 1);
      return {
        item,
        objective,
        cost,
        limit,
        isRise,
        room,
        label: `${items.label(item)}, ${rows[at][items.headings.length]}`,
      };
    })
    .filter(({ room }) => room < Infinity)
    .sort((a, b) => a.room - b.room);
  const rankings = rankingOf(
    "Rates with the least room",
    ranked,
    ({ item, objective, cost, limit, isRise, room, label }) => ({
      label,
      figure: room ? `${show("shareRoom", room)} of room` : "no room",
      detail: `Plan again ${isRise ? `above ${show("highestRate", limit)}` : `below ${show("lowestRate", limit)}`}; it is ${show("rate", cost)} now.`,
      cell: areaOfSpot(objectives[objective].spot(item)),
    }),
  );
  const bars = ranked.slice(0, 8).map(({ label, room }) => ({ label, value: room, text: show("shareRoom", room) }));
  const [first] = rankings[0]?.points ?? [];
  const title = "How far one rate can move";
  return {
    sentences: [
      first
        ? `Watch ${first.label}, which has ${first.figure}. ${first.detail}`
        : "No single rate can change this plan.",
      `Rates are ranked by room, as there is no loss in money ${high ? "with intervals" : "where the objectives are not weighed"}.`,
    ],
    rankings,
    details: () => ({
      picture: bars.some(({ value }) => value)
        ? { kind: "bars", title, description: `${title}, the least first.`, bars }
        : undefined,
      listings: [listing],
    }),
  };
}
