// A file behind the pane. What the pane adds goes into a copy in memory, and the file itself is never changed.
import { type Area, type Cell, type Grid, isBlank } from "../cells/cells";
import { keyOf } from "../cells/names";
import { blockAt, type Sheet, sheetNamed, usedArea, valueAt, type Workbook } from "../cells/workbook";
import type { WorkbookFile } from "../files/read-spreadsheet";
import { placeRow, tableOfRow } from "../read/criteria/append";
import type { Host } from "../taskpane/host";
import { downloadBook, downloadPage } from "./download";

export interface View {
  workbook: Workbook;
  selection: Area;
}

function withCells(sheet: Sheet, { top, left }: Pick<Area, "top" | "left">, written: Grid): Sheet {
  const cells = [...sheet.cells];
  written.forEach((row, down) => {
    const line: Cell[] = (cells[top + down - sheet.top] = [...(cells[top + down - sheet.top] ?? [])]);
    row.forEach((cell, across) => (line[left + across - sheet.left] = cell));
  });
  return { ...sheet, cells: Array.from(cells, (row = []) => Array.from(row, (cell = null) => cell)) };
}

/** `show` is told of every change of the copy or of the selection. */
export function fileHost(file: string, { shownIn, ...opened }: WorkbookFile, show: (view: View) => void): Host {
  let workbook: Workbook = opened;
  let selection: Area;
  const select = (area: Area): Area => {
    show({ workbook, selection: (selection = { ...area, sheet: sheetNamed(workbook, area.sheet).name }) });
    return area;
  };
  const keep = (sheet: Sheet): void => {
    const at = workbook.sheets.findIndex(({ name }) => name === sheet.name);
    workbook = { ...workbook, sheets: at < 0 ? [...workbook.sheets, sheet] : workbook.sheets.with(at, sheet) };
  };
  const newSheet = (stem: string, cells: Grid, formulas = {}): Sheet => {
    let name = stem;
    for (let count = 2; workbook.sheets.some((own) => keyOf(own.name) === keyOf(name)); count++)
      name = `${stem} ${count}`;
    return { name, top: 0, left: 0, cells, formulas };
  };
  select({ sheet: workbook.sheets[0].name, top: 0, left: 0, bottom: 0, right: 0 });

  return {
    readWorkbook: async () => ({ workbook, skipped: [], byId: new Map(workbook.sheets.map((own) => [own.name, own])) }),
    readBlocks: async (areas) => areas.map((area) => blockAt(workbook, area)),
    readCulture: async () => workbook.culture ?? ".",
    readIsManual: async () => !!workbook.isManual,
    readShown: async (cell) =>
      cell && opened.sheets.some(({ name }) => name === cell.sheet)
        ? shownIn?.(cell.sheet, cell.top, cell.left).text
        : undefined,
    watchEdits: async () => undefined,
    readSelection: async () => selection,
    selectArea: async (area) => void select(area),
    // The pane keeps in memory what cannot be saved.
    loadModels: async () => [],
    saveModels: () => Promise.reject(new Error("The file is never changed.")),
    settingsStamp: () => "",
    isFromLaterVersion: () => false,
    writeBook: async (book) => ({ names: [await downloadBook(book, file)], isPlainer: false }),
    downloadPage: (report) => downloadPage(report, file),

    async writeExample(name, cells, formulas) {
      const sheet = newSheet(name, cells, formulas);
      keep(sheet);
      return select({ sheet: sheet.name, top: 2, bottom: 2, left: 0, right: 0 });
    },

    async appendRow(area, headings, addition) {
      const [sheet, place] = [
        sheetNamed(workbook, area.sheet),
        placeRow(blockAt(workbook, area).cells, headings, addition.row),
      ];
      if (!place) return undefined;
      const grown = { ...area, bottom: area.top + place.row, right: area.right + place.added.length };
      const isFree = (row: number, column: number): boolean =>
        (row < grown.bottom && column <= area.right) || isBlank(valueAt(sheet, row, column));
      for (let row = grown.top; row <= grown.bottom + 1; row++)
        for (let column = grown.left; column <= grown.right + 1; column++) if (!isFree(row, column)) return undefined;
      const headed = withCells(sheet, { top: area.top + place.headingRow, left: area.right + 1 }, [place.added]);
      keep(withCells(headed, { top: grown.bottom, left: area.left }, [place.cells]));
      return select(grown);
    },

    async emptyCells(cells) {
      for (const cell of cells) keep(withCells(sheetNamed(workbook, cell.sheet), cell, [[null]]));
      select(selection);
    },

    async startTable(name, { row }, beside) {
      const [sheet, table] = [
        beside === undefined ? newSheet(name, []) : sheetNamed(workbook, beside),
        tableOfRow(row),
      ];
      const corner = sheet.cells.length
        ? { top: sheet.top + 2, left: usedArea(sheet).right + 3 }
        : { top: sheet.top, left: sheet.left };
      keep(withCells(sheet, corner, table));
      return select({ sheet: sheet.name, ...corner, bottom: corner.top + 1, right: corner.left + table[0].length - 1 });
    },
  };
}
