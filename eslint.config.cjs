// The VS Code extension has a configuration of its own.
const js = require('@eslint/js');

module.exports = [
  { ignores: ['editors/'] },
  js.configs.recommended,
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly' } },
  },
];
