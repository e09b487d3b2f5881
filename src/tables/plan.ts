import type { Table } from "../cells/cells";
import { tidy } from "../core/numbers";
import { Refusal } from "../core/refusal";
import type { Options } from "../read/options";
import { planRowsOf } from "../study/plan-rows";
import { routesOf } from "../study/routes";
import type { Study } from "../study/study";
import { itemTable } from "./items";

/** How many cells the plan takes as a grid. */
export const gridCells = ({ model }: Study): number =>
  model.choices.dimensions.reduce((cells, { names }) => cells * names.size, 1);

function routeTable(study: Study): Table {
  const plans = study.plans();
  if (plans.length > 1 || !study.model.choices.places)
    throw new Refusal('Only one plan of lanes can be read as routes. Use "layout","list".');
  const rows = routesOf(study, plans[0]).map(({ label, flow, cost }) => [label, flow, cost, tidy(flow * cost)]);
  return [["Route", "Flow", "Cost", "Spend"], ...rows];
}

export function planTable(study: Study, options: Options): Table {
  if (options.word("layout") === "routes") return routeTable(study);
  const { model } = study;
  const { items, choices, reading } = model;
  const plans = study.plans();
  const fitsGrid = choices.dimensions.length === 2 && !model.schedule?.isSliced && plans.length === 1;
  const layout =
    options.word("layout") ?? (fitsGrid && reading.grid && !items.charged.length && !model.schedule ? "grid" : "list");
  if (layout === "list" && model.schedule) {
    const { headings, rows } = planRowsOf(study, plans[0]);
    return [[...headings, "Flow"], ...rows.map(({ names, amount }) => [...names, amount])];
  }
  if (layout === "list") {
    const headings = plans.length > 1 ? ["Flow low", "Flow high"] : [items.flowHeading];
    return itemTable(model, study.usedItems(), headings, (item) => plans.map((flow) => study.amount(item, flow[item])));
  }
  if (!fitsGrid)
    throw new Refusal(
      'A plan with modes, products, periods, bids, intervals or plain variables does not fit one grid. Use "layout","list".',
    );
  const [down, across] = reading.grid?.isTransposed ? choices.dimensions.toReversed() : choices.dimensions;
  const table: Table = [
    ["", ...across.names.list],
    ...down.names.list.map((name) => [name, ...across.names.list.map(() => 0)]),
  ];
  for (const lane of study.usedItems().filter((item) => item < choices.count))
    table[down.member.at(lane) + 1][across.member.at(lane) + 1] = study.amount(lane, plans[0][lane]);
  return table;
}
