/** @jest-environment jsdom */
import { channel, collection, createTranslator, derive, Interactor, Presenter, state } from 'planflow';
import { useSubscription, useValue } from 'planflow/vue';
import { storeOf } from 'test-support';
import { effectScope, isProxy, isReadonly, reactive, ref } from 'vue';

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

test.each([useValue, useSubscription])('%p refuses to run where nothing would stop it', (use) => {
  expect(() => use(state(0), () => {})).toThrow(`${use.name} was called with no active scope`);
});
