import { engine, hasWorker } from './client.ts';

/** Pings the worker once a second, and reports for how many seconds it has not answered. */
export function watchWorker(onSilence: (seconds: number) => void): () => void {
  // Ticks are counted rather than time, or a laptop that has slept would look like a worker that is stuck.
  let silence: number | undefined;
  const answered = (): void => (silence = undefined);
  const timer = setInterval(() => {
    if (!hasWorker()) return;
    if (silence !== undefined) return onSilence(++silence);
    silence = 0;
    engine().ping().then(answered, answered);
  }, 1000);
  return () => clearInterval(timer);
}
