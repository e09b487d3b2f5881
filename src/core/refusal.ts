import { lazy } from "./memo";
import type { Reroute } from "./optimum";

/** `#VALUE!` is bad input and `#N/A` is "no such plan": the only two errors that carry a message in Excel. */
export type RefusalCode = "#VALUE!" | "#N/A";

/** An answer that we decline to give, with a message that a planner can act on. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly code: RefusalCode = "#VALUE!",
  ) {
    super(message);
    this.name = "Refusal";
  }
}

/** No plan exists: `members` of one side must move `needed` units, and fall short by `shortfall`. */
export class NoPlan extends Refusal {
  constructor(
    readonly side: number,
    readonly members: number[],
    readonly needed: number,
    readonly shortfall: number,
  ) {
    super("No plan meets all the quantities. Add a lane or raise a capacity.", "#N/A");
  }
}

/** No plan exists. These rules and bounds cannot all hold, and without any one of them the rest can. */
export class Clash extends Refusal {
  /** `floors` and `ceilings` are the columns whose least and greatest values take part. */
  constructor(
    readonly rules: number[] = [],
    readonly floors: number[] = [],
    readonly ceilings: number[] = [],
    /** False if the search for those that can be left out ran out of its budget. */
    readonly isSmallest = true,
  ) {
    super("The program is infeasible: no values meet all its constraints.", "#N/A");
  }
}

/** The total improves without end as these columns grow. */
export class Unbounded extends Refusal {
  /** `ray` is such a change, which can be repeated at will. */
  constructor(
    readonly columns: number[] = [],
    readonly ray?: Reroute,
  ) {
    super("The program is unbounded: an objective improves without limit. Add a constraint that stops it.", "#N/A");
  }
}

export const unevenlyScaled = (): Refusal =>
  new Refusal(
    "These numbers are too unevenly scaled to give a verified answer. Rescale the largest and smallest ones.",
    "#N/A",
  );

/** The result, or the message of the refusal. Other errors are faults and pass through. */
export function attempt<T extends object>(compute: () => T): T | string {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

let unexplained = 0;

/** Whether anyone will read why there is no plan. Finding the fewest rules to blame takes far longer than a solve. */
export const wantsReason = (): boolean => unexplained === 0;

/** The result of a solve, or nothing where no plan exists. */
export function ifPossible<T>(solve: () => T): T | undefined {
  unexplained++;
  try {
    return solve();
  } catch (error) {
    if (error instanceof NoPlan || error instanceof Clash) return undefined;
    throw error;
  } finally {
    unexplained--;
  }
}

/** Computes once. A refusal is remembered too, as it can take as long as an answer. */
export function lazyOrRefused<T>(compute: () => T): () => T {
  const outcome = lazy((): { value: T } | Refusal => {
    try {
      return { value: compute() };
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  });
  return () => {
    const known = outcome();
    if (known instanceof Refusal) throw known;
    return known.value;
  };
}
