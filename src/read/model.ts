import { widthOf } from "../cells/cells";
import { Values } from "../cells/values";
import { LIMITS, refuseAbove } from "../core/limits";
import { Refusal } from "../core/refusal";
import type { Model } from "../model/model";
import { finish, type ModelInput } from "./draft";

import { NUMERIC_OPTIONS, splitArguments } from "./options";
import { draftProgram, isProgram } from "./program";
import { inputIn, scenarioColumnsIn } from "./scenarios/columns";
import { draftShipping } from "./shipping";

import { draftSolver } from "./solver/draft";
import type { SolverModel } from "./solver/imported";

function valuesOf({ ranges, options, culture, solver }: ModelInput): Values {
  if (!ranges[0] && !solver) throw new Refusal("The first argument must be the range of costs.");
  const blocks = [...ranges, ...NUMERIC_OPTIONS.flatMap((name) => options.ranges(name))].filter((block) => !!block);
  for (const { cells } of blocks)
    refuseAbove(
      LIMITS.inputCells,
      cells.length * widthOf(cells),
      "cells in one range",
      "Select only the model, or list only the lanes that exist.",
    );
  return new Values(blocks, culture);
}

function readSolver(solver: SolverModel, input: ModelInput): Model {
  const [values, { options }] = [valuesOf(input), input];
  const all = options.has("constant") ? options : options.with("constant", solver.constant);
  return finish(draftSolver(solver, input, values), all, values);
}

function readOne(input: ModelInput): Model {
  if (input.solver) return readSolver(input.solver, input);

  const values = valuesOf(input);
  return finish((isProgram(input) ? draftProgram : draftShipping)(input, values), input.options, values);
}

/** Reads ranges and options as the kind of model that they are. */
export function readModel(input: ModelInput): Model {
  const columns = scenarioColumnsIn(input);
  const model = readOne(columns.length ? inputIn(input) : input);
  model.others = [
    ...columns.map((name) => ({ name, read: () => readOne(inputIn(input, name)) })),
    ...(input.copies ?? []).map(({ name, inputs }) => ({
      name,
      read: () => readModel({ ...inputs, ...splitArguments(inputs.ranges, inputs.options) }),
    })),
  ];
  return model;
}
