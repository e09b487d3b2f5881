import { capitalised, listOf } from "../../cells/phrases";
import type { PlanStudy } from "../../study/plan-study";
import { type Switches, type Takeover, takeoversOf } from "../../study/takeovers";
import type { Listing } from "../answer";
import type { Inquiry } from "../inquiry";
import { rankingOf, type Reply } from "./reply";

export const takeoversFor = (inquiry: Inquiry, study: PlanStudy): Takeover[] =>
  inquiry.onceForStudy("takeovers", () => (study.kept().dearer ? [] : takeoversOf(study)));

function describeSwitches({ closes, opens }: Switches): string {
  const parts = [closes.length && `close ${listOf(closes, 4)}`, opens.length && `open ${listOf(opens, 4)}`];
  return parts.filter(Boolean).join(closes.length > 1 ? ", and " : " and ");
}

function adviceOf({ show }: Inquiry, takeover: Takeover): string {
  const { isOpen, limit, isExact } = takeover;
  const state = isOpen ? "open" : "closed";
  if (limit === undefined) return `It stays ${state} at any fixed cost.`;
  const shown = show(isOpen ? "highestMoney" : "lowestMoney", limit);
  if (!isExact) return `It stays ${state} at least ${isOpen ? "up" : "down"} to ${shown}.`;
  return capitalised(`${isOpen ? "above" : "below"} ${shown}, ${describeSwitches(takeover)}.`);
}

/** The fixed costs that are nearest to changing what is open. */
export function takeoverReply(inquiry: Inquiry, study: PlanStudy): Required<Pick<Reply, "sentences" | "rankings">> {
  const takeovers = takeoversFor(inquiry, study);
  const nearest = takeovers.find(({ limit, isExact, cost }) => limit !== undefined && isExact && cost !== 0);
  return {
    sentences: nearest
      ? [`The fixed cost of ${nearest.name} is ${inquiry.show("money", nearest.cost)}. ${adviceOf(inquiry, nearest)}`]
      : [],
    rankings: rankingOf("Open or close", takeovers, (takeover) => ({
      label: takeover.name,
      figure: `${takeover.isOpen ? "open" : "closed"} now, fixed cost ${inquiry.show("money", takeover.cost)}`,
      detail: adviceOf(inquiry, takeover),
    })),
  };
}

export function takeoverListings(inquiry: Inquiry, study: PlanStudy): Listing[] {
  const rows = takeoversFor(inquiry, study).map((own) => [own.name, own.isOpen, own.cost, adviceOf(inquiry, own)]);
  const table = [["Name", "Open", "Fixed cost", "When to change"], ...rows];
  const note = "Each fixed cost moves alone. The nearest to a change comes first.";
  return rows.length ? [{ title: "Open or close", note, table, measures: table[0].map(() => "money") }] : [];
}
