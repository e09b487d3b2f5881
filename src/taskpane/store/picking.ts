import { addressOf } from "../../cells/cells";
import type { InputPick } from "../../find/corrections";
import { inWorker } from "../../worker/client";
import { host } from "../host";
import type { Running } from "./running";
import type { Session } from "./session";
import type { Settings } from "./settings";

/** Changes which inputs the model has, and their low and high values. Each change refreshes the answers. */
export class Picking {
  constructor(
    private readonly session: Session,
    private readonly running: Running,
    private readonly settings: Settings,
  ) {}

  /** With no `change`, the inputs are found again. */
  edit(change?: (picks: InputPick[]) => InputPick[]): Promise<void> {
    return this.session.work("Reading the inputs…", (signal) => this.apply(change?.(this.present()), signal));
  }

  addSelection(): Promise<void> {
    return this.session.work("Reading the inputs…", async (signal) =>
      this.apply([...this.present(), { name: addressOf(await host.readSelection()) }], signal),
    );
  }

  private present(): InputPick[] {
    const { results, corrections } = this.session.state;
    const shown = typeof results?.inputs === "object" ? results.inputs : [];
    return corrections?.inputs ?? shown.map(({ name }) => ({ name }));
  }

  /** A choice that is refused leaves the earlier one. The worker gives each input the name that outlasts edits. */
  private async apply(wanted: InputPick[] | undefined, signal: AbortSignal): Promise<void> {
    const { session, running } = this;
    const subject = wanted && (await running.backed(await running.read(signal), signal, wanted));
    const named = subject && (await inWorker("picks", [subject], signal, session.onProgress));
    await this.settings.apply((before) => ({ ...before, inputs: named }), signal);
  }
}
