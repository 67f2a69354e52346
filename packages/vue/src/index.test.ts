/** @jest-environment jsdom */
import {
  channel,
  collection,
  Container,
  createTranslator,
  defineModule,
  derive,
  Interactor,
  Presenter,
  state,
  token,
} from 'planflow';
import { provideContainer, useDependency, useModule, useSubscription, useValue } from 'planflow/vue';
import { storeOf } from 'test-support';
import { createApp, effectScope, h, isProxy, nextTick, isReadonly, reactive, ref } from 'vue';

test('what is put into ref() or reactive() gets no proxy, and works', async () => {
  const store = storeOf({ count: state(0), rows: collection((row) => row), events: channel() });
  const presenter = new Presenter(store, createTranslator({ set: ({ n }) => store.count.next(n) }));
  const interactor = new Interactor(presenter);
  const parts = { presenter, interactor, store, ...store, text: derive(store.count, String) };
  for (const held of [reactive(parts), ref(parts).value]) {
    expect(Object.values(held).filter(isProxy)).toEqual([]);
    held.interactor.dispatcher.dispatch({ type: 'set', n: 1 });
    held.interactor.cancel();
    await held.interactor.settled();
    expect(held.text.value).toBe('1');
  }
});

test('useValue gives a read-only, shallow ref that stops with its scope', () => {
  const [user, scope] = [state({ name: 'a' }), effectScope()];
  const value = scope.run(() => useValue(ref(user)));
  user.next({ name: 'b' });
  expect(value.value).toBe(user.value);
  expect(isReadonly(value)).toBe(true);
  scope.stop();
  expect(user.observed).toBe(false);
});

test.each([useValue, useSubscription, useModule])('%p refuses to run where nothing would stop it', (use) => {
  expect(() => use(state(0), () => {})).toThrow(`${use.name} was called with no active scope`);
});

test('provideContainer serves its own component and those below', () => {
  const [Name, element] = [token('Name'), document.createElement('div')];
  const Child = {
    setup: () =>
      (
        (name) => () =>
          name
      )(useDependency(Name)),
  };
  const setup = () => {
    provideContainer(new Container().provide(Name, () => 'a'));
    const name = useDependency(Name);
    return () => [name, h(Child)];
  };
  createApp({ setup }).mount(element);
  expect(element.textContent).toBe('aa');
  expect(() => provideContainer(new Container())).toThrow('provideContainer was called outside a component.');
});

test('useModule runs in an effect scope, follows a reactive input deeply, and hands on no proxy', async () => {
  const [log, input, scope] = [[], reactive({ filter: { tag: 'a' } }), effectScope()];
  const definition = defineModule((module, { filter }) => {
    module.onStart(() => [log.push(filter.tag), () => log.push('stop')][1]);
    return filter;
  });
  const parts = scope.run(() => useModule(definition, input));
  input.filter.tag = 'b';
  await nextTick();
  scope.stop();
  expect([log, isProxy(parts.value)]).toEqual([['a', 'stop', 'b', 'stop'], false]);
});
