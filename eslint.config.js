import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const tests = ['**/*.test.*', '**/*.test-d.*', '**/*.spec.*', 'tests/**'];

/** Forbids imports in `files`. A later entry replaces an earlier one, so each lists all that applies to its files. */
const forbid = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const outsideCore = {
  regex: '^(planflow|react|vue)($|/)|/src/(?!data/)',
  message: 'The core depends on no other package, except for shared/src/data.',
};
const upward = (layers) => ({
  regex: `(^|/)(${layers})/|/(index|internal)\\.js$`,
  message: 'Imports run module → flow → state → engine.',
});
const onlyRxjs = { regex: '^(?!rxjs$|\\./)', message: 'The engine imports only RxJS.' };
const onlyData = { regex: '^(?!\\./)', message: 'The core uses these helpers, so they import only each other.' };
const internals = {
  regex: '(?<!/shared)/src(/(?!internal\\.js$)|$)',
  message: "Use other packages through their public entry, or the core's internal.js.",
};
const byPath = { regex: '(^|/)(packages|dist)/', message: "Import 'planflow' by name." };
const outward = (layers) => ({ regex: `/(${layers})/|/container\\.js$`, message: 'Imports point inward.' });
const framework = {
  regex: '^(planflow/)?(react|vue)|/(react|vue)/|\\.vue$',
  message: 'Only views know the framework.',
};

export default defineConfig(
  { ignores: ['**/dist', '.tmp', '.stryker-tmp', 'coverage', 'reports', 'test-results'] },
  { ignores: ['**/.next', '**/next-env.d.ts', '**/.nuxt', '**/.output'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
      curly: ['error', 'multi-line'],
      '@typescript-eslint/no-this-alias': 'off',
    },
  },
  {
    files: tests,
    rules: {
      'vue/multi-word-component-names': 'off',
    },
  },
  {
    // Nuxt imports its functions by itself, and names pages after their paths.
    files: ['examples/nuxt/**'],
    rules: { 'no-undef': 'off', 'vue/multi-word-component-names': 'off' },
  },
  { files: ['**/*.js', '**/*.mjs', '**/*.cjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['packages/react/**', 'examples/**/*.tsx'],
    ignores: tests,
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['examples/**/*.{ts,tsx,vue}'],
    ignores: tests,
    rules: { '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }] },
  },
  forbid(['packages/*/src/**'], internals),
  forbid(['packages/core/src/**'], outsideCore),
  forbid(['packages/core/src/flow/**'], outsideCore, upward('module')),
  forbid(['packages/core/src/state/**'], outsideCore, upward('module|flow')),
  forbid(['packages/core/src/engine/**'], onlyRxjs),
  forbid(['packages/shared/src/data/**'], onlyData),
  forbid(['examples/**/*.{ts,tsx,vue}'], byPath),
  forbid(['examples/*/{feature,features,gateways}/**'], byPath, framework),
  forbid(['examples/board/entities/**'], { regex: '^(?!\\./)', message: 'Entities import only each other.' }),
  forbid(['examples/board/features/**'], byPath, framework, outward('gateways|views')),
  forbid(['examples/board/gateways/**'], byPath, framework, outward('views')),
  forbid(['examples/board/views/**'], byPath, outward('gateways')),
  forbid(['examples/shop/entities/**'], { regex: '^(?!\\./)', message: 'Entities import only each other.' }),
  forbid(['examples/shop/use-cases/**'], byPath, framework, outward('features|gateways|views')),
  forbid(['examples/shop/features/**'], byPath, framework, outward('gateways|views')),
  forbid(['examples/shop/gateways/**'], byPath, framework, outward('views')),
  forbid(['examples/shop/views/**'], byPath, outward('gateways')),
);
