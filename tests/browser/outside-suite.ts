import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const STRICT_TEST = "import { expect, test } from '../../tests/support/browser.js';";

/**
 * A Playwright project for the TodoMVC suite that ships in the package create-playwright. It runs from a temporary
 * copy, in which only the address and the storage key differ, and a page that warns or throws fails its test.
 */
export function outsideSuite(framework, baseURL) {
  const testDir = `.tmp/todomvc-${framework}`;
  // Workers load the config too, and must not rewrite the file while another reads it.
  if (!process.env.TEST_WORKER_INDEX) {
    const suite = readFileSync('node_modules/create-playwright/assets/demo-todo-app.spec.ts', 'utf8')
      .replaceAll('https://demo.playwright.dev/todomvc', `${baseURL}/todomvc/${framework}/`)
      .replaceAll('react-todos', 'todos-planflow')
      .replace(
        /^import .* from '@playwright\/test';/m,
        `import type { Page } from '@playwright/test';\n${STRICT_TEST}`,
      );
    if (!suite.includes(STRICT_TEST)) throw new Error('The TodoMVC suite has an import that was not replaced.');
    if (suite.includes('https://')) throw new Error('The TodoMVC suite names an address that was not replaced.');
    mkdirSync(testDir, { recursive: true });
    writeFileSync(`${testDir}/todomvc.spec.ts`, suite);
  }
  return { name: `todomvc-${framework}`, testDir };
}
