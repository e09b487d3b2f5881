// States of Excel in which a right answer could still mislead.
import { type Block, whereIs } from "../cells/cells";
import { Refusal } from "../core/refusal";

export const MANUAL_CALCULATION =
  "Excel's calculation is set to manual, so cells with formulas may hold old values. Press F9 in Excel before you rely on these figures.";

/** In any language. */
const ERROR_VALUE = /^#(N\/?[ABDV]|[\p{Lu}¡¿/0]+[!?])$/u;

/** Office 2021 answers with a cell's error in place of calling the function, though #N/A only means "no lane". */
export function requireFormulasCanRead(blocks: (Block | null)[]): void {
  if (Office.context.requirements.isSetSupported("CustomFunctionsRuntime", "1.4")) return;
  for (const block of blocks)
    block?.cells.forEach((cells, row) => {
      const column = cells.findIndex((cell) => typeof cell === "string" && ERROR_VALUE.test(cell));
      if (column >= 0)
        throw new Refusal(
          `The model holds ${cells[column]}${whereIs({ block, row, column })}, and this version of Excel passes no error to a formula. Type x for a missing lane, or write values.`,
        );
    });
}
