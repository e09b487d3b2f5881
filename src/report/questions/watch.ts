import { capitalised, listOf } from "../../cells/phrases";
import { sum } from "../../core/numbers";
import { exposuresOf, type GroupExposure } from "../../study/money/exposure";
import { payerOf } from "../../study/money/groups";
import type { PlanStudy } from "../../study/plan-study";
import { toCells } from "../../tables/items";
import { exposureRows } from "../../tables/money";
import type { Call, Listing, Point } from "../answer";
import { showChange } from "../figures";
import type { Inquiry } from "../inquiry";
import { listingOf } from "../listing";
import type { BarPicture, TornadoPicture } from "../picture";
import { cellsOf, eachAlone, type Grouping, groupingsFor } from "./groupings";
import { takeoverListings, takeoverReply } from "./open-or-close";
import { outagesFor } from "./outages";
import { closestRatesReply, rowsFor, scopeOf } from "./rate-ranges";
import { rankingOf, type Reply } from "./reply";
import { asMove, sharesAsked } from "./safety";

const MOST_BARS = 10;
const MOST_ROWS = 2000;

/** `room` is the least move that changes the plan. */
type Risk = GroupExposure & { room: number };

/** The groups of one kind, with the options that give them as a formula. */
interface Exposed {
  grouping: Grouping;
  options: Call["options"];
  all: GroupExposure[];
  /** Those that can change the plan: the largest loss first, and then the least room. */
  ranked: Risk[];
}

const lossOf = ({ lossIfLower, lossIfHigher }: GroupExposure): number => Math.max(lossIfLower, lossIfHigher);

const showLoss = ({ show }: Inquiry, exposure: GroupExposure): string =>
  `${exposure.isExact === false ? "at most " : ""}${show("loss", lossOf(exposure))}`;

/** A rate that would have to fall below nothing is no risk. */
function roomOf({ figures, study }: Inquiry, { lowestChange = 0, highestChange = 0, items }: GroupExposure): number {
  const largest = (most: number, item: number): number =>
    Math.max(most, ...study.model.objectives.map(({ cost }) => Math.abs(cost[payerOf(study.model, item)])));
  const wholeFall = figures.isAmount ? Array.from(items).reduce(largest, 0) : 1;
  return Math.min(lowestChange <= -wholeFall ? Infinity : -lowestChange, highestChange);
}

const isRise = (exposure: Risk): boolean =>
  lossOf(exposure) ? exposure.lossIfHigher >= exposure.lossIfLower : exposure.room === exposure.highestChange;

function exposedBy(inquiry: Inquiry, study: PlanStudy, grouping: Grouping, within: number): Exposed {
  const options: Call["options"] = [...grouping.options, ["within", asMove(inquiry, within)]];
  const all = exposuresOf(study, inquiry.optionsWith(options));
  const weight = inquiry.options.has("vary") ? study.combinedWeight(inquiry.options) : undefined;
  const ranked = all
    .filter((exposure) => !weight || exposure.items.some((item) => weight[payerOf(study.model, item)]))
    .map((exposure) => ({ exposure, loss: lossOf(exposure), room: roomOf(inquiry, exposure) }))
    .filter(({ room }) => room < Infinity)
    .sort((a, b) => b.loss - a.loss || a.room - b.room)
    .map(({ exposure, room }) => Object.assign(exposure, { room }));
  return { grouping, options, all, ranked };
}

/** The rate of one lane. A group has none, and neither has a lane with several objectives. */
const rateOf = ({ model }: PlanStudy, { items }: GroupExposure): number | undefined =>
  items.length > 1 || model.objectives.length > 1 ? undefined : model.objectives[0].cost[payerOf(model, items[0])];

const changeOf = (exposure: Risk): number => (isRise(exposure) ? exposure.highestChange : exposure.lowestChange) ?? 0;

/** Where to plan again, in short: "above $4.20", or for a group "3.1 % up". */
function triggerOf({ show, figures }: Inquiry, study: PlanStudy, exposure: Risk): string {
  if (exposure.lowestChange === undefined) return "";
  const [rate, change, rises] = [rateOf(study, exposure), changeOf(exposure), isRise(exposure)];
  if (rate === undefined)
    return change
      ? `${show("tolerance", Math.abs(change))} ${rises ? "up" : "down"}`
      : `any ${rises ? "rise" : "fall"}`;
  const limit = figures.isAmount ? rate + change : rate * (1 + change);
  return limit > rate || (limit === rate && rises === (figures.isAmount || rate > 0))
    ? `above ${show("highestRate", limit)}`
    : `below ${show("lowestRate", limit)}`;
}

/** What moves when a group does: "its rates and its fixed cost". */
function costsOf(
  { model }: PlanStudy,
  { items }: GroupExposure,
): { words: string; isPlural: boolean; hasCharges: boolean } {
  const counts = new Map<string, number>();
  for (const item of items) {
    const kind = model.items.chargedAt(item)?.kind;
    const noun = kind ? `${kind === "Short" ? "shortage" : kind.toLowerCase()} cost` : "rate";
    if (!kind || model.objectives.some(({ cost }) => cost[item])) counts.set(noun, (counts.get(noun) ?? 0) + 1);
  }
  const each = Array.from(counts, ([noun, count]) => `its ${noun}${count > 1 ? "s" : ""}`);
  return {
    words: listOf(each),
    isPlural: sum([...counts.values()]) > 1,
    hasCharges: counts.size > Number(counts.has("rate")),
  };
}

function adviceOf(inquiry: Inquiry, study: PlanStudy, exposure: Risk, namesCharges = true): string {
  // A plan that is not the best has no limit, unless a loss is accepted.
  if (exposure.lowestChange === undefined) return "";
  const { show } = inquiry;
  const [rate, change, move] = [rateOf(study, exposure), changeOf(exposure), isRise(exposure) ? "rise" : "fall"];
  if (exposure.isExact === false && !change) return `The search proved no room for a ${move}.`;
  if (rate !== undefined) return `Plan again ${triggerOf(inquiry, study, exposure)}; it is ${show("rate", rate)} now.`;
  const { words, hasCharges } = costsOf(study, exposure);
  const size = change ? `a ${move} of more than ${show("tolerance", Math.abs(change))}` : `any ${move}`;
  return `Plan again after ${size}${namesCharges && hasCharges ? ` in ${words}` : ""}.`;
}

function pointOf(inquiry: Inquiry, study: PlanStudy, exposure: Risk, within: number): Point {
  const { figures } = inquiry;
  const move = showChange(figures, "tolerance", isRise(exposure) ? within : -within);
  return {
    label: exposure.name,
    figure: `${lossOf(exposure) ? showLoss(inquiry, exposure) : "no loss"} at ${move}`,
    detail: adviceOf(inquiry, study, exposure),
    cell: cellsOf(study.model, exposure.items),
  };
}

function describeLargest(
  inquiry: Inquiry,
  study: PlanStudy,
  { grouping, ranked: [first] }: Exposed,
  within: number,
): string {
  const { show } = inquiry;
  const { words, isPlural } = costsOf(study, first);
  const rates = `${words} ${isRise(first) ? "rise" : "fall"}${isPlural ? "" : "s"}`;
  return `Watch ${grouping.subject(first.name)}: if ${rates} by ${show("tolerance", within)}, keeping the plan loses ${showLoss(inquiry, first)}. ${adviceOf(inquiry, study, first, false)}`.trimEnd();
}

/** The largest of each kind of group, so that plants do not crowd out the lanes. */
function tornadoOf(inquiry: Inquiry, study: PlanStudy, kinds: Exposed[], within: number): TornadoPicture | undefined {
  const { show } = inquiry;
  const shown = kinds
    .flatMap(({ grouping, ranked }) =>
      ranked.slice(0, MOST_BARS).map((exposure, rank) => ({ exposure, rank, label: grouping.label(exposure.name) })),
    )
    .filter(({ exposure }) => lossOf(exposure) > 0 && lossOf(exposure) < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_BARS)
    .sort((a, b) => lossOf(b.exposure) - lossOf(a.exposure));
  if (!shown.length) return undefined;
  return {
    kind: "tornado",
    // A narrow chart has no room for the triggers, so the title does not promise them.
    title: `Money at risk if rates move by ${show("tolerance", within)}`,
    description: `The largest losses: ${listOf(shown.slice(0, 3).map(({ label, exposure }) => `${label}, ${show("loss", lossOf(exposure))}`))}.`,
    sides: [`If ${show("tolerance", within)} lower`, `If ${show("tolerance", within)} higher`],
    bars: shown.map(({ label, exposure }) => ({
      label,
      lower: exposure.lossIfLower,
      higher: exposure.lossIfHigher,
      trigger: triggerOf(inquiry, study, exposure),
    })),
  };
}

/** Where no move of that size loses anything, the room that each has is what there is to show. */
function roomPicture(
  inquiry: Inquiry,
  study: PlanStudy,
  nearest: { exposure: Risk; label: string }[],
): BarPicture | undefined {
  const bars = nearest
    .slice(0, MOST_BARS)
    .map(({ exposure, label }) => ({ label, value: exposure.room, text: triggerOf(inquiry, study, exposure) }));
  const description = `${listOf(
    bars.map(({ label, text }) => `${label}: ${text}`),
    3,
  )}.`;
  return bars.length ? { kind: "bars", title: "Room to move, and where to plan again", description, bars } : undefined;
}

function listingBy({ show }: Inquiry, { grouping, options, all }: Exposed, within: number): Listing {
  const cut =
    all.length > MOST_ROWS
      ? ` These are the largest ${show("quantity", MOST_ROWS)} of ${show("quantity", all.length)}.`
      : "";
  const bounds = all.some(({ isExact }) => isExact === false)
    ? " Where Exact is FALSE, the losses are upper bounds, and the true changes may be larger."
    : "";
  const scope = scopeOf(options.filter(([name]) => name === "rows"));
  const note = `Keep the plan while one group's rates change by no more than this. The losses are at ${show("tolerance", within)} lower and higher.${scope}${cut}${bounds}`;
  const table = toCells(exposureRows(all.slice(0, MOST_ROWS)));
  return listingOf(`Risk by ${grouping.noun}`, table, note, cut ? undefined : { name: "EXPOSURE", options });
}

export function watchReply(inquiry: Inquiry): Reply {
  const { priced: study, options, show } = inquiry;
  if (!study) return closestRatesReply(inquiry);
  const { items } = study.model;
  const [within] = sharesAsked(inquiry);
  const groupings = groupingsFor(inquiry);
  const kinds = [...groupings, eachAlone(items.noun, rowsFor(inquiry))].map((grouping) =>
    exposedBy(inquiry, study, grouping, within),
  );
  const [largest] = kinds
    .filter(({ ranked }) => ranked.length && lossOf(ranked[0]) > 0)
    .sort((a, b) => lossOf(b.ranked[0]) - lossOf(a.ranked[0]));
  const nearest = kinds
    .flatMap(({ grouping, ranked }) =>
      ranked.slice(0, MOST_BARS).map((exposure) => ({ exposure, grouping, label: grouping.label(exposure.name) })),
    )
    .sort((a, b) => a.exposure.room - b.exposure.room);
  const takeovers = takeoverReply(inquiry, study);
  const outages = outagesFor(inquiry, study, groupings);
  const isCut = kinds.some(({ all }) => all.some(({ isExact }) => isExact === false));
  const nouns = listOf(
    kinds.map(({ grouping }) => grouping.noun.toLowerCase()),
    9,
    "or",
  );
  return {
    sentences: [
      largest
        ? describeLargest(inquiry, study, largest, within)
        : `Keeping the plan loses nothing if the rates${items.charged.length ? " and other costs" : ""} of any one ${nouns} move by ${show("tolerance", within)}.`,
      ...(!largest && nearest.length
        ? [
            `The plan is most sensitive to ${nearest[0].grouping.rates(nearest[0].exposure.name)}. ${adviceOf(inquiry, study, nearest[0].exposure)}`,
          ]
        : []),
      ...(nearest.length && !isCut && !study.accepted(options) && !study.stake().loss
        ? ["That limit widens if you accept a small loss."]
        : []),
      ...takeovers.sentences,
      ...outages.sentences,
      ...(isCut && !outages.isCut && !study.model.system.whole
        ? ['Not every case could be solved, so a loss that says "at most" is an upper bound.']
        : isCut || outages.isCut
          ? [
              "Some searches were cut short. Their losses and shortages are upper bounds, and their limits are on the safe side.",
            ]
          : []),
    ],
    isCut: (isCut && !!study.model.system.whole) || outages.isCut,
    lacksShortageCost: outages.lacksPrice,
    rankings: [
      ...takeovers.rankings,
      ...kinds.flatMap(({ grouping, ranked }) =>
        rankingOf(capitalised(`at risk by ${grouping.noun.toLowerCase()}`), ranked, (exposure) =>
          pointOf(inquiry, study, exposure, within),
        ),
      ),
      ...outages.rankings,
    ],
    details: () => ({
      picture: tornadoOf(inquiry, study, kinds, within) ?? roomPicture(inquiry, study, nearest),
      listings: [
        ...takeoverListings(inquiry, study),
        ...kinds.map((kind) => listingBy(inquiry, kind, within)),
        ...outages.listings(),
      ],
    }),
  };
}
