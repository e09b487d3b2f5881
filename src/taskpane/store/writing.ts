import { listOf } from "../../cells/phrases";
import { MANUAL_CALCULATION, requireFormulasCanRead } from "../../excel/caveats";
import { readIsManual } from "../../excel/read";
import { writeBook } from "../../excel/write";
import type { Inputs, Setup } from "../../read/setup";
import { inWorker } from "../../worker/client";
import type { Contents } from "../../worker/jobs";
import type { Running } from "./running";
import type { Session } from "./session";

/** Puts answers on new sheets, as values or, with `isLive`, as formulas. */
export class Writing {
  /** What is being written or waits to be, so that a second press adds no second sheet. */
  private readonly pending = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly running: Running,
  ) {}

  /** Writes from the model as it is now. `given` replaces it for functions with other arguments. */
  async write(contents: Contents, isLive = false, given?: Setup): Promise<void> {
    const key = JSON.stringify([contents, isLive, given]);
    if (this.pending.has(key)) return;
    this.pending.add(key);
    await this.session.work("Writing…", (signal) => this.send(contents, isLive, given, signal));
    this.pending.delete(key);
  }

  private async send(
    contents: Contents,
    isLive: boolean,
    given: Setup | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { session } = this;
    const read = await this.running.read(signal, given);
    const subject = given ? read : await this.running.backed(read, signal);
    if (!given && subject.json !== session.state.results?.subject.json) session.set({ isStale: true });
    const {
      setup,
      notes: found,
      tables: columns,
    } = given ? { setup: given, notes: [], tables: [] } : session.state.model!;
    const notes = (await readIsManual()) ? [MANUAL_CALCULATION, ...found] : found;
    const book = await inWorker(
      "book",
      [subject, contents, { setup, notes, tables: columns, isLive }],
      signal,
      session.onProgress,
    );
    const hasFormulas = book.sheets.some(({ formulas }) => formulas.length);
    if (hasFormulas) {
      const { ranges, options } = JSON.parse(subject.json) as Inputs;
      requireFormulasCanRead([...ranges, ...options]);
    }
    const onProgress = (share: number): void => session.set({ work: { label: "Writing…", share } });
    const { names, isPlainer } = await writeBook(book, onProgress, signal);
    const tables = names.length > 1 ? `, with its tables on ${listOf(names.slice(1), 3)}` : "";
    const sentences = [
      `Written to the new sheet ${names[0]}${tables}.`,
      isLive && !hasFormulas && "It holds values, as this model is not in plain ranges that a formula could follow.",
      isPlainer && "Excel refused some of the layout, such as frozen headings, but every figure is there.",
    ];
    session.tell("success", sentences.filter(Boolean).join(" "));
  }
}
