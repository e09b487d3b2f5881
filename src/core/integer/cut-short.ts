import type { Optimum, Solver } from "../optimum";
import { Refusal } from "../refusal";

const roundedUp = (share: number): number => Number((1.05 * share).toPrecision(2));

function progressOf(gap: number | undefined): string {
  if (gap === undefined) return "found no plan in whole units, and no proof that there is none";
  const saving = gap < 1 ? `: a better one may save up to ${roundedUp(100 * gap)} %` : "";
  return `could not prove a plan to be the best${saving}`;
}

/** A search ran out of its budget. */
export class CutShort extends Refusal {
  /** No plan totals less than `bound`. `found` is the best one that was found, and `share` its gap over its size. */
  constructor(
    readonly bound: number,
    readonly found?: Optimum,
    readonly share?: number,
  ) {
    const accept = share && share < 1 ? `, take the best plan found with "gap",${roundedUp(share)},` : "";
    super(
      `The search used up its budget and ${progressOf(share)}. Search longer with "effort",4${accept} or settle some whole-unit decisions yourself.`,
      "#N/A",
    );
  }
}

/** The best plan, or the best one found with its `gap`. Throws `CutShort` only where none was found. */
export function bestFound(solver: Solver, cost: Float64Array, tieBreakers?: Float64Array[]): Optimum {
  try {
    return solver.solve(cost, tieBreakers);
  } catch (error) {
    if (error instanceof CutShort && error.found) return error.found;
    throw error;
  }
}

/** How much a better plan could save. */
export const gapOf = (optimum: Optimum): number => optimum.gap ?? 0;

/** The result, or the end of the search that was cut short on the way to it. */
export function unlessCutShort<T>(work: () => T): T | CutShort {
  try {
    return work();
  } catch (error) {
    if (error instanceof CutShort) return error;
    throw error;
  }
}
