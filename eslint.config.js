import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.{ts,tsx}', '**/testing/**'];

const noNode = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Only workers/node may use Node.' };
const noReact = { regex: '^react', message: 'Only app/ may use React.' };
const noFolder = (folder) => ({
  regex: `^(\\.\\./)+(workers/)?${folder}/`,
  message: 'Imports run one way: app → workers/web → workers/core ← workers/node.',
});
const onlyDescriptions = {
  regex: 'workers/core/(?!data/|spec/(?!run)|steps/definition/|formula/(syntax|parse|catalog))',
  allowTypeImports: true,
  message: "The app may import the core's types, data model, spec and formula parser, and nothing that runs data.",
};
const onlyWorkerTypes = {
  regex: 'workers/web/(?!errors|worker.ts[?]worker)',
  allowTypeImports: true,
  message: 'The app reaches the worker through comlink.',
};
const noFormats = { regex: '^(\\.\\./)+formats/', message: 'Steps import no formats.' };

const restrict = (files, patterns) => ({
  files,
  ignores: tests,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const outsideCore = [noNode, noReact, noFolder('app'), noFolder('web'), noFolder('node')];

export default tseslint.config(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,workers}/**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: [...tests, 'e2e/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  restrict(['app/**/*.{ts,tsx}'], [noNode, noFolder('workers/node'), onlyDescriptions, onlyWorkerTypes]),
  restrict(['workers/web/**/*.ts'], [noNode, noReact, noFolder('app'), noFolder('node')]),
  restrict(['workers/node/**/*.ts'], [noReact, noFolder('app'), noFolder('web')]),
  restrict(['workers/core/**/*.ts'], outsideCore),
  restrict(['workers/core/{data,spec,formula,steps}/**/*.ts'], [...outsideCore, noFormats]),
  {
    files: ['workers/core/**/*.ts'],
    ignores: tests,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer'] },
  },
);
