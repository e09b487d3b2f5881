// What can be told of a file before a library is loaded to read it.
import { LIMITS, refuseAbove } from "../core/limits";
import type { WorkbookFile } from "./read-spreadsheet";

const [ZIP, COMPOUND_FILE] = ["PK\x03\x04", "\xd0\xcf\x11\xe0"];
export const FORMATS = "Give an .xlsx, .xls, .ods, .csv or .tsv file.";

export interface ReadFile {
  workbook: WorkbookFile;
  notes: string[];
}

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 40));

export const isArchive = (bytes: Uint8Array): boolean => startOf(bytes).startsWith(ZIP);

/** Goes by the content, not by the ending: exports are often named .xls whatever they hold. */
export const isSpreadsheet = (bytes: Uint8Array): boolean =>
  isArchive(bytes) ||
  startOf(bytes).startsWith(COMPOUND_FILE) ||
  /^\W*<(\?xml|html|table|!doctype)/i.test(startOf(bytes));

export const refuseLargeFile = (size: number): void =>
  refuseAbove(LIMITS.fileBytes, size, "bytes in the file", "Copy the model to a workbook of its own.");
