// Runs Stryker on the core and on persist, each with only its own tests. Usage: node scripts/mutation.js [core|persist]
import { Stryker } from '@stryker-mutator/core';

const packages = {
  core: { minimum: 90, shared: [], browserTests: [], testTimeout: 20_000 },
  persist: {
    minimum: 85,
    shared: ['packages/shared/src/data/tagged-json.ts'],
    browserTests: ['**/persist/src/tabs.test.ts', '**/persist/src/turns.test.ts'],
    testTimeout: 700, // Many mutants leave a promise pending for ever.
  },
};

for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(packages)) {
  const { minimum, shared, browserTests, testTimeout } = packages[name];
  process.env.MUTATED_PACKAGE = name;
  await new Stryker({
    mutate: [`packages/${name}/src/**/*.ts`, ...shared, '!**/*.test.ts', '!**/*.test-d.ts'],
    testRunner: 'jest',
    jest: {
      configFile: 'jest.config.ts',
      enableFindRelatedTests: false,
      config: {
        testMatch: ['**/tests/mutation/all.ts', ...browserTests],
        testTimeout,
        testEnvironment: './tests/mutation/fail-fast-environment.js',
      },
    },
    ignorePatterns: ['dist', '.tmp', 'examples/*/**', 'docs', 'packages/benchmarks'],
    reporters: ['clear-text', 'json', 'progress-append-only'],
    jsonReporter: { fileName: `reports/mutation-${name}.json` },
    clearTextReporter: { reportTests: false, logTests: false },
    thresholds: { break: minimum, low: minimum, high: minimum },
    concurrency: 2,
  }).runMutationTest();
}
