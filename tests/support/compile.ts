import { spawnSync } from 'node:child_process';

/** Type-checks a project, and returns the exit status with all that the compiler printed. */
export function compile(project) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [
    'node_modules/vue-tsc/bin/vue-tsc.js',
    '-p',
    project,
  ]);
  return { status, output: `${stdout}${stderr}` };
}
