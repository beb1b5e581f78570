import { expect, test } from 'vitest';
import { TableBrowser } from './browse.ts';
import { overviewOf } from './overview.ts';
import { byId, mapped } from './testing/run.ts';

const { data } = mapped(
  [
    { no: 1, vet: { id: 7, name: 'Ida' }, room: { sign: 'East' }, notes: [1] },
    { no: 2, vet: { id: 7, name: 'Ida' }, room: { sign: 'West' } },
    { no: 3 },
  ],
  {
    table: 'visits',
    ...byId('no'),
    map: {
      no: true,
      vet: { table: 'vets', linkType: 'n-1', ...byId('id'), map: ['id', 'name'] },
      room: { table: 'rooms', linkType: 'n-1', map: ['sign'] },
      notes: true,
    },
  },
);

test('a foreign key reads as the row that it points to', () => {
  expect(new TableBrowser(data).cells('visits', 1, 3)).toEqual([
    [{ text: '2' }, { text: '7 · Ida', row: 0 }, { text: 'West', row: 1 }, { text: '', look: 'null' }],
    [{ text: '3' }, ...Array(3).fill({ text: '', look: 'null' })],
  ]);
});

test('the id is shown once, and a hash last', () => {
  const shown = (table) => new TableBrowser(data).columns(table).map(({ name, isKey }) => (isKey ? `*${name}` : name));
  expect([shown('vets'), shown('rooms')]).toEqual([
    ['*id', 'name'],
    ['sign', '*_id'],
  ]);
});

test('cardinalities are those of the rows', () => {
  expect(overviewOf(data).relations).toMatchObject([
    { references: 'vets', isOptional: true, isUnique: false },
    { references: 'rooms', isOptional: true, isUnique: true },
  ]);
});
