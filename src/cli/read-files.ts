// Several files as one workbook, as people keep rates, capacities and demand apart.
import { basename } from "node:path";
import { quoted } from "../cells/cells";
import { keyOf } from "../cells/names";
import type { Sheet } from "../cells/workbook";
import { Refusal } from "../core/refusal";
import type { ReadFile } from "../files/formats";
import type { WorkbookFile } from "../files/read-spreadsheet";
import { readWorkbookFile } from "./read-file";

export async function readFiles(paths: string[], encoding?: string): Promise<ReadFile> {
  const again = paths.find((path, at) => paths.indexOf(path) < at);
  if (again) throw new Refusal(`${again} is given twice. Give each file once.`);
  const files: (ReadFile & { path: string })[] = [];
  for (const path of paths) files.push({ path, ...(await readWorkbookFile(path, encoding)) });
  if (files.length === 1) return files[0];
  const homes = new Map<string, { path: string; workbook: WorkbookFile; name: string }>();
  const sheets = files.flatMap(({ path, workbook }) =>
    workbook.sheets
      .filter(({ cells }) => cells.length)
      .map((sheet): Sheet => {
        // Formulas know their sheets by name, so only a file's one sheet can take the file's.
        const isAlone = workbook.sheets.filter(({ cells }) => cells.length).length === 1 && !workbook.names.length;
        const name = homes.has(keyOf(sheet.name)) && isAlone ? basename(path) : sheet.name;
        const other = homes.get(keyOf(name));
        if (other) throw new Refusal(`${other.path} and ${path} both have a sheet ${quoted(sheet.name)}. Rename one.`);
        homes.set(keyOf(name), { path, workbook, name: sheet.name });
        return { ...sheet, name };
      }),
  );
  const cultures = new Set(files.map(({ workbook }) => workbook.culture));
  return {
    workbook: {
      sheets: sheets.length ? sheets : files[0].workbook.sheets,
      names: files.flatMap(({ workbook }) => workbook.names),
      culture: cultures.size === 1 ? files[0].workbook.culture : undefined,
      isManual: files.some(({ workbook }) => workbook.isManual),
      shownIn(sheet, row, column) {
        const home = homes.get(keyOf(sheet));
        return home?.workbook.shownIn?.(home.name, row, column) ?? {};
      },
    },
    notes: files.flatMap(({ path, notes }) => notes.map((note) => `${basename(path)}: ${note}`)),
  };
}
