import { defineModule, derive, type ReadonlyStore, state, Store, type Task } from 'planflow';
import { useModule } from 'planflow/react';
import { preload, type Preloaded, transfer } from 'planflow/ssr';
import { useModule as useVueModule } from 'planflow/vue';
import { ref } from 'vue';

class NewsStore extends Store {
  readonly titles = state<string[]>([]);
  readonly count = derive(this.titles, ({ length }) => length);
}
declare const store: ReadonlyStore<NewsStore>;
declare const load: Task<[topic: string], string>;

const news = defineModule((scope, input: { topic: string }) => {
  transfer(scope, store, ['titles'], load, input.topic);
  // @ts-expect-error A derived value is no data.
  transfer(scope, store, ['count'], load, input.topic);
  // @ts-expect-error The load needs its argument.
  transfer(scope, store, ['titles'], load);
  // @ts-expect-error The argument is text.
  transfer(scope, store, ['titles'], load, 1);
});

const preloaded: Preloaded = await preload(news, undefined, { topic: 'pets' }, { signal: AbortSignal.timeout(1) });
await preload(defineModule(() => {}));
// @ts-expect-error The module needs its input.
await preload(news, undefined);

useModule(news, { topic: 'pets' }, preloaded);
useVueModule(news, { topic: 'pets' }, ref<Preloaded>());
// @ts-expect-error A promise has to be unwrapped.
useModule(news, { topic: 'pets' }, Promise.resolve(preloaded));
