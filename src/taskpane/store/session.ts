import type { Candidate } from "../../find/candidate";
import type { Corrections } from "../../find/corrections";
import type { ProgressListener } from "../../core/progress";
import type { Question } from "../../report/answer";
import type { FrontierPoint } from "../../report/explorations";
import type { InputChoice } from "../../report/inputs/views";
import type { ScenarioChoices } from "../../report/scenarios/saved";
import type { Understanding } from "../../report/understanding";
import type { Jobs, Subject } from "../../worker/jobs";

type Answer = ReturnType<Jobs["answer"]>;

/** The answers so far for one reading of the model. The plan's comes first, and the others fill in. */
export interface Results {
  subject: Subject;
  understanding: Understanding;
  answers: { plan: Answer } & Partial<Record<Question, Answer>>;
  remarks: string[];
  /** The sheet's inputs, or why they are not known. */
  inputs?: InputChoice[] | string;
  scenarios?: ScenarioChoices;
  frontier: FrontierPoint[];
  isComplete: boolean;
}

export interface Notice {
  intent: "error" | "warning" | "success" | "info";
  text: string;
  action?: { label: string; run(): void };
  /** It outlasts other work, such as the analysis that follows an edit. */
  isQuestion?: boolean;
}

export interface State {
  isReady: boolean;
  candidates: Candidate[];
  /** Why something that looked like a model is not offered. */
  faults: string[];
  model?: Candidate;
  /** What the user has said of that model, and whether a co-author saved it. */
  corrections?: Corrections;
  isCoAuthors?: boolean;
  /** How the model reads, or why it does not. */
  understanding?: Understanding | string;
  results?: Results;

  isStale: boolean;
  /** How many edits of the workbook have been seen. */
  edits: number;
  work?: { label: string; share?: number };
  notice?: Notice;
  /** Where the plan was last written on the user's own sheets. */
  written?: { text: string; undo(): void };
}

export type Task = (signal: AbortSignal) => Promise<unknown>;

/** Settles as `task` does, or at once when cancelled: a request that Excel never answers cannot be stopped. */
function untilCancelled(task: Task, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", reject, { once: true });
    task(signal)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", reject));
  });
}

/** What the pane shows, and the queue of work that changes it: one piece at a time, in the order asked for. */
export class Session {
  state: State = { isReady: false, candidates: [], faults: [], isStale: false, edits: 0 };
  private readonly listeners = new Set<() => void>();
  private cancellation = new AbortController();
  private lastWork: Promise<void> = Promise.resolve();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly onProgress: ProgressListener = ({ task, share }) => this.set({ work: { label: `${task}…`, share } });

  /** Aborts when the user next cancels. */
  get signal(): AbortSignal {
    return this.cancellation.signal;
  }

  /** Resolves once the work that has been asked for so far is done. */
  get idle(): Promise<void> {
    return this.lastWork;
  }

  set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.listeners.forEach((listener) => listener());
  }

  tell(intent: Notice["intent"], text: string, retry?: () => void): void {
    this.set({ notice: { intent, text, action: retry && { label: "Try again", run: retry } } });
  }

  /** Nothing happens unless the user presses `label`. */
  ask(text: string, label: string, run: () => void): void {
    const agree = (): void => {
      this.set({ notice: undefined });
      run();
    };
    this.set({ notice: { intent: "warning", text, action: { label, run: agree }, isQuestion: true } });
  }

  /** Queues a task. Its failure becomes a notice that offers another try. */
  work(label: string, task: Task): Promise<void> {
    const { signal } = this;
    return (this.lastWork = this.lastWork.then(async () => {
      if (signal.aborted) return;
      this.set({ work: { label }, notice: this.state.notice?.isQuestion ? this.state.notice : undefined });
      await untilCancelled(task, signal).catch((error: Error) =>
        signal.aborted
          ? this.tell("info", "Cancelled.")
          : this.tell("error", error.message, () => void this.work(label, task)),
      );
      this.set({ work: undefined });
    }));
  }

  /** Cancels the running work and all that waits behind it. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
  }
}
