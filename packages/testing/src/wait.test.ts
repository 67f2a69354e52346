import { runWithKit } from 'test-support/own-process';

test.each([
  ['real timers', '', ''],
  ["node:test's mock timers", "const { timers } = require('node:test').mock; timers.enable();", 'timers.tick(1e6);'],
  ['a fake that never fires', 'globalThis.setTimeout = () => 1;', ''],
  ['no MessageChannel', 'delete globalThis.MessageChannel; delete process.getBuiltinModule;', ''],
  ['no shared memory', 'delete globalThis.SharedArrayBuffer;', ''],
])('with %s, a wait times out on real time alone, and leaves nothing open', (_, setUp, moveClock) => {
  const script = `
    (async () => {
      const recorder = new kit.RecordingDispatcher();
      const patient = recorder.waitFor('late', { timeout: 600_000 });
      ${moveClock}
      await recorder.waitFor('never', { timeout: 20 }).catch((error) => console.log(error.message.split('.')[0]));
      recorder.dispatch({ type: 'late' });
      console.log((await patient).type);
    })();`;
  const { status, stdout } = runWithKit(script, setUp);
  expect([status, stdout]).toEqual([0, 'Waited 20 ms for "never"\nlate\n']);
});
