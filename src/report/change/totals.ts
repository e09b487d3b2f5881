// What the other numbers of a lane list, such as km and CO2, come to.
import { cellAt, textOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { kindOf } from "../../cells/survey";
import { isVolumeLabel } from "../../cells/words";
import { isWrittenPlan } from "../../cells/workbook";
import { nonZeros, sum, tidy } from "../../core/numbers";
import { attempt } from "../../core/refusal";
import { QUANTITY, says } from "../../find/headings";
import type { ItemCells } from "../../model/item-cells";
import type { Model } from "../../model/model";
import { toCells } from "../../tables/items";
import type { Listing } from "../answer";
import type { Measure } from "../figures";
import type { Inquiry } from "../inquiry";

/** A column under one plan or two. A total is missing where a lane in use has no figure. */
export interface Total {
  name: string;
  totals: (number | undefined)[];
  averages: (number | undefined)[];
}

/** A share, a price of another year or a code has no total that means anything. */
function isSummed({ name, spot }: ItemCells, model: Model, lane: number): boolean {
  const [own, rate] = [spot(lane), model.objectives[0].spot(lane)];
  const role = own?.block.roles?.find(([line]) => keyOf(line) === keyOf(name))?.[1];
  const isRate = own?.block === rate.block && own.column === rate.column && role !== "cost part";
  if ((isRate && model.objectives.length === 1) || isWrittenPlan(name) || says(name, "share")) return false;
  if (role && role !== "unused") return ["cost", "cost part", "objective"].includes(role);
  if (says(name, "distance", "measure") || /co[ _-]?[2₂]|ghg|\bdays?\b/i.test(name!))
    return !says(name, "money", "least", "capacity");
  return (
    !says(name, "money", "paid", "fact", "period", "least", "moved", "volume", ...QUANTITY) && !isVolumeLabel(name)
  );
}

/** `plans` hold an amount for each item. */
export function totalsOf(model: Model, plans: Float64Array[]): Total[] {
  const used = plans.map((plan) => [...nonZeros(plan, model.items.choices)]);
  if (used.some(({ length }) => !length)) return [];
  return model.attributes().flatMap((cells) => {
    if (!isSummed(cells, model, used[0].find((lane) => cells.spot(lane)) ?? 0)) return [];
    const figureOf = (lane: number): number => {
      const spot = cells.spot(lane);
      if (!spot || !["number", "zero"].includes(kindOf(cellAt(spot)))) return NaN;
      const read = attempt(() => [model.values.number(spot, String)]);
      return typeof read === "string" ? NaN : read[0];
    };
    const figures = used.map((lanes) => lanes.map(figureOf));
    if (2 * figures.flat().filter(Number.isNaN).length > figures.flat().length) return [];
    const sums = plans.map((plan, side) => sum(used[side].map((lane, at) => plan[lane] * figures[side][at])));
    const known = (figure: number): number | undefined => (Number.isFinite(figure) ? tidy(figure) : undefined);
    const averages = sums.map((own, side) => known(own / sum(used[side].map((lane) => plans[side][lane]))));
    return { name: textOf(cells.name), totals: sums.map(known), averages };
  });
}

const changeOf = ({ totals: [today, plan] }: Total): number | undefined =>
  today && plan !== undefined ? tidy((plan - today) / Math.abs(today), 1, 9) : undefined;

/** "Over all goods, Distance falls by 12 %." Money is left to the table. */
export function describeTotals({ show }: Inquiry, all: Total[]): string[] {
  const changes = all.flatMap((total) => {
    const change = changeOf(total);
    return change && says(total.name, "distance", "measure") && !says(total.name, "money")
      ? `${total.name} ${change < 0 ? "falls" : "rises"} by ${show("share", Math.abs(change))}`
      : [];
  });
  return changes.length ? [`Over all goods, ${listOf(changes.slice(0, 3))}.`] : [];
}

export function totalListings(all: Total[], proviso = ""): Listing[] {
  if (!all.length) return [];
  const isCompared = all[0].totals.length > 1;
  const headings = isCompared
    ? ["Total today", "New total", "Change", "Average today", "New average"]
    : ["Total", "Average"];
  const rows = all.map((total) =>
    [total.name, ...total.totals, ...(isCompared ? [changeOf(total)] : []), ...total.averages].map((own) => own ?? ""),
  );
  const hasGaps = all.some(({ totals }) => totals.includes(undefined));
  return [
    {
      title: "Totals",
      note: `Each lane's figure times what it carries, so a figure is taken to be for one unit.${hasGaps ? " A total is blank where a lane in use has no figure." : ""}${proviso}`,
      table: toCells([["Column", ...headings], ...rows]),
      measures: ["number", ...headings.map((heading): Measure => (heading === "Change" ? "share" : "quantity"))],
    },
  ];
}
