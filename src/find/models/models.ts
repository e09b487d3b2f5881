// All the models that some sheets' tables make, and why the others make none.
import { addressOf, type Area, cellCount, overlap } from "../../cells/cells";
import { isCoordinateLabel } from "../../cells/words";
import { attempt } from "../../core/refusal";
import { readLayout } from "../../read/cost-range";
import { EVIDENCE } from "../roles/casting";
import type { LaneTable } from "../layouts/table";
import { tableauIn } from "../layouts/tableau";
import { type Attempt, modelOf, NEARNESS } from "./model";
import { haveSameLanes, rateWeight, type Search } from "./search";
import { networkAround } from "./stages";

export const touchesAny = (area: Area | undefined, others: Area[]): boolean =>
  !!area && others.some((other) => overlap(other, area));

/** A grid that lacks its quantities may hold them where no word marks them, or have modes. */
export function bestAttempt(search: Search, stages: LaneTable[], rivals: LaneTable[]): Attempt {
  const first = modelOf(search, stages, rivals);
  const [stage, second] = stages;
  const isSettled = !first.candidate.fault || first.nearness === NEARNESS.noRates;
  const tableau = isSettled || second || stage.ownSides || !stage.isGrid ? undefined : tableauIn(stage.region, false);
  const other = tableau && modelOf(search, [tableau], [tableau]);
  return other && (!other.candidate.fault || other.nearness > first.nearness) && !first.candidate.answers?.length
    ? other
    : first;
}

/** Tries each table of lanes as a model's rates, the likeliest first. A whole model takes its tables out of the search. */
export function attemptsIn(search: Search, mayStart: (table: LaneTable) => boolean, closed: Area[]): Attempt[] {
  const pointed = search.pointed();
  const free = search
    .laneTables()
    .filter(({ area }) => !touchesAny(area, pointed ? [...closed, pointed.area] : closed));
  const tables = pointed ? [pointed, ...free] : free;
  const weights = new Map(tables.map((table) => [table, rateWeight(table, search.chosen)]));
  if (pointed && search.steering.costs) weights.set(pointed, Math.max(weights.get(pointed)!, EVIDENCE.likely));
  const rated = tables.filter((table) => weights.get(table)! > 0);
  const attempts: Attempt[] = [];
  const [taken, started] = [[] as Area[], new Set<LaneTable["region"]>()];
  const order = tables.toSorted(
    (a, b) =>
      Number(b === pointed && !!search.steering.costs) - Number(a === pointed && !!search.steering.costs) ||
      weights.get(b)! - weights.get(a)! ||
      Number(a.isGrid) - Number(b.isGrid),
  );
  for (const table of order.filter(mayStart)) {
    const weight = weights.get(table)!;
    const rivals = rated.filter(
      (other) =>
        haveSameLanes(other, table) &&
        (weights.get(other) === weight ||
          (Math.min(weights.get(other)!, weight) >= EVIDENCE.likely &&
            other.margins.length > 1 &&
            table.margins.length > 1)),
    );
    const isDone = attempts.some(({ nearness }) => nearness === NEARNESS.whole);
    const isTaken = touchesAny(table.area, taken) && (rivals.length < 2 || weight < EVIDENCE.likely);
    if (started.has(table.region) || (table !== pointed && (isTaken || (weight === 0 && isDone)))) continue;
    const others = order.filter((other) => other !== table && weights.get(other)! > 0);
    const stages = weight ? networkAround(search, table, others) : [table];
    const own = bestAttempt(search, stages, rivals.length ? rivals : [table]);
    // Numbers whose heading says that they are something else are rates only if the user says so.
    if (weight === 0 && own.nearness === NEARNESS.whole) {
      own.nearness = NEARNESS.noRates;
      own.candidate.isInDoubt = true;
      own.candidate.fault = `${addressOf(table.area)} holds shipments, not costs, or other numbers that are no rates. Add the cost of each lane, or say which column it is.`;
    }
    attempts.push(own);
    if (own.nearness < NEARNESS.whole) continue;
    taken.push(...own.areas);
    stages.forEach(({ region }) => started.add(region));
  }
  const place = ({ candidate: { area } }: Attempt): number[] => [
    search.workbook.sheets.findIndex(({ name }) => name === area!.sheet),
    area!.top,
    area!.left,
  ];
  return attempts.sort((a, b) => place(a).reduce((order, own, at) => order || own - place(b)[at], 0));
}

/** Why sheets without any table of lanes hold no model, where there is more to say than that. */
export function causeIn({ reports, regions }: Search): string | undefined {
  const refusalOf = ({ block, area }: Search["regions"][number]): string | undefined => {
    const read = attempt(() => readLayout(block, { given: [] }));
    return typeof read === "string" ? `${addressOf(area)}: ${read}` : undefined;
  };
  const [largest] = regions.toSorted((a, b) => cellCount(b.area) - cellCount(a.area));
  if (reports.length) return refusalOf(reports[0]);
  if (largest?.block.cells.slice(0, 3).flat().filter(isCoordinateLabel).length > 1)
    return `${addressOf(largest.area)} holds coordinates, not costs. Add a table with the cost of each lane.`;
  return undefined;
}
