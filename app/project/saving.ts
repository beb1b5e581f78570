import { create } from 'zustand';
import { announceChange } from './changes.ts';
import { isStored, purgeDeleted, writeChange, writeFiles } from './database.ts';
import { conflictCopy, forgetChange, journalChange } from './journal.ts';
import type { ProjectChange, DataFiles, StoredProject } from './stored-project.ts';

export interface Unsaved extends ProjectChange {
  files: DataFiles;
  /** Called when the change conflicted with another tab's, and was saved in a copy. */
  onCopied?: (copy: StoredProject) => void;
}

export type StorageTrouble = 'full' | 'unavailable';

interface SavingState {
  /** By project id. What cannot be stored stays here, and can still be opened and downloaded. */
  unsaved: ReadonlyMap<string, Unsaved>;
  trouble?: StorageTrouble;
}

export const useSaving = create<SavingState>(() => ({ unsaved: new Map() }));

const RETRY_MILLISECONDS = 10_000;

/** How long a deleted project can be restored. */
export const UNDO_DELETE_MILLISECONDS = 30_000;

let writing: Promise<void> | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;
let hasAskedToPersist = false;

export const unsavedOf = (id: string): Unsaved | undefined => useSaving.getState().unsaved.get(id);

function setUnsaved(id: string, entry: Unsaved | undefined): void {
  const unsaved = new Map(useSaving.getState().unsaved);
  if (entry) unsaved.set(id, entry);
  else unsaved.delete(id);
  useSaving.setState({ unsaved, ...(!unsaved.size && { trouble: undefined }) });
}

/** Stores a change as soon as it can. Settles when that is done or has failed for now, and never rejects. */
export function save(entry: Unsaved): Promise<void> {
  journalChange({ project: entry.project, base: entry.base });
  setUnsaved(entry.project.id, entry);
  return saveAll();
}

export function discardUnsaved(id: string): void {
  const entry = unsavedOf(id);
  if (entry) forgetChange(entry);
  setUnsaved(id, undefined);
}

export function saveAll(): Promise<void> {
  clearTimeout(retry);
  // It starts a moment later, so that changes made together are written once.
  return (writing ??= Promise.resolve().then(writeAll));
}

async function writeAll(): Promise<void> {
  const failed = new Set<Unsaved>();
  const next = (): Unsaved | undefined => [...useSaving.getState().unsaved.values()].find((one) => !failed.has(one));
  for (let entry = next(); entry; entry = next()) {
    try {
      await writeMakingRoom(entry);
    } catch (error) {
      failed.add(entry);
      useSaving.setState({ trouble: isQuotaError(error) ? 'full' : 'unavailable' });
    }
  }
  writing = undefined;
  if (failed.size) retry = setTimeout(saveAll, RETRY_MILLISECONDS);
}

async function writeMakingRoom(entry: Unsaved): Promise<void> {
  try {
    await write(entry);
  } catch (error) {
    if (!isQuotaError(error)) throw error;
    await purgeDeleted(Date.now() - UNDO_DELETE_MILLISECONDS);
    await write(entry);
  }
}

async function write(entry: Unsaved): Promise<void> {
  const { id } = entry.project;
  if (!(await writeChange(entry))) return divertToCopy(id);
  // Files are written separately, so that the steps are saved even when there is no room for the data.
  await writeFiles(id, entry.files);
  if (unsavedOf(id) === entry) discardUnsaved(id);
  announceChange(id);
  askToPersist();
}

function divertToCopy(id: string): void {
  const latest = unsavedOf(id);
  if (!latest) return;
  const copy = conflictCopy(latest.project);
  discardUnsaved(id);
  void save({ project: copy, files: latest.files });
  latest.onCopied?.(copy);
}

function isQuotaError(error: unknown): boolean {
  const { name, inner, failures = [] } = (error ?? {}) as { name?: string; inner?: unknown; failures?: unknown[] };
  return name === 'QuotaExceededError' || [inner, ...failures].some((cause) => cause && isQuotaError(cause));
}

/** Otherwise the browser may clear the database when the disk runs low. */
function askToPersist(): void {
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => false);
  hasAskedToPersist = true;
}

export function guardUnsavedWork(): void {
  // Leaving a text box commits what was typed in it.
  const commitTyping = (): void => (document.activeElement as HTMLElement | null)?.blur?.();
  addEventListener('pagehide', commitTyping);
  addEventListener('hashchange', commitTyping);
  addEventListener('beforeunload', (event) => {
    commitTyping();
    const { unsaved, trouble } = useSaving.getState();
    const lacksData = [...unsaved.values()].some(({ files }) => [...files.values()].some((blob) => !isStored(blob)));
    if (trouble || lacksData) event.preventDefault();
  });
}
