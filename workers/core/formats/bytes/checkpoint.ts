import { nextTask, type Progress, type Watch } from '../../data/work.ts';

const SLICE_MS = 40;

/**
 * For async loops. Call the result often: every `SLICE_MS` it reports progress, yields to the event loop and checks for
 * cancellation.
 */
export function progressCheckpoint({ signal, onProgress }: Watch): (progress: Progress) => Promise<void> {
  let pauseAt = performance.now() + SLICE_MS;
  return async (progress) => {
    if (!(signal || onProgress) || performance.now() < pauseAt) return;
    onProgress?.(progress);
    await nextTask();
    signal?.throwIfAborted();
    pauseAt = performance.now() + SLICE_MS;
  };
}
