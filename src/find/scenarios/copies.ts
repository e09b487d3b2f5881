// Sheets that were copied to hold one scenario each.
import { keyOf } from "../../cells/names";
import { EXAMPLE_SHEET, type Workbook } from "../../cells/workbook";
import type { Setup } from "../../read/setup";
import { type Candidate, tryModel } from "../candidate";
import { type Corrections, withOptions } from "../corrections";

/** A copy has at least this share of its lanes in common with the model. */
const LEAST_OVERLAP = 0.75;

function lanesOf(workbook: Workbook, setup: Setup): Set<string> {
  const model = tryModel(workbook, setup);
  if (typeof model === "string") return new Set();
  return new Set(Array.from({ length: model.items.choices }, (_, lane) => keyOf(model.items.label(lane))));
}

/** The model, with the other sheets that have its lanes. They are its scenarios once the user says so. */
export function withCopies(
  workbook: Workbook,
  model: Candidate,
  all: Candidate[],
  { comparesCopies, options }: Corrections,
): Candidate {
  const isExample = ({ sheet }: Candidate): boolean => sheet.startsWith(EXAMPLE_SHEET);
  const others = all.filter((own) => own.sheet !== model.sheet && !own.isPartial && !isExample(own));
  if (!others.length || isExample(model)) return model;
  const lanes = lanesOf(workbook, model.setup);
  const alike = others.filter(({ setup }) => {
    const own = lanesOf(workbook, setup);
    return [...own].filter((lane) => lanes.has(lane)).length > LEAST_OVERLAP * Math.max(own.size, lanes.size);
  });
  // What was typed, such as a goal, holds for the copies too. A range that was picked is on the model's own sheet.
  const typed = Object.entries(options).filter(([, inputs]) => inputs.every((input) => "cells" in input));
  const copies = alike
    .filter(({ sheet }, at) => alike.findIndex((own) => own.sheet === sheet) === at)
    .map(({ sheet, setup }) => ({
      name: sheet,
      setup: { ...setup, options: withOptions(setup.options, { ...Object.fromEntries(typed), scenarios: [] }) },
    }));
  if (!copies.length) return model;
  const setup = comparesCopies ? { ...model.setup, copies } : model.setup;
  return { ...model, setup, copies: copies.map(({ name }) => name) };
}
