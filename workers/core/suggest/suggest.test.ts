import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../data/parse-json.ts';
import { stringifyJson } from '../data/stringify-json.ts';
import { finish } from '../data/work.ts';
import { readData } from '../formats/read.ts';
import { writeData } from '../formats/write.ts';
import { parseSpec } from '../spec/check.ts';
import { runSpec } from '../spec/run.ts';
import { anyJson, apiDocuments } from '../steps/tables/testing/documents.ts';
import { mapped } from '../steps/tables/testing/run.ts';
import { childTable, firstTable } from './single-table.ts';
import { suggestMapping, suggestTablesSpec } from './suggest.ts';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const mappingOf = (data) => finish(suggestMapping(data, 'docs')).mapping;

/** `table: columns`, with `→` after a foreign key. */
function schemaOf(data) {
  const { tables, relations } = mapped(data, mappingOf(data));
  const show = (table, column) => {
    const relation = relations.find((each) => each.table === table && each.columns[0] === column);
    return relation ? `${column}→${relation.references}` : column;
  };
  return tables.map(
    ({ name, columns }) =>
      `${name}: ${columns
        .slice(1)
        .map((column) => show(name, column))
        .join(' ')}`,
  );
}

/** Text that is the same for two values exactly when neither has lost anything of the other. */
function essence(value) {
  if (Array.isArray(value)) return `[${value.map(essence)}]`;
  if (typeof value !== 'object' || value === null) return `${typeof value} ${stringifyJson(value)}`;
  const entries = Object.keys(value).map((name) => [JSON.stringify(name), essence(value[name])]);
  return `{${entries.filter(([, text]) => !['object null', '[]', '{}'].includes(text)).sort()}}`;
}

describe('suggest, tablemap, write to SQLite, read back and assemble lose nothing', () => {
  async function roundTrip(data) {
    const spec = parseSpec(stringifyJson(suggestTablesSpec(data)));
    const { dataset, warnings } = await runSpec(spec, { data: { kind: 'value', data } }, { flow: 'tables' });
    expect(warnings).toEqual([]);
    const written = await writeData(dataset, 'sqlite');
    const stored = await readData(written.output, { fileName: 'data.sqlite' });
    const back = { ...spec, flows: [{ ...spec.flows[1], from: 'data' }] };
    expect(essence((await runSpec(back, { data: stored.dataset })).dataset.data)).toBe(essence(data));
  }
  const numRuns = Number(process.env.RUNS ?? 120);

  test('of any JSON', () => fc.assert(fc.asyncProperty(anyJson, roundTrip), { numRuns }));
  test('of documents that share and nest things', () =>
    fc.assert(fc.asyncProperty(apiDocuments, roundTrip), { numRuns }));
  test('of documents nested as deep as a file may be', async () => {
    await roundTrip(parseJson(`${times(990, (i) => `{"k${i}":`).join('')}1${'}'.repeat(990)}`));
    await roundTrip(parseJson(`${'{"n":1,"in":['.repeat(490)}${']}'.repeat(490)}`));
  });
  test('of more attributes than a table can have columns', () =>
    roundTrip({
      a: Object.fromEntries(times(2500, (i) => [`n${i}`, i % 2 ? i : [i]])),
      ...Object.fromEntries(
        times(4, (g) => [
          'wxyz'[g],
          Object.fromEntries(
            times(800, (i) => [`f${i.toString(36).replace(/\d/g, (d) => 'ABCDEFGHIJ'[d])}`, i % 2 ? i : 'x']),
          ),
        ]),
      ),
    }));
});

describe('the suggestion', () => {
  const user = (id) => ({ id, login: `u${id}`, town: 'Ely' });

  test('shares a thing that recurs, also by other paths that show less of it', () => {
    const data = times(6, (i) => ({ id: i, author: user(i % 2), likes: [{ id: 0, login: 'u0' }] }));
    expect(schemaOf(data)).toEqual([
      'docs: id author→people position',
      'people: id login town',
      'docs_likes: likes_of→docs likes→people position',
    ]);
  });

  test('keeps apart things that only have the same attributes', () => {
    const data = times(6, (i) => ({
      brand: { id: i % 2, name: `b${i % 2}` },
      category: { id: 7 + (i % 3), name: `c${i % 3}` },
    }));
    expect(schemaOf(data)).toEqual([
      'docs: brand→brands category→categories position',
      'brands: id name',
      'categories: id name',
    ]);
  });

  test('links documents to one another', () => {
    expect(
      schemaOf([
        { id: 1, name: 'A', age: 50 },
        { id: 2, name: 'B', boss: { id: 1, name: 'A' } },
      ]),
    ).toEqual(['docs: id name age boss→docs position']);
    expect(schemaOf(times(4, (i) => ({ code: `c${i}`, near: [`c${(i + 1) % 4}`] })))).toEqual([
      'docs: code position',
      'docs_near: near_of→docs near→docs position',
    ]);
  });

  test('uses no id that two items disagree under, if only by a null', () => {
    expect(schemaOf([{ by: user(1) }, { by: { ...user(1), town: null } }])).toEqual([
      'docs: by_id by_login by_town position',
    ]);
  });

  test('folds in what belongs to its parent, without the name of a mere wrapper', () => {
    expect(schemaOf({ kind: 'a', size: { w: 1 }, properties: { kind: 'b', depth: 2 } })).toEqual([
      'docs: kind size_w properties_kind depth',
    ]);
  });

  test('makes rows of keys that are data', () => {
    expect(schemaOf([{ title: { en: 'a', fr: 'b' }, rain: { '2024-01-01': 3 } }])).toEqual([
      'docs: position',
      'title: title_of→docs language value',
      'rain: rain_of→docs date value',
    ]);
    expect(schemaOf(times(9, (i) => ({ address: { line1: `${i}`, line2: 'x' } })))).toEqual([
      'docs: address_line1 address_line2 position',
    ]);
  });

  test('makes rows of dictionaries inside a dictionary', () => {
    expect(schemaOf({ 17: { '2024-01-01': 3 }, 18: { '2024-01-02': 1 } })).toEqual([
      'docs: key',
      'doc_entries: entries_of→docs date value',
    ]);
  });

  test('makes one table of a tree, wherever it starts', () => {
    const tree = (depth) => ({ name: `n${depth}`, replies: depth ? [tree(depth - 1), tree(depth - 1)] : [] });
    expect(schemaOf({ thread: tree(3) })).toEqual([
      'docs: thread→threads',
      'threads: name replies_of→threads replies_position',
    ]);
  });

  test('keeps JSON for lists in lists and mixed shapes', () => {
    expect(mappingOf([{ grid: [[1]], v: 1, w: [{ a: 1 }, null] }, { v: { a: 1 } }]).map).toMatchObject({
      grid: true,
      v: true,
      w: { table: 'w', nullColumn: 'is_null' },
    });
  });
});

test('a mapping drawn by hand starts with columns, and gets a table at a time', () => {
  const data = times(4, (i) => ({ no: i, size: { w: i }, parts: [{ n: i, sub: [1] }] }));
  const root = finish(firstTable(data, 'kits'));
  expect(root).toEqual({ table: 'kits', idType: 'attr', idAttr: 'no', position: 'position', map: { no: true } });
  expect(finish(childTable(data, ['size'], root, ['kits']))).toEqual({
    table: 'sizes',
    linkType: 'n-1',
    map: { w: true },
  });
  expect(finish(childTable(data, ['parts'], root, ['kits', 'parts']))).toEqual({
    table: 'parts_2',
    linkType: '1-n',
    position: 'position',
    map: { n: true },
  });
});
