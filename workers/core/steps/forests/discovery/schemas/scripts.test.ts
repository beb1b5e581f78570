import { PGlite } from '@electric-sql/pglite';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { writeData } from '../../../../formats/write.ts';
import { schemaOf, short, through } from '../testing/shorthand.ts';

// Its ES module build has imports that Node cannot resolve.
const { lintCypherQuery } = createRequire(import.meta.url)('@neo4j-cypher/language-support');
const faultsOf = (script) => lintCypherQuery(script, {}).map(({ message }) => message);

const entity = (name, value) => ({ label: `ENT::${name}`, text: String(value), value });
const group = (name, ...children) => ({ label: `GROUP::${name}`, children });
const relation = (name, ...children) => ({ label: `REL::${name}`, children });

const ODD = 'a`b "c"\\u0060;';
const people = [
  group('select', entity('_id', 'say "hi"\n\\ \u2028'), entity(ODD, 2n ** 70n), entity('n', 1e21)),
  group('select', entity('_id', 'x'), entity('json', { a: [1] }), entity('n', -0.5), entity('yes', true)),
];
const towns = ['Oslo', 'Rome'].map((name) => group(ODD, entity('name', name)));
const forest = {
  trees: [
    relation('select<->select', people[0], people[1]),
    ...[
      [0, 0],
      [0, 1],
      [1, 0],
    ].map(([person, town]) => relation(`visits ${ODD}`, people[person], towns[town])),
  ],
};

test('the SQL creates the tables of datasets, with keys that hold', async () => {
  const db = new PGlite();
  await db.exec(schemaOf(forest).sql);
  const { rows } = await db.query(
    `SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = 'public' GROUP BY 1`,
  );
  const { tables } = through(forest, { op: 'datasets' }).data;
  expect(new Set(rows)).toEqual(new Set(tables.map(({ name, columns }) => ({ name, columns }))));
  await db.exec('INSERT INTO "select" (_id, select_id) VALUES (1, 1)');
  await expect(db.exec('INSERT INTO "select" (_id, select_id) VALUES (2, 9)')).rejects.toThrow(/foreign key/);
  await db.close();
});

test("Neo4j's parser takes the Cypher, whatever the names and values", async () => {
  const { output, warnings } = await writeData({ kind: 'forest', data: forest }, 'cypher');
  expect(faultsOf(schemaOf(forest).cypher + output)).toEqual([]);
  expect(faultsOf(output.replace('``', '`'))).not.toEqual([]);
  expect(output).toContain('"1180591620717411303424"');
  expect(warnings[0].message).toContain('is written as');
});

test('groups become nodes and relations edges', async () => {
  const data = short('(ROOT (REL::p<->q q[b=2] p[a=1]) p[a=3] z)');
  const { output, warnings } = await writeData({ kind: 'forest', data }, 'cypher');
  expect(output.replace(/\s+/g, ' ').split('; ').slice(2, -1)).toEqual([
    'UNWIND [ {_id: 1, `b`: "2"} ] AS row CREATE (n:`q`) SET n = row',
    'UNWIND [ {_id: 1, `a`: "1"}, {_id: 2, `a`: "3"} ] AS row CREATE (n:`p`) SET n = row',
    'UNWIND [ [1, 1] ] AS link MATCH (a:`p` {_id: link[0]}) MATCH (b:`q` {_id: link[1]}) CREATE (a)-[:`p<->q`]->(b)',
  ]);
  expect(warnings[0].message).toContain('"z"');
  expect(schemaOf(data).cypher).toContain('CREATE INDEX IF NOT EXISTS FOR (n:`p`) ON (n.`a`);');
  await expect(writeData({ kind: 'forest', data: short('(S a)') }, 'cypher')).rejects.toThrow(/no groups/);
});
