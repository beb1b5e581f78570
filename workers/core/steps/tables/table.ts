import { z } from 'zod';
import { linkFollower, linksByTable, type ForeignKeyLink } from '../../data/links.ts';
import { nameAllocator } from '../../data/names.ts';
import { dataError } from '../../data/problem.ts';
import { recordMaker } from '../../data/record.ts';
import { spellingHint } from '../../data/spelling.ts';
import type { Table, Tables } from '../../data/tables.ts';
import { ANY, listOf } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { defineStep } from '../definition/dataset-step.ts';

const schema = z
  .strictObject({
    op: z.literal('table'),
    name: z.string().describe('The table whose rows to take.'),
    follow: z
      .int()
      .min(0)
      .max(100)
      .optional()
      .meta({ description: 'How many links deep to bring in the rows that foreign keys point to.', default: 0 }),
  })
  .meta({ title: 'Pick table', description: 'The rows of one table, with the rows that they link to.' });

export const table = defineStep({
  schema,
  takes: 'tables',
  gives: 'value',
  otherInputs: {},
  resultType: listOf({ kind: 'dictionary', of: ANY }),
  compile: ({ name, follow = 0 }) => ({
    run(input, scope) {
      const picked = tableNamed(input, name);
      if (follow === 0) return picked.rows;
      const recordAt = embedder(input, scope)(picked, follow);
      return picked.rows.map((_, row) => recordAt(row));
    },
    trace(input, _scope, places) {
      const picked = tableNamed(input, name);
      const fields = linkFields(input);
      const targetsOf = linkFollower(() => {});
      const origin = (source: Table, row: number, [field, ...below]: Path): Path => {
        const link = fields.get(source)?.get(String(field));
        const target = link ? targetsOf(link)[row] : -1;
        if (link && target >= 0) return origin(link.to, target, below);
        return source.columns.includes(field as string) ? [source.name, row, field] : [source.name, row];
      };
      return places.flatMap(([row, ...below]) =>
        typeof row === 'number' ? [origin(picked, row, below)] : picked.rows.map((_, each) => [name, each]),
      );
    },
  }),
});

function tableNamed({ tables }: Tables, name: string): Table {
  const found = tables.find((each) => each.name === name);
  if (found) return found;
  const names = tables.map((each) => each.name);
  throw dataError(`There is no table "${name}".${spellingHint(name, names)}`);
}

/** For each table, its links under the names of the fields that they become. */
function linkFields(tables: Tables): Map<Table, Map<string, ForeignKeyLink>> {
  const named = (from: Table, links: ForeignKeyLink[]): Map<string, ForeignKeyLink> => {
    const allocate = nameAllocator({ taken: from.columns });
    const fieldName = (link: ForeignKeyLink): string => {
      const { to, columns } = link;
      const isShared = links.some((other) => other !== link && other.to === to);
      const isPlain = !isShared && to !== from && !from.columns.includes(to.name);
      return allocate(isPlain ? to.name : [...columns, to.name].join('_'));
    };
    return new Map(links.map((link) => [fieldName(link), link]));
  };
  return new Map([...linksByTable(tables)].map(([from, links]) => [from, named(from, links)]));
}

type RecordAt = (row: number) => Value;

/** A row is embedded once at each depth, and shared by all the rows that point to it. */
function embedder(tables: Tables, scope: Scope): (source: Table, depth: number) => RecordAt {
  const fields = linkFields(tables);
  const targetsOf = linkFollower((problem) => scope.warn(problem));
  const made = new Map<string, RecordAt>();

  function build(source: Table, depth: number): RecordAt {
    const { columns, rows } = source;
    const links = [...(fields.get(source) ?? [])];
    if (depth === 0 || !links.length) return (row) => rows[row];
    const make = recordMaker([...columns, ...links.map(([field]) => field)]);
    const linked = links.map(([, link]) => ({ targets: targetsOf(link), recordAt: embed(link.to, depth - 1) }));
    const records = new Array<Value | undefined>(rows.length);
    return (row) => {
      if (records[row]) return records[row];
      const values = columns.map((column) => rows[row][column]);
      for (const { targets, recordAt } of linked) values.push(targets[row] < 0 ? null : recordAt(targets[row]));
      return (records[row] = make(values));
    };
  }

  function embed(source: Table, depth: number): RecordAt {
    const key = `${depth} ${source.name}`;
    const recordAt = made.get(key) ?? build(source, depth);
    made.set(key, recordAt);
    return recordAt;
  }

  return embed;
}
