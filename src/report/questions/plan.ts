import { areaOfSpot } from "../../cells/cells";
import { capitalised, countOf, listOf } from "../../cells/phrases";
import { equationsOf, withFloors } from "../../core/equations";
import { indicesWhere } from "../../core/numbers";
import { AT_MOST, EXACTLY } from "../../core/system";
import { hasDepots, type Limit, type Place } from "../../model/parts";
import { isYesNo } from "../../study/expansions";
import type { IntervalStudy } from "../../study/interval-study";
import type { PlanStudy } from "../../study/plan-study";
import { routesOf } from "../../study/routes";
import { type LimitUse, limitUses, usesByPlace } from "../../study/uses";
import { HEDGE_TITLES, HedgedStudy } from "../../study/scenarios/hedged-study";
import { NO_LIMIT } from "../../tables/no-limit";
import type { Answer, Ranking } from "../answer";
import { plansOf } from "../change/comparison";
import { changesOf } from "../change/reply";
import { totalListings, totalsOf } from "../change/totals";
import type { Inquiry } from "../inquiry";
import { mapsOf } from "../map/maps";
import type { BarPicture } from "../picture";
import { awardReply } from "../planning/award";
import { describeStock, periodListings, periodPicture } from "../planning/periods";
import { describeHedged } from "../scenarios/adopted";
import { flowPicture } from "./flow-picture";
import { planListing, routeListings, useListing } from "./plan-listings";
import { rankingOf, type Reply } from "./reply";
import { shortageOf, whoGoesShort } from "./shortage";

const MOST_BARS = 10;

/** The words before one objective's total. */
export function totalLead({ study }: Inquiry): string {
  if (study instanceof HedgedStudy) return `${HEDGE_TITLES[study.hedge]} ${study.signs[0] > 0 ? "costs" : "earns"}`;
  if (study.kind === "single" && study.gap()) return "The best plan found totals";
  if (!study.model.choices.places) return "The best plan totals";
  return study.signs[0] > 0 ? "The cheapest plan costs" : "The most profitable plan earns";
}

function describeTotal(inquiry: Inquiry, study: PlanStudy, saving?: string): string {
  const { items, objectives } = study.model;
  const totals = study.planTotals();
  const used = study.usedItems().filter((item) => item < items.choices).length;
  const extent = saving ?? `using ${inquiry.show("quantity", used)} of ${countOf(items.choices, items.noun)}`;
  if (totals.length === 1) return `${totalLead(inquiry)} ${inquiry.show("money", totals[0])}, ${extent}.`;
  const each = totals.map((total, k) => `${objectives[k].name} ${inquiry.show("number", total)}`);
  return `${study.requested() ? "This plan" : "The best compromise"} has ${listOf(each, 9)}, ${extent}.`;
}

function describeGap({ show }: Inquiry, study: PlanStudy): string[] {
  const gap = study.gap();
  const reach =
    gap < Infinity ? `gain up to ${show("loss", gap)} (${show("lossShare", gap / study.sizeOfTotal())})` : "exist";
  return gap ? [`The search was cut short, and a better plan may ${reach}.`] : [];
}

function describeRules({ model: { businessRules: rules } }: PlanStudy): string[] {
  const names = listOf(
    rules.map(({ name }) => `"${name}"`),
    4,
  );
  return rules.length ? [`It keeps the rule${rules.length > 1 ? "s" : ""} ${names}.`] : [];
}

function describePlaces({ show }: Inquiry, study: PlanStudy, flow: Float64Array, uses: LimitUse[]): string[] {
  const { items } = study.model;
  const [open, closed] = [true, false].map((isOpen) =>
    items.charged.flatMap(({ kind, place }, at) =>
      kind === "Fixed" && place && study.amount(items.choices + at, flow[items.choices + at]) > 0 === isOpen
        ? place.name
        : [],
    ),
  );
  const choice = [
    ...(open.length ? [`use ${listOf(open, 6)}`] : []),
    ...(closed.length ? [`keep ${listOf(closed, 6)} closed`] : []),
  ];
  const depots = uses
    .filter(({ limit, used }) => limit.kind === "Depot" && used > 0)
    .sort((a, b) => b.used / b.quantity - a.used / a.quantity)
    .map(
      ({ limit, used, quantity, spare }) =>
        `${limit.name} is ${spare ? `${show("fullness", used / quantity)} ` : ""}full`,
    );
  // A site that could serve everyone has only the large number of its yes-or-no rule, and no supply to speak of.
  const isStock = ({ name, quantity }: Limit): boolean =>
    quantity < NO_LIMIT && !closed.includes(name) && !(open.includes(name) && quantity >= study.equations.shipped);
  const left = usesByPlace(study, uses, "supply")
    .filter(({ limit, spare }) => spare > 0 && isStock(limit))
    .map(({ limit, spare }) => `${limit.name} (${show("quantity", spare)})`);
  return [
    ...(choice.length ? [`${capitalised(choice.join("; "))}.`] : []),
    ...(depots.length ? [`Of the depots, ${listOf(depots, 4)}.`] : []),
    ...(left.length ? [`Supply is left over at ${listOf(left, 4)}.`] : []),
  ];
}

/** The yes-or-no variables that a plain program takes: those that let others be used, if there are any such. */
function describeYeses(study: PlanStudy, flow: Float64Array): string[] {
  const { choices, constraints, items } = study.model;
  if (choices.places) return [];
  const all = [...indicesWhere(choices.count, (item) => isYesNo(choices, item))];
  const openers = new Set(
    constraints.flatMap(({ role, limit, items: own, values }) => {
      const against = own.filter((_, at) => values[at] < 0 === (role === AT_MOST));
      return role !== EXACTLY && !limit.quantity && against.length < own.length ? against : [];
    }),
  );
  const sites = all.filter((item) => openers.has(item));
  const taken = (sites.length ? sites : all).filter((item) => flow[item] > 0.5).map((item) => items.label(item));
  return taken.length ? [`Of the yes-or-no choices, use ${listOf(taken, 6)}.`] : [];
}

function largestOf({ study, show }: Inquiry, flow: Float64Array): Ranking[] {
  const { items, objectives, high } = study.model;
  const atRate = (rate: number, amount: number): string =>
    objectives.length > 1 ? "" : `At ${show("rate", rate)} each, ${show("money", rate * amount)}.`;
  if (!high && hasDepots(study.model))
    return rankingOf("Largest routes", routesOf(study, flow), (route) => ({
      label: route.label,
      figure: show("quantity", route.flow),
      detail: atRate(route.cost, route.flow),
    }));
  const title = `Largest ${items.flowHeading.toLowerCase()}s${high ? ", at the high ends" : ""}`;
  return rankingOf(title, amountsOf(study, flow), ({ item, amount }) => ({
    label: items.label(item),
    figure: show("quantity", amount),
    detail: atRate((high ?? objectives[0]).cost[item], amount),
    cell: areaOfSpot(objectives[0].spot(item)),
  }));
}

const amountsOf = (study: Inquiry["study"], flow: Float64Array): { item: number; amount: number }[] =>
  Array.from(study.usedItems([flow]), (item) => ({ item, amount: study.amount(item, flow[item]) }))
    .filter(({ item }) => item < study.model.items.choices)
    .sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));

function valuePicture({ study, show }: Inquiry, flow: Float64Array): BarPicture | undefined {
  const all = amountsOf(study, flow);
  const bars = all.slice(0, MOST_BARS).map(({ item, amount }) => ({
    label: study.model.items.label(item),
    value: amount,
    text: show("quantity", amount),
  }));
  const description = `${listOf(
    bars.map(({ label, text }) => `${label} ${text}`),
    MOST_BARS,
  )}.`;
  const title = all.length > MOST_BARS ? "The plan's largest values" : "The plan's values";
  return bars.length ? { kind: "bars", title, description, bars } : undefined;
}

function pictureOf(inquiry: Inquiry, flow: Float64Array, short: LimitUse[]): Answer["picture"] {
  const { choices, places } = inquiry.study.model;
  if (!choices.places) return valuePicture(inquiry, flow);
  const placeOf = new Map(places.map((place) => [place.demand, place]));
  return flowPicture(
    inquiry,
    flow,
    new Map<Place, number>(short.map(({ limit, spare }) => [placeOf.get(limit)!, spare])),
  );
}

function intervalReply(inquiry: Inquiry, study: IntervalStudy): Reply {
  const { show } = inquiry;
  const [low, high] = study.planTotals().map((total) => show("money", total));
  const shortages = (["low", "high"] as const).flatMap((end, at) => {
    const short = shortageOf(study, at ? equationsOf(study.model.high!.system) : study.equations);
    return short > 0 ? `${show("quantity", short)} short at the ${end} ends` : [];
  });
  const flow = study.plans()[1];
  return {
    sentences: [
      ...(shortages.length ? [`Not all demand can be met: ${listOf(shortages)}.`] : []),
      `The best plan totals between ${low} and ${high}, at the low and the high ends of your intervals.`,
    ],
    isAlarming: shortages.length > 0,
    rankings: largestOf(inquiry, flow),
    details: () => ({ picture: pictureOf(inquiry, flow, []), listings: [planListing(inquiry)] }),
  };
}

function plainReply(inquiry: Inquiry, study: PlanStudy): Reply {
  const [flow] = plansOf(inquiry);
  const uses = limitUses(study, flow).sort((a, b) => b.spare - a.spare);
  const short = usesByPlace(study, uses, "demand").filter(({ spare }) => spare > 0);
  const award = awardReply(inquiry);
  const [shortage, changes] = [whoGoesShort(inquiry, short), changesOf(inquiry)];
  return {
    sentences: [
      ...shortage.sentences,
      describeTotal(inquiry, study, changes.saving),
      ...describeHedged(inquiry),
      ...describeGap(inquiry, study),
      ...describeRules(study),
      ...changes.sentences,
      ...award.sentences,
      ...describeStock(inquiry),
      ...describePlaces(inquiry, study, flow, uses),
      ...describeYeses(study, flow),
    ],
    isAlarming: short.length > 0,
    isCut: study.gap() > 0,
    keyFigures: changes.keyFigures,
    rankings: [...shortage.rankings, ...award.rankings, ...(changes.rankings ?? largestOf(inquiry, flow))],
    details: () => ({
      leadPictures: [periodPicture(inquiry) ?? []].flat(),
      picture: pictureOf(inquiry, flow, short),
      maps: mapsOf(inquiry, withFloors(study.equations, flow)),
      listings: [
        planListing(inquiry),
        ...(changes.listings?.() ?? totalListings(totalsOf(study.model, [withFloors(study.equations, flow)]))),
        ...periodListings(inquiry),
        ...award.listings(),
        ...routeListings(inquiry),
        useListing(study, flow),
      ],
    }),
  };
}

export function planReply(inquiry: Inquiry): Reply {
  const { study } = inquiry;
  const { preface } = study.model.reading;
  const reply = study.kind === "interval" ? intervalReply(inquiry, study) : plainReply(inquiry, study);
  return preface ? { ...reply, sentences: [preface, ...reply.sentences] } : reply;
}
