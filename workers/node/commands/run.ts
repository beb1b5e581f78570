import { specError } from '../../core/data/problem.ts';
import type { WriteOptions } from '../../core/formats/format.ts';
import { checkCsvOptions } from '../../core/formats/write.ts';
import { localDay } from '../../core/formula/bind-calls.ts';
import { chooseFlow } from '../../core/spec/choose-flow.ts';
import { flowKinds, validPlan } from '../../core/spec/plan.ts';
import { inputsOfFlow, prepared, runSpec } from '../../core/spec/run.ts';
import { streamingPlanOf, type StreamingPlan } from '../../core/spec/run-in-batches.ts';
import { deliver, formatFor } from '../deliver.ts';
import { ranInLargerHeap, specTextFromParent } from '../heap.ts';
import { isPostgresUrl, locateInputs, locationOf } from '../inputs.ts';
import { readInputs, type Job } from '../job.ts';
import { statOf, type Location } from '../locations.ts';
import { useNativeCode } from '../native.ts';
import { checkOut } from '../output.ts';
import { paramsOf, type ValueFlags } from '../params.ts';
import { readSpec, readSpecText } from '../spec-file.ts';
import { reportWarnings, onProgress } from '../terminal.ts';

export interface RunFlags extends ValueFlags, Pick<WriteOptions, 'raw' | 'delimiter' | 'decimal' | 'bom'> {
  input?: string[];
  flow?: string;
  format?: string;
  out?: string;
  engine?: string;
  strict?: boolean;
}

/** A file this small is never streamed, even if it is compressed. */
const SMALL_BYTES = 100_000;

async function runWhole(job: Job): Promise<void> {
  if (!job.isCopy && (await ranInLargerHeap(job))) return;
  const { dataset, warnings } = await runSpec(job.spec, await readInputs(job), {
    ...job.values,
    flow: job.flow.name,
    onProgress,
  });
  reportWarnings(warnings, job.strict);
  await deliver(job, dataset);
}

function mayStream({ locations, out = '' }: Job, { input, rest, isNeededWhole }: StreamingPlan): boolean {
  const place = locations.get(input) as Location;
  const isStreamable = isPostgresUrl(out) ? rest.length === 1 && rest[0].step.op === 'tablemap' : rest.length === 0;
  if (!isStreamable || isNeededWhole) return false;
  if (Array.isArray(place)) return place.every((path) => statOf(path)?.isFile());
  if (isPostgresUrl(place)) return false;
  const file = statOf(place);
  return !file?.isFile() || file.size > SMALL_BYTES;
}

export async function run(
  path: string,
  { input, flow: name, format, out, engine, strict, raw, delimiter, decimal, bom, param, today = localDay() }: RunFlags,
): Promise<void> {
  const isRemote = engine !== undefined && isPostgresUrl(engine);
  if (engine !== undefined && engine !== 'duckdb' && !isRemote)
    throw specError('--engine takes duckdb, or an address that starts with postgres://.');
  if (isRemote && input)
    throw specError('PostgreSQL runs the flow on its own tables, named as the inputs. Leave out --input.');
  const specText = (await specTextFromParent()) ?? readSpecText(path);
  const spec = readSpec(path, specText);
  const values = { params: paramsOf(spec, param), today };
  await prepared(() => validPlan(spec, {}, values));
  const flow = chooseFlow(spec, name);
  const given = locateInputs(spec, input);
  const locations = new Map(
    isRemote ? [] : inputsOfFlow(spec, flow.name).map((name) => [name, locationOf(name, given)]),
  );
  const job: Job = {
    spec,
    specText,
    flow,
    values,
    locations,
    format,
    out,
    strict,
    writeOptions: { title: spec.name ?? flow.name, raw, delimiter, decimal, bom, report: flow.report },
  };
  const kind = flowKinds(spec).get(flow.name);
  if (kind) checkCsvOptions(formatFor(job, kind), job.writeOptions);
  if (!isPostgresUrl(out ?? '')) checkOut(out, [path, ...given.values()].flat());

  if (isRemote) return (await import('../postgres/engine.ts')).runOnPostgres(job, engine);
  if (engine) return (await import('../duckdb/engine.ts')).runOnDuckdb(job);
  useNativeCode();
  const plan = streamingPlanOf(spec, flow.name);
  return mayStream(job, plan) ? (await import('../streaming.ts')).runStreaming(job, plan, runWhole) : runWhole(job);
}
