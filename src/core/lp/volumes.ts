import type { Equations } from "../equations";
import { emptyRanges, type Optimum, type Reroute, roomFor, type Volumes } from "../optimum";
import { forEachTerm, MODE, quantityEnds, SUPPLY } from "../system";
import type { Cone } from "./cone";
import { Matrix } from "./matrix";
import { Pivots } from "./pivots";
import { buildProgram, type Column } from "./program";
import { tidyPrice } from "./rounding";

/** How a lane counts in the quantities at its ends and in its mode's. The limits of constraints stay where they are. */
function quantitiesOfLane({ system }: Equations, lane: number): Column {
  const column: Column = { rows: [], values: [] };
  const count = (rule: number, value: number): void => void (column.rows.push(rule), column.values.push(value));
  const [from, to] = quantityEnds(system, system.tail[lane], system.head[lane]);
  if (from !== to && from >= 0) count(from, system.role[from] === SUPPLY ? 1 : -1);
  if (from !== to && to >= 0) count(to, 1);
  forEachTerm(system, lane, (rule, value) => system.role[rule] === MODE && count(rule, value));
  return column;
}

/** How far those quantities can fall and rise, where the plan is no vertex and so has many ways to follow them. */
function reachOf(plan: Optimum, cone: Cone, quantities: Column): number[] {
  const { basis } = cone.start;
  const moving = [...basis.basic.filter((j) => cone.isTwoWay(j)), ...cone.loose()];
  const columns = moving.map((j) => {
    const column: Column = { rows: [], values: [] };
    cone.matrix.forEachEntry(j, (row, value) => column.rows.push(row) && column.values.push(value));
    return column;
  });
  const matrix = new Matrix(buildProgram([...columns, quantities], new Float64Array(cone.matrix.rows), 0));
  const pivots = new Pivots(matrix, [...moving.keys()]);
  moving.forEach((j, at) => {
    pivots.lower[at] = plan.isFree?.(j) ? -Infinity : -plan.flow[j];
    pivots.upper[at] = plan.ceiling(j) - plan.flow[j];
  });
  pivots.lower[moving.length] = -Infinity;
  return [-1, 1].map((direction) =>
    pivots.minimise(new Float64Array(matrix.columns).fill(direction, -1))
      ? direction * Infinity
      : -pivots.value[moving.length],
  );
}

export function programVolumes(plan: Optimum, cone: Cone, equations: Equations, lanes: Int32Array): Volumes {
  const { basis } = cone.start;
  const volumes = { ...emptyRanges(lanes.length), unitCost: new Float64Array(lanes.length) };
  lanes.forEach((lane, at) => {
    const quantities = quantitiesOfLane(equations, lane);
    const more: Reroute = { columns: [], changes: [] };
    basis
      .solve((add) => quantities.rows.forEach((row, i) => add(row, quantities.values[i])))
      .forEach((change, slot) => more.columns.push(basis.basic[slot]) && more.changes.push(change));
    if (!more.columns.every((column) => cone.isTwoWay(column))) {
      volumes.lowest[at] = volumes.highest[at] = 0;
      return;
    }
    volumes.unitCost[at] = tidyPrice(more, plan.cost);
    [volumes.lowest[at], volumes.highest[at]] = cone.loose().length
      ? reachOf(plan, cone, quantities)
      : [-roomFor({ ...more, changes: more.changes.map((change) => -change) }, plan), roomFor(more, plan)];
  });
  return volumes;
}
