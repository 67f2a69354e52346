// Prints the script time of moving one of 100,000 cards, in a production build of the board: node scripts/measure-board.js
import { chromium } from '@playwright/test';
import { resolve } from 'node:path';
import { build, loadConfigFromFile, preview } from 'vite';
import { chromiumOptions } from './chromium.js';

const MOVES = 20;
const frameworks = ['react', 'vue'];
const configFile = 'examples/vite.config.ts';
const outDir = resolve('.tmp/board');

const input = frameworks.map((framework) => resolve(`examples/board/${framework}/index.html`));
await build({ configFile, logLevel: 'warn', build: { outDir, emptyOutDir: true, rolldownOptions: { input } } });
const { config } = await loadConfigFromFile({ command: 'serve', mode: 'production' }, configFile);
const backend = config.plugins.find(({ name }) => name === 'examples-backend');
const server = await preview({
  configFile,
  build: { outDir },
  preview: { port: 0 },
  plugins: [{ name: 'preview-backend', configurePreviewServer: backend.configureServer }],
});
const browser = await chromium.launch(chromiumOptions());
try {
  for (const framework of frameworks) await measure(framework);
} finally {
  await browser.close();
  await server.close();
}

async function measure(framework) {
  const page = await browser.newPage({ baseURL: server.resolvedUrls.local[0] });
  await page.goto(`/board/${framework}/`);
  await page.getByLabel('Team').fill(framework);
  await page.getByRole('button', { name: 'Log in as Otter' }).click();
  await page.getByLabel('100,000 cards').check();
  await page.getByText('33,334').waitFor();

  // The thread's own time, so that other work on the machine does not count.
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const scriptTime = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'ScriptDuration').value * 1000;
  };

  // Each covers the key, the guess, the server's answer and its news, and the renders of all three.
  const moves = [];
  await page.getByLabel('Move PF-2', { exact: true }).focus();
  for (let i = 0; i < MOVES; i++) {
    const before = await scriptTime();
    const answer = page.waitForResponse('**/cards/PF-2');
    await page.keyboard.press(i % 2 ? 'ArrowLeft' : 'ArrowRight');
    await answer;
    await page.locator('[aria-busy=true]').waitFor({ state: 'detached' });
    moves.push((await scriptTime()) - before);
  }
  moves.sort((a, b) => a - b);

  const before = await scriptTime();
  await page.getByRole('searchbox').fill('station 777');
  await page.getByText('33,334').waitFor({ state: 'detached' });
  const search = (await scriptTime()) - before;

  const [median, slowest] = [moves[MOVES / 2], moves.at(-1)].map((ms) => ms.toFixed(1));
  console.log(`${framework}: a move ${median} ms (median), ${slowest} ms (slowest); a search ${search.toFixed()} ms`);
  await page.close();
}
