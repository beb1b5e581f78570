import { expect, test } from 'vitest';
import { z } from 'zod';
import { exportFlow } from '../../export/export-flow.ts';
import { pathsOf } from '../../formula/runtime/places.ts';
import { Trail } from '../../formula/runtime/trail.ts';
import { checkSpec } from '../../spec/check.ts';
import { fieldsInUse } from '../../spec/fields-in-use.ts';
import { validPlan } from '../../spec/plan.ts';
import { runSpec } from '../../spec/run.ts';
import { streamingPlanOf } from '../../spec/run-in-batches.ts';
import { stepTable } from '../../spec/steps.ts';
import { defineExpandingStep } from './expanding-step.ts';
import { formulaKey, sourceKey } from './keys.ts';

stepTable.doubled = defineExpandingStep({
  schema: z.strictObject({ op: z.literal('doubled'), where: formulaKey('The rows.') }),
  rows: 'changed',
  otherInputs: {},
  expand: ({ where }, written) => [
    { op: 'filter', expr: written(where, 'where') },
    { op: 'map', steps: [{ op: 'dict', fields: [{ name: 'twice', expr: 'pay * 2' }] }] },
  ],
});

const rows = [
  { age: 20, pay: 1, town: 'Oslo' },
  { age: 40, pay: 2, town: 'Bergen' },
];
const specOf = (where) => ({
  espalier: 1,
  inputs: { staff: {} },
  flows: [{ name: 'out', from: 'staff', steps: [{ op: 'doubled', where }] }],
});
const spec = specOf('age > 30');
const step = ['flows', 0, 'steps', 0];
const run = (spec, data = rows) => runSpec(spec, { staff: { kind: 'value', data } });

test('runs, streams and reads as the steps that it stands for', async () => {
  expect((await run(spec)).dataset.data).toEqual([{ twice: 4 }]);
  expect(streamingPlanOf(spec, 'out').rest).toEqual([]);
  expect(fieldsInUse(validPlan(spec)).get('staff')).toEqual([['pay'], ['age']]);
});

test('has their types and SQL', () => {
  const samples = new Map([['staff', { kind: 'value', data: rows }]]);
  expect(exportFlow(spec, { target: 'typescript', samples }).code).toContain('twice: number | null;');
  expect(exportFlow(spec, { target: 'duckdb', samples }).code).toMatch(/WHERE \w+\."age" > 30/);
});

test('has their lineage, which shows no formula that the user did not write', () => {
  const trail = new Trail();
  const places = validPlan(spec).flows[0].chain.trace(rows, { warn() {} }, [[0, 'twice']], trail);
  expect(pathsOf(places)).toEqual([[1, 'pay']]);
  expect([...trail.steps.values()]).toEqual([step]);
  expect(trail.formulas.size).toBe(0);
});

test('shows a fault at the formula that the user wrote, or else at the step', async () => {
  expect(checkSpec(specOf('age >'))).toMatchObject([{ spec: [...step, 'where'], range: [4, 5] }]);
  expect((await run(specOf('agee > 30'))).warnings).toMatchObject([{ spec: [...step, 'where'] }]);
  await expect(run(spec, [{ age: 40, pay: 'much' }])).rejects.toMatchObject({ problems: [{ spec: step }] });
});

test('reports an unknown other input once, at its own key', () => {
  stepTable.matched = defineExpandingStep({
    schema: z.strictObject({ op: z.literal('matched'), with: sourceKey('The other rows.') }),
    rows: 'kept',
    otherInputs: { with: 'value' },
    expand: (step) => [{ op: 'lookup', from: step.with, key: 'town', on: 'town', as: 'match' }],
  });
  const flows = [{ name: 'out', from: 'staff', steps: [{ op: 'matched', with: 'towns' }] }];
  expect(checkSpec({ ...spec, flows })).toMatchObject([{ spec: [...step, 'with'] }]);
});
