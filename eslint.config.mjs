import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerImports } from './scripts/lib/layer-imports.mjs';

const upToModel = ['geometry', 'records', 'library', 'model'];
const upToDrawing = [...upToModel, 'routing', 'drawing'];

/** What each folder of src may import, beside itself. */
const layers = {
  geometry: [],
  records: ['geometry'],
  library: ['geometry', 'records'],
  model: ['geometry', 'records', 'library'],
  routing: upToModel,
  drawing: [...upToModel, 'routing'],
  editor: upToDrawing,
  formats: [...upToDrawing, 'layout'],
  layout: upToDrawing,
  yjs: upToDrawing,
  store: [...upToDrawing, 'formats'],
  cli: [...upToDrawing, 'formats', 'layout'],
  render: [...upToDrawing, 'editor', 'formats'],
  elements: [...upToDrawing, 'editor', 'formats', 'store', 'layout', 'yjs', 'render'],
};

/** The designer is a user of the library. `elements/index.js` is all of the `elements` entry but the designer itself. */
const entries = {
  designer: [
    'core.js',
    'xml.js',
    ...['elements', 'store', 'layout', 'formats/drawio', 'formats/mermaid', 'formats/icons'].map(
      (name) => `${name}/index.js`,
    ),
  ],
};

/** Other folders may import these only as types or with `import()`. */
const lazy = ['layout', 'yjs', 'formats/drawio', 'formats/mermaid'];

const tests = ['**/*.test.*', '**/testing/**', '**/fixtures/**'];
const domGlobals = [
  ...Object.keys(globals.browser).filter((name) => !(name in globals.node) && name !== 'Worker'),
  'navigator',
  'localStorage',
  'sessionStorage',
];
const forbid = (names) => ['error', ...names.map((name) => ({ name, message: 'This layer runs without a DOM.' }))];

export default defineConfig(
  globalIgnores(['**/dist/', '**/.angular/', '**/.vitepress/.temp/', '**/node_modules/', 'src/layout/elk/engine.js']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    // Scripts and tests pass functions to the browser, so they see both worlds.
    languageOptions: { globals: { ...globals.browser, ...globals.node, DiagramSurface: 'readonly' } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    // Chai asserts through getters.
    files: tests,
    rules: { '@typescript-eslint/no-unused-expressions': 'off' },
  },
  {
    files: ['src/*/**/*.ts'],
    ignores: tests,
    plugins: { local: { rules: { 'layer-imports': layerImports } } },
    rules: {
      'local/layer-imports': ['error', { layers, lazy, entries }],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Pages with Trusted Types refuse this.',
        })),
      ],
    },
  },
  {
    files: ['src/*/**/*.ts'],
    ignores: [...tests, 'src/{render,elements,designer,cli}/**'],
    rules: {
      'no-restricted-globals': forbid(domGlobals),
      'no-restricted-imports': ['error', { patterns: ['lit', 'lit/*', '@lit/*', 'node:*'] }],
    },
  },
  {
    files: ['src/store/**/*.ts'],
    ignores: tests,
    rules: { 'no-restricted-globals': forbid(domGlobals.filter((name) => !/^(indexedDB|IDB)/.test(name))) },
  },
);
