import { Indices } from "../core/indices";
import { LIMITS, refuseAbove } from "../core/limits";
import { oncePer } from "../core/memo";
import { indicesUpTo } from "../core/numbers";
import { Refusal } from "../core/refusal";
import { type Dimension, dimensionNamed, isSliceDimension, placeAt, rankOf } from "./dimensions";
import type { Items } from "./items";
import type { Choices, Place } from "./parts";
import type { Schedule } from "./schedule";

/** What a plan decides: an amount for each lane or variable, in each product and period that it serves. */
export interface LaneFlows {
  count: number;
  /** The lane or variable of each, whose cost it pays. Those of one lane stand together. */
  item: Indices;
  /** The column of the system that carries each. A constraint may name these as it names items. */
  column: Indices;
  /** Those of the lanes, and Product and Period where the model has them. */
  dimensions: Dimension[];
}

/** For each lane, whether its rate holds for a product and period: it does unless the lane has a rate that is more specific. */
function rateTest(choices: Choices, items: Items): (lane: number, product: number, period: number) => boolean {
  const [products, periods] = ["Product", "Period"].map((name) => dimensionNamed(choices, name)?.member);
  if (!products && !periods) return () => true;
  const others = choices.dimensions.filter((own) => !isSliceDimension(own));
  const routes = new Map<string, Map<string, number>>();
  const rivals = Array.from({ length: choices.count }, (_, lane) => {
    const key = others.map(({ member }) => member.at(lane)).join();
    if (!routes.has(key)) routes.set(key, new Map());
    return routes.get(key)!.set(`${products?.at(lane) ?? -1} ${periods?.at(lane) ?? -1}`, lane);
  });
  return (lane, product, period) => {
    const rates = rivals[lane];
    if (rates.size === 1) return true;
    const [both, ofProduct, ofPeriod] = [`${product} ${period}`, `${product} -1`, `-1 ${period}`].map((key) =>
      rates.get(key),
    );
    if (both === undefined && ofProduct !== undefined && ofPeriod !== undefined)
      throw new Refusal(
        `The rates of ${items.label(ofProduct)} and of ${items.label(ofPeriod)} both hold for that product in that period. Add a row that names both.`,
      );
    return (both ?? ofProduct ?? ofPeriod ?? lane) === lane;
  };
}

function scheduledFlows(choices: Choices, schedule: Schedule, items: Items): LaneFlows {
  const { productCount, periodCount } = schedule;
  const [products, periods] = ["Product", "Period"].map((name) => dimensionNamed(choices, name)?.member);
  const range = (own: number, count: number): [number, number] => (own < 0 ? [0, count] : [own, own + 1]);
  const isRateOf = rateTest(choices, items);
  /** By product and period: whether a place has anything to send, or any use for what arrives. */
  const served = (test: (place: Place, product: number, period: number) => unknown): ((place: Place) => Uint8Array) =>
    oncePer((place) =>
      new Uint8Array(productCount * periodCount).map((_, at) => {
        const product = Math.floor(at / periodCount);
        return Number(
          (place.sends && place.receives) || schedule.holds(place, product) || !!test(place, product, at % periodCount),
        );
      }),
    );
  const sends = served((place, product, period) => schedule.supplyOf(place, product, period));
  const takes = served((place, product, period) => schedule.demands.get(place, product, period));
  const [lanes, columns, ofProduct, ofPeriod]: number[][] = [[], [], [], []];
  for (let lane = 0, link = items.count; lane < choices.count; lane++) {
    const [from, to] = [sends(placeAt(choices, "From", lane)), takes(placeAt(choices, "To", lane))];
    const [[firstProduct, endProduct], [firstPeriod, endPeriod]] = [
      range(products?.at(lane) ?? -1, productCount),
      range(periods?.at(lane) ?? -1, periodCount),
    ];
    const first = lanes.length;
    for (let period = firstPeriod; period < endPeriod; period++) {
      for (let product = firstProduct; product < endProduct; product++) {
        const at = product * periodCount + period;
        if (!from[at] || !to[at] || !isRateOf(lane, product, period)) continue;
        lanes.push(lane);
        ofProduct.push(product);
        ofPeriod.push(period);
      }
    }
    for (let flow = first; flow < lanes.length; flow++) columns.push(lanes.length - first > 1 ? link++ : lane);
    if (lanes.length > LIMITS.scheduledFlows) {
      const about = Math.round((lanes.length * choices.count) / (lane + 1));
      refuseAbove(
        LIMITS.scheduledFlows,
        about,
        "flows (lanes by products by periods)",
        "Group small customers, or plan by quarter.",
      );
    }
  }
  const item = Int32Array.from(lanes);
  const dimensions = [
    ...choices.dimensions
      .filter((own) => !isSliceDimension(own))
      .map((own) => ({ ...own, member: Indices.of(item.map((lane) => own.member.at(lane))) })),
    { name: "Product", names: schedule.products, member: Indices.of(Int32Array.from(ofProduct)) },
    { name: "Period", names: schedule.periods, member: Indices.of(Int32Array.from(ofPeriod)) },
  ];
  return {
    count: item.length,
    item: Indices.of(item),
    column: Indices.of(Int32Array.from(columns)),
    dimensions: dimensions.filter(({ names }) => names.size).sort((a, b) => rankOf(a.name) - rankOf(b.name)),
  };
}

/** A lane with one flow carries it itself. The flows of the others are the first links, and the lane is their sum. */
export const laneFlowsOf = oncePer((items: Items): LaneFlows => {
  const { choices, schedule } = items.parts;
  if (schedule) return scheduledFlows(choices, schedule, items);
  const each = Indices.of(indicesUpTo(choices.count));
  return { count: choices.count, item: each, column: each, dimensions: choices.dimensions };
});
