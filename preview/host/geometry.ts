// Where rows and columns lie on a sheet, in points.
import type { ExcelState } from "./state";

export type Extent = "RowHeight" | "ColumnWidth";

const USUAL = { RowHeight: 15, ColumnWidth: 48 };
/** On a scaled screen, Excel misreports the sizes that are not the default. */
const MISREPORTED = 0.9;

export const sizesOn = (host: ExcelState, sheet: string): Record<Extent, number[]> =>
  (host.sizes[sheet] ??= { RowHeight: [], ColumnWidth: [] });

/** Where Excel says that a row or column starts. */
export function reportedStart(host: ExcelState, sheet: string, extent: Extent, line: number): number {
  const sizes = sizesOn(host, sheet)[extent].slice(0, line);
  const beyondUsual = sizes.reduce((total, size) => total + MISREPORTED * size - USUAL[extent], 0);
  return line * USUAL[extent] + beyondUsual;
}

/** The row or column in which a position really lies. */
export function lineAt(host: ExcelState, sheet: string, extent: Extent, position: number): number {
  let line = -1;
  while (position >= 0) position -= sizesOn(host, sheet)[extent][++line] ?? USUAL[extent];
  return line;
}
