import { LIMITS, refuseAbove } from "../core/limits";
import { Refusal } from "../core/refusal";
import { readSpreadsheet, type WorkbookFile } from "./read-spreadsheet";
import { decode, readSeparated } from "./read-text";

const [ZIP, COMPOUND_FILE] = ["PK\x03\x04", "\xd0\xcf\x11\xe0"];
export const FORMATS = "Give an .xlsx, .xls, .ods, .csv or .tsv file.";

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 40));

export const isArchive = (bytes: Uint8Array): boolean => startOf(bytes).startsWith(ZIP);

export const refuseLargeFile = (size: number): void =>
  refuseAbove(LIMITS.fileBytes, size, "bytes in the file", "Copy the model to a workbook of its own.");

/** Goes by the content, not by the ending: exports are often named .xls whatever they hold. */
export function readWorkbookBytes(
  bytes: Uint8Array,
  path: string,
  encoding?: string,
): { workbook: WorkbookFile; notes: string[] } {
  if (!bytes.length) throw new Refusal(`${path} is empty. ${FORMATS}`);
  const start = startOf(bytes);
  if (isArchive(bytes) || start.startsWith(COMPOUND_FILE) || /^\W*<(\?xml|html|table|!doctype)/i.test(start)) {
    try {
      return { workbook: readSpreadsheet(bytes), notes: [] };
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const isLocked = /password|encrypt/i.test(String(error));
      throw new Refusal(
        isLocked
          ? `${path} is protected by a password. Save a copy without one.`
          : `${path} is damaged, or is no workbook. Open it in Excel and save it again as .xlsx.`,
      );
    }
  }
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
