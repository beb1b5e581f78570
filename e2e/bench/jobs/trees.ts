import assert from 'node:assert/strict';
import { readData } from '../../../workers/core/formats/read.ts';
import { runSteps } from '../../../workers/core/spec/run.ts';
import { noisyForest } from '../../../workers/core/steps/forests/discovery/testing/noisy-forest.ts';
import { score } from '../../../workers/core/steps/forests/discovery/testing/score.ts';
import type { Job } from './job.ts';
import { halves, onTwoThreads } from './two-threads.ts';

const read = async (bytes: Uint8Array) => (await readData(bytes, { options: { format: 'brackets' } })).dataset;

export const treesJob: Job = {
  reading(trees) {
    const bytes = Buffer.from(noisyForest({ trees }).text);
    return { run: () => read(bytes), check: ({ data }) => assert.equal(data.trees.length, trees) };
  },
  async 'two threads'(count) {
    const { data } = await read(Buffer.from(noisyForest({ trees: count }).text));
    return {
      run: onTwoThreads(
        [{ op: 'rewrite' }],
        halves(data.trees).map((trees) => ({ kind: 'forest', data: { trees } })),
      ),
      check: (results) => assert.equal(results.flatMap(({ trees }) => trees).length, count),
    };
  },
  async rewrite(trees) {
    const noisy = noisyForest({ trees });
    const forest = await read(Buffer.from(noisy.text));
    return {
      run: async () => (await runSteps([{ op: 'rewrite' }], forest)).dataset.data,
      check: (result) => assert.ok(Math.min(...Object.values(score(noisy, result))) > 0.97),
    };
  },
};
