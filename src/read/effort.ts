import { cellAt } from "../cells/cells";
import type { Values } from "../cells/values";
import type { Options } from "./options";

export const MOST_EFFORT = 256;

/** How many times their usual budgets the searches get. */
export function readEffort(options: Options, values: Values): number {
  if (!options.text("effort")) return 1;
  const spot = { block: options.range("effort")!, row: 0, column: 0 };
  const effort = Number(cellAt(spot));
  if (effort > 0 && effort <= MOST_EFFORT) return effort;
  throw values.refusal(
    spot,
    () => 'The option "effort"',
    `Give a number above 0 and up to ${MOST_EFFORT}: 4 searches four times as long.`,
  );
}
