import { newId, type DataFile } from '../canvas/graph/index.ts';

/** The open project's data, by file id. It keeps files that have left the graph, since undo may ask for them. */
export const dataFiles = new Map<string, Blob>();

export async function holdFile(file: File): Promise<DataFile> {
  // A File only points at the disk, and can no longer be read once a spreadsheet program saves over it.
  const blob = await new Response(file.stream()).blob();
  const id = newId();
  dataFiles.set(id, blob);
  return { id, name: file.name, size: blob.size };
}
