import { isHiddenFile } from '../../workers/core/descriptions.ts';

/** As on the command line, hidden files and inner folders are left out. */
export async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const entries: FileSystemEntry[] = [];
  for (let batch; (batch = await next()).length;) entries.push(...batch);
  const files = entries.filter(({ isFile, name }) => isFile && !isHiddenFile(name)) as FileSystemFileEntry[];
  if (!files.length) throw new Error(`The folder ${folder.name} has no files.`);
  return Promise.all(files.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))));
}
