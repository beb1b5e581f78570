import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadPatterns } from '../../workers/core/formula/functions/patterns.ts';
import { runStepsNow } from '../../workers/core/spec/run.ts';
import { CHANGE_NAMES, CHANGES, changesFor, isFinished, newChange, slotsOf } from './changes/changes.ts';
import { bandsAt } from './changes/numbers.ts';
import { COMPARISONS, conditionFormula } from './conditions.ts';
import { TODAY } from './operands.ts';
import { phraseText } from './Phrase.tsx';
import { columnNameFor, readRecipe, recipeFormula, withChanges } from './recipes.ts';
import { tryParse } from './terms.ts';
import { readValue } from './typed-values.ts';

// Few names and values, so that a setting often equals another part of the formula.
const column = fc.record({ path: fc.constantFrom(['a'], ['Cost $'], ['and', '`']) });
const param = fc.record({ param: fc.constantFrom('rate', 'a "b"') });
const constant = fc.constantFrom('', ' ', ',', '.', '"', 'MMMM', '{0}', 0, 1, -1, 7, 12, 60, -0.5, 2n ** 70n);
const varying = fc.oneof(column, fc.constantFrom(TODAY, { formula: 'sum(a)' }, { formula: 'key()[1]' }));

function settingFor({ options, whole, takes }) {
  if (options) return fc.constantFrom(...options.map(({ value }) => value));
  const fixed = fc.oneof(whole ? fc.integer({ min: Math.max(whole[0], -2), max: 12 }) : constant, param);
  return takes === 'column' ? varying : takes ? fc.oneof(fixed, varying) : fixed;
}

const changeOf = (is) =>
  fc
    .nat(7)
    .chain((count) => fc.tuple(...slotsOf(is, count).map(settingFor)))
    .map((settings) => ({ is, settings }))
    .filter(isFinished);
const change = fc.constantFrom(...CHANGE_NAMES).chain(changeOf);
const operand = fc.oneof(constant, param, varying);
const tested = fc.oneof(column, fc.constant({ path: [], figure: { is: 'share', path: ['a'] } }));
const fieldTest = fc
  .tuple(tested, fc.constantFrom(...Object.keys(COMPARISONS)), operand)
  .map(([term, comparison, value]) => ({
    term,
    comparison,
    values: COMPARISONS[comparison].takes === 'none' ? [] : [value],
  }));
const when = fc
  .array(fieldTest, { minLength: 1, maxLength: 2 })
  .map((tests) => ({ join: tests.length > 1 ? 'or' : 'and', tests }));
const outcome = fc.oneof(operand, fc.constantFrom(null, { formula: 'a * 0.9' }));
const cases = fc.record({
  branches: fc.array(fc.record({ when, value: outcome }), { minLength: 1, maxLength: 3 }),
  otherwise: outcome,
});
function readsBack(recipe) {
  expect(readRecipe(tryParse(recipeFormula(recipe)))).toEqual(recipe);
}

test('whatever is picked reads back as the same choices', () => {
  const recipe = fc.record({ start: fc.oneof(varying, cases), changes: fc.array(change, { maxLength: 4 }) });
  fc.assert(fc.property(recipe, readsBack), { numRuns: 400 });
});

test('no change, after any other, reads back as a third', () => {
  const changes = CHANGE_NAMES.map((is) => fc.sample(changeOf(is), 1)[0]);
  for (const first of changes)
    for (const second of changes) readsBack({ start: { path: ['a'] }, changes: [first, second] });
});

test.each([
  ['trim', [], ' a  b ', 'a  b'],
  ['squeeze', [], ' a  b ', 'a b'],
  ['proper', [], 'aNN lee', 'Ann Lee'],
  ['keepDigits', [], '+44 (0)20', '44020'],
  ['removeDigits', [], 'A1b2', 'Ab'],
  ['replaceText', ['-', ''], 'a-b-c', 'abc'],
  ['left', [2], 12345, '12'],
  ['right', [2], 'abc', 'bc'],
  ['middle', [2, 2], 'abcd', 'bc'],
  ['before', ['last', '.'], 'a.b.c', 'a.b'],
  ['after', ['first', '.'], 'a.b.c', 'b.c'],
  ['between', ['(', ')'], 'a) (b) (c)', 'b'],
  ['part', ['-', 2], 'a-b-c', 'b'],
  ['part', ['-', 4], 'a-b-c', null],
  ['pad', [5], 42, '00042'],
  ['merge', [', ', { path: ['other'] }], 'a', 'a, 2024-03-01'],
  ['prefix', ['#'], 7, '#7'],
  ['minus', [-1], 2, 3],
  ['round', [], 1.005, 1.01],
  ['bands', bandsAt([10, 20]), 9.9, 'under 10'],
  ['bands', bandsAt([10, 20]), 10, '10 to under 20'],
  ['bands', bandsAt([10, 20]), 20, '20 and over'],
  ['bands', bandsAt([10, 20]), null, null],
  ['replaceValues', ['a', 'b', 'b', null], 'a', 'b'],
  ['replaceValues', ['a', 'b', 'b', null], 'b', null],
  ['replaceValues', ['a', 'b'], 'c', 'c'],
  ['fillBlanks', [0], null, 0],
  ['toNumber', ['point', 'stop'], '-$1,234,567.50', -1234567.5],
  ['toNumber', ['point', 'blank'], '1,5', null],
  ['toNumber', ['comma', 'stop'], '1.234,50\u00a0€', 1234.5],
  ['toNumber', ['plain', 'blank'], 'n/a', null],
  ['toDate', ['dd/MM/yyyy', 'blank'], '31/01/2024', '2024-01-31'],
  ['toDate', ['dd/MM/yyyy', 'blank'], '31/02/2024', null],
  ['toDate', ['yyyyMMdd'], 20240131, '2024-01-31'],
  ['format', ['QQQ'], '2024-05-01', 'Q2'],
  ['endOf', [], '2024-02-10', '2024-02-29'],
  ['fiscalYear', [4, 'end'], '2024-04-01', 2025],
  ['fiscalYear', [4, 'end'], '2024-03-31', 2024],
  ['fiscalYear', [4, 'start'], '2024-03-31', 2023],
  ['fiscalYear', [], null, null],
  ['fiscalQuarter', [4], '2024-03-31', 4],
  ['fiscalQuarter', [4], '2024-04-01', 1],
  ['addMonths', [1], '2024-01-31', '2024-02-29'],
  ['daysTo', [{ path: ['other'] }], '2024-02-28', 2],
  ['yearsTo', [{ path: ['other'] }], '2000-03-02', 23],
  ['yearsTo', [{ path: ['other'] }], '2024-06-01', 0],
  ['hoursTo', [{ path: ['other'] }], '2024-02-29T22:30:00', 1.5],
])('%s with %j makes %j into %j', async (is, settings, x, result) => {
  await loadPatterns();
  const steps = [{ op: 'map', expr: withChanges('x', newChange(is, ...settings)) }];
  expect(runStepsNow(steps, { kind: 'value', data: [{ x, other: '2024-03-01' }] }).dataset.data).toEqual([result]);
});

test.each([
  ['proper(trim(name))', 'name → trim spaces → capitalise each word', 'name'],
  ['round(price * qty, 2)', 'price × qty → round to 2 decimals', 'price times qty'],
  ['daysBetween(due, today())', 'due → days to today', 'due days'],
  ['format(due, "MMMM")', 'due → name of the month', 'month name'],
  ['if(n > param("top"), "high", n * 2)', 'if n > {top} then high, otherwise n × 2', 'category'],
  // As the first release's pickers wrote them.
  ['round(price)', 'price → round to a whole number', 'price'],
  ['substring(due, 0, 7)', 'Year and month of due', 'year and month'],
  ['"note"', '"note"', undefined],
])('%s reads as “%s”', (formula, words, name) => {
  expect([phraseText(formula), columnNameFor(formula)]).toEqual([words, name]);
});

test('what is unfinished has no formula, rather than one that leaves it out', () => {
  const tests = [[1], []].map((values) => ({ term: { path: ['a'] }, comparison: 'is', values }));
  expect(conditionFormula({ join: 'and', tests })).toBeUndefined();
  expect(withChanges('a', newChange('trim'), newChange('left'))).toBeUndefined();
  expect(withChanges('a', newChange('bands', ...bandsAt([20, 10])))).toBeUndefined();
});

test('the names of bands follow their limits, unless the user gave them', () => {
  const before = bandsAt([10, 20]).with(0, 'low');
  expect(CHANGES.bands.follow(before.with(1, 5), before)).toEqual(['low', 5, '5 to under 20', 20, '20 and over']);
});

test('a type is offered its own changes first, and none that would fail on it', () => {
  const labels = changesFor('text').map(({ label }) => label);
  expect(labels[0]).toBe('Trim spaces');
  expect(labels).not.toContain('Round up');
});

test.each([
  ['31/01/2024', '2024-01-31'],
  ['1/31/2024', '2024-01-31'],
  ['2.2.2024', '2024-02-02'],
  ['2024/1/2', '2024-01-02'],
  ['1st Feb 2024', '2024-02-01'],
  ['February 1, 2024', '2024-02-01'],
  ['2024-01-31 08:30', '2024-01-31T08:30'],
  ['2024-01-31T08:30:00+01:00', '2024-01-31T08:30:00+01:00'],
  ['01/02/2024', undefined],
  ['31/01/24', undefined],
  ['30/02/2024', undefined],
  ['2024-01-31T25:00', undefined],
])('the date typed as %s is %s', (text, value) => {
  expect(readValue(text, 'date')).toEqual(value ? { value } : { error: expect.stringContaining('Type ') });
});
