import { withHighs } from "./core/lp/highs";
import { answer } from "./tables/answer";
import { type Block, type Grid, plainGrid, type Table } from "./cells/cells";
import { FUNCTION_NAMES, type FunctionName, FUNCTIONS, type ModelFunction } from "./tables/functions";
import { Studies } from "./study/studies";

export { type BandMethod, bandShares, type Shares } from "./core/bands";
export { flowCurve, type Segment } from "./core/curve";
export { LIMITS } from "./core/limits";
export { withHighs } from "./core/lp/highs";
export { totalOf } from "./core/numbers";
export { type Payoff, payoffTable } from "./core/objectives/compromise";
export type { Direction, Limit, Ranges, Reroute, Shadow, Tolerance, Volumes } from "./core/optimum";
export { balance, type Balance, type Problem } from "./core/problem";
export { type Progress, type ProgressListener, withProgress } from "./core/progress";
export { type Optimum, solve, type Solver, solverFor, type Stake, stakeOf } from "./core/public-solve";
export { acceptedTolerance } from "./core/risk/accepted-tolerance";
export { type Exposure, exposures } from "./core/risk/exposure";
export { acceptedRanges } from "./core/risk/item-losses";
export { type Outage, outageSolver } from "./core/risk/outage";
export { type Saving, savings } from "./core/risk/savings";
export type { Rival } from "./core/risk/stake";
export { typicalLoss } from "./core/risk/typical-loss";
export { worstCosts, worstLoss, type WorstLoss } from "./core/risk/worst-loss";
export { NoPlan, Refusal, type RefusalCode } from "./core/refusal";
export { shadows } from "./core/solve";
export type { Priced } from "./core/uncertain/capped";
export { type FuzzyNumber, fuzzyRank } from "./core/uncertain/fuzzy";
export { type GreyPlan, solveGrey } from "./core/uncertain/grey";
export { type IntervalPlan, solveInterval } from "./core/uncertain/interval";
export type { Cell, Table } from "./cells/cells";

/** A range or a literal as Excel passes it: a 2-D array. */
export type Range = unknown[][];

/** The worksheet functions. A refusal rejects with a `Refusal`, whose `code` is "#VALUE!" or "#N/A". */
export type Functions = Record<
  ModelFunction,
  (costs: Range, supply?: Range | null, demand?: Range | null, options?: Range[] | null) => Promise<Table>
> & {
  FUZZYRANK(cells: Range): Promise<Table>;
  LPREMTOR(objectives: Range, constraints: Range, options?: Range[] | null): Promise<Table>;
};

const studies = new Studies();

let copies = new WeakMap<Range, Grid>();

/** By argument, the copy of its last range. */
let latest: Grid[] = [];

/** Models are remembered, so they get a copy that the caller cannot change. Unchanged rows keep their copy. */
function blockOf(range: unknown, argument: number): Block | null {
  if (!Array.isArray(range)) return range === null || range === undefined ? null : { cells: plainGrid(range) };
  const cells = (latest[argument] = plainGrid(range, copies.get(range) ?? latest[argument]));
  copies.set(range, cells);
  return { cells };
}

async function call(name: FunctionName, ranges: unknown[], options?: Range[] | null): Promise<Table> {
  const inputs = {
    ranges: ranges.map(blockOf),
    options: (options ?? []).map((range, at) => blockOf(range, ranges.length + at)),
  };
  return withHighs(() => answer(studies, name, inputs));
}

export const functions = Object.fromEntries(
  FUNCTION_NAMES.map((name) => {
    const declaration = FUNCTIONS[name];
    const ranges = "ranges" in declaration ? declaration.ranges.length : 3;
    return [name, (...given: unknown[]) => call(name, given.slice(0, ranges), given[ranges] as Range[] | undefined)];
  }),
) as Functions;

/** Frees the models that `functions` remembers between calls. */
export function forgetModels(): void {
  studies.clear();
  [copies, latest] = [new WeakMap(), []];
}
