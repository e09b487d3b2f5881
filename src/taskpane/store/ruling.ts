import { addressOf, type Area, overlap } from "../../cells/cells";
import { EXAMPLE_SHEET } from "../../cells/workbook";
import { type Addition, appendRow, startTable } from "../../excel/append";
import type { Corrections } from "../../find/corrections";
import { tableOfRow } from "../../read/criteria/append";
import { RULE_HEADINGS } from "../../read/rules/rules";
import type { Input, Setup } from "../../read/setup";
import { inWorker } from "../../worker/client";
import type { Finding } from "./finding";
import type { Session } from "./session";
import type { Settings } from "./settings";
import { forgetCopy, readSubject } from "./workbook";

const rulesOf = ({ options }: Setup): Input[] => options.flatMap(([name, input]) => (name === "rules" ? input : []));

export const ruleAreasOf = (setup: Setup): Area[] =>
  rulesOf(setup).flatMap((input) => ("area" in input ? input.area : []));

/** Writes rules to the workbook, where they can be read and audited. */
export class Ruling {
  constructor(
    private readonly session: Session,
    private readonly finding: Finding,
    private readonly settings: Settings,
  ) {}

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
    const { session, finding, settings } = this;
    await finding.refresh(signal);
    const { setup, sheet } = session.state.model!;
    // A rule that cannot be read is refused before it is written.
    const tried: Setup = { ...setup, options: [...setup.options, ["rules", { cells: tableOfRow(addition.row) }]] };
    await inWorker("understand", [await readSubject(tried, signal)], signal);

    // Rules on a sheet of their own would hold for every model.
    const isOneOfSeveral =
      sheet.startsWith(EXAMPLE_SHEET) || session.state.candidates.some((own) => own.sheet !== sheet);
    const last = ruleAreasOf(setup).at(-1);
    const table =
      (last && (await appendRow(last, RULE_HEADINGS, addition))) ??
      (await startTable("Rules", addition, isOneOfSeveral ? sheet : undefined));
    const row = { ...table, top: table.bottom };
    const written = `The rule is in ${addressOf(row)}. Change or delete it there.`;

    session.tell("success", written);
    // The notice offers no second try, which would write the row again.
    try {
      forgetCopy();
      await finding.refresh(signal);
      const now = session.state.model!.setup;
      const isFound = ruleAreasOf(now).some((area) => addressOf(overlap(area, row) ?? area) === addressOf(row));
      const rules = [
        ...rulesOf(now).filter((input) => !("area" in input && overlap(input.area, table))),
        { area: table },
      ];
      await settings.apply(
        (before) => (isFound ? before : { ...before, options: { ...before.options, rules } }),
        signal,
      );
    } catch (error) {
      session.tell(
        signal.aborted ? "info" : "error",
        signal.aborted ? written : `${(error as Error).message} ${written}`,
      );
    }
  }
}
