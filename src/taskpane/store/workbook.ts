import { type Area, cellCount, isBlank, LAST_ROW } from "../../cells/cells";
import { usedArea } from "../../cells/workbook";
import { readBlocks, readCulture, readWorkbook } from "../../excel/read";
import type { Finding, Focus } from "../../find/find";
import { areasOf, type Input, inputsOf, type Setup } from "../../read/setup";
import { inWorker } from "../../worker/client";
import type { Subject } from "../../worker/jobs";

export const cellsIn = (areas: Area[]): number => areas.reduce((cells, area) => cells + cellCount(area), 0);

let searchedCells = 0;
const found = new WeakSet<Input>();

/** Whether an option's value came from a search, and not from the user. */
export const wasFound = (input: Input): boolean => found.has(input);

/** How many cells the last search read, which is what another would cost. */
export const costOfSearch = (): number => searchedCells;

export async function searchWorkbook(focus: Focus, signal: AbortSignal): Promise<Finding> {
  const { workbook, skipped } = await readWorkbook(signal);
  searchedCells = cellsIn(workbook.sheets.map(usedArea));
  const { candidates, faults, unfinished } = await inWorker("find", [workbook, focus], signal);
  for (const { setup } of candidates) for (const [, input] of setup.options) found.add(input);
  const unread = skipped.map(
    (sheet) => `The sheet ${sheet} is too large to search from here. Open it, or select the model and set the ranges.`,
  );
  return { candidates, unfinished, faults: [...faults, ...unread] };
}

export async function readSubject(setup: Setup, signal: AbortSignal): Promise<Subject> {
  const areas = areasOf(setup);
  const [blocks, culture] = [await readBlocks(areas, signal), await readCulture()];
  signal.throwIfAborted();
  return { json: JSON.stringify(inputsOf(setup, (area) => blocks[areas.indexOf(area)], culture)), culture };
}

/** Whether a row with numbers follows straight under the costs: lanes that were added after the range was chosen. */
export async function continuesBelow({ ranges: [costs] }: Setup): Promise<boolean> {
  if (!costs || !("area" in costs) || costs.area.bottom === LAST_ROW) return false;
  const [{ cells }] = await readBlocks([{ ...costs.area, top: costs.area.bottom + 1, bottom: costs.area.bottom + 1 }]);
  return cells[0].filter((cell) => !isBlank(cell)).length > 2;
}
