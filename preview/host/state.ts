import { addressOf, type Area, parseAddress } from "../../src/cells/cells";
import type { Workbook } from "../../src/cells/workbook";
import { type Book, HostError } from "./book";

export const BOOK_NAME = "Plan.xlsx";

/** The workbook and the state of Excel around it, as the host's objects see them. */
export abstract class ExcelState {
  /** States of Excel that tests switch on. */
  readonly conditions = {
    isEditingCell: false,
    isProtected: false,
    isBehindAnotherWorkbook: false,
    isDark: false,
    isManual: false,
    decimalSeparator: ".",
    /** The newest set of the Excel API. A page learns it when it loads. */
    excelApi: "1.12",
    writesLeft: Infinity,
    /** This many of the next loads are never answered. */
    stalls: 0,
    /** The letters for row and column, such as "RC" or the German "ZS", if references are in that form. */
    r1c1: "",
    /** Whether error cells reach a function as objects with `code`, and not as data types. */
    errorsHaveCode: false,
    /** Office 2021 has 1.3, and calls no function with an error cell. A page learns it when it loads. */
    functionsRuntime: "1.4",
    /** The user turns to another workbook after this many more writes. */
    writesInFront: Infinity,
  };
  readonly counts = { requests: 0, cellsRead: 0, undoCleared: 0, undoSteps: 0 };
  /** Calls that Excel would have refused as mistakes. */
  readonly faults: string[] = [];
  readonly images: Record<string, unknown>[] = [];
  readonly addedTables: Record<string, unknown>[] = [];
  readonly pageLayouts: Record<string, { printArea?: string; zoom?: object }> = {};
  /** The sizes that were set, in points, by sheet and then by row or column. */
  readonly sizes: Record<string, { RowHeight: number[]; ColumnWidth: number[] }> = {};
  reportsEdits = false;
  reportsCalculations = false;
  /** The pinned office.js does not pass `mergeUndoGroup` on, so a test sets this for the length of such a run. */
  mergesUndo = false;
  /** Whether the latest step of undo still takes writes. */
  protected isUndoOpen = false;

  constructor(
    readonly book: Book,
    public names: (Workbook["names"][number] & { isHidden?: boolean })[] = [],
  ) {}

  abstract edited(sheet: string): void;

  /** Moves the names that point below inserted rows (or deleted ones, with a negative count), as Excel does. */
  shiftNames(sheet: string, at: number, count: number): void {
    for (const entry of this.names) {
      const area = parseAddress(entry.formula);
      const shifted = (row: number): number => (row >= at ? row + count : row);
      if (area?.sheet === sheet)
        entry.formula = addressOf({ ...area, top: shifted(area.top), bottom: shifted(area.bottom) }, "$");
    }
    this.edited(sheet);
  }

  activeCell(): Area {
    const [area] = this.book.selection();
    return { ...area, bottom: area.top, right: area.left };
  }

  requireUnprotected(): void {
    if (this.conditions.isProtected) throw new HostError("AccessDenied", "You cannot perform the requested operation.");
  }

  /** Before ExcelApi 1.20, an add-in's write clears undo. */
  beforeWrite(): void {
    if (Number(this.conditions.excelApi.slice(2)) < 20) this.counts.undoCleared++;
    else if (!this.isUndoOpen) this.counts.undoSteps++;
    this.isUndoOpen = true;
    if (--this.conditions.writesInFront === 0) this.conditions.isBehindAnotherWorkbook = true;
    if (this.conditions.writesLeft-- <= 0)
      throw new HostError("GeneralException", "There was an internal error while processing the request.");
  }

  /** For the calls that act on a window. */
  requireActive(): void {
    if (this.conditions.isBehindAnotherWorkbook) throw new HostError("InactiveWorkbook", "The workbook is inactive.");
  }

  requireInFront(): void {
    if (this.conditions.isBehindAnotherWorkbook)
      throw new HostError("InvalidSelection", "The current selection is invalid for this operation.");
  }
}
