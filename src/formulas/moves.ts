// Relative references, found in a formula's text without parsing it: this runs once for each formula of a workbook.
import { LAST_COLUMN, LAST_ROW } from "../cells/cells";

const COLUMN = String.raw`\$?[A-Za-z]{1,3}`;
const ROW = String.raw`\$?\d{1,7}`;
/** Texts, sheets' names and tables' columns are passed over, whatever they hold. */
const OPAQUE = String.raw`"[^"]*"|'[^']*'|\[(?:'.|[^\]'])*\]|(?<![\p{L}\d_.$!])[\p{L}\d_.]+:[\p{L}\d_.]+!`;
const REFERENCE = new RegExp(
  String.raw`${OPAQUE}|(?<![\p{L}\d_.$\\])(${COLUMN}${ROW}|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?![\p{L}\d_.(\[!])`,
  "gu",
);
const PART = /(\$?)(?:([A-Za-z]+)|(\d+))/g;

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + (letters.charCodeAt(at) & 31);
  return column - 1;
}

const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** Rewrites each row and column that no $ anchors. */
function rewritten(formula: string, row: (row: number) => string, column: (column: number) => string): string {
  return formula.replace(REFERENCE, (all, reference?: string) => {
    let isName = !reference;
    const moved = reference?.replace(PART, (part, anchor: string, letters?: string, digits?: string) => {
      const index = letters ? columnOf(letters) : Number(digits) - 1;
      isName ||= index < 0 || index > (letters ? LAST_COLUMN : LAST_ROW);
      return anchor ? part : letters ? column(index) : row(index);
    });
    return isName ? all : moved!;
  });
}

export const wrapped = (index: number, last: number): number => (index + last + 1) % (last + 1);

/** A formula as it reads when it is copied. References go round the sheet's edges, as those of defined names do. */
export const moved = (formula: string, down: number, across: number): string =>
  down || across
    ? rewritten(
        formula,
        (row) => String(wrapped(row + down, LAST_ROW) + 1),
        (column) => lettersOf(wrapped(column + across, LAST_COLUMN)),
      )
    : formula;

/** The same for a formula and all its copies. */
export const shapeOf = (formula: string, top: number, left: number): string =>
  rewritten(
    formula,
    (row) => `\u0001${row - top};`,
    (column) => `\u0002${column - left};`,
  );
