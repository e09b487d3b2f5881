// The part of the first answer that tells what to change.
import { countOf } from "../../cells/phrases";
import { attempt } from "../../core/refusal";
import { savingsOf } from "../../study/money/savings";
import type { KeyFigure, Listing, Ranking } from "../answer";
import type { Inquiry } from "../inquiry";
import { doubtfulRates } from "../questions/doubtful-rates";
import { MOST_POINTS, rankingOf } from "../questions/reply";
import { type Comparison, comparisonOf, provisoOf, savingOn } from "./comparison";
import { countChanged, customerListing, customersOf } from "./customers";
import { groupListings } from "./groups";
import { moveListing, movesOf, pointOf } from "./instructions";
import { describeTotals, totalListings, totalsOf } from "./totals";

/** The moves that are named bring at least this share of the saving, unless that takes too many. */
const MOST_OF_IT = 0.8;

export interface Changes {
  /** It goes on from the total. */
  saving?: string;
  sentences: string[];
  rankings?: Ranking[];
  keyFigures?: KeyFigure[];
  listings?(): Listing[];
}

function keyFiguresOf({ show }: Inquiry, comparison: Comparison, changed?: string): KeyFigure[] {
  const { study, savings, totals, sign } = comparison;
  const saving = savingOn(comparison, totals);
  const of = study.costs.length > 1 ? `: ${study.model.objectives[0].name}` : "";
  const share = totals[0] ? ` (${show("share", saving / Math.abs(totals[0]))})` : "";
  return [
    { label: `Today${of}`, figure: show("money", totals[0]) },
    { label: `The plan${savings.miss ? ", for the same amounts" : ""}`, figure: show("money", totals[1]) },
    { label: sign > 0 ? "Saving" : "Gain", figure: `${show("money", saving)}${share}` },
    ...(changed ? [{ label: "Customers that change", figure: changed.replace(/ \S+$/, "") }] : []),
  ];
}

function describeSaving(inquiry: Inquiry, comparison: Comparison, doubts: string[]): Changes {
  const { show } = inquiry;
  const { study, savings, amounts } = comparison;
  const { saving, todaysTotal, miss } = savings;
  const hasLanes = !!study.model.choices.places;
  const moves = movesOf(inquiry, comparison).filter(({ saves }) => saves > 0);
  const verb = study.totalSign > 0 ? "saves" : "gains";
  const amount = `${show("money", saving)}${todaysTotal ? ` (${show("share", saving / Math.abs(todaysTotal))})` : ""}`;
  const today = `today's ${study.costs.length > 1 ? "combined total of " : ""}${show("money", todaysTotal)}`;
  const comes = study.costs.length > 1 || !hasLanes ? "totals" : study.totalSign > 0 ? "costs" : "earns";
  const few = Math.min(MOST_POINTS, 1 + moves.findIndex(({ savedSoFar }) => savedSoFar >= MOST_OF_IT * saving));
  const customers = hasLanes ? customersOf(inquiry, comparison) : [];
  const changed = customers.some(({ isChanged }) => isChanged) ? countChanged(customers) : undefined;
  const attributes = totalsOf(study.model, amounts);
  const effects = [
    few === moves.length
      ? `It takes ${countOf(few, "move")}.`
      : `Of ${countOf(moves.length, "move")}, the largest ${few > 1 ? `${few} bring` : "brings"} ${show("money", moves[few - 1].savedSoFar)}.`,
    ...(changed ? [`In all, the plan affects ${changed}.`] : []),
    ...describeTotals(inquiry, attributes),
  ];
  const asShipped = `For the amounts really shipped, the best plan ${comes} ${show("money", todaysTotal - study.totalSign * saving)}, and ${verb} ${amount} on ${today}.`;
  return {
    saving: miss ? undefined : `and ${verb} ${amount} on ${today}`,
    sentences: miss ? [asShipped, ...doubts, ...effects, miss] : [...doubts, ...effects],
    rankings: rankingOf("What to change", moves, (move) => pointOf(inquiry, comparison, move)),
    keyFigures: keyFiguresOf(inquiry, comparison, changed),
    listings: () => [
      ...(hasLanes ? [customerListing(inquiry, comparison)] : []),
      moveListing(inquiry, comparison),
      ...(hasLanes ? groupListings(inquiry, comparison) : []),
      ...totalListings(attributes, provisoOf(comparison)),
    ],
  };
}

/** What today's shipments leave to be saved, and the moves that save it. */
export function changesOf(inquiry: Inquiry): Changes {
  const { priced: study } = inquiry;
  if (!study?.saved() || study.saved()!.status === "empty" || study.kept().dearer) return { sentences: [] };
  const comparison = comparisonOf(inquiry);
  if (!comparison)
    return { sentences: [`Today's shipments cannot be compared with it. ${attempt(() => savingsOf(study))}`] };
  const { steps, todaysTotal, miss, isBound, breaksRules } = comparison.savings;
  const doubts = doubtfulRates(inquiry, study, todaysTotal);
  const saves = steps.some((step) => step.saves > 0);
  if (isBound && !saves) return { sentences: ["The search was cut short before it found a saving on today."] };
  if (breaksRules)
    doubts.push("Today's shipments break some rules, and that saving allows them to be broken as far, but no further.");
  if (isBound) doubts.push("The search was cut short, so more may be saved, or with fewer moves.");
  if (saves) return describeSaving(inquiry, comparison, doubts);
  const verdict = `Today's shipments are already the best plan${miss ? " for the amounts shipped" : ""}: change nothing.`;
  return { sentences: [verdict, ...doubts, ...(miss ? [miss] : [])] };
}
