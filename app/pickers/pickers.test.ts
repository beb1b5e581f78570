import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPatterns } from '../../workers/core/formula/functions/patterns.ts';
import { runStepsNow } from '../../workers/core/spec/run.ts';
import { figureChoices, valueChoices } from './choices.ts';
import { COMPARISONS, conditionFormula, readCondition } from './conditions.ts';
import { aggregates, figureFormula, readFigure } from './figures.ts';
import { phraseText } from './Phrase.tsx';
import { DATE_PART_NAMES, tryParse } from './terms.ts';
import { readValue } from './typed-values.ts';

const path = fc.array(fc.oneof(fc.constantFrom('a', 'Cost $', 'and', '`', '2024', 'null'), fc.string()), {
  maxLength: 2,
});
const run = (steps, data) => runStepsNow(steps, { kind: 'value', data }).dataset.data;

describe('a picker reads back what it wrote', () => {
  test('conditions', () => {
    const value = fc.oneof(fc.string(), fc.integer(), fc.constantFrom(-0.5, 12345678901234567890n));
    const term = fc.record({ path, part: fc.constantFrom(...DATE_PART_NAMES) }, { requiredKeys: ['path'] });
    const tests = fc
      .tuple(term, fc.constantFrom(...Object.keys(COMPARISONS)), fc.array(value, { minLength: 1, maxLength: 3 }))
      .map(([term, comparison, values]) => {
        return {
          term,
          comparison,
          values: values.slice(0, { none: 0, one: 1, many: 3 }[COMPARISONS[comparison].takes]),
        };
      });
    fc.assert(
      fc.property(fc.constantFrom('and', 'or'), fc.array(tests, { minLength: 2, maxLength: 4 }), (join, tests) => {
        expect(readCondition(tryParse(conditionFormula({ join, tests })))).toEqual({ join, tests });
      }),
    );
  });

  test('figures', () => {
    fc.assert(
      fc.property(fc.constantFrom(...aggregates), path, ([is], path) => {
        expect(readFigure(tryParse(figureFormula({ is, path })))).toEqual({ is, path });
      }),
    );
  });

  test.each(['a > 1 and (b = 2 or c = 3)', 'a > b + 1', 'a + 1 > 2', 'not a', 'a in []'])('but not %s', (formula) => {
    expect(readCondition(tryParse(formula))).toBeUndefined();
  });
});

test.each([
  ['SUM( sales )', 'Sum of sales'],
  ['sum(sales) / outer(sum(sales))', '% of parent sales'],
  ['sum(sales) / outer(sum(cost))', 'sum(sales) / outer(sum(cost))'],
  ['quarter(`Flight Date`)', 'Quarter of Flight Date'],
  ['sales >= -1 and city in ["Oslo", "Rome"]', 'sales ≥ -1 and city is one of Oslo, Rome'],
  ['(a + `b c`) * (d)', 'a + b c → × d'],
  ['(a + `b c`) % (d)', '(a + b c) % (d)'],
  ['coalesce(a, 0) - coalesce(b, 0) + coalesce(c, 0)', 'a − b + c, blanks as 0'],
  ['coalesce(a, 0) - coalesce(b, 1)', 'coalesce(a, 0) - coalesce(b, 1)'],
  ['sum(', 'sum('],
])('%s reads as “%s”', (formula, words) => {
  expect(phraseText(formula)).toBe(words);
});

test('a typed value takes the type of its field, or is refused', () => {
  expect(readValue('007', 'text')).toEqual({ value: '007' });
  expect(readValue(' -.5', 'number')).toEqual({ value: -0.5 });
  expect(readValue('12345678901234567890', 'number')).toEqual({ value: 12345678901234567890n });
  expect(readValue('1,5', 'number')).toHaveProperty('error');
  expect(readValue('2024-02-30', 'date')).toHaveProperty('error');
});

describe('every choice on offer runs', () => {
  const rows = [
    { who: 'Ann', n: 1, from: '2024-03-09', to: '2024-04-01', lines: [{ qty: 2 }] },
    { who: 'Bob', n: 3, from: '2023-12-31', to: '2024-01-01', lines: [] },
  ];
  const types = { who: 'text', n: 'number', from: 'date', to: 'date' };
  const lines = { name: 'lines', type: 'list', itemType: 'record', fields: [{ name: 'qty', type: 'number' }] };
  const items = { fields: [...Object.entries(types).map(([name, type]) => ({ name, type })), lines] };
  const flatten = (choices, above = '') =>
    choices.flatMap((choice) => {
      const label = `${above}${choice.label}`;
      if (choice.recipe) return [];
      return choice.next ? flatten(choice.next(), `${label} › `) : [[label, (choice.read?.('2') ?? choice).formula]];
    });

  test('on one item', async () => {
    await loadPatterns();
    const results = Object.fromEntries(
      flatten(valueChoices(items)).map(([label, expr]) => [label, run([{ op: 'map', expr }], rows)]),
    );
    expect(results).toMatchObject({
      'from › Year and month': ['2024-03', '2023-12'],
      'Sum of › lines.qty': [2, 0],
      'Arithmetic › n › ÷ divided by › A number': [0.5, 1.5],
      'Name of the month › from': ['March', 'December'],
    });
  });

  test('in a group', () => {
    const inGroups = (expr) => run([{ op: 'groupby', key: 'who', each: [{ op: 'apply', expr }] }], rows);
    const results = Object.fromEntries(
      flatten(figureChoices(items, 1)).map(([label, expr]) => [label, inGroups(expr)]),
    );
    expect(results).toMatchObject({ '% of parent › n': [0.25, 0.75], '% of parent › The count of rows': [0.5, 0.5] });
  });
});
