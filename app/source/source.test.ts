import { expect, test } from 'vitest';
import { read, refusal } from '../../workers/core/formats/testing/files.ts';
import { sources } from '../../workers/web/services/sources.ts';
import { pastedFiles } from './paste.ts';
import { proposeMatches } from './proposals.ts';
import { inStudioWords, readingLine } from '../engine/reading-words.ts';

const blob = (text) => new Blob([text]);

test('a renamed column is matched by its name, else by its place, and never with one that was there before', () => {
  const former = ['Ort', 'Tag', 'Betrag', 'Notiz'];
  const proposed = proposeMatches(['Ort', 'Betrag', 'Notiz'], ['Stadt', 'Tag', 'Betrag netto'], former);
  expect(Object.fromEntries(proposed)).toEqual({ Betrag: 'Betrag netto', Ort: 'Stadt' });
});

test('another file gets as much of the contract as it does not meet', async () => {
  const steps = [{ op: 'map', expr: '[zip, day, amount, n]' }];
  const spec = JSON.stringify({ espalier: 1, inputs: { d: {} }, flows: [{ name: 'f', from: 'd', steps }] });
  await sources.load('d', blob('zip,day,amount,n,unused\n007,31/01/2024,1,1,x'));
  expect(await sources.replacement('d', spec, blob('zip,day,total,n\n123,01/02/2024,1,1'), {})).toEqual({
    options: { columns: { zip: 'text', day: 'date', amount: 'number' }, dateOrder: 'dmy' },
    missing: ['amount'],
  });
  expect(await sources.replacement('d', spec, blob('n,zip,day,amount\n1,008,2024-02-01,2'), {})).toEqual({
    options: {},
    missing: [],
  });
});

test('the overview has the first values and the share of empty cells, for documents too', async () => {
  await sources.load('d', blob('[{"a":1,"b":[1]},{"a":null}]'));
  expect(await sources.overview('d')).toMatchObject({
    columns: [
      { name: 'a', type: 'number', emptyShare: 0.5 },
      { name: 'b', type: undefined },
    ],
    samples: [
      ['1', null],
      ['[1]', null],
    ],
  });
  await sources.load('d', blob('<r><p c="x">1</p><p>2</p></r>'));
  expect((await sources.overview('d')).samples).toEqual([['1', '2'], ['x']]);
});

test('a newer load wins', async () => {
  const [older, newer] = await Promise.allSettled([sources.load('d', blob('a\n1')), sources.load('d', blob('b\n1'))]);
  expect([older.status, newer.value.columns[0].name]).toEqual(['rejected', 'b']);
});

test('what is pasted', async () => {
  const paste = (text, html = '', files = []) =>
    pastedFiles({ getData: (type) => (type === 'text/html' ? html : text), files });
  const dataOf = async ([file]) => (await read(await file.text(), 'txt')).data;
  const picture = new File([''], 'image.png');
  expect(await dataOf(paste('a\tb\r\nx, y\t1\r\n', '<table>', [picture]))).toEqual([{ a: 'x, y', b: 1 }]);
  expect(await dataOf(paste('name\nLee, Ann\nRoe, Bo', '<table>'))).toEqual([
    { name: 'Lee, Ann' },
    { name: 'Roe, Bo' },
  ]);
  expect(await dataOf(paste('```json\n[{"a": 1}]\n```'))).toEqual([{ a: 1 }]);
  expect([paste('one word\n'), paste('', '', [picture])]).toEqual([[], [picture]]);
});

test('the studio names options by their labels', async () => {
  const messages = [
    await refusal('a,b\n1,2\n1,2,3', 'csv'),
    await refusal('sale,b\n1,2', 'csv', { columns: { sales: 'number' } }),
    (await read('1,2\n3,4', 'csv')).said,
    (await read('d,n\n1/2/2024,1', 'csv')).said,
  ].map((message) => inStudioWords({ message }).message);
  expect(messages[0]).toContain('check “Separator” and “Header row”');
  expect(messages.join()).not.toMatch(/option|headerRow|dateOrder|rename/);
  expect(readingLine({ format: 'csv', encoding: 'windows-1252', delimiter: ';' })).toBe(
    'CSV · Windows-1252 · semicolon',
  );
});
