import type { Kind } from '../../core/data/dataset.ts';
import { dataError, type Problem } from '../../core/data/problem.ts';
import type { Progress } from '../../core/data/work.ts';
import { emptyFindings, type Findings, type InputFile, type Reading } from '../../core/formats/format.ts';
import { readFiles } from '../../core/formats/read-input.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { removeInput, setInput } from '../inputs.ts';
import type { Handle } from '../protocol.ts';
import type { SourceOverview } from './source-overview.ts';
import type { Replacement } from './source-replacement.ts';

const LIMITS = { maxBytes: 250_000_000, maxTableBytes: 1_000_000_000 };

export interface SourceRequest {
  fileName?: string;
  options?: ReadingOptions;
}

export interface SourceSummary extends Findings {
  handle: Handle;
  kind: Kind;
  warnings: Problem[];
}

interface Source {
  loading: AbortController;
  findings: Findings;
  reading?: Reading;
}

const byName = new Map<string, Source>();

/** A file's content, or a list of files with their names. */
type SourceData = Blob | Uint8Array | File[];

function inputFile(file: Blob | Uint8Array, name?: string): InputFile {
  return { name, bytes: async () => (file instanceof Uint8Array ? file : new Uint8Array(await file.arrayBuffer())) };
}

function inputFiles(data: SourceData, fileName?: string): InputFile | InputFile[] {
  const files = Array.isArray(data) ? data.map((file) => inputFile(file, file.name)) : [inputFile(data, fileName)];
  const size = [data].flat().reduce((sum, file) => sum + (file instanceof Blob ? file.size : 0), 0);
  if (size <= LIMITS.maxTableBytes) return files.length === 1 ? files[0] : files;
  const [subject, input] = files.length === 1 ? ['This file is', files[0].name] : ['Together, these files are'];
  const remedy = 'Build the mapping on a part of it, then run the exported mapping on the command line.';
  const limit = `${LIMITS.maxTableBytes / 1e6} MB for CSV and Parquet, and ${LIMITS.maxBytes / 1e6} MB for other formats`;
  throw dataError(`${subject} over the studio's limit of ${limit}. ${remedy}`, { input });
}

function remove(name: string): void {
  byName.get(name)?.loading.abort();
  byName.delete(name);
  removeInput(name);
}

export const sources = {
  /** Reads files as the input of this name. A newer load of the name aborts this one, and a failure leaves no input. */
  async load(
    name: string,
    data: SourceData,
    { fileName, options }: SourceRequest = {},
    onProgress?: (progress: Progress) => void,
  ): Promise<SourceSummary> {
    remove(name);
    const source: Source = { loading: new AbortController(), findings: emptyFindings() };
    byName.set(name, source);
    const { signal } = source.loading;
    const { findings } = source;
    const reading = await readFiles(inputFiles(data, fileName), { options, findings, ...LIMITS, signal, onProgress });
    signal.throwIfAborted();
    source.reading = reading;
    const { dataset, ...rest } = reading;
    return { ...rest, kind: dataset.kind, handle: setInput(name, dataset) };
  },

  remove,

  /** What the source's details show. */
  async overview(name: string): Promise<SourceOverview | undefined> {
    const source = byName.get(name);
    return source && (await import('./source-overview.ts')).overviewOf(source.findings, source.reading?.dataset);
  },

  /** The options with which another file can replace this input, and the columns in use that it lacks. */
  async replacement(
    name: string,
    spec: string,
    data: SourceData,
    { fileName, options = {} }: SourceRequest,
  ): Promise<Replacement> {
    const { contractOf, replacementOf, sheetsToOffer } = await import('./source-replacement.ts');
    const former = byName.get(name)?.reading;
    const contract = contractOf(spec, name, former) ?? options;
    const files = inputFiles(data, fileName);
    const findings = emptyFindings();
    // Ignore a read error here: `load` will report it.
    const request = { options, findings, ...LIMITS };
    const reading = await readFiles(files, request).catch(() => undefined);
    const sheets = former && (await sheetsToOffer([files].flat()[0], request, former));
    return { ...replacementOf(options, contract, findings, reading?.dataset), sheets };
  },

  /** The groups of files that could be one input, by their places in the list. */
  async likeFiles(files: File[]): Promise<number[][]> {
    return (await import('./source-likeness.ts')).likeFiles(files, LIMITS.maxBytes);
  },

  /** Those of a workbook's sheets that could be one input. */
  async likeSheets(file: File, sheets: string[]): Promise<string[]> {
    // Work that is watched lets other calls in between.
    const request = { fileName: file.name, ...LIMITS, onProgress: () => {} };
    return (await import('./source-likeness.ts')).likeSheets(await inputFile(file).bytes(), sheets, request);
  },

  /** What the last load found, even if it then failed. */
  findings: (name: string): Findings | undefined => byName.get(name)?.findings,
};
