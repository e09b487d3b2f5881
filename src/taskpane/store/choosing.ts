import type { Area, Grid } from "../../cells/cells";
import { EXAMPLE_SHEET } from "../../cells/workbook";
import type { Saved } from "../../excel/settings-format";
import type { Candidate } from "../../find/candidate";
import { anchorOf, NO_CORRECTIONS } from "../../find/corrections";
import { host } from "../host";
import type { Finding } from "./finding";
import type { ModelMemory } from "./memory";
import type { Running } from "./running";
import type { Session } from "./session";
import { forgetCopy } from "./workbook";

/** The selection only ranks the models, so a chart or several areas are no reason to stop. */
const selectionIfAny = (): Promise<Area | undefined> => host.readSelection().catch(() => undefined);

/** An earlier release saved what it had found as if it were chosen. Its ranges give way to a search, and its options stay. */
function released({ isLiteral, ...own }: Saved): Saved {
  const options = Object.fromEntries(Object.entries(own.options).filter(([name]) => name !== "stage"));
  return { ...own, hasLostRange: undefined, ...(isLiteral && { ranges: [], options }) };
}

/** Decides which model the pane is about: the saved one, one that is found, or an example. */
export class Choosing {
  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
    private readonly finding: Finding,
    private readonly running: Running,
  ) {}

  async start(): Promise<void> {
    const { session } = this;
    await session.work("Looking for your model…", async (signal) => {
      const saved = await this.finding.corrections();
      await this.show(saved, signal, saved ? undefined : await selectionIfAny());
      if (host.isFromLaterVersion())
        session.tell(
          "info",
          "This workbook's settings come from a later version of the add-in. They are neither used nor changed.",
        );
    });
    session.set({ isReady: true });
  }

  findAgain(): Promise<void> {
    return this.session.work("Looking for your model…", async (signal) => {
      forgetCopy();
      const before = await this.finding.corrections();
      const current = before && released(before);
      if (before?.isLiteral || before?.hasLostRange) await this.memory.keep(current!);
      await this.show(current, signal, await selectionIfAny());
    });
  }

  choose(model: Candidate): Promise<void> {
    return this.session.work("Reading the model…", async (signal) => {
      await this.memory.recall();
      const anchor = anchorOf(model);
      const own = this.memory.turnTo(anchor) ?? { ...NO_CORRECTIONS, anchor };
      await this.memory.keep(own);
      await this.show(own, signal);
    });
  }

  insertExample(label: string, cells: Grid, formulas?: Record<string, string>): Promise<void> {
    return this.session.work("Inserting the example…", async (signal) =>
      this.show(undefined, signal, await host.writeExample(EXAMPLE_SHEET + label, cells, formulas)),
    );
  }

  private async show(current: Saved | undefined, signal: AbortSignal, selection?: Area): Promise<void> {
    await this.finding.search(current, signal, selection);
    this.session.set({ results: undefined, understanding: undefined, isCoAuthors: false });
    await this.running.understand(signal);
  }
}
