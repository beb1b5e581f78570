import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { lstatSync, symlinkSync, truncateSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { csvOf, salesRows } from '../support/rows.ts';
import { COMMAND, endingOf, specOf, workspace } from '../support/workspace.ts';

function shell(files: Parameters<typeof workspace>[0]) {
  const space = workspace({ 'spec.json': specOf([]), ...files });
  const start = (line: string) =>
    space.launch('bash', ['-c', line.replaceAll('espalier', '"$NODE" "$COMMAND"')], {
      NODE: process.execPath,
      COMMAND,
    });
  return { ...space, start, run: (line: string) => endingOf(start(line)) };
}

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  test('fails when standard output takes only a part of the result', async () => {
    const { run } = shell({ 'data.csv': csvOf(salesRows(500)) });
    expect(await run('ulimit -f 10; espalier run spec.json --input data.csv > out.json')).toMatchObject({
      status: 1,
      err: expect.stringContaining('Cannot write the result'),
    });
  });

  test('writes through descriptors and links, and replaces neither', async () => {
    const { run, read, path } = shell({ 'data.csv': 'a\n1\n', log: 'old\n' });
    symlinkSync('new.jsonl', path('link'));
    const line = 'espalier run spec.json --input data.csv --format jsonl --out';
    const { status } = await run(`${line} /dev/stdout >> log && ${line} /dev/fd/3 3>> log && ${line} link`);
    expect([status, read('log')]).toEqual([0, 'old\n{"a":1}\n{"a":1}\n']);
    expect([lstatSync(path('link')).isSymbolicLink(), read('new.jsonl')]).toEqual([true, '{"a":1}\n']);
  });

  test.for(['', '--engine duckdb'])('fails when an input is cut short while it is read %s', async (engine) => {
    const rows = salesRows(130_000);
    const steps = [{ op: 'lookup', from: 'gate', key: 'region', on: 'name', as: 'at' }];
    const space = shell({ 'spec.json': specOf(steps, { data: {}, gate: {} }), 'data.csv': csvOf(rows), out: 'old' });
    execFileSync('mkfifo', [space.path('gate')]);
    const ending = space.run(`espalier run spec.json --input data=data.csv gate=gate --out out ${engine}`);
    // The second input is opened after the first pass over the first.
    const gate = await open(space.path('gate'), 'w');
    truncateSync(space.path('data.csv'), Buffer.byteLength(csvOf(rows.slice(0, 20_000))));
    await gate.writeFile('name,code\nnorth,N\n').then(() => gate.close());
    expect(await ending).toMatchObject({ status: 1, err: expect.stringMatching(/data.csv: The file changed/) });
    expect(space.read('out')).toBe('old');
  });

  describe('restarted with a larger heap', () => {
    const large = () => `[{"a":1}]${' '.repeat(getHeapStatistics().heap_size_limit / 30)}`;
    const steps = [{ op: 'sort', by: [{ expr: 'a' }] }];

    test('has the spec from a pipe, and the descriptors', async () => {
      const { run, read } = shell({ 'spec.json': specOf(steps), 'data.json': large() });
      const line = 'cat spec.json | espalier run /dev/stdin --input data.json --format jsonl --out /dev/fd/3 3> out';
      expect(await run(line)).toMatchObject({ status: 0, err: '' });
      expect(read('out')).toBe('{"a":1}\n');
    });

    test('ends with SIGKILL', async () => {
      const lookup = { op: 'lookup', from: 'data', key: 'a', on: 'a', as: 'b' };
      const space = shell({
        'spec.json': specOf([...steps, lookup], { gate: {}, data: {} }),
        'data.json': large(),
        out: 'old',
      });
      execFileSync('mkfifo', [space.path('gate')]);
      const child = space.start('exec espalier run spec.json --input gate=gate data=data.json --out out');
      // This comes only once no process holds the command's standard output.
      const closed = once(child.stdout!.resume(), 'close');
      const gate = await open(space.path('gate'), 'w');
      child.kill('SIGKILL');
      await Promise.race([closed, setTimeout(5000)]);
      await gate.writeFile('a\n1\n').catch(() => {});
      await Promise.all([gate.close(), closed]);
      expect(space.read('out')).toBe('old');
    });
  });
});
