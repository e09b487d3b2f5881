// What a report adds to a sheet beside its cells. The host checks and records these, and draws none of them.
import { addressOf, overlap } from "../../src/cells/cells";
import { lineAt } from "./geometry";
import { type HostObject, invalid, setters } from "./object";
import type { ExcelState } from "./state";

/** A table takes its headings from its first row, and Excel would rename any that are blank or alike. */
export function addTable(host: ExcelState, { area }: HostObject, hasHeaders: boolean): HostObject {
  const headings = host.book.values({ ...area!, bottom: area!.top })[0].map((cell) => String(cell).toLowerCase());
  if (!hasHeaders || headings.includes("") || new Set(headings).size < headings.length)
    host.faults.push(`A table would change the cells of ${addressOf(area!)}`);
  if (host.book.structure(area!.sheet).merges?.some((merge) => overlap({ ...merge, sheet: area!.sheet }, area!)))
    throw invalid("A table cannot hold merged cells.");
  const table: Record<string, unknown> = { address: addressOf(area!) };
  host.addedTables.push(table);
  return { set: setters({ Style: "string" }, (property, value) => (table[property] = value)) };
}

export function addImage(host: ExcelState, sheet: string, base64: string): HostObject {
  if (!/^(iVBORw0KGgo|\/9j\/)/.test(base64)) throw invalid("The image is neither PNG nor JPEG.");
  const image: Record<string, unknown> = { sheet, base64 };
  host.images.push(image);
  const types = {
    Placement: "string",
    Left: "number",
    Top: "number",
    Width: "number",
    Height: "number",
    AltTextDescription: "string",
  } as const;
  const set = (property: string, value: unknown): void => {
    image[property] = value;
    // The cell that its corner is tied to.
    if (property === "Top") image.row = lineAt(host, sheet, "RowHeight", value as number);
    if (property === "Left") image.column = lineAt(host, sheet, "ColumnWidth", value as number);
  };
  return { set: setters(types, set) };
}

export function pageLayout(host: ExcelState, sheet: string): HostObject {
  const layout = (host.pageLayouts[sheet] ??= {});
  return {
    set: { Zoom: (zoom: object) => void (layout.zoom = zoom) },
    call: { SetPrintArea: ({ area }: HostObject) => void (layout.printArea = addressOf(area!)) },
  };
}
