// Projects outside the checkout that install the packed library, as its users do.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';

export const checkout = join(import.meta.dirname, '../..');
export const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

// Without this variable, a nested `node --test` prints its own report and sets its own exit status.
const { NODE_TEST_CONTEXT: _context, ...env } = process.env;

export function run(cwd, command, args, variables) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...env, ...variables, NO_COLOR: '1' },
    encoding: 'utf8',
  });
  assert.equal(status, 0, `${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return { stdout, output: stdout + stderr };
}

const scratch = mkdtempSync(join(tmpdir(), 'planflow-'));
after(() => rmSync(scratch, { recursive: true, force: true }));

const packed = run(checkout, 'npm', ['pack', '--json', '--pack-destination', scratch]).stdout;
export const [tarball] = JSON.parse(packed.slice(packed.indexOf('[\n')));

/** A copy of the folder `name`, with the library and `packages` installed. A bare name gets the checkout's version. */
export function createProject(name, packages) {
  const folder = join(scratch, name);
  cpSync(join(import.meta.dirname, name), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, private: true }));
  const project = {
    folder,
    run: (command, ...args) => run(folder, command, args).output,
    install(...names) {
      const specs = names.map((spec) =>
        manifest.devDependencies[spec] ? `${spec}@${manifest.devDependencies[spec]}` : spec,
      );
      project.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
    },
  };
  project.install(join(scratch, tarball.filename), ...packages);
  return project;
}
