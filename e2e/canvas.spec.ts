import {
  drag,
  expect,
  expectAccessible,
  node,
  openExample,
  pick,
  port,
  test,
  tile,
  wireInto,
} from './support/index.ts';

const nodes = (page) => page.locator('.react-flow__node');
const title = (of) => of.locator('svg').first();
const selectNode = (page, name) => title(node(page, name)).click();

test.beforeEach(({ page }) => openExample(page, 'sales-by-person'));

test('steps are spliced into wires, and a wire that would not fit is refused', async ({ page }) => {
  const result = node(page, 'Result summary');
  await drag(page, tile(page, 'Limit'), await wireInto(result));
  await node(page, 'Limit 10').getByRole('textbox').fill('1');
  await page.keyboard.press('Enter');
  await expect(await wireInto(result)).toHaveText(/^1 /);

  await drag(page, port(node(page, 'Limit 1')), title(node(page, /^Filter/)));
  await expect(page.getByText('That wire would send the data round in a circle.')).toBeVisible();
  await drag(page, tile(page, 'Pick table'), await wireInto(result));
  await expect(page.getByText('Pick table works on tables, but would get rows or documents here.')).toBeVisible();

  const { x, y } = (await node(page, /^Record name/).boundingBox())!;
  await drag(page, tile(page, 'Distinct'), { x: x + 120, y: y - 150 });
  const loose = node(page, 'Distinct');
  await expect(loose).toContainText('Draft');
  await drag(page, title(loose), await wireInto(node(page, /^Filter/)));
  await expect(loose).not.toContainText('Draft');
  await expect(await wireInto(node(page, /^Filter/))).toHaveText('7 rows');
});

test('a wire is cut and drawn again, and a port feeds a second result', async ({ page }) => {
  const [filter, group] = [node(page, /^Filter/), node(page, 'Group by name')];
  const above = (await group.boundingBox())!;
  await page.mouse.click(above.x + above.width / 2 + 12, above.y - 10);
  await page.keyboard.press('Delete');
  await expect(group).toContainText('Draft');
  await drag(page, port(filter), title(group));
  await expect(page.getByRole('gridcell', { name: '34', exact: true })).toBeVisible();

  await drag(page, port(filter), { x: above.x + 380, y: above.y - 190 });
  await expect(page.getByRole('option', { name: /^Pick table/ })).toHaveCount(0);
  await expect(page.getByRole('option', { name: /^Calculate/ })).toBeVisible();
  await expectAccessible(page);
  await pick(page, /^Calculate/);
  await drag(page, page.getByRole('treeitem', { name: 'sales', exact: true }), node(page, 'Calculate'));
  await expect(page.getByText('110', { exact: true }).first()).toBeVisible();
  await expect(node(page, /^Result/)).toHaveCount(2);
});

test('nodes are copied, deleted, moved, tidied, hidden and found', async ({ page }) => {
  await selectNode(page, 'Group by name');
  await page.keyboard.press('ControlOrMeta+c');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(nodes(page)).toHaveCount(12);
  await page.keyboard.press('Delete');
  await expect(nodes(page)).toHaveCount(8);

  await selectNode(page, /^Sort/);
  await page.keyboard.press('ControlOrMeta+d');
  await page.getByRole('button', { name: 'Make it a result' }).click();
  await expect(node(page, 'Result result')).toContainText('2 ');
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(nodes(page)).toHaveCount(8);

  const filter = node(page, /^Filter/);
  const place = () => filter.evaluate(({ style }) => style.transform);
  const tidyPlace = await place();
  const { x, y } = (await filter.boundingBox())!;
  await drag(page, title(filter), { x: x + 300, y });
  await expect.poll(place).not.toBe(tidyPlace);
  await page.getByRole('button', { name: 'Tidy' }).click();
  await expect.poll(place).toBe(tidyPlace);

  await page.getByRole('button', { name: 'Hide all inner nodes' }).click();
  await expect(nodes(page)).toHaveCount(5);
  await page.keyboard.press('ControlOrMeta+f');
  await pick(page, /^Record city/);
  await expect(node(page, /^Record city/)).toBeFocused();
});

test('Backspace, Delete and undo in a text box never touch the canvas', async ({ page }) => {
  const { keyboard } = page;
  await tile(page, 'Limit').click();
  await expect(node(page, 'Limit 10')).toBeFocused();
  const typeAndErase = async () => {
    await keyboard.type('12');
    for (const key of ['Backspace', 'ArrowLeft', 'Delete', 'ControlOrMeta+z', 'ControlOrMeta+z'])
      await keyboard.press(key);
    await expect(nodes(page)).toHaveCount(9);
    await expect(node(page, 'Limit 10')).toHaveClass(/selected/);
  };

  for (const name of ['Name of the result', 'Project name']) {
    await page.getByRole('textbox', { name }).click();
    await typeAndErase();
  }
  await page.getByRole('button', { name: 'keep: sales > 0' }).click();
  await expect(page.getByRole('textbox', { name: 'Value' })).toBeFocused();
  await typeAndErase();
  await page.getByRole('button', { name: 'Write a formula' }).click();
  await expect(page.getByRole('textbox', { name: /^Formula/ })).toBeFocused();
  await typeAndErase();
  await keyboard.press('Enter');

  await selectNode(page, 'Limit 10');
  await keyboard.press('Backspace');
  await expect(nodes(page)).toHaveCount(8);
});

test('a formula is completed, and its faults show in place and on the node', async ({ page }) => {
  const { keyboard } = page;
  const filter = node(page, /^Filter/);
  await filter.getByRole('button', { name: /^keep/ }).click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Write a formula' }).click();
  await expect(page.getByRole('textbox', { name: /^Formula/ })).toBeFocused();
  await keyboard.press('ControlOrMeta+a');
  await keyboard.type('cit');
  await expect(page.locator('.suggest-widget')).toContainText('city');
  await keyboard.press('Tab');
  await keyboard.type(' * ');
  await expect(page.locator('.squiggly-error')).toBeVisible();
  await keyboard.type('2\n');

  await expect(filter.getByRole('button', { name: 'keep: city × 2' })).toBeFocused();
  await expect(filter.getByRole('alert')).toContainText('"name": "Jane", "city": "New York", "sales": 23');
  await keyboard.press('ControlOrMeta+z');
  await expect(node(page, 'Filter sales > 0').getByRole('alert')).toHaveCount(0);
});

test('the Spec tab and the canvas change each other, and nodes keep their places', async ({ page }) => {
  const { keyboard } = page;
  const filter = node(page, /^Filter/);
  const { x, y } = (await filter.boundingBox())!;
  await drag(page, title(filter), { x: x + 300, y });
  const place = await filter.boundingBox();

  await page.getByRole('tab', { name: 'Spec' }).click();
  const editor = page.locator('.monaco-editor');
  await editor.getByText('"sales > 0"').click();
  await expectAccessible(page);
  await keyboard.press('End');
  await keyboard.type('?');
  await expect(page.getByRole('alert').filter({ hasText: 'The canvas waits' })).toContainText('Line 14');
  for (const key of ['Backspace', 'ArrowLeft', 'ArrowLeft', '2']) await keyboard.press(key);
  await expect(node(page, 'Filter sales > 20')).toBeVisible();
  expect(await filter.boundingBox()).toEqual(place);

  await node(page, 'Group by name').getByRole('button', { name: 'key: name' }).click();
  await pick(page, /city$/);
  await expect(editor.getByText('"key": "city"').first()).toBeVisible();
  await expect(editor).not.toContainText('"key": "name"');
});

test('text that the worker has yet to check outlasts an edit on the canvas', async ({ page }) => {
  await page.getByRole('tab', { name: 'Spec' }).click();
  const editor = page.locator('.monaco-editor');
  await editor.getByText('"sales > 0"').click();
  const release = await page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (message, ...rest) {
      const send = () => postMessage.call(this, message, ...rest);
      if (message.path?.[0] === 'specs') held.push(send);
      else send();
    };
    return () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  for (const key of ['End', 'ArrowLeft', 'ArrowLeft', '2']) await page.keyboard.press(key);
  await selectNode(page, /^Sort/);
  await page.keyboard.press('Delete');
  await expect(node(page, /^Sort/)).toHaveCount(0);
  await release.evaluate((run) => run());

  const notice = page.getByRole('status').filter({ hasText: 'The canvas changed' });
  await expect(notice).toBeVisible();
  await notice.getByRole('button', { name: 'Apply' }).click();
  await expect(node(page, 'Filter sales > 20')).toBeVisible();
  await expect(notice).toHaveCount(0);
});

test('the Spec tab completes keys from the schema', async ({ page }) => {
  await openExample(page, 'sales-by-person');
  await page.getByRole('tab', { name: 'Spec' }).click();
  await page.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.press('End');
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget')).toContainText('$schema');
});
