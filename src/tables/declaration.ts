import type { Block, Table } from "../cells/cells";
import type { DecimalMark } from "../cells/number-text";
import { Refusal } from "../core/refusal";
import type { OptionName, Options } from "../read/options";
import { notWithEfficient } from "../study/efficient-study";
import { type AnyStudy, notWithIntervals, type StudyOf } from "../study/kinds";
import type { Study, StudyKind } from "../study/study";

/** The headings under which the pane offers the functions that its questions do not cover. */
export type Topic =
  | "One rate at a time"
  | "Everything at once"
  | "Rough figures"
  | "Several objectives"
  | "The input"
  | "Another problem";

/** What people are told about a function: in Excel's tips, the pane's list and the command line's help. */
interface Described {
  /** A few words, for a list. */
  title: string;
  description: string;
  topic?: Topic;
  /** Its own options, beside those that make the model. */
  options: OptionName[];
  /** Options as a formula has them, to follow "such as". */
  example?: string;
}

/** A function of the form NAME(costs, [supply], [demand], options...). */
export interface OfModel<Kind extends StudyKind = StudyKind> extends Described {
  serves: readonly Kind[];
  /** Set where it needs a basis or a slope, which whole units do not have: the function to use then. */
  forWholeUnits?: string;
  /** Set where it has no meaning without lanes: the function to use for a plain program. */
  forVariables?: string;
  /** The words of "method" that only this function has. */
  methods?: string[];
  /** Whether cells like (1, 2, 3) are objectives to it, and not fuzzy numbers. */
  readsObjectives?: boolean;
  /** At least how many cells it returns, so that too large a result is refused before the work. */
  leastCells?(study: Study, options: Options): number;
  table(study: StudyOf[Kind], options: Options): Table;
}

/** A function that takes ranges of its own. */
export interface OfRanges extends Described {
  ranges: { name: string; description: string }[];
  table(ranges: Block[], options: Options, culture?: DecimalMark): Table;
}

export type Declaration = OfModel | OfRanges;

/** Ties a table's type of study to the kinds that it serves. */
export const ofModel = <Kind extends StudyKind>(declaration: OfModel<Kind>): OfModel =>
  declaration as unknown as OfModel;

const WRONG_KIND: Record<StudyKind, (name: string, serves: readonly StudyKind[]) => Refusal> = {
  single: (name) => new Refusal(`${name} needs several objectives. Add one with "objective".`),
  compromise: (name) => new Refusal(`${name} takes one objective. Leave out the others.`),
  efficient: (name, serves) =>
    serves.includes("compromise") ? notWithEfficient(name) : WRONG_KIND.compromise(name, serves),
  interval: notWithIntervals,
};

/** Why a function has no meaning for a study, and what to use; `undefined` where it has one. */
export function objectionTo(
  name: string,
  { serves, forWholeUnits, forVariables }: OfModel,
  { kind, model }: AnyStudy,
): Refusal | undefined {
  if (!serves.includes(kind)) return WRONG_KIND[kind](name, serves);
  if (forWholeUnits && model.system.whole)
    return new Refusal(
      `${name} needs a basis or a slope, and a model with whole units or fixed costs has neither, nor has one with a rule that counts. Use ${forWholeUnits}.`,
    );
  if (forVariables && !model.choices.places)
    return new Refusal(`${name} is about lanes, and this model has none. Use ${forVariables}.`);
  return undefined;
}
