import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of src may import; see docs/architecture.md. */
const MAY_IMPORT = {
  grid: [],
  model: ['grid'],
  engine: ['grid', 'model', 'generated'],
  diagnostics: ['grid', 'model'],
  formats: ['grid', 'model'],
  plots: ['grid', 'model', 'diagnostics'],
  experiments: ['grid', 'model', 'engine', 'diagnostics', 'formats'],
  library: ['grid', 'model', 'engine', 'diagnostics', 'formats', 'experiments'],
  lessons: ['grid', 'model', 'engine', 'diagnostics', 'formats', 'experiments', 'plots'],
  app: ['grid', 'model', 'engine', 'diagnostics', 'formats', 'experiments', 'plots', 'lessons'],
  cli: ['grid', 'model', 'engine', 'diagnostics', 'formats', 'experiments', 'plots', 'lessons'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'generated', 'testing'];
const TESTS = ['**/*.test.{ts,tsx}', 'e2e/**', 'src/testing/**'];

const layers = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const forbidden = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `src/${folder} may not import it.` }];
  if (folder !== 'cli') patterns.push({ regex: '^node:', message: 'Only the command touches Node.' });
  if (folder !== 'app') patterns.push({ regex: '^(react|zustand)', message: 'Only the page uses React.' });
  return {
    files: [`src/${folder}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': folder === 'app' ? 'off' : ['error', 'document', 'window', 'localStorage', 'indexedDB'],
    },
  };
});

export default defineConfig(
  globalIgnores(['dist', 'src/generated', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  // The host sets these WebAssembly globals.
  { files: ['src/engine/cpu/assembly/{arrays,settings}.ts'], rules: { 'prefer-const': 'off' } },
  { files: ['src/app/**'], ...reactHooks.configs.flat.recommended },
  layers,
);
