import { LIMITS, refuseAbove } from "../core/limits";
import { Refusal } from "../core/refusal";
import { FORMATS, type ReadFile } from "./formats";
import { decode, readSeparated } from "./read-text";

/** A file of separated values, as a workbook with one sheet of its name. */
export function readTextFile(bytes: Uint8Array, path: string, encoding?: string): ReadFile {
  if (!bytes.length) throw new Refusal(`${path} is empty. ${FORMATS}`);
  const { text, guess } = decode(bytes, encoding);
  if (text.includes("\0")) throw new Refusal(`${path} is neither a workbook nor text. ${FORMATS}`);
  refuseAbove(
    2 * LIMITS.inputCells,
    countSeparators(text),
    "or more cells in the file",
    "List only the lanes that exist.",
  );
  const { cells, culture } = readSeparated(text);
  const notes = guess ? [`${guess} If names look wrong, give --encoding.`] : [];
  return {
    workbook: {
      sheets: [{ name: path.replace(/^.*[\\/]|(?<=[^\\/])\.[^.\\/]*$/g, ""), top: 0, left: 0, cells, formulas: {} }],
      names: [],
      culture,
    },
    notes,
  };
}

/** A lower bound on the cells, taken before they fill the memory. */
function countSeparators(text: string): number {
  const counts = [",", ";", "\t", "|", "\n"].map((separator) => {
    let count = 0;
    for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) count++;
    return count;
  });
  return Math.max(...counts);
}
