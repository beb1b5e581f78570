import { readNote, removeNote, writeNote } from '../ui/local-notes.ts';

// A worker that runs out of memory takes the whole tab with it. A long run leaves this mark until it ends,
// so that the project is not run again as soon as it is opened.

const LONG_RUN_MILLISECONDS = 1000;

const keyOf = (projectId: string): string => `running.${projectId}`;

export function hasCrashMark(projectId: string): boolean {
  return readNote(keyOf(projectId)) !== undefined;
}

/** Returns a function that clears the mark. */
export function setCrashMark(projectId: string): () => void {
  const timer = setTimeout(() => writeNote(keyOf(projectId), ''), LONG_RUN_MILLISECONDS);
  const clear = (): void => {
    clearTimeout(timer);
    removeNote(keyOf(projectId));
    removeEventListener('pagehide', clear);
  };
  addEventListener('pagehide', clear);
  return clear;
}
