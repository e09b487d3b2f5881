import { type Area, type Cell, cellCount, LAST_COLUMN, LAST_ROW } from "../cells/cells";
import { UNCALCULATED } from "../cells/values";
import { valueAt, type Workbook } from "../cells/workbook";
import { LIMITS } from "../core/limits";
import { evaluate, intersection, type Scope } from "./expressions";
import { ErrorValue, type Form, FormulaFault, NotFollowed, NotLinear } from "./forms";
import { first, type Matrix, sizeOf } from "./matrix";
import { budget, type Precedents, type Source, TooMuchWork } from "./precedents";
import { areaKey, cellKey, cellOn } from "./references";

/** Cells that may wait on each other on the call stack. */
const DEEPEST = 40;
export const isError = (value: Cell): boolean => typeof value === "string" && /^#(N\/A|[A-Z/0_]+[!?])$/.test(value);

/** Unwinds the stack, so that a cell far down a chain is worked out first. */
class Postponed {
  constructor(
    readonly cell: Area,
    readonly waiting: string[],
  ) {}
}

/** Works out cells as they are asked for, each once, however long the chain behind them. */
export abstract class Calculation {
  protected readonly workbook: Workbook;
  protected readonly spend = budget();
  protected readonly known = new Map<string, Form | FormulaFault>();
  private readonly ranges = new Map<string, Matrix>();
  private readonly arrays = new Map<string, Matrix>();
  private readonly path: string[] = [];
  private readonly waiting = new Set<string>();

  constructor(protected readonly precedents: Precedents) {
    this.workbook = precedents.workbook;
  }

  /** What Excel last showed in a cell, unless it never calculated it. */
  savedAt(cell: Area): Cell | undefined {
    const { sheet } = this.precedents.sheetOf(cell);
    const value = valueAt(sheet, cell.top, cell.left);
    const isMissing = this.precedents.sourceOf(cell) && (value === UNCALCULATED || (sheet.isUncalculated && !value));
    return isMissing ? undefined : value;
  }

  protected patiently<T>(compute: () => T): T {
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

  protected scopeAt(cell: Area): Scope {
    const spill = (anchor: Area): Area => this.precedents.sourceOf(anchor)?.array ?? anchor;
    return { workbook: this.workbook, cell, range: (area) => this.range(area), spill, spend: this.spend };
  }

  /** Whole columns and rows end where the longest sheet does, so that those of two sheets still pair up. */
  private range(given: Area): Matrix {
    if (cellCount(given) === 1) return { rows: 1, columns: 1, area: given, at: this.reader(given) };
    let matrix = this.ranges.get(areaKey(given));
    if (matrix) return matrix;
    const area = { ...given };
    const used = (): Area[] => this.workbook.sheets.map(({ name }) => this.precedents.sheetOf(cellOn(name)).used);
    if (area.bottom === LAST_ROW) area.bottom = Math.max(area.top, ...used().map(({ bottom }) => bottom));
    if (area.right === LAST_COLUMN) area.right = Math.max(area.left, ...used().map(({ right }) => right));
    if (cellCount(area) > LIMITS.inputCells) throw new TooMuchWork();
    matrix = { rows: area.bottom - area.top + 1, columns: area.right - area.left + 1, at: this.reader(area), area };
    this.ranges.set(areaKey(given), matrix);
    return matrix;
  }

  private reader({ sheet, top, left }: Area): Matrix["at"] {
    const read: (Form | FormulaFault)[][] = [];
    return (row, column) => {
      const outcome = ((read[column] ??= [])[row] ??= this.outcomeAt(cellOn(sheet, top + row, left + column)));
      if (outcome instanceof FormulaFault) throw outcome;
      this.spend(1 + outcome.terms.size);
      return outcome;
    };
  }

  protected outcomeAt(cell: Area): Form | FormulaFault {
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

  /** What a cell comes to. It calls `work` for a formula that it wants worked out. */
  protected abstract read(cell: Area, key: string): Form;

  protected work(cell: Area, key: string, source: Source): Form {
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
    const matrix =
      (array && this.arrays.get(cellKey(array))) ??
      evaluate(this.precedents.formulaOf(cell), this.scopeAt(array ?? cell));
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
      this.precedents.sourceOf(cellOn(cell.sheet, row, column))?.formula === formula;
    let { top, left } = cell;
    while (matrix.rows > 1 && isCopy(top - 1, left)) top--;
    while (matrix.columns > 1 && isCopy(top, left - 1)) left--;
    return isCopy(top + matrix.rows - 1, left + matrix.columns - 1) ? cellOn(cell.sheet, top, left) : undefined;
  }
}
