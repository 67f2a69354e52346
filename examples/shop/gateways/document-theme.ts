import type { Theme } from '../features/ports.js';

export function documentTheme(): Theme {
  return {
    preferred: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
    apply(name, locale) {
      document.documentElement.dataset.theme = name;
      document.documentElement.lang = locale;
    },
  };
}
