// The pane's copy of the workbook, of which only the edited sheets are read again.
import { type Area, cellCount, isBlank, LAST_ROW } from "../../cells/cells";
import { type Sheet, usedArea } from "../../cells/workbook";
import { means } from "../../cells/words";
import type { ProgressListener } from "../../core/progress";
import type { WorkbookCopy } from "../../excel/read";
import { areasOf, inputsOf, type Setup } from "../../read/setup";
import type { Subject } from "../../worker/jobs";
import { host } from "../host";

export const cellsIn = (areas: Area[]): number => areas.reduce((cells, area) => cells + cellCount(area), 0);

let copy: WorkbookCopy | undefined;
let isWatched = false;
/** The ids of the sheets that were edited since. */
const edited = new Set<string>();

export const markWatched = (): void => void (isWatched = true);
export const markEdited = (id: string): void => void edited.add(id);
export const forgetCopy = (): void => void (copy = undefined);

/** An edit of one sheet can move the references in another's formulas, with no event for that one. */
const isCurrent = ([id, { formulas }]: [string, Sheet]): boolean =>
  isWatched && !edited.has(id) && (!edited.size || !Object.keys(formulas).length);

/** How many cells it takes to bring the copy up to date. */
export const costOfUpdate = (): number =>
  cellsIn([...(copy?.byId ?? [])].filter((entry) => !isCurrent(entry)).map(([, sheet]) => usedArea(sheet)));

/** The same object as before, if nothing has changed. */
export async function currentWorkbook(signal: AbortSignal, listen?: ProgressListener): Promise<WorkbookCopy> {
  const [before, known] = [copy, new Map([...(copy?.byId ?? [])].filter(isCurrent))];
  // Should the read fail or be cancelled, the old copy must not pass for a current one.
  copy = undefined;
  edited.clear();
  const now = await host.readWorkbook(signal, known, listen);
  signal.throwIfAborted();
  const rest = ({ workbook }: WorkbookCopy): string =>
    JSON.stringify({ ...workbook, sheets: workbook.sheets.map(({ name }) => name) });
  const isSame =
    before &&
    rest(before) === rest(now) &&
    now.byId.size === before.byId.size &&
    [...now.byId].every(([id, sheet]) => before.byId.get(id) === sheet);
  return (copy = isSame ? before : now);
}

export async function readSubject(setup: Setup, signal: AbortSignal): Promise<Subject> {
  const areas = areasOf(setup);
  const [blocks, culture] = [await host.readBlocks(areas, signal), await host.readCulture()];
  signal.throwIfAborted();
  return { json: JSON.stringify(inputsOf(setup, (area) => blocks[areas.indexOf(area)], culture)), culture };
}

/** The lists straight under which stands a row like their last: rows that were added after the range was chosen. */
export async function listsThatGoOn(areas: Area[]): Promise<Area[]> {
  const lists = areas.filter(({ top, bottom, left, right }) => bottom > top && bottom < LAST_ROW && right > left);
  const ends = await host.readBlocks(lists.map((area) => ({ ...area, top: area.bottom, bottom: area.bottom + 1 })));
  return lists.filter((_, at) => {
    const [last, next] = ends[at].cells;
    const filled = [...next.keys()].filter((column) => !isBlank(next[column]));
    return (
      filled.length > 1 &&
      typeof next[filled[0]] === "string" &&
      !means(next[filled[0]], "total", "demand") &&
      filled.every((column) => isBlank(last[column]) || typeof last[column] === typeof next[column])
    );
  });
}
