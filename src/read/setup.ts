import type { Area, Block, Cell, Roles } from "../cells/cells";
import type { DecimalMark } from "../cells/number-text";
import type { Model } from "../model/model";
import type { WithInputs } from "./adjustment";
import type { OptionName } from "./options";
import type { SolverModel } from "./solver/imported";

/** The arguments of a call: its leading ranges, then its option names and values. */
export interface Inputs {
  ranges: (Block | null)[];
  options: (Block | null)[];
  /** The workbook's decimal mark. */
  culture?: DecimalMark;
  solver?: SolverModel;
  preface?: string;
  copies?: { name: string; inputs: Inputs }[];
  withInputs?: WithInputs;
  /** What just these read as, where that is known and no function says what brackets mean. */
  model?: Model;
}

/** An argument: a range of the workbook, or the values themselves, with a `label` if they are too many to show. */
export type Input = { area: Area; roles?: Roles } | (Block & { label?: string });

/** A model as its arguments: costs, supply and demand, then options. */
export interface Setup {
  ranges: (Input | null)[];
  options: [OptionName, Input][];
  /**
   * What Solver holds. The ranges and options then replace only the figures that they give. `live` are ranges of the
   * sheet that read as exactly that model, for formulas.
   */
  solver?: SolverModel & { live?: Setup };
  /** What must be said before any answer, such as which of two rates was taken. */
  preface?: string;
  /** Other sheets with the same model, each of which is a scenario. */
  copies?: { name: string; setup: Setup }[];
}

export const literal = (cell: Cell): Input => ({ cells: [[cell]] });

/** Whether the rates were summed or estimated, so that no cells hold them. */
export const hasDerivedRates = ({ ranges: [costs] }: Setup): boolean => !!costs && "label" in costs;

export function inputsOf(setup: Setup, read: (area: Area) => Block, culture?: DecimalMark): Inputs {
  const { ranges, options, solver, preface } = setup;
  const blockOf = (input: Input): Block => ("area" in input ? { ...read(input.area), roles: input.roles } : input);
  return {
    ranges: ranges.map((input) => input && blockOf(input)),
    options: options.flatMap(([name, input]) => [{ cells: [[name]] }, blockOf(input)]),
    culture,
    solver,
    preface,
    copies: setup.copies?.map(({ name, setup: own }) => ({ name, inputs: inputsOf(own, read, culture) })),
  };
}

export function areasOf({ ranges, options, copies = [] }: Setup): Area[] {
  const own = [...ranges, ...options.map(([, input]) => input)].flatMap((input) =>
    input && "area" in input ? [input.area] : [],
  );
  return [...own, ...copies.flatMap(({ setup }) => areasOf(setup))];
}
