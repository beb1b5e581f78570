import type { Kind } from '../../core/data/dataset.ts';
import { dataError, type Problem } from '../../core/data/problem.ts';
import type { Progress } from '../../core/data/work.ts';
import { emptyFindings, type Findings, type Reading } from '../../core/formats/format.ts';
import { readData } from '../../core/formats/read.ts';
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

async function bytesOf(file: Blob | Uint8Array, fileName?: string): Promise<Uint8Array> {
  if (file instanceof Uint8Array) return file;
  if (file.size <= LIMITS.maxTableBytes) return new Uint8Array(await file.arrayBuffer());
  const remedy = 'Build the mapping on a part of it, then run the exported mapping on the command line.';
  const limit = `${LIMITS.maxTableBytes / 1e6} MB for CSV and Parquet, and ${LIMITS.maxBytes / 1e6} MB for other formats`;
  throw dataError(`This file is over the studio's limit of ${limit}. ${remedy}`, { input: fileName });
}

function remove(name: string): void {
  byName.get(name)?.loading.abort();
  byName.delete(name);
  removeInput(name);
}

export const sources = {
  /** Reads a file as the input of this name. A newer load of the name aborts this one, and a failure leaves no input. */
  async load(
    name: string,
    file: Blob | Uint8Array,
    { fileName, options }: SourceRequest = {},
    onProgress?: (progress: Progress) => void,
  ): Promise<SourceSummary> {
    remove(name);
    const source: Source = { loading: new AbortController(), findings: emptyFindings() };
    byName.set(name, source);
    const { signal } = source.loading;
    const bytes = await bytesOf(file, fileName);
    const { findings } = source;
    const reading = await readData(bytes, { fileName, options, findings, ...LIMITS, signal, onProgress });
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
    file: Blob,
    { fileName, options = {} }: SourceRequest,
  ): Promise<Replacement> {
    const { contractOf, replacementOf } = await import('./source-replacement.ts');
    const contract = contractOf(spec, name, byName.get(name)?.reading) ?? options;
    const findings = emptyFindings();
    // Ignore a read error here: `load` will report it.
    const request = { fileName, options, findings, ...LIMITS };
    const reading = await readData(await bytesOf(file, fileName), request).catch(() => undefined);
    return replacementOf(options, contract, findings, reading?.dataset);
  },

  /** What the last load found, even if it then failed. */
  findings: (name: string): Findings | undefined => byName.get(name)?.findings,
};
