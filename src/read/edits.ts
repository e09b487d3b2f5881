import { type Block, cellAt, type Grid, sameRow, type Spot, widthOf } from "../cells/cells";
import { kindOf } from "../cells/survey";
import { means } from "../cells/words";
import { oncePer } from "../core/memo";
import type { Model } from "../model/model";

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

/** The answers of `ratesIn`, by the system that a model shares with its edited copies. */
const knownRates = oncePer<Model["system"], Map<Block, Int32Array | undefined>>(() => new Map());

/**
 * The lane of each cell of a range, or -1, provided that no rate's value had a say in how it was read. It has names
 * beside and above its rates, and holds no number but rates and quantities: none that could be a total, a code or a shipment.
 */
function ratesIn({ objectives, reading, items, rows, high, warnings }: Model, block: Block): Int32Array | undefined {
  if (objectives.length > 1 || high || reading.isFuzzy || warnings.length || block.merges?.length) return undefined;
  if (items.noun !== "lane" || (reading.isList && !means(reading.titles[0], "cost"))) return undefined;
  const [{ cost, spot: spotOf }] = objectives;
  const width = widthOf(block.cells);
  const lanes = new Int32Array(block.cells.length * width).fill(-1);
  let unexplained = 0;
  let rate: Spot | undefined;
  for (const line of block.cells)
    for (let at = 0; at < line.length; at++) if (typeof line[at] === "number") unexplained++;
  for (const { spot } of rows.keys()) if (spot?.block === block && typeof cellAt(spot) === "number") unexplained--;
  for (let item = 0; item < items.choices; item++) {
    const spot = spotOf(item);
    if (spot.block !== block) continue;
    if (!isOrdinary(cost[item]) || typeof cellAt(spot) !== "number") return undefined;
    lanes[spot.row * width + spot.column] = item;
    rate ??= spot;
    unexplained--;
  }
  if (!rate || unexplained) return undefined;
  const { row, column } = rate;
  const [beside, above] = [block.cells[row].slice(0, column), block.cells.slice(0, row).map((line) => line[column])];
  return [beside, above].every((cells) => cells.some((cell) => kindOf(cell) === "text")) ? lanes : undefined;
}

/**
 * The model that reading would give with `after` in place of `before`, where those differ in a few rates alone; or
 * else nothing. `read` is the range as it was first read. The model's spots still lead there, to the same places.
 */
export function withEditedRates(model: Model, read: Block, before: Block, after: Block): Model | undefined {
  const edits = after.merges?.length ? undefined : editsBetween(before.cells, after.cells);
  if (!edits) return undefined;
  const known = knownRates(model.system);
  if (!known.has(read)) known.set(read, ratesIn(model, read));
  const lanes = known.get(read);
  if (!lanes) return undefined;
  const [objective] = model.objectives;
  const cost = objective.cost.slice();
  for (const { row, column, was, now } of edits) {
    const lane = lanes[(row * lanes.length) / read.cells.length + column];
    if (lane < 0 || cost[lane] !== was) return undefined;
    cost[lane] = now;
  }
  return { ...model, objectives: [{ ...objective, cost }] };
}
