// Models whose lists are in no cells. They are laid on a sheet of their own, so that the rest is found as for any model.
import { addressOf, type Area } from "../cells/cells";
import { blockAt, type Sheet, type Workbook } from "../cells/workbook";
import type { Input } from "../read/setup";
import type { Candidate } from "./candidate";
import type { Steering } from "./models/search";
import type { List, RoleChoice } from "./reading";

/** Finds the models whose rates are on one sheet, with all the other sheets to draw on. */
export type Find = (
  workbook: Workbook,
  sheet: string,
  steering: Steering,
) => Record<"candidates" | "unfinished", Candidate[]>;

/** Starts the first cell of a sheet on which such a list was put. */
export const LIST_TITLE = "TP Tolerance list";

/** No workbook can have a sheet of this name. */
const SHEET = "?";
const ADDRESS = /'\?'![A-Z]+\d+(?::[A-Z]+\d+)?/g;
const GAP = 5;

function laidOut(lists: List[]): { sheet: Sheet; areas: Area[]; roles: RoleChoice[] } {
  const sheet: Sheet = { name: SHEET, top: 0, left: 0, cells: [], formulas: {} };
  const areas = lists.map(({ table }): Area => {
    const top = sheet.cells.length;
    sheet.cells = sheet.cells.concat(
      table,
      Array.from({ length: GAP }, () => []),
    );
    return { sheet: SHEET, top, left: 0, bottom: top + table.length - 1, right: table[0].length - 1 };
  });
  const roles = lists.flatMap((list, at) =>
    list.roles!.map((role, left) => ({ role, area: { ...areas[at], left, right: left } })),
  );
  return { sheet, areas, roles };
}

/** The model of some lists, the first of lanes, with what else the workbook has for it. `home` stands for them in messages. */
export function modelWith(lists: List[], home: Area, rest: Workbook, steering: Steering, find: Find): Candidate {
  const { sheet, areas, roles } = laidOut(lists);
  const own = rest.sheets.filter(({ cells }) => !String(cells[0]?.[0]).startsWith(LIST_TITLE));
  const workbook = { ...rest, sheets: [sheet, ...own] };
  const { candidates, unfinished } = find(workbook, SHEET, {
    ...steering,
    roles: [...steering.roles, ...roles],
    anchor: areas[0],
    costs: undefined,
  });
  const found = [...candidates, ...unfinished].find(({ area }) => area?.sheet === SHEET && area.top === 0);
  const bare = { title: "", sheet: home.sheet, area: home, cells: [home], isSolver: false };
  if (!found) {
    const fault = `${addressOf(home)} has too few lanes to leave a choice. A plan needs several sources or destinations.`;
    return { ...bare, setup: { ranges: [], options: [] }, notes: [], tables: [], fault, isInDoubt: true };
  }
  const atHome = (text: string): string => text.replace(ADDRESS, addressOf(home));
  const inValues = (input: Input): Input => {
    if ("area" in input)
      return input.area.sheet === SHEET
        ? { cells: blockAt(workbook, input.area).cells, roles: input.roles, label: addressOf(home) }
        : input;
    return input.label ? { ...input, label: atHome(input.label) } : input;
  };
  const { ranges, options, preface } = found.setup;
  return {
    ...found,
    ...bare,
    setup: {
      ranges: ranges.map((input) => input && inValues(input)),
      options: options.map(([name, input]) => [name, inValues(input)]),
      preface: preface && atHome(preface),
    },
    notes: found.notes.map(atHome),
    fault: found.fault && atHome(found.fault),
    tables: found.tables?.filter(({ area }) => area.sheet !== SHEET),
    answers: found.answers?.filter(({ choices }) => choices.every(({ area }) => area.sheet !== SHEET)),
    pickedRoles: undefined,
  };
}

/** Copies of a model's other tables, for where its lists cannot draw on the workbook. */
export function copiesOf({ tables = [], ruleTables = [], derived }: Candidate, workbook: Workbook): List[] {
  // Its first table is what the lists replace, unless it had no lanes.
  const others = tables.slice(derived?.perKm ? 0 : 1);
  return [...others, ...ruleTables.map((area) => ({ title: "Rules", area }))].map(({ title, area }, at) => ({
    title: `${title} ${at + 1}`,
    table: blockAt(workbook, area).cells.map((row) => row.map((cell) => cell ?? "")),
    roles: [],
  }));
}
