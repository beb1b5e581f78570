import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { endingOf, specOf, workspace } from '../support/workspace.ts';

const MINUTES = 60_000;

const MAIN = `
  import { f, run, treeToDb, write, type Spec, type Tables } from 'espalier-studio';

  const spec: Spec = { espalier: 1, inputs: { data: {} }, flows: [{ name: 'out', from: 'data', steps: f.t('sum(n)').toSteps() }] };
  const { result } = await run<number>(spec, { data: new TextEncoder().encode('- n: 2\\n- n: 3\\n') });
  const tables: Tables = (await treeToDb([{ n: 1 }], { table: 't', map: ['n'] })).result;
  // @ts-expect-error There is no such link type.
  void (() => treeToDb([], { table: 't', linkType: '1-1' }));
  console.log([result, tables.tables[0].rows[0]._id, typeof (await write(tables, 'xlsx')).result].join());`;

const PRINTED = expect.stringMatching(/^5,[0-9a-f]{32},object\n$/);

function project() {
  const space = workspace({
    'package.json': { private: true, type: 'module' },
    'spec.json': specOf([{ op: 'apply', expr: 'sum(n)' }]),
    'data.csv': 'n\n2\n3\n',
    'main.ts': MAIN,
  });
  async function npm(...args: string[]): Promise<string> {
    const { status, out, err } = await endingOf(
      space.launch('npm', args, { npm_config_prefer_offline: 'true', NODE_ENV: '' }),
    );
    expect(status, err).toBe(0);
    return out;
  }
  return { ...space, npm };
}

async function expectInstalled(space: ReturnType<typeof project>): Promise<void> {
  const packages = readdirSync(space.path('node_modules'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('package.json'),
  );
  expect(packages).toEqual(['espalier-studio/package.json']);

  const espalier = (line: string) => space.launch(space.path('node_modules/.bin/espalier'), line.split(' '));
  expect(await endingOf(espalier('run spec.json --input data.csv'))).toEqual({ status: 0, out: '5\n', err: '' });
  expect(await endingOf(espalier('run spec.json --input data.csv --engine duckdb'))).toMatchObject({
    status: 2,
    err: expect.stringContaining('npm install @duckdb/node-api'),
  });

  const [address] = /http\S+/.exec(String(await once(espalier('studio --port 0').stdout!, 'data')))!;
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())!;
  expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');
  expect((await fetch(`${address}examples/sales-by-person/spec.json`)).status).toBe(200);

  expect(await space.compile('main.ts')).toMatchObject({ status: 0, out: '' });
  expect(await endingOf(space.launch(process.execPath, ['main.js']))).toMatchObject({ out: PRINTED });
  const schema = await endingOf(
    space.launch(process.execPath, ['-p', 'require("espalier-studio/spec.schema.json").title']),
  );
  expect(schema.out).toBe('Espalier spec\n');
}

test('works when installed from npm pack, also through a bundler', { timeout: 5 * MINUTES }, async () => {
  const space = project();
  const packed = await space.npm('pack', resolve('.'), '--ignore-scripts', '--silent');
  await space.npm('install', `./${packed.trim()}`);
  await expectInstalled(space);

  const lib = { entry: 'main.js', formats: ['es' as const], fileName: 'main' };
  await build({ root: space.path(''), configFile: false, logLevel: 'error', build: { lib, minify: false } });
  const bundled = readdirSync(space.path('dist')).map((name) => readFileSync(space.path(`dist/${name}`), 'utf8'));
  expect(bundled.some((code) => /^import .*["']node:/m.test(code))).toBe(false);
  expect(await endingOf(space.launch(process.execPath, ['dist/main.js']))).toMatchObject({ out: PRINTED });
});

test('works when installed from a git URL, as committed', { timeout: 15 * MINUTES }, async () => {
  const space = project();
  const commit = await endingOf(space.launch('git', ['-C', resolve('.'), 'rev-parse', 'HEAD']));
  await space.npm('install', `git+${pathToFileURL('.')}#${commit.out.trim()}`);
  await expectInstalled(space);
});
