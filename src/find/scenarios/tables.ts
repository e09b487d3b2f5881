// Tables of scenarios, known by their headings.
import { type Area, type Cell, isBlank } from "../../cells/cells";
import { kindOf } from "../../cells/survey";
import type { Sheet } from "../../cells/workbook";
import { columnsIn } from "../../read/criteria/table";
import { SCENARIO_HEADINGS } from "../../read/scenarios/headings";
import type { Setup } from "../../read/setup";
import type { Candidate } from "../candidate";
import { tablesFor, tablesHeaded } from "../rules/tables";

/** Removed scenarios leave gaps of any size, so after a gap a table goes on wherever a row reads as a change. */
export function scenarioTablesOn(sheet: Sheet): Area[] {
  return tablesHeaded(sheet, SCENARIO_HEADINGS).map((area, at, all) => {
    const { What, Change } = columnsIn(sheet.cells[area.top], SCENARIO_HEADINGS)!;
    const isChange = (row: Cell[]): boolean =>
      kindOf(row[What]) === "text" &&
      (/^\s*[-+−]?[\d.,]+ ?%?\s*$/.test(String(row[Change])) || /^\s*clos/i.test(String(row[What])));
    let bottom = area.top;
    for (let row = bottom + 1; row < (all[at + 1]?.top ?? sheet.cells.length); row++) {
      const cells = sheet.cells[row] ?? [];
      if (cells.slice(area.left, area.right + 1).filter((cell) => !isBlank(cell)).length < 2) continue;
      if (row > Math.max(bottom + 1, area.bottom) && !isChange(cells)) break;
      bottom = row;
    }
    return { ...area, bottom };
  });
}

export function withScenarioTables(candidate: Candidate, tables: Area[], all: Candidate[]): Candidate {
  const options = tablesFor(candidate, tables, all).map((area): Setup["options"][number] => ["scenarios", { area }]);
  return { ...candidate, setup: { ...candidate.setup, options: [...candidate.setup.options, ...options] } };
}
