import { expect, test } from 'vitest';
import { fieldNames } from '../../data/record.ts';
import { dataOf, read, refusal, written } from '../testing/files.ts';

test('YAML 1.2, with exact integers and keys as written', async () => {
  const data = await dataOf('b: no\n2024: 9007199254740993\n1.10: 2024-03-01\n__proto__: ~', 'yaml');
  expect(fieldNames(data).map((name) => [name, data[name]])).toEqual([
    ['b', 'no'],
    ['2024', 9007199254740993n],
    ['1.10', '2024-03-01'],
    ['__proto__', null],
  ]);
});

test('merge keys, and several documents', async () => {
  const text = 'a: &a {x: 1, y: 1}\nb: {y: 2, <<: [*a, {x: 3, z: 3}]}\n---\n[1]\n---\n';
  expect(await dataOf(text, 'yaml')).toEqual([{ a: { x: 1, y: 1 }, b: { x: 1, y: 2, z: 3 } }, [1]]);
});

test('what could be misread is said', async () => {
  const { data, warnings } = await read('zip: 007\nn: .inf\na: 1\na: 2', 'yaml');
  expect(data).toEqual({ zip: '007', n: null, a: 2 });
  expect(warnings.map(({ data }) => data.line)).toEqual([1, 2, 4]);
});

test('faults give their line', async () => {
  expect(await refusal('a: 1\n b: 2', 'yaml')).toMatch(/line \d, column \d: This is not valid YAML/);
  expect(await refusal('a:\n\tb: 1', 'yaml')).toContain('has a tab');
  expect(await refusal('a: &a [*a]', 'yaml')).toContain('The alias *a');
});

test('writing quotes what older readers would misread', async () => {
  expect(await written({ a: 'no', b: ['007', 1] }, 'yaml')).toBe('a: "no"\nb:\n  - "007"\n  - 1\n');
});

test('long lists, at any depth, come out whole and in order', async () => {
  const list = (length, item) => Array.from({ length }, (_, i) => item(i));
  const data = { a: list(3, () => list(900, (i) => ({ i, tags: [i, [i]] }))), b: list(2000, (i) => i) };
  const text = await written(data, 'yaml');
  expect(await dataOf(text, 'yaml')).toEqual(data);
  expect(await dataOf(`x: &x 1\n${text}y: *x`, 'yaml')).toEqual({ x: 1, ...data, y: 1 });
});
