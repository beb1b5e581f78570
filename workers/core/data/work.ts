export interface Progress {
  /** What is being done, for the user: "Round 3", "Reading sales.csv". */
  label?: string;
  done: number;
  /** Absent when the amount of work is not known. */
  total?: number;
}

/** Long work, written as a generator that yields every few milliseconds, so that it can be watched and cancelled. */
export type Work<Result> = Generator<Progress, Result, void>;

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Does the work in one go. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}

/** Does work that is part of larger work, whose progress is the one to show. */
export function* reportedAs<Result>(progress: Progress, work: Work<Result>): Work<Result> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    yield progress;
  }
}

const SLICE_MS = 40;

// Browsers delay nested timers by 4 ms, and a message is not delayed. Node can starve its timers with messages.
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Does the work in slices, letting other tasks in between. Rejects with the signal's reason once it is aborted. */
export async function finishInSlices<Result>(work: Work<Result>, { signal, onProgress }: Watch = {}): Promise<Result> {
  signal?.throwIfAborted();
  if (!signal && !onProgress) return finish(work);
  let pauseAt = performance.now() + SLICE_MS;
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() < pauseAt) continue;
    onProgress?.(next.value);
    await nextTask();
    signal?.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  }
}
