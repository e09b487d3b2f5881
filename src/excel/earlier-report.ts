// The sheets of the latest report, which a new one may replace.
import { REPORT_SHEET, REPORT_TITLE } from "../cells/workbook";
import { inExcel } from "./run";
import { freeNames, numbered, removeSheets } from "./write";

const FIRST_PAGE = new RegExp(`^${REPORT_SHEET}(?: (\\d+))?$`);

/** A sheet is ours only if it still has both the name and the title that we gave it. `stems` are a whole report's names. */
export function findEarlierReport(stems: string[]): Promise<string[]> {
  return inExcel(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load("items/name");
    await context.sync();
    const all = worksheets.items.map(({ name }) => name);
    const numbers = all.flatMap((name) => (FIRST_PAGE.test(name) ? Number(FIRST_PAGE.exec(name)![1] ?? 1) : []));
    for (const number of numbers.sort((a, b) => b - a)) {
      const names = stems.map((stem) => numbered(stem, number)).filter((name) => all.includes(name));
      const titles = names.map((name) => worksheets.getItem(name).getRange("A1").load("values"));
      await context.sync();
      const ours = names.filter((_, at) => String(titles[at].values[0][0]).startsWith(REPORT_TITLE));
      if (FIRST_PAGE.test(ours[0] ?? "")) return ours;
    }
    return [];
  });
}

/** Deletes the earlier sheets once the new ones are whole, and gives those the first free names. Returns both as they end up. */
export async function replaceReport(
  earlier: string[],
  written: string[],
  stems: string[],
): Promise<{ names: string[]; left: string[] }> {
  const left = await removeSheets(earlier);
  const names = [...written];
  await inExcel(async (context) => {
    for (const [at, name] of (await freeNames(context, stems, written)).entries()) {
      if (name === written[at]) break;
      context.workbook.worksheets.getItem(written[at]).name = name;
      await context.sync();
      names[at] = name;
    }
    // A sheet that keeps its number is whole all the same.
  }).catch(() => undefined);
  return { names, left };
}
