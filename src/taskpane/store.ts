import {
  readBlocks,
  readCulture,
  readSelection,
  readWorkbook,
  REPORT_SHEET,
  selectArea,
  watchEdits,
} from "../excel/read";
import { isFromLaterVersion, loadSetup, saveSetup } from "../excel/settings";
import { writeExample, writePage } from "../excel/write";
import type { Inputs } from "../sheet/answer";
import { type Area, cellCount, type Grid } from "../sheet/cells";
import type { Candidate } from "../sheet/find/candidate";
import type { FunctionName } from "../sheet/function-names";
import type { OptionName } from "../sheet/read/options";
import type { Overview, Understanding } from "../sheet/report/overview";
import { areasOf, type Input, inputsOf, literal, type Setup } from "../sheet/workbook";
import { Cancelled, inWorker } from "../worker/client";

/** An edit refreshes the answer by itself up to this many cells. A larger model is only marked as out of date. */
const LIVE_CELLS = 20_000;
const EDIT_PAUSE_MILLISECONDS = 400;

export interface Notice {
  intent: "error" | "success" | "info";
  text: string;
  retry?: () => void;
}

export interface State {
  isReady: boolean;
  candidates: Candidate[];
  /** Why something that looked like a model is not offered. */
  faults: string[];
  model?: Candidate;
  /** How the model reads, or why it does not. */
  understanding?: Understanding | string;
  answer?: { overview: Overview; inputs: Inputs };
  isStale: boolean;
  work?: { label: string; share?: number };
  notice?: Notice;
}

const isCopy = ({ setup }: Candidate): boolean => setup.ranges.some((input) => input && "cells" in input);

/** The pane's state and everything that changes it. One piece of work runs at a time; a new one cancels the last. */
export class Store {
  state: State = { isReady: false, candidates: [], faults: [], isStale: false };
  private readonly listeners = new Set<() => void>();
  private running?: AbortController;
  /** The setup that the workbook's settings hold. Their ranges follow inserted rows, so they are read afresh each time. */
  private saved?: Setup;
  private editTimer?: ReturnType<typeof setTimeout>;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  async start(): Promise<void> {
    watchEdits((sheet) => this.onEdit(sheet)).catch(() => undefined);
    await this.work("Looking for your model…", async (signal) => {
      const saved = await loadSetup();
      if (!saved) return this.search(signal);
      const { setup, solverSheet } = saved;
      this.saved = setup;
      this.set({
        model: {
          title: "Saved model",
          sheet: solverSheet ?? areasOf(setup)[0]?.sheet ?? "",
          setup,
          isSolver: solverSheet !== undefined,
          notes: [],
        },
      });
      await this.understand(signal);
    });
    if (isFromLaterVersion())
      this.set({
        notice: {
          intent: "info",
          text: "This workbook's settings come from a later version of the add-in. They are neither used nor changed.",
        },
      });
    this.set({ isReady: true });
  }

  findAgain(): Promise<void> {
    return this.work("Looking for your model…", (signal) => this.search(signal));
  }

  choose(model: Candidate): Promise<void> {
    this.set({ model, answer: undefined, understanding: undefined });
    return this.work("Reading the model…", (signal) => this.understand(signal).then(() => undefined));
  }

  insertExample(label: string, cells: Grid): Promise<void> {
    return this.work("Inserting the example…", async (signal) =>
      this.search(signal, await writeExample(`Example - ${label}`, cells)),
    );
  }

  /** Sets the costs (0), the supply (1) or the demand (2) from the selection, or clears it. */
  setRange(position: number, source: "selection" | null): Promise<void> {
    return this.edit(source, (setup, input) => ({
      ...setup,
      ranges: [0, 1, 2].map((at) => (at === position ? input : (setup.ranges[at] ?? null))),
    }));
  }

  /** Sets an option's `occurrence`-th value, adds one past the last, or removes it with `null`. */
  setOption(name: OptionName, source: "selection" | Input | null, occurrence = 0): Promise<void> {
    return this.edit(source, (setup, input) => {
      const values: (Input | null)[] = setup.options.filter(([own]) => own === name).map(([, value]) => value);
      values[Math.min(occurrence, values.length)] = input;
      const rival = input && { pick: "plan", plan: "pick" }[name as string];
      const others = setup.options.filter(([own]) => own !== name && own !== rival);
      return {
        ...setup,
        options: [...others, ...values.flatMap((value): Setup["options"] => (value ? [[name, value]] : []))],
      };
    });
  }

  /** A plan from the frontier is judged by how long it stays efficient. */
  pick(plan: number | null): Promise<void> {
    const chosen: Setup["options"] =
      plan === null
        ? []
        : [
            ["pick", literal(plan)],
            ["keep", literal("efficient")],
          ];
    return this.edit(null, (setup) => ({
      ...setup,
      options: [...setup.options.filter(([name]) => !["pick", "keep", "plan"].includes(name)), ...chosen],
    }));
  }

  analyse(alsoWrite = false): Promise<void> {
    return this.work("Analysing…", async (signal) => {
      await this.compute(signal);
      await this.save();
      if (alsoWrite) await this.writeSheet(signal, false);
    });
  }

  /** Writes the report, or one function's table. */
  write(isLive: boolean, only?: FunctionName, setup?: Setup): Promise<void> {
    return this.work("Writing…", async (signal) => {
      if (!only) await this.compute(signal);
      await this.writeSheet(signal, isLive, only, setup);
    });
  }

  /** The first rows of any function's result. `setup` replaces the model for the functions that take other arguments. */
  async firstRows(
    name: FunctionName,
    setup?: Setup,
  ): Promise<Awaited<ReturnType<typeof inWorker<"firstRows">>> | undefined> {
    let rows;
    await this.work(`Calculating ${name}…`, async (signal) => {
      rows = await inWorker("firstRows", [name, await this.read(signal, setup)], signal);
    });
    return rows;
  }

  select(area: Area | undefined): void {
    if (area) selectArea(area).catch((error: Error) => this.warn(error));
  }

  warn(error: Error, retry?: () => void): void {
    this.set({
      notice:
        error instanceof Cancelled || error.message === "Cancelled."
          ? { intent: "info", text: "Cancelled." }
          : { intent: "error", text: error.message, retry },
    });
  }

  cancel(): void {
    this.running?.abort();
  }

  private set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.listeners.forEach((listener) => listener());
  }

  private async work(label: string, task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.cancel();
    const running = (this.running = new AbortController());
    this.set({ work: { label }, notice: undefined });
    try {
      await task(running.signal);
    } catch (error) {
      if (this.running === running) this.warn(error as Error, () => void this.work(label, task));
    }
    if (this.running !== running) return;
    this.running = undefined;
    this.set({ work: undefined });
  }

  private async search(signal: AbortSignal, at?: Area): Promise<void> {
    const selection = at ?? (await readSelection());
    const { workbook, skipped } = await readWorkbook(signal);
    const { candidates, faults } = await inWorker(
      "find",
      [{ ...workbook, culture: await readCulture() }, { selection }],
      signal,
    );
    const unread = skipped.map(
      (sheet) =>
        `The sheet ${sheet} is too large to search from here. Open it, or select the model and set the ranges.`,
    );
    this.set({
      candidates,
      faults: [...faults, ...unread],
      model: candidates[0],
      understanding: undefined,
      answer: undefined,
    });
    if (candidates.length) await this.understand(signal);
  }

  private edit(
    source: "selection" | Input | null,
    change: (setup: Setup, input: Input | null) => Setup,
  ): Promise<void> {
    return this.work("Reading the model…", async (signal) => {
      const input = source === "selection" ? { area: await readSelection() } : source;
      const before = this.state.model && (await this.current(signal));
      const setup = change(before?.setup ?? { ranges: [], options: [] }, input);
      const keepsRanges = before && setup.ranges === before.setup.ranges;
      this.set({
        model: keepsRanges
          ? { ...before, setup }
          : { title: "Your own ranges", sheet: areasOf(setup)[0]?.sheet ?? "", setup, isSolver: false, notes: [] },
        isStale: true,
      });
      await this.save();
      if ((await this.understand(signal)) && this.state.answer) await this.compute(signal);
    });
  }

  /** The model with its ranges where they are now, and a copied Solver model copied afresh. */
  private async current(signal: AbortSignal): Promise<Candidate> {
    let model = this.state.model!;
    const isSaved = model.setup === this.saved;
    const stored = isSaved ? await loadSetup() : undefined;
    if (stored) model = { ...model, setup: stored.setup };
    if (model.isSolver && (isCopy(model) || !model.setup.ranges.length)) {
      const { candidates, faults } = await inWorker(
        "find",
        [(await readWorkbook(signal)).workbook, { sheet: model.sheet }],
        signal,
      );
      if (!candidates.length)
        throw new Error(faults[0] ?? `The Solver model on ${model.sheet} is gone. Choose Find the model again.`);
      const [{ setup, notes }] = candidates;
      model = {
        ...model,
        notes,
        setup: {
          ranges: setup.ranges,
          options: [
            ...setup.options,
            ...model.setup.options.filter(([name]) => !setup.options.some(([own]) => own === name)),
          ],
        },
      };
    }
    if (signal.aborted) throw new Cancelled();
    if (isSaved) this.saved = model.setup;
    this.set({ model });
    return model;
  }

  private async read(signal: AbortSignal, given?: Setup): Promise<Inputs> {
    const setup = given ?? (await this.current(signal)).setup;
    const areas = areasOf(setup);
    const blocks = await readBlocks(areas, { signal });
    return inputsOf(setup, (area) => blocks[areas.indexOf(area)], await readCulture());
  }

  private async understand(signal: AbortSignal, known?: Inputs): Promise<boolean> {
    const understanding = await inWorker("understand", [known ?? (await this.read(signal))], signal).catch(
      (error: Error) => {
        if (error instanceof Cancelled) throw error;
        return error.message;
      },
    );
    this.set({ understanding });
    return typeof understanding !== "string";
  }

  private async compute(signal: AbortSignal): Promise<void> {
    const inputs = await this.read(signal);
    this.set({ isStale: true });
    await this.understand(signal, inputs);
    this.set({ answer: { overview: await inWorker("overview", [inputs], signal), inputs }, isStale: false });
  }

  /** A workbook that cannot be changed can still be analysed, so a failure here only costs the memory of the choice. */
  private async save(): Promise<void> {
    const model = this.state.model!;
    if (model.setup === this.saved) return;
    const copied = model.isSolver && isCopy(model);
    const setup = copied
      ? { ranges: [], options: model.setup.options.filter(([name]) => name !== "modes") }
      : model.setup;
    await saveSetup({ setup, solverSheet: copied ? model.sheet : undefined }).then(
      () => (this.saved = model.setup),
      () => undefined,
    );
  }

  private async writeSheet(signal: AbortSignal, isLive: boolean, only?: FunctionName, given?: Setup): Promise<void> {
    const inputs = only ? await this.read(signal, given) : this.state.answer!.inputs;
    const { setup, notes } = given ? { setup: given, notes: [] } : this.state.model!;
    const page = await inWorker("page", [inputs, { setup, notes, isLive, only }], signal);
    const name = await writePage(page, (share) => this.set({ work: { label: "Writing…", share } }), signal);
    const caveat =
      isLive && !page.formulas.length
        ? " It holds values, as this model is not in plain ranges that a formula could follow."
        : "";
    this.set({ notice: { intent: "success", text: `Written to the new sheet ${name}.${caveat}` } });
  }

  /** Any edit may reach the model through formulas, so only edits of our own reports are passed over. */
  private onEdit(sheet: string): void {
    const { model } = this.state;
    if (!model || sheet.startsWith(REPORT_SHEET) || (!this.state.answer && this.running)) return;
    this.set({ isStale: true });
    clearTimeout(this.editTimer);
    if (areasOf(model.setup).reduce((cells, area) => cells + cellCount(area), 0) > LIVE_CELLS) return;
    this.editTimer = setTimeout(() => {
      if (this.running) this.onEdit(sheet);
      else if (this.state.answer) void this.analyse();
      else if (model.setup === this.saved) void this.choose(this.state.model!);
      else void this.findAgain();
    }, EDIT_PAUSE_MILLISECONDS);
  }
}
