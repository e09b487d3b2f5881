import type { ProgressListener } from "../core/progress";
import { Refusal } from "../core/refusal";
import type { Jobs } from "./jobs";
import type { JobMessage, Reply } from "./messages";

/** After this long without work the worker ends, which returns all its memory, WebAssembly's too. */
const IDLE_MILLISECONDS = 60_000;

class Cancelled extends Refusal {
  constructor() {
    super("Cancelled.", "#N/A");
  }
}

interface Task {
  message: JobMessage;
  onProgress?: ProgressListener;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Runs jobs one at a time in a worker. Every job is settled, whatever becomes of the worker. */
class WorkerQueue {
  private worker?: Worker;
  private running?: Task;
  private waiting: Task[] = [];
  private idleTimer?: ReturnType<typeof setTimeout>;

  run(message: JobMessage, signal?: AbortSignal, onProgress?: ProgressListener): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(new Cancelled());
      const task = { message, onProgress, resolve, reject };
      signal?.addEventListener("abort", () => this.cancel(task), { once: true });
      this.waiting.push(task);
      this.startNext();
    });
  }

  /** Without shared memory, ending the worker is the only way to stop a computation. */
  private cancel(task: Task): void {
    this.waiting = this.waiting.filter((other) => other !== task);
    task.reject(new Cancelled());
    if (this.running !== task) return;
    this.retire();
    this.finish();
  }

  private startNext(): void {
    if (this.running) return;
    clearTimeout(this.idleTimer);
    this.running = this.waiting.shift();
    if (!this.running) {
      this.idleTimer = setTimeout(() => this.retire(), IDLE_MILLISECONDS);
      return;
    }
    try {
      (this.worker ??= this.spawn()).postMessage(this.running.message);
    } catch {
      this.lose(this.worker);
    }
  }

  private spawn(): Worker {
    const worker = new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url));
    worker.onerror = worker.onmessageerror = (): void => this.lose(worker);
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (worker !== this.worker) return;
      if ("lock" in data) return void navigator.locks.request(data.lock, () => this.lose(worker));
      if ("progress" in data) return this.running?.onProgress?.(data.progress);
      if ("result" in data) this.running?.resolve(data.result);
      else this.running?.reject(new Refusal(data.message, data.code));
      if ("isSpent" in data && data.isSpent) this.retire();
      this.finish();
    };
    return worker;
  }

  private lose(worker?: Worker): void {
    if (worker !== this.worker) return;
    this.retire();
    this.running?.reject(
      new Refusal(
        "The calculation stopped unexpectedly, perhaps for lack of memory or of a connection. Try again, or use a smaller model.",
        "#N/A",
      ),
    );
    this.finish();
  }

  private retire(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private finish(): void {
    this.running = undefined;
    // Not at once: Excel cancels many formulas together, and each would start a worker only to end it.
    queueMicrotask(() => this.startNext());
  }
}

/** `onProgress` hears from a job that takes long, about five times a second. */
type Runner = <Job extends keyof Jobs>(
  job: Job,
  args: Parameters<Jobs[Job]>,
  signal?: AbortSignal,
  onProgress?: ProgressListener,
) => Promise<ReturnType<Jobs[Job]>>;

function newRunner(): Runner {
  const queue = new WorkerQueue();
  return (job, args, signal, onProgress) => queue.run({ job, args }, signal, onProgress) as Promise<never>;
}

export const inWorker = newRunner();

/** Where there is a core for it. It shares nothing with the first, and reads and solves a model for itself. */
export const inSecondWorker = navigator.hardwareConcurrency > 1 ? newRunner() : undefined;
