/** @jest-environment jsdom */
// In a file of its own, since one hydration is enough to make an app one that hydrates.
import { collection, Container, defineModule, state } from 'planflow';
import { isCollected } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { h, nextTick, ref } from 'vue';
import { react, vue } from './pages';

watchConsole();

/** Whether the first value of a state, and the first row of a collection, outlive a write. */
async function keepsOldValues({ useValue, useModule, read, act }, open) {
  const [value, rows] = [state({}), collection(({ id }) => id)];
  rows.set({ id: 1 });
  const old = [new WeakRef(value.value), new WeakRef(rows.get(1))];
  const definition = defineModule(() => state('shown'));
  await open(() => {
    const shown = useValue(read(useModule(definition)));
    return () => read(shown);
  });
  await act(() => [value.next({}), rows.set({ id: 1 })]);
  const kept = [!(await isCollected(old[0])), !(await isCollected(old[1]))];
  expect([value.value, rows.get(1)]).toEqual([{}, { id: 1 }]);
  return kept;
}

test.each([react, vue])('a $name app that does not hydrate keeps no old values', async (framework) => {
  const open = (setup) => framework.mount(setup, {}, { container: new Container() });
  expect(await keepsOldValues(framework, open)).toEqual([false, false]);
});

test('nor does a Vue app that mounts a cached node again', async () => {
  const open = async (setup) => {
    const [node, shown] = [h({ setup }), ref(true)];
    await vue.mount(() => () => shown.value && h('b', [node]));
    for (shown.value of [false, true]) await nextTick();
  };
  expect(await keepsOldValues(vue, open)).toEqual([false, false]);
});

test('one that hydrates does', async () => {
  const open = async (shell) => react.hydrate(await react.serve({ shell }), { shell });
  expect(await keepsOldValues(react, open)).toEqual([true, true]);
});
