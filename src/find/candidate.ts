import type { Area } from "../cells/cells";
import { attempt } from "../core/refusal";
import type { Layout } from "../read/layout";
import { readShipping, type ShippingModel } from "../read/model";
import { splitArguments } from "../read/options";
import { blockAt, type Workbook } from "../cells/workbook";
import { inputsOf, type Setup } from "../read/setup";

/** A model found in a workbook. */
export interface Candidate {
  title: string;
  sheet: string;
  setup: Setup;
  /** Whether it comes from the sheet's Solver model. */
  isSolver: boolean;
  /** What the user must know beside the answer: options that were passed, and numbers that were not used. */
  notes: string[];
  /** For a Solver model, the areas that its objective and its rules read. */
  cells?: Area[];
  /** Whether it is a table without the rules that Solver has on it. Such a model is never chosen unasked. */
  isPartial?: boolean;
}

/** The model that a setup reads as, or why it does not. */
export function tryModel(workbook: Workbook, setup: Setup): ShippingModel | string {
  const { ranges, options, ...rest } = inputsOf(setup, (area) => blockAt(workbook, area), workbook.culture);
  return attempt(() => readShipping({ ...splitArguments(ranges, options), ...rest }));
}

/** The layout of each stage's costs, if the whole setup reads as a model with lanes. */
export function tryLayouts(workbook: Workbook, setup: Setup): Layout[] | string {
  const model = tryModel(workbook, setup);
  return typeof model === "string" ? model : model.layouts;
}

export function tryLayout(workbook: Workbook, setup: Setup): Layout | string {
  const model = tryModel(workbook, setup);
  return typeof model === "string" ? model : model.layouts[0];
}
