import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRules, readTicks, rulesFormula, ticksFormula } from './label-formulas.ts';

const text = fc.oneof(fc.constantFrom('NP', '"', "''", '``', '$(', ''), fc.string());
const labels = fc.array(text, { maxLength: 3 });

test('ticks and rules are read back from the formulas that they write', () => {
  fc.assert(
    fc.property(
      labels,
      fc.boolean(),
      fc.array(fc.record({ labels, to: text }), { maxLength: 3 }),
      (ticked, isExcept, rules) => {
        expect(readTicks(ticksFormula({ labels: ticked, isExcept }))).toEqual({ labels: ticked, isExcept });
        expect(readRules(rulesFormula(rules))).toEqual(rules);
      },
    ),
  );
});

test('simple typed formulas show as ticks', () => {
  expect(readTicks('label = "NP"')).toEqual({ labels: ['NP'], isExcept: false });
  expect(readTicks('label != "NP"')).toEqual({ labels: ['NP'], isExcept: true });
});

test.each(['text = "NP"', 'parent.label = "NP"', 'label in ["NP", 1]', 'label = "NP" and depth = 1', 'label in'])(
  '%s is more than ticks',
  (formula) => expect(readTicks(formula)).toBeUndefined(),
);

test.each([
  'if(label = "NP", null, "X")',
  'if(label = "NP", "", null)',
  'if(label != "NP", "X", null)',
  'lower(label)',
])('%s is more than rules', (formula) => expect(readRules(formula)).toBeUndefined());
