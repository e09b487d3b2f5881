// The figures and the days in an export's columns. What a cell leaves open is settled by the rest of its column.
import { type Cell, quoted } from "../../cells/cells";
import { dayOf } from "../../cells/dates";
import { type DecimalMark, isDateNumber, readNumberText } from "../../cells/number-text";
import { monthOf } from "../../cells/slices";
import { remembering } from "../../core/memo";
import { Refusal } from "../../core/refusal";

/** One column's cells, and the address of each. */
export interface Line {
  cells: Cell[];
  where(row: number): string;
}

const PLAIN = { ".": /^-?\d+(\.\d+)?$/, ",": /^-?\d+(,\d+)?$/ };

/** The mark that some cell proves. Only if none does, and it matters, the workbook's. */
export function decimalMarkOf(lines: Line[], culture?: DecimalMark): DecimalMark {
  let open: string | undefined;
  for (const { cells, where } of lines)
    for (const [row, cell] of cells.entries()) {
      const readings = typeof cell === "string" ? readNumberText(cell) : undefined;
      if (!readings || readings["."] === readings[","]) continue;
      if (Object.keys(readings).length === 1) return "." in readings ? "." : ",";
      open ??= `${quoted(cell)} (${where(row)})`;
    }
  if (open && !culture)
    throw new Refusal(`${open} can be read with a decimal point or a decimal comma. Say which with --decimal.`);
  return culture ?? ".";
}

/** `NaN` where a cell holds no number. Text in two units or currencies is refused, as it has no sum. */
export function figuresIn({ cells, where }: Line, mark: DecimalMark): Float64Array {
  let first: { unit: string; row: number } | undefined;
  return Float64Array.from(cells, (cell, row) => {
    if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
    if (PLAIN[mark].test(cell)) return Number(cell.replace(",", "."));
    const value = readNumberText(cell)?.[mark];
    const unit = value === undefined ? "" : cell.replace(/\de[+-]?\d|[^\p{L}\p{Sc}]/giu, "").toLowerCase();
    if (unit && (first ??= { unit, row }).unit !== unit)
      throw new Refusal(
        `${quoted(cells[first.row])} (${where(first.row)}) and ${quoted(cell)} (${where(row)}) cannot be added. Give the column one unit.`,
      );
    return value ?? NaN;
  });
}

const YEAR_FIRST = /^(\d{4})[-/.]?(\d\d?)(?:[-/.]?(\d\d?))?(?:[T ]|$)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})(?:[T ]|$)/;

const fullYear = (year: number): number => (year < 100 ? 2000 + year : year);

/** A date as Excel counts it, or `NaN`. */
export function dayIn(given: string, isMonthFirst = false): number {
  const text = given.trim();
  const [iso, local] = [YEAR_FIRST.exec(text), YEAR_LAST.exec(text)];
  if (iso) return dayOf(Number(iso[1]), Number(iso[2]), Number(iso[3] ?? 1));
  if (local)
    return dayOf(fullYear(Number(local[4])), Number(local[isMonthFirst ? 1 : 3]), Number(local[isMonthFirst ? 3 : 1]));
  const [year, day = 1] = (text.replace(/\d+:[\d:]+.*/, "").match(/\d+/g) ?? []).map(Number).reverse();
  return dayOf(fullYear(year), monthOf(/\p{L}+/u.exec(text)?.[0] ?? "") + 1, day);
}

/** With `isGuess`, no date shows whether the day or the month comes first. */
export function daysIn({ cells }: Line, is1904 = false): { days: Float64Array; isGuess: boolean } {
  const written = [...new Set(cells)].flatMap((cell) => {
    const parts = typeof cell === "string" && YEAR_LAST.exec(cell.trim());
    return parts ? [parts] : [];
  });
  const isDayFirst = written.some((parts) => Number(parts[1]) > 12 || parts[2] === ".");
  const isMonthFirst = !isDayFirst && written.some((parts) => Number(parts[3]) > 12);
  const read = remembering((text) => dayIn(text, isMonthFirst));
  const days = Float64Array.from(cells, (cell) => {
    const day = typeof cell === "number" ? Math.floor(cell) + (is1904 ? 1462 : 0) : NaN;
    return isDateNumber(day) ? day : read(String(cell));
  });
  return { days, isGuess: written.length > 0 && !isDayFirst && !isMonthFirst };
}
