import type { Table } from "../cells/cells";
import { BAND_METHODS } from "../core/bands";
import { flowCurve } from "../core/curve";
import { tidy } from "../core/numbers";
import { roomFor } from "../core/optimum";
import type { Options } from "../read/options";
import { itemNamed } from "../study/item-finder";
import type { PlanStudy } from "../study/plan-study";
import { signedRange, viewTable } from "./items";

const gap = (a: number, b: number): number =>
  tidy(a - b, Number.isFinite(a - b) ? Math.max(Math.abs(a), Math.abs(b)) : 0);

export function rangeTable(study: PlanStudy, options: Options, type: 1 | 2 | 3): Table {
  const { columns: listed, amounts } = study.listedFlows(options);
  const ranges = type === 1 ? study.ranges(listed, "typeOne") : study.rangesUnder(listed, options);
  const isSearched = !!study.model.system.whole || !!ranges[0].isExact;
  const headings = [
    study.model.items.flowHeading,
    "Cost",
    "Lowest",
    "Highest",
    "Allowable decrease",
    "Allowable increase",
    ...(isSearched ? ["Exact"] : []),
  ];
  return viewTable(study, listed, headings, (view, position) => (item, at) => {
    const cost = view.cost(item);
    let [lowest, highest] = signedRange(view.sign, ranges[position].lowest[at], ranges[position].highest[at]);
    if (type === 3 && (lowest === cost || highest === cost)) lowest = highest = cost;
    const cells = [study.amount(item, amounts[at]), cost, lowest, highest, gap(cost, lowest), gap(highest, cost)];
    return isSearched ? [...cells, ranges[position].isExact?.[at] !== 0] : cells;
  });
}

export function bandTable(study: PlanStudy, options: Options): Table {
  const method = BAND_METHODS.find((name) => options.words("method").includes(name)) ?? "symmetric";
  const { columns: listed, amounts } = study.listedFlows(options);
  const shares = study.bands(options, method);
  const opensFreeLanes = method !== "symmetric" && !options.has("vary");
  const headings = [study.model.items.flowHeading, "Cost", "Lowest", "Highest"];
  return viewTable(study, listed, headings, (view) => {
    const weight = view.weight(options);
    const reach = (share: number, item: number): number => {
      if (weight[item] > 0) return share >= Number.MAX_VALUE ? Infinity : share * weight[item];
      return share === Infinity && opensFreeLanes ? Infinity : 0;
    };
    return (item, at) => {
      const cost = view.cost(item);
      const [down, up] = signedRange(view.sign, -reach(shares.down[item], item), reach(shares.up[item], item));
      return [
        study.amount(item, amounts[at]),
        cost,
        ...[down, up].map((move) => (move === 0 ? cost : tidy(cost + move, Math.abs(cost), 12))),
      ];
    };
  });
}

/** The items of the reroute that sets the tolerance, with how far each flow can change. */
export function bottleneckChanges(study: PlanStudy, options: Options): Map<number, number> {
  const { reroute } = study.tolerance(options);
  if (!reroute) return new Map();
  const room = reroute.room ?? roomFor(reroute, study.reroutes());
  const changes = reroute.columns.map((column, i): [number, number] => [
    column,
    study.tidyFlow(room * reroute.changes[i]),
  ]);
  return new Map(changes.filter(([column]) => column < study.model.items.count).sort(([a], [b]) => a - b));
}

export function bottleneckTable(study: PlanStudy, options: Options): Table {
  const changes = bottleneckChanges(study, options);
  const { atMost } = study.tolerance(options);
  return viewTable(
    study,
    Int32Array.from(changes.keys()),
    [`${study.model.items.flowHeading} change`, "Cost", "Cost at limit"],
    (view) => {
      const weight = view.weight(options);
      return (item) => {
        const [change, cost] = [changes.get(item)!, view.cost(item)];
        return [change, cost, tidy(cost - view.sign * Math.sign(change) * atMost * weight[item], Math.abs(cost), 12)];
      };
    },
  );
}

export function curveTable(study: PlanStudy, options: Options): Table {
  const { optimum } = study.chosen();
  const item = itemNamed(study.model, options);
  const segments = flowCurve(study.solver(), optimum, item);
  const rows = study.views().flatMap((view) => {
    if (view.isIdle) return [[...view.label, -Infinity, Infinity, study.amount(item, optimum.flow[item])]];
    const own = segments.map(({ lowest, highest, flow }) => [
      ...view.label,
      ...signedRange(view.sign, view.limit(item, lowest), view.limit(item, highest)),
      flow === Infinity ? flow : study.amount(item, flow),
    ]);
    return view.sign > 0 ? own : own.reverse();
  });
  return [[...study.viewHeadings, "Lowest", "Highest", study.model.items.flowHeading], ...rows];
}
