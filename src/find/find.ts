import { attempt } from "../core/refusal";
import { addressOf, type Area, cellCount, overlap } from "../cells/cells";
import { sheetNamed, trimmed, usedArea, type Workbook } from "../cells/workbook";
import { areasOf, type Setup } from "../read/setup";
import { type Fault, NEARNESS, searchBlocks, settle } from "./blocks";
import { type Candidate, tryLayout, tryLayouts } from "./candidate";
import { withShipments } from "./shipments";
import { solverCandidate } from "./solver/model";
import { hasSolverModel, Stale, Unsupported } from "./solver/names";
import { type Terrain, terrainOf, touchesAny } from "./terrain";
import { unusedNumbers } from "./unused";
import { withoutViews } from "./views";

export interface Finding {
  /** The plausible models, likeliest first. */
  candidates: Candidate[];
  /** Why a Solver model or a table that looked like a model is not among them. Each is told once. */
  faults: string[];
}

export interface Focus {
  /** Look only on this sheet for costs. Quantities may still be elsewhere. */
  sheet?: string;
  selection?: Area;
}

/** A selection that reads as a model is the model, unless it only cuts a piece out of a larger one, or lacks its options. */
function selected(workbook: Workbook, selection: Area, found: Candidate[]): Candidate | undefined {
  const area = attempt(() => trimmed(selection, usedArea(sheetNamed(workbook, selection.sheet))));
  if (typeof area === "string" || area.top === area.bottom || area.left === area.right) return undefined;
  const setup: Setup = { ranges: [{ area }], options: [] };
  const layout = tryLayout(workbook, setup);
  if (typeof layout === "string") return undefined;
  const hasSameCosts = ({ setup: own }: Candidate): boolean => {
    const found = own.options.length > 0 && tryLayout(workbook, own);
    return typeof found === "object" && found.slots === layout.slots;
  };
  const isPiece = (candidate: Candidate): boolean => {
    if (candidate.isSolver) return touchesAny(area, cellsOf(candidate));
    const [costs] = areasOf(candidate.setup);
    return (
      !!costs &&
      !!overlap(costs, area) &&
      (hasSameCosts(candidate) || (!layout.isNamed[0] && cellCount(costs) > cellCount(area)))
    );
  };
  return found.some(isPiece)
    ? undefined
    : { title: `Selection ${addressOf(area)}`, sheet: area.sheet, setup, isSolver: false, notes: [] };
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
  const isOn = ({ cells }: SolverFault): boolean => touchesAny(areasOf(table.setup)[0], cells);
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

/** The faults worth telling: of the blocks that have all of a model's parts, or else of the one that came nearest. */
function worthTelling(faults: Fault[], claimed: Area[]): Fault[] {
  const told: Fault[] = [];
  for (const fault of faults.sort((a, b) => b.nearness - a.nearness || b.size - a.size)) {
    const isWanted = fault.nearness === NEARNESS.whole || (!claimed.length && !told.length);
    if (
      isWanted &&
      !touchesAny(fault.area, [...claimed, ...told.map(({ area }) => area)]) &&
      told.every(({ text }) => text !== fault.text)
    )
      told.push(fault);
  }
  return told;
}

const cellsOf = ({ setup, cells = [] }: Candidate): Area[] => [...areasOf(setup), ...cells];

/** Adds today's shipments, and names the numbers that no model uses. */
function finished(terrain: Terrain, candidate: Candidate, rivals: Candidate[], views: Candidate[]): Candidate {
  const layouts = tryLayouts(terrain.workbook, candidate.setup);
  if (typeof layouts === "string") return candidate;
  const theirs = rivals.filter((other) => other !== candidate).flatMap(cellsOf);
  const { setup, notes, ...rest } = withShipments(terrain, candidate, layouts, theirs);
  return {
    ...rest,
    setup,
    notes: [
      ...notes,
      ...(candidate.isSolver
        ? []
        : unusedNumbers(terrain, setup, layouts, [
            ...theirs,
            ...views.flatMap((view) => areasOf(view.setup).slice(0, 1)),
          ])),
    ],
  };
}

/** Finds the models in a workbook: Solver's, and those that its blocks of cells form. */
export function findModels(workbook: Workbook, { sheet: only, selection }: Focus = {}): Finding {
  const terrain = terrainOf(workbook);
  const sheets = (only === undefined ? terrain.sheets : [sheetNamed(workbook, only)]).map(({ name }) => name);
  const imports = sheets
    .filter((sheet) => hasSolverModel(workbook, sheet))
    .map((sheet) => importSolver(workbook, sheet));
  const solved = imports.filter((own) => "setup" in own);
  const unsolved = imports.filter((own) => "text" in own);
  const search = searchBlocks(terrain, sheets);
  // The tables that a Solver model reads, on whichever sheet, are no models of their own.
  const tables = settle(search.finds.filter(({ doubt }) => doubt < 2 || !solved.length))
    .filter(({ setup }) => !touchesAny(areasOf(setup)[0], solved.flatMap(cellsOf)))
    .map((table) => besideFaults(table, unsolved));
  const all = sheets.flatMap((sheet) => [...solved, ...tables].filter((candidate) => candidate.sheet === sheet));
  const distinct = withoutViews(workbook, all);
  const candidates = distinct.map((candidate) => finished(terrain, candidate, distinct, all));
  const claimed = [...candidates, ...all].flatMap(cellsOf).concat(unsolved.flatMap(({ cells }) => cells));
  const faults = [
    ...unsolved.filter(({ sheet }) => tables.every((table) => table.sheet !== sheet || table.isPartial)),
    ...worthTelling(search.faults, claimed),
  ];
  const finding = { candidates, faults: faults.map(({ text }) => text) };
  if (!selection) return finding;
  const own = selected(workbook, selection, finding.candidates);
  const touches = (candidate: Candidate): boolean => touchesAny(selection, cellsOf(candidate));
  const nearness = (candidate: Candidate): number =>
    touches(candidate) ? 2 : candidate.sheet === selection.sheet ? 1 : 0;
  const others = finding.candidates
    .filter((candidate) => !own || !touches(candidate))
    .sort((a, b) => nearness(b) - nearness(a));
  return { ...finding, candidates: own ? [own, ...others] : others };
}
