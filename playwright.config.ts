import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/chromium.js';
import { outsideSuite } from './tests/browser/outside-suite.js';

const port = Number(process.env.PORT ?? 5199);
const baseURL = `http://127.0.0.1:${port}`;

export default defineConfig({
  testMatch: '*.spec.ts',
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  use: { baseURL, launchOptions: chromiumOptions() },
  projects: [
    { name: 'examples', testDir: 'examples', testIgnore: /examples[\\/](next|nuxt)[\\/]/ },
    { name: 'library', testDir: 'tests/browser' },
    outsideSuite('react', baseURL),
    outsideSuite('vue', baseURL),
  ],
  webServer: {
    command: `npm start -- --port ${port} --strictPort`,
    url: baseURL,
    gracefulShutdown: { signal: 'SIGTERM', timeout: 5000 },
  },
});
