import { addressOf, type Area, type Cell, isBlank, quoted } from "../cells/cells";
import type { Sheet, Workbook } from "../cells/workbook";
import { reportProgress } from "../core/progress";
import { Calculation, isError } from "./calculation";
import { constant, ErrorValue, type Form, FormulaFault, UnknownFunction } from "./forms";
import type { Precedents } from "./precedents";
import type { Reach } from "./reach";
import { cellKey } from "./references";
import type { Tape } from "./tape";

/** A formula that we could not work out, or that gave another value than Excel did. */
export interface Snag {
  /** A sentence that names the cell. */
  message: string;
  /** A bit for each input that reaches it. */
  inputs: number;
}

export interface Overrides {
  cells: Area[];
  values: ArrayLike<number>;
  /** With a group for each cell. */
  reach: Reach;
  /** A bit for each cell whose dependants are worked out. All others keep the values that Excel gave them. */
  moving: number;
  /** Whether `values` are the sheet's own, so that each result must be the one that Excel gave. */
  isToday?: boolean;
  tape?: Tape;
}

function agrees(own: Cell, saved: Cell): boolean {
  if (typeof own === "number" && typeof saved === "number")
    return Math.abs(own - saved) <= 1e-9 * Math.abs(saved) + 1e-13;
  return own === saved || (isBlank(own) && isBlank(saved)) || (isError(own) && isError(saved));
}

const errorIn = ({ message }: ErrorValue): string => /#[A-Z/0]+[!?]?/.exec(message)?.[0] ?? "#VALUE!";

function describe(fault: FormulaFault, cell: Area): string {
  if (fault instanceof UnknownFunction)
    return `${addressOf(cell)} uses ${fault.called}, which TP Tolerance cannot calculate. Put it in a cell of its own that the input does not reach.`;
  return `${addressOf(cell)} cannot be calculated here: ${fault.term ?? "it"} ${fault.message}.`;
}

/** The workbook as if other numbers were typed in some cells. Only what they reach is worked out. */
export class Recalculation extends Calculation {
  readonly snags: Snag[] = [];
  private readonly changed: { cell: Area; value: Cell }[] = [];

  constructor(
    precedents: Precedents,
    private readonly overrides: Overrides,
  ) {
    super(precedents);
    const { cells, values, tape } = overrides;
    cells.forEach((cell, slot) => {
      this.known.set(cellKey(cell), { ...constant(values[slot]), trace: tape && { tape, slot } });
      this.changed.push({ cell, value: values[slot] });
    });
  }

  /** A cell that gives an error has that error's text. */
  formsAt(cells: Area[]): Form[] {
    return cells.map((cell, at) => {
      if (at % 1000 === 999) reportProgress("Calculating formulas", at, cells.length);
      const outcome = this.patiently(() => this.outcomeAt(cell));
      return outcome instanceof FormulaFault ? constant(errorIn(outcome)) : outcome;
    });
  }

  /** A copy of the workbook with all that was worked out so far. The overridden cells lose their formulas. */
  overlaid(): Workbook {
    return overlaid(this.workbook, this.changed, this.overrides.cells);
  }

  protected read(cell: Area, key: string): Form {
    const { reach, moving, isToday } = this.overrides;
    const [source, saved] = [this.precedents.sourceOf(cell), this.savedAt(cell)];
    const inputs = source ? reach.groupsAt(this.precedents.of(cell)) & moving : 0;
    let form = constant(saved ?? null);
    if (source && (inputs || saved === undefined)) {
      const own = this.attempt(cell, () => this.work(cell, key, source));
      const message =
        typeof own === "string"
          ? own
          : isToday && saved !== undefined && !agrees(own.value, saved)
            ? `${addressOf(cell)} shows ${quoted(saved)}, but its formula comes to ${quoted(own.value)} here. If the values are stale, recalculate the workbook (Ctrl+Alt+F9).`
            : undefined;
      if (message) this.snags.push({ message, inputs: inputs || moving });
      else this.changed.push({ cell, value: (form = own as Form).value });
    }
    if (isError(form.value)) throw new ErrorValue(`is ${form.value}`);
    return form;
  }

  /** A formula's result, or why we cannot tell it. */
  private attempt(cell: Area, work: () => Form): Form | string {
    try {
      const form = work();
      return form.value === null ? constant(0) : form;
    } catch (error) {
      if (error instanceof ErrorValue) return constant(errorIn(error));
      if (error instanceof FormulaFault) return describe(error, cell);
      throw error;
    }
  }
}

/** A copy that shares every row without a change. */
export function overlaid(workbook: Workbook, changes: { cell: Area; value: Cell }[], typed: Area[] = []): Workbook {
  const copies = new Map<string, Sheet>();
  const originals = new Map(workbook.sheets.map((sheet) => [sheet.name, sheet]));
  for (const { cell, value } of changes) {
    const original = originals.get(cell.sheet)!;
    if (!copies.has(cell.sheet)) copies.set(cell.sheet, { ...original, cells: original.cells.slice() });
    const [{ cells }, row] = [copies.get(cell.sheet)!, cell.top - original.top];
    if (row < 0 || cell.left < original.left) continue;
    while (cells.length <= row) cells.push([]);
    if (cells[row] === original.cells[row]) cells[row] = cells[row].slice();
    cells[row][cell.left - original.left] = value;
  }
  for (const { sheet, top, left } of typed) {
    const copy = copies.get(sheet)!;
    if (`${top},${left}` in copy.formulas) delete (copy.formulas = { ...copy.formulas })[`${top},${left}`];
  }
  return { ...workbook, sheets: workbook.sheets.map((sheet) => copies.get(sheet.name) ?? sheet) };
}
