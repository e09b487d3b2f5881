import type { Workbook } from "../cells/workbook";
import { constant, ErrorValue, NotFollowed } from "./forms";
import { FUNCTIONS } from "./functions";
import type { Matrix } from "./matrix";

const KINDS = ["", "AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "", "", "SUM"];

/** A range with blanks for what SUBTOTAL passes over: other subtotals, filtered rows, and from kind 101 on all hidden rows. */
function counted({ sheets }: Workbook, range: Matrix, skipsAll: boolean): Matrix {
  const { area } = range;
  if (!area) throw new ErrorValue("needs a range");
  const { hiddenRows = [], isFiltered, formulas } = sheets.find(({ name }) => name === area.sheet)!;
  const hidden = new Set(hiddenRows.filter((row) => row >= area.top && row <= area.bottom));
  if (hidden.size && !skipsAll && isFiltered === undefined)
    throw new NotFollowed("runs over hidden rows, which it counts unless a filter hides them");
  if (!skipsAll && !isFiltered) hidden.clear();
  const isPassed = (row: number, column: number): boolean =>
    hidden.has(row) || /\bSUBTOTAL\(/i.test(formulas[`${row},${column}`] ?? "");
  return {
    ...range,
    at: (row, column) => (isPassed(area.top + row, area.left + column) ? constant(null) : range.at(row, column)),
  };
}

export function subtotal(workbook: Workbook, kind: number, ranges: Matrix[]): Matrix {
  const name = KINDS[kind % 100];
  if (!name) throw new NotFollowed("is a subtotal of a kind that is not known");
  return FUNCTIONS[name](...ranges.map((range) => counted(workbook, range, kind > 100)));
}
