import {
  downloaded,
  downloadResult,
  dropFile,
  espalier,
  expect,
  expectAccessible,
  node,
  pick,
  pickFromMenu,
  saved,
  scratchFile,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

const SALES = 'shop,day,amount\nOslo,2023-05-01,10\nOslo,2024-05-01,20\nRome,2024-06-01,30\n';

test('a parameter is made, set, renamed, saved, exported and removed', async ({ page }) => {
  test.slow();
  const press = (name) => page.getByRole('button', { name }).last().click();
  const box = (name) => page.getByRole('textbox', { name, exact: true }).last();
  const enter = async (name, text) => (await box(name).fill(text), box(name).press('Enter'));
  const result = async () => (await upToDate(page), (await downloadResult(page)).text);
  const amounts = async () => JSON.parse(await result()).map(({ amount }) => amount);
  const data = scratchFile('sales.csv', SALES);
  await startProject(page, data);

  await press('New parameter');
  await box('Name').fill('least');
  await press(/Type$/);
  await pick(page, 'Number');
  await enter('Default', 'five');
  await expect(page.getByText('Type a number as 1234.5.')).toBeVisible();
  await expectAccessible(page);
  await enter('Default', '5');

  await node(page, 'Source sales').click({ position: { x: 60, y: 10 } });
  await tile(page, 'Filter').click();
  await upToDate(page);
  await press('keep');
  await pick(page, /amount/);
  await press('Use a column or a parameter');
  await pick(page, /least/);
  await press('Another condition');
  await pick(page, /day/, 'Year');
  await box('Value').fill('2024');
  await press('Use a column or a parameter');
  await pick(page, /^A new parameter/);
  await enter('Name', 'year');
  await press('Done');
  expect(await amounts()).toEqual([20, 30]);

  await enter('year', 'last');
  await expect(page.getByText('It is still 2024.')).toBeVisible();
  await enter('year', '2023');
  expect(await amounts()).toEqual([10]);
  await press('Undo');
  await expect(box('year')).toHaveValue('2024');
  await press('Redo');

  await press('Edit the parameter year');
  await enter('Name', 'report year');
  const filter = node(page, /^Filter/);
  await expect(filter).toContainText('amount > {least} and Year of day is {report year}');
  await saved(page);
  const project = await downloaded(page, () => pickFromMenu(page, 'Project actions', /Download project/));
  await page.goto('./');
  await dropFile(page, project.path);
  await expect(box('report year')).toHaveValue('2023');
  await saved(page);
  await page.reload();
  const shown = await result();
  expect(JSON.parse(shown)).toHaveLength(1);

  await press('Export for production');
  const spec = await downloaded(page, () => press('Download the spec'));
  expect(JSON.parse(spec.text).params['report year']).toEqual({ type: 'number', default: 2024 });
  await page.getByRole('tab', { name: 'Command' }).click();
  await expect(page.getByRole('dialog')).toContainText('--param least=5 --param "report year=2023"');
  expect(espalier('run', spec.path, '--input', data, '--param', 'report year=2023')).toBe(shown);
  await page.getByRole('tab', { name: 'DuckDB SQL' }).click();
  await expect(page.getByRole('dialog')).toContainText('2023');
  await page.keyboard.press('Escape');

  await press('Edit the parameter report year');
  await press(/^Remove$/);
  await expect(filter).toContainText('amount > {least} and Year of day is 2023');
  expect(await result()).toBe(shown);
});
