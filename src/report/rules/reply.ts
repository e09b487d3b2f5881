// "What does each rule cost?"
import { areaOfSpot } from "../../cells/cells";
import { AT_LEAST, AT_MOST } from "../../core/system";
import type { BusinessRule } from "../../model/business-rules";
import type { PlanStudy } from "../../study/plan-study";
import { pricesOf, type RulePrice } from "../../study/rules/prices";
import { toCells } from "../../tables/items";
import { ruleRows } from "../../tables/rules";
import type { Listing, Point } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingOf } from "../listing";
import { rankingOf, type Reply } from "../questions/reply";
import { limitListings, limitPicture, measureOfLimit, ruleCurves } from "./curves";

const MOST_RULES = 12;

const pricesFor = (inquiry: Inquiry, study: PlanStudy): RulePrice[] =>
  inquiry.onceForStudy("rule prices", () => pricesOf(study));

const isBound = ({ price, atLeast }: RulePrice): boolean => price > atLeast;

function amountOf({ show }: Inquiry, own: RulePrice): string {
  if (own.price === Infinity) return isBound(own) ? "an amount that is not known" : "without limit";
  if (!isBound(own)) return own.price ? show("money", own.price) : "nothing";
  return own.atLeast
    ? `${show("leastLoss", own.atLeast)} to ${show("loss", own.price)}`
    : `at most ${show("loss", own.price)}`;
}

function describeUse({ show }: Inquiry, { rule, used, usedWithout }: RulePrice): string {
  const text = (value: number): string => show(measureOfLimit(rule), value);
  const bound = rule.role === AT_MOST ? "at most" : rule.role === AT_LEAST ? "at least" : "exactly";
  const extreme = rule.tallies.length < 2 ? "" : rule.role === AT_LEAST ? " at the lowest" : " at the highest";
  const freed =
    usedWithout === undefined || text(usedWithout) === text(used) ? "" : ` Without the rule, ${text(usedWithout)}.`;
  return `${rule.measure}: ${text(used)}${extreme}, of ${bound} ${text(rule.limit)}.${freed}`;
}

const pointOf = (inquiry: Inquiry, own: RulePrice): Point => ({
  label: own.rule.name,
  figure: `costs ${amountOf(inquiry, own)}`,
  detail: describeUse(inquiry, own),
  cell: own.rule.nameSpot && areaOfSpot(own.rule.nameSpot),
});

function describeDearest(inquiry: Inquiry, study: PlanStudy, ranked: RulePrice[]): string[] {
  const [first] = ranked;
  const hasOthers = ranked.length > 1;
  if (!first.price)
    return [
      hasOthers
        ? "No rule costs anything by itself: without any one of them, the best total is the same."
        : `"${first.rule.name}" costs nothing: the best total is the same without it.`,
    ];
  const share = first.price / study.sizeOfTotal();
  const ofTotal =
    isBound(first) || !Number.isFinite(share)
      ? ""
      : `, which is ${inquiry.show("share", share)} of the ${study.wording.total}`;
  return [
    `"${first.rule.name}" costs ${hasOthers ? "the most: " : ""}${amountOf(inquiry, first)}${ofTotal}.`,
    ...(hasOthers ? ["Each price is what dropping that one rule would gain, so the prices need not add up."] : []),
  ];
}

export function priceListing(inquiry: Inquiry, study: PlanStudy): Listing {
  const prices = pricesFor(inquiry, study);
  const note =
    "Price is the total less the best total without that rule. With each, Used is the value that is nearest the limit.";
  const bounds = prices.some(isBound)
    ? " Where Exact is FALSE, the search ran out, and the price is at most this."
    : "";
  return {
    ...listingOf("Rules", toCells(ruleRows(study, prices)), note + bounds, { name: "RULES", options: [] }),
    liveNote: note,
  };
}

/** A chart says nothing of a ban, or of a rule that has only a limit or two worth trying. */
const hasNumber = ({ limit, kind, tallies, isAgainstToday }: BusinessRule): boolean =>
  isAgainstToday || (limit !== 0 && (kind !== "count" || tallies.length === 1));

export function rulesReply(inquiry: Inquiry): Reply {
  const { priced: study } = inquiry;
  if (!study)
    return { sentences: ["A rule has no single price, as the objectives are not weighed against each other."] };
  const prices = pricesFor(inquiry, study);
  const ranked = prices.toSorted((a, b) => (a.price === b.price ? 0 : b.price - a.price));
  const isCut = prices.some(isBound);
  return {
    sentences: [
      ...describeDearest(inquiry, study, ranked),
      ...(isCut ? ["Some searches were cut short, so those prices are given as proven bounds."] : []),
    ],
    isCut,
    rankings: rankingOf("The rules, the dearest first", ranked, (own) => pointOf(inquiry, own), MOST_RULES),
    details() {
      const curves = ruleCurves(
        inquiry,
        study,
        ranked.filter(({ rule }) => hasNumber(rule)),
      );
      return {
        leadPictures: curves.map((curve) => limitPicture(inquiry, study, curve)),
        listings: [priceListing(inquiry, study), ...limitListings(curves)],
      };
    },
  };
}
