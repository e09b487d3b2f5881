import {
  addressOf,
  type Area,
  boundingArea,
  cellCount,
  type Grid,
  holds,
  LAST_COLUMN,
  LAST_ROW,
  overlap,
  type Rectangle,
} from "../../src/cells/cells";
import { asEntered, HostError } from "./book";
import { reportedStart, sizesOn } from "./geometry";
import { type HostObject, invalid, setters } from "./object";
import type { ExcelState } from "./state";

const MOST_CELLS_READ = 5_000_000;
const MOST_MERGES = 512;

export function range(host: ExcelState, area: Area | undefined): HostObject {
  if (
    !area ||
    area.top < 0 ||
    area.left < 0 ||
    area.bottom < area.top ||
    area.right < area.left ||
    area.bottom > LAST_ROW ||
    area.right > LAST_COLUMN
  )
    throw invalid("The range is not valid.");
  const { book } = host;
  const onSheet = (rectangles: Rectangle[] = []): Area[] => rectangles.map((own) => ({ ...own, sheet: area.sheet }));
  const format =
    (prefix: string) =>
    (property: string, value: unknown): void => {
      if (property === "RowHeight" || property === "ColumnWidth")
        sizesOn(host, area.sheet)[property][property === "RowHeight" ? area.top : area.left] = value as number;
      book.format(area, prefix + property, value);
    };
  const requireShape = (grid: Grid): void => {
    const fits =
      Array.isArray(grid) &&
      grid.length === area.bottom - area.top + 1 &&
      grid.every((row) => Array.isArray(row) && row.length === area.right - area.left + 1);
    if (!fits) throw invalid("The number of rows or columns in the input array doesn't match the size of the range.");
  };
  const write = (grid: Grid): void => {
    requireShape(grid);
    if (grid.flat().includes(null))
      host.faults.push(`null was written to ${addressOf(area)}, which leaves the old value`);
    host.beforeWrite();
    book.write(
      area,
      grid.map((row) => row.map(asEntered)),
    );
    host.edited(area.sheet);
  };
  const read = (property: "values" | "formulas" | "numberFormats" | "texts") => (): Grid | null => {
    host.counts.cellsRead += cellCount(area);
    return cellCount(area) > MOST_CELLS_READ ? null : book[property](area);
  };
  const hiddenOfRows = (): boolean[] => {
    const hidden = new Set(book.structure(area.sheet).hiddenRows);
    return Array.from({ length: area.bottom - area.top + 1 }, (_, row) => hidden.has(area.top + row));
  };
  return {
    area,
    ask: { GetRowProperties: () => hiddenOfRows().map((rowHidden) => ({ rowHidden })) },
    get: {
      Address: () => addressOf(area),
      Values: read("values"),
      Formulas: read("formulas"),
      NumberFormat: read("numberFormats"),
      Text: read("texts"),
      RowHidden: () => (new Set(hiddenOfRows()).size > 1 ? null : hiddenOfRows()[0]),
      HasSpill: () => (onSheet(book.structure(area.sheet).arrays).some((own) => overlap(own, area)) ? null : false),
      Left: () => reportedStart(host, area.sheet, "ColumnWidth", area.left),
      Top: () => reportedStart(host, area.sheet, "RowHeight", area.top),
    },
    set: {
      Values: write,
      Formulas: write,
      NumberFormat(grid: Grid) {
        if (grid.flat().length > 1) requireShape(grid);
        format("")("NumberFormat", grid[0][0]);
      },
    },
    call: {
      GetMergedAreasOrNullObject() {
        const merges = onSheet(book.structure(area.sheet).merges).filter(({ top, left }) => holds(area, top, left));
        if (merges.length > MOST_MERGES) throw new HostError("GeneralException", "There are too many merged areas.");
        return merges.length ? rangeAreas(host, merges) : null;
      },
      GetSpillingToRangeOrNullObject() {
        const arrays = onSheet(book.structure(area.sheet).arrays);
        const spill = arrays.find(({ top, left }) => top === area.top && left === area.left);
        return spill ? range(host, spill) : null;
      },
      Select: () => book.select(area),
      Merge: () => format("")("Merge", true),
      // office.js itself writes a large array in bands of rows, with these.
      _KeepReference: () => undefined,
      _ValidateArraySize: (rows: number, columns: number) =>
        requireShape(Array.from({ length: rows }, () => new Array<null>(columns))),
      GetRow: (row: number) => range(host, { ...area, top: area.top + row, bottom: area.top + row }),
      GetBoundingRect: (other: HostObject) => range(host, boundingArea([area, other.area!])),
      Format: () => ({
        set: setters(
          {
            ColumnWidth: "number",
            RowHeight: "number",
            WrapText: "boolean",
            HorizontalAlignment: "string",
            VerticalAlignment: "string",
          },
          format(""),
        ),
        call: {
          AutofitColumns: () => format("")("Autofit", true),
          Font: () => ({
            set: setters({ Bold: "boolean", Italic: "boolean", Size: "number", Color: "string" }, format("Font.")),
          }),
          Fill: () => ({ set: setters({ Color: "string" }, format("Fill.")) }),
        },
      }),
    },
  };
}

export const rangeAreas = (host: ExcelState, areas: Area[]): HostObject => ({
  get: { Address: () => areas.map((area) => addressOf(area)).join(", "), AreaCount: () => areas.length },
  call: { _KeepReference: () => undefined, Areas: () => ({ items: () => areas.map((area) => range(host, area)) }) },
});
