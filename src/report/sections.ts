// The tables of `tp --json`. Scripts rely on their titles, columns and order.
import type { Table } from "../cells/cells";
import { countOf } from "../cells/phrases";
import { BAND_METHODS } from "../core/bands";
import { attempt } from "../core/refusal";
import type { PlanStudy } from "../study/plan-study";
import { tryNewCosts } from "../study/what-if";
import type { ModelFunction } from "../tables/functions";
import { toCells } from "../tables/items";
import { quantityTolerance } from "../tables/quantities";
import type { Call } from "./answer";
import type { Inquiry } from "./inquiry";
import { describePrices } from "./questions/capacity";
import { takeoverListings } from "./questions/open-or-close";
import { rangeListing, rowsFor } from "./questions/rate-ranges";
import { rerouteListings } from "./questions/safety";
import { priceListing } from "./rules/reply";

/** A report includes the frontier and the ranking up to these numbers of lanes. The functions go further. */
const OBJECTIVE_LANES = { two: { frontier: 10_000, ranking: 400 }, more: { frontier: 200, ranking: 100 } };

export const objectiveLimitsOf = ({ costs }: Inquiry["study"]): { frontier: number; ranking: number } =>
  OBJECTIVE_LANES[costs.length > 2 ? "more" : "two"];

export interface Section {
  title: string;
  note?: string;
  liveNote?: string;
  /** Missing where the note says why there is none. */
  table?: Table;
  call?: Call;
}

function sectionOf(
  inquiry: Inquiry,
  title: string,
  name: ModelFunction,
  note?: string,
  options: Call["options"] = [],
): Section {
  const table = attempt(() => inquiry.table(name, options));
  return typeof table === "string" ? { title, note: table } : { title, note, table, call: { name, options } };
}

function objectiveSections(inquiry: Inquiry): Section[] {
  const { items } = inquiry.study.model;
  const most = objectiveLimitsOf(inquiry.study);
  const upTo = (lanes: number, title: string, name: ModelFunction, note: string): Section =>
    items.count > lanes
      ? {
          title,
          note: `Left out for a model of ${countOf(items.count, "lane")}, as it can take long. Use ${name} for it.`,
        }
      : sectionOf(inquiry, title, name, note);
  return [
    sectionOf(
      inquiry,
      "Payoff and compromise",
      "PAYOFF",
      "Each objective under every objective's best plan. A membership of 1 is the objective's best total, and 0 its worst.",
    ),
    upTo(most.frontier, "Frontier", "PARETO", "The plans that no other plan beats in every objective."),
    upTo(
      most.ranking,
      "Most robust plans",
      "REMTOR",
      "How far all rates can move before each plan is beaten in every objective. Where Exact is FALSE, the figure is a lower bound.",
    ),
  ];
}

function quantitySection(inquiry: Inquiry, study: PlanStudy): Section {
  const { given } = inquiry;
  const title = "Supplies and demands";
  const tolerance = attempt(() =>
    quantityTolerance(study, given.word("of") === "quantities" ? given : given.without("vary")),
  );
  if (typeof tolerance === "string") return { title, note: tolerance };
  const { value, exact } = tolerance;
  const move = inquiry.show(inquiry.figures.isAmount ? "quantityRoom" : "shareRoom", value);
  const reach =
    value === Infinity
      ? "however the quantities move"
      : `while all quantities stay within ${exact ? "" : "at least "}±${move}`;
  const lead =
    value === 0 && exact
      ? "Even a small change of the quantities can call for a new lane."
      : `The plan's lanes still serve ${reach}.`;
  const liveNote = describePrices(study);
  return { ...sectionOf(inquiry, title, "SHADOW", `${lead} ${liveNote}`), liveNote };
}

function whatIfSections(inquiry: Inquiry, study: PlanStudy): Section[] {
  const verdict = sectionOf(
    inquiry,
    "With the new rates",
    "WHATIF",
    "Regret is what keeping this plan would cost beyond the best one.",
  );
  if (!verdict.table || verdict.table[1][0]) return [verdict];
  return [
    verdict,
    { title: "Changes that recover the regret", table: toCells(tryNewCosts(study, inquiry.options).changes) },
  ];
}

/** The ranges, and what the model's kind or its options add to them. */
export function analysisSections(inquiry: Inquiry): Section[] {
  const { study, options } = inquiry;
  const rows = rowsFor(inquiry);
  const listing = attempt(() => rangeListing(inquiry));
  const ranges = typeof listing === "string" ? { title: "Rate ranges", note: listing } : listing;
  if (study.kind === "interval") {
    const note = "The guarantee lies in the centre and width ranges. Minimum and Maximum are only their corners.";
    return [ranges, sectionOf(inquiry, "Grey ranges", "GREY", note, rows)];
  }
  const hasBands = BAND_METHODS.some((method) => options.words("method").includes(method));
  return [
    ranges,
    ...(hasBands ? [sectionOf(inquiry, "Bands", "BANDS", "These ranges all hold at once.", rows)] : []),
    ...(study.model.system.whole ? [] : [quantitySection(inquiry, study)]),
    ...(options.has("new") ? whatIfSections(inquiry, study) : []),
    ...(study.costs.length > 1 ? objectiveSections(inquiry) : []),
  ];
}

export function sectionsOf(inquiry: Inquiry): Section[] {
  const { study } = inquiry;
  const plain = study.kind === "interval" ? undefined : study;
  return [
    { title: "Summary", table: inquiry.table("SUMMARY") },
    sectionOf(inquiry, "Plan", "SOLVE", undefined, [["layout", "list"]]),
    ...(plain
      ? rerouteListings(inquiry, plain).map((listing) => ({ ...listing, title: "The reroute that would take over" }))
      : []),
    ...analysisSections(inquiry),
    ...(plain ? takeoverListings(inquiry, plain) : []),
    ...(inquiry.priced && study.model.businessRules.length ? [priceListing(inquiry, inquiry.priced)] : []),
  ];
}

/** SUMMARY's sentences of these kinds. */
export const remarksOf = (inquiry: Inquiry, kinds = ["Warning"]): string[] =>
  inquiry.table("SUMMARY").flatMap(([measure, value]) => (kinds.includes(String(measure)) ? String(value) : []));
