import { parentPort } from 'node:worker_threads';
import { runSteps } from '../../workers/core/spec/run.ts';
import { useNativeCode } from '../../workers/node/native.ts';

useNativeCode();

parentPort!.on('message', async ({ steps, json }) => {
  parentPort!.postMessage(JSON.stringify((await runSteps(steps, JSON.parse(json))).dataset));
});
