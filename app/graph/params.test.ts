import { expect, test } from 'vitest';
import { parseJson, stringifyJson } from '../../workers/core/descriptions.ts';
import { contentOf, documentOf } from '../project/document.ts';
import {
  addParam,
  changeParam,
  countParamUses,
  graphToSpec,
  paramNameFault,
  paramsOf,
  removeParam,
  setParamValue,
  specToGraph,
} from './index.ts';

const YEAR = { type: 'number', default: 2024 };
const specUsing = (use, params) => ({
  espalier: 1,
  inputs: { sales: {} },
  ...(params && { params }),
  flows: [
    {
      name: 'rows',
      from: 'sales',
      steps: [
        { op: 'filter', expr: `year(day)=${use}  or ${use} > 0 or note = 'param("year")'` },
        { op: 'join', from: 'sales', on: [{ left: use, right: use }] },
        { op: 'window', by: use, order: [{ expr: use }], fields: [{ name: 'param("year")', expr: use }] },
        { op: 'distinct', key: use },
        {
          op: 'groupby',
          key: use,
          each: [
            {
              op: 'dict',
              fields: [
                { name: 'a', expr: use },
                { name: 'b', value: { expr: 'param("year")' } },
              ],
            },
          ],
        },
        { op: 'tablemap', mapping: { tableName: 'T', cases: [{ when: use, map: {} }] } },
      ],
    },
  ],
});
const spec = specUsing('param("year")', { year: YEAR });
const graph = specToGraph(spec);

test('a new name reaches every formula, and nothing that only looks like one', () => {
  expect(countParamUses(graph, 'year')).toBe(11);
  const renamed = changeParam(setParamValue(graph, 'year', 2025), 'year', 'the "year"', YEAR);
  expect(graphToSpec(renamed)).toEqual(specUsing('param("the ""year""")', { 'the "year"': YEAR }));
  expect(renamed.paramValues).toEqual({ 'the "year"': 2025 });
});

test('a parameter that is removed leaves its present value in its place', () => {
  expect(graphToSpec(removeParam(setParamValue(graph, 'year', 2025), 'year'))).toEqual(specUsing('2025'));
});

test('the value in a control is not in the spec, and lasts for as long as the type does', () => {
  const set = setParamValue(graph, 'year', 2025);
  expect(graphToSpec(set)).toEqual(spec);
  expect(specToGraph(spec, set).paramValues).toEqual({ year: 2025 });
  expect(specToGraph({ ...spec, params: { year: { type: 'text' } } }, set).paramValues).toBeUndefined();
  expect(paramsOf(changeParam(set, 'year', 'year', { type: 'text', default: '2024' }))[0].value).toBe('2024');
  expect(setParamValue(set, 'year', 2024).paramValues).toBeUndefined();
});

test('parameters are saved with their values and in their order, whatever their names', () => {
  const more = ['2024', '__proto__'].reduce((grown, name) => addParam(grown, name, { type: 'number' }), graph);
  const set = setParamValue(more, '__proto__', 2n ** 70n);
  const reopened = documentOf({ version: 1, ...contentOf({ name: '', graph: set }) }).graph;
  expect(paramsOf(reopened).map(({ name, value }) => [name, value])).toEqual([
    ['year', 2024],
    ['2024', undefined],
    ['__proto__', 2n ** 70n],
  ]);
  const text = stringifyJson(graphToSpec(reopened));
  expect(stringifyJson(graphToSpec(specToGraph(parseJson(text))))).toBe(text);
});

test('a name must be free, and fit on the command line', () => {
  expect(['', 'year', 'a=b'].map((name) => paramNameFault(graph, name))).not.toContain(undefined);
  expect(paramNameFault(graph, 'year', 'year')).toBeUndefined();
});

test('a report’s title and note follow a new name, and keep the value of a parameter that is removed', () => {
  const titled = (report) => ({ ...spec, flows: [{ name: 'rows', from: 'sales', report }] });
  const reportOf = (changed) => graphToSpec(changed).flows[0].report;
  const before = specToGraph(titled({ title: 'The year {year}', note: '{year}, not {years}' }));
  expect(countParamUses(before, 'year')).toBe(2);
  expect(reportOf(changeParam(before, 'year', '$&', YEAR))).toEqual({
    title: 'The year {$&}',
    note: '{$&}, not {years}',
  });
  expect(reportOf(removeParam(before, 'year'))).toEqual({ title: 'The year 2024', note: '2024, not {years}' });
});
