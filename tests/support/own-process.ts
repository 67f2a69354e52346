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

/**
 * Runs `script` in a process of its own, with no test runner and nothing else that keeps Node from exiting. It finds the
 * test kit in `kit`, which loads after `setUp`. A process that does not exit is ended, and its status is null.
 */
export function runWithKit(script, setUp = '') {
  const [input, env] = [[setUp, kit, script].join('\n'), { ...process.env, FORCE_COLOR: '0' }];
  return spawnSync(process.execPath, { input, env, encoding: 'utf8', timeout: 50_000 });
}
