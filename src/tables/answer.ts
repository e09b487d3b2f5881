import type { Block, Table } from "../cells/cells";
import { listOf } from "../cells/phrases";
import { LIMITS, refuseAbove } from "../core/limits";
import { Refusal } from "../core/refusal";
import { OPTION_NAMES, type OptionName, Options, splitArguments } from "../read/options";
import type { Inputs } from "../read/setup";
import { inNames } from "../study/failures";
import type { AnyStudy } from "../study/kinds";
import { hedged } from "../study/scenarios/hedged-study";
import type { Studies } from "../study/studies";
import { objectionTo, type OfModel } from "./declaration";
import { FUNCTION_NAMES, type FunctionName, FUNCTIONS, type ModelFunction } from "./functions";
import { refuseWideGap } from "./gap";
import { toCells } from "./items";

const SIZE_ADVICE = 'Add "rows","used" or "layout","list", or write the table from the task pane.';

export function tableOf(name: ModelFunction, study: AnyStudy, options: Options): Table {
  const objection = objectionTo(name, FUNCTIONS[name], study);
  if (objection) throw objection;
  try {
    return toCells(FUNCTIONS[name].table(study, options));
  } catch (error) {
    throw inNames(error, study.model);
  }
}

/** Reads the model, or finds it among the recent ones, and runs `use` on it. */
export function withStudy<T>(
  studies: Studies,
  inputs: Inputs,
  name: ModelFunction | undefined,
  use: (study: AnyStudy, options: Options) => T,
): T {
  const { ranges, options } = splitArguments(inputs.ranges, inputs.options);
  const impliesObjectives =
    (name && FUNCTIONS[name].readsObjectives) ||
    options.has("weights") ||
    options.has("pick") ||
    options.word("keep") === "efficient" ||
    (options.list("goal")?.length ?? 0) > 1;
  const tuples = options.word("cells") ?? (impliesObjectives && !options.has("objective") ? "objectives" : undefined);
  options.withInputs = inputs.withInputs;
  const study = hedged(studies.of({ ...inputs, ranges, options, tuples }), options);
  try {
    return use(study, options);
  } catch (error) {
    throw inNames(error, study.model);
  }
}

/** Another function's method would be ignored in silence. */
function refuseForeignMethod(name: ModelFunction, options: Options): void {
  for (const method of options.words("method")) {
    const owners = Object.keys(FUNCTIONS).filter((own) =>
      (FUNCTIONS[own as ModelFunction] as OfModel).methods?.includes(method),
    );
    if (owners.length && !owners.includes(name))
      throw new Refusal(`The method "${method}" belongs to ${owners.at(-1)}. Leave it out of ${name}.`);
  }
}

/** Whether a function refuses an option: a figure that ignored one of these would be taken for one that did not. */
export const isForeignOption = (name: FunctionName, option: OptionName): boolean =>
  ["accept", "within", "by"].includes(option) && !FUNCTIONS[name].options.includes(option);

function refuseForeignOptions(name: FunctionName, options: Options): void {
  for (const option of OPTION_NAMES) {
    if (!options.has(option) || !isForeignOption(name, option)) continue;
    const owners = FUNCTION_NAMES.filter((own) => FUNCTIONS[own].options.includes(option));
    throw new Refusal(`The option "${option}" belongs to ${listOf(owners, 9)}. Leave it out of ${name}.`);
  }
}

function compute(studies: Studies, name: FunctionName, inputs: Inputs, mostCells: number): Table {
  const declaration = FUNCTIONS[name];
  if ("ranges" in declaration) {
    const ranges = declaration.ranges.map((_, at) => inputs.ranges[at]);
    if (!ranges.every(Boolean))
      throw new Refusal(
        `${name} needs a range of ${listOf(declaration.ranges.map((range) => range.name)).replace(" and ", " and one of ")}.`,
      );
    const options = new Options(inputs.options);
    refuseForeignOptions(name, options);
    return toCells(declaration.table(ranges as Block[], options, inputs.culture));
  }
  return withStudy(studies, inputs, name as ModelFunction, (study, options) => {
    refuseForeignMethod(name as ModelFunction, options);
    refuseForeignOptions(name, options);
    const cells = declaration.leastCells?.(study, options) ?? 0;
    refuseAbove(Math.min(mostCells, 6 * LIMITS.inputCells), cells, "or more result cells", SIZE_ADVICE);
    if (name !== "SUMMARY") refuseWideGap(study, options);
    return tableOf(name as ModelFunction, study, options);
  });
}

/** What a worksheet function returns. A formula, the pane and the command line all come through here. */
export function answer(studies: Studies, name: FunctionName, inputs: Inputs, mostCells = Infinity): Table {
  const table = compute(studies, name, inputs, mostCells);
  refuseAbove(mostCells, table.length * table[0].length, "result cells", SIZE_ADVICE);
  return table;
}
