import { isReportSheet } from "./read";
import { inExcel, whenIdle } from "./run";

/** Resolves once no cell is being edited. */
export const untilIdle = (): Promise<unknown> =>
  whenIdle((context) => {
    context.workbook.load("name");
    return context.sync();
  });

/** The name of an edited sheet, unless it is gone or is one of our reports. */
export async function editedSheet(id: string): Promise<string | undefined> {
  const name = await whenIdle(async (context) => {
    const sheet = context.workbook.worksheets.getItem(id).load("name");
    await context.sync();
    return sheet.name;
  }).catch(() => undefined);
  return name === undefined || isReportSheet(name) ? undefined : name;
}

/** Calls back after every edit or recalculation in the workbook, with the id of its sheet. */
export function watchEdits(onEdit: (sheetId: string) => void): Promise<void> {
  return inExcel(async (context) => {
    const report = async ({ worksheetId }: { worksheetId: string }): Promise<void> => onEdit(worksheetId);
    context.workbook.worksheets.onChanged.add(report);
    context.workbook.worksheets.onCalculated.add(report);
    await context.sync();
  }, true);
}
