// The totals along one input, with the values at which the best plan changes.
import { withFloors } from "../core/equations";
import { indicesWhere, tidy } from "../core/numbers";
import type { Direction } from "../core/optimum";
import { reportProgress } from "../core/progress";
import { attempt } from "../core/refusal";
import { solvesWithin } from "../core/risk/stake";
import { stakeOf } from "../core/risk/stake-of";
import type { InputStudy, Swing } from "./input-study";
import { ifFinished, type Result, Unfinished } from "./keeper";
import { type End, endOf, sizeOf } from "./walk";
import { differenceOf } from "./wiring";

const MOST_CHANGES_EACH_WAY = 3;
/** How far past a change the next plan is looked for, as a share of the input's size. */
const PAST = 1e-6;
const WORK = 2e6;

export interface PlanChange extends End {
  direction: Direction;
  /** What moves there. Under other quantities, only the lanes that come into use. */
  moves: { item: number; change: number }[];
  short: number;
}

export interface Course {
  points: { value: number; result: Result | string; isChange: boolean }[];
  /** In rising order. */
  changes: PlanChange[];
  /** Whether the plan may change at more values than these. */
  hasMore: boolean;
}

/** Adds to `changes` as it goes, so that those found stand if the budget runs out. */
function changesTowards(
  inputs: InputStudy,
  { index, value: today }: Swing["input"],
  edge: number,
  changes: PlanChange[],
): PlanChange[] {
  const { study } = inputs;
  const response = inputs.found.response();
  const direction = edge > today ? 1 : -1;
  let [stake, from] = [study.stake().loss ? stakeOf(study.equations, study.stake().best) : study.stake(), today];
  while (changes.length < MOST_CHANGES_EACH_WAY && direction * (edge - from) > 0) {
    const keeper = inputs.keeper(stake, 0);
    const end = endOf(response, keeper, index, from, edge);
    if (end.cut) throw new Unfinished();
    if (!Number.isFinite(end.value)) break;
    from = end.value + direction * PAST * sizeOf(today);
    const past = attempt(() => response.at(response.with(index, from)));
    const isAlike = typeof past !== "string" && differenceOf(stake.equations.system, past.system) !== "lanes";
    const [before, after] = [withFloors(stake.equations, stake.plan), isAlike ? keeper.bestFlows(past) : undefined];
    const isLast = !isAlike || !after || keeper.movesQuantities(past);
    const moved = indicesWhere(after ? study.model.items.count : 0, (item) =>
      isLast ? !before[item] && !!after![item] : Math.abs(after[item] - before[item]) > 10 * stake.noise,
    );
    const moves = Array.from(moved, (item) => ({ item, change: study.tidyFlow(after![item] - before[item]) }));
    changes.push({ ...end, direction, moves, short: isAlike ? keeper.resultOf(past).short : 0 });
    if (isLast) break;
    stake = stakeOf(stake.equations, stake.solver().solve(keeper.costOf(past)));
  }
  return changes;
}

/** At most about `count` multiples of 1, 2 or 5 times a power of ten. */
function roundValuesIn(left: number, right: number, count: number): number[] {
  if (left === right) return [];
  const least = (right - left) / count;
  const step = [1, 2, 5, 10].map((own) => own * 10 ** Math.floor(Math.log10(least))).find((own) => own >= least)!;
  const first = Math.ceil(left / step);
  return Array.from({ length: Math.floor(right / step) - first + 1 }, (_, at) => tidy((first + at) * step));
}

/** From the input's low value to its high one, and on past the ends of its range where those are near. */
export function courseOf(inputs: InputStudy, { input, low, high }: Swing): Course {
  const { value: today, index } = input;
  const reach = (direction: Direction): number[] => {
    const way = Math.abs(inputs.end(input, direction).value - today);
    return way < (direction > 0 ? 1 : 0.8) * sizeOf(today) ? [today + 1.2 * direction * way] : [];
  };
  const values = [low, high, today, ...reach(-1), ...reach(1)];
  if (!today && low === high) values.push(-1, 1);
  const [left, right] = [Math.min(...values), Math.max(...values)];
  const [falls, rises]: PlanChange[][] = [[], []];
  const finished = [falls, rises].map((own, side) =>
    ifFinished(() => inputs.asOneOf(2, () => changesTowards(inputs, input, side ? right : left, own))),
  );
  const changes = [...falls.toReversed(), ...rises];
  const steps = solvesWithin(inputs.study.stake(), WORK, 12, 60);
  const even = roundValuesIn(left, right, steps);
  // Both sides of a change, as the total may jump there.
  const marks = new Set(changes.map(({ value, direction }) => value - 1e-3 * direction * PAST * sizeOf(today)));
  const pasts = changes.map(({ value, direction }) => value + direction * PAST * sizeOf(today));
  const keeper = inputs.keeper();
  const points = [...new Set([left, right, ...even, today, ...marks, ...pasts])]
    .sort((a, b) => a - b)
    .map((value, at, all) => {
      reportProgress("Drawing the total", at, all.length);
      return {
        value,
        result: inputs.resultAt(inputs.found.response().with(index, value), keeper),
        isChange: marks.has(value),
      };
    });
  const isCutShort = (own: PlanChange[]): boolean => own.length === MOST_CHANGES_EACH_WAY;
  const hasQuantities = points.some(({ result }) => typeof result !== "string" && result.kept === undefined);
  return {
    points,
    changes,
    hasMore:
      finished.includes(undefined) || isCutShort(falls) || isCutShort(rises) || (hasQuantities && changes.length > 0),
  };
}
