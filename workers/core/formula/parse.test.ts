import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EspalierError } from '../data/problem.ts';
import { faultOf } from '../testing/run.ts';
import { FUNCTIONS } from './catalog.ts';
import { parseFormula } from './parse.ts';
import { fieldFormula, printFormula } from './syntax/print.ts';

const withoutRanges = (expression) =>
  JSON.parse(JSON.stringify(expression, (key, value) => (key === 'range' ? undefined : value)));

describe('parsing', () => {
  test.each([
    ['(1 + 2) * (3)', '(1 + 2) * 3'],
    ['a - (b - c)', 'a - (b - c)'],
    ['(a - b) - c', 'a - b - c'],
    ['NOT a == 1 AND b <> 2', 'not a = 1 and b != 2'],
    ['a not in [1]', 'not a in [1]'],
    ['\'it\'\'s\' & "a ""b"""', '"it\'s" & "a ""b"""'],
    ['COUNTDISTINCT($.`größe`)', 'countDistinct(größe)'],
    ['a.in.`x``y`[-1]', 'a.`in`.`x``y`[-1]'],
    ['12345678901234567890 + 1e20', '12345678901234567890 + 1e+20'],
  ])('%s is %s', (source, printed) => expect(printFormula(parseFormula(source))).toBe(printed));

  test.each([
    ['', 'empty', [0, 0]],
    ['($ > ', 'ends where a value should follow', [3, 5]],
    ['sum(Unit Price)', '`Unit Price`', [9, 14]],
    ['summ(a)', 'Did you mean "sum"?', [0, 4]],
    ['AVERAGE(a)', 'Did you mean "avg"?', [0, 7]],
    ['1 + round()', 'round(number, digits?)', [4, 11]],
    ['a & "b', 'never closed', [4, 6]],
    ['if(a; 1; 2)', 'comma', [4, 5]],
    ['1e999', 'too large', [0, 5]],
  ])('%s is refused', (source, words, range) => {
    expect(faultOf(() => parseFormula(source))).toMatchObject({ message: expect.stringContaining(words), range });
  });

  test.each(['('.repeat(50_000), '-'.repeat(50_000), `1${' + 1'.repeat(50_000)}`, `a${'.a'.repeat(50_000)}`])(
    'nesting past the limit is named (%#)',
    (source) => expect(faultOf(() => parseFormula(source)).message).toContain('1,000 levels'),
  );

  test("each function's example uses it", () => {
    for (const [name, { example }] of Object.entries(FUNCTIONS)) {
      expect(printFormula(parseFormula(example))).toContain(`${name}(`);
    }
  });

  test('any text is parsed or refused with its place', () => {
    const pieces = fc.constantFrom(...'( ) [ ] , . $ " ` - * = not in and sum if a 1 .5 e é 😀'.split(' '), ' ');
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' })), (source) => {
        try {
          parseFormula(source);
        } catch (error) {
          expect(error).toBeInstanceOf(EspalierError);
          expect(error.problems[0].range[1]).toBeLessThanOrEqual(source.length);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe('printing', () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { depthSize: 'medium' },
      fc.constant({ kind: 'item' }),
      fc.record({
        kind: fc.constant('literal'),
        value: fc.oneof(fc.nat(), fc.string(), fc.constantFrom(null, true, 1e-7)),
      }),
      fc.record({
        kind: fc.constant('field'),
        of: tie('expression'),
        name: fc.oneof(fc.string(), fc.constant('Null')),
      }),
      fc.record({ kind: fc.constant('index'), of: tie('expression'), index: tie('expression') }),
      fc.record({ kind: fc.constant('unary'), operator: fc.constantFrom('-', 'not'), operand: tie('expression') }),
      fc.record({
        kind: fc.constant('binary'),
        operator: fc.constantFrom('*', '-', '&', '<', 'in', 'and', 'or'),
        left: tie('expression'),
        right: tie('expression'),
      }),
    ),
  }));

  test('what is printed parses as what it was', () => {
    fc.assert(
      fc.property(expression, (tree) => {
        expect(withoutRanges(parseFormula(printFormula(tree)))).toEqual(withoutRanges(tree));
      }),
      { numRuns: 1000 },
    );
  });

  test('odd field names get backticks', () => expect(fieldFormula(['2024', 'a', 'Or'])).toBe('`2024`.a.`Or`'));
});
