import {
  chooseFile,
  downloadResult,
  expect,
  expectAccessible,
  node,
  pick,
  scratchFile,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

const resultOf = async (page) => JSON.parse((await downloadResult(page)).text);

test('a note shows its rows, and its fix is one action to undo', async ({ page }) => {
  await startProject(page, scratchFile('sales.csv', 'shop,net\nElm,5\nOAK,3\n'));
  await chooseFile(page, scratchFile('shops.csv', 'shop,boss\nElm,Ann\nOak,Bob\n'), () =>
    page.getByRole('button', { name: 'Add data' }).click(),
  );
  await upToDate(page);
  await node(page, /^Result /).click({ position: { x: 100, y: 50 } });
  await tile(page, 'Look up').click();
  const lookup = node(page, /^Look up/);
  await expect(lookup).toContainText('"OAK" is "Oak" in "shops"');
  await expect(page.getByRole('button', { name: '1 note' })).toBeVisible();
  await expectAccessible(page);

  await lookup.getByRole('button', { name: 'Show the rows' }).click();
  const dialog = page.getByRole('dialog', { name: '1 row' });
  await expect(dialog.getByRole('row').last()).toContainText('OAK');
  await dialog.getByRole('button', { name: 'Ignore capitals and spaces' }).click();
  await expect(page.getByText('No problems')).toBeVisible();
  expect((await resultOf(page)).map(({ shops }) => shops.boss)).toEqual(['Ann', 'Bob']);

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(lookup).toContainText('"OAK" is "Oak" in "shops"');
  await expect(lookup).not.toContainText('upper');
});

test('a Sort of dates that are text leads to their setting, and natural order can be switched off', async ({
  page,
}) => {
  const rows = [
    { day: '01/02/2024', item: 'Item 10' },
    { day: '31/01/2024', item: 'Item 2' },
  ];
  await startProject(page, scratchFile('days.json', JSON.stringify(rows)));
  await tile(page, 'Sort').click();
  const sort = node(page, /^Sort/);
  await sort.getByRole('button', { name: 'Read as dates' }).click();
  await expect(page.getByText('No problems')).toBeVisible();
  expect((await resultOf(page)).map(({ day }) => day)).toEqual(['2024-01-31', '2024-02-01']);

  await sort.getByRole('button', { name: /^by/ }).click();
  await pick(page, 'item');
  await upToDate(page);
  expect((await resultOf(page))[0].item).toBe('Item 2');
  await sort.getByRole('button', { name: /^by/ }).click();
  await page.getByText('Natural order').click();
  await page.keyboard.press('Escape');
  await upToDate(page);
  expect((await resultOf(page))[0].item).toBe('Item 10');
});
