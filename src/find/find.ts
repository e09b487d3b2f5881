import { type Area, cellCount } from "../cells/cells";
import { keyOf } from "../cells/names";
import { EXAMPLE_SHEET, REPORT_TITLE, type Sheet, sheetNamed, type Workbook } from "../cells/workbook";
import { areasOf } from "../read/setup";
import { type Candidate, tryModel } from "./candidate";
import type { Find } from "./derived";
import { withEstimates } from "./estimates/estimates";
import { perKmModel } from "./estimates/per-km";
import { exportOn, withoutExports } from "./history/export";
import { historyModel } from "./history/history";
import { says } from "./headings";
import { laneInput } from "./models/compose";
import { type Attempt, NEARNESS } from "./models/model";
import { attemptsIn, causeIn, touchesAny } from "./models/models";
import { Search, type Steering } from "./models/search";
import { Casting, nameOf } from "./roles/casting";
import { isVolume } from "./roles/costs";
import { withRuleTables } from "./rules/rules";
import { offeringScenarios } from "./scenarios/columns";
import { withScenarioTables } from "./scenarios/tables";
import { solverCandidate } from "./solver/model";
import { hasSolverModel, Stale, Unsupported } from "./solver/names";

export interface Finding {
  /** The models that can be analysed, likeliest first. */
  candidates: Candidate[];
  /** Why a Solver model or a table that looked like a model is not among them. Each is told once. */
  faults: string[];
  /** The tables behind those faults, as far as they were read. */
  unfinished: Candidate[];
}

export interface Focus {
  /** Look only on this sheet for costs. Quantities may still be elsewhere. */
  sheet?: string;
  selection?: Area;
}

export const UNSTEERED: Steering = { roles: [], picked: [], weighs: false };

const isExample = ({ name }: Sheet): boolean => name.startsWith(EXAMPLE_SHEET);

/** The sheets that may hold parts of one model. Each of our examples stands alone, and our reports are left out. */
function sheetGroups({ sheets }: Workbook): Sheet[][] {
  const open = sheets.filter(({ cells }) => !String(cells[0]?.[0]).startsWith(REPORT_TITLE));
  const examples = open.filter(isExample);
  return [open.filter((sheet) => !examples.includes(sheet)), ...examples.map((sheet) => [sheet])];
}

/** A Solver model that was not imported, with the cells that its rules are on. */
interface SolverFault {
  sheet: string;
  text: string;
  cells: Area[];
}

function importSolver(workbook: Workbook, sheet: string): Candidate | SolverFault {
  try {
    return solverCandidate(workbook, sheet);
  } catch (error) {
    if (error instanceof Stale) return { sheet, text: error.message, cells: [] };
    if (error instanceof Unsupported) return { sheet, text: error.message, cells: error.cells };
    throw error;
  }
}

/** A table stands whatever became of its sheet's Solver model, but says what it lacks. */
function besideFaults(table: Candidate, faults: SolverFault[]): Candidate {
  const isOn = ({ cells }: SolverFault): boolean => touchesAny(table.area!, cells);
  const own = faults.filter((fault) => fault.sheet === table.sheet || isOn(fault));
  if (!own.length) return table;
  const isPartial = own.some(isOn);
  return {
    ...table,
    title: isPartial ? `${table.title}, without Solver's objective and rules` : table.title,
    notes: [...own.map(({ text }) => `${text} The table was read instead.`), ...table.notes],
    isPartial,
  };
}

/** The cells that Solver fills hold a plan, and give way to a table of what is really shipped. */
function withTodaysShipments(search: Search, candidate: Candidate): Candidate {
  for (const table of search.laneTables().filter(({ area }) => !touchesAny(area, candidate.cells ?? []))) {
    const column = table.columns.find(
      (own) => own.isNumeric && says(own.label, "past", "present") && (isVolume(own) || !says(own.label, "money")),
    );
    if (!column) continue;
    const input = laneInput(table, new Casting(search.chosen), column);
    const model = tryModel(search.workbook, {
      ...candidate.setup,
      options: [...candidate.setup.options.filter(([name]) => name !== "shipments"), ["capacity", input]],
    });
    if (typeof model === "string") continue;
    const options = candidate.setup.options.filter(([name]) => name !== "shipments");
    return {
      ...candidate,
      setup: { ...candidate.setup, options: [...options, ["shipments", input]] },
      notes: [...candidate.notes, `${nameOf(column)} is read as today's shipments.`],
    };
  }
  return candidate;
}

/** Of the candidates that show one model, such as a table and its lane list, keeps Solver's or the fullest. */
function withoutViews(workbook: Workbook, candidates: Candidate[]): Candidate[] {
  if (candidates.length < 2) return candidates;
  const seen = new Map<string, Candidate>();
  const fullness = ({ isSolver, setup }: Candidate): number =>
    100 * Number(isSolver) +
    setup.options.length +
    (setup.ranges[0] && "roles" in setup.ranges[0] ? Math.max(0, (setup.ranges[0].roles?.length ?? 0) - 3) : 0);
  const isView = (candidate: Candidate): boolean => {
    const model = tryModel(workbook, candidate.setup);
    if (typeof model === "string" || candidate.sheet.startsWith(EXAMPLE_SHEET)) return false;
    const { objectives, items, places } = model;
    const costs = Array.from(
      { length: items.choices },
      (_, lane) => `${keyOf(items.label(lane))} ${objectives[0].cost[lane]}`,
    );
    const key = [
      ...costs,
      ...places.map(({ name, supply, demand }) => `${keyOf(name)} ${supply?.quantity} ${demand?.quantity}`),
    ]
      .sort()
      .join();
    // Two Solver models on the same numbers may differ in their rules.
    return seen.size === seen.set(key, seen.get(key) ?? candidate).size && !candidate.isSolver;
  };
  const views = candidates.toSorted((a, b) => fullness(b) - fullness(a)).filter(isView);
  return candidates.filter((candidate) => !views.includes(candidate));
}

/** The attempts worth telling of: those that have all of a model's parts, or else the one that came nearest. */
function worthTelling(failed: Attempt[], hasModel: boolean): Candidate[] {
  const size = ({ candidate }: Attempt): number => cellCount(candidate.area!);
  const order = failed.toSorted((a, b) => b.nearness - a.nearness || size(b) - size(a));
  const whole = order.filter(({ nearness }) => nearness === NEARNESS.whole);
  const told = (whole.length || hasModel ? whole : order.slice(0, 1)).map(({ candidate }) => candidate);
  return told.filter(({ fault }, at) => told.findIndex((other) => other.fault === fault) === at);
}

/** Finds the models whose rates stand in cells: Solver's, and those that the tables of each group of sheets form. */
function findInCells(workbook: Workbook, groups: Sheet[][], sheet: string | undefined, steering: Steering): Finding {
  const only = sheet === undefined ? undefined : sheetNamed(workbook, sheet).name;
  const isWanted = (name: string): boolean => (only ?? name) === name;
  const searches = groups
    .filter((sheets) => sheets.some(({ name }) => isWanted(name)))
    .map((sheets) => new Search(workbook, sheets, { ...steering, weighs: steering.weighs || isExample(sheets[0]) }));
  const imports = workbook.sheets.flatMap(({ name }) =>
    isWanted(name) && hasSolverModel(workbook, name) ? importSolver(workbook, name) : [],
  );
  const solved = imports
    .filter((own) => "setup" in own)
    .map((own) => (searches.length ? withTodaysShipments(searches[0], own) : own));
  const unsolved = imports.filter((own) => "text" in own);
  // The tables that a Solver model reads, on whichever sheet, are no models of their own.
  const closed = solved.flatMap(({ setup, cells = [] }) => [...areasOf(setup), ...cells]);
  const attempts = searches.flatMap((search) => attemptsIn(search, ({ area }) => isWanted(area.sheet), closed));
  const sound = attempts.filter(({ candidate }) => !candidate.fault);
  const tables = sound.map(({ candidate, unused }) => {
    const claimed = [...closed, ...sound.flatMap((other) => (other.candidate === candidate ? [] : other.areas))];
    return besideFaults({ ...candidate, notes: [...candidate.notes, ...unused(claimed)] }, unsolved);
  });
  const inOrder = workbook.sheets.flatMap(({ name }) => [...solved, ...tables].filter((own) => own.sheet === name));
  const isMeant = ({ area }: Candidate): boolean =>
    touchesAny(
      area,
      searches.flatMap((search) => search.pointed()?.area ?? []),
    );
  const distinct = withoutViews(workbook, inOrder);
  const ruled = (own: Candidate): Candidate => {
    const search = searches.find(({ sheetNames }) => sheetNames.includes(own.sheet));
    const { ruleTables = [], scenarioTables = [] } = search ?? {};
    const model = withRuleTables(search ? withEstimates(search, own) : own, ruleTables, inOrder);
    return offeringScenarios(withScenarioTables(model, scenarioTables, inOrder));
  };
  const candidates = inOrder.filter((own) => distinct.includes(own) || isMeant(own)).map(ruled);
  const failed = attempts.filter(
    ({ candidate }) =>
      candidate.fault &&
      !touchesAny(
        candidate.area!,
        unsolved.flatMap(({ cells }) => cells),
      ),
  );
  const hasModel = candidates.length > 0 || !!steering.hasRates;
  const cause =
    hasModel || failed.some(({ nearness }) => nearness > NEARNESS.noQuantities)
      ? undefined
      : searches.map(causeIn).find(Boolean);
  const told = cause ? [] : worthTelling(failed, hasModel || unsolved.length > 0);
  const meant = attempts.flatMap(({ candidate }) => (candidate.fault && isMeant(candidate) ? candidate : []));
  const unfinished = [...new Set([...meant, ...told])].map(ruled);
  const faults = [
    ...unsolved
      .filter((own) => tables.every((table) => table.sheet !== own.sheet || table.isPartial))
      .map(({ text }) => text),
    ...unfinished.map(({ fault }) => fault!),
    ...(cause ? [cause] : []),
  ];
  const lacksRates = !hasModel && failed.every(({ nearness }) => nearness < NEARNESS.whole);
  const [byDistance] = searches.flatMap((search) => (lacksRates && perKmModel(search, findOn)) || []);
  return byDistance ? findingOf([byDistance]) : { candidates, faults, unfinished };
}

const findOn: Find = (workbook, sheet, steering) =>
  findInCells(workbook, [workbook.sheets], sheet, { ...steering, hasRates: true });

const findingOf = (models: Candidate[]): Finding => ({
  candidates: models.filter(({ fault }) => !fault),
  faults: models.flatMap(({ fault }) => fault ?? []),
  unfinished: models.filter(({ fault }) => fault),
});

/** Finds the models in a workbook. Exports of shipments are summed into models of their own, which come last. */
export function findModels(workbook: Workbook, { sheet, selection }: Focus = {}, steering = UNSTEERED): Finding {
  const sources = sheetGroups(workbook).flatMap((sheets) =>
    sheets.flatMap((own) => (hasSolverModel(workbook, own.name) ? [] : (exportOn(sheets, own, steering.roles) ?? []))),
  );
  const areas = sources.map(({ area }) => area);
  const rest = { ...workbook, sheets: workbook.sheets.map((own) => withoutExports(own, areas)) };
  const groups = sheetGroups(rest);
  const plain = findInCells(rest, groups, sheet, { ...steering, hasRates: sources.length > 0 });
  const summed = findingOf(
    sources
      .filter((source) => sheet === undefined || source.sheet === sheetNamed(workbook, sheet))
      .map((source) => {
        const sheets = groups.find((group) => group.some(({ name }) => name === source.sheet.name))!;
        return historyModel(source, { ...rest, sheets }, steering, findOn);
      }),
  );
  const nearness = ({ setup, sheet: own, derived, area }: Candidate): number =>
    !selection
      ? 0
      : touchesAny(selection, [...areasOf(setup), ...(derived ? [area!] : [])])
        ? 2
        : Number(own === selection.sheet);
  return {
    candidates: [...plain.candidates, ...summed.candidates].sort((a, b) => nearness(b) - nearness(a)),
    faults: [...summed.faults, ...plain.faults],
    unfinished: [...summed.unfinished, ...plain.unfinished],
  };
}
