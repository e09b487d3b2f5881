import { tidy } from "../numbers";

/** A trapezoidal intuitionistic fuzzy number. A plain trapezoid has membership 1 and non-membership 0. */
export interface FuzzyNumber {
  corners: [number, number, number, number];
  membership: number;
  nonMembership: number;
}

/** Value plus ambiguity (Aggarwal and Gupta, Definition 2.4). */
export function fuzzyRank({ corners: [a, b, c, d], membership, nonMembership }: FuzzyNumber): number {
  const value = (a + d + 2 * (b + c)) / 6;
  const ambiguity = (d - a + 2 * (c - b)) / 3;
  return tidy(((value + ambiguity) * (membership + 1 - nonMembership)) / 2, Math.max(Math.abs(a), Math.abs(d)));
}
