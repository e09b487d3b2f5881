// A what-if as rows of the table of scenarios.
import { type Area, areaOfSpot, type Cell, quoted, type Spot } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { sliceHeadedBy } from "../../cells/slices";
import { Refusal } from "../../core/refusal";
import { isSliceDimension, nameIn } from "../../model/dimensions";
import type { Model } from "../../model/model";
import type { Adjustment } from "../../read/adjustment";
import type { NewRow } from "../../read/criteria/append";
import { facetNamed } from "../../read/criteria/facets";
import type { Options } from "../../read/options";
import { ADJUSTMENT_WORDS, CHANGE_IS, CHARGE_WORDS, OBJECTIVE, QUANTITY_WORDS } from "../../read/scenarios/headings";
import type { Change, Costs, Quantities } from "../changes";
import { itemWithKey } from "../item-finder";
import { type Condition, flowsWhere, laneFacetsOf } from "./conditions";
import { scenariosOf, TODAY } from "./scenarios";

/** What saving or removing a scenario does to the workbook. */
export interface Revision {
  added: NewRow[];
  cleared: Area[];
  /** Whether no scenario is left after it. */
  isLast: boolean;
}

const GROUP_HEADINGS: Record<string, string> = { source: "From", destination: "To", depot: "To", mode: "Mode" };

const cellsOf = (where: Condition[]): NewRow => Object.fromEntries(where.map(({ heading, cell }) => [heading, cell]));

const written = (row: Record<string, Cell | undefined>): NewRow =>
  Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== undefined)) as NewRow;

/** A blank would mean any, so a lane without a carrier says "=", and one whose rate has exceptions takes a row for each flow. */
function laneRows(model: Model, lane: number): NewRow[] {
  const flows = model.flows();
  const whereOf = (dimensions: typeof flows.dimensions, at: number): Condition[] =>
    dimensions.flatMap((own) =>
      nameIn(own, at) || !isSliceDimension(own) ? { heading: own.name, cell: nameIn(own, at) || "=" } : [],
    );
  const own = [...Array(flows.count).keys()].filter((flow) => flows.item.at(flow) === lane);
  const where = whereOf(model.choices.dimensions, lane);
  const isExact = !own.length || flowsWhere(model, where).length === own.length;
  return isExact ? [cellsOf(where)] : own.map((flow) => cellsOf(whereOf(flows.dimensions, flow)));
}

function costRows(model: Model, costs: Costs): NewRow[] {
  if (costs === "all") return [{}];
  if ("where" in costs)
    return [{ ...written({ What: costs.charge && CHARGE_WORDS[costs.charge] }), ...cellsOf(costs.where) }];
  if ("by" in costs) {
    const heading = GROUP_HEADINGS[keyOf(costs.by)] ?? sliceHeadedBy(costs.by) ?? costs.by;
    return [{ [facetNamed(laneFacetsOf(model), heading)?.name ?? heading]: costs.name }];
  }
  const item = itemWithKey(model, costs.item);
  const charged = model.items.chargedAt(item);
  if (!charged) return laneRows(model, item);
  const { kind, place, product, period } = charged;
  const isAlone =
    place &&
    !product &&
    !period &&
    model.items.charged.filter((own) => own.kind === kind && own.place === place).length === 1;
  return [
    {
      What: CHARGE_WORDS[kind],
      ...(isAlone ? { [place.sends ? "From" : "To"]: place.name } : { Name: model.items.label(item) }),
    },
  ];
}

function quantityRow({ rows }: Model, { kind, name, product, period, where = [] }: Quantities): NewRow {
  const isOwner = [...rows.keys()].some(
    (own) => own.kind === kind && keyOf(own.slice?.owner ?? own.name) === keyOf(name),
  );
  const heading = !isOwner || kind === "Constraint" || kind === "Mode" ? "Name" : kind === "Supply" ? "From" : "To";
  return written({ What: QUANTITY_WORDS[kind], [heading]: name, Product: product, Period: period, ...cellsOf(where) });
}

function sizeOf(adjustment: Adjustment): NewRow {
  const [[field, size]] = Object.entries(adjustment) as [keyof typeof ADJUSTMENT_WORDS, number][];
  return field === "share" ? { Change: size } : { Change: size, [CHANGE_IS]: ADJUSTMENT_WORDS[field] };
}

export function rowsOf(model: Model, scenario: string, change: Change): NewRow[] {
  const start = { Scenario: scenario, What: "cost" };
  if (change.kind === "input") return [{ ...start, What: change.name, ...sizeOf(change.adjustment) }];
  if (change.kind === "quantity") return [{ ...start, ...quantityRow(model, change.of), ...sizeOf(change.adjustment) }];
  const rows = costRows(model, change.of);
  if (change.kind === "cost")
    return rows.map((row) => ({
      ...start,
      ...row,
      ...sizeOf(change.adjustment),
      ...written({ [OBJECTIVE]: change.objective }),
    }));
  if (rows[0].What)
    throw new Refusal("Only closed lanes and places can be saved. Close the place itself, and not one of its costs.");
  return rows.map((row) => ({ ...start, What: "closed", ...row, Change: "" }));
}

/** The same for a change that was read from a row, wherever that row is now. */
const textOfChange = (change?: Change): string =>
  JSON.stringify(change, (key, value) => (key === "at" ? undefined : value));

/**
 * Makes `changes` those of a scenario, or without any removes it. Rows that still hold are left as they are. One that
 * goes from a scenario that stays keeps its name, which the rows under it may rely on, and its notes and probability.
 */
export function revisionOf(model: Model, options: Options, name: string, changes: Change[], isNew: boolean): Revision {
  const all = scenariosOf(model, options);
  const known = all.find((own) => keyOf(own.name) === keyOf(name));
  if (!keyOf(name) || (known && (isNew || known.name === TODAY)))
    throw new Refusal(
      known
        ? `There is a scenario ${quoted(known.name)} already. Choose another name.`
        : "Type a name for the scenario.",
    );
  const left = [...changes];
  const emptied: Spot[] = [];
  for (const { spots, change, criteria } of known?.rows ?? []) {
    const { block, row } = spots.What;
    if (!changes.length) emptied.push(...block.cells[row].map((_, column) => ({ block, row, column })));
    // Changes apply in turn, so only those in their old order can stay.
    else if (change && textOfChange(change) === textOfChange(left[0])) left.shift();
    else if (change) emptied.push(spots.What, spots.Change, ...criteria);
  }
  if (emptied.some(({ block }) => !block.origin))
    throw new Refusal("That scenario is on no sheet, so it cannot be changed. Save it under another name.");
  const cleared = emptied.map((spot) => areaOfSpot(spot)!);
  return {
    added: left.flatMap((change) => rowsOf(model, known?.name ?? name.trim(), change)),
    cleared,
    isLast: !changes.length && all.length === 2,
  };
}
