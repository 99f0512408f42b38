import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['dist', '**/generated', 'site', 'data', 'temp', '**/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['assets/**', 'test/browser/**'], languageOptions: { globals: globals.browser } },
  { files: ['template/*.test.js'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/prefer-promise-reject-errors': ['error', { allowThrowingUnknown: true }],
      'no-nested-ternary': 'error',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/model/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['access', 'trusted', 'guardians'].map((property) => ({
          property,
          message: 'Access is decided in src/model/access/. Ask one of its functions.',
        })),
      ],
    },
  },
);
