/** @jest-environment jsdom */
import { channel, defineModule, state } from 'planflow';
import { useModule, useSubscription } from 'planflow/vue';
import { fail } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import {
  computed,
  createApp,
  effectScope,
  h,
  KeepAlive,
  nextTick,
  onBeforeMount,
  onMounted,
  ref,
  watchEffect,
} from 'vue';

watchConsole();

let log;
beforeEach(() => (log = []));

const logging = defineModule((scope, id = '') =>
  scope.onStart(() => {
    log.push(`start${id}`);
    return () => log.push(`stop${id}`);
  }),
);

function mount(component) {
  const app = createApp(component);
  app.mount(document.createElement('div'));
  return app;
}

const componentOf = (setup) => ({ setup: () => (setup(), () => '') });

describe('useModule', () => {
  test.each([
    ['setup', (run) => run()],
    ['onBeforeMount', onBeforeMount],
    ['onMounted', onMounted],
  ])('follows a scope that is made in %s', async (_, when) => {
    let scope;
    mount(componentOf(() => when(() => (scope = effectScope()).run(() => useModule(logging)))));
    await nextTick();
    expect(log).toEqual(['start']);
    scope.stop();
    expect(log).toEqual(['start', 'stop']);
  });

  test('has started when the mount returns', () => {
    mount(componentOf(() => useModule(logging)));
    expect(log).toEqual(['start']);
  });

  test('runs during onMounted even if its input has changed since the setup', async () => {
    const id = ref(1);
    const setup = () => {
      useModule(logging, id);
      onBeforeMount(() => (id.value = 2));
      onMounted(() => log.push('mounted'));
    };
    mount(componentOf(setup));
    await nextTick();
    expect(log).toEqual(['start1', 'mounted', 'stop1', 'start2']);
  });

  test('tries a start that throws once, and reports it once', async () => {
    const failing = defineModule((scope) => scope.onStart(() => (log.push('try'), fail())));
    const Child = componentOf(() => useModule(failing));
    mount({ errorCaptured: ({ message }) => (log.push(message), false), render: () => h(Child) });
    await nextTick();
    expect(log).toEqual(['try', 'boom']);
  });

  test('keeps an effect that dispatches from tracking what a function in the input reads', async () => {
    const [events, name, round] = [channel(), ref('a'), ref(0)];
    const saving = defineModule((scope, { onSaved }) => scope.on(events, onSaved));
    const setup = () => {
      useModule(saving, { onSaved: () => log.push(name.value) });
      watchEffect(() => round.value && events.emit('saved'));
    };
    mount(componentOf(setup));
    await nextTick(round.value++);
    await nextTick((name.value = 'b'));
    expect(log).toEqual(['a']);
  });

  test('lets a render, an effect and a computed ref track a function in the input that they call', async () => {
    const [events, name] = [channel(), ref('a')];
    let upper;
    const setup = () => {
      const parts = useModule(
        defineModule((_, input) => input),
        { label: () => name.value },
      );
      upper = computed(() => parts.value.label().toUpperCase());
      useSubscription(events, () => upper.value);
      watchEffect(() => events.emit('read'));
      watchEffect(() => log.push(`effect ${parts.value.label()}`));
      return () => void log.push(`render ${parts.value.label()}`);
    };
    mount({ setup });
    await nextTick((name.value = 'b'));
    expect([log, upper.value]).toEqual([['effect a', 'render a', 'effect b', 'render b'], 'B']);
  });

  test('never starts if its scope stops before the mount', async () => {
    const setup = () => {
      const scope = effectScope();
      scope.run(() => useModule(logging));
      scope.stop();
    };
    mount(componentOf(setup));
    await nextTick();
    expect(log).toEqual([]);
  });

  test('goes on in a detached scope that outlives its component', async () => {
    const [scope, visible] = [effectScope(true), ref(true)];
    const Page = componentOf(() => scope.run(() => useModule(logging)));
    const app = mount(() => h(KeepAlive, null, [visible.value ? h(Page) : h('i')]));
    visible.value = false;
    await nextTick();
    app.unmount();
    await nextTick();
    expect(log).toEqual(['start', 'stop', 'start']);
    scope.stop();
    expect(log.at(-1)).toBe('stop');
  });

  test('in a hidden page waits until it is shown, and starts only for the newest input', async () => {
    const [visible, loaded, id] = [ref(true), ref(false), ref(1)];
    const Child = componentOf(() => useModule(logging, id));
    const Page = { render: () => h('p', [loaded.value && h(Child)]) };
    mount(() => h(KeepAlive, null, [visible.value ? h(Page) : h('i')]));
    const set = (target, value) => ((target.value = value), nextTick());
    await set(visible, false);
    await set(loaded, true);
    await set(id, 2);
    expect(log).toEqual([]);
    await set(visible, true);
    expect(log).toEqual(['start2']);
  });
});

test("an effect that dispatches does not track what useSubscription's handler reads", async () => {
  const [events, name, handler] = [channel(), ref('a'), ref(() => log.push(name.value))];
  const setup = () => {
    useSubscription(events, handler);
    watchEffect(() => events.emit('saved'));
  };
  mount(componentOf(setup));
  name.value = 'b';
  handler.value = () => log.push('newer');
  await nextTick();
  expect(log).toEqual(['a']);
});

test('a subscription that is kept in ref() or data() can be ended', () => {
  const count = state(0);
  ref(count.subscribe()).value.unsubscribe();
  mount({
    data: () => ({ subscription: count.subscribe() }),
    unmounted() {
      this.subscription.unsubscribe();
    },
    render: () => '',
  }).unmount();
  expect(count.observed).toBe(false);
});
