import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { dataError } from '../core/data/problem.ts';
import { columnsInUse } from '../core/spec/fields-in-use.ts';
import { flowKinds, validPlan } from '../core/spec/plan.ts';
import { descriptorOf } from './descriptors.ts';
import { MAX_TABLE_BYTES } from './inputs.ts';
import type { Job } from './job.ts';
import { SIGNALS } from './scratch.ts';
import { lineCount, unpackedSize } from './unpacked-size.ts';

/** An upper estimate of the memory that a run takes for each byte of its files, unpacked. */
const HEAP_PER_FILE_BYTE = 32;
/** The same for each cell of a CSV file that is read, and for each row beside its cells. */
const HEAP_PER = { cell: 100, row: 1000 };
const SHARE_OF_MEMORY = 0.8;
/** Each collection of young objects visits every page of the heap, so a large heap is quicker with fewer of them. */
export const YOUNG_GENERATION = '--max-semi-space-size=128';

const COLUMN_FILE = /\.([ct]sv|parquet)(\.gz)?$/i;

const PARENT = 'ESPALIER_RESTARTED_BY';

/** SIGKILL cannot be passed on, so the child watches its parent. It needs a thread for that, since its own is busy. */
const WATCH_PARENT = `setInterval(() => process.ppid === Number(process.env.${PARENT}) || process.kill(process.pid, 'SIGKILL'), 20)`;

/** The standard descriptors, and those that paths such as /dev/fd/3 stand for, each in its own place. */
function sharedDescriptors(paths: string[]): (number | 'ignore')[] {
  const shared = [0, 1, 2, ...paths.flatMap((path) => descriptorOf(path) ?? [])];
  return Array.from({ length: Math.max(...shared) + 1 }, (_, at) => (shared.includes(at) ? at : 'ignore'));
}

/** In a restarted command, the spec that its parent read: a pipe cannot be read twice, and a file may have changed. */
export async function specTextFromParent(): Promise<string | undefined> {
  if (!process.env[PARENT] || !process.send) return undefined;
  new Worker(WATCH_PARENT, { eval: true, execArgv: [] }).unref();
  const [text] = await once(process, 'message');
  return text;
}

async function heapFor(path: string, columns?: readonly string[]): Promise<number> {
  const size = await unpackedSize(path, MAX_TABLE_BYTES);
  const rows = size && columns && /\.[ct]sv$/i.test(path) ? lineCount(path) : Infinity;
  return Math.min(size * HEAP_PER_FILE_BYTE, 4 * size + rows * (HEAP_PER.row + HEAP_PER.cell * (columns?.length ?? 0)));
}

/**
 * Node's heap limit is fixed at startup, and is below most machines' memory. If these files may not fit, this runs the
 * command again with a larger heap, and returns true once that has ended.
 */
export async function ranInLargerHeap({ locations, out, spec, specText, flow }: Job): Promise<boolean> {
  const paths = [...locations.values()].flat();
  // Columns are not in the heap, so for them a larger young generation would only take memory.
  const isByColumn =
    paths.every((path) => COLUMN_FILE.test(path)) && [...flowKinds(spec).values()].every((kind) => kind === 'value');
  let needed = 0;
  for (const [name, files] of locations)
    for (const path of [files].flat())
      needed += await heapFor(path, isByColumn ? columnsInUse(validPlan(spec), name, flow.name) : undefined);
  const limit = getHeapStatistics().heap_size_limit;
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity) * SHARE_OF_MEMORY;
  const isSet = /max[-_]old[-_]space/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  if (needed < limit || available < limit || isSet) return false;

  const flags = [
    ...(isByColumn ? [] : [YOUNG_GENERATION]),
    ...process.execArgv,
    `--max-old-space-size=${Math.floor(available / 2 ** 20)}`,
  ];
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], {
    stdio: [...sharedDescriptors(out ? [...paths, out] : paths), 'ipc'],
    env: { ...process.env, [PARENT]: String(process.pid) },
  });
  // If the child has ended already, its exit tells why.
  child.send(specText, () => {});
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  const [status, signal] = await once(child, 'exit');
  for (const signal of SIGNALS) process.off(signal, forward);
  if (SIGNALS.includes(signal)) process.kill(process.pid, signal);
  else if (signal) throw dataError('The run was stopped, most likely for lack of memory. Try it with --engine duckdb.');
  process.exitCode = status;
  return true;
}
