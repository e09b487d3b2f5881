import { areaOfSpot } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import type { Equations } from "../../core/equations";
import { sum } from "../../core/numbers";
import { DEMAND } from "../../core/system";
import type { Study } from "../../study/study";
import type { LimitUse } from "../../study/uses";
import type { Inquiry } from "../inquiry";
import { rankingOf, type Reply } from "./reply";

/** How much demand no plan meets. */
export const shortageOf = (study: Study, { sides, shipped }: Equations = study.equations): number =>
  Math.max(0, study.tidyFlow((sides[DEMAND]?.total ?? shipped) - shipped));

export function whoGoesShort(
  { show, study }: Inquiry,
  short: LimitUse[],
): Required<Pick<Reply, "sentences" | "rankings">> {
  if (!short.length) return { sentences: [], rankings: [] };
  const named = short.map(({ limit, spare }) => `${limit.name} (${show("quantity", spare)})`);
  const missing = show("quantity", sum(short.map(({ spare }) => spare)));
  return {
    sentences: [
      study.model.schedule
        ? `The plan leaves ${missing} undelivered, at the shortage cost: ${listOf(named, 4)}.`
        : `Not all demand can be met: ${missing} short, at ${listOf(named, 4)}.`,
    ],
    rankings: rankingOf("Who goes short", short, ({ limit, spare, used, quantity }) => ({
      label: limit.name,
      figure: `${show("quantity", spare)} short`,
      detail: `Gets ${used ? show("quantity", used) : "none"} of ${show("quantity", quantity)}.`,
      cell: limit.spot && areaOfSpot(limit.spot),
    })),
  };
}
