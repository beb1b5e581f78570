import { downloaded, espalier, expect, expectAccessible, openExample, scratchFile, test } from './support/index.ts';
import { readdirSync, readFileSync } from 'node:fs';

test('exports the spec, the command, TypeScript and SQL', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openExample(page, 'sales-by-person');
  await page.getByRole('button', { name: 'Export for production' }).click();
  const dialog = page.getByRole('dialog', { name: 'Export for production' });
  const copied = async (tab: string, what: string): Promise<string> => {
    await dialog.getByRole('tab', { name: tab }).click();
    await dialog.getByRole('button', { name: `Copy ${what}`, exact: true }).click();
    await expect(dialog.getByRole('button', { name: `Copied ${what}` })).toBeVisible();
    return page.evaluate(() => navigator.clipboard.readText());
  };

  const spec = await downloaded(page, () => dialog.getByRole('button', { name: 'Download the spec' }).click());
  expect(await copied('Spec', 'the spec')).toBe(spec.text);
  expect(JSON.parse(spec.text).inputs.sales.columns).toEqual({ name: 'text', city: 'text', sales: 'number' });
  await expectAccessible(page);

  const folder = 'public/examples/sales-by-person';
  const data = readdirSync(folder).find((name) => name.endsWith('.csv'))!;
  expect(await copied('Command', 'the command that runs it')).toMatch(
    `espalier run ${spec.name} --input sales=${data} --out `,
  );
  expect(espalier('run', spec.path, '--input', `${folder}/${data}`)).toBe(
    readFileSync(`${folder}/expected.json`, 'utf8'),
  );
  expect(() =>
    espalier('run', spec.path, '--input', scratchFile('next.csv', 'Name,City,Turnover\nJo,Oslo,1\n')),
  ).toThrow('"sales" is missing');

  for (const [tab, what, target] of [
    ['TypeScript', 'the TypeScript module', 'typescript'],
    ['DuckDB SQL', 'the DuckDB query', 'duckdb'],
    ['PostgreSQL', 'the PostgreSQL query', 'postgres'],
  ]) {
    expect(await copied(tab, what)).toBe(espalier('export', spec.path, '--to', target, '--input', `${folder}/${data}`));
  }
});

test('says which step SQL cannot match, and leads to it', async ({ page }) => {
  await openExample(page, 'orders-to-tables');
  await page.getByRole('button', { name: 'Export for production' }).click();
  await page.getByRole('tab', { name: 'PostgreSQL' }).click();
  await expect(page.getByRole('dialog')).toContainText('SQL cannot match the step Table map');
  await page.getByRole('button', { name: 'Show the step' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.locator('.react-flow__node.selected')).toHaveAccessibleName(/^Table map/);
});
