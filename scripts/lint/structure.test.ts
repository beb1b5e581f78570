import { ESLint, Linter } from 'eslint';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import tseslint from 'typescript-eslint';
import { expect, onTestFinished, test } from 'vitest';
import { structure } from './structure.js';

function lint(rule, options, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'espalier-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { structure },
    rules: { [`structure/${rule}`]: ['error', { root: '.', ...options }] },
  };
  return Object.entries(files).flatMap(([name, text]) =>
    new Linter({ cwd }).verify(text, config, join(cwd, name)).map(({ message }) => message),
  );
}

test('an import may go down or along a floor, and not up', () => {
  const floors = [['low'], ['high', 'beside']];
  const fine = { 'high/a.ts': "import '../low/a.ts'; import '../beside/a.ts';" };
  expect(lint('floors', { floors }, fine)).toEqual([]);
  expect(lint('floors', { floors }, { 'low/a.ts': "import type { A } from '../high/a.ts';" })).toEqual([
    'low may not import from high, which is on a higher floor.',
  ]);
  expect(lint('floors', { floors }, { 'new/a.ts': "import '../low/a.ts';" })).toEqual([
    'Give new a floor in eslint.config.js.',
  ]);
});

test('folders form a cycle at any depth, even if their files do not', () => {
  const oneWay = { 'x/a/one.ts': "import '../b/one.ts';", 'x/b/one.ts': '' };
  expect(lint('no-folder-cycle', {}, oneWay)).toEqual([]);
  expect(lint('no-folder-cycle', {}, { ...oneWay, 'x/b/two.ts': "export type { A } from '../a/two.ts';" })).toEqual([
    'A cycle of folders: a → b → a.',
    'A cycle of folders: b → a → b.',
  ]);
});

test('files form a cycle only at run time, and may where one algorithm recurses', () => {
  const chain = { 'a.ts': "import './b.ts';", 'b.ts': "export * from './c.ts';" };
  const cycle = { ...chain, 'c.ts': "void import('./a.ts');" };
  expect(lint('no-file-cycle', {}, { ...chain, 'c.ts': "import type { A } from './a.ts';" })).toEqual([]);
  expect(lint('no-file-cycle', {}, cycle)).toContain('A cycle of files: a.ts → b.ts → c.ts → a.ts.');
  expect(lint('no-file-cycle', { recursive: [['a.ts', 'b.ts']] }, cycle)).toHaveLength(2);
  expect(lint('no-file-cycle', { recursive: [['a.ts', 'b.ts', 'c.ts']] }, cycle)).toEqual([]);
});

test.each([
  ['app/project/store.ts', '../canvas/state.ts', 'structure/floors'],
  ['app/graph/graph.ts', '../project/store.ts', 'structure/no-folder-cycle'],
  ['app/graph/graph.ts', './walk.ts', 'structure/no-file-cycle'],
  ['app/graph/graph.ts', '../../workers/core/spec/steps.ts', '@typescript-eslint/no-restricted-imports'],
  ['workers/core/data/value.ts', '../spec/spec.ts', 'structure/floors'],
  ['workers/core/steps/rows/filter.ts', '../../spec/steps.ts', 'structure/no-file-cycle'],
])('the project refuses that %s import %s', async (filePath, target, rule) => {
  const [{ messages }] = await new ESLint().lintText(`import '${target}';\n`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});
