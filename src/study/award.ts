import { withFloors } from "../core/equations";
import { carefulSum, indicesWhere, sum } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { carrierDimensions, nameIn, nameUnder } from "../model/dimensions";
import type { Model } from "../model/model";
import { byLabels } from "./money/labels";
import { means } from "../cells/words";
import type { PlanStudy } from "./plan-study";

/** What one carrier wins. */
export interface Award {
  name: string;
  /** How many pairs of From and To it has a rate for, and on how many it carries something. */
  offered: number;
  lanes: number;
  flow: number;
  spend: number;
}

/** A bid that gets nothing, and the rate from which it would get some. There is none where no rate would do. */
export interface LostBid {
  item: number;
  rate: number;
  winsAt?: number;
  /** Otherwise it loses at least as far as `winsAt`. */
  isExact: boolean;
}

/** The column that names each lane's carrier: the one that tells bids apart, or else one that is headed so. */
export function carriersOf(model: Model): { heading: string; nameOf(lane: number): string } | undefined {
  const [bids] = carrierDimensions(model.choices);
  if (bids) return { heading: bids.name, nameOf: (lane) => nameIn(bids, lane) };
  const cells = model.labels.find(({ name }) => means(name, "carrier"));
  const group = cells && byLabels(model, cells);
  return group && { heading: cells.name!, nameOf: (lane) => group.names.list[group.member[lane]] ?? "" };
}

function requireCarriers(model: Model): NonNullable<ReturnType<typeof carriersOf>> {
  const carriers = carriersOf(model);
  if (carriers) return carriers;
  throw new Refusal("AWARD needs carriers. Add a Carrier column to the lane list, with a row for each bid.");
}

/** Each carrier's part of the plan, the largest spend first. */
export function awardOf(study: PlanStudy): { heading: string; awards: Award[] } {
  const { model } = study;
  const { heading, nameOf } = requireCarriers(model);
  const [flow, { cost }] = [withFloors(study.equations, study.flow()), model.objectives[0]];
  const bids = new Map<string, number[]>();
  for (let lane = 0; lane < model.items.choices; lane++) {
    if (!bids.has(nameOf(lane))) bids.set(nameOf(lane), []);
    bids.get(nameOf(lane))!.push(lane);
  }
  const pairs = (lanes: number[]): number =>
    new Set(lanes.map((lane) => ["From", "To"].map((end) => nameUnder(model.choices, end, lane)).join("\n"))).size;
  const awards = Array.from(bids, ([name, lanes]): Award => {
    const won = lanes.filter((lane) => flow[lane] > 0);
    const spend = carefulSum(won.map((lane) => cost[lane] * flow[lane]));
    return {
      name: name || "(blank)",
      offered: pairs(lanes),
      lanes: pairs(won),
      flow: study.tidyFlow(sum(won.map((lane) => flow[lane]))),
      spend,
    };
  });
  return { heading, awards: awards.sort((a, b) => Math.abs(b.spend) - Math.abs(a.spend)) };
}

/** The bids that get nothing, the nearest to winning first. Each rate moves alone. */
export function lostBidsOf(study: PlanStudy): LostBid[] {
  const { model, signs } = study;
  requireCarriers(model);
  const flow = withFloors(study.equations, study.flow());
  const lanes = indicesWhere(model.items.choices, (lane) => flow[lane] === 0);
  const [{ lowest, isExact }] = study.ranges(lanes, "typeTwo");
  const gap = ({ rate, winsAt }: LostBid): number =>
    winsAt === undefined ? Number.MAX_VALUE : Math.abs((rate - winsAt) / (rate || 1));
  return Array.from(lanes, (item, at): LostBid => ({
    item,
    rate: model.objectives[0].cost[item],
    winsAt: Number.isFinite(lowest[at]) ? signs[0] * lowest[at] + 0 : undefined,
    isExact: isExact?.[at] !== 0,
  })).sort((a, b) => gap(a) - gap(b));
}
