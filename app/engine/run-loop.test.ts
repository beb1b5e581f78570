import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { patchNode, setConfig } from '../graph/index.ts';
import { dataFiles } from '../project/data-files.ts';
import { editGraph, showDocument } from '../project/store.ts';
import { RunLoop } from './run-loop.ts';
import { useRun } from './run-state.ts';

// A worker whose runs end when the test says so.
const worker = vi.hoisted(() => ({
  runs: [],
  run: (request) => new Promise((resolve, reject) => worker.runs.push({ request, resolve, reject })),
  cancel: vi.fn(async () => {}),
  ping: async () => true,
  sources: { load: vi.fn(async () => ({ warnings: [] })), remove: async () => {} },
}));
vi.mock('./client.ts', () => ({
  engine: () => worker,
  hasWorker: () => true,
  onCrash: () => {},
  stopWorker: () => {},
  WorkerLost: class extends Error {},
}));
vi.stubGlobal('addEventListener', () => {});
vi.stubGlobal('removeEventListener', () => {});

const nodes = [
  { id: 'source', kind: 'source', name: 'rows', options: {}, file: { id: 'file', name: 'rows.csv', size: 1 } },
  { id: 'limit', kind: 'step', type: 'limit', config: { count: 1 }, input: { node: 'source' } },
  { id: 'result', kind: 'result', name: 'out', input: { node: 'limit' } },
];

const settle = () => new Promise((resolve) => setTimeout(resolve));
const setCount = (count) => editGraph((graph) => setConfig(graph, 'limit', { count }));

async function answer(summaries, problems = []) {
  worker.runs.at(-1).resolve({ summaries, problems, milliseconds: 1 });
  await settle();
}

let loop, stop;

beforeEach(async () => {
  vi.clearAllMocks();
  worker.runs.length = 0;
  dataFiles.set('file', new Blob(['a']));
  showDocument({ name: 'Test', graph: { nodes } });
  loop = new RunLoop('project');
  stop = loop.start();
  await settle();
  await answer({ source: { handle: 'rows' }, limit: { handle: 'first' }, result: { handle: 'first' } });
});

afterEach(() => stop());

test('newer edits cancel a run, its answer is dropped, and only the newest runs next', async () => {
  setCount(2);
  await settle();
  worker.cancel.mockClear();
  setCount(3);
  setCount(4);
  expect(worker.cancel).toHaveBeenCalled();
  await answer({ result: { handle: 'late' } });
  expect(useRun.getState()).toMatchObject({ status: 'running', summaries: { result: { handle: 'first' } } });
  await answer({ result: { handle: 'newest' } });
  expect(worker.runs.map(({ request }) => JSON.parse(request.spec).flows[0].steps[0].count)).toEqual([1, 2, 4]);
  expect(useRun.getState()).toMatchObject({ status: 'done', summaries: { result: { handle: 'newest' } } });
  expect(worker.sources.load).toHaveBeenCalledTimes(1);
});

test('moving a node runs nothing, and a reading option reads the file again', async () => {
  editGraph((graph) => patchNode(graph, 'limit', { at: { x: 5, y: 5 } }));
  await settle();
  expect(worker.runs).toHaveLength(1);
  editGraph((graph) => patchNode(graph, 'source', { options: { delimiter: ';' } }));
  await settle();
  expect(worker.sources.load).toHaveBeenCalledTimes(2);
  expect(worker.runs).toHaveLength(2);
});

test('a problem goes to its node, and what it stopped keeps its last result, marked stale', async () => {
  const { source } = useRun.getState().summaries;
  setCount(-1);
  await settle();
  await answer({ source: { handle: 'rows' } }, [
    { severity: 'error', message: 'No.', spec: ['flows', 0, 'steps', 0, 'count'] },
  ]);
  const { problems, summaries, stale } = useRun.getState();
  expect(problems).toMatchObject([{ nodeId: 'limit', within: ['count'] }]);
  expect([...stale].sort()).toEqual(['limit', 'result']);
  expect(summaries.result.handle).toBe('first');
  expect(summaries.source).toBe(source);
});

test('a cancelled run is no problem, and leaves the last result', async () => {
  setCount(2);
  await settle();
  loop.cancel();
  worker.runs.at(-1).reject(new Error('Aborted'));
  await settle();
  expect(useRun.getState()).toMatchObject({
    status: 'cancelled',
    problems: [],
    summaries: { result: { handle: 'first' } },
  });
});
