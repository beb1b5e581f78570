import { cells, xlsx } from '../workers/core/formats/testing/files.ts';
import {
  downloaded,
  downloadResult,
  expect,
  expectAccessible,
  node,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

test('a merged amount counts once, and goes to Excel with semicolons', async ({ page }) => {
  const sheet = cells(['item', 'freight'], ['é;=1+1', 2.5], ['nut'], ['bolt', 1]);
  const book = xlsx({ S: `${sheet}<mergeCells><mergeCell ref="B2:B3"/></mergeCells>` });
  await startProject(page, scratchFile('orders.xlsx', book));
  await expect(node(page, /orders/).first()).toContainText('a sum counts it 2 times');
  await page.getByRole('button', { name: 'Count it once' }).click();
  await expect(page.getByText('No problems')).toBeVisible();
  await upToDate(page);

  await page.getByRole('button', { name: 'Download result' }).click();
  await page.getByRole('menuitem', { name: 'CSV for Excel' }).click();
  await page.getByRole('button', { name: 'Decimal mark' }).click();
  await page.getByRole('option', { name: 'Comma' }).click();
  await expectAccessible(page);
  const { text } = await downloaded(page, () => page.getByRole('button', { name: 'Download', exact: true }).click());
  expect(text).toBe('\ufeffitem;freight\r\n"é;=1+1";2,5\r\nnut;\r\nbolt;1\r\n');
});

test('a format that leaves out part of the trees offers one that keeps it', async ({ page }) => {
  await startProject(page, scratchFile('rain.negra', '#FORMAT 4\n#BOS 1\nfalls\tfall\tVBZ\t--\t--\t0\n#EOS 1\n'));
  await downloadResult(page, 'ptb');
  await expect(page.getByText('has no room for the feature "lemma"')).toBeVisible();
  const { text } = await downloaded(page, () => page.getByRole('button', { name: 'Download as JSON' }).click());
  expect(JSON.parse(text)[0].children[0].features).toEqual({ lemma: 'fall' });
});
