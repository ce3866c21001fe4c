import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['dist', '.test', '.workbench', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-control-regex': 'off', // consoles and old source files are full of control characters
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['media/*.js'], languageOptions: { globals: { ...globals.browser, acquireVsCodeApi: 'readonly' } } },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/platform/node/**', 'src/cli/**', 'src/extension/hosts/desktop-*.ts'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'setImmediate', '__dirname'] },
  },
  {
    // These layers get their time from a scheduler.
    files: ['src/{cpu,assembler,formats,devices,machine,boards,debugger,emulated,serial}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'setImmediate', 'setTimeout', 'Date'] },
  },
);
