import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runCommand, shellWord } from './command.ts';

test.skipIf(process.platform === 'win32')('a shell reads each word back as it was', () => {
  const words = ['a b', `it's "x"`, '$HOME `id` \\', 'a;b&c|d*', '~', 'größe=März.csv', 'two\nlines'];
  const printed = execFileSync('sh', ['-c', `printf '%s\\0' ${words.map(shellWord).join(' ')}`], { encoding: 'utf8' });
  expect(printed.split('\0').slice(0, -1)).toEqual(words);
});

test('the command never writes over its input', () => {
  const parts = {
    specFile: 'a.json',
    inputs: [['sales', 'Sales.xlsx']],
    flow: '-x',
    resultName: 'sales',
    kind: 'value',
  };
  expect(runCommand(parts)).toBe('espalier run a.json --input sales=Sales.xlsx --flow=-x --out result-sales.xlsx');
});

test('several files become a pattern, unless it would take in the result', () => {
  const commandFor = (...files) =>
    runCommand({ specFile: 'a.json', inputs: [['sales', ...files]], resultName: 'result', kind: 'value' });
  expect(commandFor('2026-01.csv', '2026-02.csv')).toContain('--input "sales=2026-*.csv" --out');
  expect(commandFor('jan.xlsx', 'jun.xlsx')).toContain('--input sales=jan.xlsx --input sales=jun.xlsx --out');
});
