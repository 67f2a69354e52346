/** @jest-environment jsdom */
import { channel, Container, defineModule, Interactor, state, token } from 'planflow';
import { BehaviorSubject, interval, map } from 'rxjs';
import { fail, survivors } from 'test-support';
import { react, vue, watchConsole } from 'test-support/frameworks';

const logged = watchConsole();
const Shared = token('Shared');

afterEach(() => jest.useRealTimers());

describe.each([react, vue])('$name', (framework) => {
  const { useModule, useValue, useSubscription, useDependency, mount, act, arg, read } = framework;

  function setUp() {
    const [shared, signals, log] = [new BehaviorSubject('a'), [], []];
    const definition = defineModule((scope, input) => {
      const [text, events] = [state(''), channel()];
      const poll = scope.own(new Interactor({ dispatch() {} })).task(({ signal }) => {
        signals.push(signal);
        return interval(1000).pipe(map(() => ({ type: 'tick' })));
      });
      scope.on(scope.get(Shared), (letter) => text.next(text.value + letter));
      scope.onStart(poll);
      scope.onStart(() => events.emit(`started ${input?.id}`));
      return { text, events, input };
    });
    const held = {};
    const page = (props) => {
      const parts = useModule(
        definition,
        arg(() => props.input),
      );
      const text = useValue(arg(() => read(parts).text));
      useSubscription(
        arg(() => read(parts).events),
        (event) => log.push(event),
      );
      return () => ((held.parts = read(parts)), read(text));
    };
    const container = new Container().provide(Shared, () => shared);
    const live = () => ({
      subscriptions: shared.observers.length,
      requests: signals.filter(({ aborted }) => !aborted).length,
    });
    return { shared, log, held, live, open: (input, options) => mount(page, { input }, { container, ...options }) };
  }

  describe('useModule', () => {
    test('starts after useSubscription has connected, and stops on unmount', async () => {
      const { open, log, live } = setUp();
      const view = await open({ id: 1 });
      expect([view.text(), log]).toEqual(['a', ['started 1']]);
      view.unmount();
      expect(live()).toEqual({ subscriptions: 0, requests: 0 });
    });

    test('has one live subscription and one live request under StrictMode', async () => {
      const { open, shared, live } = setUp();
      const view = await open({ id: 1 }, { strict: true });
      await act(() => shared.next('b'));
      expect([view.text().at(-1), live()]).toEqual(['b', { subscriptions: 1, requests: 1 }]);
      view.unmount();
    });

    test('rebuilds when the input changes by value, and only then', async () => {
      const { open, log, live } = setUp();
      const input = (id, day = 0) => ({ id, filter: { tags: ['x'], since: new Date(day), seen: new Set([1]) } });
      const view = await open(input(1));
      for (const next of [input(1), input(2), input(2, 1), { id: 2 }]) await view.update({ input: next });
      expect(log).toEqual(['started 1', 'started 2', 'started 2', 'started 2']);
      expect(live()).toEqual({ subscriptions: 1, requests: 1 });
      view.unmount();
    });

    test('shows what each module writes on starting, however often the input changes', async () => {
      const definition = defineModule((scope, { id }) => {
        const text = state('initial');
        scope.onStart(() => text.next(`page ${id}`));
        return text;
      });
      const page = (props) => {
        const input = arg(() => ({ id: props.id }));
        const text = useValue(useModule(definition, input));
        return () => read(text);
      };
      const view = await mount(page, { id: 1 });
      for (let id = 1; id <= 9; id++) {
        if (id > 1) await view.update({ id });
        expect(view.text()).toBe(`page ${id}`);
      }
    });

    test('calls the newest functions of the input, without rebuilding', async () => {
      const { open, log, held } = setUp();
      const input = (name) => ({
        id: 1,
        done: Object.assign((n) => name + n, { label: 'x' }),
        more: [{ done: () => name }],
      });
      const view = await open(input('old'));
      const { done, more } = held.parts.input;
      await view.update({ input: input('new') });
      expect([done(1), done.label, more[0].done(), log]).toEqual(['new1', 'x', 'new', ['started 1']]);
      view.unmount();
    });

    (framework.canHide ? test : test.skip)(
      'stops while hidden, then restarts with its state and catches up',
      async () => {
        const { open, shared, live } = setUp();
        const view = await open({ id: 1 });
        await view.hide();
        expect(live()).toEqual({ subscriptions: 0, requests: 0 });
        await act(() => ['b', 'c'].forEach((letter) => shared.next(letter)));
        await view.update({ input: { id: 1 } });
        expect([view.text(), live()]).toEqual(['ac', { subscriptions: 1, requests: 1 }]);
        view.unmount();
      },
    );

    test('leaves no subscription, timer or module after 1,000 mounts', async () => {
      jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate', 'setTimeout', 'clearTimeout'] });
      const { open, held, live, log } = setUp();
      const modules = [];
      const visit = async (id) => {
        const view = await open({ id });
        expect(jest.getTimerCount()).toBe(1);
        modules.push(new WeakRef(held.parts.text));
        view.unmount();
      };
      for (let id = 0; id < 1000; id++) await visit(id);
      delete held.parts;
      expect([log.length, live(), jest.getTimerCount()]).toEqual([1000, { subscriptions: 0, requests: 0 }, 0]);
      expect(await survivors(modules)).toEqual([]);
    });

    test('needs no container if the module has no dependencies', async () => {
      const definition = defineModule(() => 'alone');
      const view = await mount(() =>
        (
          (parts) => () =>
            read(parts)
        )(useModule(definition)),
      );
      expect(view.text()).toBe('alone');
    });

    test.each([
      [defineModule((scope) => scope.get(Shared)), 'The module needs Shared, but has no container.'],
      [defineModule((scope) => scope.onStart(() => fail())), 'boom'],
      [{}, 'useModule needs a definition. Pass the result of defineModule.'],
    ])('sends a failure to the error boundary (%#)', async (definition, message) => {
      expect((await mount(() => [useModule(definition), () => ''][1])).text()).toContain(`caught: ${message}`);
      logged.length = 0;
    });
  });

  test('useDependency gets from the nearest container, and says when there is none', async () => {
    const page = () =>
      (
        (value) => () =>
          value
      )(useDependency(Shared));
    expect((await mount(page, {}, { container: new Container().provide(Shared, () => 'here') })).text()).toBe('here');
    expect((await mount(page)).text()).toMatch(/^caught: useDependency\(Shared\) found no container\. .+ontainer/);
    logged.length = 0;
  });
});
