import { cellAt, quoted } from "../cells/cells";
import { keyOf } from "../cells/names";
import { roughNumber } from "../cells/number-text";
import { isQuantityLabel, means } from "../cells/words";
import type { Workbook } from "../cells/workbook";
import { cluesOf, ranked, WEIGHT, type Weighable } from "../read/evidence";
import { roughNumbers, roughQuantities } from "../read/flows";
import type { Layout } from "../read/layout";
import { type Candidate, tryLayout } from "./candidate";
import { givenBy } from "./complete";
import { titleOf } from "./doubts";

/** A candidate's numbers, in a form that does not depend on how they are laid out. */
interface View extends Weighable {
  candidate: Candidate;
  /** Its quantities, and its places. */
  quantities: string;
  places: string;
  /** Each cost with the quantities at the ends of its lane, in rising order. */
  lanes: Float64Array;
  /** Whether its title or its zeros show that it is worked out from the costs, or they from it. */
  isDerived: boolean;
}

function viewOf(workbook: Workbook, candidate: Candidate, layout: Layout): View {
  const given = givenBy(workbook, candidate.setup);
  const entries = [0, 1].map((side) => given[side] ?? layout.quantities[side] ?? []);
  const [supply, demand] = entries.map((own, side) => roughQuantities(layout.names[side], own) ?? []);
  const costs = roughNumbers(layout, layout.costs[0]);
  const [from, to] = layout.members.map((own) => own.all());
  const lanes = costs
    .map((cost, slot) => cost * (1 + Math.sqrt(supply[from[slot]] ?? 0) + Math.cbrt(demand[to[slot]] ?? 0)))
    .filter(Boolean);
  const title = titleOf(layout);
  const isSparse = 2 * lanes.length <= layout.slots;
  const isDerived = means(title, "cost")
    ? means(title, "length") || (isSparse && means(title, "total"))
    : means(title, "length") || isQuantityLabel(title) || isSparse;
  const parts = [
    ...layout.costs.slice(1),
    layout.highCosts,
    layout.capacity,
    layout.minimum,
    layout.shipments,
    ...candidate.setup.options,
  ].filter(Boolean);
  return {
    candidate,
    quantities: entries
      .map((own) => [...new Set(own.map(({ spot }) => roughNumber(cellAt(spot))))].sort().join())
      .join(";"),
    places: layout.names.map(({ list }) => list.map(keyOf).sort().join()).join(";"),
    lanes: lanes.sort(),
    isDerived,
    evidence: cluesOf(
      ["Solver holds its rules", candidate.isSolver, WEIGHT.conclusive],
      ["it is worked out from another table", isDerived, -WEIGHT.proof],
      ["it has more parts than the costs", parts.length, parts.length * WEIGHT.hint],
    ),
  };
}

const hasSameLanes = (a: View, b: View): boolean =>
  a.lanes.length === b.lanes.length && a.lanes.every((own, at) => Math.abs(own - b.lanes[at]) <= 1e-9 * Math.abs(own));

/** Of the candidates that show one model, such as a table and its lane list, or distances and their costs, keeps the fullest. */
export function withoutViews(workbook: Workbook, candidates: Candidate[]): Candidate[] {
  if (candidates.length < 2) return candidates;
  const views = candidates.flatMap((candidate) => {
    const layout = tryLayout(workbook, candidate.setup);
    return typeof layout === "string" ? [] : [viewOf(workbook, candidate, layout)];
  });
  const [kept, dropped] = [[] as View[], new Set<Candidate>()];
  for (const view of ranked(views)) {
    const isSame = (other: View): boolean =>
      hasSameLanes(view, other) && (other.candidate.isSolver || view.places === other.places);
    const stands = (other: View): boolean => view.isDerived && !other.isDerived && view.places === other.places;
    // Two Solver models on the same numbers may differ in their rules.
    const fuller =
      !view.candidate.isSolver &&
      kept.find((other) => view.quantities === other.quantities && (isSame(other) || stands(other)));
    if (!fuller) kept.push(view);
    else {
      dropped.add(view.candidate);
      if (!isSame(fuller))
        fuller.candidate.notes.push(
          `${quoted(view.candidate.title)} has the same places, but was not taken for the costs.`,
        );
    }
  }
  return candidates.filter((candidate) => !dropped.has(candidate));
}
