import { amended, type Problem } from '../core/data/problem.ts';
import type { Tables } from '../core/data/tables.ts';
import type { Value } from '../core/data/value.ts';
import { Warnings } from '../core/data/warnings.ts';
import { finish } from '../core/data/work.ts';
import { settleParams } from '../core/spec/params.ts';
import { isStreamedFormat } from '../core/formats/stream.ts';
import { runInBatches, type StreamingPlan } from '../core/spec/run-in-batches.ts';
import type { StepOf } from '../core/spec/steps.ts';
import type { BoundStep } from '../core/steps/definition/bound.ts';
import { tablePolicies } from '../core/steps/tables/policies.ts';
import { startTablemap } from '../core/steps/tables/tree-to-db.ts';
import { askedFormat, deliverRows } from './deliver.ts';
import { isPostgresUrl } from './inputs.ts';
import { readInputs, type Job } from './job.ts';
import type { Location } from './locations.ts';
import { asFiles, openRowsFiles } from './rows-file.ts';
import { withSpool } from './spool.ts';
import { reportWarnings } from './terminal.ts';
import { unpackedSize } from './unpacked-size.ts';

/** A smaller file is read whole, which is quicker. */
const MIN_STREAMED_BYTES = 4_000_000;
/** For a format that is written whole the rows are all held anyway, so streaming helps only where few of them are kept. */
const MIN_GATHERED_BYTES = 200_000_000;

async function isLarge(location: Location, job: Job): Promise<boolean> {
  // The input is not open yet and may hold trees or tables, so a format that does not suit rows is no fault here.
  const isGathered = !isPostgresUrl(job.out ?? '') && !isStreamedFormat(askedFormat(job, 'value') ?? 'json');
  const sizes = await Promise.all([location].flat().map((path) => unpackedSize(path, Infinity)));
  return sizes.reduce((sum, size) => sum + size) >= (isGathered ? MIN_GATHERED_BYTES : MIN_STREAMED_BYTES);
}

async function load(
  job: Job,
  { step, place }: BoundStep,
  batches: AsyncIterable<Value[]>,
  warnings: Warnings,
  all: () => Problem[],
): Promise<void> {
  const tablemap = step as unknown as StepOf<'tablemap'>;
  const placed = (problem: Problem): Problem => ({ spec: place, ...problem });
  const mapping = await startTablemap(
    tablemap,
    warnings.warn,
    place,
    settleParams(job.spec.params, job.values).constants,
  );
  const fill = (items: Value[]): Tables => {
    try {
      return finish(mapping.batch(items));
    } catch (error) {
      throw amended(error, placed);
    }
  };
  async function* tables(): AsyncGenerator<Tables> {
    // The tables are made even if no row reaches them.
    yield fill([]);
    for await (const items of batches) yield fill(items);
    mapping.end();
    reportWarnings(all(), job.strict);
  }
  const { loadTables } = await import('./postgres/load.ts');
  await loadTables(job.out as string, tables(), { policies: tablePolicies(tablemap), strict: job.strict });
}

/** Runs the job a batch at a time if its input is large and CSV or JSON Lines, and otherwise hands it to `runWhole`. */
export function runStreaming(job: Job, plan: StreamingPlan, runWhole: (job: Job) => Promise<void>): Promise<void> {
  return withSpool(async (spool) => {
    const path = await asFiles(job.locations.get(plan.input) as Location, spool);
    const rows = (await isLarge(path, job)) ? await openRowsFiles(path, job.spec.inputs[plan.input]) : undefined;
    if (!rows) {
      const isCopy = path !== job.locations.get(plan.input);
      return runWhole({ ...job, locations: new Map(job.locations).set(plan.input, path), isCopy });
    }
    reportWarnings(rows.warnings.splice(0), job.strict);
    const warnings = new Warnings();
    const others = await readInputs(job, plan.input);
    const batches = runInBatches(job.spec, job.flow.name, rows.batches, others, warnings.warn, job.values);
    const all = (): Problem[] => [...rows.warnings, ...warnings.list];
    await (plan.rest.length ? load(job, plan.rest[0], batches, warnings, all) : deliverRows(job, batches, all));
  });
}
