import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { runSteps } from '../../../workers/core/spec/run.ts';

/**
 * The most that a second worker could gain: it is already started, the data passes as JSON (quicker than cloning), and
 * the two halves are neither merged nor made to agree.
 */
export function onTwoThreads(steps: object[], [ours, theirs]) {
  const worker = new Worker('./.cache/bench/second-thread.js', { execArgv: [] });
  worker.unref();
  return async () => {
    const answer = once(worker, 'message');
    worker.postMessage({ steps, json: JSON.stringify(theirs) });
    const first = (await runSteps(steps, ours)).dataset;
    return [first.data, JSON.parse((await answer)[0]).data];
  };
}

export const halves = <T>(items: readonly T[]): T[][] => [
  items.slice(0, items.length / 2),
  items.slice(items.length / 2),
];
