import type { Kind } from '../data/dataset.ts';
import { EspalierError, specError } from '../data/problem.ts';
import type { Watch } from '../data/work.ts';
import type { InputFile, Output, Reading, WriteOptions } from '../formats/format.ts';
import { readFiles } from '../formats/read-input.ts';
import { formatsFor, writeData } from '../formats/write.ts';
import { readingOptionsSchema, type ReadingOptions } from '../spec/reading-options.ts';
import { schemaProblems } from '../steps/definition/schema-problems.ts';
import { datasetOf, jsonForm, outcomeOf, type Data, type Outcome } from './datasets.ts';

/** The content of a file. */
export type FileContent = Uint8Array | ArrayBuffer | Blob;

export interface ReadOptions extends ReadingOptions, Watch {
  /** For messages, and its extension for detection. */
  fileName?: string;
}

export interface ReadOutcome<Result = Data> extends Outcome<Result> {
  kind: Kind;
  /** The options in force, whether given or detected. */
  detected: ReadingOptions;
}

export function isFileContent(data: unknown): data is FileContent {
  return data instanceof Uint8Array || data instanceof ArrayBuffer || data instanceof Blob;
}

export function isFileList(data: unknown): data is FileContent[] {
  return Array.isArray(data) && data.length > 0 && data.every(isFileContent);
}

function inputFile(file: FileContent, name = (file as Partial<File>).name): InputFile {
  const bytes = async (): Promise<Uint8Array> =>
    file instanceof Uint8Array ? file : new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
  return { name, bytes };
}

export async function readContent(
  file: FileContent | string | readonly FileContent[],
  { fileName, signal, onProgress, ...options }: ReadOptions,
): Promise<Reading> {
  const problems = schemaProblems(readingOptionsSchema, options, []);
  if (problems.length) throw new EspalierError('spec', problems);
  const watch = { signal, onProgress };
  if (typeof file === 'string') {
    const text = inputFile(new TextEncoder().encode(file), fileName);
    return readFiles(text, { ...watch, options: { ...options, encoding: 'utf-8' } });
  }
  if (!Array.isArray(file)) return readFiles(inputFile(file as FileContent, fileName), { ...watch, options });
  if (!file.every(isFileContent)) throw specError('Each file of a list must be a File, a Blob or bytes.');
  const files = file.map((one, i) => inputFile(one, (one as Partial<File>).name ?? `${fileName ?? 'file'} ${i + 1}`));
  return readFiles(files, { ...watch, options });
}

/** Reads the bytes or the text of a file in any format, or a list of files as one. What the options leave open is detected. */
export async function read<Result = Data>(
  file: FileContent | string | readonly FileContent[],
  options: ReadOptions = {},
): Promise<ReadOutcome<Result>> {
  const { dataset, detected, warnings } = await readContent(file, options);
  return { ...outcomeOf(jsonForm(dataset) as Result, warnings), kind: dataset.kind, detected };
}

/** Gives the data in a format such as `csv`, `xlsx` or `sqlite`: as text, as bytes, or as the files of a folder. */
export async function write(data: unknown, format = 'json', options: WriteOptions = {}): Promise<Outcome<Output>> {
  const kinds = (['value', 'tables', 'forest'] as const).filter((kind) =>
    formatsFor(kind).some((choice) => choice.format === format),
  );
  const { output, warnings } = await writeData(
    datasetOf(data, kinds.length === 1 ? kinds[0] : undefined),
    format,
    options,
  );
  return outcomeOf(output, warnings);
}
