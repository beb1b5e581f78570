import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const licencesOf = (build: string) => readFileSync(`dist/${build}/LICENSES.md`, 'utf8');

test.for(['studio', 'node', 'browser'])('every library in dist/%s has its terms', (build) => {
  const sections = licencesOf(build)
    .split(/^## (?=\S+ - \d)/m)
    .slice(1);
  const names = sections.map((section) => section.split(' ')[0]);
  expect(names).toEqual(expect.arrayContaining(['@e965/xlsx', 'sql.js', '@observablehq/plot', 'saxes']));
  expect(names.filter((_, i) => !/permission|redistribution/i.test(sections[i]))).toEqual([]);
});

test("the studio has Monaco's notices, and the font's licence", () => {
  for (const file of ['monaco-editor/ThirdPartyNotices.txt', '@fontsource-variable/inter/LICENSE'])
    expect(licencesOf('studio').includes(readFileSync(`node_modules/${file}`, 'utf8').trim()), file).toBe(true);
});
