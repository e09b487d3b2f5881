import { areaOfSpot, type Table } from "../../cells/cells";
import { countOf, listOf } from "../../cells/phrases";
import { budgeted, watchingCuts } from "../../core/integer/budgets";
import { programWork } from "../../core/pooled/rationed";
import { expansionsOf, type Lever, leverOf } from "../../study/expansions";
import type { PlanStudy } from "../../study/plan-study";
import { limitUses } from "../../study/uses";
import { toCells } from "../../tables/items";
import { NO_LIMIT } from "../../tables/no-limit";
import { shadowTable } from "../../tables/quantities";
import type { Listing, Point } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingFrom } from "../listing";
import type { BarPicture } from "../picture";
import { type Curve, curveListings, curvePicture, curvesOf } from "./capacity-curves";
import { MOST_POINTS, rankingOf, type Reply } from "./reply";
import { shortageOf } from "./shortage";

const MOST_BARS = 8;

/** Loosening one limit, and what each unit of that gains. */
interface Offer {
  lever: Lever;
  /** How far that holds. Below 0 where the limit is lowered. */
  units: number;
  each: number;
  /** Whether `each` is only the mean over a step that was tried whole. */
  isStep: boolean;
}

function slopeOffers(inquiry: Inquiry, study: PlanStudy): { slopes: Offer[]; isCut: boolean } {
  // A schedule has thousands of demands, which offer nothing.
  const isLarge = !!study.model.schedule?.isSliced;
  const uses = limitUses(study, study.flow()).filter(({ limit }) => !isLarge || limit.kind !== "Demand");
  const price = (): Table => (isLarge ? toCells(shadowTable(study, uses)) : inquiry.table("SHADOW"));
  const [[, ...rows], isCut] = inquiry.onceForStudy("shadows", () =>
    watchingCuts(() =>
      isLarge && programWork(study.equations) ? budgeted("capacity", study.model.system, price) : price(),
    ),
  );
  const { exactSide, system } = study.equations;
  const isShort = shortageOf(study) > 0;
  const slopes = uses.flatMap((use, at): Offer[] => {
    const { limit, row, quantity } = use;
    if (limit.kind === "Demand" || limit.isOfRule) return [];
    const [down, up, lowest, highest] = rows[at].slice(4);
    const offer = (price: typeof up, end: typeof up, direction: number): Offer[] => {
      const units = Math.abs(Number(end)) === NO_LIMIT ? direction * Infinity : Number(end) - quantity;
      const each = -direction * study.totalSign * Number(price) + 0;
      const servesMore = isShort && system.role[row] === exactSide;
      return typeof price === "number" && units && (each > 0 || servesMore)
        ? [{ lever: leverOf(study, use), units, each, isStep: false }]
        : [];
    };
    return [...offer(up, highest, 1), ...(limit.kind === "Constraint" ? offer(down, lowest, -1) : [])];
  });
  return { slopes, isCut };
}

function unitsOf({ show }: Inquiry, units: number): string {
  const size = show("quantityRoom", Math.abs(units));
  return `${size} ${size === "1" ? "unit" : "units"}`;
}

/** "Up to" is said only of a step that is known to be the last. */
function extentOf(inquiry: Inquiry, { units, isStep }: Offer, curve?: Curve): string {
  if (!Number.isFinite(units)) return "any number of units";
  const noun = unitsOf(inquiry, units);
  if (isStep) return noun;
  return curve?.reach.units === units ? `up to ${noun}` : `the first ${noun.replace(/^1 unit$/, "unit")}`;
}

/** What lies past the first step. */
function describeRest(inquiry: Inquiry, { reach }: Curve, { units }: Offer): string {
  if (reach.units === units) return "Going further gains nothing.";
  const step = `${unitsOf(inquiry, reach.units)} ${units > 0 ? "more" : "less"}`;
  const gain = inquiry.show("money", reach.gain);
  return `Going further still pays: ${gain} in all for ${step}${reach.isEnd ? ", and nothing beyond that" : ""}.`;
}

function pointOf(inquiry: Inquiry, offer: Offer, curve?: Curve): Point {
  const { show } = inquiry;
  const { lever, units, each, isStep } = offer;
  const extent = `For ${extentOf(inquiry, offer, curve)} ${units > 0 ? "more" : "less"}`;
  const inAll =
    Number.isFinite(units) && each > 0
      ? `, ${show("money", each * Math.abs(units))}${curve?.reach.units === units ? " in all" : ""}`
      : "";
  return {
    label: lever.name,
    figure: `${each > 0 ? "" : "costs "}${show("rate", Math.abs(each))} a unit`,
    detail: `${extent}${isStep ? " together" : ""}${inAll}.${curve ? ` ${describeRest(inquiry, curve, offer)}` : ""}`,
    cell: lever.spot && areaOfSpot(lever.spot),
  };
}

function describeBest(inquiry: Inquiry, study: PlanStudy, offer: Offer, curve?: Curve): string[] {
  const { lever, units, each, isStep } = offer;
  const [rate, extent] = [inquiry.show("rate", Math.abs(each)), extentOf(inquiry, offer, curve)];
  const unit = study.costs.length > 1 ? " in the combined total" : "";
  if (each <= 0)
    return [
      `More capacity would ease the shortage. The cheapest to ship from is ${lever.name}: ${rate} a unit, for ${extent}.`,
    ];
  const change =
    study.model.choices.places && units > 0 && study.model.constraints.every(({ limit }) => limit.name !== lever.name)
      ? `More capacity at ${lever.name}`
      : `${units > 0 ? "Raising" : "Lowering"} ${lever.name}`;
  const worth = isStep
    ? `${inquiry.show("money", each * Math.abs(units))}${unit} for ${extent}, which is ${rate} a unit`
    : `${rate} a unit${unit}, for ${extent}`;
  return [`${change} is worth ${worth}.`, ...(curve ? [describeRest(inquiry, curve, offer)] : [])];
}

function pictureOf(inquiry: Inquiry, offers: Offer[]): BarPicture | undefined {
  const { show } = inquiry;
  const isCost = offers[0]?.each <= 0;
  const bars = offers
    .filter(({ each }) => each <= 0 === isCost)
    .slice(0, MOST_BARS)
    .map(({ lever, each, units }) => ({
      label: lever.name,
      value: Math.abs(each),
      text: `${show("rate", Math.abs(each))} for ${show("quantityRoom", Math.abs(units))}`,
    }));
  const title = `What one more unit ${isCost ? "costs to ship" : "is worth"}, and for how many`;
  const description = `${listOf(
    bars.map(({ label, text }) => `${label}: ${text}`),
    MOST_BARS,
  )}.`;
  return bars.length ? { kind: "bars", title, description, bars } : undefined;
}

function stepListings(offers: Offer[]): Listing[] {
  const rows = offers
    .filter(({ isStep }) => isStep)
    .map(({ lever, units, each }) => [lever.name, units, each * Math.abs(units), each]);
  const note =
    "Each limit was loosened by about a tenth, alone, and the plan found again. Units is how much of that step the plan uses. Part of a step need not gain its share.";
  const table = [["Name", "Units", "Gain", "Gain a unit"], ...rows];
  return rows.length
    ? [{ title: "More capacity", note, table, measures: ["number", "quantity", "money", "rate"] }]
    : [];
}

export const describePrices = ({ wording }: PlanStudy): string =>
  `Each price is the change of the ${wording.total} per unit, and holds as far as Lowest or Highest.`;

export function capacityReply(inquiry: Inquiry): Reply {
  const { study } = inquiry;
  if (study.kind === "interval")
    return { sentences: ["With intervals, a unit of capacity has no single worth. Type plain numbers to see it."] };
  if (!inquiry.priced)
    return { sentences: ["Capacity has no single worth, as the objectives are not weighed against each other."] };
  const { whole } = study.model.system;
  const { gains, untried, isBound } = inquiry.onceForStudy("expansions", () => expansionsOf(study));
  const { slopes = [], isCut = false } = whole ? {} : slopeOffers(inquiry, study);
  const offers = [
    ...slopes,
    ...gains.map(({ gain, ...step }): Offer => ({ ...step, each: gain / Math.abs(step.units), isStep: true })),
  ].sort((a, b) => b.each - a.each || Math.abs(b.units) - Math.abs(a.units));
  const steps = offers
    .slice(0, MOST_POINTS)
    .map(({ lever, units, each }) => ({ lever, units, gain: each * Math.abs(units) }));
  const curves = inquiry.onceForStudy("capacity curves", () => curvesOf(study, steps));
  const curveOf = (offer: Offer): Curve | undefined => curves[offers.indexOf(offer)];
  const nowhere = shortageOf(study)
    ? "More capacity would ease the shortage, but none that was tried improves the total."
    : `Nowhere: ${whole ? "a tenth more" : "more"} of any one ${untried ? "limit that was tried" : "supply or limit"} would not improve the ${study.wording.total}.`;
  return {
    sentences: [
      ...(offers.length
        ? describeBest(inquiry, study, offers[0], curveOf(offers[0]))
        : [isBound || isCut ? "No gain was found from a tenth more of any one limit." : nowhere]),
      ...(isBound ? ["Some searches were cut short, so the true gains may be larger."] : []),
      ...(isCut ? ["Only the most promising limits were priced, so another may be worth more."] : []),
      ...(offers.length > 1 ? ["Each figure holds while the other limits stay as they are."] : []),
      ...(untried ? [`${countOf(untried, "more limit was", "more limits were")} not tried.`] : []),
    ],
    isCut: isBound || isCut,
    rankings: rankingOf(offers[0]?.each <= 0 ? "Where more would ship cheapest" : "Worth paying for", offers, (offer) =>
      pointOf(inquiry, offer, curveOf(offer)),
    ),
    details: () => ({
      picture: (curves[0] && curvePicture(inquiry, study, curves)) ?? pictureOf(inquiry, offers),
      listings: [
        ...(whole ? [] : [listingFrom(inquiry, "Supplies and demands", "SHADOW", describePrices(study))]),
        ...stepListings(offers),
        ...curveListings(curves),
      ],
    }),
  };
}
