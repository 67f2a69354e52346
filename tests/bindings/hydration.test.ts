/** @jest-environment jsdom */
import {
  collection,
  Container,
  defineModule,
  derive,
  fromObservable,
  Interactor,
  restore,
  state,
  token,
} from 'planflow';
import { persist } from 'planflow/persist';
import { BehaviorSubject, map } from 'rxjs';
import { deferred, scripted, storeOf } from 'test-support';
import { watchConsole } from 'test-support/frameworks';
import { react, vue } from './pages';

watchConsole();
beforeEach(() => localStorage.clear());

describe.each([react, vue])('$name, with no preload', (framework) => {
  const { useValue, useModule, useDependency, onMounted, read, act, serve, hydrate } = framework;
  const partsOf = (definition, input) => read(useModule(definition, input));
  const show =
    (...values) =>
    () =>
      values.map(read).join();
  /** `create` runs once for each side. */
  const open = async (create) => hydrate(await serve(create()), create());

  test('a late part hydrates after a start, a load by persist, an edit and a running task, and catches up', async () => {
    localStorage.setItem('look', JSON.stringify({ planflow: 1, version: 0, data: { theme: 'dark' } }));
    class Worker extends Interactor {
      work = this.task(() => deferred());
    }
    let parts;
    const definition = defineModule((scope) => {
      const store = storeOf({ theme: state('light'), name: state('Ada') });
      const worker = scope.own(new Worker({ dispatch() {} }));
      persist(store, { key: 'look', scope });
      scope.onStart(worker.work);
      return { ...store, running: worker.work.running };
    });
    const page = await open(() => ({
      shell: (shared) => ((parts = shared.parts = partsOf(definition)), show(useValue(parts.theme))),
      late: ({ parts }) => show(useValue(parts.theme), useValue(parts.name), useValue(parts.running)),
    }));
    await act(() => parts.name.next('Grace'));
    expect(page.text()).toEqual(['dark', 'light,Ada,false']);

    await page.hydrateLate();
    expect(page.text()).toEqual(['dark', 'dark,Grace,true']);
    await act(() => parts.name.next('Edith'));
    expect(page.text()[1]).toBe('dark,Edith,true');
  });

  test('selectors, pipes and inline derivations hydrate as the server rendered them', async () => {
    let count;
    const page = await open(() => {
      const own = (count = state(1));
      return {
        shell: () => show(useValue(own)),
        late: () =>
          show(
            useValue(own, (n) => [n * 2]),
            useValue(own.pipe(map((n) => [n * 3]))),
            useValue(derive(own, (n) => n * 4)),
          ),
      };
    });
    await act(() => count.next(10));
    await page.hydrateLate();
    expect(page.text()).toEqual(['10', '20,30,40']);
  });

  test('a value that emits on subscribing hydrates with its initial one', async () => {
    const page = await open(() => {
      const online = fromObservable(new BehaviorSubject('online'), 'unknown');
      return { shell: () => show(useValue(online)), late: () => show(useValue(online)) };
    });
    await page.hydrateLate();
    expect(page.text()).toEqual(['online', 'online']);
  });

  test("an effect that runs before any subscription is the browser's", async () => {
    const page = await open(() => {
      const [shown, written] = [state('shown'), state('server')];
      return {
        shell: () => (onMounted(() => written.next('browser')), show(useValue(shown))),
        late: () => show(useValue(written)),
      };
    });
    await page.hydrateLate();
    expect(page.text()).toEqual(['shown', 'browser']);
  });

  test('the first part may only write to a dependency', async () => {
    const Count = token('Count');
    let count;
    const page = await open(() => ({
      container: new Container().provide(Count, () => state(0)),
      shell: () => ((count = useDependency(Count)), show()),
      late: () => show(useValue(useDependency(Count))),
    }));
    count.next(1);
    await page.hydrateLate();
    expect(page.text()).toEqual(['', '1']);
  });

  test.each(['an effect', 'an event'])('%s may be the first to ask for a store, and to write to it', async (writer) => {
    const Count = token('Count');
    const create = () => {
      const count = state(0);
      count.next(1);
      return count;
    };
    let write;
    const page = await open(() => {
      const container = new Container().provide(Count, create);
      write = () => container.get(Count).next(2);
      return {
        container,
        shell: () => (writer === 'an effect' && onMounted(write), show(useValue(state('shell')))),
        late: () => show(useValue(useDependency(Count))),
      };
    });
    if (writer === 'an event') write();
    expect(page.text()[1]).toBe('1');
    await page.hydrateLate();
    expect(page.text()[1]).toBe('2');
  });

  test.each([
    ['an older store', true],
    ['a store that it is the first to ask for', false],
  ])('a late part may restore %s while it renders', async (_, isOlder) => {
    const User = token('User');
    const page = await open(() => ({
      container: new Container().provide(User, () => storeOf({ name: state('') })),
      shell: () => (isOlder && useDependency(User), show(useValue(state('shell')))),
      late: () => {
        const store = useDependency(User);
        if (!store.name.value) restore(store, { name: 'Ada' });
        return show(useValue(store.name));
      },
    }));
    await page.hydrateLate();
    expect(page.text()[1]).toBe('Ada');
  });

  test("the last write of the first render is the server's", async () => {
    const Count = token('Count');
    const page = await open(() => ({
      container: new Container().provide(Count, () => state(0)),
      shell: () => (useDependency(Count).next(1), show()),
      late: () => show(useValue(useDependency(Count))),
    }));
    await page.hydrateLate();
    expect(page.text()[1]).toBe('1');
  });

  test.each([
    ['a module', (write) => useModule(write.definition)],
    ['a factory', (write) => useDependency(write.token)],
  ])("what %s writes in a render that does not hydrate is the browser's", async (_, use) => {
    let count;
    const page = await open(() => {
      const own = (count = state(1));
      return { shell: () => show(useValue(own)), late: () => show(useValue(own)) };
    });
    const write = () => (count.value === 1 && count.next(2), count);
    const ways = { definition: defineModule(write), token: token('Count') };
    const container = new Container().provide(ways.token, write);
    const view = await framework.mount(() => (use(ways), show()), {}, { container });
    await page.hydrateLate();
    expect(page.text()).toEqual(['2', '2']);
    view.unmount();
  });

  test("what a source emits to a render that does not hydrate is the browser's", async () => {
    let online;
    const page = await open(() => {
      const own = (online = fromObservable(new BehaviorSubject('online'), 'unknown'));
      return { shell: () => show(useValue(state('shell'))), late: () => show(useValue(own)) };
    });
    const piped = online.pipe(map(String));
    const view = await framework.mount(() => show(useValue(piped)));
    await page.hydrateLate();
    expect(page.text()[1]).toBe('online');
    view.unmount();
  });

  test.each(['reads a value', 'only has a module'])(
    'rendering to a string leaves a waiting part its served values, below a shell that %s',
    async (kind) => {
      let count;
      const definition = defineModule(() => ({}));
      const page = await open(() => {
        const own = (count = state(1));
        return {
          shell: () => (kind === 'reads a value' ? useValue(own) : useModule(definition), show()),
          late: () => show(useValue(own)),
        };
      });
      await act(() => count.next(2));
      expect(await serve({ shell: () => show(useValue(count)) })).toContain('<p>2</p>');
      await page.hydrateLate();
      expect(page.text()[1]).toBe('2');
    },
  );

  test("what both sides write before or in a render is the server's", async () => {
    const definition = defineModule((_, name) => {
      const store = storeOf({ name: state('') });
      restore(store, { name });
      return store;
    });
    const page = await open(() => {
      const [before, between, seen] = [state(0), state(0), state(0)];
      before.next(1);
      return {
        shell: () => show(useValue(seen), (between.next(2), useValue(between))),
        late: () => show(useValue(before), useValue(between), useValue(partsOf(definition, 'Ada').name)),
      };
    });
    await page.hydrateLate();
    expect(page.text()).toEqual(['0,2', '1,2,Ada']);
  });

  test('hydrating tells no subscriber, and reading one row does not rebuild the list', async () => {
    const [heard, listed] = [jest.fn(), jest.fn()];
    let rows;
    const page = await open(() => {
      const own = (rows = collection(({ id }) => id));
      own.setAll([{ id: 1, text: 'one' }]);
      return {
        shell: () => show(useValue(own.size)),
        late: () => show(useValue(own.item(1), (row) => row?.text ?? 'gone')),
      };
    });
    await act(() => scripted().act(() => rows.setAll([{ id: 2 }, { id: 3 }])));
    derive(rows.all, listed).subscribe();
    rows.item(1).subscribe(heard);
    await page.hydrateLate();
    expect([page.text(), heard.mock.calls.length, listed.mock.calls.length]).toEqual([['2', 'gone'], 1, 1]);
  });

  test('a component that mounts without hydrating starts from the present', async () => {
    let count;
    await open(() => {
      const own = (count = state(1));
      return { shell: () => show(useValue(own)) };
    });
    await act(() => count.next(2));
    const rendered = [];
    const view = await framework.mount(() => {
      const value = useValue(count);
      return () => String(rendered.push(read(value)));
    });
    expect(rendered).toEqual([2]);
    view.unmount();
  });
});
