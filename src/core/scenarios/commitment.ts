// What is decided today and kept in every future.
import type { Planned } from "./future";

/** The least worst loss, or the least mean loss under a weight for each future. */
export type Aim = "worst" | number[];

/** A plan for today, chosen for the futures. */
export interface Hedge {
  flow: Float64Array;
  /** Where the search was cut short: no plan scores less than this. */
  atLeast?: number;
}

/** The futures are fixed, with today's first. */
export interface Commitment {
  /** What keeping today's `flow` comes to in each future, where it still fits. */
  keeping(flow: Float64Array): (Planned | undefined)[];
  /** The best plan for an aim, and among ties the cheapest today. It leaves out futures that it cannot fit. */
  choose(aim: Aim): Hedge;
}
