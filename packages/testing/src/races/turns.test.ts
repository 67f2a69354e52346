import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';

const kit = buildSync({
  stdin: { contents: "export * from 'planflow/testing'; export { state } from 'planflow';", resolveDir: '.' },
  bundle: true,
  format: 'iife',
  globalName: 'kit',
  platform: 'node',
  write: false,
}).outputFiles[0].text;

// Each runs in a process of its own, with no test runner, and the kit loads after the set-up.
test.each([
  ['real timers', ''],
  ["node:test's mock timers", "require('node:test').mock.timers.enable();"],
  ['no MessageChannel among the globals, as in jsdom', 'delete globalThis.MessageChannel;'],
  // That is Jest's jsdom before Node 20.16. With no port, it is the runner's timeout that keeps Node from exiting.
  [
    'no MessageChannel at all',
    'delete globalThis.MessageChannel; delete process.getBuiltinModule; globalThis.timeout = setTimeout(() => {}, 60_000);',
  ],
])('with %s, explore counts, hears reported errors, and leaves nothing open', (_, setUp) => {
  const input = `${setUp}
    ${kit}
    (async () => {
      console.log(await kit.explore(({ remote, play }) => play(remote('a', () => {}), remote('b', () => {}))));
      const broken = () => void kit.state(0).subscribe(() => { throw new Error('Broken'); });
      await kit.explore(broken).catch((error) => console.log(error.cause.message));
      if (globalThis.timeout) clearTimeout(timeout);
    })();`;
  const env = { ...process.env, FORCE_COLOR: '0' };
  const { status, stdout } = spawnSync(process.execPath, { input, env, encoding: 'utf8', timeout: 30_000 });
  expect([status, stdout]).toEqual([0, '10\nBroken\n']);
});
