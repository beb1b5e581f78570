import { useEffect, useMemo, useState } from 'react';
import { announceChange, onStoredChange } from './changes.ts';
import { listProjects, markDeleted, purgeDeleted, readProject, renameStored } from './database.ts';
import { replayJournal } from './journal.ts';
import { discardUnsaved, save, saveAll, UNDO_DELETE_MILLISECONDS, unsavedOf, useSaving } from './saving.ts';
import {
  newProject,
  type DataFiles,
  type ProjectContent,
  type ProjectWithData,
  type StoredProject,
} from './stored-project.ts';

// All the projects on this device: the stored ones, and those that there was no way to store.

const ignore = (): void => {};

/** Finishes the work of earlier visits. A storage failure here is reported at the next save. */
const tidied = replayJournal()
  .then(() => purgeDeleted(Date.now() - UNDO_DELETE_MILLISECONDS))
  .catch(ignore);

export async function findProject(id: string): Promise<ProjectWithData | undefined> {
  await tidied;
  await replayJournal().catch(ignore);
  const unavailable = (cause: unknown): never => {
    throw new Error('This browser’s storage is not available. Allow this site to store data, and reload.', { cause });
  };
  return unsavedOf(id) ?? readProject(id).catch(unavailable);
}

/** Returns the new project's id. */
export function createProject(content: ProjectContent, files: DataFiles): string {
  const project = newProject(content);
  void save({ project, files });
  return project.id;
}

/** Returns the copy's id. */
export async function duplicateProject(id: string): Promise<string | undefined> {
  const found = await findProject(id);
  if (!found) return undefined;
  const project = {
    ...newProject(found.project),
    version: found.project.version,
    name: `${found.project.name} (copy)`,
  };
  void save({ project, files: found.files });
  return project.id;
}

export async function renameSavedProject(id: string, name: string): Promise<void> {
  const unsaved = unsavedOf(id);
  if (unsaved)
    return save({ ...unsaved, project: { ...unsaved.project, name, revision: unsaved.project.revision + 1 } });
  await renameStored(id, name);
  announceChange(id);
}

/** Returns a function that undoes the deletion. */
export async function deleteProject(id: string): Promise<() => Promise<void>> {
  await saveAll();
  const unsaved = unsavedOf(id);
  discardUnsaved(id);
  await markDeleted(id, true).catch((error) => {
    if (!unsaved) throw error;
  });
  announceChange(id);
  // Kept in memory, since the project may be purged while the offer to undo is still open.
  const kept = unsaved ?? (await readProject(id));
  const purge = setTimeout(
    () => purgeDeleted(Date.now() - UNDO_DELETE_MILLISECONDS).catch(ignore),
    UNDO_DELETE_MILLISECONDS + 1000,
  );
  return async () => {
    clearTimeout(purge);
    await markDeleted(id, false).catch(ignore);
    if (kept) await save({ ...kept, project: { ...kept.project, deletedAt: undefined } });
  };
}

/** The projects, most recently changed first. Undefined until they have been read. */
export function useProjects(): StoredProject[] | undefined {
  const [stored, setStored] = useState<StoredProject[]>();
  const unsaved = useSaving((state) => state.unsaved);
  useEffect(() => {
    const read = (): void => void tidied.then(listProjects).then(setStored, () => setStored([]));
    read();
    return onStoredChange(read);
  }, []);
  return useMemo(() => {
    const waiting = [...unsaved.values()].map(({ project }) => project);
    return (
      stored && [...waiting, ...stored.filter(({ id }) => !unsaved.has(id))].sort((a, b) => b.changedAt - a.changedAt)
    );
  }, [stored, unsaved]);
}
