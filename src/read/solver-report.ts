import type { Lines } from "../cells/survey";

const CELL_ADDRESS = /^(?:.+!)?\$[A-Z]{1,3}\$\d+$/;
const FIRST_COLUMNS = 4;
const FIRST_TEXTS = 100;

/** Solver's Answer, Sensitivity and Limits reports start each line of numbers with a cell's address, in every language. */
export function isSolverReport(rows: Lines): boolean {
  const withValues = (): number => rows.where((row) => rows.number[row] + rows.zero[row] > 0).length;
  return rows.crossing.texts.slice(0, FIRST_COLUMNS).some((texts, column) => {
    const isAddressed = (row: number): boolean => CELL_ADDRESS.test(String(rows.cell(row, column)));
    if (!texts.slice(0, FIRST_TEXTS).some(isAddressed)) return false;
    const addressed = texts.filter(isAddressed);
    return addressed.length > 0 && 2 * addressed.length >= withValues();
  });
}
