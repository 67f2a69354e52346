import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundle, TYPICAL_IMPORTS } from '../../scripts/bundle.js';
import { checkout, createProject, manifest, run, tarball } from './project.js';

const entries = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => `planflow${path.slice(1)}`);
const consumer = createProject('consumer', ['typescript', 'jest', 'ts-jest', '@types/jest', '@types/node', 'vitest@4']);

copyFileSync(join(consumer.folder, 'feature.ts'), join(consumer.folder, 'feature.mts'));

test('installs without React, Vue or TanStack Query', () => {
  const peers = Object.keys(manifest.peerDependencies);
  const installed = peers.filter((name) => existsSync(join(consumer.folder, 'node_modules', name)));
  assert.deepEqual(installed, ['rxjs']);
});

test('a feature compiles with declarations, and runs under Node ESM', () => {
  consumer.run('npx', 'tsc');
  assert.match(consumer.run('node', '--test', '--test-reporter=tap', 'out/feature.node.mjs'), /# pass [1-9]/);
});

test('an app without TanStack Query type-checks and bundles', () => {
  consumer.run('npx', 'tsc', '--noEmit', '--skipLibCheck', 'false');
  const { metafile } = buildSync({
    absWorkingDir: consumer.folder,
    entryPoints: ['feature.ts'],
    bundle: true,
    platform: 'node',
    write: false,
    metafile: true,
  });
  const read = Object.keys(metafile.inputs).join('\n');
  assert.match(read, /node_modules\/planflow\//);
  assert.doesNotMatch(read, /query/);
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
  consumer.install('@tanstack/query-core');
  writeFileSync(join(consumer.folder, 'entries.json'), JSON.stringify(entries));
  consumer.run('node', '--input-type=module', '-e', entries.map((name) => `import '${name}';`).join(''));
  assert.match(consumer.run('npx', 'jest', '--preset', 'ts-jest', 'entries.test.ts'), /Tests: +\d+ passed/);
});

test('the types pass on TypeScript 5.9, 6 and 7, with skipLibCheck off', async (context) => {
  const versions = ['5.9', '6', '7'];
  const project = createProject('types', [
    'react',
    '@types/react',
    'vue',
    '@tanstack/query-core',
    ...versions.map((version) => `ts-${version}@npm:typescript@${version}`),
  ]);
  copyFileSync(join(consumer.folder, 'feature.ts'), join(project.folder, 'feature.ts'));
  for (const name of ['feature', 'inferred']) {
    copyFileSync(join(project.folder, `${name}.ts`), join(project.folder, `${name}-esm.mts`));
  }
  for (const version of versions) {
    for (const [module, resolution] of [
      ['node16', 'node16'],
      ['esnext', 'bundler'],
    ]) {
      await context.test(`${version} with ${resolution}`, () => {
        project.run('node', `node_modules/ts-${version}/bin/tsc`, '--module', module, '--moduleResolution', resolution);
      });
    }
  }
});

test('queries work beside React Query and Vue Query, on one client', async (context) => {
  const project = createProject('queries', [
    ...['typescript', '@types/node', 'react', 'react-dom', '@types/react', '@types/react-dom', 'vue'],
    ...['@tanstack/react-query', '@tanstack/vue-query@5', '@tanstack/query-core'],
  ]);
  const check = () => {
    project.run('npx', 'tsc');
    assert.match(project.run('node', '--test', '--test-reporter=tap', 'out/beside.mjs'), /# pass 2/);
  };
  await context.test('with the query-core of the checkout', check);
  await context.test('with a second, older copy of query-core', () => {
    project.install('@tanstack/query-core@5.80.2');
    for (const name of ['react-query', 'vue-query']) {
      assert.ok(existsSync(join(project.folder, 'node_modules/@tanstack', name, 'node_modules/@tanstack/query-core')));
    }
    check();
  });
});

test('the bindings pass their contract on React 18', () => {
  consumer.install('react@18', 'react-dom@18');
  const jest = ['node_modules/jest/bin/jest.js', 'tests/bindings', 'packages/react'];
  const { output } = run(checkout, 'node', jest, { REACT_FROM: join(consumer.folder, 'node_modules') });
  assert.match(output, /Tests: +1 skipped, \d+ passed/); // <Activity> is new in 19, so this also shows that 18 ran.
});

test('the tarball holds only the build, the README and the licence', () => {
  const paths = tarball.files.map(({ path }) => path);
  const others = paths.filter((path) => !/^dist\/(esm|cjs)\/\w+\/src\/[\w/-]+\.(js|d\.ts)$/.test(path));
  assert.deepEqual(others.sort(), ['LICENSE', 'README.md', 'dist/cjs/package.json', 'package.json']);
  assert.deepEqual(
    paths.filter((path) => /benchmarks|fixtures/.test(path)),
    [],
  );
});

test('a typical bundle is within its budget, and leaves out what it does not use', () => {
  const { gzipped, files } = bundle(TYPICAL_IMPORTS, checkout, ['react']);
  assert.ok(gzipped <= 22_800, `${gzipped} bytes`);
  assert.ok(files.some((path) => path.endsWith('flow/task.js')));
  const unused =
    /collection|row\.js|snapshot|channel|module|container|usecase|router|persist|devtools|testing|vue|query/;
  assert.deepEqual(
    files.filter((path) => unused.test(path.replace('node_modules', ''))),
    [],
  );
});

test('no warning is in a production bundle', () => {
  const everything = entries.map((name, i) => `export * as entry${i} from '${name}';`).join('');
  const { code, files } = bundle(everything, checkout, ['react', 'vue', '@tanstack/query-core']);
  const isWarning = (path) => /\/warnings\/|-warning\.js$/.test(path);
  assert.ok(tarball.files.some(({ path }) => isWarning(path)));
  assert.ok(files.some((path) => path.endsWith('module/wired-module.js')));
  assert.deepEqual(files.filter(isWarning), []);
  assert.equal(code.includes('console.warn(`planflow: '), false);
});

test('importing an entry and using nothing of it costs nothing', () => {
  const { files } = bundle(entries.map((name) => `import '${name}';`).join(''), checkout, ['react', 'vue']);
  assert.deepEqual(files, []);
});
