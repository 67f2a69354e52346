import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The line that gives a test file its `test` function, by the runner in the nearest package.json that has one. */
export function testImportFor(folder: string): string {
  const packages = packagesOf(folder);
  if ('vitest' in packages) return "import { test } from 'vitest';";
  if ('jest' in packages) return "import { test } from '@jest/globals';";
  if (dirname(folder) !== folder) return testImportFor(dirname(folder));
  // With no runner to import from, this keeps the project compiling.
  return "\n// Replace this with your test runner's import.\ndeclare function test(name: string, run: () => Promise<void>): void;";
}

function packagesOf(folder: string): object {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trim()) as Record<string, object>;
    return { ...manifest.dependencies, ...manifest.devDependencies };
  } catch {
    return {}; // Most folders have no package.json, and a broken one is not ours to report.
  }
}

export function assertAbsent(paths: readonly string[]): void {
  const existing = paths.find((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (existing) throw new Error(`${existing} exists already. Choose another name or --dir, or move it away.`);
}

/** Writes new files into `folder`: all of them, or else none. */
export function writeAll(folder: string, files: Record<string, string>): void {
  const newFolder = firstMissing(folder);
  const created = newFolder ? [newFolder] : [];
  try {
    mkdirSync(folder, { recursive: true });
    for (const [name, text] of Object.entries(files)) {
      // Claimed first and filled second, so that a file which fails halfway is known to be ours.
      writeFileSync(join(folder, name), '', { flag: 'wx' });
      created.push(join(folder, name));
      writeFileSync(join(folder, name), text);
    }
  } catch (error) {
    for (const path of created) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

/** The outermost folder on the way to `path` that does not exist yet. */
function firstMissing(path: string): string | undefined {
  return lstatSync(path, { throwIfNoEntry: false }) ? undefined : (firstMissing(dirname(path)) ?? path);
}
