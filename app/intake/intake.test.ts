import { expect, test, vi } from 'vitest';
import { emptyGraph, sourcesOf, specToGraph } from '../graph/index.ts';
import { dataAdder, sortFiles } from './intake.ts';

vi.mock('../engine/client.ts', () => import('../testing/client.ts'));

const spec = { espalier: 1, inputs: { sales: {}, people: {} }, flows: [{ name: 'all', from: 'sales' }] };
const text = JSON.stringify(spec);

test.each([
  ['plain', text],
  ['with a byte-order mark', `\ufeff${text}`],
  ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
])('a spec is recognised %s', async (_, content) => {
  expect(await sortFiles([new File([content], 'a.txt')])).toMatchObject({ spec: { spec }, data: [] });
});

test.each([`{"saved":${text}}`, `[${text}]`, '{"espalier":3,"pear":2}', ''])('%s is data', async (content) => {
  expect((await sortFiles([new File([content], 'a.json')])).data).toHaveLength(1);
});

test('a spec that is cut short is refused with the place', async () => {
  await expect(sortFiles([new File([text.slice(0, -3)], 'a.json')])).rejects.toThrow(/a.json was not opened.*line 1/);
});

async function filesByInput(graph, ...names) {
  const add = await dataAdder(
    names.map((name) => [new File(['a'], name)]),
    new Map(),
  );
  return sourcesOf(add(graph).graph).map(({ name, file }) => `${name}=${file?.name}`);
}

test('a file goes to the input of its name, or to the only one, or becomes another', async () => {
  expect(await filesByInput(specToGraph(spec), 'People.csv.gz', 'Q1 costs.csv')).toEqual([
    'sales=undefined',
    'people=People.csv.gz',
    'Q1_costs=Q1 costs.csv',
  ]);
  expect(await filesByInput(specToGraph({ ...spec, inputs: { sales: {} } }), 'may.csv')).toEqual(['sales=may.csv']);
  expect(await filesByInput(emptyGraph, 'result.csv', 'result.json')).toEqual([
    'result=result.csv',
    'result_3=result.json',
  ]);
});
