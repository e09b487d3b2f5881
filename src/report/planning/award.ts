import { areaOfSpot } from "../../cells/cells";
import { countOf, listOf } from "../../cells/phrases";
import { sum } from "../../core/numbers";
import { attempt } from "../../core/refusal";
import { carrierDimensions } from "../../model/dimensions";
import { awardOf, lostBidsOf } from "../../study/award";
import type { Listing, Ranking } from "../answer";
import type { Inquiry } from "../inquiry";
import { listingFrom } from "../listing";
import { rankingOf } from "../questions/reply";

const WINS_NOTE = "Each bid that gets nothing, and the rate past which it would get some while all other rates stay.";

/** Who wins a tender, and which losing bids came closest. */
export function awardReply(inquiry: Inquiry): { sentences: string[]; rankings: Ranking[]; listings(): Listing[] } {
  const { study, show } = inquiry;
  if (study.kind !== "single" || !carrierDimensions(study.model.choices).length)
    return { sentences: [], rankings: [], listings: () => [] };
  const { items, objectives, system } = study.model;
  const { heading, awards } = awardOf(study);
  const total = sum(awards.map(({ flow }) => flow));
  const shares = awards.map(({ name, flow }) => `${name} ${flow ? show("share", flow / total) : "nothing"}`);
  // With whole units each bid takes a search, which is left to the table.
  const lost = system.whole ? "" : attempt(() => lostBidsOf(study));
  const near = typeof lost === "string" ? [] : lost.filter(({ winsAt }) => winsAt !== undefined);
  const [side, measure] = study.signs[0] > 0 ? (["below", "highestRate"] as const) : (["above", "lowestRate"] as const);
  return {
    sentences: [`The award by volume: ${listOf(shares, 4)}.`],
    rankings: [
      ...rankingOf(`The award by ${heading.toLowerCase()}`, awards, ({ name, lanes, offered, flow, spend }) => ({
        label: name,
        figure: show("money", spend),
        detail: `Carries ${show("quantity", flow)}, on ${show("quantity", lanes)} of its ${countOf(offered, "lane")}.`,
      })),
      ...rankingOf("Bids that nearly won", near, ({ item, rate, winsAt }) => ({
        label: items.label(item),
        figure: `wins ${side} ${show(measure, winsAt!)}`,
        detail: `It is ${show("rate", rate)} now.`,
        cell: areaOfSpot(objectives[0].spot(item)),
      })),
    ],
    listings() {
      const list = attempt(() => listingFrom(inquiry, "Losing bids", "AWARD", WINS_NOTE, [["layout", "list"]]));
      const award = listingFrom(inquiry, "Award", "AWARD", "Each carrier's part of the plan. Share is of the volume.", [
        ["layout", "grid"],
      ]);
      return typeof list === "string" ? [award] : [award, list];
    },
  };
}
