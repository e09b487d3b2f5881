/** What a fact counts for. Structure alone can be strong; only a heading or a name can be conclusive. */
export const WEIGHT = { hint: 1, fair: 3, strong: 5, proof: 8, conclusive: 20 } as const;

/** Rivals nearer than this are a close call. */
const MARGIN = 0.5;

/** The weight of a fact that speaks for a reading, or below 0 against it. */
export type Clue = number;

export interface Weighable {
  evidence: Clue[];
}

/** The clues that hold, from rows of a fact, whether it holds, and its weight. */
export const cluesOf = (...rows: [fact: string, holds: unknown, weight: number][]): Clue[] =>
  rows.filter(([, holds]) => holds).map(([, , weight]) => weight);

export const weightOf = ({ evidence }: Weighable): number => evidence.reduce((total, weight) => total + weight, 0);

/** The best founded first. Equals keep their order. */
export const ranked = <T extends Weighable>(rivals: T[]): T[] => rivals.toSorted((a, b) => weightOf(b) - weightOf(a));

/** The best founded of the rivals, with any that come too close to it to be ruled out. */
export function frontRunners<T extends Weighable>(rivals: T[]): T[] {
  const order = ranked(rivals);
  return order.filter((rival) => weightOf(order[0]) - weightOf(rival) < MARGIN);
}
