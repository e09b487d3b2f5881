// How much searching each question gets. Work is counted and never timed, so that every run gives the same answer.
import type { System } from "../system";

/** The work of a question that is asked alone, in the units of `runMilp`, of which about 20 million pass in a second. */
export const BUDGETS = {
  plan: 12e8,
  clash: 2e8,
  savings: 12e8,
  decisions: 3e8,
  ranges: 3e8,
  tolerance: 2e8,
  worstLoss: 1e8,
  typicalLoss: 2e8,
  exposure: 6e8,
  outages: 6e8,
  capacity: 3e8,
  rules: 12e8,
  ruleCurves: 3e8,
  inputs: 12e8,
  scenarios: 12e8,
  hedge: 3e8,
};

export type Topic = keyof typeof BUDGETS;

/**
 * All that a report may search, once it has its plan. Each topic has a share of its own, so that no answer depends on
 * the order in which the questions were asked.
 */
export const REPORT_BUDGET = { all: 10e8 };
const SHARES: Partial<Record<Topic, number>> = {
  savings: 0.07,
  decisions: 0.13,
  ranges: 0.13,
  tolerance: 0.08,
  worstLoss: 0.08,
  typicalLoss: 0.04,
  exposure: 0.08,
  outages: 0.08,
  capacity: 0.06,
  rules: 0.1,
  ruleCurves: 0.07,
  inputs: 0.08,
};
/** A report comes back to a topic, for another size of move or another grouping, so none takes all that is left. */
const PORTION = 2 / 3;
/** A budget that is cut into more parts than this finishes no search at all. */
const MOST_PARTS = 6;

/** What one report has spent on each topic. */
export type Ledger = Map<Topic, number>;

let ledger: Ledger | undefined;
let done = 0;
let deadline = Infinity;
let cuts = 0;

export const spend = (work: number): void => void (done += work);

/** What the analysis at hand may still spend. */
export const workLeft = (): number => deadline - done;

/** Says that a search ended without a proof. */
export const noteCut = (): void => void cuts++;

/** Runs `work`, and says whether any search in it was cut short. */
export function watchingCuts<T>(work: () => T): [result: T, isCut: boolean] {
  const before = cuts;
  return [work(), cuts > before];
}

/** Runs `work`, which must be synchronous, as a part of the report that keeps this ledger. */
export function inReport<T>(own: Ledger, work: () => T): T {
  const outer = ledger;
  ledger = own;
  try {
    return work();
  } finally {
    ledger = outer;
  }
}

export const isInReport = (): boolean => !!ledger;

/** Tells apart remembered answers that had different budgets. */
export const budgetKey = ({ whole, pools }: System): string => ((whole || pools) && ledger ? "report" : "alone");

/** Runs `work` on the budget of a topic. What it spends is not counted against an analysis around it. */
export function budgeted<T>(topic: Topic, { effort = 1 }: System, work: (allowance: number) => T): T {
  const [account, share] = [ledger, SHARES[topic]];
  const shared =
    account && share ? PORTION * (effort * share * REPORT_BUDGET.all - (account.get(topic) ?? 0)) : Infinity;
  const allowance = Math.min(effort * BUDGETS[topic], shared);
  const outer = { done, deadline };
  deadline = done + allowance;
  try {
    return work(allowance);
  } finally {
    account?.set(topic, (account.get(topic) ?? 0) + done - outer.done);
    ({ done, deadline } = outer);
  }
}

/** Runs one of `parts` that are still to come on its share of the work that is left. What it saves goes to the others. */
export function asOneOf<T>(parts: number, work: () => T): T {
  const outer = deadline;
  deadline = Math.min(outer, done + workLeft() / Math.min(parts, MOST_PARTS));
  try {
    return work();
  } finally {
    deadline = outer;
  }
}
