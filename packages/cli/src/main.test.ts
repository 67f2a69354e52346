import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { main } from './main.js';

let cwd;
beforeEach(() => (cwd = fs.mkdtempSync(join(tmpdir(), 'planflow-cli-'))));
afterEach(() => fs.rmSync(cwd, { recursive: true }));

function run(...args) {
  const printed = { log: '', error: '' };
  const status = main(args, cwd, { log: (text) => (printed.log += text), error: (text) => (printed.error += text) });
  return { status, ...printed };
}
const tree = () => fs.readdirSync(cwd, { recursive: true }).sort();
const read = (path) => fs.readFileSync(join(cwd, path), 'utf8');

test.each(['order history', 'OrderHistory', 'order_history', 'orderHistory', ' ORDER--HISTORY '])(
  '"%s" is one feature',
  (name) => {
    expect(run('generate', name, '--view', 'react', '--dir', '.').status).toBe(0);
    expect(tree()).toEqual(
      ['', '/OrderHistoryView.tsx', '/order-history.test.ts', '/order-history.ts'].map(
        (file) => `order-history${file}`,
      ),
    );
    expect(read('order-history/order-history.ts')).toContain('export const orderHistoryModule');
  },
);

test.each([
  [['HTTPLog2Viewer'], 'http-log2-viewer/HttpLog2ViewerView.vue'],
  [['größe', 'wählen'], 'größe-wählen/GrößeWählenView.vue'],
])('--dry-run lists the files of %j, and writes nothing', (name, view) => {
  expect(run('generate', ...name, '--view=vue', '--dry-run').log).toContain(`\n  src/features/${view}`);
  expect(tree()).toEqual([]);
});

test.each([
  ...['', '2fa', '../up', 'a/b', 'a\\b', '.', 'a.b', '<b>', '${x}', '_', 'a\u2E2F'].map((name) => [
    ['generate', name, '--view', 'vue'],
    `"${name}" is no feature name.`,
  ]),
  [[], 'No command was given. Use generate.'],
  [['make', 'cart'], 'There is no command "make".'],
  [['generate', 'cart'], 'No view was given. Pass --view react or --view vue.'],
  [['generate', 'cart', '--view', 'svelte'], 'There is no view "svelte".'],
  [['generate', 'cart', '--force'], "Unknown option '--force'"],
])('%j is refused', (args, message) => {
  expect([run(...args), tree()]).toEqual([{ status: 2, log: '', error: expect.stringContaining(message) }, []]);
});

test('--help explains', () => {
  expect(run('--help')).toEqual({ status: 0, log: expect.stringMatching(/^Usage: planflow generate/), error: '' });
});

test('never overwrites, and writes none of the other files', () => {
  fs.mkdirSync(join(cwd, 'cart'));
  fs.writeFileSync(join(cwd, 'cart/CartView.vue'), 'mine');
  expect(run('generate', 'cart', '--view', 'vue', '--dir', '.')).toMatchObject({
    status: 1,
    error: expect.stringContaining('CartView.vue exists already.'),
  });
  expect([tree(), read('cart/CartView.vue')]).toEqual([['cart', 'cart/CartView.vue'], 'mine']);
});

test.each([[[]], [['cart']]])('a write that fails halfway leaves things as they were: %j', (folders) => {
  folders.forEach((folder) => fs.mkdirSync(join(cwd, folder)));
  const { writeFileSync } = fs;
  jest.spyOn(fs, 'writeFileSync').mockImplementation((path, text, options) => {
    if (path.endsWith('.vue') && text) throw new Error('No space left');
    writeFileSync(path, text, options);
  });
  expect(run('generate', 'cart', '--view', 'vue', '--dir', '.')).toMatchObject({
    status: 1,
    error: 'planflow: No space left\nNothing was written.',
  });
  expect(tree()).toEqual(folders);
});

test.each([
  ['{ "devDependencies": { "vitest": "4" } }', "from 'vitest'"],
  ['\uFEFF{ "dependencies": { "jest": "30" } }', "from '@jest/globals'"],
  ['{ broken', 'declare function test'],
])("the test uses the project's runner (%#)", (manifest, line) => {
  fs.writeFileSync(join(cwd, 'package.json'), manifest);
  run('generate', 'cart', '--view', 'vue');
  expect(read('src/features/cart/cart.test.ts')).toContain(line);
});
