import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { parseSpec } from '../../workers/core/spec/check.ts';
import { stepTable, titleOf } from '../../workers/core/spec/steps.ts';
import { graphToSpec, specToGraph } from '../graph/index.ts';
import { keysOf } from './form/step-keys.ts';
import { allViews } from './views.ts';

// The views reach the worker's client, which reads the page's address as it loads.
vi.mock('../engine/client.ts', () => ({}));

test.each(Object.keys(stepTable))('%s is in the palette, with a line of help and an example', (op) => {
  const { title, section, help, example, shown = [] } = allViews.get(op);
  expect([section, help, example.given, example.gives].every(Boolean)).toBe(true);
  expect(title).toBe(titleOf(op));
  expect(keysOf(op).map(({ name }) => name)).toEqual(expect.arrayContaining(shown));
});

test.each(readdirSync('public/examples'))('the canvas gives the spec of %s back', (name) => {
  const spec = parseSpec(readFileSync(`public/examples/${name}/spec.json`, 'utf8'));
  expect(graphToSpec(specToGraph(spec), spec.name)).toEqual(spec);
});
