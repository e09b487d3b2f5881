import { readFileSync, statSync } from "node:fs";
import { Refusal } from "../core/refusal";
import { FORMATS, isSpreadsheet, type ReadFile, refuseLargeFile } from "../files/formats";
import { readTextFile } from "../files/read-text-file";

export async function readWorkbookFile(path: string, encoding?: string): Promise<ReadFile> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Refusal(`There is no file ${path}. Check the path.`);
  if (stats.isDirectory()) throw new Refusal(`${path} is a folder. ${FORMATS}`);
  refuseLargeFile(stats.size);
  const bytes = readFileSync(path);
  if (!isSpreadsheet(bytes)) return readTextFile(bytes, path, encoding);
  // SheetJS takes longer to load than most text files take to read.
  return (await import("../files/read-bytes")).readWorkbookBytes(bytes, path);
}
