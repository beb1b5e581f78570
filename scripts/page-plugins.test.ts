import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { keepOutOfPage, precompute } from './page-plugins.ts';

async function buildPage(catalog, { isPrecomputed }) {
  const root = mkdtempSync(join(tmpdir(), 'espalier-page-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, 'step.js'), 'export const step = { size: 6 * 7, run: () => "running" };');
  writeFileSync(join(root, 'catalog.js'), `import { step } from './step.js'; export const catalog = ${catalog};`);
  writeFileSync(join(root, 'page.js'), "import { catalog } from './catalog.js'; console.log(catalog);");
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [isPrecomputed && precompute(join(root, 'catalog.js')), keepOutOfPage(/step\.js$/)],
    build: { write: false, rolldownOptions: { input: join(root, 'page.js') } },
  });
  return output[0].code;
}

test('a precomputed module leaves its values in the page, and none of its code', async () => {
  const code = await buildPage('{ size: step.size }', { isPrecomputed: true });
  expect(code).toContain('42');
  expect(code).not.toContain('running');
});

test('the build fails if the page reaches forbidden code, and names the import', async () => {
  await expect(buildPage('{ size: step.size }', { isPrecomputed: false })).rejects.toThrow(
    /catalog\.js imports .*step\.js/,
  );
});

test('a value that JSON would change is refused', async () => {
  await expect(buildPage('step', { isPrecomputed: true })).rejects.toThrow(/catalog in .* is not plain JSON/);
});
