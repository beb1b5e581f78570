import { node, pick, tile } from './support/canvas.ts';
import {
  downloaded,
  drag,
  expect,
  expectAccessible,
  openExample,
  scratchFile,
  startProject,
  test,
} from './support/index.ts';

const KILN = '(S (NP (DT the) (NN kiln)) (VP (VBZ fires) (NP (NNS <b>pots</b>)) (. .)))\n(S (NP (NN rain)))\n';

const drawn = (page, name = /^Tree \d+:/) => page.getByRole('img', { name });
const labelsIn =
  (tree, which = '[data-label]') =>
  () =>
    tree.locator(which).evaluateAll((nodes) => nodes.map((each) => each.dataset.label).join(' '));

async function tickLabels(page, button, ...labels) {
  await button.click();
  for (const label of labels) await page.getByRole('dialog').getByText(label, { exact: true }).first().click();
  await page.getByRole('button', { name: 'Done' }).click();
}

test('a treebank is edited by ticking labels, and the drawn tree changes', async ({ page }) => {
  await startProject(page, scratchFile('kiln.ptb', KILN));
  await expect.poll(labelsIn(drawn(page))).toBe('S NP DT NN VP VBZ NP NNS .');

  await tile(page, 'Filter phrases').click();
  await tickLabels(page, node(page, /^Filter phrases/).getByRole('button', { name: 'Phrases', exact: true }), 'NP');
  await expect.poll(labelsIn(drawn(page))).toBe('S NP DT NN VBZ NP NNS .');
  await expect.poll(labelsIn(drawn(page, /^Tree 1 before:/), '[data-change=removed]')).toBe('VP');
  await expect(page.getByText('1 tree changed')).toBeVisible();

  await tile(page, 'Relabel').click();
  const relabel = node(page, /^Relabel/);
  await tickLabels(page, relabel.getByRole('button', { name: 'Labels to change' }), 'NN', 'NNS');
  await relabel.getByRole('button', { name: /Label or entity/ }).click();
  await pick(page, 'to entity');
  await relabel.getByRole('textbox').fill('thing');
  await page.keyboard.press('Enter');
  await expect.poll(labelsIn(drawn(page), '[data-change=changed]')).toBe('ENT::thing ENT::thing');

  const { name, text } = await downloaded(page, () => page.getByRole('button', { name: 'Download as SVG' }).click());
  expect(name).toBe('tree-1.svg');
  expect(text).toContain('xmlns="http://www.w3.org/2000/svg"');
  expect(text).toContain('&lt;b&gt;pots&lt;/b&gt;</text>');

  await page.getByRole('button', { name: 'Next tree' }).click();
  await expect.poll(labelsIn(drawn(page))).toBe('S NP ENT::thing');
});

test('trees are searched, filtered to the changed ones, zoomed and panned', async ({ page }) => {
  await openExample(page, 'treebank-cleanup');
  await expect(drawn(page)).toHaveAccessibleName('Tree 1: Maren tied the shoots back .');
  await expect.poll(labelsIn(drawn(page), '[data-change=moved]')).toBe('NP');
  await expectAccessible(page);

  await page.getByRole('textbox', { name: 'Find a word or a label' }).fill('wall');
  await expect(page.getByText('Match 1 of 2')).toBeVisible();
  await page.getByRole('textbox', { name: 'Find a word or a label' }).fill('frost');
  await expect(drawn(page)).toHaveAccessibleName(/^Tree 5:/);
  await page.getByText('Only changed').click();
  await page.getByRole('button', { name: 'Show all trees' }).click();

  const box = page.getByRole('group', { name: 'Tree 1, drawn' });
  const scrolled = () => box.evaluate(({ scrollLeft }) => scrollLeft);
  for (let i = 0; i < 5; i++) await box.press('+');
  const start = await scrolled();
  const { x, y } = (await box.boundingBox())!;
  await drag(page, { x: x + 200, y: y + 100 }, { x: x + 150, y: y + 100 });
  expect(await scrolled()).toBeCloseTo(start + 50, -1);
  await page.getByRole('button', { name: 'Show the whole tree' }).click();
  expect(await scrolled()).toBe(0);
});
