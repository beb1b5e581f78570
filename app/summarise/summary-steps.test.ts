import { expect, test } from 'vitest';
import { stringifyJson } from '../../workers/core/data/stringify-json.ts';
import { resultOf } from '../../workers/core/testing/run.ts';
import { summarySteps } from './summary-steps.ts';

const rows = [
  { shop: 'Elm', day: '2024-05-01', 'net €': 1 },
  { shop: 'Ash', day: '2024-06-01', 'net €': 5 },
  { shop: 'Ash', day: '2023-01-01', 'net €': 3 },
];
const shop = { path: ['shop'] };
const year = { path: ['day'], period: 'year', isOrdered: true };
const sum = { is: 'sum', path: ['net €'] };
const summary = (wish) => resultOf(rows, ...summarySteps({ figures: [sum], order: 'largest', ...wish }));

test('every level has the figures; the largest come first, but years rise', () => {
  expect(summary({ groups: [shop, year] })).toEqual([
    {
      shop: 'Ash',
      'net €': 8,
      'by Year': [
        { Year: 2023, 'net €': 3 },
        { Year: 2024, 'net €': 5 },
      ],
    },
    { shop: 'Elm', 'net €': 1, 'by Year': [{ Year: 2024, 'net €': 1 }] },
  ]);
});

test('a cross table under a grand total', () => {
  expect(stringifyJson(summary({ groups: [shop, year], isAcross: true, hasTotal: true, order: 'data' }))).toBe(
    '{"net €":9,"net € by Year":{"2023":3,"2024":6},"by shop":[{"shop":"Elm","net €":1,"net € by Year":{"2024":1}},{"shop":"Ash","net €":8,"net € by Year":{"2023":3,"2024":5}}]}',
  );
});

test('a field may be both a group and a figure', () => {
  expect(summary({ groups: [{ path: ['net €'] }] })[0]).toEqual({ 'net €': 5, 'net €_2': 5 });
});

test('with no groups, the totals', () => {
  expect(summary({ groups: [], figures: [{ is: 'count' }, sum] })).toEqual({ count: 3, 'net €': 9 });
});

test('the top of the last level is kept, under totals of everything', () => {
  expect(summary({ groups: [shop, year], top: 1 })).toEqual([
    { shop: 'Ash', 'net €': 8, 'by Year': [{ Year: 2024, 'net €': 5 }] },
    { shop: 'Elm', 'net €': 1, 'by Year': [{ Year: 2024, 'net €': 1 }] },
  ]);
});

test('in a cross table the rows are cut to the top, and not the columns', () => {
  expect(summary({ groups: [shop, year], top: 1, isAcross: true })).toEqual([
    { shop: 'Ash', 'net €': 8, 'net € by Year': { 2023: 3, 2024: 5 } },
  ]);
});

test('a level of names is called after what they name', () => {
  const steps = summarySteps({ groups: [{ path: ['Genre', 'Name'] }], figures: [], order: 'data' });
  expect(resultOf([{ Genre: { Name: 'Jazz' } }], ...steps)).toEqual([{ Genre: 'Jazz', count: 1 }]);
});

test('it is one Pivot, in which months have names and keep their order', () => {
  const groups = [{ ...year, period: 'month' }];
  expect(summarySteps({ groups, figures: [sum], order: 'largest' }).map(({ op }) => op)).toEqual(['pivot']);
  expect(summary({ groups }).map(({ Month }) => Month)).toEqual(['Jan', 'May', 'Jun']);
});
