// Runs Stryker on the core and on persist, each with only its own tests.
// Usage: node scripts/mutation.js [core|persist] [files to mutate, if not all]
import { Stryker } from '@stryker-mutator/core';

const MINIMUM = 90;
const sharedSources = { core: [], persist: ['packages/shared/src/data/tagged-json.ts'] };
const [chosen, ...files] = process.argv.slice(2);

for (const name of chosen ? [chosen] : Object.keys(sharedSources)) {
  const folder = `packages/${name}/src`;
  await new Stryker({
    mutate: [
      ...(files.length ? files : [`${folder}/**/*.ts`, ...sharedSources[name]]),
      '!**/*.test.ts',
      '!**/*.test-d.ts',
    ],
    plugins: ['./tests/mutation/runner.js'],
    testRunner: 'bundled',
    bundled: { folder },
    ignorePatterns: ['dist', '.tmp', 'examples', 'docs', 'packages/benchmarks'],
    disableTypeChecks: false,
    testRunnerNodeArgs: ['--min-semi-space-size=32', '--max-semi-space-size=32', '--always-sparkplug'],
    // The runner finds endless loops by counting steps. This is for the few that pass no mutated code.
    timeoutMS: 60_000,
    timeoutFactor: 1,
    dryRunTimeoutMinutes: 15,
    reporters: ['clear-text', 'json', 'progress-append-only'],
    jsonReporter: { fileName: `reports/mutation-${name}.json` },
    clearTextReporter: { reportTests: false, logTests: false },
    thresholds: { break: MINIMUM, low: MINIMUM, high: MINIMUM },
    concurrency: 1,
  }).runMutationTest();
}
