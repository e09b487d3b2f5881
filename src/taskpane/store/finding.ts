import { type Area, type Grid, overlap } from "../../cells/cells";
import { readSelection } from "../../excel/read";
import { isFromLaterVersion } from "../../excel/settings";
import { writeExample } from "../../excel/write";
import type { Candidate } from "../../find/candidate";
import { areasOf, type Setup } from "../../read/setup";
import { EXAMPLE_SHEET, type ModelMemory } from "./memory";
import type { Running } from "./running";
import type { Session } from "./session";
import { searchWorkbook } from "./workbook";

/** `model` with those of `options` that it does not set itself. */
function withOptions(model: Candidate, options: Setup["options"]): Candidate {
  const extra = options.filter(([name]) => !model.setup.options.some(([own]) => own === name));
  return { ...model, setup: { ...model.setup, options: [...model.setup.options, ...extra] } };
}

function isSamePlace(a: Candidate, b: Candidate): boolean {
  const [first, second] = [a, b].map(({ setup }) => areasOf({ ranges: setup.ranges.slice(0, 1), options: [] })[0]);
  return first && second ? !!overlap(first, second) : a.sheet === b.sheet;
}

/** Decides which model the pane is about: the saved one, one that is found, or an example. */
export class Finding {
  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
    private readonly running: Running,
  ) {}

  async start(): Promise<void> {
    const { session } = this;
    await session.work("Looking for your model…", async (signal) => {
      const model = await this.memory.recall();
      signal.throwIfAborted();
      session.set({ model });
      await (model ? this.running.understand(signal) : this.search(signal));
      if (isFromLaterVersion())
        session.tell(
          "info",
          "This workbook's settings come from a later version of the add-in. They are neither used nor changed.",
        );
    });
    session.set({ isReady: true });
  }

  findAgain(): Promise<void> {
    return this.session.work("Looking for your model…", (signal) => this.search(signal));
  }

  choose(model: Candidate): Promise<void> {
    return this.session.work("Reading the model…", (signal) => {
      this.session.set({ model, results: undefined, understanding: undefined });
      return this.running.understand(signal);
    });
  }

  insertExample(label: string, cells: Grid, formulas?: Record<string, string>): Promise<void> {
    return this.session.work("Inserting the example…", async (signal) =>
      this.search(signal, await writeExample(EXAMPLE_SHEET + label, cells, formulas)),
    );
  }

  /** A model that is found where the last one was keeps its options. With `staysPut` it also stays the chosen one. */
  async search(signal: AbortSignal, at?: Area, staysPut = false): Promise<void> {
    // The selection only ranks the models, so a chart or several areas are no reason to stop.
    const selection = at ?? (await readSelection().catch(() => undefined));
    const { candidates, faults } = await searchWorkbook({ selection }, signal);
    const before = this.session.state.model;
    const isSame = (found: Candidate): boolean => !!before && isSamePlace(found, before);
    // A part of a Solver model answers another question, so only the user may choose it.
    const allowed = candidates.filter((own) => !own.isPartial || (staysPut && before?.isPartial));
    const found = (staysPut ? allowed.find(isSame) : undefined) ?? allowed.find(({ isPartial }) => !isPartial);
    const model = found && isSame(found) ? withOptions(found, before!.setup.options) : found;
    this.session.set({ candidates, faults, model, understanding: undefined, results: undefined });
    if (model) await this.running.understand(signal);
  }
}
