import { type Area, type Cell, cellCount, LAST_COLUMN, LAST_ROW } from "../cells/cells";
import { LIMITS } from "../core/limits";
import { UNCALCULATED } from "../cells/values";
import { valueAt, type Workbook } from "../cells/workbook";
import { evaluate, intersection, type Scope } from "./expressions";
import { constant, ErrorValue, type Form, FormulaFault, NotFollowed, NotLinear, variable } from "./forms";
import { first, type Matrix, sizeOf } from "./matrix";
import { Reach, type Source } from "./reach";
import { areaKey, cellKey, cellOn, parsed } from "./references";

/** Cells that may wait on each other on the call stack. */
const DEEPEST = 40;
const isError = (value: Cell): boolean => typeof value === "string" && /^#(N\/A|[A-Z/0_]+[!?])$/.test(value);

/** The formulas take more steps than their limit. */
export class TooMuchWork extends Error {}

/** Unwinds the stack, so that a cell far down a chain is worked out first. */
class Postponed {
  constructor(
    readonly cell: Area,
    readonly waiting: string[],
  ) {}
}

/** Follows a workbook's formulas back to its decision cells. Other formulas count for the value that Excel gave them. */
export class Follower {
  readonly reach: Reach;
  /** The formula cells that depend on the decision cells, each after those that it uses. */
  readonly followed: Form[] = [];
  /** The cells with a number of their own that were read. */
  readonly inputs: Form[] = [];
  private readonly known = new Map<string, Form | FormulaFault>();
  private readonly ranges = new Map<string, Matrix>();
  private readonly arrays = new Map<string, Matrix>();
  private readonly path: string[] = [];
  private readonly waiting = new Set<string>();
  private steps = 0;

  /** `variables` are the cells of `decisions`, in the order that terms count them. */
  constructor(
    private readonly workbook: Workbook,
    decisions: Area[],
    readonly variables: Area[],
  ) {
    this.reach = new Reach(workbook, decisions, this.spend);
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

  /** What Excel last showed in a cell, unless it never calculated it. */
  savedAt(cell: Area): Cell | undefined {
    const { sheet } = this.reach.sheetOf(cell);
    const value = valueAt(sheet, cell.top, cell.left);
    const isMissing = this.reach.sourceOf(cell) && (value === UNCALCULATED || (sheet.isUncalculated && !value));
    return isMissing ? undefined : value;
  }

  private readonly spend = (steps: number): void => {
    if ((this.steps += steps) > LIMITS.formulaSteps) throw new TooMuchWork();
  };

  private patiently<T>(compute: () => T): T {
    for (const postponed: Postponed[] = []; ;) {
      try {
        const last = postponed.at(-1);
        if (!last) return compute();
        this.outcomeAt(last.cell);
        for (const key of postponed.pop()!.waiting) this.waiting.delete(key);
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        postponed.push(error);
        for (const key of error.waiting) this.waiting.add(key);
      }
    }
  }

  private scopeAt(cell: Area): Scope {
    const spill = (anchor: Area): Area => this.reach.sourceOf(anchor)?.array ?? anchor;
    return { workbook: this.workbook, cell, range: (area) => this.range(area), spill, spend: this.spend };
  }

  /** Whole columns and rows end where the longest sheet does, so that those of two sheets still pair up. */
  private range(given: Area): Matrix {
    let matrix = this.ranges.get(areaKey(given));
    if (matrix) return matrix;
    const area = { ...given };
    const used = (): Area[] => this.workbook.sheets.map(({ name }) => this.reach.sheetOf(cellOn(name)).used);
    if (area.bottom === LAST_ROW) area.bottom = Math.max(area.top, ...used().map(({ bottom }) => bottom));
    if (area.right === LAST_COLUMN) area.right = Math.max(area.left, ...used().map(({ right }) => right));
    if (cellCount(area) > LIMITS.inputCells) throw new TooMuchWork();
    const read: (Form | FormulaFault)[][] = [];
    const at = (row: number, column: number): Form => {
      const outcome = ((read[column] ??= [])[row] ??= this.outcomeAt(
        cellOn(area.sheet, area.top + row, area.left + column),
      ));
      if (outcome instanceof FormulaFault) throw outcome;
      this.spend(1 + outcome.terms.size);
      return outcome;
    };
    matrix = { rows: area.bottom - area.top + 1, columns: area.right - area.left + 1, at, area };
    this.ranges.set(areaKey(given), matrix);
    return matrix;
  }

  private outcomeAt(cell: Area): Form | FormulaFault {
    const key = cellKey(cell);
    let outcome = this.known.get(key);
    if (outcome) return outcome;
    try {
      outcome = this.read(cell, key);
    } catch (error) {
      if (!(error instanceof FormulaFault)) throw error;
      error.cell ??= cell;
      outcome = error;
    }
    this.known.set(key, outcome);
    return outcome;
  }

  private read(cell: Area, key: string): Form {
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

  private work(cell: Area, key: string, source: Source): Form {
    if (this.path.includes(key) || this.waiting.has(key)) throw new NotLinear("depends on itself");
    if (this.path.length >= DEEPEST) throw new Postponed(cell, [...this.path]);
    this.path.push(key);
    try {
      return this.resultAt(cell, source);
    } catch (error) {
      if (error instanceof RangeError) throw new NotFollowed("nests too deeply");
      throw error;
    } finally {
      this.path.pop();
    }
  }

  private resultAt(cell: Area, { formula, array }: Source): Form {
    const matrix = (array && this.arrays.get(cellKey(array))) ?? evaluate(parsed(formula), this.scopeAt(array ?? cell));
    if (array) this.arrays.set(cellKey(array), matrix);
    if (sizeOf(matrix) === 1) return first(matrix);
    const start = array ?? this.startOfCopies(cell, formula, matrix);
    if (!start) return first(intersection(matrix, cell));
    const [row, column] = [matrix.rows > 1 ? cell.top - start.top : 0, matrix.columns > 1 ? cell.left - start.left : 0];
    if (row >= matrix.rows || column >= matrix.columns) throw new ErrorValue("lies outside its array (#N/A)");
    return matrix.at(row, column);
  }

  /** Excel hands over an array formula as the same text in each of its cells. */
  private startOfCopies(cell: Area, formula: string, matrix: Matrix): Area | undefined {
    const isCopy = (row: number, column: number): boolean =>
      this.reach.sourceOf(cellOn(cell.sheet, row, column))?.formula === formula;
    let { top, left } = cell;
    while (matrix.rows > 1 && isCopy(top - 1, left)) top--;
    while (matrix.columns > 1 && isCopy(top, left - 1)) left--;
    return isCopy(top + matrix.rows - 1, left + matrix.columns - 1) ? cellOn(cell.sheet, top, left) : undefined;
  }
}
