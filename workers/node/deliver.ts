import { createReadStream } from 'node:fs';
import { KIND_WORDS, type Dataset, type Kind } from '../core/data/dataset.ts';
import { specError, type Problem } from '../core/data/problem.ts';
import type { Value } from '../core/data/value.ts';
import { formatOfPath, formatsFor, writeData, writeInPieces } from '../core/formats/write.ts';
import { streamingPlanOf } from '../core/spec/run-in-batches.ts';
import type { StepOf } from '../core/spec/steps.ts';
import { tablePolicies } from '../core/steps/tables/policies.ts';
import { isPostgresUrl } from './inputs.ts';
import type { Job } from './job.ts';
import { GZIP_ENDING, isWrittenWhole, writeOutput, writePieces } from './output.ts';
import { reportWarnings } from './terminal.ts';

/** The format that `--format` or `--out` asks for, whether or not it suits a result of this kind. */
export function askedFormat({ format, out = '' }: Job, kind: Kind): string | undefined {
  return format ?? formatOfPath(kind, out.replace(GZIP_ENDING, ''));
}

/** The output format for a result of this kind. Throws if `--out` or `--format` does not suit it. */
export function formatFor(job: Job, kind: Kind): string {
  const { format, out = '' } = job;
  if (isPostgresUrl(out)) {
    if (format) throw specError('A database has no format. Leave out --format.');
    if (kind === 'tables') return 'postgres';
    throw specError(
      `A database takes tables, but this flow gives ${KIND_WORDS[kind]}. End it with a ${kind === 'value' ? 'tablemap' : 'datasets'} step.`,
    );
  }
  const formats = formatsFor(kind).map((choice) => choice.format);
  if (format === undefined) {
    const name = out.replace(GZIP_ENDING, '');
    const own = askedFormat(job, kind);
    const otherKind = !own && (['value', 'tables', 'forest'] as const).find((other) => formatOfPath(other, name));
    if (!otherKind || /\.txt$/i.test(name)) return own ?? 'json';
    throw specError(
      `${out} is a file for ${KIND_WORDS[otherKind]}, but this flow gives ${KIND_WORDS[kind]}. Its formats are ${formats.join(', ')}.`,
    );
  }
  if (formats.includes(format)) return format;
  throw specError(`There is no format "${format}" for ${KIND_WORDS[kind]}. The formats are ${formats.join(', ')}.`);
}

export async function deliver(job: Job, dataset: Dataset): Promise<void> {
  const { spec, flow, out = '', strict } = job;
  const format = formatFor(job, dataset.kind);
  if (dataset.kind === 'tables' && isPostgresUrl(out)) {
    const last = streamingPlanOf(spec, flow.name).rest.at(-1)?.step;
    const policies = last?.op === 'tablemap' ? tablePolicies(last as unknown as StepOf<'tablemap'>) : new Map();
    return (await import('./postgres/load.ts')).loadTables(out, dataset.data, { policies, strict });
  }
  const inPieces = await writeInPieces(dataset, format, job.writeOptions);
  if (inPieces) {
    reportWarnings(inPieces.warnings.splice(0), strict);
    await writePieces(inPieces.pieces, job.out);
    // Notes are also found while the cells are written.
    return reportWarnings(inPieces.warnings, strict);
  }
  const { output, warnings } = await writeData(dataset, format, job.writeOptions);
  reportWarnings(warnings, strict);
  await writeOutput(output, job.out);
}

/** Delivers a list that may not fit in memory. `warnings` may grow while it is read. */
export async function deliverRows(
  job: Job,
  batches: AsyncIterable<Value[]>,
  warnings: () => Problem[] = () => [],
): Promise<void> {
  const { isStreamedFormat, writeRows } = await import('../core/formats/stream.ts');
  const format = formatFor(job, 'value');
  if (!isStreamedFormat(format)) {
    const items: Value[] = [];
    for await (const batch of batches) for (const item of batch) items.push(item);
    reportWarnings(warnings(), job.strict);
    return deliver(job, { kind: 'value', data: items });
  }
  const { withSpool } = await import('./spool.ts');
  await withSpool(async (spool) => {
    const writeWarnings: Problem[] = [];
    // CSV and TSV need every column for the header, so the rows are spooled and read twice.
    const rows = format.endsWith('sv') ? await spool.batches(batches) : () => batches;
    const text = writeRows(rows, format, { ...job.writeOptions, warn: (problem) => writeWarnings.push(problem) });
    async function* pieces(): AsyncGenerator<string> {
      yield* text;
      reportWarnings([...warnings(), ...writeWarnings], job.strict);
    }
    // Printed output cannot be withdrawn, so under `--strict` wait until all warnings are known.
    const mustWait = job.strict && !isWrittenWhole(job.out);
    await writePieces(mustWait ? createReadStream(await spool.file(pieces())) : pieces(), job.out);
  });
}
