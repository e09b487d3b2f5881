import { withFloors } from "../core/equations";
import { nameUnder } from "../model/dimensions";
import type { Study } from "./study";

/** One amount of a plan with a schedule: on a lane, or made, handled, held, missed or opened at a place. */
export interface PlanRow {
  /** Its cells under the headings of the plan. */
  names: string[];
  /** The item whose cost it pays, or -1. */
  item: number;
  amount: number;
}

/** The plan by product and period: the lanes of each period first, then what its places do. */
export function planRowsOf(study: Study, plan: Float64Array): { headings: string[]; rows: PlanRow[] } {
  const { model } = study;
  const { items, placeFlows } = model;
  const { products, periods } = model.schedule!;
  const flows = model.flows();
  const flow = withFloors(study.equations, plan);
  const hasKinds = items.charged.length > 0 || placeFlows.some(({ kind }) => kind === "Holding");
  const headings = [...(hasKinds ? ["Kind"] : []), ...flows.dimensions.map(({ name }) => name)];
  const rows: PlanRow[] = [];
  const add = (column: number, item: number, cell: (heading: string) => string | undefined): void => {
    const amount = flow[column] && study.tidyFlow(flow[column]);
    if (amount) rows.push({ names: headings.map((heading) => cell(heading) ?? ""), item, amount });
  };
  for (let at = 0; at < flows.count; at++)
    add(flows.column.at(at), flows.item.at(at), (heading) =>
      heading === "Kind" ? "Lane" : nameUnder(flows, heading, at),
    );
  for (const { kind, place, product, period, column, item } of placeFlows) {
    if (item < 0 && kind !== "Holding") continue;
    add(
      column,
      item,
      (heading) =>
        ({ Kind: kind, From: place.name, Product: products.list[product], Period: periods.list[period] })[heading],
    );
  }
  items.charged.forEach(({ kind }, at) => {
    if (kind === "Fixed")
      add(items.choices + at, items.choices + at, (heading) => items.cellUnder(heading, items.choices + at));
  });
  const rank = ({ names }: PlanRow): number => periods.find(names[headings.indexOf("Period")] ?? null) ?? periods.size;
  return { headings, rows: periods.size ? rows.sort((a, b) => rank(a) - rank(b)) : rows };
}
