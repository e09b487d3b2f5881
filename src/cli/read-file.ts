import { readFileSync, statSync } from "node:fs";
import { Refusal } from "../core/refusal";
import { FORMATS, isArchive, readWorkbookBytes, refuseLargeFile } from "../files/read-bytes";
import { refuseLargeArchive } from "./unpacked-size";

export function readWorkbookFile(path: string, encoding?: string): ReturnType<typeof readWorkbookBytes> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Refusal(`There is no file ${path}. Check the path.`);
  if (stats.isDirectory()) throw new Refusal(`${path} is a folder. ${FORMATS}`);
  refuseLargeFile(stats.size);
  const bytes = readFileSync(path);
  if (isArchive(bytes)) refuseLargeArchive(bytes);
  return readWorkbookBytes(bytes, path, encoding);
}
