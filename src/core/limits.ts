import { Refusal } from "./refusal";

/** Every size limit of the product. docs/limits.md gives the reasons. */
export const LIMITS = {
  lanes: 4_000_000,
  /** Rules of a solid problem, a frontier or any other linear program. */
  programRows: 50_000,
  programLanes: 250_000,
  /** Lanes, each counted for every product and period that it serves. */
  scheduledFlows: 1_000_000,
  objectives: 8,
  frontierPlans: 10_000,
  frontierBases: 100_000,
  frontierReroutes: 2_000_000,
  frontierWork: 3_000_000_000,
  rankedPlans: 2_000,
  solverCells: 250_000,
  /** Cells read and terms added while following a Solver model's formulas. */
  formulaSteps: 40_000_000,
  inputCells: 5_000_000,
  resultCells: 250_000,
  resultBytes: 4_500_000,
  cellText: 1_000,
  fileBytes: 100_000_000,
  unpackedBytes: 300_000_000,
} as const;

export const formatCount = (count: number): string => count.toLocaleString("en-US");

export function refuseAbove(limit: number, count: number, what: string, advice: string): void {
  if (count > limit)
    throw new Refusal(`${formatCount(count)} ${what} is over the limit of ${formatCount(limit)}. ${advice}`);
}
