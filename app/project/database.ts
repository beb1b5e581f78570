import { Dexie, type Table } from 'dexie';
import {
  isSameStamp,
  namesFile,
  randomId,
  type ProjectChange,
  type DataFiles,
  type ProjectWithData,
  type StoredProject,
} from './stored-project.ts';

interface StoredFile {
  projectId: string;
  id: string;
  blob: Blob;
}

// Writes must reach the disk: by default Chromium reports them done before that, and a power cut would lose them.
const database = new Dexie('espalier', { cache: 'disabled', chromeTransactionDurability: 'strict' }) as Dexie & {
  projects: Table<StoredProject, string>;
  files: Table<StoredFile, [string, string]>;
};
database.version(1).stores({ projects: 'id', files: '[projectId+id], projectId' });

const filesOf = (projectId: string) => database.files.where({ projectId });

const storedBlobs = new WeakSet<Blob>();

export const isStored = (blob: Blob): boolean => storedBlobs.has(blob);

/** After a failed open Dexie rejects every call, so the next call opens the database again. */
async function transaction<T>(mode: 'r' | 'rw', work: () => Promise<T>): Promise<T> {
  if (!database.isOpen()) await database.open();
  return database.transaction(mode, database.projects, database.files, work);
}

export async function listProjects(): Promise<StoredProject[]> {
  const projects = await transaction('r', () => database.projects.toArray());
  return projects.filter(({ deletedAt }) => deletedAt === undefined);
}

export function readProject(id: string): Promise<ProjectWithData | undefined> {
  return transaction('r', async () => {
    const project = await database.projects.get(id);
    const files = await filesOf(id).toArray();
    for (const { blob } of files) storedBlobs.add(blob);
    return project && { project, files: new Map(files.map((file) => [file.id, file.blob])) };
  });
}

/** Writes nothing, and returns false, if someone else has saved the project since the change's base. */
export function writeChange({ project, base }: ProjectChange): Promise<boolean> {
  return transaction('rw', async () => {
    const stored = await database.projects.get(project.id);
    const isOwn = stored?.writer === project.writer;
    if (stored && !isOwn && !isSameStamp(stored, base)) return false;
    if (!isOwn || stored.revision < project.revision) await database.projects.put(project);
    return true;
  });
}

/** Stores the files that the project does not have yet. A stored file never changes. */
export async function writeFiles(projectId: string, files: DataFiles): Promise<void> {
  await transaction('rw', async () => {
    const stored = new Set((await filesOf(projectId).primaryKeys()).map(([, id]) => id));
    const fresh = [...files].filter(([id]) => !stored.has(id));
    await database.files.bulkAdd(fresh.map(([id, blob]) => ({ projectId, id, blob })));
  });
  for (const blob of files.values()) storedBlobs.add(blob);
}

/** Drops the files that the stored graph no longer names. */
export function dropUnusedFiles(projectId: string): Promise<void> {
  return transaction('rw', async () => {
    const project = await database.projects.get(projectId);
    if (!project) return;
    const keys = await filesOf(projectId).primaryKeys();
    await database.files.bulkDelete(keys.filter(([, id]) => !namesFile(project, id)));
  });
}

export function renameStored(id: string, name: string): Promise<unknown> {
  return transaction('rw', () => database.projects.update(id, { name, writer: randomId() }));
}

/** A deleted project is only hidden at first, so that undo needs no room and cannot fail. */
export function markDeleted(id: string, isDeleted: boolean): Promise<unknown> {
  return transaction('rw', () => database.projects.update(id, { deletedAt: isDeleted ? Date.now() : undefined }));
}

/** Permanently removes the projects that were deleted before this time. */
export function purgeDeleted(before: number): Promise<void> {
  return transaction('rw', async () => {
    const ids = await database.projects.filter(({ deletedAt = Infinity }) => deletedAt < before).primaryKeys();
    await database.files.where('projectId').anyOf(ids).delete();
    await database.projects.bulkDelete(ids);
  });
}
