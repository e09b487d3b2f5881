import { addressOf, type Area } from "../cells/cells";
import { blockAt, sheetNamed, type Workbook } from "../cells/workbook";
import { formatCount, LIMITS } from "../core/limits";
import { Refusal } from "../core/refusal";
import { solverCandidate } from "../find/solver/model";
import { Unsupported } from "../find/solver/names";
import { TooMuchWork } from "../formulas/precedents";
import { areasOf, hasDerivedRates, inputsOf, type Setup } from "../read/setup";
import type { AnyStudy } from "../study/kinds";
import { Studies } from "../study/studies";
import { withStudy } from "../tables/answer";

/** Where a model comes from, so that it can be read again from a workbook with other values. */
export interface Origin {
  workbook: Workbook;
  /** The ranges that it is read from. */
  areas: Area[];
  /** For a Solver model, which is imported afresh each time: its decision cells. */
  decisions?: Area[];
  setupIn(workbook: Workbook): Setup;
}

function imported(workbook: Workbook, sheet: string): ReturnType<typeof solverCandidate> {
  try {
    return solverCandidate(workbook, sheet);
  } catch (error) {
    throw error instanceof Unsupported ? new Refusal(error.message, "#N/A") : error;
  }
}

export function originOf(workbook: Workbook, setup: Setup): Origin {
  // Scenarios are no part of today's model.
  const today = { ranges: setup.ranges, options: setup.options.filter(([name]) => name !== "scenarios") };
  const areas = areasOf(today).map((area) => ({ ...area, sheet: sheetNamed(workbook, area.sheet).name }));
  if (hasDerivedRates(setup))
    throw new Refusal(
      "Rates that are summed or estimated are not followed back to inputs. Put the model on sheets, and analyse those.",
      "#N/A",
    );
  if (!setup.solver) return { workbook, areas, setupIn: () => setup };
  const decisions = setup.solver.tables;
  const [{ sheet }] = decisions;
  return {
    workbook,
    areas: [...areas, ...imported(workbook, sheet).cells!],
    decisions,
    setupIn: (other) => ({ ...setup, solver: imported(other, sheet).setup.solver }),
  };
}

/** The model that a workbook reads as, with nothing solved yet. */
export function studyIn(origin: Origin, workbook: Workbook): AnyStudy {
  const inputs = inputsOf(origin.setupIn(workbook), (area) => blockAt(workbook, area), workbook.culture);
  return withStudy(new Studies(), inputs, undefined, (study) => study);
}

/** Runs work on formulas, and refuses it where they take too many steps. */
export function withinLimit<T>({ areas }: Origin, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
    throw new Refusal(
      `The formulas behind ${addressOf(areas[0])} take over ${formatCount(LIMITS.formulaSteps)} steps to follow, so their inputs get no answer. Let each sum or lookup run over only the cells that it needs.`,
      "#N/A",
    );
  }
}
