import { addressOf } from "../../cells/cells";
import type { Addition } from "../../excel/append";
import type { Corrections } from "../../find/corrections";
import { tableOfRow } from "../../read/criteria/append";
import { RULE_HEADINGS } from "../../read/rules/rules";
import type { Setup } from "../../read/setup";
import { inWorker } from "../../worker/client";
import { Tabling } from "./tabling";
import { readSubject } from "./workbook";

/** Writes rules to the workbook. */
export class Ruling extends Tabling {
  protected readonly option = "rules";
  protected readonly title = "Rules";
  protected readonly headings = RULE_HEADINGS;

  add(addition: Addition): Promise<void> {
    return this.session.work("Adding the rule…", (signal) => this.write(addition, signal));
  }

  /** Applies again all the tables of rules that are found. */
  restore(): Promise<void> {
    const withFound = ({ options, ...rest }: Corrections): Corrections => ({
      ...rest,
      options: Object.fromEntries(Object.entries(options).filter(([name]) => name !== "rules")),
    });
    return this.session.work("Reading the model…", (signal) => this.settings.apply(withFound, signal));
  }

  private async write(addition: Addition, signal: AbortSignal): Promise<void> {
    await this.finding.refresh(signal);
    const { setup } = this.session.state.model!;
    // A rule that cannot be read is refused before it is written.
    const tried: Setup = { ...setup, options: [...setup.options, ["rules", { cells: tableOfRow(addition.row) }]] };
    await inWorker("understand", [await readSubject(tried, signal)], signal);
    const [table] = await this.append([addition]);
    const row = addressOf({ ...table, top: table.bottom });
    await this.takeUp([table], `The rule is in ${row}. Change or delete it there.`, signal);
  }
}
