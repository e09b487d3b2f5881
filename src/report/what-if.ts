// The answer to "what if?", in words, a picture and tables.
import { type Table, textOf } from "../cells/cells";
import { capitalised, countOf, listOf } from "../cells/phrases";
import { sum } from "../core/numbers";
import type { Model } from "../model/model";
import type { Limit } from "../model/parts";
import {
  adjusted,
  applyChanges,
  type Change,
  type Costs,
  itemsOf,
  presentCosts,
  presentQuantities,
  type Quantities,
} from "../study/changes";
import type { Adjustment } from "../read/adjustment";
import { CHARGE_WORDS } from "../read/scenarios/headings";
import type { Condition } from "../study/scenarios/conditions";
import { type ItemKey, itemWithKey, keyOfItem } from "../study/item-finder";
import { type Outcome, tryChanges } from "../study/what-if";
import type { Listing } from "./answer";
import { type Measure, showChange } from "./figures";
import { describeInputChange, describeInputMove, describeInputNow, modelAfterInputs } from "./inputs/changes";
import type { Inquiry } from "./inquiry";
import { listingOf } from "./listing";
import type { BarPicture } from "./picture";
import { shortageOf } from "./questions/shortage";
import { bestMatches } from "./search";

export interface WhatIfAnswer {
  /** Each change in words. */
  changes: string[];
  /** How what was typed has been understood. */
  tried: string;
  sentences: string[];
  isAlarming: boolean;
  picture: BarPicture;
  /** The changes with their effect on the total, then the flows that move and who goes short, where there are any. */
  listings: Listing[];
  /** The flows and the shortages for a narrow pane, with one column of names. */
  narrow: Listing[];
}

/** A lane, a variable or a place's own cost, to choose from. */
export interface ItemChoice {
  item: ItemKey;
  label: string;
}

const LIMIT_NOUNS: Record<Limit["kind"], string> = {
  Supply: "supply",
  Demand: "demand",
  Mode: "mode capacity",
  Depot: "depot capacity",
  Stock: "room for stock",
  Constraint: "limit",
};
const MOST_CHOICES = 100;

/** The items that match `text` best. Among equals, those that the plan spends most on come first. */
export function itemsMatching({ study }: Inquiry, text: string): { choices: ItemChoice[]; hasMore: boolean } {
  const { items, objectives } = study.model;
  const flow = study.plans().at(-1)!;
  const spend = (item: number): number => Math.abs(study.amount(item, flow[item]) * objectives[0].cost[item]);
  const used = study
    .usedItems()
    .sort((a, b) => Number(a >= items.choices) - Number(b >= items.choices) || spend(b) - spend(a) || a - b);
  function* inOrder(): Generator<number> {
    yield* used;
    const isUsed = new Set(used);
    for (let item = 0; item < items.count; item++) if (!isUsed.has(item)) yield item;
  }
  const found = bestMatches(inOrder(), (item) => items.label(item), text, MOST_CHOICES + 1);
  return {
    choices: found
      .slice(0, MOST_CHOICES)
      .map((item) => ({ item: keyOfItem(study.model, item), label: items.label(item) })),
    hasMore: found.length > MOST_CHOICES,
  };
}

const criteriaText = (where: Condition[]): string =>
  where
    .map(({ heading, cell }) => `${/^(From|To)$/.test(heading) ? heading.toLowerCase() : heading} ${textOf(cell)}`)
    .join(", ");

/** "Rates (from Leeds, Carrier Spot)". */
const narrowedBy = (noun: string, where: Condition[]): string =>
  where.length ? `${capitalised(noun)} (${criteriaText(where)})` : `All ${noun}`;

function nameOfCosts({ study }: Inquiry, costs: Costs): string {
  if (costs === "all") return "All rates";
  if ("where" in costs) return narrowedBy(costs.charge ? CHARGE_WORDS[costs.charge] : "rates", costs.where);
  return "item" in costs ? study.model.items.label(itemWithKey(study.model, costs.item)) : costs.name;
}

function nameOfQuantities({ kind, name, where }: Quantities): string {
  if (where?.length) return narrowedBy(LIMIT_NOUNS[kind], where);
  return name === undefined ? `Total ${LIMIT_NOUNS[kind]}` : `${name}'s ${LIMIT_NOUNS[kind]}`;
}

function describeAdjustment({ figures, show }: Inquiry, measure: Measure, adjustment: Adjustment): string {
  if ("to" in adjustment) return `to ${show(measure, adjustment.to)}`;
  return "add" in adjustment
    ? showChange(figures, measure, adjustment.add)
    : showChange(figures, "share", adjustment.share);
}

const rateMeasure = ({ study }: Inquiry): Measure => (study.costs.length > 1 ? "number" : "rate");

export function describeChange(inquiry: Inquiry, change: Change): string {
  if (change.kind === "input") return describeInputChange(inquiry, change);
  if (change.kind === "close") {
    const { of } = change;
    return `Close ${of !== "all" && "where" in of ? `lanes (${criteriaText(of.where)})` : nameOfCosts(inquiry, of)}`;
  }
  if (change.kind === "quantity")
    return `${nameOfQuantities(change.of)} ${describeAdjustment(inquiry, "quantity", change.adjustment)}`;
  const { objectives } = inquiry.study.model;
  const objective = objectives.length > 1 ? ` (${change.objective ?? objectives[0].name})` : "";
  return `${nameOfCosts(inquiry, change.of)}${objective} ${describeAdjustment(inquiry, rateMeasure(inquiry), change.adjustment)}`;
}

/** What a change would act on, as it is now. */
export function describePresent(inquiry: Inquiry, change: Change): string {
  if (change.kind === "input") return describeInputNow(inquiry, change);
  const { study, show } = inquiry;
  const between = (measure: Measure, ends: number[]): string =>
    [...new Set(ends.map((end) => show(measure, end)))].join(" to ");
  if (change.kind === "quantity")
    return `Now ${between("quantity", presentQuantities(study.model, change.of))}${change.of.name === undefined ? " in all" : ""}.`;
  const { of } = change;
  if (change.kind === "close" && (of === "all" || !("item" in of))) {
    const [items, used] = [itemsOf(study.model, of), new Set(study.usedItems())];
    return `The plan uses ${items.filter((item) => used.has(item)).length} of its ${countOf(items.length, "lane")}.`;
  }
  const rates = between(
    rateMeasure(inquiry),
    presentCosts(study.model, of, "objective" in change ? change.objective : undefined),
  );
  if (of === "all" || !("item" in of)) return `Now ${rates}.`;
  const item = itemWithKey(study.model, of.item);
  return `Now ${rates}, with ${between(
    "quantity",
    study.plans().map((flow) => study.amount(item, flow[item])),
  )} in the plan.`;
}

/** How a change was understood, with the old and the new value where it is the only one and has one value. */
function describeTried(inquiry: Inquiry, changes: Change[]): string {
  const [change] = changes;
  const words = `Tried: ${changes.map((own) => describeChange(inquiry, own)).join("; ")}`;
  if (changes.length > 1 || change.kind === "close" || "to" in change.adjustment) return `${words}.`;
  if (change.kind === "input") return `${words}, so ${describeInputMove(inquiry, change)}.`;
  const { model } = inquiry.study;
  const [measure, [low, high]]: [Measure, number[]] =
    change.kind === "cost"
      ? [rateMeasure(inquiry), presentCosts(model, change.of, change.objective)]
      : ["quantity", presentQuantities(model, change.of)];
  if (low !== high) return `${words}.`;
  return `${words}, so ${inquiry.show(measure, low)} becomes ${inquiry.show(measure, adjusted(low, change.adjustment))}.`;
}

/** A rate below 0 may be meant, as a rebate, but is more often a slip. */
function describeTurned({ study: { model } }: Inquiry, start: Model, changes: Change[]): string[] {
  if (!model.choices.places || changes.every(({ kind }) => kind !== "cost" && kind !== "input")) return [];
  const turned = applyChanges(start, changes).costs.map(
    (cost, k) => cost.filter((rate, item) => rate < 0 && model.objectives[k].cost[item] >= 0).length,
  );
  return sum(turned) ? [`That takes ${countOf(sum(turned), "rate")} below 0. Check that you mean it.`] : [];
}

const missingIn = ({ shortages }: Outcome): number => sum(shortages.map(({ amount }) => amount));

/** A total for fewer deliveries is no saving, so it is not compared with the present one. */
const shipsLess = ({ study }: Inquiry, outcome: Outcome): boolean =>
  study.tidyFlow(missingIn(outcome) - (outcome.bound ? 0 : shortageOf(study))) > 0;

function describeOutcome(inquiry: Inquiry, outcome: Outcome, keepsFlows: boolean): string[] {
  const { study, show } = inquiry;
  const { bound, stillOptimal, presentTotal, planTotal, bestTotal, regret, shortages } = outcome;
  const total = study.kind === "interval" ? "total" : study.wording.total;
  const move =
    bestTotal === presentTotal
      ? "as now"
      : `${show("money", Math.abs(bestTotal - presentTotal))} ${bestTotal > presentTotal ? "more" : "less"} than now`;
  const best = shipsLess(inquiry, outcome)
    ? `The best ${total} is ${show("money", bestTotal)} for what can be shipped. That leaves out what going short costs you.`
    : `The best ${total} is ${show("money", bestTotal)} (${move}).`;
  const named = shortages.map(({ name, amount }) => `${name} (${show("quantity", amount)})`);
  const missing = show("quantity", missingIn(outcome));
  let verdict =
    keepsFlows || outcome.changes.length === 1 ? "The plan holds." : "Amounts change, but no new lane is needed.";
  if (planTotal === undefined) verdict = "The plan has to change.";
  else if (!stillOptimal)
    verdict = `The plan no longer holds: keeping ${keepsFlows ? "it" : "its lanes"} comes to ${show("money", planTotal)}, and loses ${show("loss", regret!)}.`;
  const sentences = [
    ...(named.length ? [`Not all demand can be met: ${missing} short, at ${listOf(named, 4)}.`] : []),
    ...(!named.length && !bound && shortageOf(study) ? ["All demand can now be met."] : []),
    verdict,
    best,
  ];
  return bound ? [`At the ${bound} ends: ${sentences.join(" ")}`] : sentences;
}

function totalsOf(inquiry: Inquiry, outcome: Outcome): [string, number][] {
  const { bound, presentTotal, planTotal, bestTotal, stillOptimal } = outcome;
  const after = stillOptimal ? "After the change" : "Planning again";
  const rows: [string, number | undefined][] = [
    ["Now", presentTotal],
    ["Keeping the plan", stillOptimal ? undefined : planTotal],
    [shipsLess(inquiry, outcome) ? `${inquiry.show("quantity", missingIn(outcome))} short` : after, bestTotal],
  ];
  return rows.flatMap(([label, total]) =>
    total === undefined ? [] : [[bound ? `${capitalised(bound)}: ${label.toLowerCase()}` : label, total]],
  );
}

function narrowed({ study: { model } }: Inquiry, { changes, movedItems }: Outcome): Table {
  const { items } = model;
  const names = [capitalised(items.noun), ...Array.from(movedItems, (item) => items.label(item))];
  return changes.map((row, at) => [names[at], ...row.slice(items.headings.length)]);
}

function listingsOf({ bound, shortages }: Outcome, moved: Table, note: string): Listing[] {
  const titled = (title: string): string => capitalised(bound ? `${bound} ${title}` : title);
  const short = [["Destination", "Short"], ...shortages.map(({ name, amount }) => [name, amount])];
  return [
    ...(moved.length > 1
      ? [listingOf(titled("flows that move"), moved, `${note} ${countOf(moved.length - 1, "flow")} in all.`)]
      : []),
    ...(shortages.length ? [listingOf(titled("who goes short"), short, note)] : []),
  ];
}

export function whatIfOf(inquiry: Inquiry, changes: Change[]): WhatIfAnswer {
  const start = modelAfterInputs(inquiry, changes);
  const outcomes = tryChanges(inquiry.study, changes, start);
  const described = changes.map((change) => describeChange(inquiry, change));
  const keepsFlows =
    outcomes.every((own) => !own.stillOptimal || own.changes.length === 1) &&
    changes.every(({ kind }) => kind !== "quantity") &&
    !start.movesQuantities;
  const turned = describeTurned(inquiry, start.model, changes);
  const sentences = [...turned, ...outcomes.flatMap((outcome) => describeOutcome(inquiry, outcome, keepsFlows))];
  const totals = outcomes.flatMap((outcome) => totalsOf(inquiry, outcome));
  const bars = totals.map(([label, total]) => ({ label, value: Math.abs(total), text: inquiry.show("money", total) }));
  const note = `What if: ${described.join("; ")}.`;
  return {
    changes: described,
    tried: describeTried(inquiry, changes),
    sentences,
    isAlarming:
      turned.length > 0 || outcomes.some(({ stillOptimal, shortages }) => !stillOptimal || shortages.length > 0),
    picture: {
      kind: "bars",
      title: "The total",
      description: `${listOf(
        bars.map(({ label, text }) => `${label}: ${text}`),
        6,
      )}.`,
      bars,
    },
    listings: [
      {
        title: "What if",
        note: `${note} ${sentences.join(" ")}`,
        table: [["Plan", "Total"], ...totals],
        measures: ["number", "money"],
      },
      ...outcomes.flatMap((outcome) => listingsOf(outcome, outcome.changes, note)),
    ],
    narrow: outcomes.flatMap((outcome) => listingsOf(outcome, narrowed(inquiry, outcome), note)),
  };
}
