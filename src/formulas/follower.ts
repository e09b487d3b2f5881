import type { Area } from "../cells/cells";
import type { Workbook } from "../cells/workbook";
import { Calculation, isError } from "./calculation";
import { evaluate } from "./expressions";
import { constant, ErrorValue, type Form, variable } from "./forms";
import { sizeOf } from "./matrix";
import { Precedents } from "./precedents";
import { Reach } from "./reach";
import { cellKey, cellOn, parsed } from "./references";

export { TooMuchWork } from "./precedents";

/** Follows a workbook's formulas back to its decision cells. Other formulas count for the value that Excel gave them. */
export class Follower extends Calculation {
  readonly reach: Reach;
  /** The formula cells that depend on the decision cells, each after those that it uses. */
  readonly followed: Form[] = [];
  /** The cells with a number of their own that were read. */
  readonly inputs: Form[] = [];

  /** `variables` are the cells of `decisions`, in the order that terms count them. */
  constructor(
    workbook: Workbook,
    decisions: Area[],
    readonly variables: Area[],
  ) {
    super(new Precedents(workbook));
    this.reach = new Reach(this.precedents, [decisions]);
    variables.forEach((cell, index) => this.known.set(cellKey(cell), variable(index, cell)));
  }

  /** The forms of a formula's result, row by row, as it would be on `sheet`. */
  formsOf(formula: string, sheet: string): { forms: Form[]; columns: number } {
    const matrix = this.patiently(() => evaluate(parsed(formula), this.scopeAt(cellOn(sheet))));
    this.spend(sizeOf(matrix));
    const { columns } = matrix;
    const formAt = (at: number): Form => this.patiently(() => matrix.at(Math.floor(at / columns), at % columns));
    return { forms: Array.from({ length: sizeOf(matrix) }, (_, at) => formAt(at)), columns };
  }

  protected read(cell: Area, key: string): Form {
    const [source, saved] = [this.reach.sourceOf(cell), this.savedAt(cell)];
    const form = source && (this.reach.has(cell) || saved === undefined) ? this.work(cell, key, source) : undefined;
    if (form?.terms.size) {
      this.followed.push({ ...form, cell });
      return this.followed[this.followed.length - 1];
    }
    const value = saved === undefined ? (form?.value ?? 0) : saved;
    if (isError(value)) throw new ErrorValue(`is ${value}`);
    const own = { ...constant(value), cell, key: form?.key };
    if (typeof value === "number") this.inputs.push(own);
    return own;
  }
}
