import js from '@eslint/js';
import globals from 'globals';

const HTML_SINKS = '/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML|bindTooltip|bindPopup)$/';

export default [
  { ignores: ['target'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-lines': ['error', 250],
      'no-console': 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: `Identifier[name=${HTML_SINKS}]`, message: 'Names, messages and map properties must stay text.' },
      ],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
];
