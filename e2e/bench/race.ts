import { fork, type ChildProcess } from 'node:child_process';

export interface Measure {
  /** The median. */
  milliseconds: number;
  peakBytes: number;
  fileBytes?: number;
}

const MOST_ROUNDS = 15;
const LEAST_ROUNDS = 3;
const MILLISECONDS_EACH = 4000;
/** Warming up is nothing beside a run this long, so the first is the only one. */
const TIMED_ONCE = 10_000;

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function answerOf(child: ChildProcess, name: string) {
  return new Promise((resolve, reject) => {
    child.removeAllListeners('exit');
    child.once('exit', () => reject(new Error(`${name} failed.`)));
    child.once('message', resolve);
  });
}

/** The contenders take turns, so that a slow spell of the machine falls on all of them. */
export async function race(job: string, entrants: [name: string, size: number][]): Promise<Measure[]> {
  const lanes = [];
  try {
    for (const [name, size] of entrants) {
      console.error(`${job}: ${name}, ${size.toLocaleString('en')}`);
      const execArgv = ['--expose-gc', '--max-old-space-size=14000'];
      const lane = {
        name,
        times: [],
        child: fork('.cache/bench/contender.js', [job, name, String(size)], { execArgv }),
      };
      lanes.push(lane);
      Object.assign(lane, { first: await answerOf(lane.child, name) });
    }
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (const { name, child, times, first } of lanes) {
        if (first.milliseconds > TIMED_ONCE) continue;
        if (round >= LEAST_ROUNDS && times.reduce((sum, time) => sum + time) > MILLISECONDS_EACH) continue;
        child.send('run');
        times.push(await answerOf(child, name));
      }
    }
    return lanes.map(({ first, times }) => ({ ...first, milliseconds: median(times) ?? first.milliseconds }));
  } finally {
    for (const { child } of lanes) child.kill();
  }
}
