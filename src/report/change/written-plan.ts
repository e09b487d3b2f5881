// The plan as cells for the user's own sheets. Nothing is written here.
import { addressOf, type Area, type Block, type Cell, widthOf } from "../../cells/cells";
import { keyOf } from "../../cells/names";
import { listOf } from "../../cells/phrases";
import { kindOf } from "../../cells/survey";
import { isNoLane } from "../../cells/values";
import { WRITTEN_PLAN } from "../../cells/workbook";
import { withFloors } from "../../core/equations";
import { tidy } from "../../core/numbers";
import { Refusal } from "../../core/refusal";
import { isTender, nameUnder, placeAt } from "../../model/dimensions";
import type { Model } from "../../model/model";
import type { Place } from "../../model/parts";
import { sliceOf } from "../../read/planning/sliced-lists";
import { castOf, linesAs } from "../../read/roles";
import type { SolverModel } from "../../read/solver/imported";
import type { Inquiry } from "../inquiry";
import { plansOf } from "./comparison";
import { customerListsOf } from "./customer-lists";
import { describeOrigins } from "./customers";
import { originOf } from "./shifts";

export type PlanTarget = "lanes" | "customers" | "solver";

/** Cells of one column. */
export interface Strip {
  area: Area;
  cells: Cell[];
}

export interface WrittenPlan {
  strips: Strip[];
  /** For columns beside lists: the first cell of each strip. */
  heading?: string;
  /** What the user must do or know besides. */
  caveat?: string;
}

/** A column under `heading`: the one that the list has already, or else the first beyond it. */
function stripBeside(block: Block, headingRow: number, heading: string, cellIn: (row: number) => Cell): Strip {
  const { sheet, top, left } = block.origin!;
  const own = block.cells[headingRow].indexOf(heading);
  const column = left + (own < 0 ? widthOf(block.cells) : own);
  const cells = block.cells.slice(headingRow).map((_, at) => (at ? cellIn(headingRow + at) : heading));
  const area = { sheet, top: top + headingRow, bottom: top + block.cells.length - 1, left: column, right: column };
  return { area, cells };
}

/** The row of headings of each lane list that runs down. Nothing unless every lane is in one. */
function laneListsOf({ reading, objectives, items, choices }: Model): Map<Block, number> | undefined {
  if (!reading.isList || !choices.places) return undefined;
  const lists = new Map<Block, number>();
  for (let lane = 0; lane < items.choices; lane++) {
    const { block, row, column } = objectives[0].spot(lane);
    if (lists.has(block)) continue;
    const isHeading = (cells: Cell[], at: number): boolean =>
      at < row && kindOf(cells[column]) === "text" && !isNoLane(cells[column]);
    const cast = block.roles && castOf(block);
    const heading = cast ? cast.heading : block.cells.findLastIndex(isHeading);
    if (!block.origin || heading < 0 || cast?.lines.some(({ isColumn }) => !isColumn)) return undefined;
    lists.set(block, heading);
  }
  return lists;
}

function besideLanes({ study: { model } }: Inquiry, amounts: Float64Array): WrittenPlan {
  const lists = laneListsOf(model)!;
  const sums = new Map(Array.from(lists.keys(), (block) => [block, [] as number[]]));
  for (let lane = 0; lane < model.items.choices; lane++) {
    const { block, row } = model.objectives[0].spot(lane);
    sums.get(block)![row] = tidy((sums.get(block)![row] ?? 0) + amounts[lane]);
  }
  const heading = WRITTEN_PLAN.lanes;
  const isSummed = model.schedule?.isSliced || isTender(model.choices) || model.reading.sharesCells;
  return {
    heading,
    strips: Array.from(lists, ([block, at]) => stripBeside(block, at, heading, (row) => sums.get(block)![row] ?? null)),
    caveat: isSummed ? "Each row has the sum of all that goes at its rates. The table Plan has the parts." : undefined,
  };
}

/** The list with the fewest rows, which is the one that has each customer once if any does. */
const customerListOf = (inquiry: Inquiry): ReturnType<typeof customerListsOf>[number] | undefined =>
  customerListsOf(inquiry)
    .filter(({ block }) => block.origin)
    .sort((a, b) => a.rows.size - b.rows.size)[0];

function besideCustomers(inquiry: Inquiry, amounts: Float64Array): WrittenPlan {
  const { model } = inquiry.study;
  const { block, heading: headingRow, rows, cast } = customerListOf(inquiry)!;
  const flows = model.flows();
  const arrivals = new Map<Place, number[]>(Array.from(rows.values(), (place) => [place, []]));
  for (let flow = 0; flow < flows.count; flow++)
    if (amounts[flows.column.at(flow)]) arrivals.get(placeAt(model.choices, "To", flows.item.at(flow)))?.push(flow);
  const slices = linesAs(cast, "product", "period");
  const sourcesIn = (row: number): Cell => {
    if (!rows.has(row)) return null;
    const isOfRow = (flow: number): boolean =>
      slices.every(({ role, at }) => {
        const name = role === "product" ? "Product" : "Period";
        const spot = { block, row, column: at };
        const own = sliceOf({ spot, [role]: spot }, name);
        return !own || keyOf(own) === keyOf(nameUnder(flows, name, flow));
      });
    const origins = new Map<string, number>();
    for (const flow of arrivals.get(rows.get(row)!)!.filter(isOfRow))
      origins.set(originOf(flows, flow), (origins.get(originOf(flows, flow)) ?? 0) + amounts[flows.column.at(flow)]);
    return describeOrigins(inquiry, origins);
  };
  const heading = WRITTEN_PLAN.customers;
  return { heading, strips: [stripBeside(block, headingRow, heading, sourcesIn)] };
}

function intoSolver({ items, choices }: Model, solver: SolverModel, amounts: Float64Array): WrittenPlan {
  const cells = solver.choices.map(({ saved }, item) => ({ area: saved.cell, amount: amounts[item] }));
  items.charged.forEach(({ kind, place, choice }, at) => {
    const owner = place
      ? solver.places.find(({ name, fixed }) => fixed && name === place.name)
      : solver.choices[choice!];
    const area = kind === "Fixed" && owner?.fixed?.saved.cell;
    if (area) cells.push({ area, amount: amounts[choices.count + at] });
  });
  cells.sort(({ area: a }, { area: b }) => a.sheet.localeCompare(b.sheet) || a.left - b.left || a.top - b.top);
  const strips: Strip[] = [];
  for (const { area, amount } of cells) {
    const last = strips.at(-1);
    const goesOn = last?.area.sheet === area.sheet && last.area.left === area.left && last.area.bottom + 1 === area.top;
    if (goesOn) last.area.bottom = last.area.top + last.cells.push(amount) - 1;
    else strips.push({ area: { ...area }, cells: [amount] });
  }
  const others = solver.others?.map((area) => addressOf(area)) ?? [];
  const caveat = `Solver also changes ${listOf(others, 4)}, which the plan does not set: fill those in to match.`;
  return { strips, caveat: others.length ? caveat : undefined };
}

/** Where this model's plan can be written. */
export function targetsOf(inquiry: Inquiry, solver?: SolverModel): PlanTarget[] {
  if (inquiry.study.kind === "interval") return [];
  if (solver) return ["solver"];
  const lanes = laneListsOf(inquiry.study.model);
  return [...(lanes ? (["lanes"] as const) : []), ...(customerListOf(inquiry) ? (["customers"] as const) : [])];
}

export function writtenPlanOf(inquiry: Inquiry, target: PlanTarget, solver?: SolverModel): WrittenPlan {
  const { study } = inquiry;
  if (study.kind === "interval" || !targetsOf(inquiry, solver).includes(target))
    throw new Refusal("The model has changed, and its plan no longer fits there. Analyse it again.");
  const amounts = withFloors(study.equations, plansOf(inquiry)[0]).map((own) => study.tidyFlow(own));
  if (target === "solver") return intoSolver(study.model, solver!, amounts);
  return (target === "lanes" ? besideLanes : besideCustomers)(inquiry, amounts);
}
