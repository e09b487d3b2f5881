import { editedSheet, untilIdle, watchEdits } from "../../excel/edits";
import type { Candidate } from "../../find/candidate";
import { areasOf } from "../../read/setup";
import { isShown, whenShown } from "../visibility";
import type { Finding } from "./finding";
import { isCopy, type ModelMemory } from "./memory";
import type { Running } from "./running";
import type { Results, Session } from "./session";
import type { Settings } from "./settings";
import { cellsIn, continuesBelow, costOfSearch, readSubject } from "./workbook";

/** An edit makes the pane read no more cells than this. A larger model is only marked as out of date. */
const LIVE_CELLS = 20_000;
const EDIT_PAUSE_MILLISECONDS = 400;

const isLive = (model: Candidate): boolean =>
  (isCopy(model) ? costOfSearch() : cellsIn(areasOf(model.setup))) <= LIVE_CELLS;

/** Keeps the pane in step with edits of the workbook. While the pane is closed, it asks Excel for nothing. */
export class Following {
  /** The ids of the sheets that were edited while the pane was closed. */
  private readonly missed = new Set<string>();
  /** The names of the edited sheets that have not been followed yet. */
  private readonly edited = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
    private readonly jobs: { finding: Finding; settings: Settings; running: Running },
  ) {}

  start(): void {
    watchEdits((id) => void this.onEdit(id)).catch(() => undefined);
    whenShown(() => {
      for (const id of this.missed) void this.onEdit(id);
      this.missed.clear();
    });
  }

  /** Any edit may reach the model through formulas, so only those of our own reports are passed over. */
  private async onEdit(id: string): Promise<void> {
    const { session } = this;
    if (!isShown()) {
      this.missed.add(id);
      return session.state.isStale ? undefined : session.set({ isStale: true, edits: session.state.edits + 1 });
    }
    const sheet = await editedSheet(id);
    if (sheet === undefined) return;
    this.edited.add(sheet);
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
    const { model, results } = this.session.state;
    const sheets = [...this.edited];
    this.edited.clear();
    if ((model && !isLive(model)) || (results?.subject.backing?.cells ?? 0) > LIVE_CELLS) return undefined;
    return model && results ? this.followAnswer(model, results) : this.followModel(model, sheets);
  }

  /** A model that was only found may have grown or moved, so an edit of its sheets has it looked for again. */
  private followModel(model: Candidate | undefined, edited: string[]): Promise<void> | undefined {
    const { session } = this;
    const { finding, running } = this.jobs;
    const isChosen =
      model && (this.memory.holds(model) || !session.state.candidates.some(({ title }) => title === model.title));
    const isTouched = !model || isCopy(model) || areasOf(model.setup).some(({ sheet }) => edited.includes(sheet));
    const searches = !isChosen && isTouched && costOfSearch() <= LIVE_CELLS;
    if (!model && !searches) return undefined;
    return session.work("Reading the model…", async (signal) => {
      if (!session.state.results)
        await (searches ? finding.search(signal, undefined, true) : running.understand(signal));
    });
  }

  private async followAnswer(model: Candidate, results: Results): Promise<void> {
    const { session } = this;
    const now = await this.memory.refresh(model, session.signal).catch(() => undefined);
    if (now && session.state.model === model) session.set({ model: now });
    const subject =
      now &&
      (await readSubject(now.setup, session.signal)
        .then((own) => this.jobs.running.backed(own, session.signal))
        .catch(() => undefined));
    const isSame = subject?.json === results.subject.json;
    // A formula or a tariff's band can change while today's rates stay.
    const hasSameInputs = subject?.backing?.json === results.subject.backing?.json;
    const hasGrown = isSame && results.understanding.isList && (await continuesBelow(now!.setup).catch(() => true));
    if (isSame && hasSameInputs && !hasGrown) return session.set({ isStale: false });
    // Frontier plans are known by their numbers, which other costs would give to other plans.
    const losesPick = model.setup.options.some(([name]) => name === "pick") && !isSame;
    await (losesPick ? this.jobs.settings.pick(null) : this.jobs.running.analyse());
    if (losesPick && !session.state.notice)
      session.tell("info", "The model changed, so the compromise is shown again. Pick a plan from the new trade-offs.");
  }
}
