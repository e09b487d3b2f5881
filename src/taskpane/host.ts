// What the pane needs of a workbook. Excel is behind it in the add-in, and a file on the web page.
import { appendRow, emptyCells, startTable } from "../excel/append";
import { watchEdits } from "../excel/edits";
import { readBlocks, readCulture, readIsManual, readSelection, readWorkbook, selectArea } from "../excel/read";
import { isFromLaterVersion, loadModels, saveModels, settingsStamp } from "../excel/settings";
import { readShown } from "../excel/shown";
import { writeBook, writeExample } from "../excel/write";
import type { Report } from "../report/report";

const EXCEL = {
  ...{ readWorkbook, readBlocks, readCulture, readIsManual, readShown, watchEdits },
  ...{ readSelection, selectArea },
  ...{ loadModels, saveModels, settingsStamp, isFromLaterVersion },
  ...{ writeBook, writeExample, appendRow, startTable, emptyCells },
};

export type Host = typeof EXCEL & {
  /** A host that has this never changes the user's own cells: it has no formulas, and its new sheets are downloads. */
  downloadPage?(report: Report): Promise<string>;
};

export let host: Host = EXCEL;

export const setHost = (own: Host): void => void (host = own);
