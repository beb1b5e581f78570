import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { cells, xlsx } from '../workers/core/formats/testing/files.ts';
import {
  chooseFile,
  downloaded,
  downloadResult,
  dropFile,
  espalier,
  expect,
  expectAccessible,
  pick,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

const windowsFile = (name: string, ...lines: string[]) =>
  scratchFile(name, Buffer.from(lines.join('\r\n').replaceAll('€', '\x80'), 'latin1'));

const result = async (page: Page) => JSON.parse((await downloadResult(page)).text);

async function exportSpec(page: Page) {
  await page.getByRole('button', { name: 'Export for production' }).click();
  const spec = await downloaded(page, () => page.getByRole('button', { name: 'Download the spec' }).click());
  await page.keyboard.press('Escape');
  return spec;
}

async function expectSameBytes(page: Page, spec: string, input: string, formats: string[]) {
  for (const format of formats) {
    const out = test.info().outputPath(`command.${format}`);
    espalier('run', spec, '--input', input, '--out', out);
    expect((await downloadResult(page, format)).bytes.equals(readFileSync(out)), format).toBe(true);
  }
}

test.describe(() => {
  test.use({ timezoneId: 'America/Sao_Paulo', locale: 'pt-BR' });

  test('a workbook with a title row gives the same bytes as the command line', async ({ page }) => {
    const [day, bin] = ['<c s="1"><v>45352</v></c>', '<c s="2"><v>42</v></c>'];
    const sheet = cells(['Stock report'], [], ['depot', 'counted', 'bin', 'crates'], ['Nørre', day, bin, 1.5]);
    const file = scratchFile('stock.xlsx', xlsx({ Stock: sheet }, { formats: ['dd/mm/yyyy', '00000'] }));
    await startProject(page, file);
    await expect(page.getByText('Skipped 1 row above the header, starting with "Stock report".')).toBeVisible();
    expect(await result(page)).toEqual([{ depot: 'Nørre', counted: '2024-03-01', bin: '00042', crates: 1.5 }]);
    await expectSameBytes(page, (await exportSpec(page)).path, file, ['json', 'xlsx', 'parquet']);
  });
});

test('a Windows CSV asks about its dates, and next month’s file keeps the columns', async ({ page }) => {
  const may = windowsFile('may.csv', 'Ort;PLZ;Tag;Betrag', 'Köln;01067;03/04/2024;1.234,50 €');
  await startProject(page, may);
  await page.getByRole('button', { name: '3 April' }).click();
  await upToDate(page);
  expect(await result(page)).toEqual([{ Ort: 'Köln', PLZ: '01067', Tag: '2024-04-03', Betrag: 1234.5 }]);
  const spec = await exportSpec(page);
  expect(JSON.parse(spec.text).inputs.may).toEqual({
    decimal: ',',
    dateOrder: 'dmy',
    columns: { Ort: 'text', PLZ: 'text', Tag: 'date', Betrag: 'number' },
  });
  await expectSameBytes(page, spec.path, may, ['json', 'csv']);

  const june = windowsFile('june.csv', 'Stadt;PLZ;Tag;Betrag netto', 'Bonn;53111;01/06/2024;7,25 €');
  await chooseFile(page, june, () => page.getByRole('button', { name: 'Replace data' }).click());
  await expect(page.getByRole('dialog').getByRole('button', { name: /Betrag netto/ })).toBeVisible();
  await page.getByRole('dialog').getByRole('button', { name: 'Match', exact: true }).click();
  await upToDate(page);
  expect(await result(page)).toEqual([{ Ort: 'Bonn', PLZ: '53111', Tag: '2024-06-01', Betrag: 7.25 }]);
});

test('pasted rows open as data, and what was detected can be changed', async ({ page }) => {
  await page.goto('./');
  await page.getByText('Drop a file here').waitFor();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'item\tcode\tn\r\nnail\t7\t1\r\nscrew\t\t2\r\nTotal\t\t3\r\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await page.getByRole('button', { name: 'Start with an empty canvas' }).click();
  await page.getByRole('button', { name: 'How the file is read: CSV · UTF-8 · tab' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByText(/looks like a total/)).toBeVisible();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: /Total rows/ }).click();
  await pick(page, 'Skip them');
  await expect(dialog.getByRole('columnheader', { name: /code/ })).toContainText('50% empty');
  await dialog.getByRole('button', { name: /Type of code/ }).click();
  await pick(page, 'Text');
  await dialog.getByRole('button', { name: 'Done' }).click();
  await upToDate(page);
  expect(await result(page)).toEqual([
    { item: 'nail', code: '7', n: 1 },
    { item: 'screw', code: null, n: 2 },
  ]);
});

test('a picture is told for what it is', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, scratchFile('sales.csv', await page.screenshot({ clip: { x: 0, y: 0, width: 9, height: 9 } })));
  await expect(page.getByRole('dialog')).toContainText('This is a picture, not data.');
});

test('the sheet and a total row are settled before the first report, by a press each', async ({ page }) => {
  const orders = cells(['No', 'Region', 'Net'], [1, 'North', 5], [2, 'South', 3], ['Total', null, 8]);
  await page.goto('./');
  await dropFile(page, scratchFile('Q1 sales.xlsx', xlsx({ Notes: cells(['Author'], ['Finance']), Orders: orders })));
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('group', { name: 'Which sheet holds the data?' }).getByText('Orders').click();
  await expect(dialog).toContainText('It has 3 rows.');
  await expect(dialog).not.toContainText('is read as data');
  await dialog
    .getByRole('group', { name: /“Total” looks like a total/ })
    .getByText('Skip it')
    .click();
  await expect(dialog).toContainText('It has 2 rows.');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Start with an empty canvas' }).click();
  await expect(page.getByRole('contentinfo')).toContainText('No problems');
  const { name, text } = await downloadResult(page);
  expect(name).toBe('Q1 sales - result.json');
  expect(JSON.parse(text).map((row) => row.No)).toEqual([1, 2]);
});

test('after the wrong file, the right one is a press away', async ({ page }) => {
  await page.goto('./');
  await dropFile(page, scratchFile('sales.pdf', '%PDF-1.4\n\0\0'));
  const dialog = page.getByRole('dialog');
  await chooseFile(page, scratchFile('sales.csv', 'shop,net\nElm,1\nAsh,2\n'), () =>
    dialog.getByRole('button', { name: 'Choose another file' }).click(),
  );
  await expect(dialog).toContainText('It has 2 rows.');
});

test('subtotals are asked about once, and a later file without any loses no row', async ({ page }) => {
  const book = (name: string, ...rows: unknown[][]) =>
    scratchFile(name, xlsx({ Sales: cells(['Region', 'Shop', 'Net'], ...rows) }));
  const total = async () => (await result(page)).reduce((sum, row) => sum + row.Net, 0);
  const north = [
    ['North', 'Ayr', 10.5],
    ['North', 'Oban', 20],
    ['North Total', null, 30.5],
  ];
  const south = [
    ['South', 'Rye', 5],
    ['South', 'Deal', 6],
    ['South Total', null, 11],
  ];
  await page.goto('./');
  await dropFile(page, book('march.xlsx', ...north, ...south, [null, null, '<c><f>C4+C7</f><v>41.5</v></c>']));
  const question = page.getByRole('group', { name: /“North Total” and 2 others look like totals/ });
  // Once in the dialog, and once on the node behind it.
  await expect(page.getByRole('button', { name: 'Skip them' })).toHaveCount(2);
  await page.getByRole('dialog').getByRole('button', { name: 'Skip them' }).click();
  await page.getByRole('button', { name: 'Start with an empty canvas' }).click();
  await upToDate(page);
  await expect(question).toHaveCount(0);
  expect(await total()).toBe(41.5);

  const april = book('april.xlsx', ['North', 'Ayr', 1], ['South', 'Rye', 2], ['South', 'Total Wine', 4]);
  await chooseFile(page, april, () => page.getByRole('button', { name: 'Replace data' }).click());
  await expect(page.getByText('The steps now run on april.xlsx.')).toBeVisible();
  await upToDate(page);
  await expect(page.getByRole('contentinfo')).toContainText('No problems');
  expect(await total()).toBe(7);
});
