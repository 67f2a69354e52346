import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import { build } from 'esbuild';

/** The source does not use these, and they are slow to load, so all runs share them. */
const SHARED = ['node:*', 'fast-check', 'vue', 'zod'];

/** Puts the script's parameters in the place of Stryker's two helpers, which take several times as long. */
const probes = {
  name: 'probes',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8')
        .replace(/stryMutAct_\w+\("(\d+)"\)/g, '(activeMutant === $1 && (passMutants(), true))')
        .replace(/stryCov_\w+\(("[^)]+)\)/g, (_, ids) => `passMutants(${ids.replaceAll('"', '')})`),
    }));
  },
};

/**
 * Bundles a test file with the instrumented source. Each call of the result evaluates all of it afresh, with the given
 * values as its free variables, and with `modules` in the place of the shared ones that it names.
 */
export async function compile(file) {
  const { outputFiles } = await build({
    absWorkingDir: process.cwd(), // Stryker enters its sandbox after esbuild has loaded.
    entryPoints: [file],
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'neutral',
    target: 'es2022',
    mainFields: ['module', 'main'],
    external: SHARED,
    alias: { 'test-support': './tests/support' },
    plugins: [probes],
    logLevel: 'silent',
  });
  const path = resolve(file);
  const load = createRequire(path);
  let script;
  return ({ modules, ...given }) => {
    const variables = { ...given, __dirname: dirname(path), require: (name) => modules[name] ?? load(name) };
    script ??= runInThisContext(
      `(function (${Object.keys(variables)}) { 'use strict'; ${outputFiles[0].text}\n})`,
      path,
    );
    script(...Object.values(variables));
  };
}
