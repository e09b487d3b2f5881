import { Refusal } from "../core/refusal";
import { isArchive, isSpreadsheet, type ReadFile } from "./formats";
import { readSpreadsheet } from "./read-spreadsheet";
import { readTextFile } from "./read-text-file";
import { refuseLargeArchive } from "./unpacked-size";

export function readWorkbookBytes(bytes: Uint8Array, path: string): ReadFile {
  if (!isSpreadsheet(bytes)) return readTextFile(bytes, path);
  if (isArchive(bytes)) refuseLargeArchive(bytes);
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
