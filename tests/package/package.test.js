import assert from 'node:assert/strict';
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createProject, manifest } from './project.js';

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

test('generated features type-check and pass their own tests', () => {
  consumer.install('react', '@types/react', 'vue', 'vue-tsc');
  consumer.run('npx', 'planflow', 'generate', 'order history', '--view', 'react');
  consumer.run('npx', 'planflow', 'generate', 'WishList', '--view', 'vue');
  const checked = consumer.run('npx', 'vue-tsc', '-p', 'tsconfig.app.json', '--listFiles');
  assert.match(checked, /OrderHistoryView\.tsx[^]*WishListView\.vue/);
  assert.match(consumer.run('npx', 'vitest', 'run', 'src/features'), /Tests +4 passed/);
});

test('every entry loads under Node ESM and CommonJS Jest, on one core', () => {
  const entries = Object.keys(manifest.exports).filter((path) => !path.endsWith('.json'));
  const names = entries.map((path) => `planflow${path.slice(1)}`);
  writeFileSync(join(consumer.folder, 'entries.json'), JSON.stringify(names));
  consumer.run('node', '--input-type=module', '-e', names.map((name) => `import '${name}';`).join(''));
  assert.match(consumer.run('npx', 'jest', '--preset', 'ts-jest', 'entries.test.ts'), /Tests: +\d+ passed/);
});
