import { join, relative } from 'node:path';

// Fails each test of an example that makes anything warn. It is no spy, since those are restored before each test.
if (/^examples[\\/]/.test(relative(join(__dirname, '../..'), expect.getState().testPath))) {
  const warnings = [];
  console.warn = (...parts) => warnings.push(parts.join(' '));
  const expectNone = () => expect(warnings.splice(0)).toEqual([]);
  afterEach(expectNone);
  afterAll(expectNone);
}
