import { addressOf, quoted } from "../../cells/cells";
import { listOf } from "../../cells/phrases";
import type { Corrections } from "../../find/corrections";
import { CHANGE_IS, SCENARIO_HEADINGS } from "../../read/scenarios/headings";
import { literal } from "../../read/setup";
import type { Change } from "../../study/changes";
import type { HedgeName } from "../../study/scenarios/scenario-set";
import { inWorker } from "../../worker/client";
import { host } from "../host";
import { Tabling } from "./tabling";
import { readSubject } from "./workbook";

/** Keeps what-ifs in the workbook as scenarios, and chooses what is compared and kept across them. */
export class Saving extends Tabling {
  protected readonly option = "scenarios";
  protected readonly title = "Scenarios";
  protected readonly headings = SCENARIO_HEADINGS;

  /** With no changes, the scenario is removed. `onWritten` is called once the workbook has changed. */
  save(name: string, changes: Change[], isNew: boolean, onWritten: () => void): Promise<void> {
    const { session, finding } = this;
    return session.work(changes.length ? "Saving the scenario…" : "Removing the scenario…", async (signal) => {
      await finding.refresh(signal);
      const subject = await readSubject(session.state.model!.setup, signal);
      const { added, cleared, isLast } = await inWorker("revision", [subject, name, changes, isNew], signal);
      // The old rows go only once the new ones are there.
      const tables = await this.append(
        added.map((row) => ({
          row,
          formats: row[CHANGE_IS] || row.Change === "" ? undefined : { Change: "+0.0#%;-0.0#%;0%" },
        })),
      );
      await host.emptyCells(cleared);
      onWritten();
      const where = tables.length ? ` in ${listOf(tables.map((table) => addressOf(table)))}` : "";
      const written = `${quoted(name)} is ${changes.length ? `saved${where}` : "removed"}.`;
      // With no scenario left, there is no safest plan to keep.
      const isHedged = /robust|expected/.test(JSON.stringify(session.state.corrections?.options.method));
      const plainly = (own: Corrections): Corrections => ({ ...own, options: { ...own.options, method: [] } });
      await this.takeUp(tables, written, signal, isLast && isHedged ? plainly : undefined);
    });
  }

  adopt(hedge: HedgeName | null): Promise<void> {
    const options = { method: hedge ? [literal(hedge)] : [], plan: [], pick: [] };
    return this.change((before) => ({ ...before, options: { ...before.options, ...options } }));
  }

  compareCopies(comparesCopies: boolean): Promise<void> {
    return this.change((before) => ({ ...before, comparesCopies }));
  }

  private change(change: (before: Corrections) => Corrections): Promise<void> {
    return this.session.work("Reading the model…", (signal) => this.settings.apply(change, signal));
  }
}
