import type { Area } from "../../cells/cells";
import type { WorkbookCopy } from "../../excel/read";
import type { Saved } from "../../excel/settings-format";
import { areOfOneModel } from "../../find/corrections";
import { inWorker } from "../../worker/client";
import type { ModelMemory } from "./memory";
import type { Session } from "./session";
import { currentWorkbook } from "./workbook";

/** Finds the pane's model in the workbook as it is now, with the user's corrections. These are steps of queued work. */
export class Finding {
  private last?: { copy: WorkbookCopy; corrections: string };

  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
  ) {}

  /** The corrections of the pane's model, with their ranges where they are now. */
  async corrections(): Promise<Saved | undefined> {
    const { saved, isTheirs } = await this.memory.recall();
    if (isTheirs) this.session.set({ isCoAuthors: true, corrections: saved });
    return saved ?? this.session.state.corrections;
  }

  async refresh(signal: AbortSignal): Promise<void> {
    await this.search(await this.corrections(), signal);
  }

  /** Without `current`, or with a `selection` in another model, the pane turns to the likeliest model. */
  async search(current: Saved | undefined, signal: AbortSignal, selection?: Area): Promise<void> {
    const { session, memory } = this;
    if (current?.hasLostRange)
      throw new Error("A range of the saved model has been deleted. Choose Find the model again.");
    const copy = await currentWorkbook(signal, (progress) => session.state.work && session.onProgress(progress));
    if (!selection && copy === this.last?.copy && JSON.stringify(current) === this.last.corrections) return;
    const saved = memory.all.filter(({ hasLostRange }) => !hasLostRange);
    const { model, corrections, candidates, faults } = await inWorker(
      "find",
      [copy.workbook, current, saved, { selection }],
      signal,
    );
    this.last = {
      copy,
      corrections: JSON.stringify(current && areOfOneModel(current.anchor, corrections.anchor) ? current : corrections),
    };
    const unread = copy.skipped.map(
      (sheet) =>
        `The sheet ${sheet} is too large to search from here. Open it, or select the model and set the ranges.`,
    );
    const isOther = !current || (!!current.anchor && !areOfOneModel(current.anchor, corrections.anchor));
    if (isOther) memory.turnTo(corrections.anchor);
    session.set({
      ...{ model, corrections, candidates, faults: [...faults.filter((fault) => fault !== model?.fault), ...unread] },
      ...((isOther || !model) && { results: undefined, understanding: undefined, isCoAuthors: false }),
    });
  }
}
