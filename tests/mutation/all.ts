// All Node tests of one package as a single file, which loads the library once for each mutant and not once for each
// file. The property tests are the slowest, so they come last.
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

fc.configureGlobal({ endOnFailure: true });

const folder = `packages/${process.env.MUTATED_PACKAGE}/src`;
const has = (file, text) => Number(readFileSync(resolve(folder, file), 'utf8').includes(text));
const files = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.test.ts') && !has(file, '@jest-environment'))
  .sort((a, b) => has(a, 'fast-check') - has(b, 'fast-check'));

describe.each(files)('%s', (file) => {
  afterAll(() => jest.useRealTimers());
  jest.requireActual(resolve(folder, file));
});
