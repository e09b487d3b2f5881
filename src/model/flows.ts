import { Indices } from "../core/indices";
import { indicesUpTo } from "../core/numbers";
import type { Dimension } from "./dimensions";
import type { Parts } from "./parts";

/** What a plan decides: an amount for each lane or variable, in each product and period that it serves. */
export interface LaneFlows {
  count: number;
  /** The lane or variable of each, whose cost it pays. Those of one lane stand together. */
  item: Indices;
  /** The column of the system that carries each. A constraint may name these as it names items. */
  column: Indices;
  /** Those of the lanes, and Product and Period where the model has them. */
  dimensions: Dimension[];
}

export function laneFlowsOf({ choices }: Pick<Parts, "choices">): LaneFlows {
  const each = Indices.of(indicesUpTo(choices.count));
  return { count: choices.count, item: each, column: each, dimensions: choices.dimensions };
}
