import type { Equations } from "../equations";
import { Clash, wantsReason } from "../refusal";
import { restoreFeasibility } from "./feasibility";
import type { Pivots } from "./pivots";
import type { Program } from "./program";

/** Multiplications for thinning out a clash. Past them it is still a clash, but may hold more than it needs. */
const CLASH_BUDGET = 2e9;

/** A rule or a bound that someone gave. Lifting it sets one column's bounds to `lifted`. */
interface Condition {
  kind: "rule" | "floor" | "ceiling";
  index: number;
  column: number;
  lifted: { lower?: number; upper?: number };
}

function conditionsOf({ matrix }: Pivots, equations?: Equations): Condition[] {
  const { rows, columns, ceiling } = matrix.program;
  const conditions: Condition[] = [];
  for (let column = 0; column < (equations?.firstSpare ?? columns); column++) {
    // That flows are not negative goes without saying, so a minimum is lifted only as far as that.
    const floor = equations?.floor?.[column] ?? 0;
    if (floor !== 0)
      conditions.push({ kind: "floor", index: column, column, lifted: { lower: floor > 0 ? -floor : -Infinity } });
    if (ceiling[column] < Infinity)
      conditions.push({ kind: "ceiling", index: column, column, lifted: { upper: Infinity } });
  }
  for (let index = 0; index < rows; index++)
    conditions.push({ kind: "rule", index, column: columns + index, lifted: { lower: -Infinity, upper: Infinity } });
  return conditions;
}

/** Whether the prices that prove `pivots` infeasible rely on the condition. */
function isNeeded({ basis, prices }: Pivots, { kind, column }: Condition): boolean {
  const push = basis.slotOf[column] >= 0 ? -(prices.cost[column] ?? 0) : prices.of(column);
  return kind === "rule" ? push !== 0 : kind === "floor" ? push > 0 : push < 0;
}

function lift({ lower, upper }: Pivots, { column, lifted }: Condition): void {
  lower[column] = lifted.lower ?? lower[column];
  upper[column] = lifted.upper ?? upper[column];
}

const clashOf = (conditions: Condition[], isSmallest: boolean): Clash => {
  const [rules, floors, ceilings] = ["rule", "floor", "ceiling"].map((wanted) =>
    conditions
      .filter(({ kind }) => kind === wanted)
      .map(({ index }) => index)
      .sort((a, b) => a - b),
  );
  return new Clash(rules, floors, ceilings, isSmallest);
};

/** A column whose minimum is above its capacity clashes by itself. */
export function crossedBounds({ ceiling, free }: Program): Clash | undefined {
  const column = ceiling.findIndex((room, j) => room < 0 && !free?.includes(j));
  return column < 0 ? undefined : new Clash([], [column], [column]);
}

/**
 * An irreducible set of conditions, from a point that `restoreFeasibility` gave up on. Those that its proof does not
 * use are lifted at once; each of the rest is lifted in turn, and put back if that lets a plan exist.
 */
export function explainClash(stuck: Pivots, equations?: Equations): Clash {
  const { matrix } = stuck;
  const workLimit = matrix.work + (wantsReason() ? CLASH_BUDGET : 0);
  const kept: Condition[] = [];
  let [pivots, trial] = [stuck, stuck.clone()];
  const thin = (conditions: Condition[]): Condition[] =>
    conditions.filter((condition) => isNeeded(pivots, condition) || (lift(pivots, condition), false));
  let open = thin(conditionsOf(stuck, equations));
  while (open.length && matrix.work < workLimit) {
    const condition = open.pop()!;
    lift(trial.copyFrom(pivots), condition);
    matrix.work += 2 * matrix.size;
    if (restoreFeasibility(trial)) kept.push(condition);
    else {
      [pivots, trial] = [trial, pivots];
      open = thin(open);
    }
  }
  return clashOf([...kept, ...open], !open.length);
}
