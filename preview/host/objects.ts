import { parseAddress } from "../../src/cells/cells";
import { addImage, addTable, pageLayout } from "./additions";
import { HostError } from "./book";
import { names } from "./names";
import { type HostObject, invalid, setters } from "./object";
import { range, rangeAreas } from "./range";
import { BOOK_NAME, type ExcelState } from "./state";

function tables(host: ExcelState, sheets: string[]): HostObject {
  const all = sheets.flatMap((sheet) =>
    (host.book.structure(sheet).tables ?? []).map(
      ({ name, columns, hasHeader, hasTotals, ...rectangle }): HostObject => ({
        id: name,
        get: { Name: () => name, ShowHeaders: () => hasHeader, ShowTotals: () => hasTotals },
        call: {
          GetRange: () => range(host, { ...rectangle, sheet }),
          Columns: () => ({ items: () => columns.map((column) => ({ id: column, get: { Name: () => column } })) }),
        },
      }),
    ),
  );
  return {
    items: () => all,
    call: {
      GetItem: (name: string) => all.find(({ id }) => id === name),
      Add: (cells: HostObject, hasHeaders: boolean) => addTable(host, cells, hasHeaders),
    },
  };
}

function requireFreeName(host: ExcelState, name: string): void {
  host.requireUnprotected();
  if (!/^[^\\/?*:[\]]{1,31}$/.test(name)) throw invalid(`${name} is not a valid sheet name.`);
  if (host.book.sheetNames().some((own) => own.toLowerCase() === name.toLowerCase()))
    throw new HostError("ItemAlreadyExists", `The sheet ${name} exists.`);
}

function worksheet(host: ExcelState, wanted: string): HostObject {
  const { book } = host;
  const sheet = book.sheetNames().find((name) => name.toLowerCase() === wanted.toLowerCase());
  if (sheet === undefined) throw new HostError("ItemNotFound", `There is no sheet ${wanted}.`);
  const corner = { sheet, top: 0, left: 0, bottom: 0, right: 0 };
  const changeView = (property: string, value: unknown): void => {
    host.requireActive();
    book.format(corner, property, value);
  };
  return {
    id: sheet,
    get: { Name: () => sheet, Id: () => sheet },
    set: {
      ...setters({ Gridlines: "boolean" }, (property, value) => changeView(property, value)),
      Name(name: string) {
        requireFreeName(host, name);
        host.counts.undoCleared++;
        book.renameSheet(sheet, name);
      },
    },
    call: {
      Activate: () => book.activate(sheet),
      Delete() {
        host.requireActive();
        host.requireUnprotected();
        host.counts.undoCleared++;
        book.removeSheet(sheet);
      },
      GetRange: (address: string) => range(host, parseAddress(address, sheet)),
      GetRangeByIndexes: (top: number, left: number, rows: number, columns: number) =>
        range(host, { sheet, top, left, bottom: top + rows - 1, right: left + columns - 1 }),
      GetUsedRangeOrNullObject: () => (book.usedArea(sheet) ? range(host, book.usedArea(sheet)) : null),
      Names() {
        host.requireInFront();
        return names(host, sheet);
      },
      Tables: () => tables(host, [sheet]),
      Shapes: () => ({ call: { AddImage: (base64: string) => addImage(host, sheet, base64) } }),
      PageLayout: () => pageLayout(host, sheet),
      FreezePanes: () => ({ call: { FreezeRows: (rows: number) => changeView("FrozenRows", rows) } }),
    },
  };
}

export function workbookObject(host: ExcelState): HostObject {
  const { book } = host;
  const worksheets: HostObject = {
    items: () => book.sheetNames().map((name) => worksheet(host, name)),
    call: {
      GetItem: (name: string) => worksheet(host, name),
      GetActiveWorksheet: () => worksheet(host, book.activeSheet()),
      Add(name: string) {
        host.requireInFront();
        requireFreeName(host, name);
        book.addSheet(name);
        return worksheet(host, name);
      },
      _RegisterCalculatedEvent: () => void (host.reportsCalculations = true),
      _RegisterDataChangedEvent: () => void (host.reportsEdits = true),
    },
  };
  return {
    get: { Name: () => BOOK_NAME },
    call: {
      Worksheets: () => worksheets,
      Names: () => names(host),
      Tables: () => tables(host, book.sheetNames()),
      Application: () => ({
        get: {
          DecimalSeparator: () => host.conditions.decimalSeparator,
          CalculationMode: () => (host.conditions.isManual ? "Manual" : "Automatic"),
        },
      }),
      GetActiveCell() {
        host.requireInFront();
        return range(host, host.activeCell());
      },
      GetSelectedRanges() {
        host.requireInFront();
        return rangeAreas(host, book.selection());
      },
    },
  };
}
