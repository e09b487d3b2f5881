import { listOf } from "../../cells/phrases";
import { attempt } from "../../core/refusal";
import { type GroupOutage, outagesOf } from "../../study/money/outages";
import type { PlanStudy } from "../../study/plan-study";
import { shortColumnsOf } from "../../study/shortages";
import { outageRows } from "../../tables/money";
import { toCells } from "../../tables/items";
import type { Listing, Point, Ranking } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingOf } from "../listing";
import { shortageOf } from "./shortage";
import { cellsOf, eachAlone, type Grouping } from "./groupings";
import { rankingOf } from "./reply";

/** Single lanes are closed one by one up to this many in the plan. With whole units each takes a search. */
const MOST_LANES = { plain: 400, whole: 20 };

const BOUND_NOTE = "Where Exact is FALSE, the search ran out: that plan exists, and the best one does no more harm.";

/** Whether some demand is unmet today, at a price or for want of supply. */
const goesShort = (study: PlanStudy): boolean =>
  shortageOf(study) > 0 || [...shortColumnsOf(study.model)].some((column) => study.flow()[column] > 0);

/** Against today's total, so it is not called a loss. */
function changeOfTotal({ show }: Inquiry, { totalSign }: PlanStudy, change: number, isBound: boolean): string {
  const amount = totalSign * change > 0 ? `${isBound ? "at most " : ""}${show("loss", totalSign * change)}` : "no";
  return totalSign > 0 ? `costs ${amount} more` : `earns ${amount} less`;
}

/** Where others do as much harm as the worst: that they tie, or why they rank lower. */
function describeTies(study: PlanStudy, [worst, ...others]: GroupOutage[]): string[] {
  const alike = others.filter(({ after }) => after?.unpriced === worst.after?.unpriced);
  const tied = alike.filter(({ after }) => after?.change === worst.after?.change);
  const namesOf = (outages: GroupOutage[], last: string): string =>
    listOf(
      outages.map(({ name }) => name),
      3,
      last,
    );
  if (worst.isBound) return [];
  if (tied.length) return [`It ties with ${namesOf(tied, "and")}.`];
  if (!alike.length || !worst.after?.unpriced) return [];
  const better = study.totalSign > 0 ? "costs less" : "earns more";
  return [`An outage of ${namesOf(alike, "or")} leaves as much short, but the plan then ${better}.`];
}

function pointOf(inquiry: Inquiry, study: PlanStudy, { name, items, after, isBound }: GroupOutage): Point {
  const { show } = inquiry;
  const cell = cellsOf(study.model, items);
  if (!after && isBound)
    return { label: name, figure: "not known", detail: "The search was cut short before it found a plan.", cell };
  if (!after)
    return {
      label: name,
      figure: "no plan",
      detail: "The least flows and constraints cannot be kept without it.",
      cell,
    };
  if (!after.short)
    return {
      label: name,
      figure: changeOfTotal(inquiry, study, after.change, isBound),
      detail: `${goesShort(study) ? "No more" : "Nobody"} goes short.`,
      cell,
    };
  const short = `${isBound ? "at most " : ""}${shortageOf(study) ? "a further " : ""}${show("quantity", after.short)} short`;
  const losers = after.losers.map((loser) => `${loser.name} (${show("quantity", loser.amount)})`);
  return {
    label: name,
    figure: after.unpriced ? short : changeOfTotal(inquiry, study, after.change, isBound),
    detail: after.unpriced
      ? losers.length
        ? `Short at ${listOf(losers, 3)}.`
        : ""
      : `That includes ${show("quantity", after.short)} more short, at ${listOf(losers, 3)}.`,
    cell,
  };
}

/** The outages that hurt most: of each group, or of each lane where there are no groups. */
export function outagesFor(
  inquiry: Inquiry,
  study: PlanStudy,
  groupings: Grouping[],
): { sentences: string[]; rankings: Ranking[]; isCut: boolean; lacksPrice: boolean; listings(): Listing[] } {
  const { choices, system } = study.model;
  const hasFewLanes =
    choices.places &&
    study.usedItems().length <=
      Math.min(MOST_LANES[system.whole ? "whole" : "plain"], study.stake().mostSolves ?? Infinity);
  const byLane: Grouping[] = hasFewLanes ? [eachAlone("lane")] : [];
  const tried = (kinds: Grouping[]): { grouping: Grouping; outages: GroupOutage[] }[] =>
    kinds.flatMap((grouping) => {
      const compute = (): GroupOutage[] | string =>
        attempt(() => outagesOf(study, inquiry.optionsWith(grouping.options)));
      const key = `outages by ${grouping.noun}`;
      const outages = grouping.options.length ? inquiry.onceForStudy(key, compute) : inquiry.once(key, compute);
      return typeof outages === "string" ? [] : { grouping, outages };
    });
  const harm = ({ after, isBound }: GroupOutage): number[] =>
    after ? [after.unpriced, study.totalSign * after.change] : [isBound ? -1 : Number.MAX_VALUE, 0];
  const ranked = tried(groupings.length ? groupings : byLane)
    .flatMap(({ grouping, outages }) => outages.map((outage) => ({ ...outage, name: grouping.subject(outage.name) })))
    .sort((a, b) => harm(b)[0] - harm(a)[0] || harm(b)[1] - harm(a)[1]);
  const rankings = rankingOf("Outages that hurt most", ranked, (outage) => pointOf(inquiry, study, outage));
  const [worst] = ranked;
  const shortToday = shortageOf(study);
  const effect = (): string => {
    if (!worst.after && worst.isBound) return "the search found no plan before it was cut short";
    if (!worst.after) return "no plan keeps the least flows and constraints";
    const { figure } = rankings[0].points[0];
    if (worst.after.short && !worst.after.unpriced)
      return `the best plan ${figure}, with ${inquiry.show("quantity", worst.after.short)} more short`;
    const inAll = shortToday ? `, ${inquiry.show("quantity", shortToday + worst.after.short)} in all` : "";
    return worst.after.short
      ? `deliveries fall ${figure}${inAll}`
      : `${goesShort(study) ? "no more" : "nobody"} goes short, and the best plan ${figure}`;
  };
  const note = `The best that can be done without each.${study.model.placeFlows.some(({ kind }) => kind === "Short") ? " Short is how much less is delivered than today, and the total has its shortage cost." : " Where some go short, less is shipped, so the total can fall."}`;
  return {
    sentences: worst
      ? [
          `The worst outage ${ranked.some(({ after, isBound }) => isBound && !after) ? "that was found " : ""}is ${worst.name}: without it, ${effect()}.`,
          ...describeTies(study, ranked),
        ]
      : [],
    rankings,
    lacksPrice:
      ranked.some(({ after }) => after?.unpriced) && !study.model.placeFlows.some(({ kind }) => kind === "Short"),
    isCut: ranked.some(({ isBound }) => isBound),
    listings: () =>
      tried([...groupings, ...byLane]).map(({ grouping, outages }) =>
        listingOf(
          `Outages by ${grouping.noun}`,
          toCells(outageRows(study, outages)),
          outages.some(({ isBound }) => isBound) ? `${note} ${BOUND_NOTE}` : note,
          {
            name: "OUTAGE",
            options: grouping.options,
          },
        ),
      ),
  };
}
