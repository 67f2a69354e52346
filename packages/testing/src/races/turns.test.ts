import { runWithKit } from 'test-support/own-process';

test.each([
  ['real timers', ''],
  ["node:test's mock timers", "require('node:test').mock.timers.enable();"],
  ['no MessageChannel among the globals, as in jsdom', 'delete globalThis.MessageChannel;'],
  // That is Jest's jsdom before Node 20.16.
  ['no MessageChannel at all', 'delete globalThis.MessageChannel; delete process.getBuiltinModule;'],
])('with %s, explore counts, hears reported errors, and leaves nothing open', (_, setUp) => {
  const script = `
    (async () => {
      console.log(await kit.explore(({ remote, play }) => play(remote('a', () => {}), remote('b', () => {}))));
      const broken = () => void kit.state(0).subscribe(() => { throw new Error('Broken'); });
      await kit.explore(broken).catch((error) => console.log(error.cause.message));
    })();`;
  const { status, stdout } = runWithKit(script, setUp);
  expect([status, stdout]).toEqual([0, '10\nBroken\n']);
});

test('a scenario that never ends is told, and then Node can exit', () => {
  const { status, stdout } = runWithKit(`
    kit.explore(async ({ remote, play }) => {
      await play(remote('a', () => {}));
      await new Promise(() => {});
    }).catch((error) => console.log(error.replay));`);
  expect([status, stdout]).toEqual([0, 's1 h1 a1\n']);
});

test('an unhandled rejection fails its order', () => {
  const { status, stdout } = runWithKit(`
    kit.explore(({ remote, play }) => {
      const save = remote('save', () => {}, { canFail: true });
      return play(() => void save());
    }).catch((error) => console.log(error.message, process.listenerCount('unhandledRejection')));`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/nothing handled it:\n {2}The call of "save" failed.*\n.*'s1 f1' }. 0\n$/);
});

test('an unhandled rejection of other code ends the process, as ever', () => {
  const { status, stderr } = runWithKit(`
    kit.explore(() => new Promise((resolve) => setTimeout(resolve, 10_000)));
    setTimeout(() => Promise.reject(new Error('Of other' + ' code')));`);
  expect([status, stderr.includes('Error: Of other code')]).toEqual([1, true]);
});
