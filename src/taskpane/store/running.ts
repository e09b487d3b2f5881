import { addressOf } from "../../cells/cells";
import type { InputPick } from "../../find/corrections";
import { areasOf, type Setup } from "../../read/setup";
import type { Question } from "../../report/answer";
import type { Understanding } from "../../report/understanding";
import type { FunctionName } from "../../tables/functions";
import { inWorker } from "../../worker/client";
import type { Jobs, Subject } from "../../worker/jobs";
import { host } from "../host";
import { readBacking } from "./backing";
import type { Finding } from "./finding";
import type { ModelMemory } from "./memory";
import type { Results, Session } from "./session";
import { startWatchingApart, type WatchingApart } from "./watching-apart";
import { listsThatGoOn, readSubject } from "./workbook";

/** After the total, the rest comes in the order in which it is read, with the slowest picture last. */
const STEPS: [Question, isBrief: boolean, label: string][] = [
  ["plan", false, "Drawing the plan…"],
  ["rules", true, "Pricing the rules…"],
  ["safety", true, "Finding what the plan can lose…"],
  ["scenarios", false, "Comparing the scenarios…"],
  ["watch", false, "Finding what to watch…"],
  ["capacity", false, "Pricing capacity…"],
  ["safety", false, "Drawing the losses…"],
  ["rules", false, "Trying other limits…"],
];

/** Reads the chosen model and has the worker answer for it. Methods that take a signal are steps of queued work. */
export class Running {
  constructor(
    private readonly session: Session,
    private readonly memory: ModelMemory,
    private readonly finding: Finding,
  ) {}

  analyse(): Promise<void> {
    return this.session.work("Analysing…", (signal) => this.compute(signal));
  }

  /** The start of one function's table. `setup` replaces the model for functions with other arguments. */
  async preview(name: FunctionName, setup?: Setup): Promise<ReturnType<Jobs["preview"]> | undefined> {
    let preview;
    await this.session.work("Calculating…", async (signal) => {
      preview = await inWorker("preview", [name, await this.read(signal, setup)], signal, this.session.onProgress);
    });
    return preview;
  }

  async read(signal: AbortSignal, given?: Setup): Promise<Subject> {
    const { session } = this;
    if (given) return readSubject(given, signal);
    await this.finding.refresh(signal);
    const { model, understanding } = session.state;
    if (!model) throw new Error("The model is no longer there. Put it back, or choose Find the model again.");
    if (model.fault) {
      session.set({ understanding: model.fault });
      throw new Error(model.fault);
    }
    const rateCell = typeof understanding === "object" ? understanding.rateCell : undefined;
    return {
      ...(await readSubject(model.setup, signal)),
      shownRate: await host.readShown(model.derived?.moneyCell ?? rateCell),
    };
  }

  /** With the workbook behind the model, where its inputs need it. */
  async backed(subject: Subject, signal: AbortSignal, wanted?: InputPick[]): Promise<Subject> {
    const { model, corrections } = this.session.state;
    return { ...subject, backing: await readBacking(model!.setup, wanted ?? corrections?.inputs, signal) };
  }

  /** How the model reads as it was last found, or why it does not. */
  async understand(signal: AbortSignal, known?: Subject): Promise<Understanding | string | undefined> {
    const { model } = this.session.state;
    const subject = model && !model.fault ? (known ?? (await readSubject(model.setup, signal))) : undefined;
    const understanding = subject
      ? await inWorker("understand", [subject], signal).catch((error: Error) => {
          if (signal.aborted) throw error;
          return error.message;
        })
      : model?.fault;
    this.session.set({ understanding });
    return understanding;
  }

  /** Shows the total and the plan as soon as they are known, and then fills in the other answers. */
  async compute(signal: AbortSignal): Promise<void> {
    const { session } = this;
    const { edits } = session.state;
    const subject = await this.backed(await this.read(signal), signal);
    session.set({ isStale: true });
    const understanding = await this.understand(signal, subject);
    if (typeof understanding !== "object") throw new Error(understanding);
    subject.shownRate = await host.readShown(session.state.model!.derived?.moneyCell ?? understanding.rateCell);
    const apart = startWatchingApart(subject, understanding, signal);
    const plan = await inWorker("answer", [subject, "plan", true], signal, session.onProgress);
    signal.throwIfAborted();
    const results: Results = {
      subject,
      understanding,
      answers: { plan },
      remarks: [],
      frontier: [],
      isComplete: false,
    };
    session.set({ results, isStale: session.state.edits !== edits });
    if (!this.memory.isHeld && session.state.candidates.length > 1) await this.memory.keep(session.state.corrections!);
    await this.fillIn(results, signal, apart);
  }

  private async fillIn(first: Results, signal: AbortSignal, apart?: WatchingApart): Promise<void> {
    const { session } = this;
    const { subject, understanding } = first;
    let results = first;
    const add = (more: Partial<Results>): void => {
      signal.throwIfAborted();
      session.set({ results: (results = { ...results, ...more }) });
    };
    const isAsked: Partial<Record<Question, boolean>> = {
      rules: understanding.hasRules,
      scenarios: understanding.hasScenarios,
    };
    for (const steps = STEPS.filter(([question]) => isAsked[question] ?? true); steps.length;) {
      const isPutOff = steps[0][0] === "watch" && apart?.isBusy && steps.length > 1;
      const [[question, isBrief, label]] = steps.splice(isPutOff ? 1 : 0, 1);
      session.set({ work: { label } });
      if (question === "watch") await apart?.handOver(session.onProgress);
      const answer = await inWorker("answer", [subject, question, isBrief], signal, session.onProgress);
      add({ answers: { ...results.answers, [question]: answer } });
      if (question === "scenarios") add({ scenarios: await inWorker("scenarios", [subject], signal) });
      if (question === "plan") add({ remarks: await this.remarks(first, signal) });
      if (question === "safety" && isBrief)
        add({ inputs: subject.backing ? await inWorker("inputs", [subject], signal, session.onProgress) : [] });
    }
    const frontier =
      understanding.objectives.length > 1 ? await inWorker("frontier", [subject], signal, session.onProgress) : [];
    add({ frontier, isComplete: true });
  }

  private async remarks({ subject }: Results, signal: AbortSignal): Promise<string[]> {
    const remarks = await inWorker("remarks", [subject], signal, this.session.onProgress);
    const { model } = this.session.state;
    for (const area of model!.tables || model!.isSolver ? [] : await listsThatGoOn(areasOf(model!.setup)))
      remarks.push(
        `The row right under ${addressOf(area)} is not in that range. To include it, select the range again.`,
      );
    for (const sheet of subject.backing?.skipped ?? [])
      remarks.push(`The sheet ${sheet} is too large to read from here, so no input is followed through it.`);
    return remarks;
  }
}
