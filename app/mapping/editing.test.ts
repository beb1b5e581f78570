import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringifyJson } from '../../workers/core/data/stringify-json.ts';
import { overviewOf } from '../../workers/core/steps/tables/overview.ts';
import { anyJson, apiDocuments } from '../../workers/core/steps/tables/testing/documents.ts';
import { assembled, mapped } from '../../workers/core/steps/tables/testing/run.ts';
import { suggestTablesSpec } from '../../workers/core/suggest/suggest.ts';
import { graphToSpec, removeNodes, specToGraph } from '../graph/index.ts';
import { withColumn, withColumnName, withFold, withJoinAttribute, withLinkType, withTarget } from './edits.ts';
import { mappingFromKeys } from './from-keys.ts';
import { changeMap, nodeAtPlace, routeOf } from './nodes.ts';
import { renameColumn, renameTable } from './shared-tables.ts';
import { foldBack } from './split-tables.ts';

const specOf = (mapping) => ({
  espalier: 1,
  inputs: { data: {} },
  flows: [{ name: 'out', from: 'data', steps: [{ op: 'tablemap', mapping }] }],
});
const mappingOf = (graph) => graphToSpec(graph).flows[0].steps[0].mapping;
const stepOf = (graph) => graph.nodes.find((node) => node.type === 'tablemap');

const everything = {
  table: 'a',
  cases: [{ when: 'x', map: { b: { table: 'b' } } }],
  map: {
    none: [],
    one: [{ table: 'c', linkType: 'n-1' }],
    in: { map: { table: true, d: { table: 'd', keyColumn: 'k', map: { e: { ref: 'a' } } } } },
  },
  extMaps: [{ table: 'f', map: ['g'] }],
};

test('a mapping comes back from the canvas as it was', () => {
  function comesBack(spec) {
    expect(stringifyJson(graphToSpec(specToGraph(spec), spec.name))).toBe(stringifyJson(spec));
  }
  comesBack(specOf(everything));
  fc.assert(fc.property(fc.oneof(anyJson, apiDocuments), (data) => comesBack(suggestTablesSpec(data))));
});

test('each table is a node, which knows the way to its items', () => {
  const graph = specToGraph(specOf(everything));
  expect(graph.nodes.filter(({ kind }) => kind === 'part')).toHaveLength(5);
  const inner = nodeAtPlace(graph, stepOf(graph).id, ['mapping', 'map', 'in', 'map', 'd']);
  expect(routeOf(graph, inner)).toEqual([
    { path: [], isDictionary: false },
    { path: ['in', 'd'], isDictionary: true },
  ]);
  expect(mappingOf(removeNodes(graph, [inner.id])).map.in).toEqual({ map: { table: true } });
  expect(mappingOf(renameTable(graph, stepOf(graph).id, 'z')).map.in.map.d.map.e).toEqual({ ref: 'z' });
});

test('unticking an attribute takes its tables away', () => {
  const graph = specToGraph(specOf(everything));
  const changed = changeMap(graph, stepOf(graph).id, (own) => withTarget(own, { path: ['in'] }, false));
  expect([graph.nodes.length - changed.nodes.length, mappingOf(changed).map.in]).toEqual([2, false]);
});

test('the id follows its column', () => {
  const own = { table: 't', idType: 'attr', idAttr: 'no', map: ['no', 'name'] };
  expect(withColumnName(own, { path: ['no'] }, 'number')).toMatchObject({
    idType: 'attr',
    idAttr: 'number',
    map: { no: 'number' },
  });
  expect(withTarget(own, { path: ['no'] }, false)).toEqual({ table: 't', map: { no: false, name: true } });
  expect(withLinkType({ linkType: '1-n', keyColumn: 'k', idType: 'attr', idAttr: 'k' }, 'n-m')).toEqual({
    linkType: 'n-m',
    keyColumn: 'k',
  });
});

test('a ticked attribute gets a free name, in the order of the data', () => {
  const fields = [{ name: '_id' }, { name: 'to', type: 'record', fields: [{ name: 'zip' }] }, { name: 'to_zip' }];
  const own = withFold(withColumn({ map: ['to_zip'] }, { path: ['_id'] }, fields), { path: ['to'] }, fields);
  expect(stringifyJson(own.map)).toBe('{"_id":"id","to":{"map":{"zip":"to_zip_2"}},"to_zip":true}');
});

test('attributes of a link come back to the row when the join table goes', () => {
  const joined = withJoinAttribute({ table: 't', map: ['name', 'role'] }, 'role', true, []);
  expect(joined).toEqual({ table: 't', map: { name: true }, joinTableMap: { role: true } });
  expect(withLinkType(joined, '1-n')).toEqual({ table: 't', linkType: '1-n', map: { name: true, role: true } });
});

test('tables that come with no mapping are assembled by their keys', () => {
  const data = [1, 2].map((no) => ({ no, by: { id: 1, name: 'Ida' }, lines: [{ a: no, b: 'x' }], tags: ['new'] }));
  const tables = mapped(data, suggestTablesSpec(data).flows[0].steps[0].mapping).data;
  expect(assembled(tables, mappingFromKeys(overviewOf(tables), 'data'))).toEqual(data);
});

test('a new name goes to every node that fills the table', () => {
  const id = { idType: 'attr', idAttr: 'code' };
  const graph = specToGraph(
    specOf({ table: 'lands', ...id, map: { code: true, borders: { table: 'lands', ...id, map: 'code' } } }),
  );
  const root = stepOf(graph).id;
  expect(mappingOf(renameColumn(renameTable(graph, root, 'states'), root, 'code', 'iso'))).toMatchObject({
    table: 'states',
    idAttr: 'iso',
    map: { code: 'iso', borders: { table: 'states', idAttr: 'iso', map: 'iso' } },
  });
});

test('a table that is folded back hands its columns and its own tables up', () => {
  const split = (table, map, more = {}) => ({
    table,
    linkType: 'n-1',
    linkAttr: map[0],
    idType: 'attr',
    idAttr: map[0],
    map,
    ...more,
  });
  const shops = split('shops', ['shop', 'town']);
  const graph = specToGraph(
    specOf({ table: 'lines', map: ['qty'], extMaps: [split('orders', ['no', 'day'], { extMaps: [shops] })] }),
  );
  const fold = (before) => foldBack(before, nodeAtPlace(before, stepOf(before).id, ['mapping', 'extMaps', 0]), []);
  expect(mappingOf(fold(graph))).toEqual({ table: 'lines', map: { qty: true, no: true, day: true }, extMaps: [shops] });
  expect(mappingOf(fold(fold(graph)))).toEqual({
    table: 'lines',
    map: { qty: true, no: true, day: true, shop: true, town: true },
  });
});
