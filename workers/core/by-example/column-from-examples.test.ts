import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Selection } from '../data/columns/selection.ts';
import { resultOf } from '../testing/run.ts';
import { formulasFromExamples } from './column-from-examples.ts';
import { TASKS } from './column/testing/tasks.ts';

const find = (rows, examples, more) =>
  formulasFromExamples(new Selection(rows), { name: 'out', examples: new Map(examples), ...more });
const valuesOf = (rows, expr) => resultOf(rows, { op: 'map', expr });

test.each(Object.entries(TASKS))('%s comes out right from three examples at most', async (_, task) => {
  const pairs = task.split('; ').map((line) => line.split(' => '));
  const rows = pairs.map(([inputs]) => Object.fromEntries(inputs.split(' | ').map((cell, at) => [`in${at}`, cell])));
  const wanted = pairs.map(([, output]) => output);
  const examples = [];
  let [formula, values] = ['', []];
  // As a user works: one example, then the first wrong row corrected.
  for (
    let wrong = 0;
    wrong >= 0 && examples.length < 3;
    wrong = wanted.findIndex((text, row) => text !== values[row])
  ) {
    examples.push([wrong, wanted[wrong]]);
    [formula] = await find(rows, examples);
    values = valuesOf(rows, formula);
  }

  expect(values, formula).toEqual(wanted);
});

test('a formula that is found gives its examples', async () => {
  const cell = fc.oneof(
    fc.stringMatching(/^[A-Za-zé😀0-9 .,'"$\\/-]{0,14}$/u),
    fc.integer({ min: -999, max: 99_999 }).map((cents) => cents / 100),
    fc.constantFrom(null, '2024-02-29', '3/4/21 8:15 pm'),
  );
  const rule = fc.constantFrom(
    'upper(a) & "\'" & b',
    'left(a, 2) & "$1"',
    'text(length(a))',
    'before(a, " ") & "-" & right(b, 3)',
    'b & a',
  );
  let found = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ a: cell, b: cell }, { noNullPrototype: true }), { minLength: 3, maxLength: 6 }),
      rule,
      async (rows, rule) => {
        const examples = [...valuesOf(rows.slice(0, 3), rule).entries()].filter(([, text]) => text);
        const formulas = await find(rows, examples).catch((error) => (expect(error.fault).toBe('data'), []));
        found += Number(formulas.length > 0);
        for (const formula of formulas)
          expect(
            valuesOf(
              examples.map(([row]) => rows[row]),
              formula,
            ),
            formula,
          ).toEqual(examples.map(([, text]) => text));
      },
    ),
    { numRuns: 15 },
  );
  expect(found).toBeGreaterThan(8);
});

test('typed numbers give numbers, and a blank stays blank', async () => {
  const rows = [{ n: 7 }, { n: null }, { n: 12 }];
  expect(valuesOf(rows, (await find(rows, [[0, '70']], { givesNumbers: true }))[0])).toEqual([70, null, 120]);
  expect(valuesOf(rows, (await find(rows, [[0, 'No. 7']]))[0])).toEqual(['No. 7', null, 'No. 12']);
});

test('examples that contradict each other, fit nothing or are too long are pointed out', async () => {
  const rows = ['red', 'red', 'blue', 'x '.repeat(200)].map((a) => ({ a }));
  await expect(
    find(rows, [
      [0, '41'],
      [1, '7'],
    ]),
  ).rejects.toThrow(/Rows 1 and 2 are the same.*"41".*"7"/);
  await expect(
    find(rows, [
      [0, '41'],
      [2, '7'],
    ]),
  ).rejects.toThrow('No formula was found');
  await expect(
    find(rows, [
      [0, '41'],
      [3, '7'],
    ]),
  ).rejects.toThrow('over 300 characters');
});
