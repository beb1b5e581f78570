import { KIND_WORDS, type Dataset } from '../../core/data/dataset.ts';
import { specError } from '../../core/data/problem.ts';
import type { Value } from '../../core/data/value.ts';
import { finish } from '../../core/data/work.ts';
import type { PackedReport, WriteOptions } from '../../core/formats/format.ts';
import { checkCsvOptions } from '../../core/formats/write.ts';
import { localDay } from '../../core/formula/bind-calls.ts';
import { flatRows } from '../../core/report/flatten.ts';
import { chooseFlow } from '../../core/spec/choose-flow.ts';
import { flowKinds, validPlan } from '../../core/spec/plan.ts';
import { inputsOfFlow, prepared, runSpec } from '../../core/spec/run.ts';
import { streamingPlanOf, type StreamingPlan } from '../../core/spec/run-in-batches.ts';
import { shownReportOf } from '../../core/spec/shown-report.ts';
import type { Flow } from '../../core/spec/spec.ts';
import { deliver, formatFor } from '../deliver.ts';
import { ranInLargerHeap, specTextFromParent } from '../heap.ts';
import { isPostgresUrl, locateInputs, locationOf } from '../inputs.ts';
import { readInputs, type Job } from '../job.ts';
import { statOf, type Location } from '../locations.ts';
import { useNativeCode } from '../native.ts';
import { checkOut } from '../output.ts';
import { paramsOf, type ValueFlags } from '../params.ts';
import { readSpec, readSpecText } from '../spec-file.ts';
import { onProgress, reportWarnings } from '../terminal.ts';

export interface RunFlags
  extends ValueFlags, Pick<WriteOptions, 'raw' | 'delimiter' | 'decimal' | 'bom' | 'spacedTimes' | 'flat'> {
  input?: string[];
  flow?: string;
  also?: string[];
  format?: string;
  out?: string;
  engine?: string;
  strict?: boolean;
}

/** A file this small is never streamed, even if it is compressed. */
const SMALL_BYTES = 100_000;

async function runWhole(job: Job): Promise<void> {
  if (!job.isCopy && (await ranInLargerHeap(job))) return;
  const { spec, flow, also, writeOptions } = job;
  // Each flow of a pack uses other columns.
  const inputs = await readInputs(also.length ? { ...job, flow: undefined } : job);
  async function resultOf({ name }: Flow): Promise<Dataset> {
    const { dataset, warnings } = await runSpec(spec, inputs, { ...job.values, flow: name, onProgress });
    reportWarnings(warnings, job.strict);
    if (also.length && dataset.kind !== 'value')
      throw specError(`--also packs reports, but "${name}" gives ${KIND_WORDS[dataset.kind]}.`);
    return dataset;
  }
  const first = await resultOf(flow);
  const others: PackedReport[] = [];
  for (const other of also) {
    const data = (await resultOf(other)).data as Value;
    others.push({
      name: other.name,
      data: writeOptions.flat ? finish(flatRows(data)) : data,
      report: shownReportOf(spec, other, job.values),
    });
  }
  await deliver(
    also.length ? { ...job, writeOptions: { ...writeOptions, pack: { name: flow.name, others } } } : job,
    first,
  );
}

function checkPack(job: Job, engine: string | undefined): void {
  if (engine) throw specError("--also needs Espalier's own engine. Leave out --engine.");
  const format = formatFor(job, 'value');
  if (format !== 'xlsx' && format !== 'html')
    throw specError(`--also puts several results in one xlsx or html file, but the format is ${format}.`);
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
  {
    input,
    flow: name,
    also: names = [],
    flat,
    format,
    out,
    engine,
    strict,
    raw,
    delimiter,
    decimal,
    bom,
    spacedTimes,
    param,
    today = localDay(),
  }: RunFlags,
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
  const also = names.map((other) => chooseFlow(spec, other));
  const given = locateInputs(spec, input);
  const locations = new Map(
    isRemote
      ? []
      : [flow, ...also].flatMap((each) => inputsOfFlow(spec, each.name)).map((name) => [name, locationOf(name, given)]),
  );
  const job: Job = {
    spec,
    specText,
    flow,
    also,
    values,
    locations,
    format,
    out,
    strict,
    writeOptions: {
      title: spec.name ?? flow.name,
      raw,
      delimiter,
      decimal,
      bom,
      spacedTimes,
      flat,
      report: shownReportOf(spec, flow, values),
    },
  };
  if (also.length) checkPack(job, engine);
  const kind = flowKinds(spec).get(flow.name);
  if (kind) checkCsvOptions(formatFor(job, kind), job.writeOptions);
  if (!isPostgresUrl(out ?? '')) checkOut(out, [path, ...given.values()].flat());

  if (isRemote) return (await import('../postgres-engine.ts')).runOnPostgres(job, engine);
  if (engine) return (await import('../duckdb/engine.ts')).runOnDuckdb(job);
  useNativeCode();
  const plan = streamingPlanOf(spec, flow.name);
  return !flat && !also.length && mayStream(job, plan)
    ? (await import('../streaming.ts')).runStreaming(job, plan, runWhole)
    : runWhole(job);
}
