import { addressOf, type Area, overlap } from "../../cells/cells";
import { EXAMPLE_SHEET } from "../../cells/workbook";
import type { Addition } from "../../excel/append";
import type { Corrections } from "../../find/corrections";
import type { Headings } from "../../read/criteria/table";
import type { OptionName } from "../../read/options";
import type { Input, Setup } from "../../read/setup";
import { host } from "../host";
import type { Finding } from "./finding";
import type { Session } from "./session";
import type { Settings } from "./settings";
import { forgetCopy } from "./workbook";

const inputsOf = ({ options }: Setup, option: OptionName): Input[] =>
  options.flatMap(([name, input]) => (name === option ? input : []));

export const areasOfOption = (setup: Setup, option: OptionName): Area[] =>
  inputsOf(setup, option).flatMap((input) => ("area" in input ? input.area : []));

/** Keeps an option's table in the workbook, where it can be read and audited. Its methods are steps of queued work. */
export abstract class Tabling {
  protected abstract readonly option: OptionName;
  /** The name of a new sheet for it. */
  protected abstract readonly title: string;
  protected abstract readonly headings: Headings<string>;

  constructor(
    protected readonly session: Session,
    protected readonly finding: Finding,
    protected readonly settings: Settings,
  ) {}

  /** Adds rows to the model's last table, or to a new one where that has no room. Returns the tables that grew. */
  protected async append(additions: Addition[]): Promise<Area[]> {
    const { model, candidates } = this.session.state;
    const { setup, sheet } = model!;
    // A table on a sheet of its own would hold for every model.
    const isOneOfSeveral = sheet.startsWith(EXAMPLE_SHEET) || candidates.some((own) => own.sheet !== sheet);
    let grown: Area[] = [];
    for (const addition of additions) {
      const last = grown.at(-1) ?? areasOfOption(setup, this.option).at(-1);
      const table =
        (last && (await host.appendRow(last, this.headings, addition))) ??
        (await host.startTable(this.title, addition, isOneOfSeveral ? sheet : undefined));
      grown = [...grown.filter((own) => !overlap(own, table)), table];
    }
    return grown;
  }

  /** Reads the model again with those tables, and says what was `written`. It offers no second try, which would write again. */
  protected async takeUp(
    tables: Area[],
    written: string,
    signal: AbortSignal,
    also = (corrections: Corrections): Corrections => corrections,
  ): Promise<void> {
    const { session, finding, settings, option } = this;
    try {
      forgetCopy();
      await finding.refresh(signal);
      const { setup } = session.state.model!;
      const isFound = (table: Area): boolean => {
        const row = { ...table, top: table.bottom };
        return areasOfOption(setup, option).some((area) => addressOf(overlap(area, row) ?? area) === addressOf(row));
      };
      const inputs = [
        ...inputsOf(setup, option).filter(
          (input) => !("area" in input && tables.some((own) => overlap(input.area, own))),
        ),
        ...tables.map((area) => ({ area })),
      ];
      await settings.apply(
        (before) =>
          also(tables.every(isFound) ? before : { ...before, options: { ...before.options, [option]: inputs } }),
        signal,
      );
      session.tell("success", written);
    } catch (error) {
      session.tell(
        signal.aborted ? "info" : "error",
        signal.aborted ? written : `${(error as Error).message} ${written}`,
      );
    }
  }
}
