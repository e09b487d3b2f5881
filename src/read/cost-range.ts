import { Refusal } from "../core/refusal";
import type { Block } from "../cells/cells";
import { survey } from "../cells/survey";
import { WEIGHT, weightOf } from "./evidence";
import { addsUpAsFlows } from "./flows";
import type { Expectation, Layout, Reading } from "./layout";
import { castList } from "./list/cast";
import { listReadings } from "./list/list";
import { castOf, isGrid } from "./roles";
import { isSolverReport } from "./solver-report";
import { castTable } from "./table/cast";
import { tableReadings } from "./table/readings";
import { stackReadings } from "./table/stack";
import { weigh } from "./weigh";

/** A reader for each layout. Once one has conclusive evidence, those after it are spared the work. */
const READERS = [listReadings, stackReadings, tableReadings];

/** A range that the user chose is read as costs whatever it looks like, but not in silence. */
function flowWarnings(layout: Layout, { given }: Expectation): string[] {
  return addsUpAsFlows(layout, given)
    ? ["The costs add up to the quantities, as shipments do. Check that the range holds rates."]
    : [];
}

/** Every way to read a cost range, each with its evidence. */
export function readingsOf(block: Block, expectation: Expectation): Reading[] {
  const rows = survey(block.cells);
  if (isSolverReport(rows))
    throw new Refusal(
      "That is one of Solver's own reports, not a model. Use the sheet with the costs that the report was made from.",
    );
  const readings: Reading[] = [];
  for (const reader of READERS) {
    if (readings.some((reading) => weightOf(reading) >= WEIGHT.conclusive)) break;
    readings.push(...reader(block, expectation, rows));
  }
  return readings;
}

/** Finds the parts of a cost range, whichever way it is laid out. */
export function readLayout(block: Block, expectation: Expectation): Layout {
  if (block.roles) {
    const cast = castOf(block);

    return isGrid(cast.lines)
      ? castTable(block, cast, expectation)
      : castList(block, cast, expectation, survey(block.cells));
  }
  const layout = weigh(readingsOf(block, expectation));
  return {
    ...layout,
    warnings: [...layout.warnings, ...flowWarnings(layout, expectation)],
  };
}
