// What to watch takes as long as the other answers together, so a second worker may find it beside them.
import { flowsIn } from "../../core/flows";
import { columnsOf } from "../../core/system";
import type { AnyStudy } from "../../study/kinds";
import type { Inquiry } from "../inquiry";
import type { Reply } from "./reply";
import { watchReply } from "./watch";

/** A reply as plain data, with the plan that it is about. */
export interface WatchedApart {
  plan: string;
  reply: Omit<Reply, "details">;
  details?: ReturnType<NonNullable<Reply["details"]>>;
}

/** Below these numbers of columns, starting a worker takes longer than it saves. Above, memory is not spent twice. */
const COLUMNS = { network: 20_000, other: 1_000, most: 400_000 };

export function isWorthWatchingApart({ model: { system } }: AnyStudy): boolean {
  const columns = columnsOf(system);
  return columns >= COLUMNS[system.terms ? "other" : "network"] && columns <= COLUMNS.most;
}

function planOf({ priced }: Inquiry): string {
  const { columns, amounts } = flowsIn(priced!.stake().plan).used();
  return `${columns.join()} ${amounts.join()}`;
}

export const watchedIn = (inquiry: Inquiry, find = watchReply): Reply => inquiry.once("watched", () => find(inquiry));

export function watchApart(inquiry: Inquiry): WatchedApart {
  return inquiry.once("watched apart", () => {
    const { details, ...reply } = watchedIn(inquiry);
    return { plan: planOf(inquiry), reply, details: details?.() };
  });
}

/** A search that was cut short goes on from the one before, so two workers can hold different plans. */
export function adoptWatched(inquiry: Inquiry, { plan, reply, details }: WatchedApart): void {
  if (plan === planOf(inquiry)) watchedIn(inquiry, () => ({ ...reply, details: details && (() => details) }));
}
