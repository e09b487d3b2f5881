// The words of a table of scenarios.
import type { ChargedItem, Limit } from "../../model/parts";

export const SCENARIO_HEADINGS = {
  Scenario: /^scenarios?$/,
  What: /^what( changes)?$/,
  Change: /^(% ?)?changes?( ?\(?%\)?)?$/,
};

/** The columns that it may have beside those and the criteria. */
export const PROBABILITY = "Probability";
export const CHANGE_IS = "Change is";
export const OBJECTIVE = "Objective";

export const QUANTITY_WORDS: Record<Limit["kind"], string> = {
  Supply: "supply",
  Demand: "demand",
  Mode: "mode capacity",
  Depot: "depot capacity",
  Stock: "stock capacity",
  Constraint: "limit",
};

export const CHARGE_WORDS: Record<ChargedItem["kind"], string> = {
  Production: "production cost",
  Handling: "handling cost",
  Fixed: "fixed cost",
  Holding: "holding cost",
  Short: "shortage cost",
};

/** Under "Change is", by the field of the adjustment. A blank is a share. */
export const ADJUSTMENT_WORDS = { share: "share", add: "amount", to: "new value" } as const;
