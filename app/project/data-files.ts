import { patternFor } from '../../workers/core/descriptions.ts';
import type { DataFile } from '../graph/index.ts';
import { randomId } from './stored-project.ts';

/** The open project's data, by file id. It keeps files that have left the graph, since undo may ask for them. */
export const dataFiles = new Map<string, Blob>();

/** For CSV and Parquet. The worker knows the format, and holds the others to less. */
const MAX_MEGABYTES = 1000;

/** Copies a file into `files`. Throws a message for the user if it is too large or cannot be read. */
export async function holdFile(file: File, files = dataFiles): Promise<DataFile> {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw new Error(
      `${file.name} is larger than ${MAX_MEGABYTES} MB. Build the steps on a part of it, and run them on the whole file with the command line.`,
    );
  // A File only points at the disk, and can no longer be read once a spreadsheet program saves over it.
  const blob = await new Response(file.stream()).blob().catch((cause) => {
    throw new Error(`${file.name} could not be read. If it is a folder, choose the files inside it.`, { cause });
  });
  const id = randomId();
  files.set(id, blob);
  return { id, name: file.name, size: blob.size };
}

export function holdFiles(chosen: readonly File[], files = dataFiles): Promise<DataFile[]> {
  return Promise.all(chosen.map((file) => holdFile(file, files)));
}

/** The contents under their names. Undefined if there are none, or one is not on this device. */
export function heldFiles(files: readonly DataFile[]): File[] | undefined {
  const isWhole = files.length > 0 && files.every(({ id }) => dataFiles.has(id));
  return isWhole ? files.map(({ id, name }) => new File([dataFiles.get(id) as Blob], name)) : undefined;
}

/** `sales` for `sales-01.csv` and `sales-02.csv`. */
export function sharedStem(fileNames: readonly string[]): string {
  const stems = fileNames.map(stemOf);
  if (stems.length === 1) return stems[0];
  const shared = patternFor(stems)
    .replace(/[\s_.-]*\*[\s_.-]*/, ' ')
    .trim();
  return /\p{L}/u.test(shared) ? shared : 'data';
}

/** `sales` for `sales.csv.gz`. */
export function stemOf(fileName: string): string {
  return fileName.replace(/\.gz$/i, '').replace(/(?<=.)\.[^.]*$/, '') || 'data';
}

/** How a new source reads its file. Left to itself, the engine reads every treebank as plain brackets. */
export function optionsFor(fileName: string): { format?: 'ptb' | 'tueba' } {
  if (/\.(ptb|mrg)(\.gz)?$/i.test(fileName)) return { format: 'ptb' };
  return /\.tueba(\.gz)?$/i.test(fileName) ? { format: 'tueba' } : {};
}

/** The name is typed on the command line, as in `--input sales=FILE`. */
export function asInputName(text: string): string {
  return text.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '_').replace(/^_+|_+$/g, '') || 'data';
}

export const inputNameOf = (fileName: string): string => asInputName(stemOf(fileName));
