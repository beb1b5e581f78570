import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { stepReference, withFunctionTable } from './reference.ts';

async function expectPage(path: string, text: string) {
  const formatted = await format(text, { ...(await resolveConfig(path)), filepath: path });
  await expect(formatted, 'Run "npm run reference".').toMatchFileSnapshot(`../${path}`);
}

test('the step reference is that of the schema', () => expectPage('docs/steps.md', stepReference()));

test('the step reference spells out a part that the schema leaves unnamed', () => {
  const page = stepReference();
  expect(page).not.toContain('__schema');
  expect(page).toContain('| `cases[].map` | text, or list of text, or [AttributeMap](#attributemap) |');
});

test('the table of functions is that of the catalog', () =>
  expectPage('docs/formulas.md', withFunctionTable(readFileSync('docs/formulas.md', 'utf8'))));

test('every link in the manual leads to a file, and the README lists every page', () => {
  const pages = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [join('docs', name)] : []));
  const linksOf = (page: string) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) => join(dirname(page), to));
  expect(['README.md', ...pages].flatMap(linksOf).filter((path) => !existsSync(path))).toEqual([]);
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(pages));
});
