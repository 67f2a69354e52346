import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test as base } from '../support/browser.js';
import { startBackend } from './backend.js';

const port = process.env.PORT ?? '5198';
const origin = `http://127.0.0.1:${port}`;
const commands = {
  next: ['node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1'],
  nuxt: ['.output/server/index.mjs'],
};

/** Nuxt refreshes in an idle period. On a busy machine, Chromium may begin none until the page is drawn again. */
function limitIdleWaits() {
  const request = requestIdleCallback;
  window.requestIdleCallback = (callback) => request(callback, { timeout: 500 });
}

/** Runs the production build of the project's example. What its server writes to stderr fails the test too. */
export const test = base.extend({
  app: [
    async ({ browserName: _ }, run, { project: { name } }) => {
      const [backend, errors] = [await startBackend(), []];
      const server = spawn(process.execPath, commands[name], {
        cwd: join(import.meta.dirname, '../../examples', name),
        env: { ...process.env, HOST: '127.0.0.1', PORT: port, NEWS_API: backend.url, NEXT_TELEMETRY_DISABLED: '1' },
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      const exited = once(server, 'exit');
      server.stderr.on('data', (text) => errors.push(String(text)));
      try {
        // A connection that is kept could be closed by the server just as a test uses it again.
        const answer = () =>
          fetch(`${origin}/api/articles`, { headers: { connection: 'close' } }).then(
            ({ status }) => status,
            () => errors.join(''),
          );
        await expect.poll(answer, { timeout: 60_000 }).toBe(200);
        await run({ backend, errors });
      } finally {
        server.kill('SIGKILL');
        backend.close();
        await exited;
      }
    },
    { scope: 'worker' },
  ],
  baseURL: origin,
  backend: [
    async ({ app: { backend, errors }, context }, run) => {
      backend.reset();
      await context.addInitScript(limitIdleWaits);
      await context.route('**/api/*', async (route) => {
        const { pathname } = new URL(route.request().url());
        const request = { method: route.request().method(), headers: { 'x-browser': 'yes' } };
        const response = await fetch(backend.url + pathname.replace('/api', ''), request);
        await route.fulfill({ status: response.status, body: await response.text() });
      });
      await run(backend);
      expect(errors.splice(0)).toEqual([]);
    },
    { auto: true },
  ],
});
