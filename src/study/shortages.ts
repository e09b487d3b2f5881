import { totalsAgree } from "../core/equations";
import type { Study } from "./study";

/** How much less a destination gets than it should. */
export interface Shortage {
  name: string;
  amount: number;
}

/** The destinations that get less than is due, the largest amount first. Both lists are by rule. */
export function shortagesOf(study: Study, due: Float64Array, received: Float64Array): Shortage[] {
  const shortages: Shortage[] = [];
  for (const [{ kind, name }, row] of study.model.rows) {
    const amount = due[row] - received[row];
    if (kind === "Demand" && amount > 10 * study.equations.noise && !totalsAgree(due[row], received[row]))
      shortages.push({ name, amount: study.tidyFlow(amount) });
  }
  return shortages.sort((a, b) => b.amount - a.amount);
}
