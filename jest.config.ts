import type { Config } from 'jest';

const config: Config = {
  roots: ['packages', 'examples', 'tests'],
  testMatch: ['**/*.test.ts?(x)'],
  modulePathIgnorePatterns: ['packages/benchmarks', 'tests/package', 'examples/next', 'examples/nuxt'],
  transform: { '\\.tsx?$': ['ts-jest', { tsconfig: { module: 'commonjs' } }] },
  moduleNameMapper: {
    // The package tests set this, to run the React tests on another version.
    ...(process.env.REACT_FROM && { '^(react(-dom)?(/.*)?)$': `${process.env.REACT_FROM}/$1` }),
    '^planflow$': '<rootDir>/packages/core/src/index.ts',
    '^planflow/(.*)$': '<rootDir>/packages/$1/src/index.ts',
    '^test-support$': '<rootDir>/tests/support/index.ts',
    '^test-support/(.*)$': '<rootDir>/tests/support/$1',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  testEnvironmentOptions: { customExportConditions: ['node', 'require'] },
  setupFilesAfterEnv: ['<rootDir>/tests/support/no-warnings.ts'],
  restoreMocks: true,
  testTimeout: 60_000,
};

export default config;
