import type { Area, Cell, Grid } from "../cells/cells";
import { codeOf, rangeAt } from "./run";

/** Cells in one request: under Excel's 5 MB unless they hold long texts, and then the request is halved. */
const CHUNK_CELLS = 40_000;

export async function readGrid(
  context: Excel.RequestContext,
  area: Area,
  property: "values" | "formulas" | "numberFormat",
  signal?: AbortSignal,
  onShare?: (share: number) => void,
): Promise<Grid> {
  const grid: Grid = [];
  let rows = Math.max(1, Math.floor(CHUNK_CELLS / (area.right - area.left + 1)));
  while (area.top + grid.length <= area.bottom && !signal?.aborted) {
    const top = area.top + grid.length;
    const range = rangeAt(context, { ...area, top, bottom: Math.min(area.bottom, top + rows - 1) }).load(property);
    try {
      await context.sync();
    } catch (error) {
      if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded" || rows === 1) throw error;
      rows >>= 1;
      continue;
    }
    for (const row of range[property]) grid.push(row as Cell[]);
    if (grid.length > rows) onShare?.(grid.length / (area.bottom - area.top + 1));
  }
  return grid;
}
