import type { FeatureName } from './name.js';

export type View = 'react' | 'vue';

/** The files of a feature, by name. `testImport` is the line that brings `test` into the test file. */
export function featureFiles(name: FeatureName, view: View, testImport: string): Record<string, string> {
  const imports = importsFor(name);
  return {
    [`${name.kebab}.ts`]: feature(name, imports),
    [`${name.kebab}.test.ts`]: test(name, testImport),
    ...(view === 'react'
      ? { [`${name.pascal}View.tsx`]: reactView(name, imports) }
      : { [`${name.pascal}View.vue`]: vueView(name, imports) }),
  };
}

/** One of planflow's functions in a generated file: what to write in the import, and what to call. */
interface Import {
  readonly specifier: string;
  readonly local: string;
}

type Imports = Record<'createTranslator' | 'defineModule' | 'useModule', Import>;

// The features "create", "define" and "use" export a name that planflow has too. The import gives way, so that every
// feature's exports are named by the same rule.
function importsFor({ camel }: FeatureName): Imports {
  const exported = [`${camel}Translator`, `${camel}Module`];
  const named = (name: string, alias: string): Import =>
    exported.includes(name) ? { specifier: `${name} as ${alias}`, local: alias } : { specifier: name, local: name };
  return {
    createTranslator: named('createTranslator', 'createFeatureTranslator'),
    defineModule: named('defineModule', 'defineFeatureModule'),
    useModule: named('useModule', 'useFeatureModule'),
  };
}

const feature = ({ pascal, camel }: FeatureName, { createTranslator, defineModule }: Imports): string => `\
import { ${createTranslator.specifier}, ${defineModule.specifier}, derive, Interactor, Presenter, state, Store } from 'planflow';

export interface ${pascal}Source {
  load(signal: AbortSignal): Promise<string[]>;
}

export type ${pascal}Action = { type: 'loading' } | { type: 'loaded'; items: string[] } | { type: 'failed' };

export class ${pascal}Interactor extends Interactor<${pascal}Action, { source: ${pascal}Source }> {
  readonly load = this.task(
    async ({ confirm, signal }) => confirm({ type: 'loaded', items: await this.dependencies.source.load(signal) }),
    {
      concurrency: 'latest',
      // A guess leaves when its run ends, so a cancelled load cannot leave the status at 'loading'.
      optimistic: () => ({ type: 'loading' }),
      onError: () => ({ type: 'failed' }),
    },
  );
}

export class ${pascal}Store extends Store {
  readonly status = state<'ready' | 'loading' | 'failed'>('ready');
  readonly items = state<string[]>([]);
}

export const ${camel}Translator = ${createTranslator.local}<${pascal}Action, ${pascal}Store>({
  loading: (_, store) => store.status.next('loading'),
  loaded: ({ items }, store) => {
    store.items.next(items);
    store.status.next('ready');
  },
  failed: (_, store) => store.status.next('failed'),
});

export class ${pascal}Presenter extends Presenter<${pascal}Action, ${pascal}Store> {
  readonly viewModel = derive([this.store.status, this.store.items], (status, items) => ({
    items,
    notice: { ready: '', loading: 'Loading…', failed: 'Loading failed.' }[status],
  }));
}

// The parts are made in here, so that each mount, and each request on a server, has its own.
export const ${camel}Module = ${defineModule.local}((scope) => {
  // Sample data. To take the real source from a container, use scope.get with its token.
  const source: ${pascal}Source = { load: async () => ['First item', 'Second item'] };

  const presenter = new ${pascal}Presenter(new ${pascal}Store(), ${camel}Translator);
  const interactor = scope.own(new ${pascal}Interactor(presenter, { source }));
  // To load on a server too, use transfer from planflow/ssr in the place of this.
  scope.onStart(() => interactor.load());
  return { presenter, interactor };
});
`;

const test = ({ pascal, camel, kebab }: FeatureName, testImport: string): string => `\
import { testPresenter } from 'planflow/testing';
import {
  ${pascal}Interactor,
  ${pascal}Presenter,
  type ${pascal}Source,
  ${pascal}Store,
  ${camel}Translator,
} from './${kebab}';
${testImport}

function setUp(source: ${pascal}Source) {
  const presenter = new ${pascal}Presenter(new ${pascal}Store(), ${camel}Translator);
  const interactor = new ${pascal}Interactor(presenter, { source });
  return { interactor, flow: testPresenter(presenter, { interactors: [interactor] }) };
}

test('loads the items', async () => {
  const { interactor, flow } = setUp({ load: async () => ['An item'] });

  interactor.load();

  await flow.receive('loading', (state) => (state.status = 'loading'));
  await flow.receive('loaded', (state) => {
    state.items = ['An item'];
    state.status = 'ready';
  });
  await flow.finish();
});

test('tells of a failure', async () => {
  const { interactor, flow } = setUp({ load: () => Promise.reject(new Error('Offline')) });

  interactor.load();

  await flow.receive('loading', (state) => (state.status = 'loading'));
  await flow.receive('failed', (state) => (state.status = 'failed'));
  await flow.finish();
});
`;

const reactView = ({ pascal, camel, kebab, title }: FeatureName, { useModule }: Imports): string => `\
'use client';
import { ${useModule.specifier}, useValue } from 'planflow/react';
import { ${camel}Module } from './${kebab}';

export function ${pascal}View() {
  const { presenter, interactor } = ${useModule.local}(${camel}Module);
  const { items, notice } = useValue(presenter.viewModel);

  return (
    <section>
      <h2>${title}</h2>
      <p role="status">{notice}</p>
      <ul>
        {items.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
      <button onClick={() => interactor.load()}>Reload</button>
    </section>
  );
}
`;

const vueView = ({ camel, kebab, title }: FeatureName, { useModule }: Imports): string => `\
<script setup lang="ts">
import { ${useModule.specifier}, useValue } from 'planflow/vue';
import { ${camel}Module } from './${kebab}';

const parts = ${useModule.local}(${camel}Module);
const view = useValue(() => parts.value.presenter.viewModel);
</script>

<template>
  <section>
    <h2>${title}</h2>
    <p role="status">{{ view.notice }}</p>
    <ul>
      <li v-for="item in view.items" :key="item">{{ item }}</li>
    </ul>
    <button @click="parts.interactor.load()">Reload</button>
  </section>
</template>
`;
