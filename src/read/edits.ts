import { type Block, type Cell, cellAt, type Grid, sameRow, type Spot } from "../cells/cells";
import { isValue, kindOf } from "../cells/survey";
import { isNoLane } from "../cells/values";
import { means } from "../cells/words";
import { oncePer } from "../core/memo";
import { sum } from "../core/numbers";
import { isTender } from "../model/dimensions";
import type { Model, Objective } from "../model/model";

/** More edits than this are quicker to read afresh. */
const MOST_EDITS = 20;

interface Edit {
  row: number;
  column: number;
  was: number;
  now: number;
}

/** Zeros, and numbers near the limits of what is accepted, mean more to the reader than their value. */
const isOrdinary = (cell: unknown): cell is number =>
  typeof cell === "number" && Math.abs(cell) >= 1e-9 && Math.abs(cell) <= 1e99;

/** The cells that differ, if they are few and each is an ordinary number before and after. */
function editsBetween(before: Grid, after: Grid): Edit[] | undefined {
  if (before.length !== after.length) return undefined;
  const edits: Edit[] = [];
  for (let row = 0; row < before.length; row++) {
    const [old, line] = [before[row], after[row]];
    if (sameRow(old, line)) continue;
    if (old.length !== line.length) return undefined;
    for (let column = 0; column < line.length; column++) {
      if (old[column] === line[column]) continue;
      const [was, now] = [old[column], line[column]];
      if (!isOrdinary(was) || !isOrdinary(now) || edits.push({ row, column, was, now }) > MOST_EDITS) return undefined;
    }
  }
  return edits;
}

/** The items from `start` up to `end`. */
type Run = [start: number, end: number];

/** The first item of a run that passes a test which all later ones pass too, or the run's end. */
function firstWhere([start, end]: Run, test: (item: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >> 1;
    if (test(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}

/** The lanes whose rates are in a range. Each stage's lanes follow one another. */
function lanesIn({ objectives: [{ spot }], items }: Model, block: Block): Run | undefined {
  for (let start = 0, end = 0; start < items.choices; start = end) {
    end = firstWhere([start, items.choices], (item) => spot(item).block !== spot(start).block);
    if (spot(start).block === block) return [start, end];
  }
  return undefined;
}

/** How many of a row's cells are numbers, or `NaN` if some text could be one. */
function numbersIn(line: Cell[]): number {
  let count = 0;
  for (let at = 0; at < line.length; at++) {
    if (typeof line[at] === "number") count++;
    else if (isValue(kindOf(line[at])) && !isNoLane(line[at])) return NaN;
  }
  return count;
}

/**
 * The lanes of a range, provided that no rate's value had a say in how it was read. It has names beside and above its
 * rates, and holds no number but rates and quantities: none that could be a total, a code or a shipment.
 */
function plainLanesIn(model: Model, block: Block): Run | undefined {
  const { objectives, reading, items, rows, high, warnings } = model;
  if (
    objectives.length > 1 ||
    high ||
    model.schedule ||
    isTender(model.choices) ||
    model.businessRules.length ||
    model.others?.length ||
    reading.isFuzzy ||
    reading.sharesCells ||
    warnings.length ||
    block.merges?.length
  )
    return undefined;
  if (items.noun !== "lane" || (reading.isList && !means(reading.titles[0], "cost"))) return undefined;
  const lanes = lanesIn(model, block);
  if (!lanes || !objectives[0].cost.subarray(...lanes).every(isOrdinary)) return undefined;
  const quantities = [...rows.keys()].filter(({ spot }) => spot?.block === block && typeof cellAt(spot) === "number");
  if (sum(block.cells.map(numbersIn)) !== lanes[1] - lanes[0] + quantities.length) return undefined;
  const { row, column } = objectives[0].spot(lanes[0]);
  const [beside, above] = [block.cells[row].slice(0, column), block.cells.slice(0, row).map((line) => line[column])];
  return [beside, above].every((cells) => cells.some((cell) => kindOf(cell) === "text")) ? lanes : undefined;
}

/** The answers of `plainLanesIn`, by the system that a model shares with its edited copies. */
const knownLanes = oncePer<Model["system"], Map<Block, Run | undefined>>(() => new Map());

/** Lanes run row by row, or else column by column. */
function laneAt({ spot }: Objective, lanes: Run, { row, column }: Edit): number | undefined {
  const orders = [
    (own: Spot): number => own.row - row || own.column - column,
    (own: Spot): number => own.column - column || own.row - row,
  ];
  return orders
    .map((order) => firstWhere(lanes, (lane) => order(spot(lane)) >= 0))
    .find((lane) => lane < lanes[1] && spot(lane).row === row && spot(lane).column === column);
}

/**
 * The model that reading would give with `after` in place of `before`, where those differ in a few rates alone; or
 * else nothing. `read` is the range as it was first read. The model's spots still lead there, to the same places.
 */
export function withEditedRates(model: Model, read: Block, before: Block, after: Block): Model | undefined {
  const edits = after.merges?.length ? undefined : editsBetween(before.cells, after.cells);
  if (!edits) return undefined;
  const known = knownLanes(model.system);
  if (!known.has(read)) known.set(read, plainLanesIn(model, read));
  const lanes = known.get(read);
  if (!lanes) return undefined;
  const [objective] = model.objectives;
  const cost = objective.cost.slice();
  for (const edit of edits) {
    const lane = laneAt(objective, lanes, edit);
    if (lane === undefined || cost[lane] !== edit.was) return undefined;
    cost[lane] = edit.now;
  }
  return { ...model, objectives: [{ ...objective, cost }] };
}
