import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports run one way: neural ← core ← formats, db ← api ← cli. The web app knows only the GraphQL schema. */
function mayImport(folder, packages, alsoForbidden = []) {
  const patterns = [
    {
      group: ['@alisio/*', ...packages.map((name) => `!@alisio/${name}`)],
      message: 'Imports run one way; see docs/architecture.md.',
    },
    {
      regex: '^(\\.\\./)+(apps|packages|neural|core|formats|db|cli|web)/|/api/(src|dist)/',
      message: 'Import another package by its name.',
    },
    ...alsoForbidden,
  ];
  return { files: [`${folder}/src/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['**/{dist,generated,out,.next,.turbo}/', '**/next-env.d.ts']),
  js.configs.recommended,
  {
    files: ['**/*.{js,ts}'],
    ignores: ['*/*/src/**', 'bench/src/**'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['*/*/src/**/*.{ts,tsx}', 'bench/src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-inferrable-types': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // TypeGraphQL's classes only declare shapes, and resolvers return plain objects of those shapes.
    files: ['apps/api/src/**'],
    rules: {
      '@typescript-eslint/no-misused-spread': 'off',
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
    },
  },
  { files: ['apps/web/src/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['packages/core/src/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now']",
          message: 'The core has no clock.',
        },
        {
          selector: "MemberExpression[object.name='Math'][property.name='random']",
          message: 'Use seededRandom.',
        },
      ],
    },
  },
  mayImport('packages/neural', []),
  mayImport('packages/core', ['neural'], [{ group: ['node:*'], message: 'The core does no I/O.' }]),
  mayImport('packages/formats', ['core']),
  mayImport('packages/db', ['core']),
  mayImport('apps/api', ['core', 'formats', 'db']),
  mayImport('apps/cli', ['core', 'formats', 'api']),
  mayImport('apps/web', []),
  mayImport('bench', ['core', 'formats', 'neural']),
);
