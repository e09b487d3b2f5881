import { asOneOf, budgeted } from "../core/integer/budgets";
import { lazy } from "../core/memo";
import { tidy } from "../core/numbers";
import type { Direction } from "../core/optimum";
import { reportProgress } from "../core/progress";
import { attempt, Refusal } from "../core/refusal";
import type { Options } from "../read/options";
import { readShares } from "../read/shares";
import type { AnyStudy } from "../study/kinds";
import type { PlanStudy } from "../study/plan-study";
import { ifFinished, Keeper, type Result, Unfinished } from "./keeper";
import type { SheetInput, SheetInputs } from "./sheet-inputs";
import { type Together, toleranceOf } from "./together";
import { type End, endOf, FARTHEST, sizeOf } from "./walk";

const USUAL_SWING = 0.1;
/** A result is still of use as a bound, and a range is not, so ranges get most of the budget. */
const PARTS_FOR_A_RESULT = 6;

/** The model at an input's low and high value, or why it has no answer there. */
export interface Swing {
  input: SheetInput;
  low: number;
  high: number;
  lower: Result | string;
  higher: Result | string;
  /** The larger change of the best total. */
  change: number;
}

/** The study, if a loss has a meaning in it. */
export function pricedFor(study: AnyStudy): PlanStudy {
  if (study.kind === "single" || study.kind === "compromise") return study;
  throw new Refusal(
    study.kind === "interval"
      ? "This model has intervals, and inputs need plain numbers. Give one number for each cost and quantity."
      : 'Inputs need one total to judge the plan by. Leave out "keep", so that the objectives are weighed.',
    "#N/A",
  );
}

/** What a model's inputs do to its plan. Each figure is computed once, when first asked for. */
export class InputStudy {
  /** The inputs that have an answer. */
  readonly inputs: SheetInput[];
  readonly within: number;
  readonly accepted: number;
  private readonly ends = new Map<number, End>();

  constructor(
    readonly found: SheetInputs,
    readonly study: PlanStudy,
    options: Options,
  ) {
    this.inputs = found.all.filter(({ snag }) => !snag);
    this.within =
      (options.word("scale") === "amount" ? undefined : readShares(study.model.values, options, "within")?.[0]) ??
      USUAL_SWING;
    this.accepted = study.accepted(options);
    // With no loss accepted, a plan that is not the best has no range.
    if (!this.accepted) study.chosen();
  }

  /** A keeper of its own for each series, so that no answer depends on what was asked before. */
  keeper(stake = this.study.stake(), accepted = this.accepted): Keeper {
    const { study } = this;
    const factors = study.kept().weights.map((weight, k) => weight * study.signs[k]);
    return new Keeper(stake, factors, study.totalSign, accepted);
  }

  /** Runs one of `parts` that are still to come on the inputs' budget. */
  asOneOf<T>(parts: number, work: () => T): T {
    return budgeted("inputs", this.study.model.system, () => asOneOf(parts, work));
  }

  readonly today = lazy((): Result => this.keeper().resultOf(this.found.response().at(this.found.response().today)));

  /** The largest change of the total first. */
  readonly swings = lazy((): Swing[] => {
    const keeper = this.keeper();
    const swings = this.inputs.map((input, at): Swing => {
      reportProgress("Trying the inputs", at, this.inputs.length);
      const {
        index,
        value,
        low = tidy(value - this.within * Math.abs(value)),
        high = tidy(value + this.within * Math.abs(value)),
      } = input;
      const [lower, higher] = [low, high].map((own) => this.boundAt(this.found.response().with(index, own), keeper));
      const changes = [lower, higher].map((own) =>
        typeof own === "string" || own.best === undefined ? 0 : this.change(own.best),
      );
      return { input, low, high, lower, higher, change: Math.max(...changes.map(Math.abs)) };
    });
    return swings.sort((a, b) => b.change - a.change);
  });

  /** The same, with those first that reach at least half as many cells as any: a diesel price before one plant's fee. */
  leading(): Swing[] {
    const { spread } = this.found.response();
    const widest = Math.max(...this.inputs.map(({ index }) => spread[index]));
    const isWide = ({ input }: Swing): number => Number(2 * spread[input.index] >= widest);
    return this.swings().toSorted((a, b) => isWide(b) - isWide(a));
  }

  /** A best total against today's. */
  change(best: number): number {
    return tidy(best - this.today().best!, Math.abs(this.today().best!), 11);
  }

  /** Only a result that is proven. */
  resultAt(values: Float64Array, keeper = this.keeper()): Result | string {
    const result = this.boundAt(values, keeper);
    return typeof result !== "string" && result.isBound ? new Unfinished().message : result;
  }

  private boundAt(values: Float64Array, keeper: Keeper): Result | string {
    return attempt(() => this.asOneOf(PARTS_FOR_A_RESULT, () => keeper.resultOf(this.found.response().at(values))));
  }

  end({ index, value }: SheetInput, direction: Direction): End {
    const key = direction * (index + 1);
    const until = value + direction * FARTHEST * sizeOf(value);
    if (!this.ends.has(key))
      this.ends.set(
        key,
        this.asOneOf(1, () => endOf(this.found.response(), this.keeper(), index, value, until)),
      );
    return this.ends.get(key)!;
  }

  /** Each input's lowest and highest value. */
  ranges(inputs = this.inputs): [End, End][] {
    return inputs.map((input, at) => {
      reportProgress("Finding the inputs' ranges", at, inputs.length);
      return [this.end(input, -1), this.end(input, 1)];
    });
  }

  /** An input of 0 moves by no share. */
  readonly together = lazy((): Together & { inputs: SheetInput[] } => {
    const inputs = this.inputs.filter(({ value }) => value !== 0);
    const unfinished = { value: 0, isExact: false, isCut: true, inputs };
    const ends = this.ranges(inputs).flatMap((range, at) =>
      range.map((end) => ({ ...end, value: Math.abs(end.value / inputs[at].value - 1) })),
    );
    const value = Math.min(...ends.map((end) => end.value));
    if (inputs.length < 2) return { value, isExact: ends.every(({ isExact }) => isExact), inputs };
    if (ends.some(({ cut }) => cut)) return unfinished;
    const indices = inputs.map(({ index }) => index);
    const found = ifFinished(() =>
      this.asOneOf(1, () => toleranceOf(this.found.response(), this.keeper(), indices, value)),
    );
    return found ? { ...found, inputs } : unfinished;
  });
}
