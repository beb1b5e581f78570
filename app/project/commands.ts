import { download as saveFile, safeFileName } from '../ui/files.ts';
import { toast, toastFailure } from '../ui/Toast.tsx';
import { deleteProject, duplicateProject, findProject } from './library.ts';

// What the menus do to a whole project. Each tells the user how it went.

/** Returns the copy's id. */
export async function duplicate(id: string): Promise<string | undefined> {
  return (await duplicateProject(id).catch(toastFailure('The project was not duplicated.'))) ?? undefined;
}

export async function deleteWithUndo(id: string, name: string): Promise<void> {
  const undo = await deleteProject(id).catch(toastFailure('The project was not deleted.'));
  if (undo) toast(`“${name}” was deleted.`, { action: { label: 'Undo', run: () => void undo() } });
}

async function downloadFile(id: string): Promise<void> {
  const { PROJECT_EXTENSION, writeProjectFile } = await import('./project-file.ts');
  const found = await findProject(id);
  if (!found) throw new Error('It is no longer on this device.');
  saveFile(safeFileName(found.project.name) + PROJECT_EXTENSION, await writeProjectFile(found));
}

/** The project with its data, as one file. */
export function download(id: string): Promise<void> {
  return downloadFile(id).catch(toastFailure('The project was not downloaded.'));
}
