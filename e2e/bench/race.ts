import { fork, type ChildProcess } from 'node:child_process';

export interface Measure {
  /** The median. */
  milliseconds: number;
  /** The median CPU time, of all threads. */
  cpu: number;
  peakBytes: number;
  fileBytes?: number;
}

const MOST_ROUNDS = 15;
const LEAST_ROUNDS = 3;
/** Counting what a contender does between its runs. */
const MILLISECONDS_EACH = 25_000;
// V8 shrinks the young generation of a process that waits, so without the last flag a run would be the slower, the more
// contenders there are. 16 MB is what a busy process has.
const FLAGS = ['--expose-gc', '--max-old-space-size=14000', '--min-semi-space-size=16'];

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In milliseconds. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function answerOf(child: ChildProcess, name: string) {
  return new Promise((resolve, reject) => {
    child.removeAllListeners('exit');
    child.once('exit', () => reject(new Error(`${name} failed.`)));
    child.once('message', resolve);
  });
}

/** The contenders take turns, so that a slow spell of the machine falls on all of them. */
export async function race(
  job: string,
  entrants: [name: string, size: number][],
  flags: string[] = [],
): Promise<Measure[]> {
  const lanes = [];
  try {
    for (const [name, size] of entrants) {
      console.error(`${job}: ${name}, ${size.toLocaleString('en')}`);
      const lane = {
        name,
        times: [],
        child: fork('.cache/bench/contender.js', [job, name, String(size)], { execArgv: [...FLAGS, ...flags] }),
      };
      lanes.push(lane);
      Object.assign(lane, { first: await answerOf(lane.child, name) });
    }
    const end = performance.now() + lanes.length * MILLISECONDS_EACH;
    for (let round = 0; round < LEAST_ROUNDS || (round < MOST_ROUNDS && performance.now() < end); round++) {
      for (const lane of lanes) {
        lane.child.send('run');
        lane.times.push(await answerOf(lane.child, lane.name));
      }
    }
    for (const { name, times } of lanes)
      console.error(`  ${name}: ${times.map((time) => Math.round(time.milliseconds)).join(' ')} ms`);
    return lanes.map(({ first, times }) => ({
      ...first,
      milliseconds: median(times.map((time) => time.milliseconds)),
      cpu: median(times.map((time) => time.cpu)),
    }));
  } finally {
    for (const { child } of lanes) child.kill();
  }
}
