import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  chooseFile,
  downloaded,
  downloadResult,
  dropFile,
  espalier,
  expect,
  listedProjects,
  node,
  openExample,
  pickFromMenu,
  projectName,
  saved,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

const EXAMPLE = 'public/examples/sales-by-person';
const RELEASED = 'e2e/fixtures/version-1';
const expected = (folder) => readFileSync(`${folder}/expected.json`, 'utf8');

test('a project is renamed, duplicated, deleted with undo, downloaded and imported', async ({ page }) => {
  await openExample(page, 'sales-by-person');
  await page.getByRole('link', { name: 'Projects' }).click();
  await pickFromMenu(page, 'Actions for Sales by person', 'Rename');
  await page.getByRole('textbox', { name: 'Name' }).fill('Q1: <b>');
  await page.keyboard.press('Enter');
  await pickFromMenu(page, 'Actions for Q1', 'Duplicate');
  await expect(listedProjects(page)).toHaveText(['Q1: <b> (copy)', 'Q1: <b>']);

  await pickFromMenu(page, 'Actions for Q1: <b> (copy)', 'Delete');
  await expect(listedProjects(page)).toHaveText(['Q1: <b>']);
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(listedProjects(page)).toHaveCount(2);
  const file = await downloaded(page, () => pickFromMenu(page, 'Actions for Q1: <b> (copy)', 'Download project'));
  expect(file.name).toBe('Q1- -b- (copy).espalier');
  await pickFromMenu(page, 'Actions for Q1: <b> (copy)', 'Delete');
  await expect(listedProjects(page)).toHaveCount(1);
  await page.reload();
  await expect(listedProjects(page)).toHaveText(['Q1: <b>']);

  await dropFile(page, scratchFile('renamed.bin', file.bytes));
  await expect(projectName(page)).toHaveValue('Q1: <b> (copy)');
  expect((await downloadResult(page)).text).toBe(expected(EXAMPLE));
});

test('a damaged or newer file is refused, and changes nothing', async ({ page }) => {
  const whole = readFileSync(`${RELEASED}/project.espalier`);
  const newer = gunzipSync(whole).toString('latin1').replace('"espalierProject":1', '"espalierProject":2');
  const spec = readFileSync(`${RELEASED}/spec.json`, 'utf8');
  await page.goto('./');
  for (const [name, content, reason] of [
    ['cut.espalier', whole.subarray(0, -20), 'damaged or incomplete'],
    ['newer.espalier', gzipSync(Buffer.from(newer, 'latin1')), 'newer version'],
    ['newer.json', spec.replace('"espalier": 1', '"espalier": 2'), /upgrade/i],
    ['misspelt.json', spec.replace('"groupby"', '"grupby"'), 'groupby'],
  ]) {
    await dropFile(page, scratchFile(name, content));
    await expect(page.getByRole('alert')).toContainText(`${name} was not opened`);
    await expect(page.getByRole('alert')).toContainText(reason);
  }
  await page.goto('./#/project/none');
  await page.getByRole('button', { name: 'See all projects' }).click();
  await expect(page.getByText('None yet')).toBeVisible();
});

test('the database, project file and spec of version 1 still open', async ({ page }) => {
  await page.goto('./icon.svg');
  await page.evaluate(
    async ({ name, version, stores }) => {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const { name, keyPath, indexes, rows } of stores) {
          const store = request.result.createObjectStore(name, { keyPath });
          for (const index of indexes) store.createIndex(index, index);
          for (const row of rows) store.add('blob' in row ? { ...row, blob: new Blob([row.blob]) } : row);
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    },
    JSON.parse(readFileSync(`${RELEASED}/database.json`, 'utf8')),
  );
  await page.goto('./');
  await listedProjects(page).click();
  expect((await downloadResult(page)).text).toBe(expected(RELEASED));

  await page.goto('./');
  await dropFile(page, `${RELEASED}/project.espalier`);
  expect((await downloadResult(page)).text).toBe(expected(RELEASED));

  await page.goto('./');
  await dropFile(page, `${RELEASED}/spec.json`);
  await chooseFile(page, `${RELEASED}/sales.csv`, () =>
    node(page, /^Source/)
      .getByRole('button', { name: 'Choose its file' })
      .click(),
  );
  expect((await downloadResult(page)).text).toBe(expected(RELEASED));
  expect(espalier('run', `${RELEASED}/spec.json`, '--input', `${RELEASED}/sales.csv`)).toBe(expected(RELEASED));
});

test('a spec is imported, and a broken file leaves the last good preview until it is undone', async ({ page }) => {
  await startProject(page, `${EXAMPLE}/sales.csv`);
  await page.getByRole('treeitem', { name: 'city' }).click();
  await expect(page.getByRole('dialog').getByRole('row')).toHaveText([/New York\s*5/, /Chicago\s*2/]);
  await page.keyboard.press('Escape');

  await chooseFile(page, `${EXAMPLE}/spec.json`, () => pickFromMenu(page, 'Project actions', /Import a spec/));
  await expect(node(page, /^Group by/)).toHaveCount(2);
  await upToDate(page);
  const broken = scratchFile('broken.csv', 'name,city,sales\nJane,Rome,1\nJoe,"Oslo,2\n');
  await chooseFile(page, broken, () => pickFromMenu(page, 'Actions for sales.csv', /Replace the data/));
  await expect(page.getByRole('contentinfo')).toContainText('1 problem');
  await expect(node(page, /^Source/)).toContainText('line 3');
  await expect(page.getByRole('tabpanel')).toContainText('Chicago');
  await expect(page.getByRole('button', { name: 'Download result' })).toBeDisabled();

  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await saved(page);
  await page.reload();
  expect((await downloadResult(page)).text).toBe(expected(EXAMPLE));
});
