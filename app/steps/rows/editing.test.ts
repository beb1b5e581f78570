import { expect, test } from 'vitest';
import { graphToSpec, specToGraph } from '../../graph/index.ts';
import { arrivingPath } from './dropped.ts';
import { groupWithRecord, setKeys } from './grouping.ts';
import { contentFor, putField, removeField, renameField } from './record-fields.ts';

const steps = [{ op: 'groupby', ...groupWithRecord('name') }];
const start = specToGraph({ espalier: 1, inputs: { data: {} }, flows: [{ name: 'out', from: 'data', steps }] });
const [, group, record] = start.nodes;
const groupIn = (graph) => graphToSpec(graph).flows[0].steps[0];
const fieldsIn = (graph) => groupIn(graph).each[0].fields;
const count = { name: 'count', expr: 'count()' };

function drop(graph, name, type) {
  const node = graph.nodes.find(({ id }) => id === record.id);
  const content = contentFor({ path: [name], type, formula: name }, { graph, node, input: node.input });
  return putField(graph, record.id, node.config.fields.length, content);
}

test('the key’s column follows the key, unless the user named it', () => {
  expect(fieldsIn(setKeys(start, group.id, ['year(day)']))).toEqual([{ name: 'year', expr: 'key()' }, count]);
  const named = renameField(start, record.id, 0, 'Person');
  const two = setKeys(named, group.id, ['name', 'count']);
  expect(groupIn(two).key).toBe('[name, count]');
  expect(fieldsIn(two)).toEqual([{ name: 'Person', expr: 'key()[0]' }, { name: 'count_2', expr: 'key()[1]' }, count]);
  expect(fieldsIn(setKeys(two, group.id, ['name']))).toEqual([{ name: 'Person', expr: 'key()' }, count]);
});

test('a dropped number is summed, and dropped text makes inner groups with the same figures', () => {
  const sales = { name: 'sales', expr: 'sum(sales)' };
  const graph = drop(drop(start, 'sales', 'number'), 'city', 'text');
  const inner = {
    op: 'groupby',
    key: 'city',
    each: [{ op: 'dict', fields: [{ name: 'city', expr: 'key()' }, count, sales] }],
  };
  expect(fieldsIn(graph).slice(2)).toEqual([sales, { name: 'by city', steps: [inner] }]);
  expect(removeField(graph, record.id, 3).nodes).toHaveLength(start.nodes.length);
});

test('a suggested name follows the formula, and a given one stays', () => {
  expect(fieldsIn(putField(start, record.id, 1, { expr: 'avg(sales)' }))[1].name).toBe('average sales');
  const named = renameField(start, record.id, 1, 'Visits');
  expect(fieldsIn(putField(named, record.id, 1, { expr: 'avg(sales)' }))[1].name).toBe('Visits');
});

test('a dragged field is found where it arrives, and never taken for a namesake', () => {
  const steps = [
    { op: 'table', name: 'Track', follow: 1 },
    { op: 'lookup', from: 'prices', key: 'Name', on: 'Name', as: 'price' },
  ];
  const graph = specToGraph({
    espalier: 1,
    inputs: { shop: {}, prices: {}, other: {} },
    flows: [{ name: 'out', from: 'shop', steps }],
  });
  const name = { name: 'Name', type: 'text' };
  const fields = [name, ...['Genre', 'price'].map((holder) => ({ name: holder, type: 'record', fields: [name] }))];
  const find = (input, ...path) =>
    arrivingPath({ input, path }, { graph, input: graph.nodes.at(-1).input, arriving: { fields } });
  expect(find('shop', 'Track', 'Name')).toEqual(['Name']);
  expect(find('shop', 'Genre', 'Name')).toEqual(['Genre', 'Name']);
  expect(find('prices', 'Name')).toEqual(['price', 'Name']);
  expect(find('shop', 'Artist', 'Name')).toBeUndefined();
  expect(find('other', 'Name')).toBeUndefined();
});
