import { beforeEach, expect, test, vi } from 'vitest';
import { specToGraph } from '../graph/index.ts';
import { useSession } from '../project/session.ts';
import { editGraph, showDocument, useProject } from '../project/store.ts';
import { applyTyped, discardTyped, forceTyped, shownText, specText, useTyped } from './typed-spec.ts';

vi.mock('../engine/client.ts', () => import('../testing/client.ts'));
vi.mock('../project/session.ts', async () => ({ useSession: (await import('zustand')).create(() => ({})) }));

const specOf = (count) => ({
  espalier: 1,
  inputs: { sales: {} },
  flows: [{ name: 'top', from: 'sales', steps: [{ op: 'limit', count }] }],
});
const textOf = (count) => JSON.stringify(specOf(count));
const editCanvas = (count) => editGraph((graph) => specToGraph(specOf(count), graph));
const canvasCount = () => JSON.parse(specText(useProject.getState())).flows[0].steps[0].count;
const shown = () => shownText(useTyped.getState().typed, specText(useProject.getState()));

beforeEach(() => {
  discardTyped();
  showDocument({ name: 'Sales', graph: specToGraph(specOf(1)) });
});

test('the last text typed is applied, and a later edit on the canvas replaces it', async () => {
  await Promise.all([applyTyped(textOf(2)), applyTyped(textOf(3))]);
  expect([canvasCount(), shown()]).toEqual([3, textOf(3)]);
  editCanvas(4);
  expect(shown()).toBeUndefined();
});

test('an edit on the canvas during the check loses neither itself nor the text', async () => {
  const checked = applyTyped(textOf(2));
  editCanvas(3);
  expect(shown()).toBe(textOf(2));
  await checked;
  editCanvas(4);
  await applyTyped(textOf(5));
  expect([canvasCount(), shown()]).toEqual([4, textOf(5)]);
  await forceTyped(textOf(5));
  expect([canvasCount(), useTyped.getState().typed.status]).toEqual([5, 'settled']);
});

test('text typed in one project never reaches the next', async () => {
  const checked = applyTyped(textOf(2));
  useSession.setState({ id: 'its copy' });
  await checked;
  expect([canvasCount(), shown()]).toEqual([1, undefined]);
});
