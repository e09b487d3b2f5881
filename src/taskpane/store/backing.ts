import { usedArea } from "../../cells/workbook";
import { readHasFormulas, readWorkbook } from "../../excel/read";
import type { InputPick } from "../../inputs/sheet-inputs";
import { areasOf, type Setup } from "../../read/setup";
import type { Subject } from "../../worker/jobs";
import { cellsIn } from "./workbook";

/** The workbook behind a model, for its inputs. A model of typed numbers needs none, unless the user picks some. */
export async function readBacking(
  setup: Setup,
  picks: InputPick[] | undefined,
  signal: AbortSignal,
): Promise<Subject["backing"]> {
  if (!picks && !setup.solver && !(await readHasFormulas(areasOf(setup), signal))) return undefined;
  const { workbook, skipped } = await readWorkbook(signal);
  signal.throwIfAborted();
  return { json: JSON.stringify({ workbook, setup, picks }), cells: cellsIn(workbook.sheets.map(usedArea)), skipped };
}
