// Exports something inferred from every entry, so that `declaration: true` has to name its type.
import { QueryClient } from '@tanstack/query-core';
import {
  collection,
  Container,
  defineModule,
  derive,
  Dispatcher,
  fromObservable,
  Presenter,
  snapshot,
  state,
  Store,
  token,
} from 'planflow';
import { connectDevtools } from 'planflow/devtools';
import { persist } from 'planflow/persist';
import { watchInfiniteQuery, watchQuery } from 'planflow/query';
import * as react from 'planflow/react';
import { createRouter, memoryHistory } from 'planflow/router';
import { feed, InteractorSpy, RecordingDispatcher, testPresenter } from 'planflow/testing';
import { defineUseCase, InteractorExecutor, InteractorRequest } from 'planflow/usecase';
import * as vue from 'planflow/vue';
import { of } from 'rxjs';

export class Inner extends Store {
  readonly rows = collection((row: { id: string }) => row.id);
}
export class Outer extends Store {
  readonly count = state(0);
  readonly inner = new Inner();
}
const translator = { translate(_action: { type: 'a' } | { type: 'b' }, _store: Outer) {} };
export const presenter = new Presenter(new Outer(), translator);
export const { store, actions, dispatch } = presenter;
export const { inner } = store;
export const data = snapshot(store);
export const innerData = data.inner;
export const values = [derive(store.count, String), fromObservable(of(1), null), Dispatcher.all(presenter)] as const;

export const Name = token<string>('Name');
export const container = new Container().provide(Name, () => 'a');
export const definition = defineModule((scope, input: { id: number }) => ({
  presenter,
  name: scope.get(Name),
  ...input,
}));
export const built = definition.build(container, { id: 1 });
export const useReact = () => [react.useModule(definition, { id: 1 }), react.useValue(store.count)] as const;
export const useVue = () => [vue.useModule(definition, () => ({ id: 1 })), vue.useValue(store.count)] as const;

export const router = createRouter({ home: '/', item: '/items/:id' }, memoryHistory());
export const { push, href, current } = router;
export const params = current.value?.params;

export class Ask extends InteractorRequest<number> {}
export const useCase = defineUseCase(async (text: string) => text.length);
export const { call, observe } = useCase;
export const spy = new InteractorSpy<Ask>().respond(1);
export const handler = new InteractorExecutor().register(Ask, spy).get(Ask);

export const flow = testPresenter(presenter);
export const { send, receive } = flow;
export const { events, states } = feed(translator, new Outer(), []);
export const waited = new RecordingDispatcher<{ type: 'a' }>().waitFor('a');
export const saved = persist(store, {
  key: 'a',
  storage: localStorage,
  migrate: (old: { n: number }) => ({ count: old.n }),
});
export const connection = connectDevtools(presenter, { name: 'a' });

const query = { queryKey: ['a'], queryFn: async () => 1 };
export const watched = watchQuery(new QueryClient(), query);
export const paged = watchInfiniteQuery(new QueryClient(), { ...query, initialPageParam: 0, getNextPageParam: Number });
