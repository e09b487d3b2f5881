import { IFunctionService, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import locale from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import { createUniver, type IWorkbookData, LocaleType, mergeLocales } from "@univerjs/presets";
import { readSpreadsheet, type WorkbookFile } from "../src/files/read-spreadsheet";
import { decode, readSeparated } from "../src/files/read-text";
import { widthOf } from "../src/cells/cells";
import { FUNCTION_NAMES } from "../src/tables/functions";
import { NAMESPACE } from "../src/cells/namespace";
import type { Workbook } from "../src/cells/workbook";
import examples from "../src/taskpane/examples.json";
import { DATE_FORMAT } from "./host/book";
import { Host } from "./host/host";
import { cellDataOf, UniverBook } from "./univer-book";
import { TpFunction } from "./univer-functions";

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const say = (message: string): void => void (element("message").textContent = message);

const { univer, univerAPI: api } = createUniver({
  locale: LocaleType.EN_US,
  locales: { [LocaleType.EN_US]: mergeLocales(locale) },
  presets: [
    UniverSheetsCorePreset({
      container: "sheet",
      toolbar: false,
      sheets: { disableForceStringAlert: true, disableForceStringMark: true },
    }),
  ],
});
const host = new Host(new UniverBook(api));
host.conditions.excelApi = "1.13";
Object.assign(window, { host, api });

function snapshotOf({ sheets, shownIn }: WorkbookFile): Partial<IWorkbookData> {
  const entries = sheets.map(({ name, cells, formulas, merges = [], dates }, at) => {
    const contentAt = (value: Workbook["sheets"][0]["cells"][0][0], row: number, column: number): object => {
      const formula = formulas[`${row},${column}`];
      const pattern = dates?.[`${row},${column}`] ? DATE_FORMAT : shownIn?.(name, row, column).format;
      // A formula keeps its saved value, unless it is one of ours, which is calculated here.
      return {
        ...(!formula?.includes(`${NAMESPACE}.`) && cellDataOf({ value })),
        ...(formula && { f: `=${formula}` }),
        ...(pattern && { s: { n: { pattern } } }),
      };
    };
    const cellData = Object.fromEntries(
      cells.map((values, row) => [
        row,
        Object.fromEntries(
          values.flatMap((value, column) => (value === null ? [] : [[column, contentAt(value, row, column)]])),
        ),
      ]),
    );
    const mergeData = merges.map(({ top, left, bottom, right }) => ({
      startRow: top,
      startColumn: left,
      endRow: bottom,
      endColumn: right,
    }));
    return [
      `sheet${at}`,
      { id: `sheet${at}`, name, cellData, mergeData, rowCount: cells.length + 500, columnCount: widthOf(cells) + 26 },
    ] as const;
  });
  return { sheets: Object.fromEntries(entries), sheetOrder: entries.map(([id]) => id) };
}

/** Shows a workbook, and starts the pane afresh on it. */
function open(workbook: Workbook): void {
  const before = api.getActiveWorkbook();
  if (before) api.disposeUnit(before.getId());
  const shown = api.createWorkbook(snapshotOf(workbook));
  for (const { name, formula } of workbook.names.filter(
    (own) => !own.name.startsWith("solver_") && !own.name.startsWith("_"),
  ))
    shown.insertDefinedName(name, formula);
  host.names = workbook.names;
  host.settings = {};
  element<HTMLIFrameElement>("pane").src = "../taskpane.html";
}

async function openFile(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isText = /\.(csv|tsv|txt)$/i.test(file.name);
  open(
    isText
      ? {
          sheets: [{ name: "Sheet1", top: 0, left: 0, cells: readSeparated(decode(bytes).text).cells, formulas: {} }],
          names: [],
        }
      : readSpreadsheet(bytes),
  );
  say(`Opened ${file.name}. Nothing is saved or sent anywhere.`);
}

const bridge = {
  host,
  onRefusal: say,
  sheetName: (id: string): string => api.getActiveWorkbook()!.getSheetBySheetId(id)!.getSheetName(),
};
univer
  .__getInjector()
  .get(IFunctionService)
  .registerExecutors(...FUNCTION_NAMES.map((name) => new TpFunction(name, bridge)));

api.addEvent(api.Event.CommandExecuted, ({ id, params, options }) => {
  const { subUnitId, range } = (params ?? {}) as { subUnitId: string; range: { startRow: number; endRow: number } };
  const sign = { "sheet.mutation.insert-row": 1, "sheet.mutation.remove-rows": -1 }[id];
  if (sign) host.shiftNames(bridge.sheetName(subUnitId), range.startRow, sign * (range.endRow - range.startRow + 1));
  // Every way to change cells ends in one of these, as undo, sorting and pasting do.
  else if (
    /^sheet\.mutation\.(set-range-values|reorder-range|move-|(insert|remove)-col|set-row-(hidden|visible))/.test(id)
  ) {
    const sheet = api.getActiveWorkbook()?.getSheetBySheetId(subUnitId)?.getSheetName() ?? host.book.activeSheet();
    if (options?.onlyLocal) host.calculated(sheet);
    else host.edited(sheet);
  }
});

element<HTMLInputElement>("file").addEventListener("change", ({ target }) => {
  const [file] = (target as HTMLInputElement).files ?? [];
  if (file) openFile(file).catch((error: Error) => say(`${file.name} could not be opened: ${error.message}`));
});

const [{ cells }] = examples;
const formulas = {
  [`${cells.length + 1},1`]: `${NAMESPACE}.TOLERANCE(A3:F7)`,
  [`${cells.length + 3},0`]: `${NAMESPACE}.TYPE2(A3:F7,"rows","used")`,
};
open({
  sheets: [{ name: "Model", top: 0, left: 0, cells: [...cells, [], ["Tolerance", ""], [], [""]], formulas }],
  names: [],
});
