import { loadSetup, type Saved, saveSetup, settingsStamp } from "../../excel/settings";
import type { Candidate } from "../../find/candidate";
import { areasOf, type Setup } from "../../read/setup";
import { searchWorkbook, wasFound } from "./workbook";

export const EXAMPLE_SHEET = "Example - ";

/** Whether the model is Solver's, so that reading it takes the whole workbook. */
export const isCopy = ({ isSolver }: Candidate): boolean => isSolver;

const modelOf = ({ setup, solverSheet }: Saved): Candidate => ({
  title: "Saved model",
  sheet: solverSheet ?? areasOf(setup)[0]?.sheet ?? "",
  setup,
  isSolver: solverSheet !== undefined,
  notes: [],
});

/** What the user set on a copied model. The rest is taken from the sheet each time. */
const chosenOptions = ({ setup }: Candidate): Setup["options"] => setup.options.filter(([, input]) => !wasFound(input));

async function copiedAfresh(model: Candidate, signal: AbortSignal): Promise<Candidate> {
  const { candidates, faults } = await searchWorkbook({ sheet: model.sheet }, signal);
  if (!candidates.length)
    throw new Error(faults[0] ?? `The Solver model on ${model.sheet} is gone. Choose Find the model again.`);
  const [{ notes, setup }] = candidates;
  // Release 1.0 saved the copied tables too, and they may be out of date.
  const isOldCopy = ([name, input]: Setup["options"][number]): boolean =>
    "cells" in input && input.cells.flat().length > 1 && !["goal", "weights", "within"].includes(name);
  const chosen = chosenOptions(model).filter((option) => !isOldCopy(option));
  const own = setup.options.filter(([name]) => !chosen.some(([other]) => other === name));
  const ranges = model.setup.ranges.map((input) => (input && "area" in input ? input : null));
  return { ...model, notes, setup: { ...setup, ranges, options: [...own, ...chosen] } };
}

/** Keeps the chosen model in the workbook's settings, whose ranges follow inserted rows and renamed sheets. */
export class ModelMemory {
  private saved?: Setup;
  private stamp?: string;

  holds(model: Candidate): boolean {
    return model.setup === this.saved;
  }

  async recall(): Promise<Candidate | undefined> {
    const saved = await loadSetup();
    if (!saved) return undefined;
    this.hold(saved.setup);
    return modelOf(saved);
  }

  /** A workbook that cannot be changed can still be analysed, so a failure here only costs the memory. An example never displaces a model. */
  async keep(model: Candidate): Promise<void> {
    if (this.holds(model) || (model.sheet.startsWith(EXAMPLE_SHEET) && !(await this.isOnSheet(model.sheet)))) return;
    const setup = isCopy(model) ? { ranges: model.setup.ranges, options: chosenOptions(model) } : model.setup;
    await saveSetup({ setup, solverSheet: isCopy(model) ? model.sheet : undefined }).then(
      () => this.hold(model.setup),
      () => undefined,
    );
  }

  /** The model with its ranges where they are now, and a copied Solver model copied afresh. */
  async refresh(before: Candidate, signal: AbortSignal): Promise<Candidate> {
    const isHeld = this.holds(before);
    const stored = isHeld ? await loadSetup() : undefined;
    const isReplaced = !!stored && settingsStamp() !== this.stamp;
    const moved = stored ? { ...before, setup: stored.setup, sheet: stored.solverSheet ?? before.sheet } : before;
    const current = isReplaced ? { ...modelOf(stored), title: "The model that a co-author saved" } : moved;
    const model = isCopy(current) ? await copiedAfresh(current, signal) : current;
    signal.throwIfAborted();
    if (isHeld) this.hold(model.setup);
    return model;
  }

  private hold(setup: Setup): void {
    this.saved = setup;
    this.stamp = settingsStamp();
  }

  private async isOnSheet(sheet: string): Promise<boolean> {
    const saved = await loadSetup().catch(() => undefined);
    return !saved || areasOf(saved.setup).some((area) => area.sheet === sheet);
  }
}
