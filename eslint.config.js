import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import { structure } from './scripts/lint/structure.js';

// Lowest floor first.
const APP_FLOORS = [
  ['ui', 'routes.ts', 'offline'],
  ['graph', 'project', 'engine'],
  ['diagram', 'editor', 'grid', 'intake', 'mapping', 'pickers', 'problems', 'steps'],
  ['canvas', 'data', 'export', 'offers', 'parameters', 'preview', 'source', 'summarise'],
  ['start', 'studio'],
  ['App.tsx', 'main.tsx'],
];
const ENGINE_FLOORS = [
  ['data'],
  ['sql', 'formula'],
  ['steps'],
  ['spec'],
  ['report'],
  ['suggest', 'by-example', 'formats'],
  ['export'],
  ['library'],
  ['index.ts', 'descriptions.ts', 'step-catalog.ts'],
];
const STEP_FLOORS = [['definition'], ['rows', 'tables'], ['forests']];

/** One algorithm that recurses through several files. */
const FIT_BY_EXAMPLE = ['by-example/fit-value.ts', 'by-example/fit-details.ts', 'by-example/fit-groups.ts'];

const tests = ['**/*.test.{ts,tsx}', '**/testing/**'];

const noNode = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Only workers/node may use Node.' };
const noReact = { regex: '^react', message: 'Only app/ may use React.' };
const noFolder = (folder) => ({
  regex: `^(\\.\\./)+(workers/)?${folder}/`,
  message: 'Imports run one way: app → workers/web → workers/core ← workers/node.',
});
const onlyDescriptions = {
  regex: 'workers/core/(?!descriptions\\.ts$)',
  message: 'The app reaches the engine through workers/core/descriptions.ts.',
};
const onlyWorkerTypes = {
  regex: 'workers/web/(?!errors|worker.ts[?]worker)',
  allowTypeImports: true,
  message: 'The app reaches the worker through comlink.',
};

const restrict = (files, patterns) => ({
  files,
  ignores: tests,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const layered = (root, floors, recursive = []) => ({
  files: [`${root}/**/*.{ts,tsx}`],
  ignores: tests,
  plugins: { structure },
  rules: {
    'structure/floors': ['error', ...Object.entries(floors).map(([root, floors]) => ({ root, floors }))],
    'structure/no-folder-cycle': ['error', { root }],
    'structure/no-file-cycle': ['error', { root, recursive }],
  },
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
  layered('app', { app: APP_FLOORS }),
  layered('workers/core', { 'workers/core': ENGINE_FLOORS, 'workers/core/steps': STEP_FLOORS }, [FIT_BY_EXAMPLE]),
  layered('workers/node', {}),
  restrict(['app/**/*.{ts,tsx}'], [noNode, noFolder('workers/node'), onlyDescriptions, onlyWorkerTypes]),
  restrict(['workers/web/**/*.ts'], [noNode, noReact, noFolder('app'), noFolder('node')]),
  restrict(['workers/node/**/*.ts'], [noReact, noFolder('app'), noFolder('web')]),
  restrict(['workers/core/**/*.ts'], outsideCore),
  {
    files: ['workers/core/**/*.ts'],
    ignores: tests,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer'] },
  },
);
