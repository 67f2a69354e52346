import assert from 'node:assert/strict';
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createProject } from './project.js';

const consumer = createProject('consumer', ['typescript', 'jest', 'ts-jest', '@types/jest', '@types/node', 'vitest@4']);

copyFileSync(join(consumer.folder, 'feature.ts'), join(consumer.folder, 'feature.mts'));

test('installs without React or Vue', () => {
  const installed = ['rxjs', 'react', 'vue'].filter((name) => existsSync(join(consumer.folder, 'node_modules', name)));
  assert.deepEqual(installed, ['rxjs']);
});

test('a feature compiles with declarations, and runs under Node ESM', () => {
  consumer.run('npx', 'tsc');
  assert.match(consumer.run('node', '--test', '--test-reporter=tap', 'out/feature.node.mjs'), /# pass [1-9]/);
});

for (const enableGlobally of [false, true]) {
  test(`a feature runs under CommonJS Jest with ts-jest (fake timers from the start: ${enableGlobally})`, () => {
    const config = JSON.stringify({ preset: 'ts-jest', fakeTimers: { enableGlobally } });
    assert.match(consumer.run('npx', 'jest', '--config', config, 'feature.jest.test.ts'), /Tests: +\d+ passed/);
  });
}

test('a feature runs under Vitest', () => {
  assert.match(consumer.run('npx', 'vitest', 'run', 'feature.vitest'), /Tests +2 passed/);
});
