import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';

const kit = buildSync({
  entryPoints: ['packages/testing/src/index.ts'],
  bundle: true,
  format: 'iife',
  globalName: 'kit',
  platform: 'node',
  write: false,
}).outputFiles[0].text;

// Each runs in a process of its own, where nothing else keeps Node from exiting, and the kit loads after the set-up.
test.each([
  ['real timers', '', ''],
  ["node:test's mock timers", "const { timers } = require('node:test').mock; timers.enable();", 'timers.tick(1e6);'],
  ['a fake that never fires', 'globalThis.setTimeout = () => 1;', ''],
  ['no MessageChannel', 'delete globalThis.MessageChannel; delete process.getBuiltinModule;', ''],
  ['no shared memory', 'delete globalThis.SharedArrayBuffer;', ''],
])('with %s, a wait times out on real time alone, and leaves nothing open', (_, setUp, moveClock) => {
  const input = `${setUp}
    ${kit}
    (async () => {
      const recorder = new kit.RecordingDispatcher();
      const patient = recorder.waitFor('late', { timeout: 600_000 });
      ${moveClock}
      await recorder.waitFor('never', { timeout: 20 }).catch((error) => console.log(error.message.split('.')[0]));
      recorder.dispatch({ type: 'late' });
      console.log((await patient).type);
    })();`;
  const { status, stdout } = spawnSync(process.execPath, { input, encoding: 'utf8', timeout: 15_000 });
  expect([status, stdout]).toEqual([0, 'Waited 20 ms for "never"\nlate\n']);
});
