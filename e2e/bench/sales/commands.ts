import { spawnSync } from 'node:child_process';
import { median } from '../race.ts';
import { duckDb, quoted } from './engines.ts';

export interface Usage {
  /** Milliseconds, of all threads. */
  cpu: number;
  peakBytes: number;
  output: string;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);

/** Makes a process tell what it used. So does the one that it starts for a larger heap. */
const TELL_USAGE =
  'data:text/javascript,import { isMainThread } from "node:worker_threads"; isMainThread && process.on("exit", () => console.error("used", JSON.stringify(process.resourceUsage())))';

export function runCommand(args: string[]): Usage {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', TELL_USAGE, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  const used = [...stderr.matchAll(/^used (.*)$/gm)].map(([, text]) => JSON.parse(text));
  return {
    cpu: used.reduce((sum, each) => sum + (each.userCPUTime + each.systemCPUTime) / 1000, 0),
    peakBytes: used.reduce((sum, each) => sum + each.maxRSS * 1024, 0),
    output: stdout,
  };
}

/** The commands take turns, and the medians count. */
export function compareCommands(commands: Record<string, string[]>): Record<string, Usage> {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(commands).map(runCommand));
  return Object.fromEntries(
    Object.keys(commands).map((name, index) => {
      const runs = rounds.map((round) => round[index]);
      const [cpu, peakBytes] = ['cpu', 'peakBytes'].map((key) => median(runs.map((run) => run[key])));
      console.error(
        `  ${name}: ${runs.map((run) => Math.round(run.cpu)).join(' ')} ms, ${Math.round(peakBytes / 1e6)} MB`,
      );
      return [name, { ...runs[0], cpu, peakBytes }];
    }),
  );
}

/** Throws unless two CSV files have the same rows in the same order. Numbers must agree to nine digits, and times to a millisecond, which SheetJS can lose. */
export async function assertSameRows(actual: string, expected: string): Promise<void> {
  const database = await duckDb();
  try {
    const [a, b] = [actual, expected].map(quoted);
    const columns = (await database.runAndReadAll(`DESCRIBE FROM ${b}`)).getRowObjects();
    const agree = columns.map(({ column_name: name, column_type: type }) => {
      const [left, right] = [`a."${name}"::${type}`, `b."${name}"`];
      const isNear = {
        DOUBLE: ` OR abs(${left} - ${right}) <= 1e-9 * abs(${right})`,
        TIMESTAMP: ` OR abs(epoch_ms(${left}) - epoch_ms(${right})) <= 1`,
      }[type];
      return `(${left} IS NOT DISTINCT FROM ${right}${isNear ?? ''})`;
    });
    const query = `SELECT count(*), count(*) FILTER ((${agree.join(' AND ')}) IS NOT TRUE) FROM ${a} a POSITIONAL JOIN ${b} b`;
    const [[count, wrong]] = (await database.runAndReadAll(query)).getRows();
    if (!count || wrong) throw new Error(`${wrong} of the ${count} rows of ${actual} differ from ${expected}.`);
  } finally {
    database.closeSync();
  }
}
