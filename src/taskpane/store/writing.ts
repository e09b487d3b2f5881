import { listOf } from "../../cells/phrases";
import { EXAMPLE_SHEET, REPORT_SHEET } from "../../cells/workbook";
import { MANUAL_CALCULATION, requireFormulasCanRead } from "../../excel/caveats";
import { findEarlierReport, replaceReport } from "../../excel/earlier-report";
import { copiesOf } from "../../find/derived";
import type { Inputs, Setup } from "../../read/setup";
import { inWorker } from "../../worker/client";
import type { Contents } from "../../worker/jobs";
import { host } from "../host";
import type { Running } from "./running";
import type { Session } from "./session";
import { currentWorkbook } from "./workbook";

interface Order {
  contents: Contents;
  isLive: boolean;
  given?: Setup;
  /** The titles of the sheets to leave out. */
  omitted?: string[];
  /** Whether it takes the place of the last report, and the sheets that the user has agreed to lose. */
  replaces?: boolean;
  agreed?: string[];
}

/** Puts answers on new sheets, as values or, with `isLive`, as formulas. */
export class Writing {
  /** What is being written or waits to be, so that a second press adds no second sheet. */
  private readonly pending = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly running: Running,
  ) {}

  /** Writes from the model as it is now. `given` replaces it for functions with other arguments. */
  write(contents: Contents, isLive = false, given?: Setup): Promise<void> {
    return this.queue({ contents, isLive, given });
  }

  writeReport(choices: Pick<Order, "isLive" | "omitted" | "replaces">): Promise<void> {
    return this.queue({ contents: "report", ...choices });
  }

  downloadPage(): Promise<void> {
    const { session, running } = this;
    return session.work("Writing…", async (signal) => {
      const subject = await running.backed(await running.read(signal), signal);
      const { setup, notes, tables } = session.state.model!;
      const report = await inWorker("report", [subject, { setup, notes, tables }], signal, session.onProgress);
      session.tell("success", `Downloaded ${await host.downloadPage!(report)}.`);
    });
  }

  private async queue(order: Order): Promise<void> {
    const key = JSON.stringify(order);
    if (this.pending.has(key)) return;
    this.pending.add(key);
    await this.session.work("Writing…", (signal) => this.send(order, signal));
    this.pending.delete(key);
  }

  /** The lists that were summed or estimated, as they are now. */
  writeLists(): Promise<void> {
    const { session } = this;
    return session.work("Writing…", async (signal) => {
      await this.running.read(signal);
      const model = session.state.model!;
      // No other sheet may draw on an example's tables.
      const copies = model.sheet.startsWith(EXAMPLE_SHEET)
        ? copiesOf(model, (await currentWorkbook(signal)).workbook)
        : [];
      const book = await inWorker("lists", [[...(model.derived?.lists ?? []), ...copies]], signal);
      const { names } = await host.writeBook(book, (share) => session.onProgress({ task: "Writing", share }), signal);
      session.tell(
        "success",
        `Written to ${listOf(names)}. To plan from those lists after editing them, select a rate there and choose Find the model again.`,
      );
    });
  }

  private askToReplace(order: Order, earlier: string[]): void {
    this.session.ask(
      `Replace the last report? That deletes ${listOf(earlier, Infinity)}, with anything typed on them, and breaks formulas that refer to them. It cannot be undone.`,
      "Replace",
      () => void this.queue({ ...order, agreed: earlier }),
    );
  }

  private async send(order: Order, signal: AbortSignal): Promise<void> {
    const { contents, isLive, given, omitted } = order;
    const { session } = this;
    const read = await this.running.read(signal, given);
    const subject = given ? read : await this.running.backed(read, signal);
    if (!given && subject.json !== session.state.results?.subject.json) session.set({ isStale: true });
    const choices = order.replaces && (await inWorker("sheets", [subject], signal, session.onProgress));
    const earlier = choices
      ? await findEarlierReport([...new Set([REPORT_SHEET, ...choices.flatMap(({ names }) => names)])])
      : [];
    if (earlier.some((name) => !order.agreed?.includes(name))) return this.askToReplace(order, earlier);
    const {
      setup,
      notes: found,
      tables: columns,
    } = given ? { setup: given, notes: [], tables: [] } : session.state.model!;
    const notes = (await host.readIsManual()) ? [MANUAL_CALCULATION, ...found] : found;
    const book = await inWorker(
      "book",
      [subject, contents, { setup, notes, tables: columns, isLive, omitted }],
      signal,
      session.onProgress,
    );
    const hasFormulas = book.sheets.some(({ formulas }) => formulas.length);
    if (hasFormulas) {
      const { ranges, options } = JSON.parse(subject.json) as Inputs;
      requireFormulasCanRead([...ranges, ...options]);
    }
    const onProgress = (share: number): void => session.set({ work: { label: "Writing…", share } });
    const { names: added, isPlainer } = await host.writeBook(book, onProgress, signal);
    const stems = book.sheets.map(({ name }) => name);
    const { names, left } = earlier.length ? await replaceReport(earlier, added, stems) : { names: added, left: [] };
    const tables = names.length > 1 ? `, with its tables on ${listOf(names.slice(1), 3)}` : "";
    const sentences = [
      `${host.downloadPage ? "Downloaded" : "Written to the new sheet"} ${names[0]}${tables}.`,
      earlier.length > 0 &&
        (left.length ? `Excel would not delete ${listOf(left, 3)}.` : "It replaces the last report."),
      isLive && !hasFormulas && "It holds values, as this model is not in plain ranges that a formula could follow.",
      isPlainer && "Excel refused some of the layout, such as frozen headings, but every figure is there.",
    ];
    session.tell("success", sentences.filter(Boolean).join(" "));
  }
}
