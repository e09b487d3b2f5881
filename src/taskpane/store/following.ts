import { editedSheet, untilIdle } from "../../excel/edits";

import { areasOf } from "../../read/setup";
import type { Subject } from "../../worker/jobs";
import { isShown, whenShown } from "../visibility";
import { host } from "../host";
import type { Finding } from "./finding";

import type { Running } from "./running";
import type { Results, Session } from "./session";
import type { Settings } from "./settings";
import { cellsIn, costOfUpdate, listsThatGoOn, markEdited, markWatched, readSubject } from "./workbook";

/** An edit makes the pane read no more cells than this. A larger model is only marked as out of date. */
const LIVE_CELLS = 20_000;
/** While the model has a fault, the edit is likely its cure, and worth a longer read. */
const FAULT_CELLS = 200_000;
const EDIT_PAUSE_MILLISECONDS = 400;

/** Keeps the pane in step with edits of the workbook. While the pane is closed, it asks Excel for nothing. */
export class Following {
  /** The ids of the sheets that were edited while the pane was closed. */
  private readonly missed = new Set<string>();

  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly session: Session,

    private readonly jobs: { finding: Finding; settings: Settings; running: Running },
  ) {}

  start(): void {
    host.watchEdits((id) => void this.onEdit(id)).then(markWatched, () => undefined);
    whenShown(() => {
      for (const id of this.missed) void this.onEdit(id);
      this.missed.clear();
    });
  }

  /** Any edit may reach the model through formulas, so only those of our own reports are passed over. */
  private async onEdit(id: string): Promise<void> {
    const { session } = this;
    markEdited(id);
    if (!isShown()) {
      this.missed.add(id);
      return session.state.isStale ? undefined : session.set({ isStale: true, edits: session.state.edits + 1 });
    }
    if ((await editedSheet(id)) === undefined) return;
    session.set({ isStale: true, edits: session.state.edits + 1 });
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () =>
        void Promise.all([untilIdle(), session.idle]).then(
          () => this.follow(),
          () => undefined,
        ),
      EDIT_PAUSE_MILLISECONDS,
    );
  }

  private follow(): Promise<void> | undefined {
    const { session } = this;
    const { model, results, understanding } = session.state;
    const searches = costOfUpdate() <= (typeof understanding === "object" ? LIVE_CELLS : FAULT_CELLS);
    const isSmall =
      model &&
      !model.isSolver &&
      !model.cells &&
      !results?.subject.backing &&
      cellsIn(areasOf(model.setup)) <= LIVE_CELLS;
    if (!searches && !isSmall) return undefined;
    if (model && results) return this.followAnswer(results, searches);
    return session.work("Reading the model…", async (signal) => {
      if (searches) await this.jobs.finding.refresh(signal);
      await this.jobs.running.understand(signal);
    });
  }

  private async followAnswer(results: Results, searches: boolean): Promise<void> {
    const { session } = this;
    const { finding, running, settings } = this.jobs;
    const { signal } = session;
    const read = async (): Promise<Subject | undefined> => {
      if (searches) await finding.refresh(signal);
      const { setup, fault } = session.state.model!;
      return fault || (!searches && (await listsThatGoOn(areasOf(setup))).length)
        ? undefined
        : running.backed(await readSubject(setup, signal), signal);
    };
    const subject = await read().catch(() => undefined);
    const hasSameFigures = subject?.json === results.subject.json;
    // A formula or a tariff's band can change while today's rates stay.
    const isSame = hasSameFigures && subject.backing?.json === results.subject.backing?.json;
    const { model, understanding, notice } = session.state;
    if (!session.state.results) return session.work("Reading the model…", (own) => running.understand(own));
    // The message of a fault goes when its cell is put right.
    if (isSame)
      return session.set({
        isStale: false,
        understanding: results.understanding,
        notice: notice?.text === understanding ? undefined : notice,
      });
    // Frontier plans are known by their numbers, which other costs would give to other plans.
    const losesPick = !hasSameFigures && model!.setup.options.some(([name]) => name === "pick");
    await (losesPick ? settings.pick(null) : running.analyse());
    if (losesPick && !session.state.notice)
      session.tell("info", "The model changed, so the compromise is shown again. Pick a plan from the new trade-offs.");
  }
}
