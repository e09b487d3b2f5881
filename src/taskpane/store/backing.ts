import { holds } from "../../cells/cells";
import type { InputPick } from "../../find/corrections";
import { areasOf, type Setup } from "../../read/setup";
import type { Subject } from "../../worker/jobs";
import { currentWorkbook } from "./workbook";

/** The workbook behind a model, for its inputs. A model of typed numbers needs none, unless the user picks some. */
export async function readBacking(
  setup: Setup,
  picks: InputPick[] | undefined,
  signal: AbortSignal,
): Promise<Subject["backing"]> {
  const { workbook, skipped } = await currentWorkbook(signal);
  const hasFormulas = areasOf(setup).some((area) =>
    Object.keys(workbook.sheets.find(({ name }) => name === area.sheet)?.formulas ?? {}).some((key) =>
      holds(area, ...(key.split(",").map(Number) as [number, number])),
    ),
  );
  return picks || setup.solver || hasFormulas
    ? { json: JSON.stringify({ workbook, setup, picks }), skipped }
    : undefined;
}
