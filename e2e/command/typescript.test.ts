import { expect, test } from 'vitest';
import { csvOf, REPORT, salesRows } from '../support/rows.ts';
import { endingOf, specOf, workspace } from '../support/workspace.ts';

const NAMES = ['`${process.exit(3)}`', '*/ "; \\', '</script>\u2028\n', '__proto__', '2024'];

test('exported TypeScript compiles, has useful types, and gives what the command gives', async () => {
  const rows = salesRows(50);
  const odd = specOf([{ op: 'compute', fields: NAMES.map((name) => ({ name, value: name })) }], { [NAMES[1]]: {} });
  odd.flows[0].name = NAMES[0];
  const space = workspace({
    'report.json': specOf(REPORT, { sales: { columns: { qty: 'number' } } }),
    'odd.json': odd,
    'tables.json': specOf([{ op: 'tablemap', mapping: { table: 'items', map: ['id'] } }]),
    'params.json': {
      ...specOf([{ op: 'apply', expr: '[param("least") + 1, param("a-b"), today()]' }]),
      params: { least: { type: 'number', description: NAMES.join() }, 'a-b': { type: 'text' } },
    },
    'sales.csv': csvOf(rows),
    'main.ts': `
      import { stringifyJson } from 'espalier-studio';
      import odd from './odd.js';
      import withParams from './params.js';
      import { runFlow } from './report.js';
      import tables from './tables.js';

      const sales = ${JSON.stringify(rows)};
      const { result } = await runFlow({ sales });
      export const mean: number | null = result[0].quarters[0].mean;
      export const orders: number = result[0].orders;
      // @ts-expect-error A field that the result lacks.
      void result[0].totals;
      // @ts-expect-error Text in a column of numbers.
      void (() => runFlow({ sales: [{ qty: 'two' }] }));
      // @ts-expect-error A parameter that has no value.
      void (() => withParams({ data: [] }));
      // @ts-expect-error A parameter of another type.
      void (() => withParams({ data: [] }, { params: { least: '1' } }));
      const given: [number | null, string, string] = (await withParams({ data: [] }, { params: { least: 1 } })).result;
      const name: string = (await tables({ data: [{ id: 1 }] })).result.tables[0].name;
      console.log(stringifyJson([result, (await odd({ ${JSON.stringify(NAMES[1])}: sales })).result, name, given]));`,
  });
  space.linkPackage();
  const printed = [];
  for (const name of ['report', 'odd']) {
    space.save(`${name}.ts`, await space.espalier(`export ${name}.json --to typescript --input sales.csv`));
    printed.push(
      `[${(await space.espalier(`run ${name}.json --input sales.csv --format jsonl`)).trimEnd().split('\n')}]`,
    );
  }
  space.save('tables.ts', await space.espalier('export tables.json --to typescript'));
  const values = '--param a-b=*/"\\ --today 2026-04-15';
  space.save('params.ts', await space.espalier(`export params.json --to typescript ${values}`));
  expect(await space.compile('main.ts')).toMatchObject({ status: 0, out: '' });
  expect(await endingOf(space.launch(process.execPath, ['main.js']))).toEqual({
    status: 0,
    err: '',
    out: `[${printed},"items",${JSON.stringify([2, '*/"\\', '2026-04-15'])}]\n`,
  });
});
