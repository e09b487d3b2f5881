import { withFloors } from "../core/equations";
import { tidy } from "../core/numbers";
import type { Study } from "./study";

/** The goods of one product in one period, in all places together. */
export interface Balance {
  demand: number;
  made: number;
  /** At the end of the period. */
  stock: number;
  short: number;
}

/** By product, then by period. What is made is what is delivered, and what the stock grows by. */
export function balancesOf(study: Study, plan: Float64Array): Balance[][] {
  const { places, placeFlows } = study.model;
  const schedule = study.model.schedule!;
  const flow = withFloors(study.equations, plan);
  const all = Array.from({ length: schedule.productCount }, (_, product) =>
    Array.from({ length: schedule.periodCount }, (_, period): Balance => {
      const demand = places.reduce(
        (total, place) => total + (schedule.demands.get(place, product, period)?.quantity ?? 0),
        0,
      );
      return { demand: tidy(demand), made: 0, stock: 0, short: 0 };
    }),
  );
  for (const { kind, product, period, column } of placeFlows) {
    if (kind === "Holding") all[product][period].stock += flow[column];
    if (kind === "Short") all[product][period].short += flow[column];
  }
  all.forEach((periods, product) => {
    let before = [...schedule.stores.values()].reduce(
      (total, stores) => total + (stores.get(product)?.opening?.quantity ?? 0),
      0,
    );
    for (const own of periods) {
      const made = tidy(own.demand - own.short + own.stock - before, own.demand + before, 11);
      Object.assign(own, { made, stock: study.tidyFlow((before = own.stock)), short: study.tidyFlow(own.short) });
    }
  });
  return all;
}
