import {
  chooseFile,
  deleteNode,
  downloadResult,
  drag,
  expect,
  expectAccessible,
  node,
  port,
  scratchFile,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

test('the second input of a Look up is a wire, by mouse and by key', async ({ page }) => {
  await startProject(page, scratchFile('sales.csv', 'shop,net\nElm,5\n'));
  await tile(page, 'Look up').click();
  await chooseFile(page, scratchFile('shops.csv', 'shop,boss\nElm,Ann\n'), () =>
    page.getByRole('button', { name: 'Add data' }).click(),
  );
  await upToDate(page);
  const lookup = node(page, /^Look up/);
  const secondPort = lookup.locator('[data-port="from"]');
  const choice = lookup.getByRole('button', { name: /look in/ });
  const wires = page.locator('[aria-label^="Wire from"]');

  await drag(page, port(node(page, /^Result/)), secondPort);
  await expect(page.getByText('so the data would go round in a circle')).toBeVisible();
  await expect(wires).toHaveCount(0);

  await drag(page, port(node(page, 'Source shops')), secondPort);
  await expect(wires).toHaveAttribute('aria-label', 'Wire from Source shops into Look up shops');
  await upToDate(page);
  await expect(page.getByText('No problems')).toBeVisible();
  await expectAccessible(page);

  await node(page, 'Source shops').getByRole('button', { name: 'Options and help' }).click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('stores');
  await page.keyboard.press('Enter');
  await expect(wires).toHaveAttribute('aria-label', 'Wire from Source stores into Look up stores');
  await page.mouse.click(700, 10);

  await page.getByRole('button', { name: '1 row: remove this wire' }).click();
  await expect(wires).toHaveCount(0);
  await expect(choice).toHaveText('Choose…');
  await choice.press('Enter');
  await page.getByRole('option', { name: 'stores' }).press('Enter');
  await expect(wires).toHaveCount(1);

  const { x, y } = (await secondPort.boundingBox())!;
  await page.mouse.click(x + 5, y - 16);
  await page.keyboard.press('Delete');
  await expect(wires).toHaveCount(0);
  await page.keyboard.press('Control+z');

  await deleteNode(page, /^Source stores/);
  await expect(choice).toHaveText('stores (missing)');
  await expect(lookup.getByRole('alert')).toContainText('There is no input or flow "stores".');
  await page.keyboard.press('Control+z');
  await expect(wires).toHaveCount(1);

  await node(page, /^Result/).click({ position: { x: 100, y: 45 } });
  await upToDate(page);
  const { text } = await downloadResult(page);
  expect(JSON.parse(text)).toEqual([{ shop: 'Elm', net: 5, match: { shop: 'Elm', boss: 'Ann' } }]);
});
