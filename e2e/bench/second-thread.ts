import { parentPort } from 'node:worker_threads';
import { runSteps } from '../../workers/core/spec/run.ts';
import { useNativeHash } from '../../workers/node/native-hash.ts';

useNativeHash();

parentPort!.on('message', async ({ steps, json }) => {
  parentPort!.postMessage(JSON.stringify((await runSteps(steps, JSON.parse(json))).dataset));
});
