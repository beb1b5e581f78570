import { nextTask, type Progress, type Watch } from '../../data/work.ts';

const SLICE_MS = 40;

/** For work that awaits its data: call the result often, and now and then it reports and lets other tasks in. */
export function pacer({ signal, onProgress }: Watch): (progress: Progress) => Promise<void> {
  let pauseAt = performance.now() + SLICE_MS;
  return async (progress) => {
    if (!(signal || onProgress) || performance.now() < pauseAt) return;
    onProgress?.(progress);
    await nextTask();
    signal?.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  };
}
