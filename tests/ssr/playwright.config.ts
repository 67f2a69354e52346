import { defineConfig } from '@playwright/test';
import { chromiumOptions } from '../../scripts/chromium.js';

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: '../../test-results/ssr',
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { launchOptions: chromiumOptions() },
  projects: [{ name: 'next' }, { name: 'nuxt' }],
});
