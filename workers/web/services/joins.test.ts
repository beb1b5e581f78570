import { expect, test } from 'vitest';
import { inputs } from '../inputs.ts';
import { results } from '../result-store.ts';
import { give, runLive } from '../testing/run.ts';
import { joins } from './joins.ts';

const rowsOf = (text: string) => {
  const [names, ...lines] = text.split(';').map((line) => line.trim().split(' '));
  const cell = (word: string) => (Number.isNaN(Number(word)) ? word : Number(word));
  return lines.map((cells) => Object.fromEntries(names.map((name, at) => [name, cell(cells[at])])));
};

test.each([
  ['an id named after the other data', 'id customer_id; 1 2; 2 2; 3 1', 'id name; 1 Ann; 2 Bo', ['customer_id=id']],
  ['values alone', 'item qty; A1 1; b2 2', 'code stock; A1 2; B2 1; C3 7', ['item=code']],
  ['values over a shared name', 'sku name; A1 Ann; B2 Bo', 'code name; A1 Bolt; B2 Nut', ['sku=code']],
  ['no more keys than it takes', 'sku colour; A1 red; B2 blue', 'sku colour; A1 red; B2 red', ['sku=sku']],
  [
    'several keys, and no amount',
    'shop month net; Elm Jan 5; Elm Feb 6; Oak Jan 7',
    'shop month net; Elm Jan 5; Elm Feb 8; Oak Jan 9; Oak Feb 2',
    ['shop=shop', 'month=month'],
  ],
  ['nothing from small numbers', 'qty; 1; 2', 'rank; 1; 2; 3', []],
])('keys are guessed: %s', async (_, sales, customers, expected) => {
  give({ sales: rowsOf(sales), customers: rowsOf(customers) });
  await runLive([]);
  const pairs = joins.keys(inputs.get('sales').handle, inputs.get('customers').handle, 'customers');
  expect(pairs.map(({ left, right }) => `${left}=${right}`)).toEqual(expected);
});

test.each([
  [{}, { matched: 'a b', unmatched: 'x', multiplied: 'b', unused: 'y' }],
  [{ match: 'first' }, { matched: 'a b', unmatched: 'x', multiplied: '', unused: 'b y' }],
  [{ type: 'anti' }, { matched: 'a b', unmatched: 'x', multiplied: '', unused: '' }],
])('each count of a join with %j leads to its rows', async (keys, expected) => {
  give({ own: rowsOf('k; a; x; b'), other: rowsOf('k; b; a; b; y') });
  const { summaries } = await runLive([{ op: 'join', from: 'other', on: [{ left: 'k', right: 'k' }], ...keys }]);
  const counts = await joins.counts(summaries.out.handle);
  for (const [which, text] of Object.entries(expected)) {
    const rows = results.getData('value', (await joins.rows(summaries.out.handle, which)).handle);
    expect(rows.map(({ k }) => k).join(' ')).toBe(text);
    expect(counts[which]).toBe(rows.length);
  }
});
