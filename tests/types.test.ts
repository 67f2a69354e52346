import { compile } from 'test-support/compile';

// Jest checks no types, so a compiler reads the *.test-d.ts files.
test('what should compile does, and what should not does not', () => {
  expect(compile('tests/tsconfig.types.json')).toEqual({ status: 0, output: '' });
}, 120_000);
