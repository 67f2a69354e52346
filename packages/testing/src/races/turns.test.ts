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

function run(input) {
  const env = { ...process.env, FORCE_COLOR: '0' };
  return spawnSync(process.execPath, { input, env, encoding: 'utf8', timeout: 50_000 });
}

// Each runs in a process of its own, with no test runner, and the kit loads after the set-up.
test.each([
  ['real timers', ''],
  ["node:test's mock timers", "require('node:test').mock.timers.enable();"],
  ['no MessageChannel among the globals, as in jsdom', 'delete globalThis.MessageChannel;'],
  // That is Jest's jsdom before Node 20.16.
  ['no MessageChannel at all', 'delete globalThis.MessageChannel; delete process.getBuiltinModule;'],
])('with %s, explore counts, hears reported errors, and leaves nothing open', (_, setUp) => {
  const input = `${setUp}
    ${kit}
    (async () => {
      console.log(await kit.explore(({ remote, play }) => play(remote('a', () => {}), remote('b', () => {}))));
      const broken = () => void kit.state(0).subscribe(() => { throw new Error('Broken'); });
      await kit.explore(broken).catch((error) => console.log(error.cause.message));
    })();`;
  const { status, stdout } = run(input);
  expect([status, stdout]).toEqual([0, '10\nBroken\n']);
});

test('a scenario that never ends is told, and then Node can exit', () => {
  const { status, stdout } = run(`${kit}
    kit.explore(async ({ remote, play }) => {
      await play(remote('a', () => {}));
      await new Promise(() => {});
    }).catch((error) => console.log(error.replay));`);
  expect([status, stdout]).toEqual([0, 's1 h1 a1\n']);
});

test('an unhandled rejection fails its order', () => {
  const { status, stdout } = run(`${kit}
    kit.explore(({ remote, play }) => {
      const save = remote('save', () => {}, { canFail: true });
      return play(() => void save());
    }).catch((error) => console.log(error.message, process.listenerCount('unhandledRejection')));`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/nothing handled it:\n {2}The call of "save" failed.*\n.*'s1 f1' }. 0\n$/);
});

test('an unhandled rejection of other code ends the process, as ever', () => {
  const { status, stderr } = run(`${kit}
    kit.explore(() => new Promise((resolve) => setTimeout(resolve, 10_000)));
    setTimeout(() => Promise.reject(new Error('Of other' + ' code')));`);
  expect([status, stderr.includes('Error: Of other code')]).toEqual([1, true]);
});
