import { readFileSync } from 'node:fs';
import { compile } from 'test-support/compile';

// Jest checks no types, so a compiler reads the *.test-d.ts files.
test('what should compile does, and what should not does not', () => {
  expect(compile('tests/tsconfig.types.json')).toEqual({ status: 0, output: '' });
}, 120_000);

test('the errors for common mistakes tell the remedy', () => {
  const remedies = readFileSync('tests/mistyped/mistakes.ts', 'utf8')
    .split('\n')
    .flatMap((text, i) => (text.includes('; // ') ? [[i + 1, expect.stringContaining(text.split('; // ')[1])]] : []));
  const { output } = compile('tests/mistyped');
  const errors = output.split(/^(?=\S)/m).map((error) => [Number(/\((\d+),/.exec(error)?.[1]), error]);
  expect(errors).toEqual(remedies);
  expect(output).not.toContain('Map<');
}, 120_000);
