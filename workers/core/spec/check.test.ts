import { describe, expect, test } from 'vitest';
import { showProblem } from '../data/problem.ts';
import { faultOf } from '../testing/run.ts';
import { checkSpec, parseSpec } from './check.ts';
import { specJsonSchema } from './json-schema.ts';
import { flowKinds } from './plan.ts';
import { inputsOfFlow, runSpec } from './run.ts';
import { stepTable } from './steps.ts';

const withFlows = (...flows) => ({ espalier: 1, inputs: { data: {}, other: {} }, flows });
const withSteps = (...steps) => withFlows({ name: 'out', from: 'data', steps });
const toTables = { op: 'tablemap', mapping: { table: 't', map: ['a'] } };

describe('checking', () => {
  test('a count beyond 2^53 is too large', () =>
    expect(checkSpec(withSteps({ op: 'limit', count: 10n ** 20n }))[0].message).toContain('"count" is too large'));

  test.each([
    [[], 'This is not an Espalier spec'],
    [{ espalier: 2, anything: 1 }, 'upgrade'],
    [{ ...withFlows(), flow: [] }, 'flow: There is no key "flow" here. Did you mean "flows"?'],
    [
      { ...withFlows(), inputs: { a: { format: 'cvs' } } },
      'inputs.a.format: "format" cannot be "cvs". Did you mean "csv"?',
    ],
    [withFlows({ name: 'out', from: 'dta' }), 'flows[0].from: There is no input or flow "dta". Did you mean "data"?'],
    [withFlows({ name: 'data', from: 'other' }), 'flows[0].name: The name "data" is taken'],
    [
      withFlows({ name: 'a', from: 'b' }, { name: 'b', from: 'b' }),
      'flows[1]: These flows need one another in a cycle: "b" → "b".',
    ],
    [withSteps({ op: 'lookup', from: 'out', key: 'a', on: 'a', as: 'b' }), 'cycle'],
    [withSteps(null), 'flows[0].steps[0]: A step is a record'],
    [withSteps({ op: 'constructor' }), 'There is no step "constructor"'],
    [withSteps({ op: 'groupby' }), 'flows[0].steps[0].key: "key" is missing. It must be text.'],
    [withSteps({ op: 'limit', count: -1 }), '"count" must be at least 0, not -1.'],
    [{ ...withFlows(), espalier: '1' }, '"espalier" must be 1, not the text "1".'],
    [withSteps({ op: 'limit', count: '3' }), 'not the text "3".'],
    [withSteps({ op: 'map', expr: () => 1 }), 'cannot hold a function'],
    [withSteps({ op: 'map' }), 'either "expr" or "steps"'],
    [
      withSteps({
        op: 'dict',
        fields: [
          { name: 'a', value: 1 },
          { name: 'a', value: 2 },
        ],
      }),
      'fields[1].name: Two fields',
    ],
    [withSteps({ op: 'map', steps: [{ op: 'sort', by: [{ expr: 'a', dsc: true }] }] }), 'steps[0].steps[0].by[0].dsc'],
    [withSteps(toTables, { op: 'sort' }), 'Sort (sort) takes rows or documents, but is given tables.'],
    [withSteps({ op: 'map', steps: [toTables] }), 'must end in rows or documents'],
    [
      withSteps({ op: 'tablemap', mapping: { table: 't', map: { a: { table: 'u', map: 'v', linkTyp: '1-n' } } } }),
      'Did you mean "linkType"?',
    ],
  ])('%# %j', (spec, words) => expect(checkSpec(spec).map(showProblem).join('\n')).toContain(words));

  test('every fault is found in one go', () => {
    const problems = checkSpec(withSteps({ op: 'filter', expr: '(' }, { op: 'srot' }, { op: 'apply', expr: 'x(1)' }));
    expect(problems.map(({ spec }) => spec[3])).toEqual([0, 1, 2]);
  });

  test('nesting past the limit is named', () => {
    let step = { op: 'sort' };
    for (let depth = 0; depth < 5000; depth++) step = { op: 'map', steps: [step] };
    expect(checkSpec(withSteps(step))[0].message).toContain('1,000 levels');
  });

  test('broken JSON gives its line', () => {
    expect(faultOf(() => parseSpec('{\n"espalier": 1\n"inputs": {}}')).data.line).toBe(3);
  });

  test('kinds follow from formats and steps', () => {
    const spec = withFlows({ name: 'copy', from: 'made' }, { name: 'made', from: 'data', steps: [toTables] });
    expect(Object.fromEntries(flowKinds(spec, { other: 'forest' }))).toEqual({
      data: undefined,
      other: 'forest',
      copy: 'tables',
      made: 'tables',
    });
  });
});

describe('running', () => {
  const spec = withFlows(
    { name: 'total', from: 'few', steps: [{ op: 'apply', expr: 'sum($)' }] },
    { name: 'few', from: 'data', steps: [{ op: 'limit', count: 2 }] },
    { name: 'rest', from: 'other' },
  );
  const data = { kind: 'value', data: [1, 2, 3] };

  test('a flow needs only what it reads', async () => {
    expect(inputsOfFlow(spec, 'total')).toEqual(['data']);
    expect((await runSpec(spec, { data }, { flow: 'total' })).dataset).toEqual({ kind: 'value', data: 3 });
    await expect(runSpec(spec, { data })).rejects.toThrow('No data was given for the input "other"');
  });

  test('an input of the wrong kind is a fault of the spec', async () => {
    const trees = { kind: 'forest', data: { trees: [] } };
    await expect(runSpec(spec, { data: trees }, { flow: 'few' })).rejects.toMatchObject({ fault: 'spec' });
  });
});

test('the JSON Schema has every step, and no reference that leads nowhere', () => {
  const schema = specJsonSchema();
  const steps = schema.definitions.step.allOf;
  expect(steps.map(({ then }) => then.properties.op.const)).toEqual(Object.keys(stepTable));
  const references = new Set([...JSON.stringify(schema).matchAll(/"\$ref":"([^"]*)"/g)].map(([, to]) => to));
  expect(references).toContain('#/definitions/step');
  for (const to of references) expect(Object.keys(schema.definitions)).toContain(to.replace('#/definitions/', ''));
});
