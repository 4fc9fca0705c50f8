import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SYNC_CATALOGUES = ['iter.ts', 'iter2.ts'];
const ASYNC_CATALOGUES = ['async-iter.ts', 'async-iter2.ts'];
const CATALOGUES = [...SYNC_CATALOGUES, ...ASYNC_CATALOGUES];

/** The parts of src, top to bottom. Each imports from its own layer and from those below. */
const LAYERS = [
  ['index.ts', 'node'],
  ['text'],
  CATALOGUES,
  ['async', 'sync'],
  ['terminals'],
  ['operators'],
  ['sources'],
  ['engine'],
  ['plan'],
  ['types.ts'],
  ['support'],
];

const inSrc = (parts) => parts.map((part) => `src/${part}`);

const IMPORT_ZONES = [
  ...LAYERS.map((layer, depth) => ({
    target: inSrc(layer),
    from: 'src',
    except: LAYERS.slice(depth).flat(),
    message: 'Imports point down the LAYERS of eslint.config.js.',
  })),
  {
    target: inSrc([...SYNC_CATALOGUES, 'sync']),
    from: inSrc([...ASYNC_CATALOGUES, 'async']),
    message: 'A bundle that uses only Iter must hold no async code.',
  },
  { target: 'src/index.ts', from: 'src/node', message: 'The main entry runs in browsers too.' },
];

const NODE_ONLY_GLOBALS = Object.keys(globals.node)
  .filter((name) => !(name in globals.browser))
  .map((name) => ({ name, message: "Only src/node may use Node's globals." }));

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/node_modules'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['__tests__/package/fixtures/page/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: IMPORT_ZONES },
      ],
      'import-x/no-cycle': 'error',
    },
  },
  // Each catalogue and its twin for pairs return one another. The zones rule out any other cycle.
  { files: inSrc(CATALOGUES), rules: { 'import-x/no-cycle': 'off' } },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/node/**'],
    rules: {
      'import-x/no-nodejs-modules': 'error',
      'no-restricted-globals': ['error', { globals: NODE_ONLY_GLOBALS, checkGlobalObject: true }],
    },
  },
);
