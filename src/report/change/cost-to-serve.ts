// Follows the money along the goods, to the customers that they reach.
import { oncePer } from "../../core/memo";
import { sum } from "../../core/numbers";
import { dimensionNamed, placeAt } from "../../model/dimensions";
import type { Place } from "../../model/parts";
import type { Comparison } from "./comparison";

/** One product at one place. */
interface Pool {
  place: Place;
  arrives: number;
  leaves: number;
  /** What stays, to meet the place's demand. */
  kept: number;
  /** The costs of the place and of the lanes into it. */
  own: number;
  money: number;
  feeds: { from: Pool; amount: number }[];
}

/** Money that goes round a loop settles slowly. What is left after this counts as no customer's. */
const MOST_ROUNDS = 200;

/** What places pay to make, handle, hold and go short. A product of -1 stands for all. */
export function placeCosts(
  { study: { model }, amounts, cost }: Comparison,
  side: number,
): { place: Place; product: number; money: number }[] {
  const { items, placeFlows, schedule } = model;
  const all = schedule
    ? placeFlows.filter(({ item }) => item >= 0)
    : items.charged.flatMap(({ kind, place }, at) =>
        place && kind !== "Fixed" ? { place, product: 0, item: items.choices + at, column: items.choices + at } : [],
      );
  return all.map(({ place, product, item, column }) => ({ place, product, money: cost[item] * amounts[side][column] }));
}

/** The cost of all that each customer gets, but for fixed costs. Goods of one product mix at a place, and share its costs. */
export function costsToServe(comparison: Comparison, side: number): Map<Place, number> {
  const { study, amounts, cost, used } = comparison;
  const { choices } = study.model;
  const flows = study.model.flows();
  const products = dimensionNamed(flows, "Product")?.member;
  const pools: Pool[] = [];
  const poolsAt = oncePer<Place, Pool[]>(() => []);
  const poolAt = (place: Place, product: number): Pool =>
    (poolsAt(place)[Math.max(0, product)] ??=
      pools[pools.push({ place, arrives: 0, leaves: 0, kept: 0, own: 0, money: 0, feeds: [] }) - 1]);
  for (const flow of used) {
    const [lane, amount] = [flows.item.at(flow), amounts[side][flows.column.at(flow)]];
    const [from, to] = (["From", "To"] as const).map((end) =>
      poolAt(placeAt(choices, end, lane), products?.at(flow) ?? 0),
    );
    from.leaves += amount;
    to.arrives += amount;
    to.own += amount * cost[lane];
    if (amount) to.feeds.push({ from, amount });
  }
  for (const { place, product, money } of placeCosts(comparison, side)) poolAt(place, product).own += money;
  for (const pool of pools) {
    const { supply, demand } = pool.place;
    if (demand) pool.kept = Math.max(0, pool.arrives - pool.leaves, supply && !products ? demand.quantity : 0);
  }
  for (let round = 0, isSettled = false; round < MOST_ROUNDS && !isSettled; round++) {
    isSettled = true;
    for (const pool of pools) {
      const money =
        pool.own + sum(pool.feeds.map(({ from, amount }) => (from.money * amount) / (from.leaves + from.kept)));
      isSettled &&= Math.abs(money - pool.money) <= 1e-14 * Math.abs(money);
      pool.money = money;
    }
  }
  const served = new Map<Place, number>();
  for (const { place, money, kept, leaves } of pools)
    if (place.demand) served.set(place, (served.get(place) ?? 0) + (leaves ? (money * kept) / (kept + leaves) : money));
  return served;
}
