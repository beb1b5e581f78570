import { expect, test } from 'vitest';
import { explain } from './explain.ts';

test.each([
  [['sum(sales)'], 'is the sum of sales in', true],
  [['sum($)', '`Unit Price`'], 'is the sum of Unit Price in', true],
  [['avg(price * qty)'], 'is the average of price * qty in', true],
  [['count()'], 'counts', true],
  [['sum(net)', 'gross - tax'], 'is the sum of net in', false],
  [['sum(a) / outer(sum(a))'], 'is this group’s share of a in', false],
  [['sum(a) / sum(b)'], 'comes from', false],
  [[], 'comes from', true],
])('%j %s', (formulas, words, isWhole) => {
  const { verb, subject, link, ...rest } = explain(formulas);
  expect([[verb, subject, link].filter(Boolean).join(' '), rest.isWhole]).toEqual([words, isWhole]);
});

test('the fields that are read', () => {
  expect(explain(['sum(net) / count()', 'gross - cost.tax']).fields).toEqual(['net', 'gross', 'cost.tax']);
});
