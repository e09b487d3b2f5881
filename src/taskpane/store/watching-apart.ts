import type { ProgressListener } from "../../core/progress";
import type { Understanding } from "../../report/understanding";
import { inSecondWorker, inWorker } from "../../worker/client";
import type { Subject } from "../../worker/jobs";

/** The second worker's search for what to watch. */
export interface WatchingApart {
  isBusy: boolean;
  /** Waits for it, and gives what it found to the first worker. If it failed, that one searches as it would alone. */
  handOver(onProgress: ProgressListener): Promise<void>;
}

export function startWatchingApart(
  subject: Subject,
  { isSlow, isPriced }: Understanding,
  signal: AbortSignal,
): WatchingApart | undefined {
  if (!inSecondWorker || !isSlow || !isPriced) return undefined;
  let listener: ProgressListener | undefined;
  const found = inSecondWorker("watchApart", [subject], signal, (progress) => listener?.(progress))
    .catch(() => undefined)
    .finally(() => (watching.isBusy = false));
  const watching: WatchingApart = {
    isBusy: true,
    async handOver(onProgress) {
      listener = onProgress;
      const watched = await found;
      if (watched) await inWorker("adoptWatched", [subject, watched], signal);
    },
  };
  return watching;
}
